"""A table's `repr`: Killa's brackets around Python's values. It runs no metamethod."""

from __future__ import annotations

from _thread import _local
from itertools import islice

from killa.runtime.kia.boundary import to_host
from killa.runtime.kia.conversion import is_sequence
from killa.runtime.kia.table import BaseTable
from killa.runtime.kia.traversal import entries
from killa.runtime.kia.values import Value, type_name

_MOST_LEVELS = 6
_MOST_ENTRIES = 100


class _Showing(_local):
    """The tables being shown. A cycle may pass through a host's own `repr`."""

    ids: tuple[int, ...] = ()


_showing = _Showing()


def table_repr(table: BaseTable) -> str:
    is_list = is_sequence(table)
    brackets = "[{}]" if is_list else "{{{}}}"
    outer = _showing.ids
    if id(table) in outer or len(outer) >= _MOST_LEVELS:
        return brackets.format("...")
    _showing.ids = (*outer, id(table))
    try:
        pairs = entries(table)
        parts = [
            _shown(value) if is_list else f"{_shown_key(key)}: {_shown(value)}"
            for key, value in islice(pairs, _MOST_ENTRIES)
        ]
    finally:
        _showing.ids = outer
    return brackets.format(", ".join([*parts, "..."] if next(pairs, None) else parts))


def _shown_key(key: Value) -> str:
    return key if isinstance(key, str) and key.isidentifier() else f"[{_shown(key)}]"


def _shown(value: Value) -> str:
    if type_name(value) == "function":
        return f"<function {getattr(value, '__name__', '?')}>"
    return repr(to_host(value))
