"""Arithmetic, which never fails. The left operand decides what an operator does.

The common operators try Python's own first, and keep its result if that is an ordinary number.
None calls a script while it handles an exception: each later one would walk the chain of them all.
"""

import math
import operator
from collections.abc import Callable
from types import MethodType

from killa.runtime.microscript.conversion import to_int32, to_number, to_text
from killa.runtime.microscript.fields import from_code_units, put
from killa.runtime.microscript.projects import INTERPRETED_1
from killa.runtime.microscript.values import (
    INT_LIMIT,
    List,
    Object,
    Value,
    core,
    finite,
    holder_of,
    kind_of,
)
from killa.runtime.microscript.world import running_world

# The bounds below are written out because a constant is faster than a name. They are those within
# which CPython compares fastest; a result past them gets a second look.


def _addition(in_place: int) -> Callable[[Value, Value], Value]:
    def add(left: Value, right: Value) -> Value:
        try:
            result = left + right
        except TypeError:
            result = None
        if type(result) is float:
            if result < 1e308 and result > -1e308:
                return result
        elif type(result) is int:
            if (result < 1_000_000_000 and result > -1_000_000_000) or abs(result) < INT_LIMIT:
                return result
        elif type(result) is str and result.isascii():
            return result
        return _add(left, right, in_place)

    return core.twin(add)


def _subtraction(in_place: int) -> Callable[[Value, Value], Value]:
    def sub(left: Value, right: Value) -> Value:
        try:
            result = left - right
        except TypeError:
            result = None
        if type(result) is float:
            if result < 1e308 and result > -1e308:
                return result
        elif type(result) is int and (
            (result < 1_000_000_000 and result > -1_000_000_000) or abs(result) < INT_LIMIT
        ):
            return result
        return _arithmetic("-", left, right, in_place)

    return core.twin(sub)


add, sub = _addition(0), _subtraction(0)
# For `+=` and `-=`.
iadd, isub = _addition(1), _subtraction(1)


@core.twin
def mul(left: Value, right: Value) -> Value:
    # The kinds come first here, or Python might repeat a string.
    if type(right) is float or type(left) is float:
        try:
            result = left * right
            if result < 1e308 and result > -1e308:
                return result
        except TypeError:
            pass
    elif type(left) is int and type(right) is int:
        result = left * right
        if (result < 1_000_000_000 and result > -1_000_000_000) or abs(result) < INT_LIMIT:
            return result
    return _arithmetic("*", left, right)


@core.twin
def iadd_product(total: Value, left: Value, right: Value) -> Value:
    """`total += left * right`, which is how games move things, in one call."""
    if type(right) is float or type(left) is float:
        try:
            result = total + left * right
            if result < 1e308 and result > -1e308:
                return result
        except TypeError:
            pass
    return iadd(total, mul(left, right))


@core.twin
def div(left: Value, right: Value) -> Value:
    try:
        result = left / right
        if result < 1e308 and result > -1e308:
            return result
    except (TypeError, ZeroDivisionError):
        pass
    return _arithmetic("/", left, right)


@core.twin
def mod(left: Value, right: Value) -> Value:
    if type(left) is int and type(right) is int and left >= 0 and right > 0:
        return left % right
    if isinstance(left, int | float) and not isinstance(right, int | float):
        return 0
    return _arithmetic("%", left, right)


@core.twin
def neg(value: Value) -> Value:
    if type(value) is float or type(value) is int:
        return -value
    return finite(-to_number(value)) if _is_numeric(value) else _overloaded("-", value, 0, value)


def power(base: Value, exponent: Value) -> float:
    try:
        result = math.pow(to_number(base), to_number(exponent))
    except (ValueError, OverflowError):
        return 0
    return finite(int(result) if result % 1 == 0 else result)


def bit_and(left: Value, right: Value) -> Value:
    if _is_numeric(left):
        return to_int32(left) & to_int32(right)
    return _overloaded("&", left, left, right)


def bit_or(left: Value, right: Value) -> Value:
    if _is_numeric(left):
        return to_int32(left) | to_int32(right)
    return _overloaded("|", left, left, right)


def shift_left(value: Value, count: Value) -> int:
    return to_int32(to_int32(value) << to_int32(count) % 32)


def shift_right(value: Value, count: Value) -> int:
    return to_int32(value) >> to_int32(count) % 32


def join(text: str, value: Value) -> str:
    """`text + value`. The two halves of a surrogate pair may meet here."""
    tail = to_text(value)
    return from_code_units(text + tail) if "\udc00" <= tail[:1] <= "\udfff" else text + tail


def _add(left: Value, right: Value, in_place: int) -> Value:
    if isinstance(left, str):
        return join(left, right)
    if isinstance(left, List):
        if isinstance(right, List):
            return List([*left, *right])
        items = left if in_place else List(left)
        items.append(right)
        return items
    if isinstance(left, int | float) and isinstance(right, str | List):
        text = join(to_text(left), right)
        return text if isinstance(right, str) or _is_numeric(text) else 0
    return _arithmetic("+", left, right, in_place)


def _remainder(left: float, right: float) -> float:
    result = math.fmod(left, right)
    return int(result) if type(left) is type(right) is int else result


_ON_NUMBERS: dict[str, Callable[[float, float], float]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "%": _remainder,
}


def _arithmetic(sign: str, left: Value, right: Value, in_place: int = 0) -> Value:
    if _is_numeric(left):
        try:
            return finite(_ON_NUMBERS[sign](to_number(left), to_number(right)))
        except (ArithmeticError, ValueError):
            return 0
    if sign == "-" and isinstance(left, List):
        items = left if in_place else List(left)
        if right in items:
            items.remove(right)
        return items
    return _overloaded(sign, left, left, right, in_place)


def _is_numeric(value: Value) -> bool:
    if isinstance(value, str):
        return math.isfinite(to_number(value))
    return isinstance(value, int | float)


def _overloaded(sign: str, owner: Value, left: Value, right: Value, in_place: int = 0) -> Value:
    world = running_world()
    if world is None:
        return 0
    is_sum_of_objects = sign == "+" and isinstance(left, Object) and isinstance(right, Object)
    if is_sum_of_objects and world.dialect == INTERPRETED_1:
        merged = Object()
        for key, value in (*right._fields.items(), *left._fields.items()):
            put(merged, key, value)
        return merged
    holder = holder_of(owner, sign) or world.prototypes.get(kind_of(owner))
    function = None if holder is None else vars(holder).get(sign)
    if type(function) is MethodType:
        return function.__func__(world.globals, left, right, in_place)
    return function(left, right, in_place) if callable(function) else 0
