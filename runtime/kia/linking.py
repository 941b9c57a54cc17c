"""Lets generated code call `print` and `math.floor` by those names, and still see replacements.

A script keeps the library names that it calls as Python globals. When any code replaces one,
each script's copy is rebound. The compiler assumed how many results the original gives, so a
replacement is cut to fit.
"""

from __future__ import annotations

from _operator import itemgetter
from _weakref import ref

from killa.runtime.kia.access import fields
from killa.runtime.kia.calls import apply
from killa.runtime.kia.constructors import Table
from killa.runtime.kia.library_facts import (
    GLOBAL_FUNCTIONS,
    KEYWORD_NAMES,
    LIBRARIES,
    RESULTS,
    linked_name,
)
from killa.runtime.kia.metatables import unshared, watch
from killa.runtime.kia.stack import fault, misuse_message
from killa.runtime.kia.strings import canonical
from killa.runtime.kia.table import BaseTable, extras_of, raw_set
from killa.runtime.kia.values import Results, Value, first

LINKABLE = GLOBAL_FUNCTIONS | LIBRARIES


class Globals(Table):
    """A table that reports writes to the library's names, at no cost to its other fields."""

    __slots__ = ()


def _reporting(name: str) -> property:
    return property(itemgetter(name), lambda table, value: raw_set(table, name, value))


for _name in LINKABLE:
    setattr(Globals, _name, _reporting(_name))


class Linker:
    """The links of one environment. Make it once the library is in the globals."""

    def __init__(self, globals_: BaseTable) -> None:
        self._globals = globals_
        self.originals = {name: globals_[name] for name in LINKABLE}
        self._altered: set[str] = set()
        # Weakly, as a host may run a new script every frame.
        self._scripts: dict[ref[Value], tuple[str, ...]] = {}
        extras_of(globals_).watchers.append(self._rebind)

    def link(self, namespace: dict[str, Value], names: tuple[str, ...]) -> list[Value]:
        self._scripts[ref(namespace["__killa__"], self._scripts.__delitem__)] = names
        return [self._binding(name) for name in names]

    def watch_library(self, name: str, library: BaseTable) -> None:
        """Call it when a library opens."""

        def changed(field: str) -> None:
            if f"{name}.{field}" in RESULTS or f"{name}.{field}" in KEYWORD_NAMES:
                self._altered.add(name)
                self._rebind(name)

        watch(library, changed)

    def _binding(self, name: str) -> Value:
        if "." in name:
            return self._member_binding(*name.split("."))
        value = self._globals[name]
        if value is None or (value is self.originals[name] and name not in self._altered):
            return value
        return _FittedLibrary(name, value) if name in LIBRARIES else _fitted(name, value)

    def _member_binding(self, library_name: str, name: str) -> Value:
        library = self._binding(library_name)
        if isinstance(library, BaseTable):
            return library[name]

        def call(*arguments: Value) -> Value:
            return apply(fields(self._globals[library_name])[name], Results(arguments))

        return _fitted(f"{library_name}.{name}", call)

    def _rebind(self, name: str) -> None:
        if name in LINKABLE:
            for reference, names in self._scripts.copy().items():
                for linked in names:
                    if linked.partition(".")[0] == name and (script := reference()) is not None:
                        script.namespace[linked_name(linked)] = self._binding(linked)


def looked_up_in(globals_: Value, name: str) -> Value:
    """What a linked name means to code with other globals: whatever they hold at each use."""
    head, dot, member = name.partition(".")
    if name in LIBRARIES:
        return _LibraryIn(globals_, name)

    def call(*arguments: Value) -> Value:
        function = _global_in(globals_, head, "index" if dot else "call")
        return apply(fields(function)[member] if dot else function, Results(arguments))

    return _fitted(name, call)


def _global_in(globals_: Value, name: str, verb: str) -> Value:
    value = fields(globals_)[name]
    if value is None:
        raise fault(misuse_message(verb, "null", f"global '{name}'"))
    return value


class _LibraryIn:
    __slots__ = ("__library__", "__table__")

    def __init__(self, globals_: Value, name: str) -> None:
        self.__table__ = globals_
        self.__library__ = name

    def __getitem__(self, name: str) -> Value:
        library = _global_in(self.__table__, self.__library__, "index")
        return _fitted(f"{self.__library__}.{name}", fields(library)[name])

    __getattr__ = __getitem__


def _fitted(name: str, function: Value) -> Value:
    if name in ("print", "error"):
        function = _marking(function)
    if name == "setmetatable" and function is not None:
        return lambda *arguments: first(apply(function, Results(map(unshared, arguments))))
    if name not in RESULTS or function is None:
        return function
    return lambda *arguments: first(apply(function, Results(arguments)))


def _marking(function: Value) -> Value:
    """Generated code hands `print` and `error` strings that have not been through `canonical`."""

    def marked(*arguments: Value) -> Value:
        values = (canonical(value) if type(value) is str else value for value in arguments)
        return apply(function, Results(values))

    return marked


class _FittedLibrary:
    __slots__ = ("__library__", "__prefix__")

    def __init__(self, name: str, library: Value) -> None:
        self.__prefix__ = name + "."
        self.__library__ = library

    def __getitem__(self, name: str) -> Value:
        return _fitted(self.__prefix__ + name, fields(self.__library__)[name])

    __getattr__ = __getitem__
