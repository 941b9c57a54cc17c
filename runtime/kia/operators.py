"""`==`, `..` and `$`."""

from __future__ import annotations

from killa.runtime.kia.calls import invoke
from killa.runtime.kia.metamethods import (
    Operand,
    any_metamethod,
    binary_metamethod,
    is_host_object,
    metamethod,
)
from killa.runtime.kia.numbers import number_text, tidy
from killa.runtime.kia.numpy_values import plain
from killa.runtime.kia.stack import misuse
from killa.runtime.kia.strings import byte_length, canonical, from_bytes, to_bytes
from killa.runtime.kia.table import BaseTable, raw_length
from killa.runtime.kia.values import Value, core, first, truthy, type_name

_PLAIN = frozenset((int, float, str))


def raw_equal(left: Value, right: Value) -> bool:
    """Python's `==`, but a boolean is no number."""
    if getattr(type(left), "__killa_type__", None) == "object":
        return left is right
    try:
        return bool(left == right) and (type(left) is type(right) or _are_alike(left, right))
    except (TypeError, ValueError):  # A host's array compares item by item, and has no truth.
        return left is right


@core.twin
def equal(left: Value, right: Value) -> bool:
    kind = type(left)
    if (kind is int or kind is str or kind is float) and type(right) is kind:
        return left == right  # type: ignore[no-any-return]
    # Python's `==` is slow to find that two tables have only their identity.
    if isinstance(left, BaseTable) and (right is None or isinstance(right, BaseTable)):
        if left is right:
            return True
    else:
        try:
            if left == right:
                return type(right) is kind or _are_alike(left, right)
        except (TypeError, ValueError):  # As in `raw_equal`.
            return left is right
        if not isinstance(left, Operand):
            return False
    if left.__meta__ is None:
        return False
    handler = left.__meta__.__dict__.get("__eq")
    if handler is None or handler is not metamethod(right, "__eq"):
        return False
    return type_name(left) == type_name(right) and truthy(invoke(handler, left, right))


def _are_alike(left: Value, right: Value) -> bool:
    """Python has `true == 1`."""
    if type(left) in _PLAIN and type(right) in _PLAIN:
        return True
    return (type(plain(left)) is bool) == (type(plain(right)) is bool)


def text_of(value: Value) -> str | None:
    """The text of a string or a number; any other value has none."""
    if isinstance(value, str):
        return value
    if type(value) is not float:
        value = plain(value)
    if isinstance(value, (int, float)) and type(value) is not bool:
        return number_text(value)
    return None


@core.twin
def concat(*operands: Value) -> Value:
    pieces = []
    for operand in operands:
        if type(operand) is str:
            pieces.append(operand)
        elif type(operand) is int and operand < 1073741823 and operand > -1073741823:
            pieces.append(f"{operand}")
        elif (piece := text_of(operand)) is not None:
            pieces.append(piece)
        else:
            return _concat_by_pairs(list(operands))
    text = "".join(pieces)
    # No numeral starts with a character past the digits.
    return text if text >= ":" and text.isascii() else canonical(text)


def _concat_by_pairs(operands: list[Value]) -> Value:
    right = operands.pop()
    last = right
    for number, left in reversed(list(enumerate(operands))):
        left_text, right_text = text_of(left), text_of(right)
        if left_text is not None and right_text is not None:
            right = canonical(left_text + right_text)
            continue
        handler = binary_metamethod("__concat", left, right)
        if handler is None:
            if left_text is None:
                raise misuse("concatenate", left, number)
            # What a metamethod gave has no name.
            raise misuse("concatenate", right, len(operands) if right is last else None)
        right = first(invoke(handler, left, right))
    return right


class Rope:
    """A long string that a loop is appending to. Only the variable that it stands in holds it."""

    __slots__ = ("data", "text")

    def __init__(self, text: str) -> None:
        self.data = bytearray(to_bytes(text))
        self.text: str | None = text

    def __repr__(self) -> str:
        return repr(flat(self))


# Copying a shorter string costs less than keeping a rope.
_ROPE_LENGTH = 512


def append(target: Value, operand: Value) -> Value:
    """`target ..= operand` in constant time, for a variable that is read through `flat`."""
    if type(target) is not Rope:
        joined = concat(target, operand)
        return Rope(joined) if isinstance(joined, str) and len(joined) > _ROPE_LENGTH else joined
    piece = operand if type(operand) is str else text_of(operand)
    if piece is None:
        return concat(flat(target), operand)
    target.data += piece.encode("utf-8", "surrogateescape")
    target.text = None
    return target


def flat(value: Value) -> Value:
    if type(value) is not Rope:
        return value
    if value.text is None:
        value.text = from_bytes(value.data)
    return value.text


@core.twin
def length(value: Value) -> Value:
    if type(value) is str:
        return len(value) if value.isascii() else byte_length(value)
    if isinstance(value, BaseTable) and value.__meta__ is None:
        items = value.__items__
        return len(items) if items and items[0] is not None else 0
    return length_in_base(value, 0)


@core.twin
def length1(value: Value) -> Value:
    if type(value) is str:
        return len(value) if value.isascii() else byte_length(value)
    if isinstance(value, BaseTable) and (
        value.__meta__ is None or value.__meta__.__dict__.get("__len") is None
    ):
        return len(value.__items__) - 1 if value.__items__ else 0
    return length_in_base(value, 1)


def length_in_base(value: Value, base: int) -> Value:
    if isinstance(value, str):
        return byte_length(value)
    handler = any_metamethod(value, "__len")
    if handler is not None:
        size = first(invoke(handler, value, value))
        return tidy(size) if type(size) is float and size else size
    if isinstance(value, BaseTable):
        return raw_length(value, base)
    if type(value) is Rope:
        return len(value.data)
    if is_host_object(value) and hasattr(value, "__len__"):
        return len(value)
    raise misuse("get length of", value)
