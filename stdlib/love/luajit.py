"""What Lua games count on because LÖVE runs them on LuaJIT.

`jit` and `ffi` stay absent: libraries look for them, and do without when they are not there.
"""

from __future__ import annotations

import re

from killa.runtime.kia.calls import invoke
from killa.runtime.kia.constructors import new_table
from killa.runtime.kia.environment import Environment
from killa.runtime.kia.table import raw_set
from killa.runtime.kia.traversal import entries
from killa.runtime.kia.values import MISSING, NOTHING, Value, first
from killa.stdlib.kia.arguments import check_table


def imitate_luajit(environment: Environment) -> None:
    globals_, loaded = environment.globals, environment.loaded
    environment.is_luajit = True
    globals_["bit"] = first(invoke(globals_["require"], "bit"))
    loaded["table.new"] = lambda *_: new_table(1)
    loaded["table.clear"] = _clear
    # Past the table's watchers, which would take the library for a game's and slow it down.
    strings = loaded["string"].__dict__
    strings["gsub"] = _lenient(strings["gsub"])


def _lenient(strict: Value) -> Value:
    """In LuaJIT's replacements, `%` may stand before any character, and means that character."""

    def gsub(*values: Value) -> Value:
        if len(values) > 2 and type(values[2]) is str and "%" in values[2]:
            values = *values[:2], re.sub(r"(%[%0-9])|%", r"\1", values[2]), *values[3:]
        return strict(*values)

    return gsub


def _clear(table: Value = MISSING, *_: Value) -> Value:
    for key, _value in list(entries(check_table(table, 1, "clear"))):
        raw_set(table, key, None)
    return NOTHING
