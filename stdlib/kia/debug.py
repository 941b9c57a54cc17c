"""The `debug` library."""

from __future__ import annotations

import sys
from _weakref import ref

from killa.runtime.kia.calls import invoke
from killa.runtime.kia.constructors import new_table
from killa.runtime.kia.environment import Environment
from killa.runtime.kia.faults import error_value
from killa.runtime.kia.metamethods import Operand, is_host_object
from killa.runtime.kia.metatables import own_metatable, set_metatable
from killa.runtime.kia.shared_metatables import KINDS_WITH_METATABLES
from killa.runtime.kia.stack import fault
from killa.runtime.kia.strings import from_bytes
from killa.runtime.kia.table import BaseTable
from killa.runtime.kia.userdata import Userdata
from killa.runtime.kia.values import MISSING, Value, take, type_name
from killa.stdlib.kia.arguments import (
    bad_argument,
    check_any,
    check_table,
    to_string,
    wrong_type,
)
from killa.stdlib.kia.debug_hooks import hook_functions
from killa.stdlib.kia.debug_variables import VARIABLE_FUNCTIONS
from killa.stdlib.kia.introspection import info_fields, traceback
from killa.stdlib.output import write_text

# Where Lua's registry holds the globals.
_GLOBALS_KEY = 2


def open_library(environment: Environment) -> BaseTable:
    base = environment.base
    load = environment.linker.originals["load"]
    registry = new_table(base, _LOADED=environment.loaded)
    registry[_GLOBALS_KEY] = environment.globals
    # By a userdata's id: a reference that drops the entry when it is freed, and its table.
    user_values: dict[int, tuple[Value, Value]] = {}

    def debug(*_: Value) -> None:
        if load is None:
            raise fault("'debug.debug' needs the package library")
        _run_commands(load)

    def getinfo(*arguments: Value) -> Value:
        fields = info_fields(arguments, base)
        return None if fields is None else new_table(base, **fields)

    def getmetatable(value: Value = MISSING, *_: Value) -> Value:
        if isinstance(value, Operand):
            return own_metatable(value)
        return environment.metatables.get(type_name(check_any(value, 1, "getmetatable")))

    def setmetatable(value: Value = MISSING, metatable: Value = MISSING, *_: Value) -> Value:
        if metatable is not None and not isinstance(metatable, BaseTable):
            raise bad_argument(2, "setmetatable", "null or table expected")
        if isinstance(value, BaseTable):
            set_metatable(value, metatable)
        elif isinstance(value, Userdata):
            value.__meta__ = metatable
        elif is_host_object(value):
            raise bad_argument(1, "setmetatable", "a Python object cannot have a metatable")
        elif metatable is None:
            environment.metatables.pop(type_name(value), None)
        else:
            environment.metatables[type_name(value)] = metatable
            KINDS_WITH_METATABLES.add(type_name(value))
        return value

    def getuservalue(value: Value = None, *_: Value) -> Value:
        return user_values.get(id(value), (None, None))[1]

    def setuservalue(value: Value = MISSING, table: Value = None, *_: Value) -> Value:
        if value is not MISSING and is_host_object(value):
            raise bad_argument(1, "setuservalue", "a Python object cannot have a user value")
        if not isinstance(value, Userdata):
            raise wrong_type(value, 1, "setuservalue", "userdata")
        if table is not None:
            check_table(table, 2, "setuservalue")
        key = id(value)
        user_values[key] = ref(value, lambda _: user_values.pop(key, None)), table
        return value

    def getregistry(*_: Value) -> Value:
        return registry

    return new_table(
        base,
        debug=debug,
        getinfo=getinfo,
        getmetatable=getmetatable,
        getregistry=getregistry,
        getuservalue=getuservalue,
        setmetatable=setmetatable,
        setuservalue=setuservalue,
        traceback=traceback,
        **hook_functions(environment),
        **VARIABLE_FUNCTIONS,
    )


def _run_commands(load: Value) -> None:
    """Runs each line of standard input, up to one that says `cont`."""
    while True:
        sys.stdout.flush()
        write_text(sys.stderr, "killa_debug> ")
        sys.stderr.flush()
        line = from_bytes(sys.stdin.buffer.readline())
        if not line or line.rstrip("\r\n") == "cont":
            return
        command, problem = take(2, invoke(load, line, "=(debug command)"))
        if command is not None:
            try:
                invoke(command)
            except Exception as error:
                problem = error_value(error)
        if problem is not None:
            write_text(sys.stderr, f"{to_string(problem)}\n")
