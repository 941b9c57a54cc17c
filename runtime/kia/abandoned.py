"""Closes waiting coroutines that nothing can resume, such as one that only its own enemy holds.

Python's collector cannot see into a greenlet's frames, so it never frees a cycle through them.
`reachability` finds those, and this module decides when it looks.

A sweep starts when the number of unfinished coroutines has grown, and goes on in short slices as
more of them start and as Python collects. A call of `gc.collect()` makes a whole one.
"""

from __future__ import annotations

import gc
import sys
from _thread import _local
from time import perf_counter

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Generator, Iterator

    from killa.runtime.kia.coroutines import Routine

# As `Routine.waits`, which the next yield makes True again: it has not run since we last looked.
IDLE = 2

# How many more unfinished coroutines make a sweep due, at least.
_GROWTH = 64
# In seconds. Slices get longer while coroutines start faster than the sweep goes.
_SHORTEST_SLICE, _LONGEST_SLICE = 0.0002, 0.003


class Sweeper:
    """A thread has its own, as only it can unwind its greenlets."""

    def __init__(self) -> None:
        self.unfinished: dict[Routine, None] = {}
        # The size of `unfinished` from which each start calls `work`.
        self.due = _GROWTH
        self._sweep: Iterator[None] | None = None
        self._slices = 0
        self._is_working = False

    def work(self) -> None:
        """Goes on with the sweep for a moment, or begins one."""
        if self._sweep is None:
            self._sweep, self._slices = self._steps(only_idle=True), 0
        self._slices += 1
        self._advance(min(_SHORTEST_SLICE * (1 + self._slices / 32), _LONGEST_SLICE))

    def sweep_all(self) -> None:
        if not self._is_working:
            self._sweep = self._steps(only_idle=False)
            self._advance(float("inf"))

    def on_collection(self, generation: int) -> None:
        count, threshold = gc.get_count(), gc.get_threshold()
        was_due = gc.isenabled() and count[0] > threshold[0] // 2 and count[2] > threshold[2]
        if generation == 2 and not was_due:
            self.sweep_all()
        elif generation == 2 or self._sweep is not None:
            self.work()

    def _advance(self, seconds: float) -> None:
        if self._is_working or self._sweep is None:
            return
        self._is_working, end = True, perf_counter() + seconds
        try:
            for _ in self._sweep:
                if perf_counter() > end:
                    return
            self._sweep = None
        finally:
            self._is_working = False

    def _steps(self, only_idle: bool) -> Iterator[None]:
        self.due = 0
        roots, busy = [], 0
        for number, routine in enumerate(list(self.unfinished), 1):
            if routine.waits == IDLE or (routine.waits and not only_idle):
                roots.append(routine)
            else:
                busy += 1
            routine.waits = routine.waits and IDLE
            if number % 256 == 0:
                yield
        alive = (yield from _close_unreachable(roots)) if roots else 0
        # Work that freed nothing puts the next sweep off, so each start pays a fixed share.
        idle = sum(not routine.is_dead for routine in roots)
        self.due = busy + idle + _GROWTH + busy // 4 + idle // 2 + alive // 32


class _Thread(_local):
    sweeper: Sweeper | None = None


THREAD = _Thread()


def new_sweeper() -> Sweeper:
    if _on_collection not in gc.callbacks:
        gc.callbacks.append(_on_collection)
    THREAD.sweeper = Sweeper()
    return THREAD.sweeper


def _on_collection(phase: str, details: dict[str, int], thread: _Thread = THREAD) -> None:
    sweeper = thread.sweeper
    if phase == "start" and sweeper and sweeper.unfinished and not sys.is_finalizing():
        sweeper.on_collection(details["generation"])


def _close_unreachable(roots: list[Routine]) -> Generator[None, None, int]:
    """Gives the number of objects that it looked at and found alive."""
    try:
        from killa.runtime.kia.reachability import IS_READABLE, close_unreachable
    except ImportError:  # A Python that was built without ctypes.
        return 0
    return (yield from close_unreachable(roots)) if IS_READABLE else 0
