"""Joints. Each is made of a few of pymunk's constraints, which are made anew when it changes."""

from __future__ import annotations

from collections.abc import Iterator
from math import inf, tau

import pymunk
from pymunk import Constraint, Vec2d

from killa.runtime.kia.stack import fault
from killa.runtime.kia.values import Value
from killa.stdlib.love.arguments import Finite
from killa.stdlib.love.binding import internal
from killa.stdlib.love.physics.bodies import Body
from killa.stdlib.love.physics.parts import Part, Point

# A point this many pixels along an axis pulls along that axis.
_FAR = 1e5
# What is left of a joint's error after a second.
_STIFF = 0.6**60


def _setting(name: str) -> tuple[Value, Value]:
    """The setter and the getter of a number."""

    def set_value(self: Value, value: Finite) -> None:
        self._change(**{name: value})

    def get_value(self: Value) -> float:
        value: float = getattr(self, name)
        return value

    return set_value, get_value


class Joint(Part):
    def __init__(
        self, a: Body, b: Body, at_a: Point, at_b: Point, lets_collide: bool, **settings: Value
    ) -> None:
        """The anchors are points of the world."""
        a.require_alive()
        b.require_alive()
        if a.world is not b.world or (a is b and not isinstance(self, MouseJoint)):
            raise fault("a joint needs two bodies of one world")
        self.bodies, self._world, self.lets_collide = (a, b), a.world, lets_collide
        self._at_a, self._at_b = a.native.world_to_local(at_a), b.native.world_to_local(at_b)
        self._angle = b.get_angle() - a.get_angle()
        self._constraints: list[Constraint] = []
        self._motor: Constraint | None = None
        vars(self).update({name: value for name, value in settings.items() if value is not None})
        self._world.joints[self] = None
        for body in {a, b}:
            body.joints.append(self)
        self._world.soon(self.rebuild)

    def _parts(self, a: pymunk.Body, b: pymunk.Body) -> Iterator[Constraint]:
        raise NotImplementedError

    def _change(self, **settings: Value) -> None:
        if any(getattr(self, name) != value for name, value in settings.items()):
            vars(self).update(settings)
            self._world.soon(self.rebuild)

    @internal
    def rebuild(self) -> None:
        self.take_out()
        a, b = self.bodies
        if not self.is_gone and a.is_in_world and b.is_in_world and "dynamic" in (a.kind, b.kind):
            self._constraints = list(self._parts(a.native, b.native))
            for constraint in self._constraints:
                constraint.collide_bodies = self.lets_collide
            self._world.space.add(*self._constraints)

    @internal
    def take_out(self) -> None:
        self._world.space.remove(*self._constraints)
        self._constraints, self._motor = [], None

    @internal
    def remove(self) -> None:
        if not self.is_gone:
            self.is_gone = True
            self.take_out()
            del self._world.joints[self]
            for body in set(self.bodies):
                body.joints.remove(self)

    def destroy(self) -> None:
        self._world.soon(self.remove)

    def _pivot(self, a: pymunk.Body, b: pymunk.Body) -> Constraint:
        return _tuned(pymunk.PivotJoint(a, b, self._at_a, self._at_b))

    def get_type(self) -> str:
        return self.type().removesuffix("Joint").lower()

    def get_bodies(self) -> tuple[Body, ...]:
        return self.bodies

    def get_anchors(self) -> tuple[float, float, float, float]:
        a, b = self.bodies
        return *a.get_world_point(*self._at_a), *b.get_world_point(*self._at_b)

    def get_collide_connected(self) -> bool:
        return self.lets_collide

    def get_reaction_force(self, steps_a_second: float) -> Point:
        """pymunk tells only how strong it is, so its direction is taken to be against gravity,
        or towards the first anchor if the two lie apart."""
        strength = self._constraints[0].impulse * steps_a_second if self._constraints else 0
        x1, y1, x2, y2 = self.get_anchors()
        way = Vec2d(x1 - x2, y1 - y2)
        way = way if abs(way) > 1 else -self._world.space.gravity or way
        x, y = (way.normalized() if abs(way) else Vec2d(1, 0)) * strength
        return x, y

    def get_reaction_torque(self, steps_a_second: float) -> float:
        turning = pymunk.GearJoint | pymunk.RotaryLimitJoint | pymunk.SimpleMotor
        impulses = (each.impulse for each in self._constraints if isinstance(each, turning))
        return sum(impulses) * steps_a_second


def _tuned(constraint: Constraint, strength: float = inf, speed: float = inf) -> Constraint:
    """`speed` is the most at which it corrects its error."""
    constraint.error_bias = _STIFF
    constraint.max_force, constraint.max_bias = max(strength, 0), speed
    return constraint


def _can_turn(a: pymunk.Body, b: pymunk.Body) -> bool:
    """pymunk divides by zero on a constraint about the angle of two bodies that cannot turn."""
    return min(a.moment, b.moment) < inf


