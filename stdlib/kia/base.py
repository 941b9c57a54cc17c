"""The global functions, apart from those that load code."""

from __future__ import annotations

import sys

from killa.runtime.errors import KillaError
from killa.runtime.kia.calls import invoke
from killa.runtime.kia.environment import Environment
from killa.runtime.kia.faults import error_value
from killa.runtime.kia.layouts import StandIn
from killa.runtime.kia.metamethods import Operand, metamethod, to_number
from killa.runtime.kia.metatables import own_metatable, set_metatable
from killa.runtime.kia.numbers import SPACES, parse_number, tidy
from killa.runtime.kia.operators import raw_equal, text_of
from killa.runtime.kia.stack import fault, nothing, where
from killa.runtime.kia.strings import Numeral, byte_length, canonical
from killa.runtime.kia.table import NO_EXTRAS, BaseTable, raw_get, raw_length, raw_set
from killa.runtime.kia.values import MISSING, Results, Value, core, first, truthy, type_name
from killa.stdlib.kia.arguments import (
    bad_argument,
    check_any,
    check_integer,
    check_string,
    check_table,
    to_string,
    wrong_type,
)
from killa.stdlib.kia.garbage import new_collectgarbage
from killa.stdlib.kia.iteration import ipairs_in_base, next_, pairs
from killa.stdlib.output import write_text

# An error in a message handler goes to that handler again, this many times at most.
_HANDLER_ATTEMPTS = 200

_PLAIN_TYPES = {type(value): type_name(value) for value in (None, True, 0, 0.0, "", type_name, len)}
_LUA_TYPES = {**_PLAIN_TYPES, type(None): "nil"}
_DIGITS = "0123456789abcdefghijklmnopqrstuvwxyz"


def open_library(environment: Environment) -> BaseTable:
    globals_, metatables = environment.globals, environment.metatables

    def shared_tostring(kind: str) -> Value:
        """The `__tostring` of the metatable that all values of a type share."""
        return metatables[kind].__dict__.get("__tostring") if kind in metatables else None

    def tostring(value: Value = MISSING, *_: Value) -> Value:
        if "number" not in metatables:
            if type(value) is int and -100_000_000_000_000 < value < 100_000_000_000_000:
                return Numeral(value)
            if type(value) is float and value - value == 0:
                return Numeral(f"{value:.14g}")
        handler = shared_tostring(type_(check_any(value, 1, "tostring")))
        if handler is not None:
            return first(invoke(handler, value))
        return environment.null_name if value is None else to_string(value)

    tostring = core.twin(tostring, metatables)

    def print_(*values: Value) -> None:
        convert = globals_["tostring"]
        line = ""
        for position, value in enumerate(values):
            kind = _PLAIN_TYPES.get(type(value))
            if convert is tostring and kind and shared_tostring(kind) is None:
                text = value if type(value) is str else tostring(value)
            else:
                # The conversion may print or fail, and what came before must be out by then.
                write_text(sys.stdout, line)
                line = ""
                if type(value) is str:  # Generated code leaves this to `print`.
                    value = canonical(value)
                text = text_of(first(invoke(convert, value)))
                if text is None:
                    raise fault("'tostring' must return a string to 'print'")
            line += "\t" + text if position else text
        write_text(sys.stdout, line + "\n")

    def getmetatable(value: Value = MISSING, *_: Value) -> Value:
        if isinstance(value, Operand):
            metatable = own_metatable(value)
        else:
            metatable = environment.metatables.get(type_name(check_any(value, 1, "getmetatable")))
        shown = None if metatable is None else metatable.__dict__.get("__metatable")
        return metatable if shown is None else shown

    def rawlen(value: Value = MISSING, *_: Value) -> Value:
        if isinstance(value, BaseTable):
            return raw_length(value, environment.base)
        if isinstance(value, str):
            return byte_length(value)
        raise bad_argument(1, "rawlen", "table or string expected")

    functions = {
        "assert": assert_,
        "collectgarbage": new_collectgarbage(environment),
        "error": error,
        "getmetatable": core.twin(getmetatable, StandIn),
        "ipairs": ipairs_in_base(environment.base),
        "next": next_,
        "pairs": core.twin(pairs, "__pairs"),
        "pcall": pcall,
        "print": print_,
        "rawequal": rawequal,
        "rawget": rawget,
        "rawlen": rawlen,
        "rawset": rawset,
        "select": select,
        "setmetatable": setmetatable,
        "tonumber": tonumber,
        "tostring": tostring,
        "type": core.twin(lua_type, _LUA_TYPES, name="type")
        if environment.is_lua
        else core.twin(type_, _PLAIN_TYPES, name="type"),
        "xpcall": xpcall,
    }
    if not environment.is_lua:
        functions["isinstance"] = isinstance_
    for name, function in functions.items():
        globals_[name] = function
    return globals_


@core.twin
def assert_(condition: Value = None, *rest: Value) -> Value:
    if not truthy(condition):
        message = check_string(rest[0] if rest else None, 2, "assert", "assertion failed!")
        raise KillaError(canonical(where(1) + message))
    return Results((condition, *rest)) if rest else condition


