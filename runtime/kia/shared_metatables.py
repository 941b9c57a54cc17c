"""The metatables that all values of one type share, such as the strings'."""

from __future__ import annotations

from types import MethodType

from killa.runtime.kia.stack import nearest_environment
from killa.runtime.kia.values import Value, type_name

# The types that have one in any environment. Finding the environment is slow.
KINDS_WITH_METATABLES = {"string"}


def shared_metamethod(value: Value, event: str) -> Value:
    kind = type_name(value)
    if kind == "object":  # The instances of one class share its methods.
        return getattr(type(value), event, None)
    environment = nearest_environment() if kind in KINDS_WITH_METATABLES else None
    metatable = environment.metatables.get(kind) if environment else None
    return None if metatable is None else metatable.__dict__.get(event)


def callee(value: Value) -> Value:
    """What to call for a value that may be a string, or another whose type has a `__call`."""
    if callable(value):
        return value
    handler = shared_metamethod(value, "__call")
    if type_name(handler) != "function":
        return value
    # Python binds anything but None.
    return MethodType(handler, value) if value is not None else lambda *rest: handler(None, *rest)
