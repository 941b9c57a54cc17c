"""Tables in `pickle` and `copy`.

Pickle recurses into what an object holds, which a long chain of tables would overflow. So a table
is first written empty, and filled in its turn from a queue. Pickle's own memo keeps the sharing,
also with host objects and between tables that are pickled side by side.
"""

from __future__ import annotations

from _thread import _local
from _weakref import ref

from killa.runtime.kia.boundary import to_script
from killa.runtime.kia.constructors import Array
from killa.runtime.kia.conversion import empty_table
from killa.runtime.kia.indexable import MARKED_STRINGS
from killa.runtime.kia.metatables import own_metatable, set_metatable
from killa.runtime.kia.table import BaseTable, raw_set
from killa.runtime.kia.traversal import entries
from killa.runtime.kia.userdata import Userdata
from killa.runtime.kia.values import Value, type_name

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

FORMAT = 1

_NO_STEP: Value = (tuple, ())


def restore_table(version: int, step: str, *details: Value) -> BaseTable:
    """What a pickle calls. Saved games depend on its name and on every format it has read.

    Format 1 has two steps: `"new", base, is_array`, and `"fill", table, tables it holds, (),
    metatable, [key, value, ...]`.
    """
    if version != FORMAT:
        from pickle import UnpicklingError

        raise UnpicklingError(f"this table is in format {version!r}, which needs a newer Killa")
    if step == "new":
        return empty_table(*details)
    table: BaseTable = details[0]
    metatable, contents = details[3:]
    for key, value in zip(contents[::2], contents[1::2], strict=True):
        raw_set(table, to_script(key), to_script(value))
    if metatable is not None:
        set_metatable(table, metatable)
    return table


restore_table.__module__ = "killa"


class _Later:
    """Decides what to write only when pickle reaches it."""

    def __init__(self, reduce: Callable[[], Value]) -> None:
        self.reduce = reduce

    def __reduce__(self) -> Value:
        return self.reduce()


class _Introduction:
    """Stands after a run of tables that pickle is to write empty, and ends that run."""

    def __init__(self, queue: list[BaseTable]) -> None:
        self.queue = queue
        _current.introduction = ref(self)

    def __reduce__(self) -> Value:
        _current.introduction = None
        return _NO_STEP


class _Current(_local):
    # Weak, so that a dump which fails halfway leaves nothing open for the next.
    introduction: ref[_Introduction] | None = None


_current = _Current()


def reduce_table(table: BaseTable) -> Value:
    arguments = (FORMAT, "new", table.__start__, type(table) is Array)
    introduction = _current.introduction() if _current.introduction else None
    if introduction is not None:
        introduction.queue.append(table)
        return restore_table, arguments
    return restore_table, arguments, _Later(lambda: _fill_steps([table], 1))


def _fill_steps(queue: list[BaseTable], count: int) -> Value:
    """The number of tables is not known yet. Doubling `count` keeps the nesting shallow."""
    if not queue:
        return _NO_STEP
    steps = [_Later(lambda: _fill_step(queue)) for _ in range(count)]
    return tuple, ([*steps, _Later(lambda: _fill_steps(queue, 2 * count))],)


def _fill_step(queue: list[BaseTable]) -> Value:
    if not queue:
        return _NO_STEP
    table = queue.pop()
    contents = [_saved(part, entry[0]) for entry in entries(table) for part in entry]
    held = [part for part in (own_metatable(table), *contents) if isinstance(part, BaseTable)]
    end = _Introduction(queue)
    return restore_table, (FORMAT, "fill", table, held, end, table.__meta__, contents)


def _saved(value: Value, key: Value) -> Value:
    if _is_code(value):
        from pickle import PicklingError

        raise PicklingError(
            f"cannot pickle the {type_name(value)} at key {key!r} of a table or its metatable: "
            "only data can be saved"
        )
    return str.__str__(value) if type(value) in MARKED_STRINGS else value


def _is_code(value: Value) -> bool:
    return type_name(value) in ("function", "thread") or isinstance(value, Userdata)


def copy_table(table: BaseTable) -> BaseTable:
    return _filled(_empty_like(table), table, lambda value: value)


def deepcopy_table(root: BaseTable, memo: dict[int, Value]) -> BaseTable:
    """The copy shares metatables, functions and coroutines with the original."""
    from copy import deepcopy

    unfilled: list[BaseTable] = []

    def copy_of(value: Value) -> Value:
        if not isinstance(value, BaseTable):
            is_shared = type(value) in MARKED_STRINGS or _is_code(value)
            return value if is_shared else deepcopy(value, memo)
        if id(value) not in memo:
            memo[id(value)] = _empty_like(value)
            unfilled.append(value)
        return memo[id(value)]

    copy: BaseTable = copy_of(root)
    for table in unfilled:
        _filled(memo[id(table)], table, copy_of)
    return copy


def _empty_like(table: BaseTable) -> BaseTable:
    return empty_table(table.__start__, type(table) is Array)


def _filled(copy: BaseTable, table: BaseTable, copy_of: Callable[[Value], Value]) -> BaseTable:
    for key, value in entries(table):
        raw_set(copy, copy_of(key), copy_of(value))
    if table.__meta__ is not None:
        set_metatable(copy, own_metatable(table))
    return copy
