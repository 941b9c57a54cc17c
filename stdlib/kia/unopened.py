"""A library's table before its first use. Few scripts need them all, and imports take time."""

from __future__ import annotations

from killa.runtime.kia.constructors import Table, new_table
from killa.runtime.kia.table import BaseTable
from killa.runtime.kia.values import Value

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

# What `isinstance` and the collector read of every table. Opening changes none of it.
_KNOWN_UNOPENED = frozenset(("__class__", "__meta__", "__start__"))

_read, _write = object.__getattribute__, object.__setattr__


class Unopened(BaseTable):
    """Becomes an ordinary table when anything is read from it or written to it."""

    __slots__ = ()

    def __getattribute__(self, name: str) -> Value:
        if name in _KNOWN_UNOPENED:
            return _read(self, name)
        _open(self)
        return getattr(self, name)

    def __setattr__(self, name: str, value: Value) -> None:
        _open(self)
        setattr(self, name, value)

    # The core reads the slots of any table that has the usual subscripts.

    def __getitem__(self, key: Value) -> Value:
        _open(self)
        return self[key]

    def __setitem__(self, key: Value, value: Value) -> None:
        _open(self)
        self[key] = value


def unopened(
    base: int, make: Callable[[], BaseTable], opened: Callable[[BaseTable], None]
) -> Table:
    """A table that takes its fields from `make()` on first use, and is then given to `opened`."""
    table = new_table(base, make=make, opened=opened)
    _write(table, "__class__", Unopened)
    return table


def _open(table: BaseTable) -> None:
    recipe = _read(table, "__dict__")
    if type(table) is Unopened:
        fields = recipe["make"]().__dict__
        # Another thread may have opened it during the import.
        if type(table) is Unopened:
            _write(table, "__dict__", fields)
            _write(table, "__class__", Table)
            recipe["opened"](table)
