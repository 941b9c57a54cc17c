"""Lets `thing.name` give an inherited field, or 0, at no cost to reading an own field.

From CPython 3.12 `Object.__getattr__` does that. On 3.11 every name that a script uses is an
attribute of the class Object: 0 at first, and a search of the chain once some class has the name.
"""

import sys
from types import CodeType
from weakref import WeakSet

from killa.runtime.bytecode import all_codes
from killa.runtime.microscript.globals import Globals
from killa.runtime.microscript.values import Instance, Object, Value, core, holder_of, lineage

_NEEDS_DEFAULTS = sys.version_info < (3, 12)

# Every name that a value may have without holding it. For any other, no chain need be searched.
LENT: set[str] = set()
core.share(LENT=LENT)

# By name, the classes that must forget what they remember once a class's field of it changes.
_DEPENDENTS: dict[str, WeakSet[Object]] = {}


class _Inherited:
    def __init__(self, name: str) -> None:
        self._name = name

    def __get__(self, owner: Object | None, _: type) -> Value:
        holder = holder_of(owner, self._name)
        return 0 if holder is None else holder._fields[self._name]


class Parent(Object):
    """What an Object becomes when it is first another's `class`."""

    __slots__ = ()

    def __setattr__(self, name: str, value: Value) -> None:
        class_changes(name)
        super().__setattr__(name, value)


def declare(code: CodeType) -> None:
    """Give a default to each attribute that the code may read."""
    if _NEEDS_DEFAULTS:
        for name in (name for inner in all_codes(code) for name in inner.co_names):
            if not name.startswith("_") and name not in vars(Object):
                setattr(Object, name, 0)


def lend(name: str) -> None:
    """Note that some class has this field."""
    if name not in LENT:
        LENT.add(name)
        if _NEEDS_DEFAULTS and name.isidentifier() and not name.startswith("_"):
            setattr(Object, name, _Inherited(name))


lend("length")  # Of a list.


def remember(class_: Value, name: str, found: Value, is_recipe: bool = False) -> None:
    """Keep what a search for `name` found, in the class's `_methods` or as its `_recipe`."""
    # A write to a native object would go unnoticed.
    if isinstance(class_, Parent) and all(isinstance(each, Parent) for each in lineage(class_)):
        if is_recipe:
            object.__setattr__(class_, "_recipe", found)
        else:
            class_._methods[name] = found
        for field in name, "class":
            _DEPENDENTS.setdefault(field, WeakSet()).add(class_)


def class_changes(name: str) -> None:
    """To be called when a field of a Parent is written or deleted."""
    lend(name)
    for class_ in _DEPENDENTS.pop(name, ()):
        class_._methods.clear()
        object.__setattr__(class_, "_recipe", None)


def methods_of(class_: Value) -> dict[Value, Value]:
    """The `_methods` of an Instance whose field `class` holds this value."""
    return class_._methods if isinstance(class_, Parent) else {}


def make_parent(parent: Value) -> None:
    """To be called with whatever is put in a field `class`."""
    while isinstance(parent, Object) and not isinstance(parent, Parent):
        for name in vars(parent):
            lend(name)
        if type(parent) in (Object, Instance):
            parent._methods = {}
            parent.__class__ = Parent
        elif isinstance(parent, Globals):
            parent._methods = {}
            parent.__class__ = type("Globals", (type(parent), Parent), {"__slots__": ()})
        else:
            return
        parent = vars(parent).get("class")
