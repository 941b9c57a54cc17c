"""`next`, `pairs` and `ipairs`, over tables and over a host's collections."""

from __future__ import annotations

from itertools import count as count_from
from itertools import takewhile

from killa.runtime.kia.calls import invoke
from killa.runtime.kia.loops import fitted
from killa.runtime.kia.metamethods import is_host_object, metamethod
from killa.runtime.kia.table import BaseTable, raw_get
from killa.runtime.kia.traversal import array_entries, entries, next_entry
from killa.runtime.kia.values import MISSING, Results, Value, core, take
from killa.stdlib.kia.arguments import check_integer, check_table, wrong_type

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator


def next_(table: Value = MISSING, key: Value = None, *_: Value) -> Value:
    if not isinstance(table, BaseTable):
        raise wrong_type(table, 1, "next", "table")
    entry = next_entry(table, key)
    return None if entry is None else Results(entry)


def _walk_entries(table: Value, key: Value, count: int) -> Iterable[Value] | None:
    if key is not None or not isinstance(table, BaseTable):
        return None
    return entries(table) if count == 2 else fitted(entries(table), 2, count)


def _next_item(table: Value = MISSING, position: Value = MISSING, *_: Value) -> Value:
    position = check_integer(position, 2, "for iterator") + 1
    value = raw_get(check_table(table, 1, "for iterator"), position)
    return None if value is None else Results((position, value))


def _walk_items(table: Value, position: Value, count: int) -> Iterable[Value] | None:
    if type(position) is not int or position < -1 or not isinstance(table, BaseTable):
        return None
    rounds = array_entries(table, position + 1)
    return rounds if count == 2 else fitted(rounds, 2, count)


vars(next_)["__walk__"] = _walk_entries
vars(_next_item)["__walk__"] = _walk_items
next_ = core.twin(next_)
core.share(next_entry=next_, next_item=_next_item)


def pairs(table: Value = MISSING, *_: Value) -> Value:
    if isinstance(table, BaseTable) and table.__meta__ is None:
        return Results((next_, table, None))
    handler = metamethod(table, "__pairs")
    if handler is not None:
        return Results(take(3, invoke(handler, table)))
    if not is_host_collection(table):
        return Results((next_, check_table(table, 1, "pairs"), None))
    rounds = _mapping_entries(table) if is_mapping(table) else enumerate(table)
    return Results((_stepper(rounds), table, None))


def ipairs_in_base(base: int) -> Value:
    start = base - 1

    def ipairs(table: Value = MISSING, *_: Value) -> Value:
        if isinstance(table, BaseTable) and table.__meta__ is None:
            return Results((_next_item, table, start))
        handler = metamethod(table, "__ipairs")
        if handler is not None:
            return Results(take(3, invoke(handler, table)))
        if not is_host_collection(table):
            return Results((_next_item, check_table(table, 1, "ipairs"), start))
        rounds = mapping_items(table, base) if is_mapping(table) else enumerate(table)
        return Results((_stepper(rounds), table, None))

    return core.twin(ipairs, "__ipairs", start)


def is_host_collection(value: Value) -> bool:
    """A host's sequence keeps Python's positions in either base, as indexing it does."""
    kind = type(value)
    return is_host_object(value) and (hasattr(kind, "__iter__") or hasattr(kind, "__getitem__"))


def is_mapping(collection: Value) -> bool:
    return hasattr(type(collection), "keys")


def mapping_items(mapping: Value, base: int) -> Iterator[tuple[int, Value]]:
    """What a table with the same keys would have as its array."""
    return ((key, mapping[key]) for key in takewhile(mapping.__contains__, count_from(base)))


def _mapping_entries(mapping: Value) -> Iterator[tuple[Value, Value]]:
    """As with a table, the loop may change or delete keys as it goes."""
    return ((key, mapping[key]) for key in list(mapping.keys()) if key in mapping)


def _stepper(rounds: Iterator[tuple[Value, Value]]) -> Value:
    def step(*_: Value) -> Value:
        entry = next(rounds, None)
        return None if entry is None else Results(entry)

    vars(step)["__walk__"] = lambda _state, _control, count: fitted(rounds, 2, count)
    return step
