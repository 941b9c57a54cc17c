import pytest

import killa
from killa.runtime import operands


@pytest.mark.parametrize("unknown", ["version", "names", "operands"])
@pytest.mark.parametrize(
    "statement, message",
    [
        ("return x.y", "attempt to index a null value"),
        ("x[1] = 2", "attempt to index a null value"),
        ("x()", "attempt to call a null value"),
        ("return x + 1", "attempt to perform arithmetic on a null value"),
        ("return x < 1", "attempt to compare null with number"),
    ],
)
def test_unknown_bytecode_costs_only_the_name(monkeypatch, unknown, statement, message):
    function = killa.State().run(f"return function(x) {{ {statement} }}")
    monkeypatch.setattr(operands, "_sites", {})
    if unknown == "version":
        monkeypatch.setattr(operands, "_NEWEST_KNOWN", (3, 0))
    elif unknown == "names":
        monkeypatch.setattr(operands, "opname", ["NEW_" + name for name in operands.opname])
    else:
        monkeypatch.setattr(operands, "opname", ["LOAD_CONST", "LOAD_NAME"] * 128)
    with pytest.raises(killa.KillaError, match=message):
        function()
