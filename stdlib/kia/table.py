"""The `table` library. It reads and writes raw, but takes lengths from `__len`."""

from __future__ import annotations

from killa.runtime.kia.calls import invoke
from killa.runtime.kia.constructors import new_array, new_table
from killa.runtime.kia.environment import Environment
from killa.runtime.kia.metamethods import metamethod, to_number
from killa.runtime.kia.operators import text_of
from killa.runtime.kia.stack import fault, nothing
from killa.runtime.kia.strings import canonical
from killa.runtime.kia.table import BaseTable, raw_get, raw_length, raw_set
from killa.runtime.kia.traversal import entries
from killa.runtime.kia.values import MISSING, Results, Value, core, first, type_name
from killa.stdlib.kia.arguments import (
    bad_argument,
    check_function,
    check_integer,
    check_string,
    check_table,
    is_absent,
)
from killa.stdlib.kia.iteration import is_host_collection, is_mapping, mapping_items
from killa.stdlib.kia.sorting import sort_values

_MAX_RESULTS = 1_000_000

# An insertion moves every key from its position up, absent ones too, so a far one would hang.
_LOWEST_POSITION = -1_000_000


def open_library(environment: Environment) -> BaseTable:
    base = environment.base

    def insert(table: Value = MISSING, value: Value = MISSING, *rest: Value) -> None:
        is_plain = isinstance(table, BaseTable) and table.__meta__ is None
        if is_plain and not rest and value is not MISSING and not table.__others__:
            items = table.__items__
            # With no hole at the front, the list ends where the array does.
            try:
                if items[base] is not None and value is not None:
                    items.append(value)
                    return
            except IndexError:
                pass
        _insert(table, value, rest, environment)

    def remove(table: Value = MISSING, position: Value = None, *_: Value) -> Value:
        if position is None and isinstance(table, BaseTable) and table.__meta__ is None:
            items = table.__items__
            if len(items) > base + 1 and items[base] is not None and items[-2] is not None:
                return items.pop()
        last = base + _length(check_table(table, 1, "remove"), base) - 1
        position = check_integer(position, 2, "remove", last)
        if base <= position <= last:
            return _remove_at(table, position, last)
        if not _checks_positions(environment):
            return nothing()
        if position not in (last, last + 1):
            raise bad_argument(1, "remove", "position out of bounds")
        return _remove_at(table, position, position)

    def concat(
        table: Value = MISSING,
        separator: Value = None,
        start: Value = None,
        last: Value = None,
        *_: Value,
    ) -> Value:
        separator = check_string(separator, 2, "concat", "")
        table, keys = _span(table, start, last, base, "concat", 3)
        if _is_in_array_part(table, keys):
            try:
                return canonical(separator.join(table.__items__[keys.start : keys.stop]))
            except TypeError:
                pass  # Not all of them are strings.
        return canonical(separator.join([_text_at(table, key) for key in keys]))

    def pack(*values: Value) -> Value:
        table = new_array(base, values)
        table["n"] = len(values)
        return table

    def unpack(table: Value = MISSING, start: Value = None, last: Value = None, *_: Value) -> Value:
        table, keys = _span(table, start, last, base, "unpack", 2)
        if keys.stop - keys.start > _MAX_RESULTS:
            raise fault("too many results to unpack")
        values = _values_at(table, keys)
        if len(values) == 1:
            return values[0]
        return Results(values) if values else nothing()

    def sort(table: Value = MISSING, comparator: Value = None, *_: Value) -> None:
        keys = range(base, base + _length(check_table(table, 1, "sort"), base))
        if comparator is not None:
            check_function(comparator, 2, "sort")
        values = _values_at(table, keys)
        sort_values(values, comparator)
        if values and values[-1] is not None and _is_in_array_part(table, keys):
            table.__items__[keys.start : keys.stop] = values
        else:
            for key, value in zip(keys, values, strict=True):
                raw_set(table, key, value)

    return new_table(
        base,
        concat=core.twin(concat, base, name="join"),
        insert=core.twin(insert, base),
        pack=pack,
        rebase=rebase,
        remove=core.twin(remove, base),
        sort=sort,
        unpack=core.twin(unpack, base),
    )


