"""A world: its step, and questions about what lies where."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable
from itertools import count
from math import inf
from weakref import finalize

import pymunk

from killa.runtime.kia.calls import invoke
from killa.runtime.kia.stack import fault
from killa.runtime.kia.values import Results, Value, first, truthy
from killa.stdlib.love.arguments import Finite, Function
from killa.stdlib.love.binding import Context, internal
from killa.stdlib.love.objects import Object
from killa.stdlib.love.physics.contacts import Contact, Contacts
from killa.stdlib.love.physics.parts import SLOP, Part, Point, Scale

TYPE_CHECKING = False
if TYPE_CHECKING:
    from killa.stdlib.love.physics.bodies import Body
    from killa.stdlib.love.physics.joints import Joint

# A body sleeps after so many seconds below so many metres a second.
_IDLE_SECONDS, _IDLE_SPEED = 0.5, 0.01


class World(Part):
    def __init__(self, context: Context, scale: Scale, gravity: Point, may_sleep: bool) -> None:
        self._context, self.scale = context, scale
        self.space = pymunk.Space()
        # pymunk crashes if the collector frees a space and its contents in the wrong order. So
        # nothing that it holds refers to the world, and the space is emptied when the world goes.
        finalize(self, _empty, self.space)
        # Half of an overlap is undone in a sixtieth of a second.
        self.space.collision_bias = 0.5**60
        self.contacts = Contacts(context, scale, self.space)
        self.serials = count()
        # Sets that keep their order.
        self.bodies: dict[Body, None] = {}
        self.joints: dict[Joint, None] = {}
        self.sleepless: dict[Body, None] = {}
        # Those that are awake in this step, and those that pymunk has not seen since they moved.
        self.moving: list[pymunk.Body] = []
        self.owners: dict[pymunk.Body, Body] = {}
        self.moved: dict[Body, None] = {}
        self._waiting: deque[Callable[[], None]] = deque()
        self._is_busy = False
        self.set_gravity(*gravity)
        self.set_sleeping_allowed(may_sleep)

    @internal
    def soon(self, change: Callable[[], None]) -> None:
        """Makes a change now, or once the step or the change that called the game is over."""
        self._waiting.append(change)
        if self._is_busy:
            return
        self._is_busy = True
        try:
            while self._waiting:
                self._waiting.popleft()()
        finally:
            self._is_busy = False
        error, self.contacts.error = self.contacts.error, None
        if error is not None:
            raise error

    def update(self, seconds: Finite, iterations: int = 8) -> None:
        self.require_alive()
        if self._is_busy:
            raise fault("a world cannot be updated from one of its own callbacks")
        if seconds > 0:
            # pymunk solves the parts of a joint in turn, which takes more rounds than all at once.
            self.space.iterations = max(iterations, 100 if self.joints else 10)
            self.soon(lambda: self._step(seconds))

    def _step(self, seconds: float) -> None:
        """pymunk moves bodies and then solves their contacts. Box2D solves first, so a body that
        a game drives into a wall does not enter it. So pymunk only notes which bodies are to move,
        and they move afterwards."""
        space, meter = self.space, self.scale.meter
        if space.gravity != (gravity := self.get_gravity()):
            space.gravity = gravity
        space.collision_slop, space.idle_speed_threshold = SLOP * meter, _IDLE_SPEED * meter
        for body in self.sleepless:
            body.set_awake(True)
        self._reindex([body for body in self.moved if body.kind == "static"])
        self.moving.clear()
        self.contacts.is_stepping = True
        try:
            space.step(seconds)
        finally:
            self.contacts.is_stepping = False
        self.moved = dict.fromkeys(map(self.owners.__getitem__, self.moving))
        for body in list(self.moved):
            body.advance(seconds)

    def _reindex(self, bodies: list[Body]) -> None:
        for body in bodies:
            del self.moved[body]
            if body.is_in_world:
                self.space.reindex_shapes_for_body(body.native)

    @internal
    def pieces_in(self, x1: float, y1: float, x2: float, y2: float) -> list[pymunk.Shape]:
        box = pymunk.BB(min(x1, x2), min(y1, y2), max(x1, x2), max(y1, y2))
        return self.space.bb_query(box, pymunk.ShapeFilter())

    @internal
    def catch_up(self) -> None:
        if not self.contacts.is_stepping:
            self._reindex(list(self.moved))

    def query_bounding_box(
        self, x1: Finite, y1: Finite, x2: Finite, y2: Finite, receive: Function
    ) -> None:
        self.catch_up()
        for fixture in [self.contacts.owners[each] for each in self.pieces_in(x1, y1, x2, y2)]:
            if not truthy(first(invoke(receive, self._context.handle_of(fixture)))):
                return

    def ray_cast(self, x1: Finite, y1: Finite, x2: Finite, y2: Finite, receive: Function) -> None:
        """`receive` gives 0 to stop, -1 to pass over a hit, or the fraction to cut the ray at."""
        self.catch_up()
        hits = [
            (hit, self.contacts.owners[piece])
            for piece in self.pieces_in(x1, y1, x2, y2)
            if (hit := piece.segment_query((x1, y1), (x2, y2))) is not None and hit.alpha > 0
        ]
        reach = 1.0
        for hit, fixture in sorted(hits, key=lambda found: found[0].alpha):
            if hit.alpha > reach:
                return
            # The ray ends on the shape itself, inside its skin.
            skin = fixture.shape.get_radius() if fixture.shape.rank < 2 else 0
            fraction = hit.alpha + skin / (abs(hit.normal.dot((x2 - x1, y2 - y1))) or inf)
            if fraction > reach:
                continue
            point = x1 + (x2 - x1) * fraction, y1 + (y2 - y1) * fraction
            handle = self._context.handle_of(fixture)
            answer = first(invoke(receive, handle, *point, *hit.normal, fraction))
            if type(answer) not in (int, float):
                raise fault("the function given to 'rayCast' must return a number")
            reach = reach if answer < 0 else answer

    def set_callbacks(
        self, on_begin: Function | None = None, on_end: Function | None = None,
        before_solving: Function | None = None, after_solving: Function | None = None,
    ) -> None:  # fmt: skip
        contacts = self.contacts
        contacts.on_begin, contacts.on_end = on_begin, on_end
        contacts.before_solving, contacts.after_solving = before_solving, after_solving
        if after_solving is not None:
            self.soon(contacts.report_impulses)

    def get_callbacks(self) -> Value:
        own = self.contacts
        return Results((own.on_begin, own.on_end, own.before_solving, own.after_solving))

    def set_contact_filter(self, allows: Function | None = None) -> None:
        self.contacts.filter = allows

    def get_contact_filter(self) -> Value:
        return self.contacts.filter

    def set_gravity(self, x: Finite, y: Finite) -> None:
        # In metres, since some games set the metre only after they have made the world.
        self._gravity = x / self.scale.meter, y / self.scale.meter

    def get_gravity(self) -> tuple[float, float]:
        return self._gravity[0] * self.scale.meter, self._gravity[1] * self.scale.meter

    def set_sleeping_allowed(self, may_sleep: bool) -> None:
        self.space.sleep_time_threshold = _IDLE_SECONDS if may_sleep else inf
        for body in () if may_sleep else self.bodies:
            body.set_awake(True)

    def is_sleeping_allowed(self) -> bool:
        return self.space.sleep_time_threshold < inf

    def is_locked(self) -> bool:
        return self.contacts.is_stepping

    def translate_origin(self, x: Finite, y: Finite) -> None:
        for body in self.bodies:
            body.set_position(body.get_x() - x, body.get_y() - y)

    def get_bodies(self) -> list[Object]:
        return list(reversed(self.bodies))

    def get_joints(self) -> list[Object]:
        return list(reversed(self.joints))

    def get_contacts(self) -> list[Contact]:
        return self.contacts.all()[::-1]

    def get_body_count(self) -> int:
        return len(self.bodies)

    def get_joint_count(self) -> int:
        return len(self.joints)

    def get_contact_count(self) -> int:
        return len(self.contacts.current) // 2

    def destroy(self) -> None:
        self.set_callbacks()
        for body in list(self.bodies):
            body.destroy()
        self.is_gone = True

    # The names of older versions.
    get_body_list, get_joint_list, get_contact_list = get_bodies, get_joints, get_contacts
    set_allow_sleeping, get_allow_sleeping = set_sleeping_allowed, is_sleeping_allowed


def _empty(space: pymunk.Space) -> None:
    space.remove(*space.constraints, *space.shapes, *space.bodies)
