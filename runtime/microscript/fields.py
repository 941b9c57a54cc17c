"""Reading, writing and listing the fields of any value. Native code may use all of these."""

from collections.abc import Iterable

from killa.runtime.microscript.conversion import to_text
from killa.runtime.microscript.globals import Globals
from killa.runtime.microscript.inheritance import Parent, class_changes, make_parent, methods_of
from killa.runtime.microscript.services import Service
from killa.runtime.microscript.values import (
    GAP,
    MAX_LENGTH,
    Instance,
    List,
    Object,
    Value,
    built_in_as_value,
    core,
    holder_of,
    kind_of,
)

_WATCHED = (Globals, Service)


@core.twin
def get(owner: Value, key: Value) -> Value:
    """`owner[key]`"""
    if type(owner) is List:
        if type(key) is int and 0 <= key < len(owner):
            item = owner[key]
            return 0 if item is GAP else item
    elif type(key) is str and isinstance(owner, Object) and key in owner._fields:
        return owner._fields[key]
    if isinstance(owner, Object):
        name = to_text(key)
        holder = holder_of(owner, name)
        return owner._absent(key) if holder is None else holder.__dict__[name]
    found = own(owner, key)
    if found is None:
        return built_in_as_value(kind_of(owner), key) if type(key) is str else 0
    return found


def own(owner: Value, key: Value) -> Value:
    """A field that is not inherited, or None."""
    if isinstance(owner, Object):
        return owner.__dict__.get(to_text(key))
    if isinstance(owner, str):
        owner = code_units(owner)
    elif not isinstance(owner, List):
        return None
    if key == "length":
        return len(owner)
    index = _as_index(key)
    if index is None:
        return None if isinstance(owner, str) else owner.__dict__.get(to_text(key))
    return owner[index] if index < len(owner) and owner[index] is not GAP else None


@core.twin
def put(owner: Value, key: Value, value: Value) -> Value:
    """`owner[key] = value`, which gives the value. Only objects and lists take it."""
    if type(owner) is List:
        index = key if type(key) is int and 0 <= key < MAX_LENGTH else _as_index(key)
        if index is not None:
            if index >= len(owner):
                owner.extend([GAP] * (index + 1 - len(owner)))
            owner[index] = 0 if value is GAP else value
        elif key == "length":
            owner._resize(value)
        else:
            owner.__dict__[to_text(key)] = value
    elif isinstance(owner, Object):
        key = to_text(key)
        if key == "class":
            make_parent(value)
            if type(owner) is Instance:
                owner._methods = methods_of(value)
        if isinstance(owner, Parent):
            class_changes(key)
        owner.__dict__[key] = value
        if isinstance(owner, _WATCHED):
            owner._changed(key)
    return value


def delete(owner: Value, key: Value) -> int:
    index = _as_index(key) if isinstance(owner, List) else None
    if index is not None:
        if index < len(owner):
            owner[index] = GAP
    elif isinstance(owner, Object | List):
        owner.__dict__.pop(to_text(key), None)
        if isinstance(owner, Instance):
            owner._methods = methods_of(owner._fields.get("class"))
        if isinstance(owner, Parent):
            class_changes(to_text(key))
        if isinstance(owner, _WATCHED):
            owner._changed(to_text(key))
    return 0


def keys(owner: Object) -> list[str]:
    """Whole numbers in ascending order, and then the rest in order of creation."""
    numbered = [key for key in vars(owner) if _is_whole(key)]
    if not numbered:
        return list(vars(owner))
    return sorted(numbered, key=int) + [key for key in vars(owner) if not _is_whole(key)]


@core.twin
def each(value: Value) -> Iterable[Value]:
    """What `for item in value` walks."""
    if isinstance(value, List):
        return value
    if isinstance(value, str):
        return code_units(value)
    return keys(value) if isinstance(value, Object) else ()


def code_units(text: str) -> str:
    """The text with one character for each UTF-16 unit."""
    if text.isascii() or max(text) <= "\uffff":
        return text
    return "".join(map(_surrogates, text))


def from_code_units(units: str) -> str:
    """The form in which strings are held: surrogates that make a pair are one character."""
    if units.isascii():
        return units
    return units.encode("utf-16-le", "surrogatepass").decode("utf-16-le", "surrogatepass")


def _surrogates(character: str) -> str:
    offset = ord(character) - 0x10000
    return character if offset < 0 else chr(0xD800 + (offset >> 10)) + chr(0xDC00 + offset % 1024)


def _is_whole(key: str) -> bool:
    is_digits = key.isdigit() and key.isascii() and len(key) <= 10
    return is_digits and (key[0] != "0" or key == "0") and int(key) < 2**32 - 1


def _as_index(key: Value) -> int | None:
    if not isinstance(key, int | float):
        key = to_text(key)
        if not _is_whole(key):
            return None
        key = int(key)
    return int(key) if 0 <= key < MAX_LENGTH and key % 1 == 0 else None
