"""Circles, polygons, edges and chains, in the coordinates of a body."""

from __future__ import annotations

from collections.abc import Callable
from itertools import pairwise
from math import cos, dist, pi, sin

import pymunk
from pymunk import Vec2d

from killa.runtime.kia.stack import fault
from killa.stdlib.love.arguments import Finite, Size
from killa.stdlib.love.binding import internal
from killa.stdlib.love.objects import Object
from killa.stdlib.love.physics.parts import SKIN, Point, Scale, flat

# The centre, the mass, and the inertia about that centre.
Mass = tuple[Vec2d, float, float]


class Shape(Object):
    # Of two that touch, Box2D names the one of lower rank first.
    rank = 0
    # Set on a fixture's own copy.
    on_change: Callable[[], None] | None = None

    def __init__(self, scale: Scale, points: list[Point]) -> None:
        self._scale = scale
        self.points = points
        self._outline = flat(points)

    @internal
    def pieces(self, body: pymunk.Body | None, skin: float) -> list[pymunk.Shape]:
        raise NotImplementedError

    @internal
    def weigh(self, density: float) -> Mass:
        return Vec2d(0, 0), 0, 0

    @internal
    def core(self) -> tuple[Vec2d, float]:
        """The centre and the radius of a circle that lies within it."""
        return Vec2d(*self.points[0]), 0

    def _placed(self, x: float, y: float, angle: float) -> list[pymunk.Shape]:
        pieces = self.pieces(None, 0)
        for piece in pieces:
            piece.update(pymunk.Transform(cos(angle), sin(angle), -sin(angle), cos(angle), x, y))
        return pieces

    def _child(self, x: float, y: float, angle: float, number: int) -> pymunk.Shape:
        pieces = self._placed(x, y, angle)
        if not 1 <= number <= len(pieces):
            raise fault(f"the shape has no child {number}")
        return pieces[number - 1]

    def get_type(self) -> str:
        return self.type().removesuffix("Shape").lower()

    def get_radius(self) -> float:
        return SKIN * self._scale.meter

    def get_child_count(self) -> int:
        return 1

    def test_point(self, x: Finite, y: Finite, angle: Finite, px: Finite, py: Finite) -> bool:
        return self.rank > 0 and self._child(x, y, angle, 1).point_query((px, py)).distance <= 0

    def ray_cast(
        self, x1: Finite, y1: Finite, x2: Finite, y2: Finite, reach: Finite,
        x: Finite, y: Finite, angle: Finite, child: int = 1,
    ) -> tuple[float, ...]:  # fmt: skip
        """The normal and the fraction of the way. A ray that starts inside hits nothing."""
        end = x1 + (x2 - x1) * reach, y1 + (y2 - y1) * reach
        hit = self._child(x, y, angle, child).segment_query((x1, y1), end)
        return (*hit.normal, hit.alpha * reach) if hit is not None and hit.alpha > 0 else ()

    def compute_aabb(
        self, x: Finite, y: Finite, angle: Finite, child: int = 1
    ) -> tuple[float, float, float, float]:
        left, top, right, bottom = self._child(x, y, angle, child).bb
        skin = 0 if isinstance(self, CircleShape | ChainShape) else self.get_radius()
        return left - skin, top - skin, right + skin, bottom + skin

    def compute_mass(self, density: Size) -> tuple[float, float, float, float]:
        """The inertia is about the origin, in metres."""
        centre, mass, inertia = self.weigh(density)
        return (
            centre.x,
            centre.y,
            mass,
            (inertia + mass * centre.dot(centre)) / self._scale.meter**2,
        )


