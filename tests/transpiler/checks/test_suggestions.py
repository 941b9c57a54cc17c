import pytest

from killa.transpiler.checks.suggestions import closest


@pytest.mark.parametrize(
    ("name", "meant"),
    [("flor", "floor"), ("PRINT", "print"), ("mxa", "max"), ("max", None), ("x", None), ("", None)],
)
def test_closest(name, meant):
    assert closest(name, ["floor", "print", "max", "y"]) == meant
