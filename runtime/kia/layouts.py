"""The Python class that holds a much used parent's fields, so that Python finds them unaided.

All metatables whose `__index` is that parent share the class, so it serves as well when each
object has a metatable of its own. `metatables` decides when one is made, and keeps it true.
"""

from __future__ import annotations

from _weakref import ref

from killa.runtime.kia.constructors import Table
from killa.runtime.kia.table import BaseTable, is_dunder
from killa.runtime.kia.values import Value, core

# Every name that some loaded script assigns after a dot. Such a store may leave a None in the
# table, which must not hide an inherited field.
assigned_names: set[str] = set()
_layouts: set[ref[Layout]] = set()


def declare_assigned(names: set[str]) -> None:
    names = names - assigned_names
    assigned_names.update(names)
    for layout in [reference() for reference in _layouts.copy()]:
        if layout is not None:
            for name in names & vars(layout.table_class).keys():
                layout.inherit(name)


class StandIn(Table):
    """One table in the place of each `{ __index: parent }` that no script has looked at."""

    __slots__ = ()


class Layout:
    """`ancestors` are the tables that `__index` leads through. The first keeps it alive."""

    def __init__(self, ancestors: list[BaseTable], calls: type) -> None:
        self.ancestors = ancestors
        self.is_retired = False
        members = {"__slots__": (), "__init__": object.__init__}
        self.table_class = type("Table", (calls, Table), members)
        self._guarded_class: type | None = None
        # The inherited values of the fields that a table may override.
        self._cells: dict[str, list[Value]] = {}
        for name in {name for ancestor in ancestors for name in ancestor.__dict__}:
            self.inherit(name)
        self.reference = ref(self, _layouts.discard)
        _layouts.add(self.reference)

    def guarded_class(self, stores: type) -> type:
        """The class for the tables whose metatable has a `__newindex`."""
        if self._guarded_class is None:
            self._guarded_class = type("Table", (stores, self.table_class), {"__slots__": ()})
        return self._guarded_class

    def inherit(self, name: str) -> None:
        if is_dunder(name) or not name.isidentifier():
            return
        value = None
        for ancestor in self.ancestors:
            if (value := ancestor.__dict__.get(name)) is not None:
                break
        if name in self._cells:
            # A change to the class would make Python forget all that it has learnt of its tables.
            self._cells[name][0] = value
            return
        if value is not None and name in assigned_names:
            self._cells[name] = [value]
            value = _overridable(name, self._cells[name])
        elif value is not None and hasattr(type(value), "__get__"):
            value = staticmethod(value)
        setattr(self.table_class, name, value)

    def retire(self, hooks: dict[str, Value]) -> None:
        """Gives the class `hooks`, through which each table leaves it when it is next touched."""
        if self.is_retired:
            return
        self.is_retired = True
        _layouts.discard(self.reference)
        if self.ancestors:
            extras = self.ancestors[0].__extras__
            extras.heirs = extras.stand_in = None
        for name, hook in hooks.items():
            setattr(self.table_class, name, hook)


@core.twin
def _overridable(name: str, inherited: list[Value]) -> Value:
    def read(table: BaseTable) -> Value:
        value = table.__dict__.get(name)
        return inherited[0] if value is None else value

    def write(table: BaseTable, value: Value) -> None:
        table.__dict__[name] = value

    return property(read, write)
