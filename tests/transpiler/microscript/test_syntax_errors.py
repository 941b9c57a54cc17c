import pytest

from killa import KillaSyntaxError
from killa.transpiler.microscript.checking import check_script
from killa.transpiler.microscript.parsing import parse
from killa.transpiler.source import Source
from killa.transpiler.syntax.parsing import MAX_ERRORS


def all_errors(text):
    return check_script(Source(text, "t.ms"), "").errors


def first_error(text):
    with pytest.raises(KillaSyntaxError) as caught:
        parse(Source(text, "t.ms"))
    return caught.value


@pytest.mark.parametrize(
    ("text", "line", "words"),
    [
        ("x = 1;", 1, "delete it"),
        ("if (x) {\n  y = 1\n}", 1, "a block runs to 'end'"),
        ("if !a then end", 1, "write 'not'"),
        ("a && b", 1, "write 'and'"),
        ("a || b", 1, "write 'or'"),
        ("a !== b", 1, "write '!='"),
        ("a ** b", 1, "write '^'"),
        ("o = object\n  a: 1\nend", 2, "'name = value'"),
        ("o = object\n  a = 1,\nend", 2, "no commas"),
        ("# a remark, in Python\nx = 1", 1, "'//'"),
        ("-- a remark, in Lua\nx = 1", 1, "'//'"),
        ("x = \u201ca\u201d", 1, "straight quotes"),
        ("function f()\nend", 1, "write 'f = function"),
        ("A = class\n  function f()\n  end\nend", 2, "write a method as"),
        ("class A extends B\nend", 1, "write 'A = class"),
        ("local x\ny = 1", 2, "'local x = 0'"),
        ("f = function()\n  x++\nend", 3, "write '+= 1'"),
        ("if a\n  b\nend", 2, "expected 'then'"),
        ("if a then\nelseif b then\nend", 2, "write 'elsif'"),
        ("if a then\n  1\nelse if b then\n  2\nend", 1, "write 'elsif'"),
        ("while a do\n  b\nend", 1, "a loop takes no 'do'"),
        ("for i = 1, 3\nend", 1, "'for i = first to last'"),
        ("after 1 sec do end", 1, "the units are"),
        ("x\nend", 2, "no block to close"),
        ("to = 1", 1, "reserved word"),
        ("1.5.toFixed(1)", 1, "in parentheses"),
        ("f() = 1", 1, "cannot assign"),
        ("(a) = 1", 1, "cannot assign"),
        ("delete 1", 1, "cannot delete"),
        ("x = [1, 2)", 1, "a value or ']'"),
        ("x =", 1, "end of file; expected a value"),
        ('f("a)\nf("b")', 2, "the string on line 1"),
        ("// javascript\nlet x = 1;", 1, "JavaScript"),
    ],
)
def test_one_mistake_gives_one_error(text, line, words):
    for error in [first_error(text), *all_errors(text)]:
        assert (error.lineno, words in error.msg) == (line, True)
    assert len(all_errors(text)) == 1


def test_an_early_end_is_reported_at_the_innermost_open_block():
    text = "f = function()\n  for v in list\n    g(v)\n  h()\nend\nf()"
    assert first_error(text).lineno == 1
    assert "the 'for' on line 2" in first_error(text).msg
    assert [error.lineno for error in all_errors(text)] == [2]


def test_an_unclosed_bracket_is_named():
    text = "f = function()\n  g(1\nend"
    assert first_error(text).lineno == 3
    assert "the '(' on line 2" in first_error(text).msg


@pytest.mark.parametrize(
    ("text", "lines"),
    [
        ("a = = 1\nb = 2\nif * then end\nc = )", [1, 3, 4]),
        ("if a\n  b = = 1\nelse\n  c = *\nend\nd = ]", [2, 2, 4, 6]),
        ("function f()\n  a = )\nend\nf() = 1;", [1, 2, 4, 4]),
        ("if a then\n  for x in y\n    1\nelse\n  2\nend", [2]),
        ("A = class\n  a = 1,\n  f = function()\n    b = *\n  end\nend", [2, 4]),
    ],
)
def test_independent_errors_come_at_once(text, lines):
    assert [error.lineno for error in all_errors(text)] == lines


def test_the_number_of_errors_is_bounded():
    assert len(all_errors("a = )\n" * 500)) == MAX_ERRORS
