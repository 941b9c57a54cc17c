"""The `bit32` library. Operands wrap to 32 bits, and results are unsigned."""

from __future__ import annotations

from killa.runtime.kia.constructors import new_table
from killa.runtime.kia.environment import Environment
from killa.runtime.kia.numbers import MASK, to_bits
from killa.runtime.kia.stack import fault
from killa.runtime.kia.table import BaseTable
from killa.runtime.kia.values import MISSING, Value, core
from killa.stdlib.kia.arguments import bad_argument, check_integer, check_number


def open_library(environment: Environment) -> BaseTable:
    return new_table(
        environment.base,
        arshift=arshift,
        band=band,
        bnot=bnot,
        bor=bor,
        btest=btest,
        bxor=bxor,
        extract=extract,
        lrotate=lrotate,
        lshift=lshift,
        replace=replace,
        rrotate=rrotate,
        rshift=rshift,
    )


def _bits(value: Value, position: int, function: str) -> int:
    return value & MASK if type(value) is int else to_bits(check_number(value, position, function))


def _all_bits(operands: tuple[Value, ...], function: str) -> list[int]:
    return [_bits(value, position, function) for position, value in enumerate(operands, 1)]


@core.twin
def band(*operands: Value) -> Value:
    result = MASK
    for operand in operands:
        if type(operand) is not int:
            if type(operand) is not float or not operand.is_integer():
                return band(*_all_bits(operands, "band"))
            operand = int(operand)
        result &= operand
    return result


@core.twin
def bor(*operands: Value) -> Value:
    result = 0
    for operand in operands:
        if type(operand) is not int:
            return bor(*_all_bits(operands, "bor"))
        result |= operand
    return result & MASK


@core.twin
def bxor(*operands: Value) -> Value:
    result = 0
    for operand in operands:
        if type(operand) is not int:
            return bxor(*_all_bits(operands, "bxor"))
        result ^= operand
    return result & MASK


def btest(*operands: Value) -> Value:
    return band(*_all_bits(operands, "btest")) != 0


def bnot(x: Value = MISSING, *_: Value) -> Value:
    return _bits(x, 1, "bnot") ^ MASK


def _shift_left(bits: int, count: int) -> int:
    if count < 0:
        return bits >> -count
    return bits << count & MASK if count < 32 else 0


@core.twin
def lshift(x: Value = MISSING, count: Value = MISSING, *_: Value) -> Value:
    return _shift_left(_bits(x, 1, "lshift"), check_integer(count, 2, "lshift"))


@core.twin
def rshift(x: Value = MISSING, count: Value = MISSING, *_: Value) -> Value:
    return _shift_left(_bits(x, 1, "rshift"), -check_integer(count, 2, "rshift"))


def arshift(x: Value = MISSING, count: Value = MISSING, *_: Value) -> Value:
    bits, count = _bits(x, 1, "arshift"), check_integer(count, 2, "arshift")
    signed = bits - 2**32 if bits >= 2**31 else bits
    return _shift_left(signed, -count) & MASK


def _rotate_left(bits: int, count: int) -> int:
    count %= 32
    return (bits << count | bits >> (32 - count)) & MASK


def lrotate(x: Value = MISSING, count: Value = MISSING, *_: Value) -> Value:
    count = check_integer(count, 2, "lrotate")
    return _rotate_left(_bits(x, 1, "lrotate"), count)


def rrotate(x: Value = MISSING, count: Value = MISSING, *_: Value) -> Value:
    count = check_integer(count, 2, "rrotate")
    return _rotate_left(_bits(x, 1, "rrotate"), -count)


def _field(start: Value, width: Value, position: int, function: str) -> tuple[int, int]:
    """A field's lowest bit, and the mask of its bits in place."""
    start = check_integer(start, position, function)
    width = check_integer(width, position + 1, function, 1)
    if start < 0:
        raise bad_argument(position, function, "field cannot be negative")
    if width <= 0:
        raise bad_argument(position + 1, function, "width must be positive")
    if start + width > 32:
        raise fault("trying to access non-existent bits")
    return start, ((1 << width) - 1) << start


def extract(x: Value = MISSING, start: Value = MISSING, width: Value = None, *_: Value) -> Value:
    bits = _bits(x, 1, "extract")
    start, mask = _field(start, width, 2, "extract")
    return (bits & mask) >> start


def replace(
    x: Value = MISSING, new: Value = MISSING, start: Value = MISSING, width: Value = None, *_: Value
) -> Value:
    bits, new = _bits(x, 1, "replace"), _bits(new, 2, "replace")
    start, mask = _field(start, width, 3, "replace")
    return (bits & ~mask) | (new << start & mask)
