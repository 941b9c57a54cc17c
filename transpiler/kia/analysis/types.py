"""What the compiler can know about a value, and what each operator makes of that."""

from __future__ import annotations

from math import inf
from typing import NamedTuple

from killa.transpiler.kia import tree

NULL, BOOLEAN, INT, FLOAT, STRING, TABLE, FUNCTION = (1 << bit for bit in range(7))
# Any value at all. The kinds above, beside it, are evidence that the value may well be of them.
UNKNOWN = 1 << 7
# What an operator gives for an unknown operand: a number, or an overloaded operator's object.
# SCALED is the part of that which is no int, because a float or a division went into it.
SCALED = 1 << 8
COMPUTED = SCALED | 1 << 9
# Only annotations give the next three. An `int` may be held as a float, as `6 / 2` is.
WHOLE = 1 << 10
# An instance of a script's class, and anything else that is no null, boolean, number or string.
INSTANCE, OBJECT = 1 << 11, 1 << 12

NUMBER = INT | FLOAT | WHOLE
OVERLOADING = TABLE | UNKNOWN | COMPUTED | INSTANCE | OBJECT

EXACT = 2**53
MASK = 0xFFFFFFFF
BITWISE = frozenset(("&", "|", "^", "<<", ">>"))
COMPARISONS = frozenset(("==", "!=", "<", "<=", ">", ">="))


class Type(NamedTuple):
    """A set of kinds. INT and FLOAT are the Python types that hold a number."""

    kinds: int
    # The bounds of the value when it is an int, or WHOLE.
    low: float = inf
    high: float = -inf
    # The one function that it is when it is a function, if that is known.
    function: tree.Function | None = None

    def may(self, kinds: int) -> bool:
        return bool(self.kinds & kinds)

    def only(self, kinds: int) -> bool:
        return not self.kinds & ~kinds

    def is_int_within(self, low: float, high: float) -> bool:
        """Null is let through: Python's operators refuse it just as Killa's do."""
        return self.kinds & ~NULL == INT and low <= self.low and self.high <= high

    def is_whole_within(self, low: float, high: float) -> bool:
        return self.is_whole and low <= self.low and self.high <= high

    @property
    def is_whole(self) -> bool:
        return self.may(INT) and self.only(INT | WHOLE | NULL)

    @property
    def is_nonzero_whole(self) -> bool:
        return self.is_whole_within(1, inf) or self.is_whole_within(-inf, -1)

    @property
    def is_nonzero_int(self) -> bool:
        return self.is_int_within(1, inf) or self.is_int_within(-inf, -1)

    @property
    def is_never_int(self) -> bool:
        """Whether it is a float if it is a number, so that a product needs no rounding."""
        return self.may(FLOAT | SCALED) and self.only(FLOAT | SCALED | NULL)

    @property
    def is_always_true(self) -> bool:
        return self.only(NUMBER | STRING | TABLE | FUNCTION | INSTANCE | OBJECT)


NEVER = Type(0)
ANYTHING = Type(UNKNOWN)
ANY_NUMBER = Type(INT | FLOAT, -inf, inf)


def ints(low: float, high: float) -> Type:
    return Type(INT, low, high)


def wholes(low: float, high: float) -> Type:
    return Type(INT | WHOLE, low, high)


def of_constant(value: None | bool | int | float | str) -> Type:
    if type(value) is int:
        return ints(value, value)
    return Type({type(None): NULL, bool: BOOLEAN, float: FLOAT, str: STRING}[type(value)])


def join(one: Type, other: Type) -> Type:
    function = one.function if one.kinds & FUNCTION else other.function
    if one.kinds & other.kinds & FUNCTION and one.function is not other.function:
        function = None
    low, high = min(one.low, other.low), max(one.high, other.high)
    return Type(one.kinds | other.kinds, low, high, function)


_LOW_STOPS = (1, 0, -(2**16), -(2**32), -(2**46), -inf)
_HIGH_STOPS = (0xFF, 0xFFFF, MASK, 2**46, inf)


def widen(grown: Type, before: Type) -> Type:
    """Moves a bound that keeps growing to the next of a few stops, so that inference ends."""
    low, high = grown.low, grown.high
    if low < before.low:
        low = next(stop for stop in _LOW_STOPS if stop <= low)
    if high > before.high:
        high = next(stop for stop in _HIGH_STOPS if stop >= high)
    return grown._replace(low=low, high=high)


def _as_number(operand: Type) -> Type:
    return Type(operand.kinds & NUMBER, operand.low, operand.high)


def of_unary(operator: str, operand: Type) -> Type:
    if operator == "!":
        return Type(BOOLEAN)
    if operand.may(OVERLOADING):
        return Type(SCALED if operator == "-" and operand.is_never_int else COMPUTED)
    if operator == "$":
        return ints(0, MASK) if operand.kinds else NEVER
    if operand.may(STRING):  # The strings' metatable may have the operator.
        return ANYTHING
    number = _as_number(operand)
    if operator == "~":
        return ints(0, MASK) if number.kinds else NEVER
    return Type(number.kinds, -number.high, -number.low)


