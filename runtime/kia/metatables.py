"""Tables that have a metatable, and tables that others inherit from.

A table with a metatable starts as `Dynamic`, which asks the metatable at each miss and each
store. One that inherits only from much used tables moves to a class of a `Layout`. The
metatable and the tables that it inherits from are watched, to keep that class true.
"""

from __future__ import annotations

import sys
from itertools import cycle
from types import FunctionType

from killa.runtime.kia.calls import gives_nothing, invoke
from killa.runtime.kia.constructors import Table, field_names
from killa.runtime.kia.finalizers import finalizers
from killa.runtime.kia.layouts import Layout, StandIn
from killa.runtime.kia.metamethods import metamethod
from killa.runtime.kia.stack import misuse, nothing
from killa.runtime.kia.sweeping import count_store, sweeper
from killa.runtime.kia.table import (
    MAX_CHAIN,
    NO_EXTRAS,
    BaseTable,
    assign,
    extras_of,
    inherited,
    is_dunder,
    raw_set,
)
from killa.runtime.kia.values import NOTHING, Results, Value, core, first

TYPE_CHECKING = False
if TYPE_CHECKING:
    from _weakref import ref
    from collections.abc import Callable

# Making a class costs about as much as this many slow reads.
_HOT = 200
_HEAT_OF_NEW_TABLE = 25
_COLD = -10 * _HOT

# The keys of a metatable that decide whether it can have a layout.
_STRUCTURAL = frozenset(("__index", "__newindex", "__gc", "__mode"))

# One slow access in this many is counted. A prime does not fall in step with a loop.
_SAMPLE = 61
_is_sampled = cycle([False] * (_SAMPLE - 1) + [True])

# Python refuses `object.__setattr__` for a table whose stores are the core's.
_set_slot = core.twin(object.__setattr__, name="set_slot")


@core.twin_class
class _Calls:
    __slots__ = ()

    def __call__(self: Value, /, *arguments: Value) -> Value:
        handler = metamethod(self, "__call")
        if handler is None:
            raise misuse("call", self)
        result = invoke(handler, self, *arguments)
        return nothing() if result is NOTHING else result


def _call_result(handler: Value, result: Value) -> Value:
    """How the core ends a `__call` that gave None or no values."""
    return nothing() if result is NOTHING or gives_nothing(handler) else result


@core.twin_class
class _Reads:
    __slots__ = ()

    def __getattr__(self: Value, name: str) -> Value:
        if "__" in name and is_dunder(name):
            raise AttributeError(name)
        if sys.version_info < (3, 12) and name in field_names and name != "keys":
            setattr(Dynamic, name, _Missed(name))
        if next(_is_sampled):
            _warm(self, _SAMPLE)
        return inherited(self, name)


class _Missed:
    """Answers a name that tables lack. Python 3.11 makes an error before each `__getattr__`."""

    __slots__ = ("name",)

    def __init__(self, name: str) -> None:
        self.name = name

    def __get__(self, table: Value, _kind: type | None = None) -> Value:
        if table is None:
            raise AttributeError(self.name)
        handler = table.__meta__.__dict__.get("__index")
        if type(handler) is FunctionType:
            value = invoke(handler, table, self.name)
            return value if type(value) is not Results else first(value)
        if next(_is_sampled):
            _warm(table, _SAMPLE)
        return inherited(table, self.name)


@core.twin_class
class _Stores:
    __slots__ = ()

    def __setattr__(self: Value, name: str, value: Value) -> None:
        if "__" in name and is_dunder(name):
            _set_slot(self, name, value)
            return
        if next(_is_sampled):
            _warm(self, _SAMPLE)
        fields = self.__dict__
        old = fields.get(name)
        if old is None:
            assign(self, name, value)
        elif value is not None and self.__extras__ is NO_EXTRAS:
            fields[name] = value
        elif old is not value:  # Many constructors repeat `self.__index = self`.
            raw_set(self, name, value)


