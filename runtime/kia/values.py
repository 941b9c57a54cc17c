"""Killa's kinds of value, its rule of truth, and the lists of results that calls give."""

from __future__ import annotations

from sys import modules
from types import BuiltinFunctionType, FunctionType, MethodType, MethodWrapperType

from killa.runtime.core import Core
from killa.runtime.kia.numpy_values import plain

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, TypeAlias

    Value: TypeAlias = Any
else:
    Value = object


class Results(tuple[Value, ...]):
    """No results, or several. One result travels bare, and a plain tuple is one host value."""

    __slots__ = ()


NOTHING = Results()

core = Core("kia")
core.share(Results=Results, NOTHING=NOTHING)

# The default of a library function's parameter, which tells "no value" from null.
MISSING: Value = object()


class Box:
    """Holds a variable that each round of a loop makes anew, and that closures share and assign."""

    __slots__ = ("value",)

    def __init__(self, value: Value = None) -> None:
        self.value = value

    def __repr__(self) -> str:
        return f"Box({self.value!r})"


_TYPE_NAMES: dict[type, str] = {
    type(None): "null",
    bool: "boolean",
    int: "number",
    float: "number",
    str: "string",
    FunctionType: "function",
    BuiltinFunctionType: "function",
    MethodType: "function",
    MethodWrapperType: "function",
}


def add_function_class(kind: type) -> None:
    _TYPE_NAMES[kind] = "function"


def type_name(value: Value) -> str:
    """What `type` gives. Our own classes name themselves; any other host object is userdata."""
    kind = type(value)
    name = _TYPE_NAMES.get(kind) or getattr(kind, "__killa_type__", None)
    if name:
        return name
    if isinstance(value, str):
        return "string"
    if isinstance(value, (int, float)):
        return "number"
    return _TYPE_NAMES.get(type(plain(value)), "userdata")


@core.twin
def truthy(value: Value) -> bool:
    """Only null and false are false. Of a call's results, the first decides."""
    if value is None or value is False:
        return False
    if value is True:
        return True
    if type(value) is Results:
        return bool(value) and truthy(value[0])
    if "numpy" not in modules:
        return True
    if _numpy_false is None:
        return not _is_numpy_false(value)
    return value is not _numpy_false


# NumPy has one false. Until it is known, each test looks whether NumPy has been imported.
_numpy_false: Value = None


def _is_numpy_false(value: Value) -> bool:
    global _numpy_false
    _numpy_false = getattr(modules["numpy"], "False_", None)
    return value is _numpy_false


@core.twin
def either(value: Value, fallback: Value) -> Value:
    """`value || fallback`, for a fallback that costs nothing to evaluate."""
    return fallback if value is None or not truthy(value) else value


@core.twin
def first(results: Value) -> Value:
    if type(results) is not Results:
        return results
    return results[0] if results else None


@core.twin
def take(count: int, results: Value) -> tuple[Value, ...]:
    """Exactly `count` values, cut or padded with null."""
    if type(results) is not Results:
        results = (results,)
    elif len(results) == count:
        return results
    return (*results, *(None,) * count)[:count]


def spread(results: Value) -> tuple[Value, ...]:
    return results if type(results) is Results else (results,)