class _Spring(Joint):
    _frequency = _damping_ratio = 0.0
    set_frequency, get_frequency = _setting("_frequency")
    set_damping_ratio, get_damping_ratio = _setting("_damping_ratio")

    def _stiffness_and_damping(self, one: float, other: float) -> tuple[float, float]:
        """Between two masses or inertias. A spring that is too quick for a step would blow up."""
        mass, pace = 1 / (1 / one + 1 / other), tau * min(self._frequency, 10)
        return mass * pace**2, 2 * mass * pace * self._damping_ratio


class DistanceJoint(_Spring):
    _length = 0.0
    set_length, get_length = _setting("_length")

    def _parts(self, a: pymunk.Body, b: pymunk.Body) -> Iterator[Constraint]:
        if self._frequency > 0:
            spring = self._stiffness_and_damping(a.mass, b.mass)
            yield pymunk.DampedSpring(a, b, self._at_a, self._at_b, self._length, *spring)
        else:
            yield _tuned(
                pymunk.SlideJoint(a, b, self._at_a, self._at_b, self._length, self._length)
            )


class RopeJoint(Joint):
    _length = 0.0
    set_max_length, get_max_length = _setting("_length")

    def _parts(self, a: pymunk.Body, b: pymunk.Body) -> Iterator[Constraint]:
        yield _tuned(pymunk.SlideJoint(a, b, self._at_a, self._at_b, 0, self._length))


class WeldJoint(_Spring):
    def _parts(self, a: pymunk.Body, b: pymunk.Body) -> Iterator[Constraint]:
        yield self._pivot(a, b)
        if _can_turn(a, b) and self._frequency > 0:
            spring = self._stiffness_and_damping(a.moment, b.moment)
            yield pymunk.DampedRotarySpring(a, b, -self._angle, *spring)
        elif _can_turn(a, b):
            yield _tuned(pymunk.GearJoint(a, b, self._angle, 1))

    def get_reference_angle(self) -> float:
        return self._angle


class _Driven(Joint):
    _has_motor = False
    _speed = _strength = 0.0
    set_motor_speed, get_motor_speed = _setting("_speed")

    def set_motor_enabled(self, has_motor: bool) -> None:
        self._change(_has_motor=has_motor)

    def is_motor_enabled(self) -> bool:
        return self._has_motor

    enable_motor = set_motor_enabled

    def _turning_motor(self, a: pymunk.Body, b: pymunk.Body) -> Iterator[Constraint]:
        if self._has_motor and _can_turn(a, b):
            self._motor = _tuned(pymunk.SimpleMotor(a, b, -self._speed), self._strength)
            yield self._motor

    def _effort(self, steps_a_second: float) -> float:
        return 0 if self._motor is None else self._motor.impulse * steps_a_second

    def _spin(self) -> float:
        a, b = self.bodies
        return b.get_angular_velocity() - a.get_angular_velocity()


class _Limited(Joint):
    _has_limits = False
    _lower = _upper = 0.0
    set_lower_limit, get_lower_limit = _setting("_lower")
    set_upper_limit, get_upper_limit = _setting("_upper")

    def set_limits(self, lower: Finite, upper: Finite) -> None:
        self._change(_lower=lower, _upper=upper)

    def get_limits(self) -> tuple[float, float]:
        return self._lower, self._upper

    def set_limits_enabled(self, has_limits: bool) -> None:
        self._change(_has_limits=has_limits)

    def are_limits_enabled(self) -> bool:
        return self._has_limits

    def get_reference_angle(self) -> float:
        return self._angle

    enable_limit, has_limits_enabled = set_limits_enabled, are_limits_enabled


class RevoluteJoint(_Driven, _Limited):
    set_max_motor_torque, get_max_motor_torque = _setting("_strength")

    def _parts(self, a: pymunk.Body, b: pymunk.Body) -> Iterator[Constraint]:
        yield self._pivot(a, b)
        yield from self._turning_motor(a, b)
        if self._has_limits and _can_turn(a, b):
            limits = self._angle + self._lower, self._angle + self._upper
            yield _tuned(pymunk.RotaryLimitJoint(a, b, *limits))

    def get_joint_angle(self) -> float:
        a, b = self.bodies
        return b.get_angle() - a.get_angle() - self._angle

    def get_joint_speed(self) -> float:
        return self._spin()

    def get_motor_torque(self, steps_a_second: float) -> float:
        return self._effort(steps_a_second)


class _Sliding(Joint):
    # In the coordinates of the first body.
    _axis = Vec2d(1, 0)

    def _groove(self, a: pymunk.Body, b: pymunk.Body, start: float, end: float) -> Constraint:
        ends = self._at_a + self._axis * start, self._at_a + self._axis * max(end, start + 1e-3)
        return _tuned(pymunk.GrooveJoint(a, b, *ends, self._at_b))

    def get_axis(self) -> Point:
        return self.bodies[0].get_world_vector(*self._axis)

    def get_joint_translation(self) -> float:
        x1, y1, x2, y2 = self.get_anchors()
        return Vec2d(x2 - x1, y2 - y1).dot(self.get_axis())


