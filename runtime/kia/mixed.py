"""Lua's constructors that have both items and entries, such as `{1, 2, n = 2}`."""

from __future__ import annotations

from killa.runtime.kia.constructors import Array1, Table
from killa.runtime.kia.table import raw_set
from killa.runtime.kia.values import Value, core

# Lua stores items this many at a time, over any entries with the same keys.
_BATCH = 50


class Entry:
    """A `[key] = value` among items. A tuple would not do, since an item may be one."""

    __slots__ = ("key", "value")

    def __init__(self, key: Value, value: Value) -> None:
        self.key = key
        self.value = value


def Mixed(*parts: Value, **fields: Value) -> Table:
    """`{a, [key] = b, name = c}` is `Mixed(a, Entry(key, b), name=c)`."""
    items = [part for part in parts if type(part) is not Entry]
    table = Array1(*items)
    if len(items) < len(parts):
        count = 0
        for part in parts:
            if type(part) is not Entry:
                count += 1
            elif not _is_overwritten(part.key, count - count % _BATCH, len(items)):
                raw_set(table, part.key, part.value)
    for name, value in fields.items():
        raw_set(table, name, value)
    return table


Mixed = core.twin(Mixed, Entry)


def _is_overwritten(key: Value, stored: int, total: int) -> bool:
    return type(key) in (int, float) and stored < key <= total and key == int(key)
