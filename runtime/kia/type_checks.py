"""The tests of `--check-types`. Generated code writes a type as:

"number", "Bat", "Bat?"     a built-in type, or a class by its name
["number"]                  number[]
("string", "int")           {[string]: int}
{"x": "number"}             a record or an interface
(["number"], None)          any of the last three, or null
"""

from __future__ import annotations

from killa.runtime.kia.numbers import EXACT, number_text
from killa.runtime.kia.stack import fault
from killa.runtime.kia.table import BaseTable
from killa.runtime.kia.traversal import entries
from killa.runtime.kia.values import Value, type_name

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

# A large array may be passed many times a frame, so one check looks at no more values than this.
_MOST_VALUES = 200
_FORMATS = {"numbers": "d", "bytes": "B"}


def checked(value: Value, kind: Value, what: str, position: int | None = None) -> Value:
    """Gives `value` back. With `position`, it is a call's results, and that one is tested."""
    subject = value
    if position is not None:
        values = value if isinstance(value, tuple) else (value,)
        subject = values[position] if position < len(values) else None
    for _, (one, wanted, route) in zip(
        range(_MOST_VALUES), _parts(subject, kind, ""), strict=False
    ):
        if not _is_of(one, wanted):
            place = f", at {route}" if route else ""
            raise fault(f"bad {what} ({_name(wanted)} expected, got {_found(one, wanted)}{place})")
    return value


def _parts(value: Value, kind: Value, route: str) -> Iterator[tuple[Value, Value, str]]:
    """The value and then what it holds, each with its type and the way to it."""
    if type(kind) is tuple and kind[1] is None:
        if value is not None:
            yield from _parts(value, kind[0], route)
        return
    yield value, kind, route
    if type(kind) is dict:
        for name, wanted in kind.items():
            field = value[name] if isinstance(value, BaseTable) else getattr(value, name, None)
            yield from _parts(field, wanted, f"{route}.{name}")
    elif type(kind) is not str and isinstance(value, BaseTable):
        for key, item in entries(value):
            name = type_name(key)
            shown = (
                number_text(key) if name == "number" else f'"{key}"' if name == "string" else "?"
            )
            if type(kind) is tuple:
                yield from _parts(key, kind[0], f"a key{' of ' * bool(route)}{route}")
            if type(kind) is tuple or name == "number":
                yield from _parts(item, kind[-1], f"{route}[{shown}]")


def _is_of(value: Value, kind: Value) -> bool:
    name = type_name(value)
    if type(kind) is not str or kind == "table":
        return name in ("table", "object", "userdata")
    if kind.endswith("?"):
        return value is None or _is_of(value, kind[:-1])
    if kind == "int":
        return name == "number" and -EXACT < value < EXACT and not value % 1
    if kind == "function":
        return (
            getattr(value.__meta__, "__call", None) is not None
            if name == "table"
            else callable(value)
        )
    if kind in _FORMATS:
        try:
            return memoryview(value).format == _FORMATS[kind]
        except TypeError:
            return False
    return kind in ("any", name) or any(base.__name__ == kind for base in type(value).__mro__)


def _name(kind: Value) -> str:
    return kind.removesuffix("?") if type(kind) is str else "table"


def _found(value: Value, kind: Value) -> str:
    name = type_name(value)
    if name == "number" and _name(kind) == "int":
        return number_text(value)
    return type(value).__name__ if name == "object" else name
