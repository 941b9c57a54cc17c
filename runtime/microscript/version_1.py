"""What only code of version 1 calls, where that version follows JavaScript."""

from collections.abc import Iterable, Iterator

from killa.runtime.microscript.conversion import to_number, to_text
from killa.runtime.microscript.fields import each, own
from killa.runtime.microscript.values import GAP, List, Object, Value, core


@core.twin
def equal(left: Value, right: Value) -> bool:
    """JavaScript's `==`."""
    if type(left) is type(right) or type(left) in _NUMBERS and type(right) in _NUMBERS:
        return bool(left == right)
    if _is_reference(left) and _is_reference(right):
        return False
    if (
        isinstance(left, str)
        and _is_reference(right)
        or isinstance(right, str)
        and _is_reference(left)
    ):
        return to_text(left) == to_text(right)
    return to_number(left) == to_number(right)


_NUMBERS = (int, float)


def _is_reference(value: Value) -> bool:
    return isinstance(value, Object | List) or callable(value)


def each_counted(value: Value, skips_gaps: bool = False) -> Iterable[Value]:
    """What `for item in value` walks, where a list's length is read once."""
    if isinstance(value, List):
        return _items(value, len(value), skips_gaps)
    return each(value) if isinstance(value, Object) else ()


def _items(items: List, count: int, skips_gaps: bool) -> Iterator[Value]:
    for index in range(count):
        if index < len(items) and items[index] is not GAP:
            yield items[index]
        elif not skips_gaps:
            yield 0


def own_field(owner: Value, name: Value) -> Value:
    """What `name += 1` starts from, which is never an inherited field."""
    if type(name) is str and isinstance(owner, Object):
        return owner._fields.get(name, 0)
    found = own(owner, name)
    return 0 if found is None else found


def changed_by(this: Value, globals_: Object, name: str) -> Value:
    """Whose field `name += 1` changes in the interpreter."""
    return this if name in this._fields else globals_
