"""The calls of `love.graphics` that draw shapes, lines and points."""

from __future__ import annotations

from killa.runtime.kia.table import BaseTable
from killa.runtime.kia.values import MISSING, Value
from killa.stdlib.game.draw.canvas import Canvas
from killa.stdlib.game.draw.shapes import MAX_SEGMENTS, rounded_rectangle
from killa.stdlib.love.drawing_arguments import (
    array_items,
    check_finite,
    check_numbers,
    check_points,
    is_filled,
)
from killa.stdlib.love.objects import check_option


class Shapes:
    def __init__(self, canvas: Canvas) -> None:
        self._canvas = canvas

    def rectangle(self, mode: Value = MISSING, *values: Value) -> None:
        fill = is_filled(mode, "rectangle")
        x, y, width, height = check_numbers(values, 4, 2, "rectangle")
        radius = check_finite(values[4], 6, "rectangle", 0) if len(values) > 4 else 0
        if radius > 0:
            self._canvas.polygon(rounded_rectangle(x, y, width, height, radius), fill)
        else:
            self._canvas.rectangle(x, y, width, height, fill)

    def triangle(self, mode: Value = MISSING, *values: Value) -> None:
        fill = is_filled(mode, "triangle")
        self._canvas.polygon(check_points(values[:6], 3, 2, "triangle"), fill)

    def quad(self, mode: Value = MISSING, *values: Value) -> None:
        fill = is_filled(mode, "quad")
        self._canvas.polygon(check_points(values[:8], 4, 2, "quad"), fill)

    def polygon(self, mode: Value = MISSING, *values: Value) -> None:
        fill = is_filled(mode, "polygon")
        self._canvas.polygon(check_points(values, 3, 2, "polygon"), fill)

    def circle(self, mode: Value = MISSING, *values: Value) -> None:
        fill = is_filled(mode, "circle")
        x, y, radius = check_numbers(values, 3, 2, "circle")
        segments = _segments(values[3:], radius, 5, "circle")
        self._canvas.ellipse(x, y, radius, radius, fill, segments)

    def ellipse(self, mode: Value = MISSING, *values: Value) -> None:
        fill = is_filled(mode, "ellipse")
        x, y, rx, ry = check_numbers(values, 4, 2, "ellipse")
        self._canvas.ellipse(x, y, rx, ry, fill, _segments(values[4:], max(rx, ry), 6, "ellipse"))

    def arc(self, mode: Value = MISSING, *values: Value) -> None:
        fill = is_filled(mode, "arc")
        kind, position = "pie", 2
        if values and type(values[0]) is str:
            kind = check_option(values[0], 2, "arc", ("pie", "open", "closed"))
            values, position = values[1:], 3
        x, y, radius, start, end = check_numbers(values, 5, position, "arc")
        segments = _segments(values[5:], radius, position + 5, "arc")
        self._canvas.arc(x, y, radius, start, end, fill, segments, kind)

    def line(self, *values: Value) -> None:
        points = check_points(values, 2, 1, "line")
        is_loop = len(points) > 3 and points[0] == points[-1]
        self._canvas.line(points[:-1] if is_loop else points, is_loop)

    def point(self, *values: Value) -> None:
        self._canvas.point(*check_numbers(values, 2, 1, "point"))

    def points(self, *values: Value) -> None:
        """Coordinates, an array of them, or an array of pairs."""
        if values and isinstance(values[0], BaseTable):
            values = array_items(values[0])
        if values and all(isinstance(pair, BaseTable) for pair in values):
            values = tuple(number for pair in values for number in array_items(pair)[:2])
        for x, y in check_points(values, 0, 1, "points"):
            self._canvas.point(x, y)


def _segments(given: tuple[Value, ...], radius: float, position: int, function: str) -> int:
    if given and given[0] is not None:
        return max(int(check_finite(given[0], position, function)), 1)
    return int(min(radius, MAX_SEGMENTS)) if radius > 10 else 10
