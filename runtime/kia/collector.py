"""A full collection, which clears even the weak entries that a sweep cannot tell are dropped.

Weak tables hold their entries as any table does, so no table pays for them. A collection swaps
those entries for weak references, lets Python free what it can, and puts the survivors back.
"""

from __future__ import annotations

import gc
from _weakref import ref
from types import FunctionType

from killa.runtime.kia.finalizers import finalizers
from killa.runtime.kia.metamethods import metamethod
from killa.runtime.kia.sweeping import sweeper
from killa.runtime.kia.table import NO_EXTRAS, BaseTable, IdentityKey, extras_of, stored_key
from killa.runtime.kia.values import Value

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

# Unwinding a dropped coroutine can leave new garbage for another pass.
_MAX_PASSES = 4

# During a collection a weak key holds its values in this field, so that a value which refers
# to its own key does not keep it alive.
_DEPENDENTS = "__dependents__"
_HOLDERS = (BaseTable, FunctionType)


def collect() -> None:
    collect_garbage()
    finalizers.run_queued()


def collect_garbage() -> None:
    if _loosen_tables():
        try:
            _Limbo()
            _free_garbage()
        finally:
            _restore_tables()
    else:
        _free_garbage()


class _Limbo:
    """Makes garbage of the tables that wait for their finalizers, until Python finds it.

    Python then cuts the weak references to all that only those tables hold, as Lua does.
    """

    def __init__(self) -> None:
        self.cycle = self
        # A copy, since the queue may be as old as `gc.freeze`, and so never be garbage.
        self.tables = finalizers.queue[:]
        finalizers.queue.clear()

    def __del__(self) -> None:
        finalizers.queue[:0] = self.tables


def _free_garbage() -> None:
    for _ in range(_MAX_PASSES):
        if not gc.collect():
            return


def _tables() -> Iterator[BaseTable]:
    """Every table, but for one that another thread is still making."""
    for item in gc.get_objects():
        if issubclass(type(item), BaseTable) and hasattr(item, "__start__"):
            yield item


def _loosen_tables() -> bool:
    found = []
    for table in _tables():
        mode = metamethod(table, "__mode")
        if isinstance(mode, str) or table.__extras__.cursor is not None:
            found.append((table, mode if isinstance(mode, str) else ""))
    for table, mode in found:
        extras_of(table).loosened = _Loosened(table, "k" in mode, "v" in mode)
    return bool(found)


def _restore_tables() -> None:
    """Looks for them anew: Python cuts weak references even to what a finalizer will see."""
    dying = {id(table): table for table in finalizers.queue}
    holders = {
        id(item): item
        for item in gc.get_objects()
        if issubclass(type(item), _HOLDERS) and hasattr(item, _DEPENDENTS)
    }
    keys = holders | dying
    for table in _tables():
        extras = table.__extras__
        if extras is not NO_EXTRAS and extras.loosened is not None:
            loosened, extras.loosened = extras.loosened, None
            loosened.restore(table, dying, keys)
            if loosened.is_weak and id(table) not in sweeper.tables:
                sweeper.add(table)
    for holder in holders.values():
        holder.__dict__.pop(_DEPENDENTS, None)


class _Weak:
    """A weak key or value."""

    __slots__ = ("address", "reference")

    def __init__(self, target: Value) -> None:
        self.reference = ref(target, id)  # Python cuts one with a callback before any `__del__`.
        self.address = id(target)


def _weak(value: Value) -> Value:
    """Strings, numbers and booleans stay, as do host objects that Python cannot hold weakly."""
    if type(value) is IdentityKey:
        value = value.key
    if isinstance(value, (str, int, float)) or not type(value).__weakrefoffset__:
        return value
    return _Weak(value)


def _surviving_value(held: Value, dying: dict[int, BaseTable]) -> Value:
    if type(held) is not _Weak:
        return held
    return None if held.address in dying else held.reference()


def _surviving_key(held: Value, known: dict[int, Value]) -> Value:
    """A table stays a key until it is finalized, so that its finalizer can look it up."""
    if type(held) is not _Weak:
        return stored_key(held)
    return stored_key(known.get(held.address, held.reference()))


class _Loosened:
    """What was taken out of one table. Its containers and their order stay, for open loops."""

    def __init__(self, table: BaseTable, weak_keys: bool, weak_values: bool) -> None:
        self.is_weak = weak_keys or weak_values
        self.items: dict[int, _Weak] = {}
        self.fields: dict[str, _Weak] = {}
        self.others: list[tuple[Value, Value]] = []
        if weak_values:
            self._take_values(table)
        if table.__others__ and (weak_keys or weak_values):
            self._take_others(table.__others__, weak_keys, weak_values)
        # The cursor of `next` remembers keys that even an ordinary table no longer has.
        cursor = table.__extras__.cursor
        if cursor is not None:
            self.order = [_weak(key) for key in cursor.keys]
            self.opening = _weak(cursor.opening)
            cursor.keys, cursor.positions, cursor.opening = [], {}, None

    def _take_values(self, table: BaseTable) -> None:
        for position, value in enumerate(table.__items__):
            if type(held := _weak(value)) is _Weak:
                self.items[position] = held
                table.__items__[position] = None
        for name, value in list(table.__dict__.items()):
            if type(held := _weak(value)) is _Weak:
                self.fields[name] = held
                table.__dict__[name] = None
                _announce(table, name)

    def _take_others(self, others: dict[Value, Value], weak_keys: bool, weak_values: bool) -> None:
        for key, value in others.items():
            if weak_values:
                value = _weak(value)
            if weak_keys and isinstance(key, _HOLDERS):
                key.__dict__.setdefault(_DEPENDENTS, {})[id(self)] = value
                value = None
            self.others.append((_weak(key) if weak_keys else key, value))
        others.clear()

    def restore(
        self, table: BaseTable, dying: dict[int, BaseTable], known: dict[int, Value]
    ) -> None:
        self._restore_values(table, dying)
        cursor = table.__extras__.cursor
        if cursor is not None:
            keys = (_surviving_key(held, known) for held in self.order)
            cursor.keys = [key for key in keys if key is not None]
            cursor.positions = {key: position for position, key in enumerate(cursor.keys)}
            cursor.opening = _surviving_key(self.opening, known)
        for held_key, held_value in self.others:
            key, value = _surviving_key(held_key, known), _surviving_value(held_value, dying)
            if key is not None and held_value is None:
                value = _surviving_value(key.__dict__[_DEPENDENTS][id(self)], dying)
            if key is not None and value is not None and table.__others__ is not None:
                table.__others__[key] = value

    def _restore_values(self, table: BaseTable, dying: dict[int, BaseTable]) -> None:
        items = table.__items__
        for position, held in self.items.items():
            items[position] = _surviving_value(held, dying)
        while items and items[-1] is None:
            items.pop()
        for name, held in self.fields.items():
            value = _surviving_value(held, dying)
            if value is None:
                table.__dict__.pop(name, None)
            else:
                table.__dict__[name] = value
                _announce(table, name)


def _announce(table: BaseTable, name: str) -> None:
    """The classes of tables that inherit from this one hold copies of its fields."""
    for watcher in table.__extras__.watchers:
        watcher(name)
