"""One world of scripts: its globals and settings. Two environments share nothing."""

from __future__ import annotations

from killa.runtime.kia.constructors import new_table
from killa.runtime.kia.linking import Globals, Linker
from killa.runtime.kia.table import BaseTable
from killa.runtime.kia.values import Value


class Environment:
    """The library fills `globals` and then calls `seal`."""

    linker: Linker
    # The settings of `require`, which exist even where scripts do not see them.
    package: BaseTable
    # The globals as the library left them.
    standard_globals: dict[str, Value]

    def __init__(self, base: int = 0, is_lua: bool = False) -> None:
        self.base = base
        self.is_lua = is_lua
        # In a LÖVE game, the library lets pass what LuaJIT does.
        self.is_luajit = False
        # True once a game's seed is fixed from outside, so that `math.randomseed` does nothing.
        self.keeps_seed = False
        self.null_name = "nil" if is_lua else "null"
        self.suffix = ".lua" if is_lua else ".kia"
        # Where this state's scripts in the other of the two languages run, once there are any.
        self.partner: Environment | None = None
        # The names of the modules that `require` has taken from there.
        self.borrowed: set[str] = set()
        # The names of the libraries that scripts may see.
        self.libraries: frozenset[str] = frozenset()
        self.globals: BaseTable = Globals()
        self.globals.__start__ = base
        # By type name, for the types whose values all share one metatable.
        self.metatables: dict[str, BaseTable] = {}
        # What `require` has loaded, by name.
        self.loaded = new_table(base)
        # The Script of the main file and of each module, by path.
        self.files: dict[str, Value] = {}
        # How its scripts are compiled, if not as the whole process's are: a `Switches`.
        self.switches: Value = None
        self.reaches_python = True
        # The folders that `require` must stay in, each with a final separator. None allows any.
        self.allowed_folders: tuple[str, ...] | None = None
        # False after `collectgarbage("stop")`.
        self.collects = True
        # What `debug.sethook` has set for the code outside all coroutines.
        self.__hook__: Value = None

    def seal(self) -> None:
        self.linker = Linker(self.globals)