class CircleShape(Shape):
    rank = 2

    def __init__(self, scale: Scale, centre: Point, radius: float) -> None:
        super().__init__(scale, [centre])
        self._radius = radius

    def pieces(self, body: pymunk.Body | None, skin: float) -> list[pymunk.Shape]:
        return [pymunk.Circle(body, self._radius, self.points[0])]

    def weigh(self, density: float) -> Mass:
        mass = density * pi * (self._radius / self._scale.meter) ** 2
        return Vec2d(*self.points[0]), mass, mass * self._radius**2 / 2

    def core(self) -> tuple[Vec2d, float]:
        return Vec2d(*self.points[0]), self._radius

    def get_radius(self) -> float:
        return self._radius

    def set_radius(self, radius: Size) -> None:
        self._radius = radius
        self.set_point(*self.points[0])

    def get_point(self) -> Point:
        return self.points[0]

    def set_point(self, x: Finite, y: Finite) -> None:
        self.points = [(x, y)]
        if self.on_change is not None:
            self.on_change()


class PolygonShape(Shape):
    rank = 1

    def pieces(self, body: pymunk.Body | None, skin: float) -> list[pymunk.Shape]:
        return [pymunk.Poly(body, self.points, radius=skin)]

    def weigh(self, density: float) -> Mass:
        centre = self.core()[0]
        mass = density * abs(pymunk.area_for_poly(self.points)) / self._scale.meter**2
        return centre, mass, pymunk.moment_for_poly(mass, self.points, -centre)

    def core(self) -> tuple[Vec2d, float]:
        [piece] = self._placed(0, 0, 0)
        centre = piece.center_of_gravity
        return centre, -piece.point_query(centre).distance

    def get_points(self) -> tuple[float, ...]:
        return self._outline


def hull(points: list[Point]) -> list[Point]:
    """The convex outline around some points, from its rightmost corner, as Box2D lists it."""
    corners = [(x, y) for x, y in pymunk.Poly(None, points).get_vertices()]
    if len(corners) < 3 or not pymunk.area_for_poly(corners):
        raise fault("a polygon needs three corners that are not in line")
    start = corners.index(max(corners, key=lambda corner: (corner[0], -corner[1])))
    return corners[start:] + corners[:start]


class _Line(Shape):
    """The vertices before and after it keep what slides along from catching on its ends."""

    _previous: Point | None = None
    _next: Point | None = None

    def pieces(self, body: pymunk.Body | None, skin: float) -> list[pymunk.Shape]:
        points, segments = self.points, list[pymunk.Shape]()
        around = [self._previous or points[0], *points, self._next or points[-1]]
        for index, (start, end) in enumerate(pairwise(points)):
            # pymunk cannot find which way a segment of no length faces.
            end = end if dist(start, end) else (end[0] + 1e-6, end[1])
            segment = pymunk.Segment(body, start, end, skin)
            segment.set_neighbors(around[index], around[index + 3])
            segments.append(segment)
        return segments

    def get_points(self) -> tuple[float, ...]:
        return self._outline

    def set_previous_vertex(self, x: Finite | None = None, y: Finite = 0) -> None:
        self._previous = None if x is None else (x, y)

    def get_previous_vertex(self) -> tuple[float, ...]:
        return self._previous or ()

    def set_next_vertex(self, x: Finite | None = None, y: Finite = 0) -> None:
        self._next = None if x is None else (x, y)

    def get_next_vertex(self) -> tuple[float, ...]:
        return self._next or ()


class EdgeShape(_Line):
    pass


class ChainShape(_Line):
    def __init__(self, scale: Scale, points: list[Point], is_loop: bool) -> None:
        super().__init__(scale, points + points[:is_loop])
        if is_loop:
            self._previous, self._next = points[-1], points[1]

    def get_child_count(self) -> int:
        return len(self.points) - 1

    def get_vertex_count(self) -> int:
        return len(self.points)

    def get_point(self, number: int) -> Point:
        if not 1 <= number <= len(self.points):
            raise fault(f"the chain has no vertex {number}")
        return self.points[number - 1]

    def get_child_edge(self, number: int) -> EdgeShape:
        return EdgeShape(self._scale, [self.get_point(number), self.get_point(number + 1)])
