import pytest

from killa.transpiler.kia.analysis.checking import check_script
from killa.transpiler.source import Source


def check(text):
    return check_script(Source(text, "t.kia"))


def test_scope_errors_come_at_once_and_in_order():
    text = "f(a)\nbreak\ngoto x\nfunction g() { return ... }\nl: l:\nb = 1"
    assert [error.lineno for error in check(text).errors] == [1, 2, 3, 4, 5, 6]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("var total; f(totl)", "did you mean 'total'?"),
        ("again: goto agian", "did you mean 'again'?"),
        ("f(scroe) public var score = 0", "did you mean 'global.score'?"),
        ("f(score)\npublic var score = 0", "line 2 makes it public, so write 'global.score'"),
        ("f(nil)", "'null'"),
        ("f(undefined)", "'null'"),
        ("f(self.x)", "write 'this'"),
        ("let x = 1", "'var'"),
        ("local x = 1", "'var'"),
    ],
)
def test_advice(text, words):
    findings = check(text)
    (error,) = findings.errors
    assert words in error.msg
    assert not findings.warnings


def test_globals_defined_and_used():
    findings = check(
        "public var a = 1; global._G.b = 2; rawset(global, 'c', 3)"
        "var s = global.string; s.trim = global.d; s.rep(); Ship::make()"
    )
    assert findings.defines == {"a", "b", "c", "string.trim"}
    assert {use.name for use in findings.calls} == {"rawset", "string.rep", "Ship"}
    assert {use.name for use in findings.reads} == {"string", "d"}


def test_a_shadowed_global_is_no_global():
    findings = check("var global = {}; global.x = 1; global.y()")
    assert not findings.defines and not findings.calls
