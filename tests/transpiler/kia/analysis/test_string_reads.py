"""Reads on a value that turns out to be a string, and the reads that need no guard."""

import pytest

import killa

# Each is the body of `f(s, t)`, where `s` is a string and `t` a table that holds one.
GIVE_NULL = [
    "return s.kind",
    "return s.title",
    "return s[0]",
    'return s["kind"]',
    "return t.text.count",
    "return t.text[1]",
    "return s.a || s.b || s[0]",
    "if (s.a) { return 1 } else if (s.b) { return 2 } return s.c",
    "for each (var i = 0 to 2) { if (s[i]) { return i } } return null",
    "var v = t; while (v.text) { v = v.text } return v.kind",
    "var v = t; do { v = v.text } while (v.text) return v[0]",
    "var n; for (var v = t; v; v = v.text) { n = v.kind } return n",
    "var v = t; var a = v.a; if (a) { v = t } else { v = s } return v.a || v.b",
    "var v = t; if (!t.a) { v = s; var a = v.a } else { return v.b } return v.c",
    "var v = t; v.n = 1; v = s; return v.n",
    "var v = t; v.n = 1; again: if (!v.n) { return v.m } v = s; goto again",
    "if (!t.a) { goto over } t.x = s.a; over: return s.b",
    "if (t.a) { s.n = 1 } return s.n",
    "return (t.a && s.n + 1) || s.n",
    "while (t.a) { s.n = 1 } return s.n",
    'if (type(s) == "table" || !t.a) { return s.n } return 1',
    'var kind = type(s); if (kind != "number") { return s.n } return 1',
    "return (function() { return s.kind })()",
    "var v; function get() { return v.kind } v = s; return get()",
    "var v = t; function set() { v = s } v.n = 1; set(); return v.n",
    "var g; for each (var _, v in ipairs([t.text])) { g = function() { return v.a } } return g()",
    "var g; for each (var _, v in pairs(t)) { v = s; g = function() { return v.a } } return g()",
]


def function_of(body):
    state = killa.State()
    state.run("public function holder(text) { return {text: text} }")
    state.run(f"public function f(s, t) {{ {body} }}")
    return lambda text: state.globals.f(text, state.globals.holder(text))


@pytest.mark.parametrize("body", GIVE_NULL)
def test_a_string_has_no_such_field(body):
    function = function_of(body)
    assert [function(text) for text in ("word", "12", "\udcff!", "long" * 100)] == [None] * 4


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ("return s", "12"),
        ("return s + s", 24),
        ("return t.text - s", 0),
        ("return s * 2.5", 30),
        ('return s .. "!"', "12!"),
        ("return s == t.text", True),
        ("return type(s)", "string"),
        ("return s::sub(1)", "2"),
        ('return s::match("%d")', "1"),
        ('return s["rep"](s, 2)', "1212"),
        ('t[s] = 1; return t["12"]', 1),
        ("global.string.half = function(x) { return x / 2 } return s.half(s)", 6),
    ],
)
def test_it_is_the_same_string_afterwards(body, expected):
    result = function_of(f"if (s.a || s.b) {{ return 0 }} {body}")("12")
    assert (result, type(result)) == (expected, type(expected))


def test_pythons_methods_cannot_be_called():
    with pytest.raises(killa.KillaError, match=r"attempt to call field 'title' \(a null value\)"):
        function_of("s.title()")("word")


def test_a_function_as_the_strings_index_answers_every_read():
    body = """getmetatable("").__index = function(text, key) { return key .. text }
              return s[1] .. s.x .. t.text[2]"""
    assert function_of(body)("!") == "1!x!2!"


@pytest.mark.parametrize(
    ("body", "guards"),
    [
        ("return s.x * t.x + s[0]", 0),
        ('return s.x < 1, "" .. s.name, $s.items', 0),
        ("s.draw(); s.body::draw(); return math.floor(t.x)", 0),
        ("s.x += 1; return s.y", 0),
        ("s.x = s.y", 0),
        ('if (type(s) != "table") { return } return s.x', 0),
        ('if (type(s) == "string") { return } return s.x', 0),
        ("var v = {}; return v.x", 0),
        ("return s.x", 1),
        ("print(s.x, s.y); for each (var i = 0 to 9) { print(s[i]) }", 1),
    ],
)
def test_guards_are_few(body, guards):
    assert killa.transpile(f"public function f(s, t) {{ {body} }}").count("indexable(") == guards


@pytest.mark.parametrize(
    ("body", "message"),
    [
        ("return s.x + 1", "perform arithmetic on field 'x' (a null value)"),
        ("return t.n * s.x", "perform arithmetic on field 'x' (a null value)"),
        ("s.x += 1", "perform arithmetic on field 'x' (a null value)"),
        ('return "a" .. s.x', "concatenate field 'x' (a null value)"),
        ("return $s.x", "get length of field 'x' (a null value)"),
        ("return s.x.y", "index field 'x' (a null value)"),
        ("s.x::y()", "index field 'x' (a null value)"),
        ("return s.x(1)", "call field 'x' (a null value)"),
        ("return 1 < s.x", "compare number with null"),
        ("s.x = s.y", "index local 's' (a string value)"),
    ],
)
def test_an_error_is_that_of_the_null(body, message):
    with pytest.raises(killa.KillaError) as caught:
        function_of("t.n = 1; " + body)("word")
    assert str(caught.value).endswith("attempt to " + message)
