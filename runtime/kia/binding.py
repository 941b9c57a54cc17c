"""`killa.methods`: a table's functions with `this` bound, for a host to call."""

from __future__ import annotations

from types import FunctionType, MethodType

from killa.runtime.kia.boundary import call_from_host, host_function
from killa.runtime.kia.metamethods import Operand
from killa.runtime.kia.table import is_dunder
from killa.runtime.kia.values import Value, type_name


def methods(table: Value) -> Value:
    """`methods(enemy).update(dt)` is a script's `enemy::update(dt)`."""
    if type_name(table) == "object":
        return _InstanceMethods(table)
    if not isinstance(table, Operand):
        raise TypeError(f"methods() takes a table or an instance, not {type(table).__name__}")
    return _Methods(table)


class _Methods:
    """Looks each name up afresh, so that it follows changes to the table."""

    __slots__ = ("__table__",)

    def __init__(self, table: Value) -> None:
        self.__table__ = table

    def __getitem__(self, name: str) -> Value:
        table = self.__table__
        function = table[name]
        if function is None:
            raise AttributeError(f"the table has no method {name!r}", name=name, obj=table)
        if not callable(function):
            raise AttributeError(f"the table's {name!r} is a {type_name(function)}, not a method")
        if type(function) is FunctionType and "__killa__" in function.__globals__:
            return MethodType(host_function(function), table)
        return MethodType(MethodType(call_from_host, function), table)

    def __getattr__(self, name: str) -> Value:
        if is_dunder(name):
            raise AttributeError(name)
        return self[name]


class _InstanceMethods(_Methods):
    """Unlike a direct call, these convert values and put faults into Killa's words."""

    __slots__ = ()

    def __getitem__(self, name: str) -> Value:
        method = getattr(self.__table__, name)
        if type(method) is MethodType and type(method.__func__) is FunctionType:
            return MethodType(host_function(method.__func__), method.__self__)
        return host_function(method) if type(method) is FunctionType else method
