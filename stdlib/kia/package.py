"""The `package` library, with `require` and `module`."""

from __future__ import annotations

import os
import sys

from killa.runtime.errors import KillaError
from killa.runtime.kia.calls import invoke
from killa.runtime.kia.constructors import new_array, new_table
from killa.runtime.kia.environment import Environment
from killa.runtime.kia.metatables import own_metatable, set_metatable
from killa.runtime.kia.stack import fault, levels, running_lua
from killa.runtime.kia.strings import canonical
from killa.runtime.kia.table import BaseTable, raw_get
from killa.runtime.kia.traversal import array_entries
from killa.runtime.kia.values import MISSING, NOTHING, Results, Value, first, take, truthy
from killa.runtime.positions import is_script
from killa.stdlib.kia.arguments import check_string, check_table, is_function
from killa.stdlib.kia.loading import module_loader, open_loaders
from killa.stdlib.kia.searching import (
    candidates,
    default_path,
    find_module,
    is_readable,
    module_places,
    places_of_python,
)

_PYTHON_PREFIX = "python:"
# The libraries that are no globals, by the names that `require` takes.
_BUNDLED = {"bc": "killa.stdlib.kia.bc", "bit": "killa.stdlib.kia.bit"}
_LUAJIT_MODULES = ("ffi", "jit", "table.new", "table.clear", "string.buffer")
_WELL_KNOWN_C_MODULES = ("cjson", "enet", "lfs", "lpeg", "posix", "socket", "socket.core", "ssl")


def open_library(environment: Environment) -> BaseTable:
    base = environment.base
    preload = new_table(base)

    def require(name: Value = MISSING, *_: Value) -> Value:
        name = check_string(name, 1, "require")
        if name.startswith(_PYTHON_PREFIX):
            return _python_module(environment, name)
        loaded = environment.loaded
        if not truthy(loaded[name]):
            loader, origin = _find_loader(package["searchers"], base, name)
            result = first(invoke(loader, name, origin))
            if result is not None:
                loaded[name] = result
            if loaded[name] is None:
                loaded[name] = True
        return loaded[name]

    def search_preload(name: Value = MISSING, *_: Value) -> Value:
        name = check_string(name, 1, "searcher")
        loader = preload[name]
        return f"\n\tno field package.preload['{name}']" if loader is None else loader

    def search_scripts(name: Value = MISSING, *_: Value) -> Value:
        name, path = check_string(name, 1, "searcher"), package["path"]
        if not isinstance(path, str):
            raise fault("'package.path' must be a string")
        places = module_places(environment, name, path)
        file = find_module(environment, name, places)
        if file is None:
            from killa.stdlib.kia.foreign import find_foreign

            file = find_foreign(places + places_of_python(environment, name), environment.suffix)
        if file is not None:
            return Results((_loader_of(environment, name, file), canonical(file)))
        return _list_of(places)

    def search_bundled(name: Value = MISSING, *_: Value) -> Value:
        if name not in _BUNDLED:
            return NOTHING
        __import__(_BUNDLED[name])
        return lambda *_: sys.modules[_BUNDLED[name]].open_library(environment)

    def search_c(name: Value = MISSING, *_: Value) -> Value:
        """Finds nothing, but tells of a C library that Lua would have loaded."""
        name, path = check_string(name, 1, "searcher"), package["cpath"]
        if name in _LUAJIT_MODULES:
            return f"\n\t'{name}' is a part of LuaJIT that cannot run on Python"
        templates = f"{path};./?.so;./?.dll" if isinstance(path, str) else ""
        found = next(filter(is_readable, candidates(name, templates)), None)
        if environment.allowed_folders is None and found:
            return canonical(f"\n\t'{found}' is a C module, which cannot be loaded into Python")
        if name in _WELL_KNOWN_C_MODULES:
            return f"\n\t'{name}' is a C module, which cannot be loaded into Python"
        return NOTHING

    def module(name: Value = MISSING, *options: Value) -> Value:
        table = _module_table(environment, check_string(name, 1, "module"))
        _set_globals_of_caller(table)
        for option in filter(is_function, options):
            invoke(option, table)
        return table

    def seeall(table: Value = MISSING, *_: Value) -> Value:
        if check_table(table, 1, "seeall").__meta__ is None:
            set_metatable(table, new_table(base))
        own_metatable(table)["__index"] = environment.globals
        return NOTHING

    searchers = new_array(base, (search_preload, search_scripts, search_bundled, search_c))
    package = new_table(
        base,
        config=f"{os.sep}\n;\n?\n!\n-\n",
        cpath=_configured_path(environment, "CPATH", ""),
        loaded=environment.loaded,
        loaders=searchers,
        loadlib=loadlib,
        path=_configured_path(environment, "PATH", default_path(environment)),
        preload=preload,
        searchers=searchers,
        searchpath=searchpath,
        seeall=seeall,
    )
    environment.globals["require"] = require
    environment.globals["module"] = module
    open_loaders(environment)
    return package


