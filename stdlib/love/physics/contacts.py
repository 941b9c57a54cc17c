"""Which fixtures touch, and the game's callbacks about that."""

from __future__ import annotations

from collections.abc import Callable
from math import sqrt
from weakref import ref

import pymunk

from killa.runtime.kia.calls import invoke
from killa.runtime.kia.values import Value, first, truthy
from killa.stdlib.love.arguments import Finite
from killa.stdlib.love.binding import Context
from killa.stdlib.love.objects import Object
from killa.stdlib.love.physics.fixtures import Fixture
from killa.stdlib.love.physics.parts import Scale, flat

Pair = tuple[pymunk.Shape, pymunk.Shape]

# Slower than so many metres a second, nothing bounces.
_LEAST_BOUNCE = 1


class Contact(Object):
    def __init__(self, fixtures: tuple[Fixture, Fixture], pieces: Pair) -> None:
        self.fixtures, self.pieces = fixtures, pieces
        self._children = fixtures[0].pieces.index(pieces[0]), fixtures[1].pieces.index(pieces[1])
        self.touches = self.enabled = True
        self.tangent_speed = 0.0
        self.reset_friction()
        self.reset_restitution()

    def _points(self) -> pymunk.ContactPointSet | None:
        one, other = self.fixtures
        if not self.touches or one.senses or other.senses:
            return None
        try:
            return self.pieces[0].shapes_collide(self.pieces[1])
        except AssertionError:  # Some releases of pymunk say so that the two have parted.
            return None

    def get_fixtures(self) -> tuple[Fixture, Fixture]:
        return self.fixtures

    def get_children(self) -> tuple[int, int]:
        return self._children[0] + 1, self._children[1] + 1

    def get_normal(self) -> tuple[float, float]:
        """From the first fixture to the second."""
        found = self._points()
        return (0, 0) if found is None else (found.normal.x, found.normal.y)

    def get_positions(self) -> tuple[float, ...]:
        found = self._points()
        return flat((each.point_a + each.point_b) / 2 for each in found.points) if found else ()

    def is_touching(self) -> bool:
        return self.touches

    def is_destroyed(self) -> bool:
        return not self.touches

    def set_enabled(self, enabled: bool) -> None:
        """For the present step."""
        self.enabled = enabled

    def is_enabled(self) -> bool:
        return self.enabled

    def set_friction(self, friction: Finite) -> None:
        self.friction = max(friction, 0)

    def get_friction(self) -> float:
        return self.friction

    def reset_friction(self) -> None:
        self.set_friction(sqrt(self.fixtures[0].friction * self.fixtures[1].friction))

    def set_restitution(self, restitution: Finite) -> None:
        self.restitution = restitution

    def get_restitution(self) -> float:
        return self.restitution

    def reset_restitution(self) -> None:
        self.set_restitution(max(fixture.restitution for fixture in self.fixtures))

    def set_tangent_speed(self, speed: Finite) -> None:
        self.tangent_speed = speed

    def get_tangent_speed(self) -> float:
        return self.tangent_speed


class Contacts:
    """Follows pymunk's reports. An error cannot pass through pymunk, so it waits in `error`."""

    def __init__(self, context: Context, scale: Scale, space: pymunk.Space) -> None:
        self._context, self._scale, self._space = context, scale, space
        self.owners: dict[pymunk.Shape, Fixture] = {}
        # Each is here under both orders of its pieces.
        self.current: dict[Pair, Contact] = {}
        self.on_begin: Value = None
        self.on_end: Value = None
        self.before_solving: Value = None
        self.after_solving: Value = None
        self.filter: Value = None
        self.error: BaseException | None = None
        self.is_stepping = False
        space.on_collision(
            begin=self._guarded(Contacts._begin),
            pre_solve=self._guarded(Contacts._prepare),
            separate=self._guarded(Contacts._separate),
        )

    def report_impulses(self) -> None:
        self._space.on_collision(post_solve=self._guarded(Contacts._solved))

    def all(self) -> list[Contact]:
        return list(dict.fromkeys(self.current.values()))

    def allows(self, one: Fixture, other: Fixture) -> bool:
        """Whether two fixtures can touch at all."""
        if one.body is other.body or "dynamic" not in (one.body.kind, other.body.kind):
            return False
        if not (one.shape.rank or other.shape.rank) or not one.accepts(other):
            return False
        if self.filter is None:
            return True
        return truthy(first(invoke(self.filter, *map(self._context.handle_of, (one, other)))))

    def forget(self, fixture: Fixture, pieces: list[pymunk.Shape]) -> None:
        for contact in list(fixture.body.contacts):
            if fixture in contact.fixtures:
                self._end(contact)
        for piece in pieces:
            del self.owners[piece]

    def _guarded(self, react: Callable[[Contacts, pymunk.Arbiter], None]) -> Callable[..., None]:
        owner = ref(self)

        def guarded(arbiter: pymunk.Arbiter, *_: object) -> None:
            contacts = owner()
            if contacts is not None and contacts.is_stepping:
                try:
                    react(contacts, arbiter)
                except BaseException as error:
                    contacts.error = contacts.error or error

        return guarded

    def _tell(self, callback: Value, contact: Contact, *more: float) -> None:
        if callback is not None and self.error is None:
            try:
                invoke(callback, *map(self._context.handle_of, (*contact.fixtures, contact)), *more)
            except BaseException as error:
                self.error = error

    def _begin(self, arbiter: pymunk.Arbiter) -> None:
        a, b = arbiter.shapes
        if self.owners[a].order > self.owners[b].order:
            a, b = b, a
        fixtures = self.owners[a], self.owners[b]
        if (a, b) not in self.current and self.allows(*fixtures):
            contact = self.current[a, b] = self.current[b, a] = Contact(fixtures, (a, b))
            for fixture in fixtures:
                fixture.body.contacts[contact] = None
            self._tell(self.on_begin, contact)

    def _prepare(self, arbiter: pymunk.Arbiter) -> None:
        contact = self.current.get(arbiter.shapes)
        if contact is None:
            arbiter.process_collision = False
            return
        one, other = contact.fixtures
        if one.senses or other.senses:
            return
        self._tell(self.before_solving, contact)
        arbiter.process_collision, contact.enabled = contact.enabled, True
        arbiter.friction = contact.friction
        if contact.restitution:
            a, b = arbiter.bodies
            if (a.velocity - b.velocity).dot(arbiter.normal) > _LEAST_BOUNCE * self._scale.meter:
                arbiter.restitution = contact.restitution
        if contact.tangent_speed:
            along = arbiter.normal.perpendicular()
            arbiter.surface_velocity = along * (contact.tangent_speed * self._scale.meter)

    def _solved(self, arbiter: pymunk.Arbiter) -> None:
        contact = self.current.get(arbiter.shapes)
        if contact is not None and self.after_solving is not None:
            found, impulse = arbiter.contact_point_set, arbiter.total_impulse
            count = len(found.points)
            shares = abs(impulse.dot(found.normal)) / count, impulse.cross(found.normal) / count
            self._tell(self.after_solving, contact, *shares * count)

    def _separate(self, arbiter: pymunk.Arbiter) -> None:
        if contact := self.current.get(arbiter.shapes):
            self._end(contact)

    def _end(self, contact: Contact) -> None:
        a, b = contact.pieces
        del self.current[a, b], self.current[b, a]
        contact.touches = False
        for fixture in contact.fixtures:
            del fixture.body.contacts[contact]
        self._tell(self.on_end, contact)
