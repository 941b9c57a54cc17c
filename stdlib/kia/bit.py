"""LuaJIT's `bit` library. It is `bit32` with signed results, and shifts that wrap at 32."""

from __future__ import annotations

from math import isfinite

from killa.runtime.kia.constructors import new_table
from killa.runtime.kia.environment import Environment
from killa.runtime.kia.numbers import MASK
from killa.runtime.kia.strings import canonical
from killa.runtime.kia.table import BaseTable
from killa.runtime.kia.values import MISSING, Value
from killa.stdlib.kia.arguments import check_number

_SIGN = 0x80000000


def open_library(environment: Environment) -> BaseTable:
    functions = (arshift, band, bnot, bor, bswap, bxor, lshift, rol, ror, rshift, tobit, tohex)
    return new_table(environment.base, **{function.__name__: function for function in functions})


def _signed(bits: int) -> int:
    return ((bits & MASK) ^ _SIGN) - _SIGN


def _bits(value: Value, position: int, function: str) -> int:
    if type(value) is not int:
        number = check_number(value, position, function)
        value = round(number) if isfinite(number) else 0
    bits: int = value & MASK
    return bits


def tobit(x: Value = MISSING, *_: Value) -> Value:
    return _signed(_bits(x, 1, "tobit"))


def bnot(x: Value = MISSING, *_: Value) -> Value:
    return _signed(~_bits(x, 1, "bnot"))


def band(x: Value = MISSING, *others: Value) -> Value:
    bits = _bits(x, 1, "band")
    for position, other in enumerate(others, 2):
        bits &= _bits(other, position, "band")
    return _signed(bits)


def bor(x: Value = MISSING, *others: Value) -> Value:
    bits = _bits(x, 1, "bor")
    for position, other in enumerate(others, 2):
        bits |= _bits(other, position, "bor")
    return _signed(bits)


def bxor(x: Value = MISSING, *others: Value) -> Value:
    bits = _bits(x, 1, "bxor")
    for position, other in enumerate(others, 2):
        bits ^= _bits(other, position, "bxor")
    return _signed(bits)


def lshift(x: Value = MISSING, count: Value = MISSING, *_: Value) -> Value:
    return _signed(_bits(x, 1, "lshift") << (_bits(count, 2, "lshift") & 31))


def rshift(x: Value = MISSING, count: Value = MISSING, *_: Value) -> Value:
    return _signed(_bits(x, 1, "rshift") >> (_bits(count, 2, "rshift") & 31))


def arshift(x: Value = MISSING, count: Value = MISSING, *_: Value) -> Value:
    return _signed(_bits(x, 1, "arshift")) >> (_bits(count, 2, "arshift") & 31)


def rol(x: Value = MISSING, count: Value = MISSING, *_: Value) -> Value:
    bits, count = _bits(x, 1, "rol"), _bits(count, 2, "rol") & 31
    return _signed(bits << count | bits >> (32 - count))


def ror(x: Value = MISSING, count: Value = MISSING, *_: Value) -> Value:
    bits, count = _bits(x, 1, "ror"), _bits(count, 2, "ror") & 31
    return _signed(bits >> count | bits << (32 - count))


def bswap(x: Value = MISSING, *_: Value) -> Value:
    return int.from_bytes(_bits(x, 1, "bswap").to_bytes(4, "little"), "big", signed=True)


def tohex(x: Value = MISSING, length: Value = 8, *_: Value) -> Value:
    """A negative length asks for capitals."""
    digits = f"{_bits(x, 1, 'tohex'):08x}"
    length = 8 if length is None else _signed(_bits(length, 2, "tohex"))
    return canonical((digits.upper() if length < 0 else digits)[8 - min(abs(length), 8) :])
