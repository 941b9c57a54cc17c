"""Checks the arguments of library functions, and turns any value into text.

Each check takes the value, its position from 1 and the function's name, and gives the value in
the form that the function needs. With a `default`, null and no value both mean that default.
"""

from __future__ import annotations

import sys
from itertools import islice
from math import isfinite

from killa.runtime.errors import KillaError
from killa.runtime.kia.calls import invoke
from killa.runtime.kia.metamethods import is_host_object, metamethod, to_number
from killa.runtime.kia.numbers import number_text
from killa.runtime.kia.numpy_values import plain
from killa.runtime.kia.stack import fault, levels, running_lua
from killa.runtime.kia.strings import canonical
from killa.runtime.kia.table import BaseTable
from killa.runtime.kia.values import MISSING, Value, first, type_name
from killa.runtime.positions import is_script

# What an infinity counts as where a whole number is needed.
_LARGEST_INTEGER = 2**63 - 1


def bad_argument(position: int, function: str, problem: str) -> KillaError:
    """`position` counts the receiver of a method, though the message does not."""
    if _is_method_call():
        position -= 1
        if position == 0:
            return fault(f"calling '{function}' on bad self")
    return fault(f"bad argument #{position} to '{function}' ({problem})")


def _is_method_call() -> bool:
    """Whether a script called the running library function with `::`."""
    caller = next(islice(levels(sys._getframe()), 1, None), None)
    if caller is None or not is_script(caller):
        return False
    from killa.runtime.kia.culprits import Scene

    return (Scene(caller, caller.f_lasti).callee_name() or "").startswith("method ")


def wrong_type(value: Value, position: int, function: str, expected: str) -> KillaError:
    found = "no value" if value is MISSING else type_name(value)
    if found == "userdata" and is_host_object(value):
        found = f"Python's {type(value).__name__}"
    return bad_argument(position, function, f"{expected} expected, got {found}")


def is_absent(value: Value) -> bool:
    return value is MISSING or value is None


def check_any(value: Value, position: int, function: str) -> Value:
    if value is MISSING:
        raise bad_argument(position, function, "value expected")
    return value


def check_table(value: Value, position: int, function: str) -> BaseTable:
    if not isinstance(value, BaseTable):
        raise wrong_type(value, position, function, "table")
    return value


def is_function(value: Value) -> bool:
    """A host's callable, such as a class or a partial, serves wherever a function does."""
    return type_name(value) == "function" or (callable(value) and is_host_object(value))


def check_function(value: Value, position: int, function: str) -> Value:
    if not is_function(value):
        raise wrong_type(value, position, function, "function")
    return value


def check_number(value: Value, position: int, function: str, default: float | None = None) -> float:
    number = to_number(value)
    if number is not None:
        return number
    if default is not None and is_absent(value):
        return default
    raise wrong_type(value, position, function, "number")


def check_integer(value: Value, position: int, function: str, default: int | None = None) -> int:
    """Lua drops a fraction. Killa rounds to the nearest whole number, a half to the even one."""
    if type(value) is int:
        return value
    number = check_number(value, position, function, default)
    if isinstance(number, int) or isfinite(number):
        whole = round(number)
        if whole != number and running_lua():
            whole = int(number)
        return max(-_LARGEST_INTEGER, min(whole, _LARGEST_INTEGER))
    if number != number:
        return 0
    return _LARGEST_INTEGER if number > 0 else -_LARGEST_INTEGER


def check_string(value: Value, position: int, function: str, default: str | None = None) -> str:
    """A number serves as its text."""
    if isinstance(value, str):
        return value
    if type_name(value) == "number":
        return canonical(number_text(value))
    if default is not None and is_absent(value):
        return default
    raise wrong_type(value, position, function, "string")


def to_string(value: Value) -> Value:
    """What `tostring` gives. It is a string, unless a `__tostring` handler returns otherwise."""
    if isinstance(value, str):
        return value
    if value is None:
        return "nil" if running_lua() else "null"
    if type(value) is not int and type(value) is not float:
        value = plain(value)
    if type(value) is bool:
        return "true" if value else "false"
    if isinstance(value, (int, float)):
        return canonical(number_text(value))
    handler = metamethod(value, "__tostring")
    if handler is not None:
        return first(invoke(handler, value))
    if is_host_object(value):
        return canonical(str(value))
    return f"{type_name(value)}: 0x{id(value):08x}"
