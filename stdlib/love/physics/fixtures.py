"""A fixture fastens a shape to a body, and says what it is made of and what it touches."""

from __future__ import annotations

from copy import copy
from math import sqrt

import pymunk

from killa.runtime.kia.values import Value
from killa.stdlib.kia.arguments import bad_argument
from killa.stdlib.love.arguments import Finite, Size, check_whole, loose_or_array
from killa.stdlib.love.binding import internal
from killa.stdlib.love.objects import Object
from killa.stdlib.love.physics.parts import SKIN, Part
from killa.stdlib.love.physics.shapes import Shape

TYPE_CHECKING = False
if TYPE_CHECKING:
    from killa.stdlib.love.physics.bodies import Body

_ALL = 0xFFFF


class Fixture(Part):
    restitution = 0.0
    friction = 0.2
    senses = False
    _categories, _accepted, _group = 1, _ALL, 0

    def __init__(self, body: Body, shape: Shape, density: float) -> None:
        self.body, self._world = body, body.world
        self.shape = copy(shape)
        self.shape.handle, self.shape.on_change = None, lambda: self._world.soon(self.rebuild)
        self.density = density
        self.order = shape.rank, next(self._world.serials)
        self.pieces: list[pymunk.Shape] = []
        body.fixtures.append(self)
        self._world.soon(self.rebuild)
        if density > 0:
            body.reset_mass_data()

    @internal
    def rebuild(self) -> None:
        """Gives pymunk its pieces anew, or none if it takes no part in the world."""
        self.take_out()
        if not self.is_gone and self.body.is_in_world:
            self.pieces = self.shape.pieces(self.body.native, SKIN * self._world.scale.meter)
            self._world.contacts.owners.update(dict.fromkeys(self.pieces, self))
            self._apply()
            self._world.space.add(*self.pieces)
        self.body.find_core()

    @internal
    def take_out(self) -> None:
        pieces, self.pieces = self.pieces, []
        if pieces:
            self._world.contacts.forget(self, pieces)
            self._world.space.remove(*pieces)

    def _apply(self) -> None:
        # pymunk has no groups that always collide, so `accepts` alone decides for those.
        bits = (_ALL, _ALL) if self._group > 0 else (self._categories, self._accepted)
        for piece in self.pieces:
            # pymunk multiplies two frictions, and Box2D takes the root of that.
            piece.friction, piece.sensor = sqrt(self.friction), self.senses
            piece.filter = pymunk.ShapeFilter(max(-self._group, 0), *bits)

    @internal
    def accepts(self, other: Fixture) -> bool:
        if self._group and self._group == other._group:
            return self._group > 0
        return bool(self._categories & other._accepted and other._categories & self._accepted)

    def destroy(self) -> None:
        self._world.soon(self._destroy)

    def _destroy(self) -> None:
        if not self.is_gone:
            self.take_out()
            self.is_gone = True
            self.body.fixtures.remove(self)
            self.body.find_core()
            self.body.reset_mass_data()

    def get_body(self) -> Object:
        return self.body

    def get_shape(self) -> Shape:
        return self.shape

    def get_type(self) -> str:
        return self.shape.get_type()

    def set_density(self, density: Size) -> None:
        """The body's mass follows only at `resetMassData`."""
        self.density = density

    def get_density(self) -> float:
        return self.density

    def set_friction(self, friction: Finite) -> None:
        self.friction = max(friction, 0)
        self._apply()

    def get_friction(self) -> float:
        return self.friction

    def set_restitution(self, restitution: Finite) -> None:
        self.restitution = restitution

    def get_restitution(self) -> float:
        return self.restitution

    def set_sensor(self, senses: bool) -> None:
        self.senses = senses
        self._apply()

    def is_sensor(self) -> bool:
        return self.senses

    def set_filter_data(self, categories: int, mask: int, group: int) -> None:
        self._categories, self._accepted, self._group = categories & _ALL, mask & _ALL, group
        self._apply()

    def get_filter_data(self) -> tuple[int, int, int]:
        return self._categories, self._accepted, self._group

    def set_category(self, *numbers: Value) -> None:
        self.set_filter_data(_bits(numbers, "setCategory"), self._accepted, self._group)

    def get_category(self) -> tuple[int, ...]:
        return _numbers(self._categories)

    def set_mask(self, *numbers: Value) -> None:
        """The categories that it does not collide with."""
        self.set_filter_data(self._categories, ~_bits(numbers, "setMask"), self._group)

    def get_mask(self) -> tuple[int, ...]:
        return _numbers(~self._accepted)

    def set_group_index(self, group: int) -> None:
        self.set_filter_data(self._categories, self._accepted, group)

    def get_group_index(self) -> int:
        return self._group

    def get_mass_data(self) -> tuple[float, float, float, float]:
        return self.shape.compute_mass(self.density)

    def get_bounding_box(self, child: int = 1) -> tuple[float, float, float, float]:
        return self.shape.compute_aabb(*self.body.get_transform(), child)

    def test_point(self, x: Finite, y: Finite) -> bool:
        return self.shape.test_point(*self.body.get_transform(), x, y)

    def ray_cast(
        self, x1: Finite, y1: Finite, x2: Finite, y2: Finite, reach: Finite, child: int = 1
    ) -> tuple[float, ...]:
        return self.shape.ray_cast(x1, y1, x2, y2, reach, *self.body.get_transform(), child)


def _bits(values: tuple[Value, ...], function: str) -> int:
    bits = 0
    for position, value in enumerate(loose_or_array(values), 2):
        number = check_whole(value, position, function)
        if not 1 <= number <= 16:
            raise bad_argument(position, function, "a category from 1 to 16 expected")
        bits |= 1 << number - 1
    return bits


def _numbers(bits: int) -> tuple[int, ...]:
    return tuple(number for number in range(1, 17) if bits >> number - 1 & 1)
