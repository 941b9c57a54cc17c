import pytest

from killa import KillaSyntaxError
from killa.transpiler.checks.symbols import Errors, NameWording, SymbolTable
from killa.transpiler.codes import Code
from killa.transpiler.source import Source, Span

WORDING = NameWording(
    undeclared=lambda name, similar: f"{name}? {similar}",
    redeclared=lambda name, first: f"{name} is on {first.line}",
)


def line(number):
    return Span(number, 0, number, 1)


def messages(errors):
    return [error.msg for error in errors.in_order()]


@pytest.fixture
def errors():
    return Errors(Source("\n" * 9, "a.zl"))


def test_an_inner_name_hides_an_outer_one(errors):
    outer = SymbolTable(errors, WORDING)
    inner = outer.child()
    assert outer.declare("a", line(1), 1) and outer.declare("b", line(2), 2)
    assert inner.declare("a", line(3), 3)
    assert [inner.resolve(name, line(4)) for name in "ab"] == [3, 2]
    assert outer.resolve("a", line(5)) == 1
    assert not errors


def test_folded_names_are_one_and_keep_their_spelling(errors):
    table = SymbolTable(errors, WORDING, str.lower)
    table.declare("Score", line(1), 1)
    assert not table.declare("SCORE", line(2), 2)
    assert table.resolve("score", line(3)) == 1
    assert table.child().resolve("SCROE", line(4)) is None
    assert messages(errors) == ["SCORE is on 1", "SCROE? Score"]


def test_errors_come_once_and_by_place_after_those_of_other_files(errors):
    for number in (5, 2, 5):
        errors.add(str(number), line(number), Code.TYPE_MISMATCH)
    errors.include(Source("\n" * 9, "b.zl").error("other", line(8)))
    assert messages(errors) == ["other", "2", "5"]
    with pytest.raises(KillaSyntaxError, match="b.zl:8:1: other"):
        errors.raise_first()
