import re
import sys

import pytest

SCRIPT = "var hp = 3\nif (hp > 1) {\n  print(hp)\n}\nelse {\n  hp = 0\n}\n"
ON_A_TERMINAL = """
import pty, sys
pty.spawn([sys.executable, "-c", "import killa.cli as c; c.transpile_command()", "x.kia"])
"""


@pytest.fixture(autouse=True)
def script(write):
    write("x.kia", SCRIPT)


def test_annotate(run):
    text = run("transpile", "x.kia", "--annotate").stdout.decode()
    assert "# 1: var hp = 3\nhp = 3\n# 2: if (hp > 1) {\nif hp > 1:\n    # 3: print(hp)\n" in text
    assert "# 5: else {\nelse:\n" in text


def test_annotated_folder_runs(run, write, tmp_path):
    write("game/main.kia", SCRIPT)
    assert run("transpile", "game", "-o", "out", "--annotate").returncode == 0
    assert "# 3: print(hp)" in (tmp_path / "out/main.py").read_text()
    assert run(sys.executable, "out/main.py").stdout == b"3\n"


@pytest.mark.parametrize(
    ("stage", "expected"),
    [("tree", b"Name 1:5 name='hp'"), ("ast", b"id='hp'"), ("python", b"\nhp = 3\n")],
)
def test_emit(run, stage, expected):
    result = run("transpile", "x.kia", "--emit", stage)
    assert expected in result.stdout
    assert b"\x1b" not in result.stdout


@pytest.mark.parametrize(
    "arguments",
    [
        ["x.kia", "--emit", "bytes"],
        ["x.kia", "--emit", "ast", "--annotate"],
        [".", "-o", "out", "--emit", "tree"],
    ],
)
def test_wrong_use_of_emit(run, arguments):
    result = run("transpile", *arguments)
    assert (result.returncode, result.stdout) == (2, b"")
    assert b"--emit" in result.stderr


@pytest.mark.parametrize(("no_color", "is_coloured"), [("", True), ("1", False)])
def test_colour_on_a_terminal(run, no_color, is_coloured):
    environment = {"NO_COLOR": no_color, "TERM": "xterm", "COLUMNS": "20"}
    shown = run(sys.executable, "-c", ON_A_TERMINAL, env=environment).stdout
    assert (b"\x1b[" in shown) == is_coloured
    plain = re.sub(rb"\x1b\[[0-9;]*m|\r", b"", shown)
    assert plain == run("transpile", "x.kia").stdout
