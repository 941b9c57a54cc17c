"""The small game that `killa new` starts from. Its files lie beside this one."""

from importlib.resources import files
from pathlib import Path

_TITLE = "GAME_TITLE"
_README = """# GAME_TITLE

| command, in this folder | what it does |
| --- | --- |
| `killa play . --watch` | plays, and reloads each script that you save |
| `pytest` | runs the tests in `test_field.kia` |
| `killa fmt .` | formats the scripts |
| `killa check .` | finds mistakes without running anything |
| `killa build .` | makes a folder that plays without Python |

`field.kia` has the rules, `main.kia` the keys and the picture, and `conf.kia` the window.
"""
_IGNORED = "__pycache__/\n.pytest_cache/\ndist/\n"


def make_game(folder: Path) -> None:
    """All of it or nothing. The folder must be absent or empty. Raises OSError."""
    title = "".join(c for c in folder.resolve().name if c.isalnum() or c in " _-")
    scripts = (each for each in files(__name__).iterdir() if each.name.endswith(".kia"))
    texts = {each.name: each.read_text(encoding="utf-8") for each in scripts}
    texts |= {"README.md": _README, ".gitignore": _IGNORED}
    is_new = not folder.exists()
    folder.mkdir(parents=True, exist_ok=True)
    try:
        for name, text in texts.items():
            (folder / name).write_text(text.replace(_TITLE, title), encoding="utf-8", newline="\n")
    except BaseException:
        for name in texts:
            (folder / name).unlink(missing_ok=True)
        if is_new:
            folder.rmdir()
        raise
