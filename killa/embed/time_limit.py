"""Stops a script that runs for too long.

Generated code has no checks of its own. One watchdog thread sleeps until the nearest deadline, and
then has the interpreter raise LimitError in the late thread, much as Ctrl-C does.
"""

from __future__ import annotations

import ctypes
import os
import sys
from _thread import get_ident, start_new_thread
from collections.abc import Callable
from itertools import compress
from math import inf
from operator import call, is_
from queue import Empty, SimpleQueue
from time import monotonic
from types import FrameType, TracebackType
from typing import Any

from killa.runtime.errors import LimitError
from killa.runtime.kia.stack import is_library
from killa.runtime.positions import is_script, position

# In seconds: how soon to look again at a late thread that could not be stopped where it stood.
_RETRY = 0.00005
# How long a call into the library gets to finish.
_LIBRARY_GRACE = 0.002
# How long a call into the host or the runtime gets to finish, and a raised error to unwind.
_GRACE = 0.05
# On a busy machine a grace may pass while the thread has hardly run.
_FEWEST_LOOKS = 12
_LONGEST_SLEEP = 3600.0

# Work that always ends, and that would leave the whole process damaged if it were cut short.
_UNBROKEN = {
    ("importlib._bootstrap", "_find_and_load"),
    ("killa.runtime.kia.collector", "_loosen_tables"),
    ("killa.runtime.kia.collector", "_restore_tables"),
    ("killa.runtime.kia.abandoned", "_on_collection"),
    ("killa.runtime.kia.abandoned", "_advance"),
    ("killa.runtime.kia.coroutines", "__del__"),
    ("killa.runtime.kia.coroutines", "abandon"),
}

_raise_in_thread = ctypes.PYFUNCTYPE(ctypes.c_int, ctypes.c_ulong, ctypes.py_object)(
    ("PyThreadState_SetAsyncExc", ctypes.pythonapi)
)


class Limit:
    """A `with` block whose scripts may run until `seconds` after it starts."""

    def __init__(self, seconds: float) -> None:
        if isinstance(seconds, bool) or not isinstance(seconds, (int, float)):
            raise TypeError(f"seconds must be a number, not {seconds!r}")
        if not seconds >= 0:
            raise ValueError(f"seconds must be 0 or more, not {seconds!r}")
        self._seconds = seconds
        self._host: FrameType | None = None
        self._usual_hook: Callable[[Any], object] | None = None

    def __enter__(self) -> None:
        if self._host is not None:
            raise RuntimeError("this limit is in use; call limit() again for another block")
        self._host = sys._getframe(1)
        self._thread = get_ident()
        self._has_fired, self._looks = False, 0
        self.due = self._deadline = monotonic() + self._seconds
        _watchdog.watch(self)

    def __exit__(
        self, kind: object, error: BaseException | None, traceback: TracebackType | None
    ) -> None:
        _watchdog.limits.discard(self)
        self._host = None
        if self._has_fired:
            self._restore_hook()
        if self._has_fired and isinstance(error, LimitError) and not error.args:
            error.args = (f"{_place(traceback)}time limit of {self._seconds:g} s exceeded",)

    def enforce(self) -> None:
        """Runs in the watchdog's thread, each time that `due` has passed."""
        now = monotonic()
        self.due = now + _LIBRARY_GRACE
        frame = sys._current_frames().get(self._thread)
        if frame is None or not self._runs_script(frame):
            return
        self._looks += 1
        if now < self._deadline + _GRACE or self._looks < _FEWEST_LOOKS:
            self.due = now + _RETRY
        grace = _LIBRARY_GRACE if is_library(frame) else _GRACE
        has_waited = now >= self._deadline + grace and self._looks >= _FEWEST_LOOKS
        may_stop = is_script(frame) or has_waited
        if may_stop and self in _watchdog.limits:
            if not self._has_fired:
                self._has_fired = True
                self._usual_hook, sys.unraisablehook = sys.unraisablehook, self._on_unraisable
            usual_due = self.due
            # A host function may swallow the error, so it comes again until the block ends.
            self.due = now + _GRACE
            if not _interrupt(self._thread, frame):
                self.due = usual_due
            if self not in _watchdog.limits:  # The block has ended meanwhile.
                self._restore_hook()

    def _on_unraisable(self, report: Any) -> None:
        """From Python 3.13 the error comes a moment late, and may land in a finalizer."""
        if report.exc_type is LimitError:
            self.due = monotonic()
            _watchdog.ring()
        elif self._usual_hook is not None:
            self._usual_hook(report)

    def _restore_hook(self) -> None:
        if self._usual_hook is not None and sys.unraisablehook == self._on_unraisable:
            sys.unraisablehook = self._usual_hook

    def _runs_script(self, frame: FrameType | None) -> bool:
        """Whether the block is inside a script. Its own Python code is never interrupted."""
        while frame is not None and frame is not self._host:
            if is_script(frame):
                return True
            module = frame.f_globals.get("__name__")
            if module == __name__ or (module, frame.f_code.co_name) in _UNBROKEN:
                return False
            frame = frame.f_back
        return False


