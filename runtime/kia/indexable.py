"""Strings on which Python's `.` and `[]` mean what Killa's do.

`str` has no field `kind`, and has a `title` that Killa's strings lack. So before generated code
reads from a value that may be a string, it passes the value through `indexable`. A string comes
back as an equal one of a subclass, so a variable can keep it for all its reads.
"""

from __future__ import annotations

import sys
from opcode import opmap

from killa.runtime.kia.strings import Marked, Numeral, Raw
from killa.runtime.kia.values import Value, core

TYPE_CHECKING = False
if TYPE_CHECKING:
    from types import FrameType

# From Python 3.14 a subscript is a BINARY_OP.
_READ_NAMES = ("LOAD_ATTR", "LOAD_METHOD", "BINARY_SUBSCR", "BINARY_OP")
_READS = frozenset(opmap[name] for name in _READ_NAMES if name in opmap)
_CACHE = opmap["CACHE"]


def _is_script_reading(frame: FrameType) -> bool:
    """The library, the host and any C function that a script calls must find a plain `str`."""
    if "__killa__" not in frame.f_globals:
        return False
    code, offset = frame.f_code.co_code, frame.f_lasti
    while code[offset] == _CACHE:  # Where an instruction that has been made quicker waits.
        offset -= 2
    return code[offset] in _READS


def _read(text: str, key: Value, frame: FrameType) -> Value:
    from killa.runtime.kia.access import shared_fields

    return shared_fields(text, frame.f_globals["__killa__"].environment)[key]


class IndexableString(Marked):
    __slots__ = ()
    __killa_type__ = "string"

    def __getattribute__(self, name: str) -> Value:
        frame = sys._getframe(1)
        if _is_script_reading(frame) and name != "__class__":
            return _read(self, name, frame)
        return str.__getattribute__(self, name)

    def __getitem__(self, key: Value) -> Value:
        if type(key) is not slice and _is_script_reading(frame := sys._getframe(1)):
            return _read(self, key, frame)
        return str.__getitem__(self, key)

    # Python lets a Raw on the right decide the order only if the left is a plain `str`.
    __lt__, __le__, __gt__, __ge__ = Raw.__lt__, Raw.__le__, Raw.__gt__, Raw.__ge__


class IndexableNumeral(IndexableString, Numeral):
    __slots__ = ()


class IndexableRaw(IndexableString, Raw):
    __slots__ = ()


_SUBCLASSES = {str: IndexableString, Numeral: IndexableNumeral, Raw: IndexableRaw}

# Every subclass of `str` that is ours and not a host's.
MARKED_STRINGS = frozenset((Numeral, Raw, *_SUBCLASSES.values()))

# A loop that tests one long string again and again must not copy it each time.
_LONG = 256
_last_long = "", ""


@core.twin
def indexable(value: Value) -> Value:
    if type(value) not in _SUBCLASSES:
        return value
    if len(value) < _LONG:
        return _SUBCLASSES[type(value)](value)
    global _last_long
    last = _last_long
    if last[0] is not value:
        last = _last_long = value, _SUBCLASSES[type(value)](value)
    return last[1]
