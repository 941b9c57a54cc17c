"""Buffers: arrays of doubles or of bytes, with a fixed length, that machine code can use.

Each is a subclass of Python's own kind, so pygame and NumPy take it without a copy.
"""

from __future__ import annotations

from array import array
from math import floor, isfinite

from killa.runtime.kia.numbers import number_text, tidy, to_float
from killa.runtime.kia.stack import fault
from killa.runtime.kia.values import Value, type_name

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import NoReturn

    _Doubles = array[float]
else:
    _Doubles = array


def bad_index(index: float, length: int) -> str:
    """The message for an index that a buffer of this length does not have."""
    if isfinite(index) and index % 1:
        return f"buffer index {number_text(index)} is not a whole number"
    return f"index {number_text(index)} is outside a buffer of length {length}"


def low_byte(value: float) -> int:
    return floor(value) & 255 if type(value) is int or isfinite(value) else 0


def _position(buffer: Numbers | Bytes, index: Value) -> int:
    if type_name(index) != "number":
        raise fault(f"attempt to index a buffer with a {type_name(index)} value")
    if 0 <= index < len(buffer) and not index % 1:
        return int(index)
    raise fault(bad_index(index, len(buffer)))


def _item(value: Value) -> float:
    if type_name(value) != "number":
        raise fault(f"attempt to store a {type_name(value)} value in a buffer")
    return to_float(value)


def _refuse_resizing(*_: Value) -> NoReturn:
    raise fault("a buffer has a fixed length")


class _Buffer:
    """Like a table, a buffer is always true and equals only itself."""

    __slots__ = ()

    __hash__ = object.__hash__

    def __eq__(self, other: object) -> bool:
        return self is other

    def __ne__(self, other: object) -> bool:
        return self is not other

    def __bool__(self) -> bool:
        return True

    def __str__(self) -> str:
        return f"{type(self).__name__.lower()}: 0x{id(self):08x}"


for _name in (
    *("append", "clear", "extend", "insert", "pop", "remove", "resize", "__delitem__"),
    *("frombytes", "fromfile", "fromlist", "__add__", "__iadd__", "__mul__", "__imul__"),
):
    setattr(_Buffer, _name, _refuse_resizing)


class Numbers(_Buffer, _Doubles):  # type: ignore[misc]
    __slots__ = ()

    def __getitem__(self, index: Value) -> Value:
        if type(index) is not int or not 0 <= index < len(self):
            if type(index) is slice:
                return array.__getitem__(self, index)
            index = _position(self, index)
        value = array.__getitem__(self, index)
        return value and tidy(value)

    def __setitem__(self, index: Value, value: Value) -> None:
        if type(index) is not int or not 0 <= index < len(self):
            index = _position(self, index)
        array.__setitem__(self, index, value if type(value) is float else _item(value))

    def __copy__(self) -> Numbers:
        return Numbers("d", self.tobytes())

    def __deepcopy__(self, memo: Value) -> Numbers:
        return self.__copy__()


class Bytes(_Buffer, bytearray):  # type: ignore[misc]
    __slots__ = ()

    def __getitem__(self, index: Value) -> Value:
        if (type(index) is not int or not 0 <= index < len(self)) and type(index) is not slice:
            index = _position(self, index)
        return bytearray.__getitem__(self, index)

    def __setitem__(self, index: Value, value: Value) -> None:
        if type(index) is not int or not 0 <= index < len(self):
            index = _position(self, index)
        byte = value & 255 if type(value) is int else low_byte(_item(value))
        bytearray.__setitem__(self, index, byte)
