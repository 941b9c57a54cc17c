"""The functions of `love.physics`, which make its objects."""

from __future__ import annotations

from collections.abc import Sequence
from math import dist

from pymunk import Vec2d

from killa.runtime.kia.stack import fault
from killa.runtime.kia.values import MISSING, Value
from killa.stdlib.kia.arguments import bad_argument
from killa.stdlib.love.arguments import Finite, Size, check_finite, check_outline
from killa.stdlib.love.binding import Context
from killa.stdlib.love.physics import joints
from killa.stdlib.love.physics.bodies import Body, Kind
from killa.stdlib.love.physics.fixtures import Fixture
from killa.stdlib.love.physics.parts import Point, Scale, paired
from killa.stdlib.love.physics.shapes import (
    ChainShape,
    CircleShape,
    EdgeShape,
    PolygonShape,
    Shape,
    hull,
)
from killa.stdlib.love.physics.world import World


class PhysicsModule:
    left_out = "getDistance newPulleyJoint"

    def __init__(self, context: Context) -> None:
        self._context = context
        self._scale = Scale()

    def set_meter(self, pixels: Finite) -> None:
        if pixels < 1:
            raise bad_argument(1, "setMeter", "a metre has at least 1 pixel")
        self._scale.meter = pixels

    def get_meter(self) -> float:
        return self._scale.meter

    def new_world(self, x: Finite = 0, y: Finite = 0, may_sleep: bool = True) -> World:
        return World(self._context, self._scale, (x, y), may_sleep)

    def new_body(self, world: World, x: Finite = 0, y: Finite = 0, kind: Kind = "static") -> Body:
        world.require_alive()
        return Body(world, x, y, kind)

    def new_fixture(self, body: Body, shape: Shape, density: Size = 1) -> Fixture:
        body.require_alive()
        return Fixture(body, shape, density)

    def new_circle_shape(
        self, first: Finite, y: Finite | None = None, radius: Finite | None = None
    ) -> CircleShape:
        """A radius, perhaps after a centre."""
        if y is None or radius is None:
            return CircleShape(self._scale, (0, 0), abs(first))
        return CircleShape(self._scale, (first, y), abs(radius))

    def new_rectangle_shape(self, *numbers: Finite) -> PolygonShape:
        """A size, or a centre, a size and perhaps an angle."""
        if len(numbers) not in (2, 4, 5):
            raise fault("newRectangleShape takes 2, 4 or 5 numbers")
        x, y, width, height, angle = ((0, 0, *numbers, 0) if len(numbers) == 2 else (*numbers, 0))[
            :5
        ]
        # Box2D takes a rectangle of no width, which its skin makes solid.
        across, down = max(abs(width), 1e-4) / 2, max(abs(height), 1e-4) / 2
        corners = (-across, -down), (across, -down), (across, down), (-across, down)
        turned = (Vec2d(*corner).rotated(angle) for corner in corners)
        return PolygonShape(self._scale, [(x + dx, y + dy) for dx, dy in turned])

    def new_polygon_shape(self, *outline: Value) -> PolygonShape:
        return PolygonShape(self._scale, hull(_points(outline, 3, 1, "newPolygonShape")))

    def new_edge_shape(self, x1: Finite, y1: Finite, x2: Finite, y2: Finite) -> EdgeShape:
        return EdgeShape(self._scale, [(x1, y1), (x2, y2)])

    def new_chain_shape(self, is_loop: bool, *outline: Value) -> ChainShape:
        return ChainShape(self._scale, _points(outline, 2, 2, "newChainShape"), is_loop)

    def new_distance_joint(
        self, a: Body, b: Body, x1: Finite, y1: Finite, x2: Finite, y2: Finite,
        collide: bool = False,
    ) -> joints.DistanceJoint:  # fmt: skip
        anchors = (x1, y1), (x2, y2)
        return joints.DistanceJoint(a, b, *anchors, collide, _length=dist(*anchors))

    def new_rope_joint(
        self, a: Body, b: Body, x1: Finite, y1: Finite, x2: Finite, y2: Finite, length: Finite,
        collide: bool = False,
    ) -> joints.RopeJoint:  # fmt: skip
        return joints.RopeJoint(a, b, (x1, y1), (x2, y2), collide, _length=length)

    def new_revolute_joint(self, a: Body, b: Body, *values: Value) -> joints.RevoluteJoint:
        points, collide, angle = _anchors(values, 0, "newRevoluteJoint")
        return joints.RevoluteJoint(a, b, points[0], points[1], collide, _angle=angle)

    def new_weld_joint(self, a: Body, b: Body, *values: Value) -> joints.WeldJoint:
        points, collide, angle = _anchors(values, 0, "newWeldJoint")
        return joints.WeldJoint(a, b, points[0], points[1], collide, _angle=angle)

    def new_friction_joint(self, a: Body, b: Body, *values: Value) -> joints.FrictionJoint:
        points, collide, _ = _anchors(values, 0, "newFrictionJoint")
        return joints.FrictionJoint(a, b, points[0], points[1], collide)

    def new_prismatic_joint(self, a: Body, b: Body, *values: Value) -> joints.PrismaticJoint:
        (at_a, at_b, axis), collide, angle = _anchors(values, 1, "newPrismaticJoint")
        # LÖVE starts it with limits, of 0 and 100 metres.
        limits = {"_has_limits": True, "_upper": 100 * self._scale.meter}
        return joints.PrismaticJoint(
            a, b, at_a, at_b, collide, _angle=angle, _axis=_axis(a, axis), **limits
        )

    def new_wheel_joint(self, a: Body, b: Body, *values: Value) -> joints.WheelJoint:
        (at_a, at_b, axis), collide, _ = _anchors(values, 1, "newWheelJoint")
        return joints.WheelJoint(a, b, at_a, at_b, collide, _axis=_axis(a, axis))

    def new_mouse_joint(self, body: Body, x: Finite, y: Finite) -> joints.MouseJoint:
        strength = 1000 * body.get_mass() * self._scale.meter
        at = x, y
        return joints.MouseJoint(body, body, at, at, True, _target=at, _strength=strength)

    def new_motor_joint(
        self, a: Body, b: Body, correction: Finite = 0.3, collide: bool = False
    ) -> joints.MotorJoint:
        at, meter = b.get_position(), self._scale.meter
        return joints.MotorJoint(
            a, b, at, at, collide, _correction=correction, _force=meter, _torque=meter**2
        )

    def new_gear_joint(
        self, one: joints.Joint, other: joints.Joint, ratio: Finite = 1, collide: bool = False
    ) -> joints.GearJoint:
        if not all(isinstance(joint, joints.RevoluteJoint) for joint in (one, other)):
            raise fault("love.physics.newGearJoint is supported only for revolute joints")
        a, b = one.bodies[1], other.bodies[1]
        anchors = one.get_anchors()[2:], other.get_anchors()[2:]
        return joints.GearJoint(a, b, *anchors, collide, _ratio=ratio, _joints=(one, other))


def _points(values: Sequence[Value], least: int, position: int, function: str) -> list[Point]:
    outline = check_outline(values, least, position, function)
    return paired([check_finite(number, position, function) for number in outline])


def _anchors(
    values: Sequence[Value], more: int, function: str
) -> tuple[list[Point], bool, float | None]:
    """Reads one anchor or two, `more` points, whether the bodies collide, and perhaps an angle."""
    count = 2 + 2 * more
    padded = (*values, *(MISSING,) * 8)
    has_two = type(padded[count]) in (int, float) and type(padded[count + 1]) in (int, float)
    count += 2 * has_two
    points = paired([check_finite(each, at, function) for at, each in enumerate(padded[:count], 3)])
    collide, angle = padded[count : count + 2]
    angle = None if angle is MISSING or angle is None else check_finite(angle, count + 4, function)
    return points if has_two else [points[0], *points], collide is True, angle


def _axis(body: Body, axis: Point) -> Vec2d:
    return Vec2d(*body.get_local_vector(*axis)).normalized() if any(axis) else Vec2d(1, 0)
