"""The Python that each construct becomes."""

import ast

import pytest

from killa.transpiler.kia.frontend import lower
from killa.transpiler.source import Source
from killa.transpiler.unit import Options


def python_of(text):
    return ast.unparse(lower(Source(text, "x.kia"), Options()).module)


def in_public_function(body):
    return python_of(f"public function f(a, b, t) {{ {body} }}")


@pytest.mark.parametrize(
    ("killa", "python"),
    [
        ("return a - b", "return a - b"),
        ("return a + 1", "return a + 1"),
        ("return a + b", "return a + num(b)"),
        ("return a * b", "return mul(a, b)"),
        ("return a * 0.5", "return a * 0.5"),
        ("return a * 0.5 * b", "return a * 0.5 * b"),
        ("var x = 0; while (t) { x = x * x + a / 2 }", "x = x * x + a / 2"),
        ("return a / 2", "return a / 2"),
        ("return a / b", "return div(a, b)"),
        ("return a == null", "return a is None"),
        ("return a == 5", "return a == 5"),
        ("return a == 1", "return equal(a, 1)"),
        ("return a || 0", "return either(a, 0)"),
        ("return a < b && 'x' || 'y'", "return 'x' if a < b else 'y'"),
        ("t.hp -= a", "t.hp -= a"),
        ("t.x += t.v * a", "t.x += t.v * a if type(a) is float else mul(t.v, a)"),
        ("t.x = math.ceil(a * 3)", "math.ceil(a * 3 if type(a) is float else mul(a, 3))"),
        ("t.x += t.v * t.w", "t.x += mul(t.v, t.w)"),
        ("t.x += b() * a", "t.x += mul(first(b()), a)"),
        ("a = b; t.x += t.v * a", "t.x += mul(t.v, a)"),
        ("t.hp *= a", "t.hp = imul(t.hp, a)"),
        ("return t.pass", "return fields(t)['pass']"),
        ("return t['key']", "return indexable(t)['key']"),
        ("t::hit(1)", "methods(t).hit(t, 1)"),
        ("var x, y = a()", "x, y = take(2, a())"),
        ("return a(b)", "return tail(a)(b)"),
        ("print(a())", "print(*results(a))"),
        ("for (var i = 0; i < 8; i += 1) { t[i] = i * i % 3 }", "t[i] = i * i % 3"),
        ("for (var i = 0; i < 8; i += 1) { }", "for i in range(8):"),
        ("for (var i = 9; i >= 0; i -= 3) { }", "for i in range(9, -1, -3):"),
        ("for (var i = 0; i < a; i += 1) { }", "for i in counting(0, '<', a):"),
        ("for (var i = 0; i < $t; i += 1) { }", "while i < length(t):"),
        ("var n = $t; for (var i = 0; i < n; i += 1) { a((i + 1) % n) }", "a((i + 1) % n)"),
        ("var n = $t; a(1 % n)", "a(mod(1, n))"),
        ("for each (var i = 1 to 3) { t[i] = 'row ' .. i }", "t[i] = f'row {i}'"),
        ("for each (var i = 1 to 3) { t[i] = function() { return i } }", "lambda *_, i=i: i"),
    ],
)
def test_construct(killa, python):
    assert python in in_public_function(killa)


def test_a_function_that_never_escapes_gets_a_plain_signature():
    python = python_of("function area(w, h) { return w * h } print(area(2, 3))")
    assert "def area(w, h):\n    return w * h" in python
    assert "print(area(2, 3))" in python


def test_a_function_that_escapes_takes_any_arguments():
    python = python_of("function area(w, h) { return w * h } print(area(2, 3), area)")
    assert "def area(w=None, h=None, *_):\n    return mul(w, h)" in python


def test_known_results_are_a_plain_tuple():
    python = python_of("function two() { return 1, 2 } var a, b = two()")
    assert "return (1, 2)" in python
    assert "a, b = two()" in python


def test_a_helper_gives_way_to_the_scripts_name():
    python = python_of("var length = 1; public function f(t) { return $t + length }")
    assert "length as length_" in python
    assert "length_(t) + length" in python


def test_a_library_function_that_the_file_replaces_is_not_trusted():
    python = python_of("function math.floor(x) { return x, x } var n = math.floor(1)")
    assert "n = first(G.math.floor(1))" in python
