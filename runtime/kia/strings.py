"""Killa's byte strings, held as the str that UTF-8 with `surrogateescape` gives.

Every string that a script can get passes through `canonical` or `from_bytes`. They make equal
bytes into equal strs, and mark the two rare kinds that Python's operators would get wrong.
"""

from __future__ import annotations

from killa.runtime.core import original
from killa.runtime.kia.numbers import SPACES, parse_number
from killa.runtime.kia.values import Value, core

NUMERAL_STARTS = frozenset("0123456789+-." + SPACES)


class Marked(str):
    """A string that the runtime has marked. A host that saves it gets a plain one back."""

    __slots__ = ()

    def __reduce_ex__(self, _protocol: object) -> Value:
        return str, (str.__str__(self),)

    def __copy__(self) -> str:
        return self

    def __deepcopy__(self, _memo: object) -> str:
        return self


class Numeral(Marked):
    """A string that reads as a number, and acts as one wherever Python would refuse a str."""

    __slots__ = ()

    def __add__(self, other: Value) -> Value:
        if isinstance(other, str):
            return str.__add__(self, other)
        return +self + other if _is_number(other) else NotImplemented

    def __radd__(self, other: Value) -> Value:
        return other + +self if _is_number(other) else NotImplemented

    def __sub__(self, other: Value) -> Value:
        return +self - other if _is_number(other) or isinstance(other, Numeral) else NotImplemented

    def __rsub__(self, other: Value) -> Value:
        return other - +self if _is_number(other) else NotImplemented

    def __mul__(self, other: Value) -> Value:
        if isinstance(other, int):
            return str.__mul__(self, other)
        return +self * other if isinstance(other, float) else NotImplemented

    __rmul__ = __mul__

    def __truediv__(self, other: Value) -> Value:
        return +self / other if _is_number(other) else NotImplemented

    def __pos__(self) -> Value:
        return parse_number(self)

    def __neg__(self) -> Value:
        return -(+self)


def _is_number(value: Value) -> bool:
    return isinstance(value, (int, float)) and not isinstance(value, bool)


class Raw(Marked):
    """A string that is not valid UTF-8. Its code points do not sort as its bytes do."""

    __slots__ = ()

    def __lt__(self, other: Value) -> Value:
        return to_bytes(self) < to_bytes(other) if isinstance(other, str) else NotImplemented

    def __le__(self, other: Value) -> Value:
        return to_bytes(self) <= to_bytes(other) if isinstance(other, str) else NotImplemented

    def __gt__(self, other: Value) -> Value:
        return to_bytes(self) > to_bytes(other) if isinstance(other, str) else NotImplemented

    def __ge__(self, other: Value) -> Value:
        return to_bytes(self) >= to_bytes(other) if isinstance(other, str) else NotImplemented


@core.twin
def canonical(text: str) -> str:
    """The script's form of a str that was joined, cut or read."""
    if text.isascii():
        if text[:1] in NUMERAL_STARTS and parse_number(text) is not None:
            return Numeral(text)
        return text
    try:
        text.encode()
    except UnicodeEncodeError:
        return from_bytes(text.encode("utf-8", "surrogateescape"))
    return text


core.share(Numeral=Numeral, canonical=original(canonical))


def from_bytes(data: bytes | bytearray) -> str:
    try:
        text = data.decode()
    except UnicodeDecodeError:
        return Raw(data.decode("utf-8", "surrogateescape"))
    return canonical(text) if text[:1] in NUMERAL_STARTS else text


# A loop that cuts a long string would encode it again for each cut.
_LONG = 256
_CACHED_ENCODINGS = 8
_encodings: dict[int, tuple[str, bytes]] = {}


def to_bytes(text: str) -> bytes:
    if len(text) < _LONG:
        return text.encode("utf-8", "surrogateescape")
    entry = _encodings.get(id(text))
    if entry is None:
        if len(_encodings) >= _CACHED_ENCODINGS:
            _encodings.clear()
        # The entry keeps the string alive, so its id cannot pass to another.
        entry = _encodings[id(text)] = (text, text.encode("utf-8", "surrogateescape"))
    return entry[1]


def byte_length(text: str) -> int:
    return len(text) if text.isascii() else len(to_bytes(text))
