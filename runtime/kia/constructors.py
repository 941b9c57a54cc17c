"""Making tables, and the classes of those that have no metatable."""

from __future__ import annotations

import sys
from types import GenericAlias

from killa.runtime.kia.table import NO_EXTRAS, NO_ITEMS, BaseTable, raw_get, raw_set
from killa.runtime.kia.values import Value, core

# Every name that some loaded script writes after a dot.
field_names: set[str] = set()


# An absent field reads as null. CPython 3.11 is fastest when the class holds a None for each name;
# later versions are fastest when it does not.
if sys.version_info >= (3, 12):

    @core.twin_class
    class _AbsentFields:
        __slots__ = ()

        def __getattr__(self: Value, name: str) -> Value:
            if name in field_names:
                return None
            raise AttributeError(f"the table has no field {name!r}", name=name, obj=self)

else:

    class _AbsentFields:
        __slots__ = ()


class Table(_AbsentFields, BaseTable):
    """`{ [key]: value, name: value }` is `Table((key, value), name=value)`."""

    __slots__ = ()

    def __init__(self, /, *entries: tuple[Value, Value], **fields: Value) -> None:
        self.__items__ = NO_ITEMS
        self.__others__ = self.__meta__ = None
        self.__extras__ = NO_EXTRAS
        self.__start__ = 0
        if entries:
            for key, value in (*entries, *fields.items()):
                raw_set(self, key, value)
        elif fields:
            for value in fields.values():
                if value is None:  # It would hide a field that the table later inherits.
                    fields = {name: value for name, value in fields.items() if value is not None}
                    break
            self.__dict__ = fields


class _KeysOrNull:
    """A plain None under this name would break `dict(t)` once any script wrote `.keys`."""

    def __get__(self, table: BaseTable | None, _kind: type | None = None) -> Value:
        from killa.runtime.kia.mapping import keys_method

        try:
            return None if table is None else keys_method(table, sys._getframe(1))
        except AttributeError:
            return None


def declare_fields(names: set[str]) -> None:
    names = names - field_names
    field_names.update(names)
    if sys.version_info < (3, 12):
        for name in names:
            setattr(Table, name, _KeysOrNull() if name == "keys" else None)


class Array(Table):
    """`[a, b]` is `Array(a, b)`."""

    __slots__ = ()

    def __class_getitem__(cls, item: Value) -> Value:
        """For a host that evaluates the annotation `Array[int]`."""
        return GenericAlias(cls, item)

    def __init__(self, /, *values: Value) -> None:
        self.__items__ = items = list(values)
        while items and items[-1] is None:
            items.pop()
        self.__others__ = self.__meta__ = None
        self.__extras__ = NO_EXTRAS
        self.__start__ = 0

    # A table leaves this class when it gets a metatable, so these need not look for one.
    if not core.is_compiled:

        def __getitem__(self, key: Value) -> Value:
            if key.__class__ is int and key >= 0:
                try:
                    return self.__items__[key]
                except IndexError:
                    pass
            return raw_get(self, key)

        def __setitem__(self, key: Value, value: Value) -> None:
            if key.__class__ is int and key >= 0 and value is not None:
                items = self.__items__
                if key < len(items):
                    items[key] = value
                    return
                # `raw_set` looks for a queue at some multiples of 32.
                if key == len(items) and key & 31 and self.__others__ is None:
                    items.append(value)
                    return
            raw_set(self, key, value)


@core.twin
def _hasten_classes() -> None:
    """Has the core answer the plain calls of `Table`, `Array` and `Results`."""


core.share(Table=Table, Array=Array, field_names=field_names)
_hasten_classes()


@core.twin
def Table1(*entries: tuple[Value, Value], **fields: Value) -> Table:
    table = Table(*entries, **fields)
    table.__start__ = 1
    return table


@core.twin
def Array1(*values: Value) -> Table:
    array = Array(None, *values)
    array.__start__ = 1
    return array


def nested(display: Value) -> Value:
    """The tables that lists and dicts of constants stand for."""
    if type(display) is list:
        return Array(*map(nested, display))
    if type(display) is dict:
        return Table(**{name: nested(value) for name, value in display.items()})
    return display


def new_table(base: int, /, **fields: Value) -> Table:
    return Table1(**fields) if base else Table(**fields)


def new_array(base: int, values: Value) -> Table:
    return Array1(*values) if base else Array(*values)
