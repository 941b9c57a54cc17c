"""Where Python and microScript meet: each side sees the other's values in its own forms.

Lists and objects are seen through live views, and so are Python's objects and dicts. Only a
Python sequence is copied, since a script's list has to be a real one.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, MutableMapping, MutableSequence
from numbers import Integral, Real
from reprlib import recursive_repr
from types import FunctionType, MethodType

from killa.runtime.microscript.conversion import to_text
from killa.runtime.microscript.fields import delete, get, keys, put
from killa.runtime.microscript.nesting import counted
from killa.runtime.microscript.values import Boolean, List, Object, Value, finite, holder_of
from killa.runtime.recursion import with_room

_ABSENT = object()


def to_host(value: Value) -> Value:
    kind = type(value)
    if kind is int or kind is str:
        return value
    if kind is float:
        return int(value) if value.is_integer() and abs(value) <= 2**53 else value
    if kind is Boolean:
        return bool(value)
    if kind is List:
        return ListView(value)
    if kind is _HostObject:
        return value._fields.host
    if isinstance(value, Object):
        return ObjectView(value)
    if kind is FunctionType and "host" in vars(value):
        return value.host
    return FunctionView(value) if callable(value) else value


def to_script(value: Value, copies: dict[int, List] | None = None) -> Value:
    if value is None:
        return 0
    if isinstance(value, str):
        return str.__str__(value)
    if isinstance(value, int | Integral):
        return finite(int(value))
    if isinstance(value, float | Real):
        return finite(float(value))
    if isinstance(value, _View):
        return value._value
    if isinstance(value, Object | List | Boolean):
        return value
    if isinstance(value, list | tuple | range) or (_is_killa_table(value) and len(value)):
        return _copied(value, {} if copies is None else copies)
    return _host_function(value) if callable(value) and not _is_killa_table(value) else _seen(value)


class _View:
    __slots__ = ("_value",)
    _value: Value

    def __init__(self, value: Value) -> None:
        object.__setattr__(self, "_value", value)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _View) and bool(self._value == other._value)

    def __hash__(self) -> int:
        return hash(self._value)


class FunctionView(_View):
    __slots__ = ()
    __killa_type__ = "function"

    def __call__(self, *arguments: Value) -> Value:
        return to_host(with_room(counted(self._value), *map(to_script, arguments)))

    def __repr__(self) -> str:
        return f"<microScript function {self._value.__name__}>"


class ListView(_View, MutableSequence[Value]):
    """Equal to a Python list with the same items."""

    __slots__ = ()
    __hash__ = _View.__hash__

    def __len__(self) -> int:
        return len(self._value)

    def __iter__(self) -> Iterator[Value]:
        return map(to_host, self._value)

    def __getitem__(self, index: Value) -> Value:
        found = self._value[index]
        return list(map(to_host, found)) if isinstance(index, slice) else to_host(found)

    def __setitem__(self, index: Value, value: Value) -> None:
        self._value[index] = to_script(list(value) if isinstance(index, slice) else value)

    def __delitem__(self, index: Value) -> None:
        del self._value[index]

    def insert(self, index: int, value: Value) -> None:
        self._value.insert(index, to_script(value))

    def __eq__(self, other: object) -> bool:
        return list(self) == other if isinstance(other, list) else super().__eq__(other)

    def __repr__(self) -> str:
        return _shown(self._value)


class ObjectView(_View):
    """Fields are attributes and items, and iterating gives the own keys. It has no methods of its
    own, so none hides a field. A function read from it runs with the object as `this`.
    """

    __slots__ = ()

    def __getitem__(self, key: Value) -> Value:
        if key not in self:
            raise KeyError(key)
        return field_of(self._value, key)

    def __getattr__(self, name: str) -> Value:
        if name == "_value" or name not in self:
            raise AttributeError(f"the object has no field {name!r}", name=name, obj=self)
        return field_of(self._value, name)

    def __setitem__(self, key: Value, value: Value) -> None:
        put(self._value, key, to_script(value))

    def __delitem__(self, key: Value) -> None:
        delete(self._value, key)

    __setattr__, __delattr__ = __setitem__, __delitem__

    def __contains__(self, key: Value) -> bool:
        return holder_of(self._value, to_text(key)) is not None

    def __iter__(self) -> Iterator[str]:
        return iter(keys(self._value))

    def __dir__(self) -> list[str]:
        return list(self)

    def __repr__(self) -> str:
        return _shown(self._value)


def field_of(owner: Object, key: Value) -> Value:
    """A field for Python, with a function made a method."""
    value = get(owner, key)
    return to_host(MethodType(value.__func__, owner) if type(value) is MethodType else value)


@recursive_repr()
def _shown(value: Value) -> str:
    # Generators would recurse on the C stack.
    if type(value) is List:
        return f"[{', '.join([_shown(item) for item in value])}]"
    if isinstance(value, Object) and type(value) is not _HostObject:
        fields = [f"{key}={_shown(get(value, key))}" for key in keys(value) if key != "class"]
        return f"object({', '.join(fields)})"
    return repr(to_host(value))


class _HostFields(MutableMapping[str, Value]):
    """A mapping's items, or another object's public attributes."""

    def __init__(self, host: Value) -> None:
        self.host = host

    def __getitem__(self, key: str) -> Value:
        if isinstance(self.host, Mapping):
            value = self.host.get(self._host_key(key), _ABSENT)
        else:
            value = _ABSENT if key.startswith("_") else getattr(self.host, key, _ABSENT)
        if value is _ABSENT:
            raise KeyError(key)
        return to_script(value)

    def __setitem__(self, key: str, value: Value) -> None:
        if isinstance(self.host, MutableMapping):
            self.host[self._host_key(key)] = to_host(value)
        elif not key.startswith("_"):
            setattr(self.host, key, to_host(value))

    def __delitem__(self, key: str) -> None:
        if isinstance(self.host, MutableMapping):
            del self.host[self._host_key(key)]
        else:
            delattr(self.host, key)

    def __iter__(self) -> Iterator[str]:
        if isinstance(self.host, Mapping):
            return (to_text(key) for key in self.host if isinstance(key, str | int))
        return (name for name in getattr(self.host, "__dict__", ()) if not name.startswith("_"))

    def __len__(self) -> int:
        return sum(1 for _ in self)

    def _host_key(self, key: str) -> str | int:
        """A script's keys are text, while a dict may have numbers."""
        return int(key) if key.removeprefix("-").isdecimal() and int(key) in self.host else key


