"""Geometry of paths: curves, wide lines, dashes, and the part of a polygon inside a box."""

from __future__ import annotations

from cmath import rect
from functools import cache
from itertools import cycle, groupby, pairwise
from math import dist, pi

from killa.stdlib.game.draw.transform import Point

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

_MAX_DASHES = 2000
_MITRE_LIMIT = 10  # In half-widths. A sharper corner is cut off.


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


def sides(path: Sequence[Point], half: float) -> tuple[list[Point], list[Point]]:
    """The two edges of a mitred line, point for point. A path that ends at its start is closed."""
    points = [complex(*point) for point, _ in groupby(path)]
    steps = [end - start for start, end in pairwise(points)]
    if not steps:  # A dot, which its round ends make.
        points, steps = [points[0], points[0]], [1 + 0j]
    is_closed = len(steps) > 1 and points[0] == points[-1]
    around = [steps[-1], *steps, steps[0]] if is_closed else [steps[0], *steps, steps[-1]]
    lengths = list(map(abs, around))
    normals = [step / length * 1j for step, length in zip(around, lengths, strict=True)]
    left, right = [], []
    for point, (before, after), room in zip(
        points, pairwise(normals), map(min, pairwise(lengths)), strict=True
    ):
        turn = after / before
        openness = 1 + turn.real
        is_mitred = openness > 2 / _MITRE_LIMIT**2
        mitre = (before + after) * (half / openness) if is_mitred else before * half
        if is_mitred and abs(turn.imag) * half <= room * openness / 2:
            left.append(point + mitre)
            right.append(point - mitre)
        else:  # The inner edges do not meet, so that side goes by way of the corner itself.
            outer_left, outer_right = (0j, mitre) if turn.imag > 0 else (mitre, 0j)
            left += [point + before * half, point + outer_left, point + after * half]
            right += [point - before * half, point - outer_right, point - after * half]
    return [(at.real, at.imag) for at in left], [(at.real, at.imag) for at in right]


def outline(path: Sequence[Point], half: float, end_segments: int) -> list[Point]:
    """A polygon that winds around a line. Each end is round, in so many segments; 1 is flat."""
    left, right = sides(path, half)
    if left[0] == left[-1] and len(left) > 2:
        return left + right[::-1]
    start, end = _end(right[0], left[0], end_segments), _end(left[-1], right[-1], end_segments)
    return left + end + right[::-1] + start


def _end(first: Point, last: Point, segments: int) -> list[Point]:
    """The corners of half a circle between two points."""
    middle = (complex(*first) + complex(*last)) / 2
    corners = [middle + (complex(*first) - middle) * turn for turn in _half_turn(segments)]
    return [(corner.real, corner.imag) for corner in corners]


@cache
def _half_turn(segments: int) -> list[complex]:
    return [rect(1, -pi * index / segments) for index in range(1, segments)]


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
