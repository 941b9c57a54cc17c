import pytest

from killa.transpiler.checks.arguments import (
    Argument,
    NamedArguments,
    Parameter,
    PositionalArguments,
)
from killa.transpiler.checks.symbols import Errors
from killa.transpiler.source import Source, Span

WIDTH, TITLE = PARAMETERS = [Parameter("Width", "int"), Parameter("title", "text")]
PLACE = Span(1, 0, 1, 1)


def saying(kind):
    return lambda *details: " ".join([kind, *(str(getattr(one, "name", one)) for one in details)])


@pytest.mark.parametrize(
    ("types", "matched", "messages"),
    [
        (["int", "text"], PARAMETERS, []),
        ([None, "int"], PARAMETERS, ["type f 2 title int"]),
        (["text"], [None], ["count f 2 1"]),
    ],
)
def test_positional(types, matched, messages):
    errors = Errors(Source("x", "a.tudi"))
    checker = PositionalArguments(errors, saying("count"), saying("type"))
    arguments = [Argument(kind, PLACE) for kind in types]
    assert checker.check("f", PLACE, PARAMETERS, arguments) == matched
    assert [error.msg for error in errors.in_order()] == messages


@pytest.mark.parametrize(
    ("given", "matched", "messages"),
    [
        ({"TITLE": "text"}, [TITLE], []),
        ({"width": "text"}, [WIDTH], ["type f Width text"]),
        ({"widht": "int"}, [None], ["unknown f widht Width"]),
        ({"width": "int", "WIDTH": "int"}, [WIDTH, WIDTH], ["twice f WIDTH"]),
    ],
)
def test_named(given, matched, messages):
    errors = Errors(Source("x", "a.zl"))
    words = saying("unknown"), saying("twice"), saying("type")
    checker = NamedArguments(errors, *words, fold=str.lower)
    arguments = [Argument(kind, PLACE, name) for name, kind in given.items()]
    assert checker.check("f", PARAMETERS, arguments) == matched
    assert [error.msg for error in errors.in_order()] == messages
