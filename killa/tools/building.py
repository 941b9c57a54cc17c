"""Makes a folder that plays a game on a machine with no Python."""

import os
import re
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from importlib.util import find_spec
from pathlib import Path

from killa.play.finding import find_game, root_of
from killa.stdlib.game.errors import GameError
from killa.tools.shipment import BUILD_MARK, Settings, Shipment, game_files, is_script
from killa.transpiler.languages import language_by_suffix

_PYTHON_ENTRIES = ("main.py", "game.py", "__main__.py")
_ARCHIVES = (".zip", ".love")
# A Python game that hands text to a State, or asks for Python, compiles as it runs.
_COMPILING_HOST = re.compile(rb"(?s)\bState\b.*\.run\(|\.run\(.*\bState\b|\btranspile\(")
_COMPILER = ["killa.transpiler.pipeline", "lark", "black"]
# pygame or killa would bring these in, though only a script that asks for one has a use for it.
_SELDOM_NEEDED = ["black", "numpy", "pkg_resources", "setuptools", "tkinter"]

_LAUNCHER = """\
import os
import sys

from {module} import {function}

game = os.path.join(sys._MEIPASS, {entry!r})
sys.exit({function}([*{options!r}, game, *sys.argv[1:]]))
"""
_SPEC = """\
analysis = Analysis(
    [{main!r}], datas={datas!r}, excludes={excludes!r}, hooksconfig={{"killa": {settings!r}}},
    hookspath={hooks!r},
)
program = EXE(
    PYZ(analysis.pure), analysis.scripts, exclude_binaries=True, name={name!r},
    console={console!r}, contents_directory={contents!r},
)
COLLECT(program, analysis.binaries, analysis.datas, name="program")
"""


class BuildError(Exception):
    """The game cannot be built as asked."""


class ScriptErrors(Exception):
    def __init__(self, errors: dict[Path, Exception]) -> None:
        self.errors = errors


@dataclass
class Game:
    """`kind` is "python" for a host, "play" for an engine's game, or "run" for a plain script."""

    kind: str
    root: Path
    entry: Path
    name: str

    def files(self) -> list[Path]:
        return [self.entry] if self.entry.suffix in _ARCHIVES else list(game_files(self.root))


def game_at(path: str, base: int | None) -> Game:
    given = Path(os.path.abspath(path))
    if not given.exists():
        raise BuildError(f"cannot open {path}: No such file or directory")
    is_named_by_folder = given.is_dir() or given.stem in ("main", "game", "boot", "__main__")
    name = (given if given.is_dir() else given.parent).name if is_named_by_folder else given.stem
    if given.suffix == ".py" and not is_script(given):
        return Game("python", given.parent, given, name)
    # `killa run` serves a script of any language, and starts the engine of one that has any.
    if given.is_file() and language_by_suffix(given.name) is not None:
        return Game("run", given.parent, given, name)
    try:
        engine, entry = find_game(str(given), base)
    except GameError as error:
        for main in (given / each for each in _PYTHON_ENTRIES):
            if main.is_file():
                return Game("python", given, main, name)
        raise BuildError(f"{error}. For a Python game, name its main file") from None
    return Game("play", Path(root_of(engine, entry)), Path(entry), name)


def build(
    game: Game, output: Path, settings: Settings, has_compiler: bool, is_windowed: bool
) -> Path:
    """Gives the program's path. `output` changes only once the build has worked."""
    if find_spec("PyInstaller") is None:
        raise BuildError('building needs PyInstaller; in the checkout run: pip install ".[build]"')
    _check_output(game, output)
    files = game.files()
    shipment = Shipment(filter(is_script, files), settings)
    if shipment.errors:
        raise ScriptErrors(shipment.errors)
    has_compiler = has_compiler or shipment.compiles_text or _compiles_otherwise(game, files)
    output.parent.mkdir(parents=True, exist_ok=True)
    # Beside the output, so that the result can be moved there in one step.
    with tempfile.TemporaryDirectory(prefix=".killa-", dir=output.parent) as scratch:
        work = Path(scratch).resolve()
        spec = _spec(game, files, work, settings, has_compiler, is_windowed, shipment)
        (work / "game.spec").write_text(spec, encoding="utf-8")
        _run_pyinstaller(work)
        made = work / "dist" / "program"
        (made / BUILD_MARK).touch()
        if output.exists():
            output.rename(work / "previous")
        made.rename(output)
    return output / (game.name + (".exe" if sys.platform == "win32" else ""))


def _check_output(game: Game, output: Path) -> None:
    if not game.name or os.path.basename(game.name) != game.name:
        raise BuildError(f"a program cannot be named '{game.name}'; give another with --name")
    if game.kind == "python" and (game.root / game.name).exists():
        raise BuildError(f"the game has a file or folder '{game.name}'; give --name another name")
    if game.root.resolve().is_relative_to(output.resolve()):
        raise BuildError(f"cannot write {output}: it holds the game")
    is_ours = (output / BUILD_MARK).exists() or (output.is_dir() and not any(output.iterdir()))
    if output.exists() and not is_ours:
        raise BuildError(f"cannot write {output}: it exists, and is not an earlier build")


def _compiles_otherwise(game: Game, files: list[Path]) -> bool:
    """The scripts in an archive or a web page are not files, so they are compiled when played."""
    if game.entry.suffix in (*_ARCHIVES, ".html"):
        return True
    hosts = (path for path in files if game.kind == "python" and path.suffix == ".py")
    return any(_COMPILING_HOST.search(path.read_bytes()) for path in hosts)


def _spec(
    game: Game,
    files: list[Path],
    work: Path,
    settings: Settings,
    has_compiler: bool,
    is_windowed: bool,
    shipment: Shipment,
) -> str:
    from killa.tools.pyinstaller import hook_folders

    excludes = [] if has_compiler else _COMPILER.copy()
    if game.kind == "python":
        # Its files lie beside the program, as they lay beside its main file.
        main, home, contents = game.entry, Path(), "."
        files = [path for path in files if path.suffix != ".py" or is_script(path)]
    else:
        main, home, contents = work / "launcher.py", Path("game", game.root.name), "_internal"
        main.write_text(_launcher(game, home, settings), encoding="utf-8")
        used = {name.partition(".")[0] for name in shipment.python_modules}
        if "killa.native" not in shipment.python_modules:
            excludes += [name for name in _SELDOM_NEEDED if name not in used]
    return _SPEC.format(
        main=str(main),
        datas=[(str(path), str(home / path.parent.relative_to(game.root))) for path in files],
        excludes=excludes,
        settings={
            "folders": [] if game.entry.suffix in _ARCHIVES else [str(game.root)],
            **settings._asdict(),
            "compiler": has_compiler,
        },
        hooks=hook_folders(),
        name=game.name,
        console=not is_windowed,
        contents=contents,
    )


def _launcher(game: Game, home: Path, settings: Settings) -> str:
    is_played = game.kind == "play"
    return _LAUNCHER.format(
        module="killa.play.launch" if is_played else "killa.cli.run",
        function="play_command" if is_played else "run_command",
        entry=str(home / game.entry.relative_to(game.root)),
        options=settings.as_options(),
    )


def _run_pyinstaller(work: Path) -> None:
    command = [sys.executable, "-m", "PyInstaller", "--log-level", "WARN", "game.spec"]
    done = subprocess.run(command, cwd=work, capture_output=True, text=True, errors="replace")
    if done.returncode:
        raise BuildError(f"PyInstaller failed:\n{(done.stdout + done.stderr).strip()}")