def _interrupt(thread: int, frame: FrameType) -> bool:
    """Raises LimitError in `thread` if it still stands in `frame`.

    The iterators chain C functions only, so the thread cannot move on, and perhaps leave the
    block, between the test and the raise.
    """
    frames = map(dict.get, map(call, [sys._current_frames]), [thread])
    threads = compress([thread], map(is_, frames, [frame]))
    return any(map(_raise_in_thread, threads, [LimitError]))


def _place(entry: TracebackType | None) -> str:
    place = ""
    while entry is not None:
        if is_script(entry.tb_frame):
            place = "{}:{}: ".format(*position(entry.tb_frame, entry.tb_lasti))
        entry = entry.tb_next
    return place


class _Watchdog:
    def __init__(self) -> None:
        self.limits: set[Limit] = set()
        self._usual_interval: float | None = None
        self.reset()

    def reset(self) -> None:
        self._is_started = False
        self._wakes_at = inf
        self._hurry(False)
        self._bell: SimpleQueue[None] = SimpleQueue()

    def watch(self, limit: Limit) -> None:
        if not self._is_started:
            self._is_started = True
            start_new_thread(self._run, ())
        self.limits.add(limit)
        # With a limit in every frame, the thread usually wakes in time without being told.
        if limit.due < self._wakes_at:
            self._wakes_at = limit.due
            self.ring()

    def ring(self) -> None:
        self._bell.put(None)

    def _run(self) -> None:
        while True:
            self._wakes_at = inf
            self._wakes_at = wakes_at = self._enforce_limits()
            self._hurry(wakes_at - monotonic() <= _RETRY)
            try:
                self._bell.get(timeout=min(max(wakes_at - monotonic(), 0), _LONGEST_SLEEP))
            except Empty:
                continue

    def _hurry(self, is_urgent: bool) -> None:
        """Each look at a busy thread first waits for Python's switch interval, usually 5 ms."""
        if is_urgent and self._usual_interval is None:
            self._usual_interval = sys.getswitchinterval()
            sys.setswitchinterval(_RETRY)
        elif not is_urgent and self._usual_interval is not None:
            sys.setswitchinterval(self._usual_interval)
            self._usual_interval = None

    def _enforce_limits(self) -> float:
        """Gives the time at which to look again."""
        limits = self.limits.copy()
        for limit in limits:
            if limit.due <= monotonic():
                limit.enforce()
        return min((limit.due for limit in limits), default=inf)


_watchdog = _Watchdog()
if hasattr(os, "register_at_fork"):  # A forked child has none of its parent's threads.
    os.register_at_fork(after_in_child=_watchdog.reset)
