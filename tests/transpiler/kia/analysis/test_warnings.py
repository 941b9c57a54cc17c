import pytest

from killa.transpiler.kia.analysis.checking import check_script
from killa.transpiler.source import Source


def warned(text):
    findings = check_script(Source(text, "t.kia"))
    assert not findings.errors
    return [text[warning.offset - 1 : warning.end_offset - 1] for warning in findings.warnings]


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("var a, _b", ["a"]),
        ("var a; a = 1", ["a"]),
        ("var a = {}; a.x = 1", []),
        ("var a; return function() { return a }", []),
        ("function f() {}", ["f"]),
        ("var a, b, c = f(); f(b)", ["c"]),
        ("function f(a, b, c) { return b } f()", ["c"]),
        ("function f(a) {} g(f)", []),
        ("public function f(a) {} function t::m(b) {}", []),
        ("for each (var k, v in f()) { f(v) }", []),
        ("for each (var k, v in f()) { f(k) }", ["v"]),
    ],
)
def test_unused(text, names):
    assert warned(text) == names


@pytest.mark.parametrize(
    ("text", "is_dead"),
    [
        ("while (f()) { break; x(); y() }", True),
        ("goto l; x(); l: y()", True),
        ("{ return } x()", True),
        ("if (f()) { return } else { return } x()", True),
        ("if (f()) { return } x()", False),
        ("while (true) { while (f()) { break } } x()", True),
        ("while (true) { if (f()) { break } } x()", False),
        ("while (true) { goto l } l: x()", False),
        ("do { return } while (f()) x()", True),
        ("while (f()) { return } x()", False),
    ],
)
def test_unreachable(text, is_dead):
    assert warned(text) == ["x()"] * is_dead
