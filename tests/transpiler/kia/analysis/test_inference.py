import pytest

from killa.transpiler.kia.analysis import types
from killa.transpiler.kia.analysis.inference import Inference
from killa.transpiler.kia.analysis.library import Library
from killa.transpiler.kia.analysis.promises import Promises
from killa.transpiler.kia.analysis.scopes import resolve
from killa.transpiler.kia.analysis.survey import Survey
from killa.transpiler.kia.syntax.desugaring import desugar
from killa.transpiler.kia.syntax.parsing import parse
from killa.transpiler.source import Source


def returned_type(text):
    source = Source(text, "x.kia")
    script = parse(source)
    desugar(script, source)
    resolve(script, source)
    survey = Survey(script)
    inference = Inference(survey, Library(survey, is_linked=True), Promises())
    return inference.type_of(script.main.body.statements[-1].values[0])


@pytest.mark.parametrize(
    ("text", "kinds"),
    [
        ("var x = 1; x = x / 2; return x", types.INT | types.FLOAT),
        ("var x; x = 'a'; return x", types.NULL | types.STRING),
        ("function f(a) { return a } f(1.5); return f('s')", types.FLOAT | types.STRING),
        ("function f(a) { return a } print(f); return f(1)", types.UNKNOWN),
        ("function f() { return 1, true } var a, b = f(); return b", types.BOOLEAN),
        ("return math.sqrt(2)", types.FLOAT),
        ("return global.x + 1", types.COMPUTED),
        ("var x = 2; while (true) { x = x * x } return x", types.INT | types.FLOAT),
    ],
)
def test_kinds(text, kinds):
    assert returned_type(text).kinds == kinds


@pytest.mark.parametrize(
    ("text", "low", "high"),
    [
        ("var last = 0; for each (var i = 0 to 9) { last = i } return last", 0, 9),
        ("var n = $'abc'; return n % 7 - 3", -3, 3),
        ("var n = 0; n += 1; return n", 0, 2**44),
        ("return math.floor(2.5) & 0xFF", 0, 255),
    ],
)
def test_bounds(text, low, high):
    assert returned_type(text) == types.ints(low, high)
