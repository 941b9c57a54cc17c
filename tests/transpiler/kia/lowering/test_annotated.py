"""The Python that annotated code becomes, and that it keeps its results."""

import ast
import subprocess
import sys
from pathlib import Path

import pytest

import killa
from killa.transpiler.kia.frontend import lower
from killa.transpiler.source import Source
from killa.transpiler.unit import Options

ROOT = Path(__file__).parents[4]
CLASS = "class Bat { var hp: int = 1 var pal: Bat? function fly(by: number): int { return 1 } }\n"


def python_of(text):
    return ast.unparse(lower(Source(CLASS + text, "x.kia"), Options()).module)


@pytest.mark.parametrize(
    ("body", "python"),
    [
        ("", "f(n: int, x: float, bat: Bat, xs: Array[int], s: str | None=None, *_)"),
        ("", "def fly(self, by: float) -> int:"),
        ("print(bat.fly)", "def fly(self, by: float, *_) -> int:"),
        ("", "pal: Bat | None\n"),
        ("var y: number = n + x", "y: float = n + x"),
        ("return n == 1", "return n == 1"),
        ("return s || 'a'", "return s if s is not None else 'a'"),
        ("return bat.pal || bat", "return bat.pal or bat"),
        ("return bat == bat.pal", "return bat == bat.pal"),
        ("if (x) { }", "if x is not None:"),
        ("print(bat::fly(1))", "print(bat.fly(1))"),
        ("return bat.fly(1)", "return bat.fly(1)"),
        ("print((`${n}`)::rep(2))", ".rep(_this, 2))"),
        ("return n % 10", "return n % 10"),
        ("return n % 3", "return mod(n, 3)"),
        ("bat.hp += 10 * n", "bat.hp += 10 * n"),
        ("bat.hp = n * 10 - n", "bat.hp = n * 10 - n"),
        ("bat.hp += 3 * n", "bat.hp += mul(3, n)"),
        ("return 2 * n + 1", "return mul(2, n) + 1"),
        ("return 9 * math.min(1, 0.5 * x)", "return 9 * min(1, 0.5 * x)"),
        ("const STEP = 3; for each (var i = 0 to n, STEP) { }", "range(0, int(n) + 1, STEP)"),
        ("if (love.mouse.isVisible()) { }", "if G.love.mouse.isVisible():"),
        ("var w = love.graphics.getWidth()", "w = G.love.graphics.getWidth()"),
        ("var text = love.filesystem.read('a')", "text = G.love.filesystem.read('a')[0]"),
        ("if (love.filesystem.remove('a')) { }", "if truthy(G.love.filesystem.remove('a')):"),
        ("bat.hp = n * n", "bat.hp = n * n"),
        ("return xs[n * n + 1]", "return xs[n * n + 1]"),
        ("return n * n % 7", "return mod(mul(n, n), 7)"),
        ("return math.sqrt(x)", "return sqrt(x)"),
        ("var sqrt = 1; return math.sqrt(x)", "return math.sqrt(x)"),
        ("for (var i = 0; i < n; i += 1) { }", "for i in range(int(n)):"),
        ("for each (var item in xs) { }", "for item in xs:"),
    ],
)
def test_shapes(body, python):
    header = "f(n: int, x: number, bat: Bat, xs: int[], s: string?)"
    assert python in python_of(f"function {header} {{ {body} }} print(f)")


def test_constant_tables_are_one_call():
    assert "nested([[1, -2], {'a': 'b'}])" in python_of("var t: any[] = [[1, -2], { a: 'b' }]")
    assert killa.State().run("var t: any[] = [[1, -2], { a: 'b' }]; return t[0][1], t[1].a") == (
        -2,
        "b",
    )


