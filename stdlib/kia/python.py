"""The `python` library: Python's ways with values. It reaches only what a script already holds."""

from __future__ import annotations

from killa.runtime.kia.boundary import to_host, to_script
from killa.runtime.kia.calls import invoke
from killa.runtime.kia.constructors import new_table
from killa.runtime.kia.conversion import to_killa, to_python
from killa.runtime.kia.environment import Environment
from killa.runtime.kia.stack import fault
from killa.runtime.kia.strings import from_bytes, to_bytes
from killa.runtime.kia.table import BaseTable, is_dunder
from killa.runtime.kia.traversal import entries
from killa.runtime.kia.values import MISSING, NOTHING, Value, type_name
from killa.stdlib.kia.arguments import (
    bad_argument,
    check_any,
    check_function,
    check_string,
    check_table,
    wrong_type,
)


def open_library(environment: Environment) -> BaseTable:
    def table(value: Value = MISSING, *_: Value) -> Value:
        return to_killa(check_any(value, 1, "table"), environment.base)

    def attribute(owner: Value, name: Value, function: str) -> Value:
        check_any(owner, 1, function)
        name = to_host(check_string(name, 2, function))
        if isinstance(owner, BaseTable):
            return MISSING if (value := owner[name]) is None else value
        if is_dunder(name) and not environment.reaches_python:
            raise fault(f"attempt to reach Python's attribute '{name}' without the python library")
        return getattr(to_host(owner), name, MISSING)

    def getattr_(
        owner: Value = MISSING, name: Value = MISSING, default: Value = None, *_: Value
    ) -> Value:
        value = attribute(owner, name, "getattr")
        return default if value is MISSING else to_script(value)

    def hasattr_(owner: Value = MISSING, name: Value = MISSING, *_: Value) -> Value:
        return attribute(owner, name, "hasattr") is not MISSING

    library = new_table(
        environment.base,
        bytes=bytes_,
        call=call,
        contains=contains,
        getattr=getattr_,
        hasattr=hasattr_,
        string=string,
        table=table,
        truth=truth,
        tuple=tuple_,
        value=value_,
    )
    library["with"] = with_
    return library


def call(function: Value = MISSING, keywords: Value = None, *arguments: Value) -> Value:
    """`function(*arguments, **keywords)`, with each argument in the form that a host expects."""
    check_function(function, 1, "call")
    named = {}
    if keywords is not None:
        for name, value in entries(check_table(keywords, 2, "call")):
            if not isinstance(name, str):
                raise bad_argument(2, "call", f"a keyword must be a string, got {type_name(name)}")
            named[to_host(name)] = to_host(value)
    from functools import partial

    return invoke(partial(function, **named), *map(to_host, arguments))


def tuple_(table: Value = MISSING, *_: Value) -> Value:
    return tuple(check_table(table, 1, "tuple"))


def value_(value: Value = MISSING, *_: Value) -> Value:
    return to_python(check_any(value, 1, "value"))


def contains(container: Value = MISSING, item: Value = MISSING, *_: Value) -> Value:
    """`item in container`."""
    container = to_host(check_any(container, 1, "contains"))
    check_any(item, 2, "contains")
    return (item if isinstance(container, BaseTable) else to_host(item)) in container


def truth(value: Value = MISSING, *_: Value) -> Value:
    return bool(check_any(value, 1, "truth"))


def with_(manager: Value = MISSING, body: Value = MISSING, *_: Value) -> Value:
    """`with manager as value: return body(value)`. No results, if it swallows an error."""
    if not hasattr(type(manager), "__enter__") or not hasattr(type(manager), "__exit__"):
        raise wrong_type(manager, 1, "with", "context manager")
    check_function(body, 2, "with")
    with manager as value:
        return invoke(body, to_script(value))
    return NOTHING


def bytes_(text: Value = MISSING, *_: Value) -> Value:
    return to_bytes(check_string(text, 1, "bytes"))


def string(data: Value = MISSING, *_: Value) -> Value:
    if not isinstance(data, (bytes, bytearray, memoryview)):
        raise wrong_type(data, 1, "string", "bytes")
    return from_bytes(bytes(data))
