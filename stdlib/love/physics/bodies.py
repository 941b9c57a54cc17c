"""Bodies: where they are, how they move, and what they weigh."""

from __future__ import annotations

from functools import partial
from math import cos, hypot, inf, pi, sin
from typing import Annotated, Literal

import pymunk
from pymunk import Vec2d

from killa.stdlib.love.arguments import Finite, check_finite
from killa.stdlib.love.binding import internal
from killa.stdlib.love.objects import Object
from killa.stdlib.love.physics.contacts import Contact
from killa.stdlib.love.physics.fixtures import Fixture
from killa.stdlib.love.physics.parts import SLOP, Part, Point, flat, paired
from killa.stdlib.love.physics.world import World

TYPE_CHECKING = False
if TYPE_CHECKING:
    from killa.stdlib.love.physics.joints import Joint

Kind = Literal["static", "dynamic", "kinematic"]
# A coordinate, or the flag for waking the body that may stand in its place.
Spot = Annotated[
    float | None, lambda value, *place: None if type(value) is bool else check_finite(value, *place)
]

_KINDS = {
    "static": pymunk.Body.STATIC,
    "dynamic": pymunk.Body.DYNAMIC,
    "kinematic": pymunk.Body.KINEMATIC,
}
# The most metres and radians that a body goes in one step.
_LONGEST_MOVE, _LONGEST_TURN = 2, pi / 2


