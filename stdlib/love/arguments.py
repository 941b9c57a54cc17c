"""Reads the numbers, options, colours, outlines and placements that LÖVE's functions take."""

from __future__ import annotations

from collections.abc import Callable, Collection, Sequence
from math import isfinite, nan
from typing import Annotated, Literal

from killa.runtime.kia.table import BaseTable, raw_length
from killa.runtime.kia.values import MISSING, Value
from killa.stdlib.game.draw.blending import Colour
from killa.stdlib.game.draw.images import MAX_SIDE
from killa.stdlib.game.draw.transform import Transform, placement
from killa.stdlib.kia.arguments import bad_argument, check_function, check_number, check_string

_FARTHEST = 2**29
_NUMBERS = frozenset((int, float))
_PLACEMENT = (0, 0, 0, 1, 1, 0, 0, 0, 0)


def check_finite(value: Value, position: int, function: str, default: float | None = None) -> float:
    number = check_number(value, position, function, default)
    if not isfinite(number):
        raise bad_argument(position, function, "finite number expected")
    return number


def check_whole(value: Value, position: int, function: str) -> int:
    """Fractions are cut off, and the size is kept to what pygame can hold."""
    return int(max(-_FARTHEST, min(check_finite(value, position, function), _FARTHEST)))


def check_side(value: Value, position: int, function: str) -> int:
    """A width or a height of a picture."""
    side = check_number(value, position, function)
    if not 1 <= side <= MAX_SIDE:
        raise bad_argument(position, function, f"a size from 1 to {MAX_SIDE} expected")
    return int(side)


def check_size(value: Value, position: int, function: str) -> float:
    size = check_finite(value, position, function)
    if size < 0:
        raise bad_argument(position, function, "the size is negative")
    return size


def check_option(
    value: Value, position: int, function: str, options: Collection[str], default: str | None = None
) -> str:
    option = check_string(value, position, function, default)
    if option not in options:
        choices = ", ".join(f"'{choice}'" for choice in options)
        raise bad_argument(position, function, f"'{option}' is not one of {choices}")
    return option


Finite = Annotated[float, check_finite]
Side = Annotated[int, check_side]
Size = Annotated[float, check_size]
Function = Annotated[Callable[..., Value], check_function]
Filter = Literal["linear", "nearest"]


def check_numbers(
    values: Sequence[Value], count: int, position: int, function: str
) -> Sequence[float]:
    """The first `count` of `values`, which start at argument `position`."""
    numbers = values[:count]
    if len(numbers) == count and _NUMBERS.issuperset(map(type, numbers)):
        return numbers
    padded = (*numbers, *(MISSING,) * (count - len(numbers)))
    return [check_number(value, at, function) for at, value in enumerate(padded, position)]


def array_items(table: BaseTable) -> Sequence[Value]:
    start = table.__start__
    return table.__items__[start : start + raw_length(table, start)]


def loose_or_array(values: Sequence[Value]) -> Sequence[Value]:
    return array_items(values[0]) if values and isinstance(values[0], BaseTable) else values


def check_outline(values: Sequence[Value], least: int, position: int, name: str) -> Sequence[float]:
    """The coordinates of at least so many points, loose or in one array."""
    if not _NUMBERS.issuperset(map(type, values)):
        if not isinstance(values[0], BaseTable):
            values = check_numbers(values, len(values), position, name)
        elif not _NUMBERS.issuperset(map(type, values := array_items(values[0]))):
            values = [check_number(item, position, name) for item in values]
    if len(values) & 1:
        raise bad_argument(position, name, "the coordinates must come in pairs")
    if len(values) < 2 * least:
        raise bad_argument(position, name, f"at least {least} points expected")
    return values


def check_channels(
    values: Sequence[Value], position: int, function: str, full: int
) -> Sequence[float]:
    """Red, green, blue and perhaps alpha, loose or in one array. `full` is the default alpha."""
    step = 1
    if values and isinstance(values[0], BaseTable):
        values, step = array_items(values[0]), 0
    channels = values[:4] if len(values) > 3 and values[3] is not None else (*values[:3], full)
    if len(channels) == 4 and _NUMBERS.issuperset(map(type, channels)):
        return channels
    padded = (*values[:4], *(MISSING,) * (4 - len(values)))
    return [
        check_number(channel, position + step * index, function, full if index == 3 else None)
        for index, channel in enumerate(padded)
    ]


def to_colour(channels: Sequence[float], full: int) -> Colour:
    """Fractions of 255 levels are cut off, and channels from 0 to 1 take the nearest level."""
    red, green, blue, alpha = channels
    if full == 1:
        red, green = red * 255 + 0.5, green * 255 + 0.5
        blue, alpha = blue * 255 + 0.5, alpha * 255 + 0.5
    return (
        255 if red >= 255 else int(red) if red > 0 else 0,
        255 if green >= 255 else int(green) if green > 0 else 0,
        255 if blue >= 255 else int(blue) if blue > 0 else 0,
        255 if alpha >= 255 else int(alpha) if alpha > 0 else 0,
    )


def check_colour(values: Sequence[Value], position: int, function: str, full: int) -> Colour:
    return to_colour(check_channels(values, position, function, full), full)


def from_colour(colour: Sequence[int], full: int) -> tuple[float, ...]:
    return tuple(colour) if full == 255 else tuple([channel / 255 for channel in colour])


def mixed(first: Colour, second: Colour) -> Colour:
    """One colour tinted by another."""
    red, green, blue, alpha = (one * other // 255 for one, other in zip(first, second, strict=True))
    return red, green, blue, alpha


def check_placement(values: Sequence[Value], position: int, function: str) -> Transform:
    """x, y, angle, two scales, the origin and two shears, each of which may be left out."""
    numbers: list[float] = list(_PLACEMENT)
    for index, value in enumerate(values[:9]):
        if type(value) is not float and type(value) is not int:
            if value is None:
                continue
            value = check_number(value, position + index, function, numbers[index])
        numbers[index] = value
        if index == 3:
            numbers[4] = value
    x, y, angle, sx, sy, ox, oy, kx, ky = numbers
    if not (angle or kx or ky):
        return sx, 0, 0, sy, x - ox * sx, y - oy * sy
    # Nothing is drawn at such an angle, whereas Python's cosine refuses an infinity.
    return placement(x, y, angle if isfinite(angle) else nan, sx, sy, ox, oy, kx, ky)
