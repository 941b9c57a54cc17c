"""A table's keys and values for a host, without a copy."""

from __future__ import annotations

from opcode import opname

from killa.runtime.kia.boundary import to_host
from killa.runtime.kia.stack import running_offset
from killa.runtime.kia.table import BaseTable
from killa.runtime.kia.traversal import entries
from killa.runtime.kia.values import Value

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterator
    from types import FrameType


def pairs(table: Value) -> Iterator[tuple[Value, Value]]:
    """Each key of a table with its value, in Python's forms, as a script's `next` visits them."""
    if not isinstance(table, BaseTable):
        raise TypeError(f"pairs() takes a table, not {type(table).__name__}")
    return ((to_host(key), to_host(value)) for key, value in entries(table))


def keys_method(table: BaseTable, asker: FrameType) -> Callable[[], list[Value]]:
    """What `dict(t)` and `**t` look for. Whoever writes `t.keys` means a field, and finds none.

    A plain array has none either, so that it stays a sequence for those who ask.
    """
    code, offset = asker.f_code.co_code, running_offset(asker)
    is_field = opname[code[offset]] in ("LOAD_ATTR", "LOAD_METHOD")
    is_ours = str(asker.f_globals.get("__name__")).startswith("killa.")
    if is_field or is_ours or not (table.__dict__ or table.__others__):
        raise AttributeError("the table has no field 'keys'", name="keys", obj=table)
    return lambda: [key for key, _ in pairs(table)]
