"""Calls with named arguments that a plain Python call cannot make."""

from __future__ import annotations

from types import FunctionType

from killa.runtime.kia.calls import gives_nothing
from killa.runtime.kia.stack import misuse
from killa.runtime.kia.values import NOTHING, Value


def call_named(function: Value, /, *arguments: Value, **named: Value) -> Value:
    """Gives the call's exact results, and lets `type=1` find a script's parameter `type_`."""
    if not callable(function):
        raise misuse("call", function, None)
    parameters = _parameters_in_script(function)
    result = function(*arguments, **{_spelled(key, parameters): named[key] for key in named})
    return NOTHING if result is None and gives_nothing(function) else result


def _parameters_in_script(function: Value) -> tuple[str, ...]:
    target = function.__init__ if isinstance(function, type) else function  # type: ignore[misc]
    target = getattr(target, "__wrapped__", target)
    target = getattr(target, "__func__", target)
    if type(target) is not FunctionType or "__killa__" not in target.__globals__:
        return ()
    return target.__code__.co_varnames[: target.__code__.co_argcount]


def _spelled(name: str, parameters: tuple[str, ...]) -> str:
    """Generated code adds `_` to a name that Python needs, and a number if that was taken."""
    if name in parameters:
        return name
    stems = {each.rstrip("0123456789"): each for each in parameters}
    respelled = (stems[s] for s in stems if s.endswith("_") and s.strip("_") == name.strip("_"))
    return next(respelled, name)
