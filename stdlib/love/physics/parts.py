"""What bodies, fixtures, joints and worlds have in common."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from killa.runtime.kia.stack import fault
from killa.runtime.kia.values import Value
from killa.stdlib.love.binding import internal
from killa.stdlib.love.objects import Object

Point = tuple[float, float]

# In metres, as in Box2D: the margin around polygons and edges, and how far shapes may overlap.
SKIN, SLOP = 0.01, 0.005


class Scale:
    """How many pixels make a metre."""

    meter = 30.0


class Part(Object):
    is_gone = False
    _user_data: Value = None

    def is_destroyed(self) -> bool:
        return self.is_gone

    def set_user_data(self, value: Value) -> None:
        self._user_data = value

    def get_user_data(self) -> Value:
        return self._user_data

    @internal
    def require_alive(self) -> None:
        if self.is_gone:
            raise fault(f"the {self.type().lower()} has been destroyed")


def flat(points: Iterable[Point]) -> tuple[float, ...]:
    return tuple([number for point in points for number in point])


def paired(numbers: Sequence[float]) -> list[Point]:
    return list(zip(numbers[::2], numbers[1::2], strict=False))
