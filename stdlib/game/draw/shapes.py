"""Geometry: the corners of curved shapes, and the polygons that make up a wide line."""

from __future__ import annotations

from math import cos, hypot, pi, sin, tau

from killa.stdlib.game.draw.transform import Point

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

MAX_SEGMENTS = 4096
_MITRE_LIMIT = 10  # In half-widths. A sharper corner is cut off.


def rectangle(x: float, y: float, width: float, height: float) -> list[Point]:
    return [(x, y), (x + width, y), (x + width, y + height), (x, y + height)]


def arc(
    x: float, y: float, rx: float, ry: float, start: float, end: float, segments: int
) -> list[Point]:
    """Points along an ellipse, both ends included."""
    segments = max(1, min(segments, MAX_SEGMENTS))
    angles = [start + (end - start) * index / segments for index in range(segments + 1)]
    return [(x + rx * cos(angle), y + ry * sin(angle)) for angle in angles]


def ellipse(x: float, y: float, rx: float, ry: float, segments: int) -> list[Point]:
    return arc(x, y, rx, ry, 0, tau, segments)[:-1]


def rounded_rectangle(
    x: float, y: float, width: float, height: float, radius: float, segments: int = 8
) -> list[Point]:
    x, y, width, height = min(x, x + width), min(y, y + height), abs(width), abs(height)
    radius = max(0, min(radius, width / 2, height / 2))
    centres = rectangle(x + radius, y + radius, width - 2 * radius, height - 2 * radius)
    points = []
    for quarter, centre in enumerate(centres, 2):
        points += arc(*centre, radius, radius, quarter * pi / 2, (quarter + 1) * pi / 2, segments)
    return points


def stroke(
    path: Sequence[Point], width: float, closed: bool, round_ends: bool = False
) -> list[list[Point]]:
    """Polygons whose union is a mitred line. All wind the same way, so overlaps do not cancel."""
    points = [point for index, point in enumerate(path) if not index or point != path[index - 1]]
    if len(points) > 2 and points[0] == points[-1]:
        closed = True
    elif closed and len(points) > 2:
        points.append(points[0])
    else:
        closed = False
    half = abs(width) / 2
    polygons = []
    normals = []
    for (x1, y1), (x2, y2) in zip(points, points[1:], strict=False):
        length = hypot(x2 - x1, y2 - y1)
        nx, ny = (y2 - y1) / length, (x1 - x2) / length
        normals.append((nx, ny))
        dx, dy = nx * half, ny * half
        polygons.append(
            [(x1 + dx, y1 + dy), (x2 + dx, y2 + dy), (x2 - dx, y2 - dy), (x1 - dx, y1 - dy)]
        )
    for index in range(0 if closed else 1, len(normals)):
        polygons.append(_join(points[index], normals[index - 1], normals[index], half))
    if round_ends and points and not closed:
        polygons += [ellipse(*end, half, half, 16) for end in (points[0], points[-1])]
    return polygons


def _join(corner: Point, before: Point, after: Point, half: float) -> list[Point]:
    """The wedge that two segments, with these unit normals, leave open outside their corner."""
    (x, y), (x1, y1), (x2, y2) = corner, before, after
    if x1 * y2 - y1 * x2 < 0:
        x1, y1, x2, y2 = -x2, -y2, -x1, -y1
    wedge = [corner, (x + x1 * half, y + y1 * half), (x + x2 * half, y + y2 * half)]
    openness = 1 + x1 * x2 + y1 * y2
    if openness > 2 / _MITRE_LIMIT**2:
        wedge.insert(2, (x + (x1 + x2) * half / openness, y + (y1 + y2) * half / openness))
    return wedge
