"""Geometry of paths: curves as points, dashes, and the part of a polygon inside a box."""

from __future__ import annotations

from cmath import rect
from functools import cache
from itertools import cycle, pairwise
from math import dist, pi

from killa.stdlib.game.draw.transform import Point

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

_MAX_DASHES = 2000


def curve(points: Sequence[Point], degree: int, segments: int = 24) -> list[Point]:
    """A chain of Bézier curves: a start, then `degree` points for each. Spare ones are ignored."""
    path = list(points[:1])
    for start in range(0, len(points) - degree, degree):
        controls = [complex(*point) for point in points[start : start + degree + 1]]
        for step in range(1, segments + 1):
            level = controls
            while len(level) > 1:
                level = [one + (other - one) * step / segments for one, other in pairwise(level)]
            path.append((level[0].real, level[0].imag))
    return path


def capsule(start: Point, end: Point, width: float, segments: int) -> list[Point]:
    """The outline of a straight line with round ends, each of so many segments."""
    first, last = complex(*start), complex(*end)
    ahead = ((last - first) / abs(last - first) if first != last else 1) * width / 2
    tip = [ahead * turn for turn in _half_circle(segments)]
    corners = [last + offset for offset in tip] + [first - offset for offset in tip]
    return [(corner.real, corner.imag) for corner in corners]


@cache
def _half_circle(segments: int) -> list[complex]:
    return [rect(1, pi * (index / segments - 0.5)) for index in range(segments + 1)]


def dashed(path: Sequence[Point], pattern: Sequence[float]) -> list[list[Point]]:
    """The pieces that lengths drawn and skipped in turn leave. Countless dashes stay one line."""
    length = sum(dist(*step) for step in pairwise(path))
    if length * len(pattern) >= 2 * _MAX_DASHES * sum(pattern):
        return [list(path)]
    lengths = cycle(pattern)
    pieces = [[path[0]]]
    left = next(lengths)
    for (x1, y1), (x2, y2) in pairwise(path):
        whole, done = dist((x1, y1), (x2, y2)), 0.0
        while whole - done > left:
            done += left
            point = (x1 + (x2 - x1) * done / whole, y1 + (y2 - y1) * done / whole)
            pieces[-1].append(point)
            pieces.append([point])
            left = next(lengths)
        left -= whole - done
        pieces[-1].append((x2, y2))
    return pieces[::2]


def clipped(
    polygon: Sequence[Point], left: float, top: float, right: float, bottom: float
) -> list[Point]:
    """Cuts along each side of the box in turn (Sutherland and Hodgman)."""
    points = list(polygon)
    for axis, limit, side in ((0, left, 1), (0, right, -1), (1, top, 1), (1, bottom, -1)):
        kept = []
        for index, point in enumerate(points):
            before = points[index - 1]
            depth, depth_before = (point[axis] - limit) * side, (before[axis] - limit) * side
            if (depth < 0) != (depth_before < 0):
                share = depth_before / (depth_before - depth)
                other = before[1 - axis] + (point[1 - axis] - before[1 - axis]) * share
                kept.append((other, limit) if axis else (limit, other))
            if depth >= 0:
                kept.append(point)
        points = kept
    return points
