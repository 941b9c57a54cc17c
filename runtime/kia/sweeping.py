"""Clears weak tables and runs finalizers unasked, in small steps at places that the script chose.

A step needs no collection: a reference count shows that only a weak table holds a value. What is
kept by a cycle, or by several weak entries, waits for a full collection. That pauses the program,
so it comes unasked only when a weak table has doubled, or when one loop seems to wait for it.
"""

from __future__ import annotations

import sys
from _weakref import ref
from itertools import compress

from killa.runtime.kia.finalizers import caller_collects, finalizers
from killa.runtime.kia.metamethods import metamethod
from killa.runtime.kia.table import BaseTable, raw_set
from killa.runtime.kia.traversal import script_key
from killa.runtime.kia.values import Value, type_name

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Collection, Iterable

# Rounds of loops, and stores to weak tables, between two steps.
_INTERVAL = 1000
# A step stops once it has looked at this many entries. A table counts for some as well.
_WORK_IN_A_STEP = 5000
_WORK_OF_A_TABLE = 50

# What earns a full collection: a weak table this large, or a loop this long.
_LARGE = 10_000
_LONG_WAIT = 2**15 - 1
# Unasked full collections take at most one part in this many of the processor's time.
_THRIFT = 10

# A container's reference, and the one that `getrefcount` is given.
_SOLE_COUNT = next(map(sys.getrefcount, [object()]))


class _Sweeper:
    def __init__(self) -> None:
        self.credit = _INTERVAL
        # By id, in the order of their turns: each weak table, and the size that it may grow to.
        self.tables: dict[int, tuple[ref[BaseTable], int]] = {}
        self._next_collection = 0.0

    def add(self, table: BaseTable, limit: int = _LARGE) -> None:
        tables, key = self.tables, id(table)
        tables[key] = ref(table, lambda _: tables.pop(key, None)), limit

    def step(self) -> None:
        work = idle = 0
        # Clearing one entry may free the key of another, so this goes round until none does.
        while work < _WORK_IN_A_STEP and idle < len(self.tables):
            size, cleared = self._sweep_next()
            work += size + _WORK_OF_A_TABLE
            idle = 0 if cleared else idle + 1
        self.credit = max(_INTERVAL, work // 4)

    def _sweep_next(self) -> tuple[int, bool]:
        reference, limit = self.tables.pop(next(iter(self.tables), 0), (type(None), 0))
        table = reference()
        mode = metamethod(table, "__mode")
        if table is None or not isinstance(mode, str):
            return 0, False
        cleared = _sweep(table, "k" in mode, "v" in mode)
        if _size(table) > limit and self.collect():
            limit = max(_LARGE, 2 * _size(table))
        self.add(table, limit)
        return _size(table), cleared

    def collect(self) -> bool:
        """A full collection, unless the host has turned Python's off or the last was just now."""
        import gc
        from time import process_time

        from killa.runtime.kia.collector import collect_garbage

        started = process_time()
        if started < self._next_collection or not gc.isenabled():
            return False
        collect_garbage()
        self._next_collection = started + (process_time() - started) * _THRIFT
        return True


sweeper = _Sweeper()


def collect_step(rounds: int = 0) -> int:
    """Generated code calls it where it makes garbage. A `while` loop counts its rounds with it."""
    sweeper.credit -= 1
    is_waiting = rounds >= _LONG_WAIT and not rounds & (rounds + 1)
    if sweeper.credit < 0 or is_waiting:
        sweeper.credit = _INTERVAL
        if caller_collects():
            sweeper.step()
            if is_waiting and (sweeper.tables or finalizers.is_used):
                sweeper.collect()
            finalizers.run_queued()
    return rounds + 1


def count_store() -> None:
    """A host may be the one that stores, so this runs no finalizer."""
    sweeper.credit -= 1
    if sweeper.credit < 0:
        sweeper.credit = _INTERVAL
        if caller_collects():
            sweeper.step()


def _size(table: BaseTable) -> int:
    return len(table.__items__) + len(table.__dict__) + len(table.__others__ or ())


def _sweep(table: BaseTable, weak_keys: bool, weak_values: bool) -> bool:
    """Removes the entries whose weak part nothing else holds, and tells whether there were any."""
    items, fields, others = table.__items__, table.__dict__, table.__others__ or {}
    dead: list[Value] = []
    if weak_keys:
        for key in filter(_is_collectable, _where_unshared(others, others)):
            # A table stays a key until it is finalized, so that its finalizer can look it up.
            if isinstance(key, BaseTable) and key.__extras__.finalizer_rank:
                finalizers.queue.append(key)
            else:
                dead.append(key)
    if weak_values:
        dead += (
            at for at in _where_unshared(range(len(items)), items) if _is_collectable(items[at])
        )
        for part in (fields, others):
            dead += (
                key for key in _where_unshared(part, part.values()) if _is_collectable(part[key])
            )
    for key in dead:
        raw_set(table, script_key(key), None)
    return bool(dead)


def _where_unshared(keys: Iterable[Value], values: Collection[Value]) -> list[Value]:
    """The keys beside the values that only their container holds."""
    counts = list(map(sys.getrefcount, values))
    return list(compress(keys, map(_SOLE_COUNT.__eq__, counts))) if _SOLE_COUNT in counts else []


def _is_collectable(value: Value) -> bool:
    """Strings, numbers and booleans stay, as do host objects that Python cannot hold weakly."""
    return type_name(value) not in ("string", "number") and bool(type(value).__weakrefoffset__)