def error(value: Value = None, level: Value = MISSING, *_: Value) -> None:
    level = check_integer(level, 2, "error", 1)
    message = text_of(value)
    if message is not None and level > 0:
        value = canonical(where(level) + message)
    raise KillaError(value)


def pcall(function: Value = MISSING, *arguments: Value) -> Value:
    if function is MISSING:
        raise bad_argument(1, "pcall", "value expected")
    try:
        results = invoke(function, *arguments)
    except Exception as failure:
        return Results((False, error_value(failure)))
    return Results((True, results)) if type(results) is not Results else _succeeded(results)


def xpcall(function: Value = MISSING, handler: Value = MISSING, *arguments: Value) -> Value:
    check_any(handler, 2, "xpcall")
    try:
        results = invoke(function, *arguments)
    except Exception as failure:
        # The stack has unwound, but the handler can still find it through `sys.exception()`.
        return Results((False, _handled(handler, error_value(failure))))
    return _succeeded(results)


def _succeeded(results: Value) -> Value:
    if type(results) is not Results:
        return Results((True, results))
    return Results((True, *results)) if results else True


def _handled(handler: Value, value: Value) -> Value:
    for _ in range(_HANDLER_ATTEMPTS):
        try:
            return first(invoke(handler, value))
        except Exception as failure:
            value = error_value(failure)
    return "error in error handling"


def isinstance_(value: Value = MISSING, kind: Value = MISSING, *_: Value) -> Value:
    if not isinstance(kind, type):
        raise wrong_type(kind, 2, "isinstance", "class or interface")
    return isinstance(value, kind)


def rawequal(left: Value = MISSING, right: Value = MISSING, *_: Value) -> Value:
    return raw_equal(check_any(left, 1, "rawequal"), check_any(right, 2, "rawequal"))


@core.twin
def rawget(table: Value = MISSING, key: Value = MISSING, *_: Value) -> Value:
    return raw_get(check_table(table, 1, "rawget"), check_any(key, 2, "rawget"))


@core.twin
def rawset(
    table: Value = MISSING, key: Value = MISSING, value: Value = MISSING, *_: Value
) -> Value:
    check_table(table, 1, "rawset")
    raw_set(table, check_any(key, 2, "rawset"), check_any(value, 3, "rawset"))
    return table


@core.twin
def select(position: Value = MISSING, *values: Value) -> Value:
    if type(position) is not int:
        if isinstance(position, str) and position[:1] == "#":
            return len(values)
        position = check_integer(position, 1, "select")
    if position > 0:
        values = values[position - 1 :]
    elif 0 < -position <= len(values):
        values = values[position:]
    else:
        raise bad_argument(1, "select", "index out of range")
    if len(values) == 1:
        return values[0]
    return Results(values) if values else nothing()


@core.twin
def setmetatable(table: Value = MISSING, metatable: Value = MISSING, *_: Value) -> Value:
    if isinstance(table, BaseTable) and isinstance(metatable, BaseTable):
        instance_class = metatable.__extras__.instance_class
        if instance_class is not None and table.__meta__ is None and table.__extras__ is NO_EXTRAS:
            table.__meta__ = metatable
            table.__class__ = instance_class
            return table
    check_table(table, 1, "setmetatable")
    if metatable is not None and not isinstance(metatable, BaseTable):
        raise bad_argument(2, "setmetatable", "null or table expected")
    if metamethod(table, "__metatable") is not None:
        raise fault("cannot change a protected metatable")
    set_metatable(table, metatable)
    return table


@core.twin
def tonumber(value: Value = MISSING, radix: Value = None, *_: Value) -> Value:
    if radix is None:
        if type(value) is int or type(value) is float:
            return value
        if isinstance(value, str):
            is_digits = type(value) is Numeral and value.isdigit() and len(value) < 16
            return int(value) if is_digits else parse_number(value)
        return to_number(check_any(value, 1, "tonumber"))
    text = check_string(value, 1, "tonumber")
    radix = check_integer(radix, 2, "tonumber")
    if not 2 <= radix <= len(_DIGITS):
        raise bad_argument(2, "tonumber", "base out of range")
    return _parse_whole(text.strip(SPACES), radix)


def _parse_whole(text: str, radix: int) -> float | None:
    digits = text[1:] if text[:1] in ("+", "-") else text
    if not digits.isascii() or not digits.isalnum():
        return None
    number = 0.0  # Each step rounds as a double does.
    for character in digits.lower():
        digit = _DIGITS.index(character)
        if digit >= radix:
            return None
        number = number * radix + digit
    if text[0] == "-":
        return tidy(-number) if number else -0.0
    return tidy(number)


def type_(value: Value = MISSING, *_: Value) -> Value:
    name = _PLAIN_TYPES.get(type(value))
    if name is not None:
        return name
    return "table" if isinstance(value, BaseTable) else type_name(check_any(value, 1, "type"))


def lua_type(value: Value = MISSING, *_: Value) -> Value:
    name = _LUA_TYPES.get(type(value))
    if name is not None:
        return name
    return "table" if isinstance(value, BaseTable) else type_name(check_any(value, 1, "type"))