class Watched(_Stores, Table):
    """A table without a metatable whose changes matter to something else."""

    __slots__ = ()


class Dynamic(_Reads, _Stores, _Calls, BaseTable):
    """A table with any metatable. It holds no None, so that Python reports every miss."""

    __slots__ = ()


class Finalizable(Dynamic):
    """A table whose metatable had `__gc` when it was set."""

    __slots__ = ()

    def __del__(self, finalizers: Value = finalizers) -> None:  # It may outlive the globals.
        if self.__extras__.finalizer_rank:
            finalizers.queue.append(self)


class Weak(Dynamic):
    """A table whose metatable has `__mode`. As it grows, its dropped entries are swept out."""

    __slots__ = ()

    def __setitem__(self, key: Value, value: Value) -> None:
        assign(self, key, value)
        count_store()


def set_metatable(table: BaseTable, metatable: BaseTable | None) -> None:
    _set_slot(table, "__meta__", metatable)
    watchers = table.__extras__.watchers
    if metatable is None:
        _set_slot(table, "__class__", Watched if watchers else Table)
    elif watchers or (table_class := _class_for(metatable, _HEAT_OF_NEW_TABLE)) is None:
        _make_dynamic(table)
    else:
        _set_slot(table, "__class__", table_class)
    for watcher in watchers:
        watcher("__index")
    if metatable is not None and metatable.__dict__.get("__mode") is not None:
        _make_weak(table)
    if metatable is not None and metatable.__dict__.get("__gc") is not None:
        _set_slot(table, "__class__", Finalizable)
        finalizers.mark(table)


@core.twin
def inheriting(parent: Value) -> Value:
    """`{ __index: parent }`, written as the metatable of one table. `own_metatable` reads it."""
    if isinstance(parent, BaseTable) and (stand_in := parent.__extras__.stand_in) is not None:
        return stand_in
    return _metatable_to(parent)


def _metatable_to(parent: Value) -> Table:
    metatable = Table(**{"__index": parent})
    if isinstance(parent, BaseTable):
        metatable.__start__ = parent.__start__
    return metatable


def unshared(metatable: Value) -> Value:
    """What a script may be given for a metatable."""
    return _metatable_to(metatable["__index"]) if type(metatable) is StandIn else metatable


def own_metatable(value: Value) -> Value:
    """The metatable of a table or a userdata, for a caller that may keep it or change it."""
    if type(value.__meta__) is StandIn:
        set_metatable(value, unshared(value.__meta__))
    return value.__meta__


def find_weak_tables() -> None:
    """Follows `meta.__mode = "k"`, for the tables that got `meta` just before.

    Only new objects are searched, which is quick. A full collection finds any others.
    """
    import gc

    for item in gc.get_objects(0) + gc.get_objects(1):
        is_table = issubclass(type(item), BaseTable) and hasattr(item, "__start__")
        if is_table and metamethod(item, "__mode") is not None and id(item) not in sweeper.tables:
            _make_weak(item)


def _make_weak(table: BaseTable) -> None:
    _make_dynamic(table)
    if type(table) is not Finalizable:
        _set_slot(table, "__class__", Weak)
    sweeper.add(table)


def watch(table: BaseTable, watcher: Callable[[str], None]) -> None:
    """Has `watcher` called with each string key that is written to `table`."""
    extras = extras_of(table)
    extras.watchers = [*extras.watchers, watcher]
    if table.__meta__ is None:
        _set_slot(table, "__class__", Watched)
    else:
        _make_dynamic(table)


def _make_dynamic(table: BaseTable) -> None:
    if type(table) is not Finalizable and type(table) is not Weak:
        _set_slot(table, "__class__", Dynamic)
    fields = {name: value for name, value in table.__dict__.items() if value is not None}
    _set_slot(table, "__dict__", fields)


