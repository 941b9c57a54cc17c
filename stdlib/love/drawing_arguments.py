"""Reads the colours, points and placements that `love.graphics` calls take."""

from __future__ import annotations

from math import isfinite, nan

from killa.runtime.kia.table import BaseTable, raw_get, raw_length
from killa.runtime.kia.values import MISSING, Value
from killa.stdlib.game.draw.blending import Colour
from killa.stdlib.game.draw.images import MAX_SIDE
from killa.stdlib.game.draw.transform import Point, Transform, placement
from killa.stdlib.kia.arguments import bad_argument, check_number, is_absent
from killa.stdlib.love.objects import check_option

_FILTERS = ("linear", "nearest")
_FARTHEST = 2**29


def check_numbers(
    values: tuple[Value, ...], count: int, position: int, function: str
) -> list[float]:
    """The first `count` of `values`, which start at argument `position`."""
    numbers = [*values[:count], *(MISSING,) * (count - len(values))]
    for index, value in enumerate(numbers):
        if type(value) is not float and type(value) is not int:
            numbers[index] = check_number(value, position + index, function)
    return numbers


def check_side(value: Value, position: int, function: str, default: int | None = None) -> int:
    """A width or a height of a window or a picture."""
    side = check_number(value, position, function, default)
    if not 1 <= side <= MAX_SIDE:
        raise bad_argument(position, function, f"a size from 1 to {MAX_SIDE} expected")
    return int(side)


def check_finite(value: Value, position: int, function: str, default: float | None = None) -> float:
    number = check_number(value, position, function, default)
    if not isfinite(number):
        raise bad_argument(position, function, "finite number expected")
    return number


def is_filled(mode: Value, function: str) -> bool:
    return bool(mode == "fill" or check_option(mode, 1, function, ("fill", "line")) == "fill")


def array_items(table: BaseTable) -> tuple[Value, ...]:
    start = table.__start__
    return tuple(raw_get(table, start + index) for index in range(raw_length(table, start)))


def numbers_or_array(values: tuple[Value, ...], position: int, function: str) -> list[float]:
    if not values or not isinstance(values[0], BaseTable):
        return check_numbers(values, len(values), position, function)
    return [check_number(item, position, function) for item in array_items(values[0])]


def check_points(values: tuple[Value, ...], least: int, position: int, name: str) -> list[Point]:
    numbers = numbers_or_array(values, position, name)
    if len(numbers) % 2:
        raise bad_argument(position, name, "the coordinates must come in pairs")
    if len(numbers) < 2 * least:
        raise bad_argument(position, name, f"at least {least} points expected")
    return list(zip(numbers[::2], numbers[1::2], strict=True))


def check_colour(values: tuple[Value, ...], position: int, function: str) -> Colour:
    """Red, green, blue and perhaps alpha, loose or in one array."""
    step = 1
    if values and isinstance(values[0], BaseTable):
        values, step = array_items(values[0]), 0
    channels = [*values[:4], *(MISSING,) * (4 - len(values))]
    if is_absent(channels[3]):
        channels[3] = 255
    for index, channel in enumerate(channels):
        if type(channel) is not int or not 0 <= channel <= 255:
            channel = check_number(channel, position + step * index, function)
            channels[index] = int(min(channel, 255)) if channel > 0 else 0
    return channels[0], channels[1], channels[2], channels[3]


def check_placement(values: tuple[Value, ...], position: int, function: str) -> Transform:
    """x, y, angle, two scales, the origin and two shears, each of which may be left out."""
    numbers: list[float] = [0, 0, 0, 1, 1, 0, 0, 0, 0]
    for index, value in enumerate(values[:9]):
        if type(value) is not float and type(value) is not int:
            value = check_number(value, position + index, function, numbers[index])
        numbers[index] = value
        if index == 3:
            numbers[4] = value
    if not isfinite(numbers[2]):
        numbers[2] = nan  # Nothing is drawn there, whereas Python's cosine refuses an infinity.
    return placement(*numbers)


def check_filter(values: tuple[Value, ...], position: int, function: str) -> tuple[str, str]:
    """The filters for shrinking and for enlarging."""
    shrink, enlarge = (*values, MISSING, MISSING)[:2]
    shrink = check_option(shrink, position, function, _FILTERS)
    return shrink, check_option(enlarge, position + 1, function, _FILTERS, shrink)


def check_whole_numbers(
    values: tuple[Value, ...], count: int, position: int, function: str
) -> list[int]:
    """Counts of pixels. Fractions are cut off, and the size is kept to what pygame can hold."""
    numbers = check_numbers(values, count, position, function)
    return [
        int(max(-_FARTHEST, min(check_finite(number, position + index, function), _FARTHEST)))
        for index, number in enumerate(numbers)
    ]