@pytest.mark.parametrize(
    ("text", "result"),
    [
        ("var n: int = hide(6 / 2); for each (var i = n to n + 1) { return i }", 3),
        ("var n: int = hide(6 / 2); return n & 1, ~n, `${n}`", (1, 4294967292, "3")),
        ("var n: int = hide(1103515245); return (n * n + 1) % 2147483648", 1117952512),
        ("var n: int = hide(0); return 1 / n, 5 % n != 5 % n", (float("inf"), True)),
        ("var xs: int[] = [0]; var n: int = xs[1]; return (n)? 1 : 2, (xs[0])? 1 : 2", (2, 1)),
        (
            "var xs: int[] = [1]; for each (var x in xs) { xs[x % 4] = x + 1 } return $xs",
            4,
        ),
        ("var xs: string[] = ['1']; for each (var x in xs) { return hide(x) + 1 }", 2),
        ("class A { var s: string } return `${new A().s}`", "null"),
        ("function f(): int? { } return select('#', f())", 0),
        ("class A { function m(a: int): int { return a } } return hide(new A().m)(1, 2)", 1),
        ("class A { function new(a: int) { } } return type(new A(hide(1, 2)))", "object"),
        ("math.abs = function() { return 7, 8 } var n: int = 1; return math.abs(n)", (7, 8)),
        (
            "class A { function m(n: int): int { if (n == 0) { return 0 } return this.m(n - 1) } }"
            "return new A().m(300000)",
            0,
        ),
    ],
)
def test_results_are_kept(text, result):
    hide = "var hide = ([function(...) { return ... }])[0]\n"
    assert killa.State().run(hide + text) == result


@pytest.mark.parametrize("divisor", [2, 3, 7, 10, 17, 1001, 2**52 + 1, -3, -10])
def test_arithmetic_at_the_ends_of_int_is_as_without_annotations(divisor):
    body = f"return a % {divisor}, a * 2 + 1, (a - 1) % 4"
    typed, plain = (
        killa.State().run(f"return function({parameter}) {{ {body} }}")
        for parameter in ("a: int", "a")
    )
    for size in range(2**53 - 20, 2**53):
        assert (typed(size), typed(-size)) == (plain(size), plain(-size))


def test_a_step_that_is_a_constant_may_count_down():
    text = "const S = -2; var s = ''; for each (var i = 5 to 1, S) { s ..= i } return s"
    assert killa.State().run(text) == "531"


def test_loves_results_are_not_relied_on_where_nothing_is_annotated():
    assert "first(G.love.graphics.getWidth())" in python_of("var w = love.graphics.getWidth()")


@pytest.mark.parametrize(
    ("call", "python"),
    [
        ("audio.newSource(`${s}.wav`)", "newSource(f'{s}.wav')"),
        ("audio.newSource(s .. s .. '.wav')", "newSource(canonical(f'{s}{s}.wav'))"),
        ("audio.newSource(`${s}.1`)", "newSource(canonical(f'{s}.1'))"),
        ("graphics.print(`${s}.wav`)", "print(canonical(f'{s}.wav'))"),
    ],
)
def test_a_path_is_a_plain_f_string(call, python):
    assert python in python_of(f"function f(s: string) {{ love.{call} }} print(f)")


def test_a_callback_of_love_is_a_plain_def_if_its_name_is_free():
    python = python_of("function love.draw() { } var update; function love.update() { }")
    assert "def draw(*_) -> None:\n    pass\nG.love['draw'] = draw" in python
    assert "@member(G.love, 'update')" in python
    assert "@member(G.love, 'draw')" in python_of("global.love = {}; function love.draw() { }")


def test_a_loop_over_a_null_array_fails_as_without_annotations():
    with pytest.raises(killa.KillaError, match="attempt to call a null value"):
        killa.State().run("var xs: int[]; for each (var x in xs) { }")


def test_math_that_another_file_replaces_is_seen():
    state = killa.State()
    root = state.run("return function(x: number) { return math.sqrt(x) }")
    state.run("math.sqrt = function(x) { return 'mine', 2 }")
    assert root(4) == "mine"


def test_mypy_accepts_the_typed_benchmarks(tmp_path):
    pytest.importorskip("mypy")
    for script in (ROOT / "benchmarks" / "typed").glob("*.kia"):
        (tmp_path / f"{script.stem}.py").write_text(killa.transpile(script.read_text()))
    (tmp_path / "mypy.ini").write_text(
        f"[mypy]\nmypy_path = {ROOT}\nfollow_imports = silent\n"
        # Reading all that lies behind killa.kia would take a minute.
        "[mypy-killa.start.*,killa.stdlib.*,killa.transpiler.*,killa.embed.*,killa.loader.*]\n"
        "follow_imports = skip\n"
    )
    command = sys.executable, "-m", "mypy", "swarm.py", "flood.py"
    result = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert result.returncode == 0, result.stdout
