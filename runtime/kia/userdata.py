"""The base of the library's own objects, such as files, which act only through a metatable."""

from __future__ import annotations

from killa.runtime.kia.metamethods import Operand
from killa.runtime.kia.table import BaseTable, assign, inherited, is_dunder
from killa.runtime.kia.values import Value


class Userdata(Operand):
    """Scripts see every plain attribute, so its Python side lives in `__payload__`."""

    __slots__ = ("__payload__", "__weakref__")
    __payload__: Value

    def __init__(self, payload: Value, metatable: BaseTable | None) -> None:
        self.__payload__ = payload
        self.__meta__ = metatable

    def __getattr__(self, name: str) -> Value:
        if is_dunder(name):
            raise AttributeError(name)
        return inherited(self, name)

    def __setattr__(self, name: str, value: Value) -> None:
        if is_dunder(name):
            object.__setattr__(self, name, value)
        else:
            assign(self, name, value)

    __getitem__ = inherited
    __setitem__ = assign
    __iter__ = None
