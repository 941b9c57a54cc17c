"""The number operators, for operands of which the compiler knows too little to use Python's.

Each tries plain numbers first and leaves the rest to `metamethods`.
"""

from __future__ import annotations

from math import floor
from types import FunctionType, NoneType

from killa.runtime.kia.indexable import MARKED_STRINGS
from killa.runtime.kia.metamethods import Checked, Operand, arithmetic, compound
from killa.runtime.kia.numbers import EXACT, divide, multiply, raise_to, remainder, tidy, to_float
from killa.runtime.kia.values import Value, core

_NUMBERS = frozenset((int, float))
_MISREAD_BY_PYTHON = frozenset((str, *MARKED_STRINGS, bool, NoneType, FunctionType))


# The literal bounds below are 2**30 - 1. CPython compares ints within them far faster.


@core.twin
def num(value: Value) -> Value:
    """Guards an operand that may be no number: Python would join strings, and ask no metatable."""
    if type(value) is float:
        return value
    if type(value) is int:
        if value < 1073741823 and value > -1073741823:
            return value
        # Sums that feed each other must go on as doubles, and so end at infinity.
        return value if value.bit_length() < 1000 else to_float(value)
    return Checked(value) if type(value) in _MISREAD_BY_PYTHON else value


@core.twin
def mul(left: Value, right: Value) -> Value:
    if right.__class__ is float or left.__class__ is float:
        try:
            return left * right
        except TypeError:
            if isinstance(left, Operand) or isinstance(right, Operand):
                raise  # From inside a metamethod, which must not run twice.
    elif type(left) is int and type(right) is int:
        product = left * right
        if product < 1073741823 and product > -1073741823:
            return product
        return product if -EXACT < product < EXACT else multiply(left, right)
    return arithmetic("__mul", left, right)


@core.twin
def div(left: Value, right: Value) -> Value:
    if (type(left) is float or type(left) is int) and (type(right) is float or type(right) is int):
        try:
            return left / right
        except (ZeroDivisionError, OverflowError):
            return divide(left, right)
    return arithmetic("__div", left, right)


@core.twin
def mod(left: Value, right: Value) -> Value:
    if right.__class__ is int and right > 0:
        # Within these bounds Killa's formula in doubles is exact, and so equals Python's %.
        if left.__class__ is int:
            if left < 1073741823 and left > -1073741823:
                return left % right
            if -EXACT < 2 * left < EXACT and 2 * right < EXACT:
                return left % right
        elif left.__class__ is float and left >= 0.0 and left < 1e15:
            rest = left % right
            return floor(rest) if rest.is_integer() else rest
    if left.__class__ is float and type(right) in _NUMBERS and right:
        rest = left - left / right // 1.0 * right
        if rest == rest:  # Python's floor of an infinite quotient is nan, and C's is not.
            return tidy(rest) if rest.is_integer() else rest
    if type(left) in _NUMBERS and type(right) in _NUMBERS:
        return remainder(left, right)
    return arithmetic("__mod", left, right)


def power(left: Value, right: Value) -> Value:
    if type(left) in _NUMBERS and type(right) in _NUMBERS:
        return raise_to(left, right)
    return arithmetic("__pow", left, right)


def imul(target: Value, operand: Value) -> Value:
    return mul(target, operand) if type(target) in _NUMBERS else compound("__mul", target, operand)


def idiv(target: Value, operand: Value) -> Value:
    return div(target, operand) if type(target) in _NUMBERS else compound("__div", target, operand)


def imod(target: Value, operand: Value) -> Value:
    return mod(target, operand) if type(target) in _NUMBERS else compound("__mod", target, operand)


@core.twin
def bit_and(left: Value, right: Value) -> Value:
    if type(left) is int and type(right) is int:
        return left & right & 0xFFFFFFFF
    return arithmetic("__bit_and", left, right)


@core.twin
def bit_or(left: Value, right: Value) -> Value:
    if type(left) is int and type(right) is int:
        return (left | right) & 0xFFFFFFFF
    return arithmetic("__bit_or", left, right)


@core.twin
def bit_xor(left: Value, right: Value) -> Value:
    if type(left) is int and type(right) is int:
        return (left ^ right) & 0xFFFFFFFF
    return arithmetic("__bit_xor", left, right)


@core.twin
def shift_left(left: Value, right: Value) -> Value:
    if type(left) is int and type(right) is int:
        return left << (right & 31) & 0xFFFFFFFF
    return arithmetic("__bit_lsh", left, right)


@core.twin
def shift_right(left: Value, right: Value) -> Value:
    if type(left) is int and type(right) is int:
        return (left & 0xFFFFFFFF) >> (right & 31)
    return arithmetic("__bit_rsh", left, right)


def bit_not(operand: Value) -> Value:
    if type(operand) is int:
        return ~operand & 0xFFFFFFFF
    return arithmetic("__bit_not", operand, operand)