def rebase(table: Value = MISSING, base: Value = None, *_: Value) -> Value:
    """A copy of an array that starts at `base`, or else at the base that it was not made in."""
    base = check_integer(base, 2, "rebase", 1 - check_table(table, 1, "rebase").__start__)
    if base not in (0, 1):
        raise bad_argument(2, "rebase", "0 or 1 expected")
    if base == 0 and raw_get(table, 0) is not None:
        raise bad_argument(1, "rebase", "array starts at 0 already")
    copy, shift = new_array(base, ()), 1 if base else -1
    for key, value in entries(table):
        is_position = type(key) in (int, float) and key >= 0 and key % 1 == 0
        raw_set(copy, key + shift if is_position else key, value)
    return copy


def _length(table: BaseTable, base: int) -> int:
    handler = metamethod(table, "__len")
    if handler is None:
        return raw_length(table, base)
    length = to_number(first(invoke(handler, table, table)))
    if length is None:
        raise fault("object length is not a number")
    return check_integer(length, 1, "__len")


def _checks_positions(environment: Environment) -> bool:
    """Lua 5.2 refuses a position outside the array. Killa does not, nor does LÖVE's LuaJIT."""
    return environment.is_lua and not environment.is_luajit


def _insert(table: Value, value: Value, rest: tuple[Value, ...], environment: Environment) -> None:
    base = environment.base
    if (
        not rest
        and value is not MISSING
        and isinstance(table, BaseTable)
        and table.__meta__ is None
    ):
        raw_set(table, base + raw_length(table, base), value)
        return
    end = base + _length(check_table(table, 1, "insert"), base)
    if value is MISSING or len(rest) > 1:
        raise fault("wrong number of arguments to 'insert'")
    if rest:
        position = check_integer(value, 2, "insert")
        if not base <= position <= end and _checks_positions(environment):
            raise bad_argument(2, "insert", "position out of bounds")
        _insert_at(table, position, end, rest[0])
    else:
        raw_set(table, end, value)


def _insert_at(table: BaseTable, position: int, end: int, value: Value) -> None:
    items = table.__items__
    if 0 <= position < end == len(items) and not table.__others__:
        items.insert(position, value)
        return
    if position < _LOWEST_POSITION:
        raise bad_argument(2, "insert", "position out of bounds")
    for key in range(end, position, -1):
        raw_set(table, key, raw_get(table, key - 1))
    raw_set(table, position, value)


def _remove_at(table: BaseTable, position: int, last: int) -> Value:
    items = table.__items__
    if position < last == len(items) - 1:
        return items.pop(position)
    value = raw_get(table, position)
    for key in range(position, last):
        raw_set(table, key, raw_get(table, key + 1))
    raw_set(table, last, None)
    return value


def _span(
    source: Value, start: Value, last: Value, base: int, function: str, start_argument: int
) -> tuple[BaseTable, range]:
    """A table that holds the items of `source`, and the keys from `start` to `last`."""
    length = None
    if not isinstance(source, BaseTable) and is_host_collection(source):
        if is_mapping(source):
            values = [value for _, value in mapping_items(source, base)]
        else:
            values, base = list(source), 0
        source, length = new_array(base, values), len(values)
    table = check_table(source, 1, function)
    start = check_integer(start, start_argument, function, base)
    if not is_absent(last):
        return table, range(start, check_integer(last, start_argument + 1, function) + 1)
    return table, range(start, base + (_length(table, base) if length is None else length))


def _is_in_array_part(table: BaseTable, keys: range) -> bool:
    return 0 <= keys.start < keys.stop <= len(table.__items__)


def _values_at(table: BaseTable, keys: range) -> list[Value]:
    if _is_in_array_part(table, keys):
        return table.__items__[keys.start : keys.stop]
    return [raw_get(table, key) for key in keys]


def _text_at(table: BaseTable, key: int) -> str:
    value = raw_get(table, key)
    text = text_of(value)
    if text is None:
        raise fault(f"invalid value ({type_name(value)}) at index {key} in table for 'concat'")
    return text
