"""Drives Python's own tools over a game with a script."""

import json
import pstats
import re
import sys

import pytest

import killa
from killa.runtime.kia.tracebacks import report

ENEMY = """\
// An enemy.
var Enemy = { hp: 10 }
public var score = 7
function scaled(amount) {
    var result = amount * 2
    return result
}
function Enemy::hit(amount) {
    var def = "armour " .. amount
    var damage = scaled(math.floor(amount))
    this.hp -= damage
    return this.hp
}
public function attack(amount) {
    var left = Enemy::hit(amount)
    return left
}
"""
GAME = "import killa\nkilla.install()\nimport enemy\nprint(enemy.attack(3))\n"


@pytest.fixture
def python(run, write):
    write("enemy.kia", ENEMY)
    write("game.py", GAME)

    def python(*arguments, commands=()):
        done = run(sys.executable, *arguments, input="\n".join([*commands, ""]).encode())
        return (done.stdout + done.stderr).decode()

    return python


def stops(output):
    return re.findall(r"^(?:\(Pdb\) )*> .*?(\w+\.\w+\(\d+\)[\w<>]+)", output, re.MULTILINE)


def test_the_program_may_be_a_script(python, write):
    write("main.lua", "local function f(n)\n  local twice = n * 2\n  return twice\nend\nf(...)\n")
    start = "-m", "killa.debugging", "-c", "break main.lua:3", "main.lua", "21"
    output = python(*start, commands=["continue", "p twice", "quit"])
    assert "main.lua(3)f" in stops(output)
    assert "(Pdb) 42\n" in output


def test_pdb_and_coverage_follow_a_class(python, write, tmp_path):
    write(
        "enemy.kia",
        "// An enemy.\n"
        "class Enemy {\n"
        "    var hp = 10\n"
        "    // Takes damage.\n"
        "    function hit(amount) {\n"
        "        try {\n"
        "            this.hp -= amount\n"
        "        } catch (e) {\n"
        "            print(e)\n"
        "        }\n"
        "    }\n"
        "}\n"
        "export function attack(amount) { new Enemy().hit(amount) }\n",
    )
    commands = ["break enemy.kia:7", "continue", "p this.hp + amount", "quit"]
    output = python("-m", "killa.debugging", "game.py", commands=commands)
    assert "enemy.kia(7)hit" in stops(output) and "(Pdb) 13\n" in output
    write(".coveragerc", "[run]\nplugins = killa.coverage\ncore = ctrace\n")
    python("-m", "coverage", "run", "game.py")
    python("-m", "coverage", "json")
    files = json.loads((tmp_path / "coverage.json").read_text())["files"]
    assert files["enemy.kia"]["missing_lines"] == [8, 9]


@pytest.mark.parametrize("failure", ["t.a.b", 'error("no")'])
def test_a_traceback_has_both_languages_in_order_and_no_runtime(python, write, failure):
    write(
        "quest.kia",
        "public function outer(back) {\n    table.sort([2, 1], function() { back() })\n}\n"
        f'public function inner(t) {{\n    var s = "é"; var x = {failure}\n}}\n'
        "public var empty = {}\n",
    )
    write(
        "main.py",
        "import killa\nstate = killa.State(path='.')\nstate.require('quest')\nG = state.globals\n"
        "def back():\n    G.inner(G.empty)\nG.outer(back)\n",
    )
    output = python("-X", "utf8", "main.py")
    assert re.findall(r'File ".*?([^/"]+)", line (\d+), in (.+)', output) == [
        ("main.py", "7", "<module>"),
        ("quest.kia", "2", "outer"),
        ("quest.kia", "2", "<anonymous>"),
        ("main.py", "6", "back"),
        ("quest.kia", "5", "inner"),
    ]
    text, carets, message = output.splitlines()[-3:]
    assert text[len(carets) - len(carets.lstrip()) : len(carets)] == failure
    assert "KillaError" in message and "quest.kia:5:" in message


def test_pdb_breaks_steps_lists_and_prints(python):
    commands = ["break enemy.kia:9", "continue", "step", "p def_, amount, this.hp, score", "p def"]
    commands += [
        "step",
        "step",
        "where",
        "next",
        "list",
        "p result",
        "p nobody",
        "continue",
        "quit",
    ]
    output = python("-m", "killa.debugging", "game.py", commands=commands)
    assert stops(output)[1:5] == [
        "enemy.kia(9)hit",
        "enemy.kia(10)hit",
        "enemy.kia(4)scaled",
        "enemy.kia(5)scaled",
    ]
    assert "('armour 3', 3, 10, 7)" in output and "(Pdb) 'armour 3'" in output
    assert re.search(r"game.py\(4\).*\n.*\n.*enemy.kia\(15\)attack.*\n.*\n.*\(10\)hit", output)
    assert re.search(r"6\s+->\s+return result", output)
    assert "(Pdb) 6\n" in output and "NameError" in output


@pytest.mark.skipif(sys.version_info >= (3, 13), reason="its `break` takes only .py files")
def test_plain_pdb_breaks_in_a_script(python, tmp_path):
    commands = [f"break {tmp_path}/enemy.kia:11", "continue", "p damage", "next", "quit"]
    output = python("-m", "pdb", "game.py", commands=commands)
    assert stops(output)[1:] == ["enemy.kia(11)hit", "enemy.kia(12)hit"]
    assert "(Pdb) 6\n" in output


