"""Finds where CPython counts the frames that a thread has left. `recursion` says why."""

from __future__ import annotations

import ctypes

# The count lies well within this many ints of the start of a thread's state.
_WORDS = 24

_thread_state = ctypes.PYFUNCTYPE(ctypes.c_void_p)(("PyThreadState_Get", ctypes.pythonapi))


class FramesLeft(ctypes.c_int):
    """A `Room` whose `value` is the count itself."""

    __slots__ = ("is_taken",)
    is_taken: bool


def frames_left() -> FramesLeft | None:
    """The calling thread's count: the first word that is one less in each deeper call."""
    address = _thread_state()
    words = (ctypes.c_int * _WORDS).from_address(address)

    def read(depth: int) -> list[int]:
        return read(depth - 1) if depth else words[:]

    for index, (outer, middle, inner) in enumerate(zip(read(0), read(1), read(3), strict=True)):
        if (outer - middle, outer - inner) == (1, 3):
            count = FramesLeft.from_address(address + index * ctypes.sizeof(ctypes.c_int))
            count.is_taken = False
            return count
    return None
