"""Tables that have a metatable, and tables that others inherit from.

A table with a metatable starts as `Dynamic`, which asks the metatable at each miss and each
store. A much used metatable that only inherits from tables gets a Python class of its own, a
`Layout`, which holds the inherited fields, so that Python finds them unaided. The tables that
it inherits from are watched, to keep the class true.
"""

from __future__ import annotations

from _weakref import ref

from killa.runtime.kia.calls import invoke
from killa.runtime.kia.constructors import Table
from killa.runtime.kia.finalizers import finalizers
from killa.runtime.kia.metamethods import metamethod
from killa.runtime.kia.stack import misuse, nothing
from killa.runtime.kia.sweeping import count_store, sweeper
from killa.runtime.kia.table import (
    MAX_CHAIN,
    BaseTable,
    assign,
    extras_of,
    inherited,
    is_dunder,
    raw_set,
)
from killa.runtime.kia.values import NOTHING, Value

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

# Making a class costs about as much as this many slow reads.
_HOT = 200
_HEAT_OF_NEW_TABLE = 25
_COLD = -10 * _HOT

# The keys of a metatable that decide whether it can have a layout.
_STRUCTURAL = frozenset(("__index", "__newindex", "__gc", "__mode"))

# Every name that some loaded script assigns after a dot. Such a store may leave a None in the
# table, which must not hide an inherited field.
_assigned_names: set[str] = set()
_layouts: set[ref[Layout]] = set()

_set_slot = object.__setattr__


def _call(table: BaseTable, /, *arguments: Value) -> Value:
    handler = metamethod(table, "__call")
    if handler is None:
        raise misuse("call", table)
    result = invoke(handler, table, *arguments)
    return nothing() if result is NOTHING else result


class Watched(Table):
    """A table without a metatable whose changes matter to something else."""

    __slots__ = ()

    def __setattr__(self, name: str, value: Value) -> None:
        if is_dunder(name):
            _set_slot(self, name, value)
        else:
            raw_set(self, name, value)


class Dynamic(BaseTable):
    """A table with any metatable. It holds no None, so that Python reports every miss."""

    __slots__ = ()
    __call__ = _call

    def __getattr__(self, name: str) -> Value:
        if is_dunder(name):
            raise AttributeError(name)
        _warm(self, 1)
        return inherited(self, name)

    def __setattr__(self, name: str, value: Value) -> None:
        if is_dunder(name):
            _set_slot(self, name, value)
        else:
            _warm(self, 1)
            assign(self, name, value)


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
    elif metatable.__extras__.instance_class is None or watchers:
        _make_dynamic(table)
        _warm(table, _HEAT_OF_NEW_TABLE)
    else:
        _set_slot(table, "__class__", metatable.__extras__.instance_class)
    for watcher in watchers:
        watcher("__index")
    if metatable is not None and metatable.__dict__.get("__mode") is not None:
        _make_weak(table)
    if metatable is not None and metatable.__dict__.get("__gc") is not None:
        _set_slot(table, "__class__", Finalizable)
        finalizers.mark(table)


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


def declare_assigned(names: set[str]) -> None:
    names = names - _assigned_names
    _assigned_names.update(names)
    for layout in [reference() for reference in _layouts.copy()]:
        if layout is not None:
            for name in names & vars(layout.table_class).keys():
                layout.inherit(name)


def _make_dynamic(table: BaseTable) -> None:
    _set_slot(table, "__class__", type(table) if type(table) in (Finalizable, Weak) else Dynamic)
    fields = {name: value for name, value in table.__dict__.items() if value is not None}
    _set_slot(table, "__dict__", fields)


def _warm(table: BaseTable, heat: int) -> None:
    extras = extras_of(table.__meta__)
    if extras.instance_class is None:
        extras.heat += heat
        if extras.heat < _HOT:
            return
        extras.heat = _COLD
        ancestors = _ancestors(table.__meta__)
        if ancestors is None:
            return
        Layout(table.__meta__, ancestors)
    if not table.__extras__.watchers:
        _set_slot(table, "__class__", extras.instance_class)


def _ancestors(metatable: BaseTable) -> list[BaseTable] | None:
    """The tables that `__index` leads through, or None if a class cannot stand for them."""
    if any(metatable.__dict__.get(key) is not None for key in _STRUCTURAL - {"__index"}):
        return None
    ancestors: list[BaseTable] = []
    parent = metatable.__dict__.get("__index")
    while isinstance(parent, BaseTable) and len(ancestors) < MAX_CHAIN - 1:
        ancestors.append(parent)
        parent = metamethod(parent, "__index")
    return ancestors if parent is None else None


class Layout:
    """The Python class of one metatable's tables. The metatable keeps it alive."""

    def __init__(self, metatable: BaseTable, ancestors: list[BaseTable]) -> None:
        self.extras = metatable.__extras__
        self.ancestors = ancestors
        members = {"__slots__": (), "__init__": object.__init__, "__call__": _call}
        self.table_class = type("Table", (Table,), members)
        for name in {name for ancestor in ancestors for name in ancestor.__dict__}:
            self.inherit(name)
        self.extras.layout, self.extras.instance_class = self, self.table_class
        self.reference = ref(self, _layouts.discard)
        _layouts.add(self.reference)
        for table in {metatable, *ancestors, *(ancestor.__meta__ for ancestor in ancestors)}:
            if table is not None:
                watch(table, _weak_watcher(table, self.reference))

    def changed(self, name: str) -> None:
        if name in _STRUCTURAL:
            self.retire()
        else:
            self.inherit(name)

    def inherit(self, name: str) -> None:
        if is_dunder(name) or not name.isidentifier():
            return
        values = (ancestor.__dict__.get(name) for ancestor in self.ancestors)
        value = next((value for value in values if value is not None), None)
        if value is not None and name in _assigned_names:
            value = _overridable(name, value)
        elif value is not None and hasattr(type(value), "__get__"):
            value = staticmethod(value)
        setattr(self.table_class, name, value)

    def retire(self) -> None:
        """Sends each table of this class back to `Dynamic` when it is next touched."""
        self.extras.layout = self.extras.instance_class = None
        _layouts.discard(self.reference)
        hooks = {
            "__getattribute__": _read_retired,
            "__getattr__": Dynamic.__getattr__,
            "__setattr__": _write_retired,
        }
        for name, hook in hooks.items():
            setattr(self.table_class, name, hook)


def _weak_watcher(table: BaseTable, reference: ref[Layout]) -> Callable[[str], None]:
    """A parent must not keep alive the layouts of all that ever inherited from it."""
    extras = extras_of(table)

    def watcher(name: str) -> None:
        layout = reference()
        if layout is not None and layout.extras.layout is layout:
            layout.changed(name)
        else:
            extras.watchers = [other for other in extras.watchers if other is not watcher]

    return watcher


def _overridable(name: str, inherited_value: Value) -> property:
    def read(table: BaseTable) -> Value:
        value = table.__dict__.get(name)
        return inherited_value if value is None else value

    def write(table: BaseTable, value: Value) -> None:
        table.__dict__[name] = value

    return property(read, write)


def _read_retired(table: BaseTable, name: str) -> Value:
    _make_dynamic(table)
    return object.__getattribute__(table, name)


def _write_retired(table: BaseTable, name: str, value: Value) -> None:
    _make_dynamic(table)
    setattr(table, name, value)
