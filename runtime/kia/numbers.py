"""Killa's one number type, a double, held as a float or as an int when it is whole and exact."""

from __future__ import annotations

from math import copysign, floor, inf, isfinite, nan
from math import pow as c_pow

EXACT = 2**53
MASK = 0xFFFFFFFF
SPACES = " \t\n\v\f\r"

_DIGITS = frozenset("0123456789")
_DECIMAL = frozenset("0123456789+-.eE")
_HEXADECIMAL = frozenset("0123456789abcdefABCDEF+-.pPxX")


def to_float(number: float) -> float:
    try:
        return float(number)
    except OverflowError:
        return inf if number > 0 else -inf


def tidy(number: float) -> float:
    """The int for a float that is whole and exact."""
    return int(number) if number.is_integer() and -EXACT < number < EXACT else number


def number_text(number: float) -> str:
    if type(number) is int and -(10**14) < number < 10**14:
        return str(number)
    return f"{to_float(number):.14g}"


def parse_number(text: str) -> float | None:
    """The number that a string stands for in arithmetic, if any."""
    if text.isdigit() and text.isascii() and len(text) < 16:
        return int(text)
    if _DIGITS.isdisjoint(text):  # Spares the error that `float` would raise.
        return None
    text = text.strip(SPACES)
    try:
        if _DECIMAL.issuperset(text):
            number = float(text)
        elif _HEXADECIMAL.issuperset(text) and text.lstrip("+-")[:2] in ("0x", "0X"):
            number = float.fromhex(text)
        else:
            return None
    except ValueError:
        return None
    except OverflowError:
        return -inf if text[0] == "-" else inf
    return number if number == 0 and text[0] == "-" else tidy(number)


def to_bits(number: float) -> int:
    """Rounds half to even, and wraps to 32 bits."""
    return round(number) & MASK if type(number) is int or isfinite(number) else 0


def multiply(left: float, right: float) -> float:
    if isinstance(left, int) and isinstance(right, int) and -EXACT < left * right < EXACT:
        return left * right
    return to_float(left) * to_float(right)


def divide(left: float, right: float) -> float:
    left, right = to_float(left), to_float(right)
    if right:
        return left / right
    return nan if left == 0 or left != left else copysign(inf, left) * copysign(1, right)


def remainder(left: float, right: float) -> float:
    """Exactly `left - floor(left / right) * right`, rounding errors included."""
    quotient = divide(left, right)
    if isfinite(quotient):
        quotient = float(floor(quotient))
    return tidy(to_float(left) - quotient * to_float(right))


def raise_to(base: float, exponent: float) -> float:
    """C's pow, which gives inf or nan where Python's raises."""
    try:
        result = c_pow(base, exponent)
    except (OverflowError, ValueError):
        base, exponent = to_float(base), to_float(exponent)
        if base < 0 and not exponent.is_integer():
            return nan
        return copysign(inf, base) if exponent % 2 == 1 else inf
    return tidy(result) if type(base) is int and type(exponent) is int and result else result
