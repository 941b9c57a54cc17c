import random
import re

import pytest

from killa.transpiler.kia.analysis.scopes import resolve
from killa.transpiler.kia.syntax.desugaring import desugar
from killa.transpiler.kia.syntax.parsing import parse, parse_tolerantly
from killa.transpiler.source import Source

EXPRESSIONS = {
    "a++": "'+= 1'",
    "a === b": "write '=='",
    "a !== b": "write '!='",
    "a ~= b": "write '!='",
    "a and b": "'&&'",
    "a or b": "'||'",
    "not a": "'!'",
    "#a": "'$'",
    "a.b:m(1)": "'::m'",
    "(a) => a": "function(...)",
    "a => { return a }": "function(...)",
    "a ? 1 : 2": "parentheses",
    "a > 1 ? 1 : 2": "parentheses",
    "{1, 2}": "a list goes in [ ]",
    "{a, b}": "a list goes in [ ]",
    "{a = 1}": "name: value",
    "a instanceof b": "isinstance(value, Class)",
    "new a": "'new a()'",
    "\u201ca { b\u201d": "straight quotes",
    "a\xa0+\xa0b": "no-break space",
    "undefined": "'null'",
}
STATEMENTS = {
    "a++": "'+= 1'",
    "++a": "'+= 1'",
    "a--": "'-= 1'",
    "a.b--;": "'-= 1'",
    "let c = 1; f(c)": "'var'",
    "local c, d = 1; f(d)": "'var'",
    "local function g() {} g()": "Killa has no 'local'",
    "a:m()": "'::m'",
    "a.b:m()": "'::m'",
    "function a:m(c) { f(c) }": "'::m'",
    "if (a) then\n  f()\nelse\n  f()\nend": "braces",
    "if a then\n  f()\nelseif b then\n  f()\nend": "if (condition)",
    "function g()\n  f()\nend\ng()": "braces",
    "while (a) do\n  f()\nend": "braces",
    "if (a) {\n} elseif (b) {\n} else {\n}": "'else if'",
    "-- it's a { comment": "'//'",
    "a = 1 -- a new comment": "'//'",
    "--[[ long\ncomment ]]": "'//'",
    "for (c of a) { f(c) }": "for each (var value",
    "for (var c in a) { f(c) }": "for each (var key",
    "for k, v in pairs(a) do\n  f(k)\nend": "for each (var key",
    "for i = 1, 3 do\n  f(i)\nend": "first to last",
    "for (var i = 0; i < 3; i++) {\n  f(i)\n}": "'+= 1'",
    "class C {\n  constructor(x) { }\n}": "'function new(...)",
    "class C {\n  hp = 3\n}": "a field begins with 'var'",
    "class C(a) { }": "extends Base",
    "class C extends a, b { }": "one base",
    'import * as m from "m"': "import name from",
    "import math;": "import name from",
    "if (a) f()": "braces",
    "if (a) return 1 }": "braces",
    "if (a) { f() else { f() }": "this '{' is never closed",
    "for var i = 0; i < 3; i += 1) {}": "expected '('",
    "a = {\n  k: function() {}\n  m: function() {}\n}": "expected ','",
    'f("a, "new", "#")': "unfinished string",
    "if (a)\n  f()\nelse\n  f()": "braces",
    "if (a)\n  f()\n}": "braces",
    "if (a) {} else f()": "braces",
    'if (a == "b) {\n  f()\n}': "unfinished string",
    "var c = f(1,\n  2\nf(c)": "this '(' is never closed",
    "var c = [1, 2\nf(c)": "this '[' is never closed",
    "if (a) {\n  f()": "this '{' is never closed",
    "var c = {\n  k: 1": "this '{' is never closed",
}


def only_error(text):
    source = Source(f"var a, b, f\n{text}\nf(a)\n", "x.kia")
    script, errors = parse_tolerantly(source)
    assert len(errors) == 1, errors
    if script:
        desugar(script, source)
        resolve(script, source)
    return errors[0].msg


@pytest.mark.parametrize("habit", EXPRESSIONS)
@pytest.mark.parametrize("place", ["var c = %s;", "f(1, %s)", "if (%s) {\n  f()\n}", "a = [%s]"])
def test_habit_in_an_expression(habit, place):
    assert EXPRESSIONS[habit] in only_error(place % habit)


@pytest.mark.parametrize("habit", STATEMENTS)
@pytest.mark.parametrize("place", ["%s", "function h() {\n%s\n}", "f(function() {\n%s\n})"])
def test_habit_as_a_statement(habit, place):
    text = habit if place == "%s" else place % re.sub("(?m)^", "  ", habit)
    assert STATEMENTS[habit] in only_error(text)


@pytest.mark.parametrize(
    "text", ["top:f() goto top", "top: f()", "x = (a)? b:f()", "x = {a:f()}", "var let, and = a--b"]
)
def test_look_alikes_are_valid(text):
    assert parse(Source(text, "x.kia"))


def test_every_error_is_found_and_names_are_kept():
    lines = [
        "var a = 1 +* 2",
        "function g(x y) {",
        "    x = ]",
        "    if (x === 1 and a) { f(0x) }",
        "}",
        "}",
        "g(a); a = ; g(a)",
    ]
    source = Source("\n".join(lines), "x.kia")
    script, errors = parse_tolerantly(source)
    assert {1, 2, 3, 4, 6, 7} == {error.lineno for error in errors}
    desugar(script, source)
    resolve(script, source)


def test_indentation_picks_the_unclosed_brace():
    text = "function g() {\n  if (a) {\n    f()\n  f()\n}\nfunction h() {\n  f()\n}\n"
    _, (error,) = parse_tolerantly(Source(text, "x.kia"))
    assert (error.lineno, error.offset) == (2, 10)


@pytest.mark.parametrize("opening", ["/*", 'x = """'])
def test_unclosed_text_is_one_error(opening):
    script, (error,) = parse_tolerantly(Source(f"if (a) {{\n  {opening} it's\n}}\n", "x.kia"))
    assert (script, error.lineno) == (None, 2)


def test_any_text_gives_a_tree_or_errors():
    words = " ".join([*EXPRESSIONS, *STATEMENTS, "public var goto /* return"])
    pieces = re.findall(r"\w+|\S|\n *", words)
    chance = random.Random(1)
    for _ in range(1500):
        text = " ".join(chance.choices(pieces, k=chance.randrange(25)))
        script, errors = parse_tolerantly(Source(text, "x.kia"))
        assert script or errors


def test_stray_braces_after_a_broken_statement():
    _, errors = parse_tolerantly(Source("x = 1 + ) } }\nx = = 2", "x.kia"))
    assert {error.lineno for error in errors} == {1, 2}


@pytest.mark.parametrize("header", ["if (i ~= 2)", "while (i +* 2)", "function g(x y)"])
@pytest.mark.parametrize(
    ("body", "advice"), [("obj:m()", "'::m'"), ("f(0x)", "malformed"), ("return 1; f()", "follow")]
)
def test_the_body_of_a_broken_statement_is_checked(header, body, advice):
    _, (_, error) = parse_tolerantly(Source(f"{header} {{ {body} }}", "x.kia"))
    assert advice in error.msg


def test_a_goto_in_a_broken_statement_still_shows_a_label():
    _, errors = parse_tolerantly(Source("top:f()\nif (1 +* 2) { goto top }", "x.kia"))
    assert [error.lineno for error in errors] == [2]
