"""The Python method that each of a class's metamethods becomes."""

_ARITHMETIC = {"add": "add", "sub": "sub", "mul": "mul", "div": "truediv", "mod": "mod"}

# Those that Python also asks of the right operand, with an `r` before the name.
REFLECTED = {
    **{f"__{ours}": f"__{theirs}__" for ours, theirs in _ARITHMETIC.items()},
    "__pow": "__pow__",
    "__bit_and": "__and__",
    "__bit_or": "__or__",
    "__bit_xor": "__xor__",
    "__bit_lsh": "__lshift__",
    "__bit_rsh": "__rshift__",
}
COMPARING = {"__eq": "__eq__", "__lt": "__lt__", "__le": "__le__"}
UNARY = {
    "__unm": "__neg__",
    "__bit_not": "__invert__",
    "__len": "__len__",
    "__tostring": "__str__",
}
BINARY = {
    **REFLECTED,
    **COMPARING,
    **{f"__c{ours}": f"__i{theirs}__" for ours, theirs in _ARITHMETIC.items()},
    "__concat": "__concat__",
    "__index": "__getitem__",
}
PYTHON_NAMES = {
    **UNARY,
    **BINARY,
    "__newindex": "__setitem__",
    "__call": "__call__",
    "__gc": "__del__",
    # Python has no such operators, but would mangle the names as they are.
    "__pairs": "__pairs__",
    "__ipairs": "__ipairs__",
}


def initialiser_name(field: str) -> str:
    """That of the method which gives a field's first value. Only a reloaded class has these."""
    return f"__field_{field}__"


def initialised_field(method: str) -> str | None:
    is_initialiser = method.startswith("__field_") and method.endswith("__")
    return method[len("__field_") : -2] if is_initialiser else None
