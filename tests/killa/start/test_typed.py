"""The start that the typed languages share. TUDI stands for them."""

import sys

import pytest

import killa
from killa.loader.hook import import_file, loader_of

C_LOCALE = {"LANG": "C", "LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}


def program(start, update="game_over;"):
    return f"""game t; canvas = 8, 8;
func half : float (int n) {{ return 1 / n; }}
func deep : int (int n) {{ return deep(n + 1); }}
func Start : void () {{ declare {{ char c; int n; }} {start} }}
func Update : void () {{ {update} }}
"""


@pytest.mark.parametrize("command", [("killa", "t.tudi"), (sys.executable, "t.py")])
def test_an_error_shows_the_scripts_lines_after_the_output(run, write, command):
    text = program('Read(c); Print(c); Print("ñ"); Print(half(0));')
    write("t.tudi", text)
    write("t.py", killa.transpile(text, "t.tudi"))
    result = run(*command, input="é\r\n".encode(), env=C_LOCALE)
    assert (result.returncode, result.stdout.decode()) == (1, "éñ")
    assert result.stderr.decode().splitlines()[:4] == [
        "t.tudi:2: division by zero",
        "stack traceback:",
        "\tt.tudi:2: in function 'half'",
        "\tt.tudi:4: in function 'Start'",
    ]


def test_endless_recursion_has_a_short_report(run, write):
    write("t.tudi", program("Print(deep(0));"))
    result = run("killa", "t.tudi")
    assert result.returncode == 1
    assert result.stderr.startswith(b"t.tudi:3: stack overflow")
    assert len(result.stderr.splitlines()) < 10


def test_a_python_host_gets_a_killa_error(write):
    path = str(write("t.tudi", program("")))
    module = import_file("t", path, loader_of("t", path).get_code("t"), is_shared=False)
    assert module.half(n=4) == 0.25
    assert module.half is module.half
    with pytest.raises(killa.KillaError, match=r"t\.tudi:2: division by zero"):
        module.half(0)
    with pytest.raises(TypeError):
        module.half()


def test_killa_requires_it_and_catches_its_errors(run, write):
    write("t.tudi", program('Print("not run");'))
    write("main.kia", 'var t = require("t")\nprint(t.half(4), pcall(t.half, 0))')
    assert run("killa", "main.kia").stdout == b"0.25\tfalse\t./t.tudi:2: division by zero\n"


def test_a_game_takes_the_options_of_play_however_it_starts(run, write):
    text = program("init_game; random(0, 1000000, n); Print(n);", 'Print("."); tick(30);')
    write("t.tudi", text)
    write("t.py", killa.transpile(text, "t.tudi"))
    options = ("--headless", "--frames", "3", "--seed", "7")
    commands = [("killa", "play", "t.tudi"), ("killa", "t.tudi"), (sys.executable, "t.py")]
    [output] = {run(*command, *options).stdout for command in commands}
    assert output.lstrip(b"0123456789") == b"..."
