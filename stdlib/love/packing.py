"""The formats of Lua 5.3's `string.pack`, for `love.data`."""

from __future__ import annotations

import re
import struct
import sys
from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

from killa.runtime.kia.stack import fault
from killa.runtime.kia.strings import from_bytes, to_bytes
from killa.runtime.kia.values import MISSING, Value
from killa.stdlib.kia.arguments import bad_argument, check_number, check_string
from killa.stdlib.love.arguments import check_finite

Order = Literal["little", "big"]

# Each option's kind, and its size unless a number follows it. `I` is a whole number with no sign.
_OPTIONS = {
    "b": ("i", 1), "B": ("I", 1), "h": ("i", 2), "H": ("I", 2), "i": ("i", 4), "I": ("I", 4),
    "l": ("i", 8), "L": ("I", 8), "j": ("i", 8), "J": ("I", 8), "T": ("I", 8), "f": ("f", 4),
    "d": ("f", 8), "n": ("f", 8), "s": ("s", 8), "z": ("z", 0), "c": ("c", 0), "x": ("x", 1),
}  # fmt: skip
_ORDERS: dict[str, Order] = {"<": "little", ">": "big", "=": sys.byteorder}


class _Field(NamedTuple):
    kind: str
    size: int
    order: Order

    @property
    def float_format(self) -> str:
        return ("<" if self.order == "little" else ">") + ("f" if self.size == 4 else "d")


def _fields(text: str) -> Iterator[_Field]:
    order = _ORDERS["="]
    for option in re.findall(r"[iIsc][0-9]{0,8}|[^ ]", text):
        if option in _ORDERS:
            order = _ORDERS[option]
        elif option[0] in _OPTIONS:
            kind, size = _OPTIONS[option[0]]
            yield _Field(kind, int(option[1:] or size), order)
        else:
            raise fault(f"the format option '{option}' is not supported")


def packed_size(text: str) -> int:
    fields = list(_fields(text))
    if any(field.kind in "sz" for field in fields):
        raise bad_argument(1, "getPackedSize", "the format has no fixed length")
    return sum(field.size for field in fields)


def pack(text: str, values: Sequence[Value]) -> bytes:
    packed, given, position = bytearray(), iter(values), 2
    for field in _fields(text):
        position += field.kind != "x"
        try:
            packed += b"\0" if field.kind == "x" else _bytes(field, next(given, MISSING), position)
        except OverflowError:
            raise bad_argument(position, "pack", "the value does not fit") from None
    return bytes(packed)


def _bytes(field: _Field, value: Value, position: int) -> bytes:
    kind, size, order = field
    if kind == "f":
        return struct.pack(field.float_format, check_number(value, position, "pack"))
    if kind in "iI":
        return int(check_finite(value, position, "pack")).to_bytes(size, order, signed=kind == "i")
    data = to_bytes(check_string(value, position, "pack"))
    if kind == "s":
        return len(data).to_bytes(size, order) + data
    if kind == "c" and len(data) > size:
        raise OverflowError
    return data.ljust(size, b"\0") if kind == "c" else data + b"\0"


def unpack(text: str, data: bytes, start: int) -> tuple[list[Value], int]:
    """The values, and where they end."""
    values: list[Value] = []

    def take(size: int) -> bytes:
        nonlocal start
        if not 0 <= start <= start + size <= len(data):
            raise bad_argument(2, "unpack", "the data is too short")
        start += size
        return data[start - size : start]

    for field in _fields(text):
        kind, size, order = field
        piece = take(data.find(0, start) - start + 1 or -1 if kind == "z" else size)
        if kind == "f":
            values += struct.unpack(field.float_format, piece)
        elif kind in "iI":
            number = int.from_bytes(piece, order, signed=kind == "i")
            values.append(number if abs(number) < 2**53 else float(number))
        elif kind == "s":
            values.append(from_bytes(take(int.from_bytes(piece, order))))
        elif kind != "x":
            values.append(from_bytes(piece[:-1] if kind == "z" else piece))
    return values, start