def searchpath(
    name: Value = MISSING,
    path: Value = MISSING,
    separator: Value = MISSING,
    replacement: Value = MISSING,
    *_: Value,
) -> Value:
    files = candidates(
        check_string(name, 1, "searchpath"),
        check_string(path, 2, "searchpath"),
        check_string(separator, 3, "searchpath", "."),
        check_string(replacement, 4, "searchpath", os.sep),
    )
    found = next(filter(is_readable, files), None)
    return Results((None, _list_of(files))) if found is None else canonical(found)


def loadlib(path: Value = MISSING, function: Value = MISSING, *_: Value) -> Value:
    check_string(path, 1, "loadlib")
    check_string(function, 2, "loadlib")
    return Results((None, "C libraries for Killa cannot be loaded into Python", "absent"))


def _python_module(environment: Environment, name: str) -> Value:
    if not environment.reaches_python:
        raise fault(f"cannot require '{name}': this state does not have the 'python' library")
    dotted = name.removeprefix(_PYTHON_PREFIX)
    if not all(dotted.split(".")):
        raise fault(f"cannot require '{name}': expected a name such as 'python:os.path'")
    from importlib import import_module

    try:
        return import_module(dotted)
    except ModuleNotFoundError as error:
        # A module that exists may itself import one that does not.
        if not f"{dotted}.".startswith(f"{error.name}."):
            raise
        raise fault(f"module '{name}' not found:\n\tno Python module '{error.name}'") from None


def _configured_path(environment: Environment, setting: str, default: str) -> str:
    prefix, version = ("LUA_", "_5_2") if environment.is_lua else ("KILLA_", "_0_2")
    path = os.environ.get(prefix + setting + version, os.environ.get(prefix + setting))
    return default if path is None else canonical(path.replace(";;", f";{default};"))


def _list_of(files: list[str]) -> str:
    return canonical("".join(f"\n\tno file '{file}'" for file in files))


def _find_loader(searchers: Value, base: int, name: str) -> tuple[Value, Value]:
    """The function that loads a module, and the second argument to give it."""
    if not isinstance(searchers, BaseTable):
        raise fault("'package.searchers' must be a table")
    tried = ""
    for _, searcher in array_entries(searchers, base):
        answer, origin = take(2, invoke(searcher, name))
        if is_function(answer):
            return answer, origin
        if isinstance(answer, str):
            tried += answer
    raise fault(f"module '{name}' not found:{tried}")


def _loader_of(environment: Environment, name: str, file: str) -> Value:
    from killa.stdlib.kia.foreign import foreign_loader, is_foreign

    try:
        return (foreign_loader if is_foreign(file) else module_loader)(environment, name, file)
    except KillaError as error:
        message = f"error loading module '{name}' from file '{file}':\n\t{error.value}"
        raise KillaError(canonical(message)) from None


def _module_table(environment: Environment, name: str) -> Value:
    """The table of `module("a.b")`, which is also `global.a.b`."""
    table = environment.loaded[name]
    if not isinstance(table, BaseTable):
        table = environment.globals
        for part in map(canonical, name.split(".")):
            inner = raw_get(table, part)
            if inner is None:
                inner = table[part] = new_table(environment.base)
            elif not isinstance(inner, BaseTable):
                raise fault(f"name conflict for module '{name}'")
            table = inner
        environment.loaded[name] = table
    if table["_NAME"] is None:
        table["_M"] = table
        table["_NAME"] = name
        table["_PACKAGE"] = canonical(name[: name.rfind(".") + 1])
    return table


def _set_globals_of_caller(table: BaseTable) -> None:
    callers = levels(sys._getframe())
    next(callers)  # `module` itself.
    caller = next(callers, None)
    if caller is None or not is_script(caller):
        language = "Lua" if running_lua() else "Killa"
        raise fault(f"'module' not called from a {language} function")
    namespace = caller.f_globals
    script = namespace["__killa__"]
    # Generated code names the table before any variable of the script can hold it too.
    holder = next((name for name, value in namespace.items() if value is script.globals), None)
    if holder is not None:
        namespace[holder] = table
    script.globals = table
