"""Polygons and Bézier curves, for `love.math`. Points are complex numbers."""

from __future__ import annotations

from cmath import rect
from collections.abc import Sequence
from itertools import pairwise

from killa.runtime.kia.stack import fault
from killa.stdlib.love.arguments import Finite
from killa.stdlib.love.objects import Object

_DEEPEST = 16


def points_of(outline: Sequence[float]) -> list[complex]:
    return list(map(complex, outline[::2], outline[1::2]))


def outline_of(points: Sequence[complex]) -> list[float]:
    return [part for point in points for part in (point.real, point.imag)]


def _turn(a: complex, b: complex, c: complex) -> float:
    """Above 0 if the way from `a` through `b` to `c` turns one way, and below if the other."""
    return ((b - a).conjugate() * (c - b)).imag


def is_convex(points: list[complex]) -> bool:
    if len(points) < 3:
        return False
    turns = [_turn(points[at - 2], points[at - 1], point) for at, point in enumerate(points)]
    return min(turns) >= 0 or max(turns) <= 0


def triangulate(points: list[complex]) -> list[list[float]]:
    """Cuts off one corner after another that holds no other point."""
    area = sum((points[at - 1].conjugate() * point).imag for at, point in enumerate(points))
    left = points[:] if area >= 0 else points[::-1]
    triangles = []
    at = tries = 0
    while len(left) > 3:
        at = (at + 1) % len(left)
        a, b, c = left[at - 1], left[at], left[(at + 1) % len(left)]
        others = (point for point in left if point not in (a, b, c))
        if _turn(a, b, c) >= 0 and not any(
            _turn(a, b, p) >= 0 and _turn(b, c, p) >= 0 and _turn(c, a, p) >= 0 for p in others
        ):
            triangles.append(outline_of((a, b, c)))
            del left[at]
            at, tries = at - 1, 0
        elif (tries := tries + 1) > len(left):
            raise fault("cannot triangulate the polygon: its sides cross")
    return [*triangles, outline_of(left)]


class BezierCurve(Object):
    def __init__(self, points: list[complex]) -> None:
        self._points = points

    def _split(self, points: list[complex], way: float) -> tuple[list[complex], list[complex]]:
        """The control points of the parts before and after a fraction of the way."""
        if len(points) < 2:
            raise fault("the curve needs at least two control points")
        if not 0 <= way <= 1:
            raise fault("a place on a curve goes from 0 to 1")
        before, after = [], []
        while points:
            before.append(points[0])
            after.append(points[-1])
            points = [a + (b - a) * way for a, b in pairwise(points)]
        return before, after[::-1]

    def evaluate(self, way: float) -> tuple[float, float]:
        point = self._split(self._points, way)[1][0]
        return point.real, point.imag

    def get_segment(self, start: float, end: float) -> BezierCurve:
        if start >= end:
            raise fault("a segment must end after its start")
        return BezierCurve(self._split(self._split(self._points, end)[0], start / end)[1])

    def _halved(self, points: list[complex], depth: int) -> list[complex]:
        before, after = self._split(points, 0.5)
        if depth <= 0:
            return points
        return self._halved(before, depth - 1) + self._halved(after, depth - 1)[1:]

    def render(self, depth: int = 5) -> list[float]:
        return outline_of(self._halved(self._points, min(depth, _DEEPEST)))

    def render_segment(self, start: Finite, end: Finite, depth: int = 5) -> list[float]:
        points = self._halved(self._points, min(depth, _DEEPEST))
        first, last = sorted((start * len(points), end * len(points)))
        return outline_of(points[int(first) : int(last + 0.5)]) if first < last else []

    def get_degree(self) -> int:
        return len(self._points) - 1

    def get_derivative(self) -> BezierCurve:
        return BezierCurve([(b - a) * self.get_degree() for a, b in pairwise(self._points)])

    def _index(self, number: int) -> int:
        """Numbers start at 1, count back from the end if negative, and wrap around."""
        if not self._points:
            raise fault("the curve has no control points")
        return (number - (number > 0)) % len(self._points)

    def get_control_point_count(self) -> int:
        return len(self._points)

    def get_control_point(self, number: int) -> tuple[float, float]:
        point = self._points[self._index(number)]
        return point.real, point.imag

    def set_control_point(self, number: int, x: float, y: float) -> None:
        self._points[self._index(number)] = complex(x, y)

    def insert_control_point(self, x: float, y: float, number: int = -1) -> None:
        is_last = not self._points or number == len(self._points) + 1
        self._points.insert(len(self._points) if is_last else self._index(number), complex(x, y))

    def remove_control_point(self, number: int) -> None:
        del self._points[self._index(number)]

    def translate(self, x: float, y: float) -> None:
        self._points = [point + complex(x, y) for point in self._points]

    def rotate(self, angle: Finite, x: float = 0, y: float = 0) -> None:
        self._multiply(rect(1, angle), complex(x, y))

    def scale(self, factor: float, x: float = 0, y: float = 0) -> None:
        self._multiply(factor, complex(x, y))

    def _multiply(self, factor: complex, centre: complex) -> None:
        self._points = [(point - centre) * factor + centre for point in self._points]
