import pytest

from killa.runtime.errors import KillaSyntaxError
from killa.stdlib.microscript.names import library_names
from killa.transpiler.microscript.checking import check_script
from killa.transpiler.microscript.parsing import parse
from killa.transpiler.source import Source


def check(text):
    return check_script(Source(text, "t.ms"), "")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("local a = 1", "never used"),
        ("local a = 1 a = 2", "never read"),
        ("local n = 0 f = function() n += 1 end", "copy of 'n'"),
        ("PI = 3", "does not change"),
        ("not a == b", "'not' applies before"),
        ("0 < a <= 9", "do not chain"),
        ("if a = 1 then end", "write '=='"),
        ("break", "in no loop"),
        ("while a break b end", "unreachable"),
        ("var a = 1", "'local'"),
        ("a++\nb = 1", "write '+= 1'"),
        ("a--\nb = 1", "write '-= 1'"),
        ("return\nf()", "takes the next statement"),
        ("a = b\n[1].push(2)", "continues this expression"),
        ("5.toFixed(1)", "in parentheses"),
        ('system.javascript("alert(1)")', "needs a browser"),
        ('system.file.save(a, "b")', "needs a browser"),
        ("a /* b", "runs to the end of the file"),
    ],
)
def test_warning(text, words):
    (warning,) = check(text).warnings
    assert words in warning.msg


@pytest.mark.parametrize(
    "text",
    [
        "local _a = 1",
        "local a = 1 f = function() a end",
        "local a = object end f = function() a.n += 1 end",
        "x = (not a) == b",
        "x = a < b == c",
        "if (a = f()) then end",
        "x = a--1",
        "return\n  f()",
        "f(\n  1\n)",
        "a /* b */",
        "f = function(system) system.file end",
    ],
)
def test_no_warning(text):
    findings = check(text)
    assert findings.errors == findings.warnings == []


def test_names():
    findings = check("a = 1 b.c.d = e local f = object g = h() end f(new I) this.j = super()")
    assert findings.defines == {"a", "b", "c", "d", "g", "j"}
    assert {use.name for use in findings.calls} == {"h", "I"}


def test_a_broken_file_still_defines_its_names():
    assert "f" in check("f = function(\n").defines


def test_library_names():
    names = library_names()
    assert {"floor", "atan2d", "print", "random", "List", "screen"} <= names
    assert names.isdisjoint({"math", "finite", "Value"})


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("a.sleep = 1\nevery 5 do end\n", "version 1 of microScript has no 'every'"),
        ("sleep = 1\nend\n", "no block to close"),
    ],
)
def test_version_1_blames_a_newer_keyword_only_if_that_is_the_fault(text, words):
    source = Source(text, "t.ms")
    with pytest.raises(KillaSyntaxError) as raised:
        parse(source, "v1")
    for error in (raised.value, *check_script(source, "v1").errors):
        assert (error.lineno, words in error.msg) == (2, True)
