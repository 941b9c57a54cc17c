"""microScript's values.

number    a finite `float`, or an `int` below 2^53. Never None; a host's `bool` counts as 0 or 1
string    `str`
list      `List`, a Python list that is always true and equal only to itself
object    `Object`, whose own fields are exactly `vars(object)`, with text keys
function  a script's is a bound method, whose `__self__` is the `this` it was created under. So
          Python calls it as `function(a, b)`, with any number of arguments. A built-in is a plain
          function, as `natives.native` makes, and is given no `this`
boolean   `TRUE` and `FALSE`, which only `startsWith` and its kin give

Python's own truth and `==` are microScript's on all of these.
"""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterator
from functools import cache
from typing import Any, TypeAlias

from killa.runtime.core import Core

Value: TypeAlias = Any

core = Core("microscript")

# Whole numbers from here on are floats. The room up to 2^53 lets small steps go unchecked.
INT_LIMIT = 2**52

# What a gap in a list holds. It is 0 to all but `is`.
GAP = float("0")


class Object:
    """A native object is an Object with built-in functions and plain values in its fields. A
    subclass keeps its private state in `__slots__`, and starts its own names with an underscore.
    """

    # `_fields` is `__dict__` again, and several times quicker to read.
    __slots__ = ("__dict__", "__weakref__", "_fields", "_methods", "_recipe", "_scope")
    _fields: Any  # Any mutable mapping, in an object that stands for a host's.
    # The defs found through a class: see `inheritance.remember`. An Instance shares its class's.
    _methods: dict[Value, Value]
    _recipe: Value  # Only a class has it: see `instances._recipe`.
    _scope: Value  # Unset until a method needs it: see `scopes`.

    def __init__(self, fields: dict[str, Value] | None = None, /, **named: Value) -> None:
        self._fields = self.__dict__ = named if fields is None else fields | named

    def __repr__(self) -> str:
        return f"<microScript object with {', '.join(vars(self)) or 'no fields'}>"

    def _absent(self, key: Value) -> Value:
        """What `object[key]` gives when neither the object nor a class of it has the field."""
        return 0

    if sys.version_info >= (3, 12):
        # On 3.11 this would slow every read, so `inheritance.declare` stands in for it.
        def __getattr__(self, name: str) -> Value:
            if name.startswith("_"):
                raise AttributeError(name)
            holder = holder_of(self, name)
            return 0 if holder is None else vars(holder)[name]


class Instance(Object):
    """What `new` makes. Without an `__init__` in Python it is quicker to create."""

    __slots__ = ()
    __init__ = object.__init__


class List(list[Value]):
    """Keys that are not indexes are side fields, in `vars(list)`."""

    __hash__ = object.__hash__  # type: ignore[assignment]

    def __eq__(self, other: object) -> bool:
        return self is other

    def __ne__(self, other: object) -> bool:
        return self is not other

    def __bool__(self) -> bool:
        return True

    def __getattr__(self, name: str) -> Value:
        if name.startswith("_"):
            raise AttributeError(name)
        return built_in_as_value("list", name)

    # Python's would compare item by item.
    def __lt__(self, other: object) -> bool:
        return NotImplemented

    __le__ = __gt__ = __ge__ = __lt__

    @property
    def _fields(self) -> dict[str, Value]:
        return self.__dict__

    def _resize(self, length: Value) -> None:
        if isinstance(length, int | float) and 0 <= length <= MAX_LENGTH and length % 1 == 0:
            del self[int(length) :]
            self.extend([GAP] * (int(length) - len(self)))

    length = property(len, _resize)


core.share(Object=Object, Instance=Instance, List=List, GAP=GAP)
core.share(
    **{
        f"{name}_slot": vars(Object)[f"_{name}"]
        for name in ("fields", "methods", "recipe", "scope")
    }
)

# A list has no sparse form, so an index past this is a side field.
MAX_LENGTH = 2**26


class Boolean:
    """JavaScript's, which is equal to neither 1 nor 0."""

    __slots__ = ("_truth",)

    def __init__(self, truth: bool) -> None:
        self._truth = truth

    def __bool__(self) -> bool:
        return self._truth

    def __repr__(self) -> str:
        return "true" if self._truth else "false"


TRUE, FALSE = Boolean(True), Boolean(False)


def kind_of(value: Value) -> str:
    """One of "number", "string", "list", "function", "boolean" and "object"."""
    if isinstance(value, int | float):
        return "number"
    if isinstance(value, str):
        return "string"
    if isinstance(value, List):
        return "list"
    if isinstance(value, Boolean):
        return "boolean"
    return "function" if callable(value) else "object"


# Built-in methods by `kind_of` and name, which the library fills in. Each is called as
# `method(value, *arguments)` with whatever the script passed: wrap them in `native`.
BUILT_IN_METHODS: dict[str, dict[str, Callable[..., Value]]] = {
    kind: {} for kind in ("number", "string", "list", "function", "boolean", "object")
}


def built_in_as_value(kind: str, name: str) -> Value:
    """A built-in method that is read and not called, or 0. Parted from its value, it fails."""
    return _parted(BUILT_IN_METHODS[kind][name]) if name in BUILT_IN_METHODS[kind] else 0


@cache
def _parted(_method: Value) -> Value:
    return lambda *_: 0


def finite(number: float) -> float:
    """Any Python number as microScript's: a double, and 0 if it is not finite."""
    if -INT_LIMIT < number < INT_LIMIT:
        return number
    return float(number) if abs(number) <= sys.float_info.max else 0


def holder_of(owner: Value, key: str) -> Object | None:
    """The first of an object and its classes that has the field."""
    depth = 0
    while isinstance(owner, Object):
        fields = owner._fields
        if key in fields:
            return owner
        if depth == _USUAL_DEPTH:
            return next((each for each in lineage(owner) if key in each._fields), None)
        owner = fields.get("class")
        depth += 1
    return None


# A longer chain of classes may be a cycle, which is slower to allow for.
_USUAL_DEPTH = 16


def lineage(owner: Value) -> Iterator[Object]:
    """An object and its classes, each once: a script can make `class` fields into a cycle."""
    seen = set()
    while isinstance(owner, Object) and owner not in seen:
        seen.add(owner)
        yield owner
        owner = owner._fields.get("class")
