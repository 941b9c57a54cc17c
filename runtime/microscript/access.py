"""What lets generated code use Python's dot on a value of unknown kind."""

from killa.runtime.microscript.fields import code_units, get, own, put
from killa.runtime.microscript.values import (
    Instance,
    List,
    Object,
    Value,
    built_in_as_value,
    core,
    kind_of,
)


class Box(Object):
    """Stands for a number, string or function as `this`, so that `this.name` always works."""

    __slots__ = ("_value",)

    def __init__(self, value: Value) -> None:
        self._value = value
        super().__init__({"length": len(code_units(value))} if isinstance(value, str) else None)

    def __getattribute__(self, name: str) -> Value:
        if name.startswith("_"):
            return super().__getattribute__(name)
        found = self._fields.get(name)
        return built_in_as_value(kind_of(self._value), name) if found is None else found


@core.twin
def fields(value: Value) -> Value:
    """Something whose attributes are the value's fields. It is also the form of `this`."""
    if type(value) is Instance or type(value) is Object or type(value) is List:
        return value
    if isinstance(value, Object):
        return value
    return Box(value)


@core.twin
def itself(this: Value) -> Value:
    """`this` as a value."""
    return this._value if type(this) is Box else this


def holder(value: Value) -> Value:
    """The value if it can take fields, or else a new object."""
    if type(value) is Instance or type(value) is Object or type(value) is List:
        return value
    if isinstance(value, Object):
        return value
    return Object()


holder = core.twin(holder, name="fields")


@core.twin
def link(owner: Value, key: Value) -> Value:
    """A link in the target of an assignment: an own field, replaced unless it can take fields."""
    found = own(owner, key)
    return found if isinstance(found, _HOLDERS) else put(owner, key, Object())


_HOLDERS = (Object, List)


def type_of(value: Value) -> Value:
    kind = kind_of(value)
    return 0 if kind == "boolean" else kind


def field_type(owner: Value, key: Value) -> Value:
    found = own(owner, key)
    if found is None:
        return "function" if not isinstance(owner, Object) and get(owner, key) else 0
    return type_of(found)
