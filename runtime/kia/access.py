"""Indexing a value that may not be a table, where Python's own `.` or `[]` would be wrong."""

from __future__ import annotations

import sys
from types import MethodType

from killa.runtime.kia.calls import invoke
from killa.runtime.kia.indexable import MARKED_STRINGS
from killa.runtime.kia.metamethods import Operand, is_host_object
from killa.runtime.kia.numbers import tidy
from killa.runtime.kia.stack import fault, misuse
from killa.runtime.kia.table import BaseTable, is_dunder
from killa.runtime.kia.values import Value, core, first, type_name

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from killa.runtime.kia.environment import Environment

_OWN_SCALARS = frozenset((str, *MARKED_STRINGS, int, float, bool))


def running_environment() -> Environment:
    """The environment of the script that called the helper that calls this."""
    frame: Value = sys._getframe(2)
    while "__killa__" not in frame.f_globals:
        frame = frame.f_back
    environment: Environment = frame.f_globals["__killa__"].environment
    return environment


@core.twin
def methods(receiver: Value) -> Value:
    """Where `receiver::name(x)` finds `name`, to call it with `(receiver, x)`."""
    if isinstance(receiver, Operand):
        return receiver
    if type(receiver) is str:
        try:
            environment = sys._getframe(1).f_globals["__killa__"].environment
            library = environment.metatables["string"].__dict__["__index"]
        except KeyError:
            library = None
        if isinstance(library, BaseTable):
            return library
    return _other_methods(receiver)


def _other_methods(receiver: Value) -> Value:
    """Apart from `methods`, as a closure would make every call of that slower."""
    if is_host_object(receiver):
        return _HostMethods(receiver)
    if _is_host_scalar(receiver):
        shared = _SharedFields(receiver, running_environment())
        return _Lookup(
            lambda name: (_HostMethods(receiver) if _adds(receiver, name) else shared)[name]
        )
    return shared_fields(receiver, running_environment())


@core.twin
def fields(owner: Value) -> Value:
    """What to subscript for `owner.name`, when Python cannot take the name after a dot."""
    if isinstance(owner, Operand):
        return owner
    if is_host_object(owner):
        return _HostAttributes(owner)
    if _is_host_scalar(owner):
        shared = _SharedFields(owner, running_environment())
        return _Lookup(
            lambda name: (_HostAttributes(owner) if _adds(owner, name) else shared)[name]
        )
    return _SharedFields(owner, running_environment())


def index(owner: Value, key: Value) -> Value:
    """`owner[key]`, where the owner may be a string, or the key a whole float."""
    if isinstance(owner, Operand):
        return owner[key]  # type: ignore[index]
    if is_host_object(owner):
        return owner[whole(key)]
    return shared_fields(owner, running_environment())[key]


@core.twin
def whole(key: Value) -> Value:
    """A key that may be a whole float, which a host's list would refuse."""
    return tidy(key) if type(key) is float else key


def _is_host_scalar(value: Value) -> bool:
    """Whether it is of a host's subclass of str, int or float, such as an enum."""
    return type(value) not in _OWN_SCALARS and isinstance(value, (str, int, float))


def _adds(scalar: Value, name: str) -> bool:
    """Whether a name is the host's to answer. A string keeps the string library."""
    return not isinstance(scalar, str) or (hasattr(scalar, name) and not hasattr(str, name))


@core.twin
def member(owner: Value, name: str) -> Callable[[Value], Value]:
    """Decorates the function that `function owner.name() {}` defines."""

    def define(function: Value) -> Value:
        if function.__name__ != name and "<locals>" not in function.__qualname__:
            _rename(function, name)
        if isinstance(owner, BaseTable) and "__" not in name:
            setattr(owner, name, function)  # A subscript would give the table a dict of its own.
        else:
            fields(owner)[name] = function
        script = function.__globals__["__killa__"]
        if owner is script.globals:
            script.functions[name] = function
        return function

    return define


def _rename(function: Value, name: str) -> None:
    """Makes a transpiled file's `Enemy_update` the `Enemy.update` that directly compiled code has.

    Only for a top-level def: new code at every run of an inner one would never get quick.
    """
    if function.__name__.startswith("<") or not name.isidentifier():
        return
    owner, found, _ = function.__name__.rpartition("_" + name)
    function.__name__, function.__qualname__ = name, f"{owner}.{name}" if found else name
    function.__code__ = function.__code__.replace(co_name=name, co_qualname=function.__qualname__)


def shared_fields(value: Value, environment: Environment) -> Value:
    """What the metatable that all values of one type share gives for this value."""
    kind = "string" if isinstance(value, str) else type_name(value)
    metatable = environment.metatables.get(kind)
    handler = None if metatable is None else metatable.__dict__.get("__index")
    if isinstance(handler, BaseTable):
        return handler
    if handler is None:
        raise misuse("index", value)
    return _Lookup(lambda key: first(invoke(handler, value, key)))


class _Lookup:
    """Answers `.name` and `[key]` alike through one function."""

    __slots__ = ("__find__",)

    def __init__(self, find: Callable[[Value], Value]) -> None:
        self.__find__ = find

    def __getitem__(self, key: Value) -> Value:
        return self.__find__(key)

    __getattr__ = __getitem__


class _SharedFields:
    def __init__(self, value: Value, environment: Environment) -> None:
        self.value = value
        self.environment = environment

    def __getitem__(self, name: str) -> Value:
        return shared_fields(self.value, self.environment)[name]

    def __setitem__(self, name: str, value: Value) -> None:
        kind = type_name(self.value)
        metatable = self.environment.metatables.get(kind)
        handler = None if metatable is None else metatable.__dict__.get("__newindex")
        if handler is None:
            raise misuse("index", self.value)
        if isinstance(handler, BaseTable):
            handler[name] = value
        else:
            invoke(handler, self.value, name, value)


class _HostAttributes:
    def __init__(self, host: Value) -> None:
        self.host = host

    def __getitem__(self, name: str) -> Value:
        return getattr(self.host, _allowed(name))

    def __setitem__(self, name: str, value: Value) -> None:
        setattr(self.host, _allowed(name), value)


class _HostMethods:
    """A host's method is bound already, so the receiver that the call passes is dropped."""

    __slots__ = ("__host__",)

    def __init__(self, host: Value) -> None:
        self.__host__ = host

    def __getitem__(self, name: str) -> Value:
        method = getattr(self.__host__, _allowed(name))
        is_own = type(method) is MethodType and method.__self__ is self.__host__
        if is_own and "__killa__" in getattr(method.__func__, "__globals__", ()):
            return method.__func__

        def call(_receiver: Value, /, *arguments: Value, **named: Value) -> Value:
            if not named:
                return invoke(method, *arguments)
            from killa.runtime.kia.keywords import call_named

            return call_named(method, *arguments, **named)

        return call

    __getattr__ = __getitem__


def _allowed(name: str) -> str:
    """Dunder attributes lead to all of Python, so only a script that has it may use them."""
    if is_dunder(name) and not running_environment().reaches_python:
        raise fault(f"attempt to reach Python's attribute '{name}' without the python library")
    return name