class Body(Part):
    _linear_damping = _angular_damping = 0.0
    _gravity_scale = 1.0
    _is_bullet = _is_upright = False
    _is_active = True
    # The inertia is about the centre of mass.
    _mass = _inertia = 0.0
    # The largest solid circle within it: its fixture, centre and radius.
    _core: tuple[Fixture, Vec2d, float] | None = None

    def __init__(self, world: World, x: float, y: float, kind: str) -> None:
        self.world, self.kind = world, kind
        self.fixtures: list[Fixture] = []
        self.joints: list[Joint] = []
        self.contacts: dict[Contact, None] = {}
        self.is_in_world = False
        self._make_native((x, y), 0)
        world.bodies[self] = None
        world.soon(self._enter)

    def _make_native(self, position: Point, angle: float) -> None:
        self.native = pymunk.Body(1, inf, _KINDS[self.kind])
        self.native.position, self.native.angle = position, angle
        moving = self.world.moving
        self.native.position_func = lambda native, _: moving.append(native)
        self._choose_velocity_rule()
        self.reset_mass_data()

    def _parts(self) -> list[Joint | Fixture]:
        return [*self.joints, *self.fixtures]

    def _enter(self) -> None:
        if self._is_active and not self.is_in_world and not self.is_gone:
            self.is_in_world = True
            self.world.space.add(self.native)
            self.world.owners[self.native] = self
            for part in self._parts():
                part.rebuild()

    def _leave(self) -> None:
        if self.is_in_world:
            self.is_in_world = False
            for part in self._parts():
                part.take_out()
            self.world.space.remove(self.native)
            del self.world.owners[self.native]

    # The step

    def _choose_velocity_rule(self) -> None:
        rule = self._linear_damping, self._angular_damping, self._gravity_scale
        is_usual = rule == (0, 0, 1) or self.kind != "dynamic"
        self.native.velocity_func = (
            pymunk.Body.update_velocity if is_usual else partial(_accelerate, *rule)
        )

    @internal
    def advance(self, seconds: float) -> None:
        native = self.native
        vx, vy = native.velocity
        distance, limit = hypot(vx, vy) * seconds, _LONGEST_MOVE * self.world.scale.meter
        if distance > limit:
            vx, vy = native.velocity = vx * limit / distance, vy * limit / distance
        if (turn := abs(native.angular_velocity) * seconds) > _LONGEST_TURN:
            native.angular_velocity *= _LONGEST_TURN / turn
        if self._core is not None and distance > self._core[2] / 4:
            seconds *= self._free_share(*self._core, vx * seconds, vy * seconds)
        pymunk.Body.update_position(native, seconds)

    def _free_share(
        self, own: Fixture, centre: Vec2d, radius: float, dx: float, dy: float
    ) -> float:
        """How much of a move it can make before it is just inside something that does not give
        way. A fast body would otherwise pass through a thin wall."""
        world, share = self.world, 1.0
        contacts = world.contacts
        if own.senses:
            return share
        if self._is_bullet:
            world.catch_up()
        x, y = self.native.local_to_world(centre)
        left, top = min(x, x + dx) - radius, min(y, y + dy) - radius
        right, bottom = max(x, x + dx) + radius, max(y, y + dy) + radius
        radius = max(radius - 2 * SLOP * world.scale.meter, 0)
        for piece in world.pieces_in(left, top, right, bottom):
            other = contacts.owners[piece]
            if other.senses or (other.body.kind == "dynamic" and not self._is_bullet):
                continue
            if other.body is self or (own.pieces[0], piece) in contacts.current:
                continue
            hit = piece.segment_query((x, y), (x + dx, y + dy), radius)
            if hit and 0 < hit.alpha < share and not self._is_tied_to(other.body):
                share = hit.alpha if contacts.allows(own, other) else share
        return share

    def _is_tied_to(self, other: Body) -> bool:
        return any(other in each.bodies and not each.lets_collide for each in self.joints)

    @internal
    def find_core(self) -> None:
        solid = [each for each in self.fixtures if each.pieces and each.shape.rank]
        cores = [(each, *each.shape.core()) for each in solid if self.kind == "dynamic"]
        self._core = max(cores, key=lambda core: (not core[0].senses, core[2]), default=None)

    # Place

    def get_x(self) -> float:
        return self.native.position[0]

    def get_y(self) -> float:
        return self.native.position[1]

    def get_position(self) -> Point:
        x, y = self.native.position
        return x, y

    def get_angle(self) -> float:
        return self.native.angle

    def get_transform(self) -> tuple[float, float, float]:
        return *self.native.position, self.native.angle

    def set_transform(self, x: Finite, y: Finite, angle: Finite) -> None:
        # pymunk turns a body about its centre of mass, which moves its origin.
        self.native.angle = angle
        self.native.position = x, y
        self.world.moved[self] = None
        for contact in self.contacts if self.kind == "static" else ():
            for fixture in contact.fixtures:
                fixture.body.set_awake(True)

    def set_position(self, x: Finite, y: Finite) -> None:
        self.set_transform(x, y, self.native.angle)

    def set_x(self, x: Finite) -> None:
        self.set_position(x, self.get_y())

    def set_y(self, y: Finite) -> None:
        self.set_position(self.get_x(), y)

    def set_angle(self, angle: Finite) -> None:
        self.set_transform(*self.get_position(), angle)

    def get_world_points(self, *numbers: float) -> tuple[float, ...]:
        left, top, angle = self.get_transform()
        cosine, sine = cos(angle), sin(angle)
        placed: list[float] = []
        for x, y in paired(numbers):
            placed += left + x * cosine - y * sine, top + x * sine + y * cosine
        return tuple(placed)

    def get_world_point(self, x: float, y: float) -> Point:
        x, y = self.native.local_to_world((x, y))
        return x, y

    def get_local_points(self, *numbers: float) -> tuple[float, ...]:
        return flat(map(self.native.world_to_local, paired(numbers)))

    def get_local_point(self, x: float, y: float) -> Point:
        x, y = self.native.world_to_local((x, y))
        return x, y

    def get_world_vector(self, x: float, y: float) -> Point:
        x, y = Vec2d(x, y).rotated(self.native.angle)
        return x, y

    def get_local_vector(self, x: float, y: float) -> Point:
        x, y = Vec2d(x, y).rotated(-self.native.angle)
        return x, y

    def get_local_center(self) -> Point:
        x, y = self.native.center_of_gravity
        return x, y

    def get_world_center(self) -> Point:
        return self.get_world_point(*self.get_local_center())

    # Motion

    def get_linear_velocity(self) -> Point:
        x, y = (0.0, 0.0) if self.native.is_sleeping else self.native.velocity
        return x, y

    def set_linear_velocity(self, x: Finite, y: Finite) -> None:
        if self.kind != "static":
            self.native.velocity = x, y

    def get_angular_velocity(self) -> float:
        return 0 if self.native.is_sleeping else self.native.angular_velocity

    def set_angular_velocity(self, speed: Finite) -> None:
        if self.kind != "static":
            self.native.angular_velocity = speed

    def get_linear_velocity_from_world_point(self, x: float, y: float) -> Point:
        x, y = self.native.velocity_at_world_point((x, y))
        return x, y

    def get_linear_velocity_from_local_point(self, x: float, y: float) -> Point:
        return self.get_linear_velocity_from_world_point(*self.get_world_point(x, y))

    def _point(self, x: float | None, y: float | None) -> Point:
        return self.get_world_center() if x is None or y is None else (x, y)

    def apply_force(self, x: Finite, y: Finite, at_x: Spot = None, at_y: Spot = None) -> None:
        if self.kind == "dynamic":
            self.native.apply_force_at_world_point((x, y), self._point(at_x, at_y))

    def apply_linear_impulse(
        self, x: Finite, y: Finite, at_x: Spot = None, at_y: Spot = None
    ) -> None:
        if self.kind == "dynamic":
            self.native.apply_impulse_at_world_point((x, y), self._point(at_x, at_y))

    def apply_torque(self, torque: Finite) -> None:
        if self.kind == "dynamic":
            self.native.torque += torque

    def apply_angular_impulse(self, impulse: Finite) -> None:
        if self.kind == "dynamic":
            self.native.angular_velocity += impulse / self.native.moment

    def set_linear_damping(self, damping: Finite) -> None:
        self._linear_damping = damping
        self._choose_velocity_rule()

    def get_linear_damping(self) -> float:
        return self._linear_damping

    def set_angular_damping(self, damping: Finite) -> None:
        self._angular_damping = damping
        self._choose_velocity_rule()

    def get_angular_damping(self) -> float:
        return self._angular_damping

    def set_gravity_scale(self, scale: Finite) -> None:
        self._gravity_scale = scale
        self._choose_velocity_rule()

    def get_gravity_scale(self) -> float:
        return self._gravity_scale

    # Mass

    def _set_mass(self, centre: Vec2d, mass: float, inertia: float) -> None:
        if self.kind != "dynamic":
            self._mass = self._inertia = 0
            return
        native, position, could_turn = self.native, self.native.position, self._inertia > 0
        self._mass = mass if 0 < mass < inf else 1
        self._inertia = inertia if inertia > 0 and not self._is_upright else 0
        native.mass, native.moment = self._mass, self._inertia or inf
        native.center_of_gravity = centre
        native.position = position
        for joint in self.joints if could_turn != (self._inertia > 0) else ():
            self.world.soon(joint.rebuild)

    def reset_mass_data(self) -> None:
        weighed = self.fixtures if self.kind == "dynamic" else []
        parts = [fixture.shape.weigh(fixture.density) for fixture in weighed]
        mass = sum(share for _, share, _ in parts)
        centre = sum((at * share for at, share, _ in parts), Vec2d(0, 0)) / (mass or 1)
        inertia = sum(own + share * (at - centre).dot(at - centre) for at, share, own in parts)
        self._set_mass(centre, mass, inertia)

    def set_mass_data(self, x: Finite, y: Finite, mass: Finite, inertia: Finite) -> None:
        """The inertia is about the body's origin."""
        self._set_mass(Vec2d(x, y), mass, inertia - (mass if mass > 0 else 1) * (x * x + y * y))

    def get_mass_data(self) -> tuple[float, float, float, float]:
        return *self.get_local_center(), self._mass, self.get_inertia()

    def set_mass(self, mass: Finite) -> None:
        self.set_mass_data(*self.get_local_center(), mass, self.get_inertia())

    def get_mass(self) -> float:
        return self._mass

    def set_inertia(self, inertia: Finite) -> None:
        self.set_mass_data(*self.get_local_center(), self._mass, inertia)

    def get_inertia(self) -> float:
        x, y = self.get_local_center()
        return self._inertia + self._mass * (x * x + y * y)

    def set_fixed_rotation(self, is_upright: bool) -> None:
        if is_upright != self._is_upright:
            self._is_upright = is_upright
            self.set_angular_velocity(0)
            self.reset_mass_data()

    def is_fixed_rotation(self) -> bool:
        return self._is_upright

    # State

    def set_type(self, kind: Kind) -> None:
        self.world.soon(lambda: self._become(kind))

    def _become(self, kind: str) -> None:
        if kind != self.kind:
            old, self.kind = self.native, kind
            self._leave()
            self._make_native(old.position, old.angle)
            self.set_linear_velocity(*old.velocity)
            self.set_angular_velocity(old.angular_velocity)
            self._enter()

    def get_type(self) -> str:
        return self.kind

    def set_active(self, is_active: bool) -> None:
        self._is_active = is_active
        self.world.soon(self._enter if is_active else self._leave)

    def is_active(self) -> bool:
        return self._is_active

    def set_awake(self, is_awake: bool) -> None:
        if not is_awake:
            self.set_linear_velocity(0, 0)
            self.set_angular_velocity(0)
            self.world.soon(self._sleep)
        elif self.kind == "dynamic":
            self.native.activate()

    def _sleep(self) -> None:
        # pymunk puts a body to sleep only with all that it touches or is joined to.
        is_alone = self.is_in_world and not self.contacts and not self.joints
        if self.kind == "dynamic" and is_alone and self.world.is_sleeping_allowed():
            self.native.sleep()

    def is_awake(self) -> bool:
        return not self.native.is_sleeping

    def set_sleeping_allowed(self, may_sleep: bool) -> None:
        self.world.sleepless.pop(self, None)
        if not may_sleep:
            self.world.sleepless[self] = None

    def is_sleeping_allowed(self) -> bool:
        return self not in self.world.sleepless

    def set_bullet(self, is_bullet: bool) -> None:
        self._is_bullet = is_bullet

    def is_bullet(self) -> bool:
        return self._is_bullet

    def is_touching(self, other: Body) -> bool:
        return other is not self and not other.contacts.keys().isdisjoint(self.contacts)

    def get_world(self) -> World:
        return self.world

    def get_fixtures(self) -> list[Fixture]:
        return self.fixtures[::-1]

    def get_joints(self) -> list[Object]:
        return list(reversed(self.joints))

    def get_contacts(self) -> list[Contact]:
        return list(reversed(self.contacts))

    def destroy(self) -> None:
        self.world.soon(self._destroy)

    def _destroy(self) -> None:
        self._leave()
        for joint in self.joints[:]:
            joint.remove()
        for part in (self, *self.fixtures):
            part.is_gone = True
        self.fixtures = []
        for group in (self.world.bodies, self.world.sleepless, self.world.moved):
            group.pop(self, None)

    # The names of older versions.
    get_fixture_list, get_joint_list, get_contact_list = get_fixtures, get_joints, get_contacts


def _accelerate(
    linear_damping: float, angular_damping: float, gravity_scale: float,
    native: pymunk.Body, gravity: Vec2d, _: float, seconds: float,
) -> None:  # fmt: skip
    """Damping also acts on what the step adds, which pymunk's does not."""
    spin = native.angular_velocity + native.torque / native.moment * seconds
    spin /= 1 + seconds * max(angular_damping, 0)
    # pymunk's setters would keep the body from ever falling asleep.
    pymunk.Body.update_velocity(native, gravity * gravity_scale, 1, seconds)
    drag = 1 / (1 + seconds * max(linear_damping, 0))
    pymunk.Body.update_velocity(native, Vec2d(0, 0), drag, seconds)
    if abs(spin - native.angular_velocity) > 1e-4 * seconds:
        native.angular_velocity = spin