def of_binary(operator: str, left: Type, right: Type) -> Type:
    if operator in COMPARISONS:
        return Type(BOOLEAN)
    if not left.kinds or not right.kinds:
        return NEVER
    if (left.kinds | right.kinds) & STRING:  # The strings' metatable may have the operator.
        return ANYTHING
    if (left.kinds | right.kinds) & OVERLOADING:
        return _of_overloadable(operator, left, right)
    left, right = _as_number(left), _as_number(right)
    if not left.kinds or not right.kinds:
        return NEVER
    if operator in BITWISE:
        return ints(0, _highest_bits(operator, left, right))
    if operator == "/":
        return Type(FLOAT)
    from_floats = Type((left.kinds | right.kinds) & (FLOAT | WHOLE))
    if operator == "%":
        return join(Type(from_floats.kinds & WHOLE), _of_remainder(left, right))
    if not left.kinds & right.kinds & INT:
        return Type(FLOAT)
    return join(from_floats, _of_ints(operator, left, right))


def _of_overloadable(operator: str, left: Type, right: Type) -> Type:
    if operator in BITWISE or operator == "%":
        return Type(COMPUTED)
    if operator == "/" or left.is_never_int or right.is_never_int:
        return Type(SCALED)
    if not left.only(NUMBER | SCALED | NULL) or not right.only(NUMBER | SCALED | NULL):
        return Type(COMPUTED)
    plain = (side._replace(kinds=side.kinds & ~SCALED) for side in (left, right))
    return join(Type(SCALED), of_binary(operator, *plain))


def _of_ints(operator: str, left: Type, right: Type) -> Type:
    if operator == "+":
        return ints(left.low + right.low, left.high + right.high)
    if operator == "-":
        return ints(left.low - right.high, left.high - right.low)
    low, high = product_bounds(left, right) if operator == "*" else power_bounds(left, right)
    if low > -EXACT and high < EXACT:
        return ints(low, high)
    return Type(INT | FLOAT, max(low, -EXACT), min(high, EXACT))


def product_bounds(left: Type, right: Type) -> tuple[float, float]:
    corners = [a and b and a * b for a in (left.low, left.high) for b in (right.low, right.high)]
    return min(corners), max(corners)


def power_bounds(base: Type, exponent: Type) -> tuple[float, float]:
    size = max(-base.low, base.high, 1)
    if exponent.low < 0 or exponent.high > 53 or size >= EXACT:
        return -inf, inf
    highest = size**exponent.high
    return (1 if base.low > 0 else 0 if base.low == 0 else -highest), highest


def has_exact_remainder(left: Type, right: Type) -> bool:
    """Whether Killa's formula in doubles gives what Python's % does."""
    bound = EXACT // 2 - 1
    if right.is_int_within(-bound, -1):  # Of floats, Python's could be -0.
        return left.is_int_within(-bound, bound)
    if not (left.is_whole_within(1 - EXACT, EXACT - 1) and right.is_whole_within(1, EXACT - 1)):
        return False
    # Only the multiple of the divisor that the formula subtracts can round, if it is below -2**53.
    if right.low != right.high:
        return left.low - right.high > -EXACT
    lowest = int(left.low) // int(right.low) * int(right.low)
    return float(lowest) == lowest


def _of_remainder(left: Type, right: Type) -> Type:
    if not has_exact_remainder(left, right):
        return Type(INT | FLOAT, -EXACT, EXACT)
    return ints(0, right.high - 1) if right.low > 0 else ints(right.low + 1, 0)


def _highest_bits(operator: str, left: Type, right: Type) -> int:
    left_high, right_high = (
        int(side.high) if side.is_int_within(0, MASK) else MASK for side in (left, right)
    )
    if operator == "&":
        return min(left_high, right_high)
    if operator == ">>":
        return left_high >> int(right.low) if right_high < 32 else left_high
    if operator == "<<":
        return min(left_high << right_high, MASK) if right_high < 32 else MASK
    return (1 << max(left_high, right_high).bit_length()) - 1


def of_concat(operands: list[Type]) -> Type:
    if any(operand.may(OVERLOADING) for operand in operands):
        return Type(STRING | UNKNOWN)
    return Type(STRING)


def of_logical(operator: str, operands: list[Type]) -> Type:
    result = operands[-1]
    for operand in operands[:-1]:
        if operator == "||":
            result = join(result, operand._replace(kinds=operand.kinds & ~NULL))
        elif operand.may(UNKNOWN | COMPUTED):
            result = join(result, ANYTHING)
        else:
            result = join(result, Type(operand.kinds & (NULL | BOOLEAN)))
    return result
