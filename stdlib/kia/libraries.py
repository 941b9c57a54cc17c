"""Makes an environment, and opens the libraries that its scripts may see."""

from __future__ import annotations

import sys
from types import FunctionType

from killa.runtime.kia.constructors import new_table
from killa.runtime.kia.environment import Environment
from killa.runtime.kia.table import BaseTable
from killa.stdlib.kia.unopened import unopened

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable

VERSION = "Killa 0.2"
LUA_VERSION = "Lua 5.2"

# By the global that holds each library. Each module has `open_library(environment)`, which makes
# its table afresh.
LIBRARY_MODULES = {
    "package": "killa.stdlib.kia.package",
    "coroutine": "killa.stdlib.kia.coroutine",
    "table": "killa.stdlib.kia.table",
    "io": "killa.stdlib.kia.io",
    "os": "killa.stdlib.kia.os",
    "string": "killa.stdlib.kia.string",
    "math": "killa.stdlib.kia.math",
    "bit32": "killa.stdlib.kia.bit32",
    "utf8": "killa.stdlib.kia.utf8",
    "debug": "killa.stdlib.kia.debug",
    "buffer": "killa.stdlib.kia.buffer",
}

# The base library is always open. "interop" is the `python` table, and "python" is that table
# with the permission to reach all of Python.
LIBRARY_NAMES = frozenset((*LIBRARY_MODULES, "base", "interop", "python"))


def new_environment(
    base: int = 0, libraries: Iterable[str] | None = None, language: str = "killa"
) -> Environment:
    """An environment with the base library and `libraries`, or with all of them.

    `language` is "killa", or "lua", whose base is always 1.
    """
    if language not in ("killa", "lua"):
        raise ValueError(f"the language must be 'killa' or 'lua', not {language!r}")
    if base not in (0, 1):
        raise ValueError(f"the array base must be 0 or 1, not {base!r}")
    chosen = _chosen(libraries)
    is_lua = language == "lua"
    environment = Environment(1 if is_lua else base, is_lua)
    environment.libraries = chosen
    environment.reaches_python = "python" in chosen
    environment.globals["_VERSION"] = LUA_VERSION if is_lua else VERSION
    _publish(environment, "_G", _open(environment, "killa.stdlib.kia.base"))
    for name, module in LIBRARY_MODULES.items():
        # Every script has `require` and `load`, which the package library makes.
        if name == "package":
            _publish(environment, name, _open(environment, module))
        elif name in chosen and not (is_lua and name == "buffer"):
            _offer(environment, name, module)
    if chosen & {"interop", "python"}:
        _offer(environment, "python", "killa.stdlib.kia.python")
    if "string" in chosen:
        strings = environment.loaded["string"]
        environment.metatables["string"] = new_table(environment.base, __index=strings)
    if not is_lua:
        # A script for the original may look for this global, and define its own.
        environment.globals["utf8"] = None
    environment.package = environment.loaded["package"]
    _withhold(environment, chosen)
    environment.seal()
    if is_lua:
        from killa.stdlib.lua.legacy import add_globals

        add_globals(environment)
    environment.standard_globals = dict(environment.globals.__dict__)
    return environment


def _chosen(libraries: Iterable[str] | None) -> frozenset[str]:
    if libraries is None:
        return LIBRARY_NAMES
    if isinstance(libraries, str):
        raise TypeError(f"libraries must be a list of names, such as [{libraries!r}]")
    chosen = frozenset(libraries)
    if unknown := chosen - LIBRARY_NAMES:
        known = ", ".join(sorted(LIBRARY_NAMES))
        raise ValueError(f"there is no library {min(unknown)!r}; choose from {known}")
    return chosen


def _offer(environment: Environment, name: str, module: str) -> None:
    """Publishes a library that opens on its first use."""
    library = unopened(
        environment.base,
        make=lambda: _open(environment, module),
        opened=lambda table: environment.linker.watch_library(name, table),
    )
    _publish(environment, name, library)


def _open(environment: Environment, module: str) -> BaseTable:
    __import__(module)
    library: BaseTable = sys.modules[module].open_library(environment)
    _own_functions(library)
    if environment.is_lua:
        from killa.stdlib.lua.legacy import add_members

        add_members(module.rpartition(".")[2], library)
    return library


def _publish(environment: Environment, name: str, library: BaseTable) -> None:
    environment.globals[name] = environment.loaded[name] = library


def _withhold(environment: Environment, chosen: frozenset[str]) -> None:
    globals_ = environment.globals
    if "package" not in chosen:
        globals_["package"] = globals_["module"] = environment.loaded["package"] = None
    if "io" not in chosen:
        globals_["loadfile"] = globals_["dofile"] = environment.package["searchpath"] = None
        environment.allowed_folders = ()


def _own_functions(library: BaseTable) -> None:
    """Python lets a script set a field on a function, so each environment gets its own copies."""
    copies: dict[FunctionType, FunctionType] = {}
    for name, value in list(library.__dict__.items()):
        # `pairs` gives the one `next`, and loops know it by identity.
        if type(value) is FunctionType and name != "next":
            library[name] = copies.setdefault(value, _copy(value))


def _copy(function: FunctionType) -> FunctionType:
    if function.__closure__ and function.__qualname__.startswith("open_library."):
        return function  # Made for this environment, whose other functions may refer to it.
    copy = FunctionType(
        function.__code__,
        function.__globals__,
        function.__name__,
        function.__defaults__,
        function.__closure__,
    )
    copy.__kwdefaults__, copy.__annotations__ = function.__kwdefaults__, function.__annotations__
    return copy
