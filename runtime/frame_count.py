"""Finds where CPython counts the frames that a thread has left. `recursion` says why."""

from __future__ import annotations

import sys
from types import SimpleNamespace

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

# The part of `ctypes` that is in C. The rest would add a tenth to a host's first import.
_ctypes: Any = __import__("_ctypes")

# The count lies well within this many ints of the start of a thread's state.
_WORDS = 24


class _Address(_ctypes._SimpleCData):  # type: ignore[misc]
    _type_ = "P"


class _PythonFunction(_ctypes.CFuncPtr):  # type: ignore[misc]
    _flags_ = _ctypes.FUNCFLAG_CDECL | _ctypes.FUNCFLAG_PYTHONAPI
    _restype_ = _Address


class FramesLeft(_ctypes._SimpleCData):  # type: ignore[misc]
    """A `Room` whose `value` is the count itself."""

    __slots__ = ("is_taken",)
    _type_ = "i"
    is_taken: bool


_python = SimpleNamespace(_handle=getattr(sys, "dllhandle", None) or _ctypes.dlopen(None))
_thread_state = _PythonFunction(("PyThreadState_Get", _python))


def frames_left() -> FramesLeft | None:
    """The calling thread's count: the first word that is one less in each deeper call."""
    address, size = _thread_state(), _ctypes.sizeof(FramesLeft)
    words = [FramesLeft.from_address(address + index * size) for index in range(_WORDS)]

    def read(depth: int) -> list[int]:
        return read(depth - 1) if depth else [word.value for word in words]

    for word, outer, middle, inner in zip(words, read(0), read(1), read(3), strict=True):
        if (outer - middle, outer - inner) == (1, 3):
            count: FramesLeft = word
            count.is_taken = False
            return count
    return None
