import shutil
import sys
from pathlib import Path

import pytest

from killa.tools.trees import TreeError, plan_tree
from killa.transpiler.languages import LANGUAGES


def test_tree_runs_alone_and_hides_no_python_module(run, write, tmp_path):
    write(
        "game/main.kia",
        'print(require("platform"), require("random"), require("json"), require("mods.bat"))\n'
        'print(require("python:random").randint(4, 4), require("python:json").dumps(1))',
    )
    for number, name in enumerate(["platform", "random", "json/__init__", "mods/bat"]):
        write(f"game/{name}.kia", f"return {number}")
    for name in ("art/map.txt", ".git/config", "__pycache__/old.pyc"):
        write(f"game/{name}", "data")
    assert run("transpile", "game/", "-o", "out/").returncode == 0
    shutil.rmtree(tmp_path / "game")
    out = tmp_path / "out"
    assert (out / "art/map.txt").read_text() == "data"
    assert not [*out.rglob("*.kia"), *out.glob(".git"), *out.glob("__pycache__")]
    result = run(sys.executable, "-X", "importtime", "out/main.py")
    assert result.stdout == b"0\t1\t2\t3\n4\t1\n"
    assert b"lark" not in result.stderr


def test_scripts_with_errors_are_skipped(run, write, tmp_path):
    for name, text in {"a": "var = 1", "b": "return 1", "c": "\nvar = 1"}.items():
        write(f"game/{name}.kia", text)
    result = run("transpile", "game", "-o", "out")
    assert result.returncode == 1
    assert b"game/a.kia:1:" in result.stderr and b"game/c.kia:2:" in result.stderr
    assert len(list((tmp_path / "out").glob("*.py"))) == 1
    assert run("transpile", "game").returncode == 2


def test_every_language_gets_a_name_of_its_own(write, tmp_path):
    for suffix in LANGUAGES:
        write(f"game/a{suffix}", "")
    for name in ("b.kia", "b.py", "out/a.py"):
        write(f"game/{name}", "")
    out = tmp_path / "game/out"
    names = {target.name for target in plan_tree(tmp_path / "game", out)}
    others = {f"a{suffix}.py" for suffix in LANGUAGES if suffix != ".kia"}
    assert names == {"out", "a.py", "b.py", "b.kia.py", *others}


@pytest.mark.parametrize("output", ["game", "game/game", ".", "link"])
def test_input_is_never_written_over(write, tmp_path, monkeypatch, output):
    write("game/game/a.kia", "")
    (tmp_path / "link").symlink_to("game")
    monkeypatch.chdir(tmp_path)
    with pytest.raises(TreeError, match="source"):
        plan_tree(Path("game"), Path(output))


def test_a_suffix_in_capitals_is_a_scripts(write, tmp_path):
    script = write("game/SNAKE.TUDI", "")
    assert plan_tree(tmp_path / "game", tmp_path / "out")[tmp_path / "out" / "SNAKE.py"] == script