def _warm(table: BaseTable, heat: int) -> None:
    if type(table) is Dynamic and not table.__extras__.watchers:
        table_class = _class_for(table.__meta__, heat)
        if table_class is not None:
            _set_slot(table, "__class__", table_class)


def _class_for(metatable: BaseTable, heat: int) -> Value:
    """The class of a layout for a metatable's tables. None if there can be none, or not yet."""
    layout = metatable.__extras__.layout
    if layout is not None and not layout.is_retired:
        return _class_in(layout, metatable)
    field = metatable.__dict__.get
    parent = field("__index")
    if parent is not None and not isinstance(parent, BaseTable):
        return None
    if field("__gc") is not None or field("__mode") is not None:
        return None
    extras = extras_of(metatable if parent is None else parent)
    layout = None if parent is None else extras.heirs
    if layout is None:
        extras.heat += heat
        if extras.heat < _HOT:
            return None
        extras.heat = _COLD
        if (layout := _new_layout(parent)) is None:
            return None
    _join(metatable, layout)
    return _class_in(layout, metatable)


def _class_in(layout: Layout, metatable: BaseTable) -> type:
    is_guarded = metatable.__dict__.get("__newindex") is not None
    return layout.guarded_class(_Stores) if is_guarded else layout.table_class


def _new_layout(parent: Value) -> Layout | None:
    """None if `__index` leads to something that a class cannot stand for."""
    ancestors: list[BaseTable] = []
    while isinstance(parent, BaseTable) and len(ancestors) < MAX_CHAIN - 1:
        ancestors.append(parent)
        parent = metamethod(parent, "__index")
    if parent is not None:
        return None
    layout = Layout(ancestors, _Calls)
    for table in {*ancestors, *map(own_metatable, ancestors)} - {None}:
        watch(table, _weak_watcher(table, layout.reference))
    if ancestors:
        extras = ancestors[0].__extras__
        extras.heirs, extras.stand_in = layout, StandIn(**{"__index": ancestors[0]})
        _join(extras.stand_in, layout)
    return layout


def _join(metatable: BaseTable, layout: Layout) -> None:
    extras = extras_of(metatable)
    if extras.layout is None and type(metatable) is not StandIn:

        def watcher(name: str) -> None:
            # Nothing knows which tables have this metatable, so all of the layout's must leave.
            if name in _STRUCTURAL:
                extras.layout.retire(_LEAVING)
                extras.instance_class = None

        watch(metatable, watcher)
    # A maker fills a new table with plain stores, which `__newindex` must not see.
    is_guarded = metatable.__dict__.get("__newindex") is not None
    extras.layout, extras.instance_class = layout, None if is_guarded else layout.table_class


def _weak_watcher(table: BaseTable, reference: ref[Layout]) -> Callable[[str], None]:
    """An ancestor must not keep alive the layouts of all that ever inherited from it."""
    extras = extras_of(table)

    def watcher(name: str) -> None:
        layout = reference()
        if layout is None or layout.is_retired:
            extras.watchers = [other for other in extras.watchers if other is not watcher]
        elif name in _STRUCTURAL:
            layout.retire(_LEAVING)
        else:
            layout.inherit(name)

    return watcher


def _leave(table: BaseTable) -> None:
    """Takes a table out of a retired class, and stops its metatable from handing that out."""
    retired = type(table)
    _make_dynamic(table)
    metatable = table.__meta__
    if metatable is not None and metatable.__extras__.instance_class is retired:
        metatable.__extras__.instance_class = None


def _read_retired(table: BaseTable, name: str) -> Value:
    _leave(table)
    return getattr(table, name)


def _write_retired(table: BaseTable, name: str, value: Value) -> None:
    if is_dunder(name):
        _set_slot(table, name, value)
    else:
        _leave(table)
        setattr(table, name, value)


_LEAVING = {"__getattribute__": _read_retired, "__setattr__": _write_retired}

core.share(call_result=_call_result, warm=_warm, Dynamic=Dynamic)
