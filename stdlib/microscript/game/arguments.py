"""What drawing calls make of their arguments, which may be anything."""

from __future__ import annotations

from math import floor

from killa.runtime.microscript.conversion import to_number
from killa.runtime.microscript.values import Value
from killa.stdlib.game.draw.blending import Colour
from killa.stdlib.game.draw.colours import css_colour

# Within these, no product of a few transforms overflows, and neither does its inverse.
_LARGEST, _SMALLEST = 1e9, 1e-9


def number(value: Value) -> float:
    """0 for what is not numeric."""
    amount: float = value
    if type(value) is not float:
        if type(value) is int and -1_000_000_000 < value < 1_000_000_000:
            return amount
        amount = to_number(value)
    if _SMALLEST < amount < _LARGEST or -_LARGEST < amount < -_SMALLEST:
        return amount
    return _LARGEST if amount > 1 else -_LARGEST if amount < -1 else 0


def whole(value: Value) -> int:
    return floor(number(value))


def colour_of(value: Value) -> Colour | None:
    """From CSS text, or from the last three digits of a number. None for anything else."""
    if isinstance(value, str):
        if (colour := css_colour(value)) or not value.strip():
            return colour
    elif not isinstance(value, int | float):
        return None
    amount = to_number(value)
    if amount - amount != 0:
        return None
    digits = floor(amount)
    red, green, blue = (digits // place % 10 * 255 // 9 for place in (100, 10, 1))
    return red, green, blue, 255