@pytest.mark.parametrize(
    "call", ["global.breakpoint()", 'require("python:killa.debugging").set_trace()']
)
def test_a_script_starts_the_debugger(python, write, call):
    write("stop.kia", f"var hp = 41\n{call}\nhp += 1\nprint(hp)\n")
    write(
        "main.py",
        "import killa.debugging\n"
        "killa.State({'breakpoint': killa.debugging.set_trace}, '.').require('stop')\n",
    )
    output = python("main.py", commands=["p hp", "continue"])
    assert stops(output)[0].startswith("stop.kia(")
    assert "(Pdb) 41\n" in output and "42\n" in output


def test_stepping_goes_through_the_runtime_without_stopping(python, write):
    write(
        "enemy.kia",
        """\
function make(hp) {
    return { hp: hp, name: string.format("%d", hp) }
}
public function attack(amount) {
    var def = pcall(make, amount)
    var wave = coroutine.wrap(make)
    return wave(amount).hp
}
""",
    )
    commands = ["break enemy.kia:5", "continue", *["step"] * 10, "quit"]
    output = python("-m", "killa.debugging", "game.py", commands=commands)
    assert {stop.partition("(")[0] for stop in stops(output)} <= {"game.py", "enemy.kia"}
    assert "enemy.kia(2)make" in stops(output)


def test_cprofile_shows_the_scripts_names(python, tmp_path):
    python("-m", "cProfile", "-o", "profile", "game.py")
    stats = pstats.Stats(str(tmp_path / "profile")).stats
    found = {(line, name) for path, line, name in stats if path.endswith("enemy.kia")}
    assert found == {(1, "<module>"), (4, "scaled"), (8, "hit"), (14, "attack")}


def test_functions_have_the_scripts_names():
    functions = killa.State().run("""
        var A = { b: {} }
        function A.b::c() {}
        var len = 1
        public function len() {}
        function def() {}
        var t = { x: function() { return 1 }, y: function() { return 2 } }
        return A.b.c, global.len, def, t.x, t.y, function() { return 1 }, function() { print() }
    """)
    codes = [function.__killa_function__.__code__ for function in functions]
    rest = ["len", "def", "x", "y", "<anonymous>", "<anonymous>"]
    assert [code.co_name for code in codes] == ["c", *rest]
    assert [code.co_qualname for code in codes] == ["A.b.c", *rest]


def merges_equal_lambdas():
    one, other = (lambda: 1), (lambda: 1)
    return one.__code__ is other.__code__


@pytest.mark.skipif(merges_equal_lambdas(), reason="this CPython gives them one code object")
def test_equal_functions_on_one_line_have_their_own_names():
    functions = killa.State().run("""
        var t = { x: function() { return 1 }, y: function() { return 1 } }
        return t.x, t.y
    """)
    assert [function.__killa_function__.__code__.co_name for function in functions] == ["x", "y"]


def test_a_transpiled_method_has_its_name(python, write):
    text = killa.transpile("var E = {}\nfunction E::_go() { error('no') }\nE::_go()\n")
    write("out.py", text)
    assert "def E__go(" in text
    assert "script.kia:2: in function '_go'" in python("out.py")


@pytest.mark.parametrize(
    ("source", "places"),
    [
        ("load('error(1)', '=text')()", 2),
        ("if (global.x) { return }\nerror(1)\n", 1),
    ],
)
def test_a_top_level_is_one_main_chunk(source, places):
    with pytest.raises(killa.KillaError) as caught:
        killa.State().run(source)
    lines = report(caught.value).splitlines()[2:]
    assert [line.partition(": ")[2] for line in lines] == ["in main chunk"] * places


def test_a_field_that_a_string_lacks_is_named():
    with pytest.raises(killa.KillaError, match=r"attempt to index field 'y' \(a null value\)"):
        killa.State().run('public function f(x) { return x.y.z } f("a")')


def test_coverage_reports_script_lines(python, write, tmp_path):
    write(".coveragerc", "[run]\nplugins = killa.coverage\nsource = .\nconcurrency = greenlet\n")
    write("mods/unused.kia", "// Never imported.\nvar a = 1\n\nprint(a)\n")
    write("early.kia", "// Returns early.\nif (!global.nobody) { return }\nprint(1)")
    write(
        "waves.kia",
        """\
// Waves.
var wave = coroutine.wrap(function() {
    coroutine.yield(1)
    print("second")
    coroutine.yield(2)
    print("never")
})
wave()
if (wave() == 2) {
    print("two")
} else {
    print("other")
}
""",
    )
    write("game.py", GAME + "import waves, early\n")
    assert "Warning" not in python("-m", "coverage", "run", "game.py")
    python("-m", "coverage", "json")
    files = json.loads((tmp_path / "coverage.json").read_text())["files"]
    lines = {name: (file["executed_lines"], file["missing_lines"]) for name, file in files.items()}
    assert lines["enemy.kia"] == ([2, 3, 4, 5, 6, 8, 9, 10, 11, 12, 14, 15, 16], [])
    assert lines["waves.kia"] == ([2, 3, 4, 5, 8, 9, 10], [6, 12])
    assert lines["early.kia"] == ([2], [3])
    assert lines["mods/unused.kia"] == ([], [2, 4])
    assert "Wrote HTML" in python("-m", "coverage", "html")
    write("broken.kia", "var = 1")
    python("-m", "coverage", "run", "game.py")
    assert "broken.kia:1:5:" in python("-m", "coverage", "report")
