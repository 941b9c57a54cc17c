"""The names of Lua 5.1 and LuaJIT that Lua 5.2 dropped, which much Lua code still uses."""

from __future__ import annotations

from killa.runtime.kia.calls import invoke
from killa.runtime.kia.environment import Environment
from killa.runtime.kia.table import BaseTable, raw_get, raw_length
from killa.runtime.kia.traversal import entries
from killa.runtime.kia.values import MISSING, NOTHING, Value, first
from killa.stdlib.kia.arguments import check_function, check_table


def add_globals(environment: Environment) -> None:
    def getfenv(target: Value = None, *_: Value) -> Value:
        from killa.stdlib.lua.environments import environment_of

        return environment_of(target, environment)

    def setfenv(target: Value = MISSING, table: Value = MISSING, *_: Value) -> Value:
        from killa.stdlib.lua.environments import set_environment

        return set_environment(target, check_table(table, 2, "setfenv"))

    globals_ = environment.globals
    globals_["getfenv"], globals_["setfenv"] = getfenv, setfenv
    if "table" in environment.libraries:
        globals_["unpack"] = environment.loaded["table"]["unpack"]


def add_members(name: str, library: BaseTable) -> None:
    """Adds to the standard library of that name."""
    if name == "table":
        for function in (foreach, foreachi, getn, maxn):
            library[function.__name__] = function
    elif name == "math":
        library["mod"] = library["fmod"]
    elif name == "string":
        library["gfind"] = library["gmatch"]


def getn(table: Value = MISSING, *_: Value) -> Value:
    return raw_length(check_table(table, 1, "getn"), 1)


def maxn(table: Value = MISSING, *_: Value) -> Value:
    keys = (key for key, _ in entries(check_table(table, 1, "maxn")))
    return max([0, *(key for key in keys if type(key) in (int, float))])


def foreach(table: Value = MISSING, function: Value = MISSING, *_: Value) -> Value:
    pairs = entries(check_table(table, 1, "foreach"))
    return _until_a_result(check_function(function, 2, "foreach"), pairs)


def foreachi(table: Value = MISSING, function: Value = MISSING, *_: Value) -> Value:
    count = raw_length(check_table(table, 1, "foreachi"), 1)
    pairs = ((key, raw_get(table, key)) for key in range(1, count + 1))
    return _until_a_result(check_function(function, 2, "foreachi"), pairs)


def _until_a_result(function: Value, pairs: Value) -> Value:
    for key, value in pairs:
        if (result := first(invoke(function, key, value))) is not None:
            return result
    return NOTHING