class PrismaticJoint(_Sliding, _Driven, _Limited):
    set_max_motor_force, get_max_motor_force = _setting("_strength")

    def _parts(self, a: pymunk.Body, b: pymunk.Body) -> Iterator[Constraint]:
        yield self._groove(a, b, *(self.get_limits() if self._has_limits else (-_FAR, _FAR)))
        if _can_turn(a, b):
            yield _tuned(pymunk.GearJoint(a, b, self._angle, 1))
        if self._has_motor:
            # A long rod that is far from its length, and works towards it at the motor's speed.
            rod = pymunk.PinJoint(a, b, self._at_a - self._axis * _FAR, self._at_b)
            rod.distance = 2 * _FAR if self._speed > 0 else 0
            self._motor = _tuned(rod, self._strength, abs(self._speed))
            yield self._motor

    def get_joint_speed(self) -> float:
        a, b = (body.native.velocity_at_world_point(self.get_anchors()[2:]) for body in self.bodies)
        return (b - a).dot(self.get_axis())

    def get_motor_force(self, steps_a_second: float) -> float:
        return self._effort(steps_a_second)


class WheelJoint(_Sliding, _Driven, _Spring):
    _frequency, _damping_ratio = 2.0, 0.7
    set_spring_frequency, get_spring_frequency = _setting("_frequency")
    set_spring_damping_ratio, get_spring_damping_ratio = _setting("_damping_ratio")
    set_max_motor_torque, get_max_motor_torque = _setting("_strength")

    def _parts(self, a: pymunk.Body, b: pymunk.Body) -> Iterator[Constraint]:
        yield self._groove(a, b, -_FAR, _FAR)
        if self._frequency > 0:
            spring = self._stiffness_and_damping(a.mass, b.mass)
            yield pymunk.DampedSpring(
                a, b, self._at_a - self._axis * _FAR, self._at_b, _FAR, *spring
            )
        yield from self._turning_motor(a, b)

    def get_joint_speed(self) -> float:
        return self._spin()

    def get_motor_torque(self, steps_a_second: float) -> float:
        return self._effort(steps_a_second)


class MouseJoint(_Spring):
    _frequency, _damping_ratio = 5.0, 0.7
    _target: Point = (0, 0)
    _strength = 0.0
    set_max_force, get_max_force = _setting("_strength")

    def _parts(self, a: pymunk.Body, b: pymunk.Body) -> Iterator[Constraint]:
        pull = pymunk.PivotJoint(self._world.space.static_body, b, self._target, self._at_b)
        pace = tau * max(self._frequency, 0) / 60
        _tuned(pull, self._strength)
        pull.error_bias = (1 - pace / (pace + 2 * abs(self._damping_ratio) or 1)) ** 60
        yield pull

    def set_target(self, x: Finite, y: Finite) -> None:
        self._change(_target=(x, y))

    def get_target(self) -> Point:
        return self._target

    def get_anchors(self) -> tuple[float, float, float, float]:
        return *self._target, *super().get_anchors()[2:]

    def get_bodies(self) -> tuple[Body, ...]:
        return self.bodies[:1]


class FrictionJoint(Joint):
    _force = _torque = 0.0
    set_max_force, get_max_force = _setting("_force")
    set_max_torque, get_max_torque = _setting("_torque")

    def _parts(self, a: pymunk.Body, b: pymunk.Body) -> Iterator[Constraint]:
        yield _tuned(self._pivot(a, b), self._force, 0)
        if _can_turn(a, b):
            yield _tuned(pymunk.GearJoint(a, b, 0, 1), self._torque, 0)


class MotorJoint(Joint):
    _force = _torque = 0.0
    _correction = 0.3
    set_max_force, get_max_force = _setting("_force")
    set_max_torque, get_max_torque = _setting("_torque")
    set_correction_factor, get_correction_factor = _setting("_correction")
    set_angular_offset, get_angular_offset = _setting("_angle")

    def _parts(self, a: pymunk.Body, b: pymunk.Body) -> Iterator[Constraint]:
        parts = [_tuned(self._pivot(a, b), self._force)]
        if _can_turn(a, b):
            parts.append(_tuned(pymunk.GearJoint(a, b, self._angle, 1), self._torque))
        for part in parts:
            part.error_bias = (1 - min(max(self._correction, 0), 1)) ** 60
            yield part

    def set_linear_offset(self, x: Finite, y: Finite) -> None:
        self._change(_at_a=Vec2d(x, y))

    def get_linear_offset(self) -> Point:
        return self._at_a.x, self._at_a.y


class GearJoint(Joint):
    """Joins the second bodies of two revolute joints."""

    _joints: tuple[Joint, Joint]
    _ratio = 1.0
    set_ratio, get_ratio = _setting("_ratio")

    def _parts(self, a: pymunk.Body, b: pymunk.Body) -> Iterator[Constraint]:
        if _can_turn(a, b) and self._ratio:
            yield _tuned(pymunk.GearJoint(a, b, -self._ratio * b.angle - a.angle, -self._ratio))

    def get_joints(self) -> tuple[Joint, Joint]:
        return self._joints