class _HostObject(Object):
    """The runtime reaches fields through `__dict__`, which here leads to the host's."""

    __slots__ = ("_fields",)

    def __getattribute__(self, name: str) -> Value:
        fields = object.__getattribute__(self, "_fields")
        if name.startswith("_"):
            return fields if name == "__dict__" else object.__getattribute__(self, name)
        return fields.get(name, 0)

    def __setattr__(self, name: str, value: Value) -> None:
        self._fields[name] = value

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _HostObject) and self._fields.host is other._fields.host

    def __hash__(self) -> int:
        return id(self._fields.host)


def _seen(host: Value) -> _HostObject:
    seen = _HostObject.__new__(_HostObject)
    object.__setattr__(seen, "_fields", _HostFields(host))
    return seen


def _copied(sequence: Value, copies: dict[int, List]) -> List:
    if id(sequence) not in copies:
        items = copies[id(sequence)] = List()
        items.extend([to_script(item, copies) for item in sequence])
    return copies[id(sequence)]


def _host_function(host: Value) -> Value:
    """Unlike a built-in's, its errors pass through the script, so the host sees its own bugs."""
    function = host
    if type(host) is FunctionType and "__killa__" in host.__globals__:
        from killa.runtime.kia.boundary import host_function

        function = host_function(host)

    def call(*arguments: Value) -> Value:
        return to_script(function(*map(to_host, arguments)))

    call.__dict__["host"] = host
    return call


def _is_killa_table(value: Value) -> bool:
    return getattr(type(value), "__killa_type__", None) == "table"
