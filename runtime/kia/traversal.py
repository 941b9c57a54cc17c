"""Visiting a table's keys: the array part in order, then the string keys, then the others."""

from __future__ import annotations

import sys
from itertools import islice

from killa.runtime.kia.stack import fault
from killa.runtime.kia.table import NO_ITEMS, BaseTable, IdentityKey, extras_of, raw_get, stored_key
from killa.runtime.kia.values import Value

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator


def array_entries(table: BaseTable, position: int) -> Iterator[tuple[int, Value]]:
    """What `ipairs` visits, from `position`. The loop may change the table as it goes."""
    items = islice(table.__items__, position, None) if position else table.__items__
    entry = position - 1, None
    for entry in enumerate(items, position):
        if entry[1] is None:
            return
        yield entry
    # The items may go on outside the list, or have been moved out of it.
    position = entry[0] + 1
    while (value := raw_get(table, position)) is not None:
        yield position, value
        position += 1


def entries(table: BaseTable) -> Iterator[tuple[Value, Value]]:
    """What `pairs` visits. The loop may change or clear keys as it goes."""
    for entry in enumerate(table.__items__):
        if entry[1] is not None:
            yield entry
    for name in list(table.__dict__):
        value = table.__dict__.get(name)
        if value is not None:
            yield name, value
    others = table.__others__ or {}
    for key in list(others):
        if key in others:
            yield script_key(key), others[key]


def script_key(key: Value) -> Value:
    return key.key if type(key) is IdentityKey else key


class _Cursor:
    """The order of the keys outside the array part, which a dict cannot resume from a key."""

    def __init__(self) -> None:
        self.keys: list[Value] = []
        self.positions: dict[Value, int] = {}
        # The key that last began a traversal. Many callers want no other, so the order is
        # taken only when one goes on from there.
        self.opening: Value = None
        # The longest that the array part has been in a traversal.
        self.reach = 0

    def refresh(self, table: BaseTable) -> None:
        keys = [name for name, value in table.__dict__.items() if value is not None]
        keys += table.__others__ or ()
        if keys == self.keys:
            return
        # The old order stays if it can: an outer traversal may stand on a key it has cleared.
        live = [key for key in self.keys if raw_get(table, script_key(key)) is not None]
        if live != keys or 8 * len(keys) + 64 < len(self.keys):
            self.keys = keys
            self.positions = {key: position for position, key in enumerate(keys)}


def next_entry(table: BaseTable, key: Value) -> tuple[Value, Value] | None:
    """The entry after `key`, or the first for null."""
    items, cursor = table.__items__, table.__extras__.cursor
    if key is not None and type(key) is not str:
        key = stored_key(key)
    if key is None or (type(key) is int and 0 <= key < len(items)):
        for position in range(0 if key is None else key + 1, len(items)):
            if items[position] is not None:
                if cursor is None or cursor.reach < len(items):
                    _cursor_of(table).reach = len(items)
                return position, items[position]
        return _first_hashed_entry(table)
    is_opening = cursor is not None and cursor.opening == key
    if is_opening or cursor is None or key not in cursor.positions:
        if not is_opening and raw_get(table, script_key(key)) is None:
            del items
            if type(key) is int and key >= 0 and _may_have_shrunk_from(table, key):
                return _first_hashed_entry(table)
            raise fault("invalid key to 'next'")
        cursor = _cursor_of(table)
        cursor.refresh(table)
    for position in range(cursor.positions.get(key, -1) + 1, len(cursor.keys)):
        following = script_key(cursor.keys[position])
        value = raw_get(table, following)
        if value is not None:
            return following, value
    return None


def _may_have_shrunk_from(table: BaseTable, key: int) -> bool:
    """Whether a traversal may have met the key before clearing it shortened the array part."""
    cursor = table.__extras__.cursor
    if cursor is not None and key < cursor.reach:
        return True
    # A `pairs` loop leaves no mark, but holds the list as the table and `getrefcount` do.
    return table.__items__ is not NO_ITEMS and sys.getrefcount(table.__items__) > 2


def _first_hashed_entry(table: BaseTable) -> tuple[Value, Value] | None:
    for name, value in table.__dict__.items():
        if value is not None:
            _cursor_of(table).opening = name
            return name, value
    for key in table.__others__ or ():
        _cursor_of(table).opening = key
        return script_key(key), raw_get(table, script_key(key))
    return None


def _cursor_of(table: BaseTable) -> _Cursor:
    extras = extras_of(table)
    if extras.cursor is None:
        extras.cursor = _Cursor()
    cursor: _Cursor = extras.cursor
    return cursor
