"""`__gc`. Python may free a table at any moment, so its finalizer waits for a safe one."""

from __future__ import annotations

import sys
from itertools import count

from killa.runtime.errors import KillaError
from killa.runtime.kia.calls import invoke
from killa.runtime.kia.faults import error_value
from killa.runtime.kia.metamethods import metamethod
from killa.runtime.kia.table import BaseTable, extras_of
from killa.runtime.kia.values import Value, type_name

# When this many tables wait, marking one more finalizes them.
_LONG_QUEUE = 100


class Finalizers:
    def __init__(self) -> None:
        # The marked tables that nothing else holds.
        self.queue: list[BaseTable] = []
        self.is_used = False
        self.is_automatic = True
        # How many at the head of the queue a failing finalizer kept from their turn.
        self._left_over = 0
        self._is_running = False
        self._marks = count(1)

    def mark(self, table: BaseTable) -> None:
        extras = extras_of(table)
        extras.finalizer_rank = extras.finalizer_rank or next(self._marks)
        if not self.is_used:
            import atexit

            self.is_used = True
            atexit.register(self.run_all)
        if self.is_automatic and len(self.queue) >= _LONG_QUEUE and caller_collects():
            self.run_queued()

    def run_queued(self) -> None:
        """The last marked goes first. After an error, the rest go first in the next run."""
        if self._is_running:
            return
        self._is_running = True
        left, new = self.queue[: self._left_over], self.queue[self._left_over :]
        batch, self.queue = sorted(new, key=_rank) + left, []
        del left, new
        try:
            while batch:
                _finalize(batch.pop())
        finally:
            self.queue, self._left_over = batch + self.queue, len(batch)
            self._is_running = False

    def run_all(self) -> None:
        """For the end of the program, when every table goes and errors are ignored."""
        import gc

        self.is_automatic = False
        tables = [item for item in gc.get_objects() if issubclass(type(item), BaseTable)]
        for table in sorted(filter(_rank, tables), key=_rank, reverse=True):
            try:
                _finalize(table)
            except KillaError:
                continue


finalizers = Finalizers()


def caller_collects() -> bool:
    """False if the running script's environment has stopped its collector."""
    frame: Value = sys._getframe()
    while frame is not None and "__killa__" not in frame.f_globals:
        frame = frame.f_back
    return frame is None or bool(frame.f_globals["__killa__"].environment.collects)


def _rank(table: BaseTable) -> int:
    # A table that another thread is still making has no extras yet.
    return table.__extras__.finalizer_rank if hasattr(table, "__extras__") else 0


def _finalize(table: BaseTable) -> None:
    if not _rank(table):
        return
    table.__extras__.finalizer_rank = 0
    handler = metamethod(table, "__gc")
    if type_name(handler) != "function":
        return
    try:
        invoke(handler, table)
    except Exception as failure:
        value = error_value(failure)
        message = value if isinstance(value, str) else "no message"
        raise KillaError(f"error in __gc metamethod ({message})") from None
