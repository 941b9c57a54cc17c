"""The methods of lists: microScript's own, and JavaScript's that take no function."""

from collections.abc import Iterable

from killa.runtime.microscript.conversion import to_number, to_text
from killa.runtime.microscript.fields import from_code_units
from killa.runtime.microscript.natives import native
from killa.runtime.microscript.values import GAP, Boolean, List, Value, core
from killa.stdlib.microscript.arguments import boolean, integer, relative


def solid(values: Iterable[Value]) -> list[Value]:
    """What a gap reads as is a plain 0 when it is stored."""
    return [0 if value is GAP else value for value in values]


def _push(items: List, *values: Value) -> int:
    for value in values:
        items.append(0 if value is GAP else value)
    return len(items)


def _unshift(items: List, *values: Value) -> int:
    items[:0] = solid(values)
    return len(items)


def _insert_at(items: List, value: Value, index: Value = None) -> Value:
    is_inside = index is not None and 0 <= to_number(index) < len(items)
    items.insert(integer(index) if is_inside else len(items), 0 if value is GAP else value)
    return value


def _remove_at(items: List, index: Value = None) -> Value:
    return items.pop(integer(index)) if 0 <= to_number(index) < len(items) else 0


def _index_of(items: List, value: Value = None, start: Value = 0) -> int:
    try:
        index = items.index(value, relative(start, len(items)))
        while items[index] is GAP:
            index = items.index(value, index + 1)
    except ValueError:
        return -1
    return index


def _contains(items: List, value: Value = None, *_: Value) -> int:
    return 1 if value in items and (value != 0 or _index_of(items, value) >= 0) else 0


def _last_index_of(items: List, value: Value = None, start: Value = -1) -> int:
    last = integer(start)
    indexes = range(len(items) + last if last < 0 else min(last, len(items) - 1), -1, -1)
    return next((i for i in indexes if items[i] == value and items[i] is not GAP), -1)


def _includes(items: List, value: Value = None, start: Value = 0) -> Boolean:
    return boolean(_index_of(items, value, start) >= 0)


def _span(items: List, start: Value, end: Value) -> slice:
    return slice(relative(start, len(items)), relative(end, len(items), len(items)))


def _splice(items: List, start: Value = None, count: Value = None, *values: Value) -> List:
    first = relative(start, len(items), len(items))
    span = slice(first, None if count is None else first + max(0, integer(count)))
    removed = List(items[span])
    items[span] = solid(values)
    return removed


def _spliced(items: List, *arguments: Value) -> List:
    copy = List(items)
    _splice(copy, *arguments)
    return copy


def _reverse(items: List) -> List:
    items.reverse()
    return items


def _join(items: List, separator: Value = ",") -> str:
    texts = ("" if item is GAP or item is items else to_text(item) for item in items)
    return from_code_units(to_text(separator).join(texts))


def _concat(items: List, *values: Value) -> List:
    joined = List(items)
    for value in solid(values):
        joined.extend(value if isinstance(value, List) else [value])
    return joined


def _fill(items: List, value: Value, start: Value = 0, end: Value = None) -> List:
    span = _span(items, start, end)
    items[span] = solid([value]) * (span.stop - span.start)
    return items


def _copy_within(items: List, target: Value, start: Value, end: Value = None) -> List:
    first = relative(target, len(items))
    copied = items[_span(items, start, end)][: len(items) - first]
    items[first : first + len(copied)] = copied
    return items


def _with(items: List, index: Value, value: Value) -> List:
    copy = List(solid(items))
    copy[integer(index)] = value
    return copy


def flat(items: List, depth: Value = 1) -> List:
    flattened, levels = List(), integer(depth)
    for item in items:
        if levels > 0 and isinstance(item, List):
            flattened.extend(flat(item, levels - 1))
        elif item is not GAP:
            flattened.append(item)
    return flattened


METHODS = {
    # These two cannot fail, and games call them most.
    "push": core.twin(_push, name="push"),
    "contains": core.twin(_contains, name="contains"),
    "at": native(lambda items, index: items[integer(index)]),
    "concat": native(_concat),
    "copyWithin": native(_copy_within),
    "fill": native(_fill),
    "flat": native(flat),
    "includes": native(_includes),
    "indexOf": native(_index_of),
    "insert": native(lambda items, value: _insert_at(items, value, 0)),
    "insertAt": native(_insert_at),
    "join": native(_join),
    "lastIndexOf": native(_last_index_of),
    "pop": native(lambda items: items.pop()),
    "remove": native(_remove_at),
    "removeAt": native(_remove_at),
    "removeElement": native(lambda items, value=None: _remove_at(items, _index_of(items, value))),
    "reverse": native(_reverse),
    "shift": native(lambda items: items.pop(0)),
    "slice": native(lambda items, start=0, end=None: List(items[_span(items, start, end)])),
    "splice": native(_splice),
    "toReversed": native(lambda items: List(reversed(items))),
    "toSpliced": native(_spliced),
    "toString": native(to_text),
    "unshift": native(_unshift),
    "with": native(_with),
}
