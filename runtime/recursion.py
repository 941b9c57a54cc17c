"""Room for the deep recursion that scripts are allowed, and that their host has not asked for.

A program that is a script owns its process, and raises Python's recursion limit. A guest must not:
the limit holds for every thread, and on 3.11 it is all that keeps a host's runaway `__getattr__`
from overflowing the C stack. So while a host calls a script, we add to CPython's count of the
frames that this one thread has left. Nothing public reaches that count, so it is found by
watching which word of the thread's state a call changes.
"""

from __future__ import annotations

import os
import sys
from _thread import _local

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any, TypeVar

    T = TypeVar("T")

MAX_CALL_DEPTH = 200_000

# Linux always keeps the first free below the main thread's stack, and mostly the second.
_STACK_SIZES = (120 * 2**20, 512 * 2**20)


class Room:
    """Adding to `value` lets a thread call that much deeper. `is_taken` says that a call has.

    This plain kind moves the limit of the whole process, for a Python with no count to be found.
    """

    def __init__(self, is_taken: bool = False) -> None:
        self.is_taken = is_taken

    @property
    def value(self) -> int:
        return sys.getrecursionlimit()

    @value.setter
    def value(self, limit: int) -> None:
        sys.setrecursionlimit(limit)


# It counts as taken, which sends a thread's first call down the slow way that finds its own.
_UNKNOWN = Room(is_taken=True)


class _Thread(_local):
    room = _UNKNOWN


THREAD = _Thread()


def own_process(depth: int = MAX_CALL_DEPTH) -> None:
    """For a program that is a script, with no host to protect."""
    sys.setrecursionlimit(max(depth, sys.getrecursionlimit()))
    if THREAD.room is _UNKNOWN:
        _grow_stack()
        THREAD.room = Room(is_taken=True)


def thread_room() -> Room:
    if THREAD.room is _UNKNOWN:
        _grow_stack()
        THREAD.room = new_room()
    return THREAD.room


def counted_room() -> Room | None:
    """The thread's room, if its `value` is CPython's own count, which C can change in place."""
    return None if type(room := thread_room()) is Room else room


def with_room(function: Callable[..., T], *arguments: Any) -> T:
    """Calls `function`, which may recurse as deep as a script."""
    room = thread_room()
    if room.is_taken:
        return function(*arguments)
    room.is_taken = True
    room.value += MAX_CALL_DEPTH
    try:
        return function(*arguments)
    finally:
        room.value -= MAX_CALL_DEPTH
        room.is_taken = False


def give_greenlet_room() -> None:
    """For the start of a greenlet that runs a script. Each has its own count, and keeps it."""
    room = thread_room()
    if not room.is_taken and type(room) is not Room:
        room.value += MAX_CALL_DEPTH


def give_room_to_import(spec: Any) -> None:
    """For a transpiled module that Python's own loader runs, with no call of ours around it.

    The only sign that such an import has ended is that importlib clears a flag on its spec.
    """
    if not getattr(spec, "_initializing", False) or (room := thread_room()).is_taken:
        return
    kind: Any = type(spec)

    def notice_end(spec: Any, name: str, value: Any) -> None:
        kind.__setattr__(spec, name, value)
        if name == "_initializing":
            spec.__class__ = kind
            room.value -= MAX_CALL_DEPTH
            room.is_taken = False

    spec.__class__ = type(kind.__name__, (kind,), {"__setattr__": notice_end})
    room.is_taken = True
    room.value += MAX_CALL_DEPTH


def new_room() -> Room:
    """One for the calling thread, and for no other."""
    try:
        from killa.runtime.frame_count import frames_left
    except ImportError:  # A Python that was built without ctypes.
        return Room()
    found: Any = frames_left()
    return Room() if found is None else found


def _grow_stack() -> None:
    """On 3.11, lets recursion through C that uses all its room still end in RecursionError.

    Linux looks at the stack's limit only when the stack grows. So one read far down, under a
    higher limit, reserves the space for good. It takes no memory, and no child inherits it.
    """
    if sys.version_info >= (3, 12) or sys.platform != "linux":
        return
    import resource

    soft, hard = resource.getrlimit(resource.RLIMIT_STACK)
    wanted = 2 * max(_STACK_SIZES)
    is_capped = 0 < hard < wanted or resource.getrlimit(resource.RLIMIT_AS)[0] > 0
    if is_capped or not 0 < soft < wanted:
        return
    try:
        resource.setrlimit(resource.RLIMIT_STACK, (wanted, hard))
        with open("/proc/self/stat", "rb") as status, open("/proc/self/mem", "rb", 0) as memory:
            start = int(status.read().rpartition(b")")[2].split()[25])
            for size in _STACK_SIZES:
                os.pread(memory.fileno(), 1, start - size)
    except (OSError, ValueError):
        pass  # The stack stays as it was.
    finally:
        resource.setrlimit(resource.RLIMIT_STACK, (soft, hard))
