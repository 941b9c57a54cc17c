"""The calls of `love.graphics` that draw shapes, lines and points."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import chain
from math import pi
from typing import Literal

from killa.runtime.kia.table import BaseTable
from killa.runtime.kia.values import MISSING, Value
from killa.stdlib.game.draw import shapes
from killa.stdlib.love.arguments import (
    Finite,
    array_items,
    check_colour,
    check_finite,
    check_numbers,
    check_option,
    check_outline,
    loose_or_array,
    mixed,
)
from killa.stdlib.love.binding import direct
from killa.stdlib.love.screen import Screen

Mode = Literal["fill", "line"]


class Shapes:
    def __init__(self, screen: Screen) -> None:
        self._canvas = screen.canvas
        self._version = screen.context.version

    @direct
    def rectangle(self, mode: Value = MISSING, *values: Value) -> None:
        fill = _is_filled(mode, "rectangle")
        x, y, width, height = check_numbers(values, 4, 2, "rectangle")
        if len(values) > 4 and (rx := check_finite(values[4], 6, "rectangle", 0)) > 0:
            ry = check_finite(values[5], 7, "rectangle", rx) if len(values) > 5 else rx
            self._canvas.polygon(_rounded(x, y, width, height, rx, max(ry, 0)), fill)
        else:
            self._canvas.rectangle(x, y, width, height, fill)

    def triangle(self, mode: Mode, *values: Value) -> None:
        self._canvas.polygon(check_outline(values[:6], 3, 2, "triangle"), mode == "fill")

    def quad(self, mode: Mode, *values: Value) -> None:
        self._canvas.polygon(check_outline(values[:8], 4, 2, "quad"), mode == "fill")

    @direct
    def polygon(self, mode: Value = MISSING, *values: Value) -> None:
        if mode != "fill" or not self._canvas.fill_again(values):
            fill = _is_filled(mode, "polygon")
            self._canvas.polygon(check_outline(values, 3, 2, "polygon"), fill)

    def circle(
        self, mode: Mode, x: float, y: float, radius: float, segments: Finite | None = None
    ) -> None:
        self.ellipse(mode, x, y, radius, radius, segments)

    def ellipse(
        self, mode: Mode, x: float, y: float, rx: float, ry: float | None = None,
        segments: Finite | None = None,
    ) -> None:  # fmt: skip
        ry = rx if ry is None else ry
        self._canvas.ellipse(x, y, rx, ry, mode == "fill", self._segments(segments, max(rx, ry)))

    def arc(self, mode: Mode, *values: Value) -> None:
        kind, position = "pie", 2
        if values and type(values[0]) is str:
            kind = check_option(values[0], 2, "arc", ("pie", "open", "closed"))
            values, position = values[1:], 3
        x, y, radius, start, end = check_numbers(values, 5, position, "arc")
        given = values[5] if len(values) > 5 else None
        count = None if given is None else check_finite(given, position + 5, "arc")
        self._canvas.arc(
            x, y, radius, start, end, mode == "fill", self._segments(count, radius), kind
        )

    @direct
    def line(self, *values: Value) -> None:
        outline = check_outline(values, 2, 1, "line")
        is_loop = len(outline) > 6 and outline[:2] == outline[-2:]
        self._canvas.line(outline[:-2] if is_loop else outline, is_loop)

    def point(self, x: float, y: float) -> None:
        self._canvas.point(x, y)

    @direct
    def points(self, *values: Value) -> None:
        """Coordinates, an array of them, or an array of points, each perhaps with a colour."""
        canvas, given = self._canvas, loose_or_array(values)
        if not given or not all(isinstance(point, BaseTable) for point in given):
            outline = check_outline(given, 0, 1, "points")
            for x, y in zip(outline[::2], outline[1::2], strict=True):
                canvas.point(x, y)
            return
        colour, full = canvas.colour, self._version.full_channel
        try:
            for point in map(array_items, given):
                channels = (*point[2:], full, full, full)
                canvas.set_colour(mixed(colour, check_colour(channels, 1, "points", full)))
                canvas.point(*check_numbers(point, 2, 1, "points"))
        finally:
            canvas.set_colour(colour)

    def _segments(self, given: float | None, radius: float) -> int | None:
        """None leaves it to the canvas, which goes by the size on the screen."""
        if given is not None:
            return max(int(given), 1)
        if self._version.curves_follow_scale:
            return None
        return int(min(radius, shapes.MAX_SEGMENTS)) if radius > 10 else 10


def _is_filled(mode: Value, function: str) -> bool:
    return mode == "fill" or check_option(mode, 1, function, ("fill", "line")) == "fill"


def _rounded(
    x: float, y: float, width: float, height: float, rx: float, ry: float
) -> Sequence[float]:
    x, y, width, height = min(x, x + width), min(y, y + height), abs(width), abs(height)
    rx, ry = min(rx, width / 2), min(ry, height / 2)
    left, top, right, bottom = x + rx, y + ry, x + width - rx, y + height - ry
    points = []
    for quarter, centre in enumerate(
        ((left, top), (right, top), (right, bottom), (left, bottom)), 2
    ):
        points += shapes.arc(*centre, rx, ry, quarter * pi / 2, (quarter + 1) * pi / 2, 8)
    # The sides must be level and upright, whatever the rounding of the sines.
    return [round(number, 6) for number in chain(*points)]
