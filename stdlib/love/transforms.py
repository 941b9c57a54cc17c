"""Transform objects, and the calls of `love.graphics` that move what is drawn."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Literal

from killa.runtime.kia.stack import fault
from killa.runtime.kia.table import BaseTable
from killa.runtime.kia.values import Value
from killa.stdlib.game.draw import transform as affine
from killa.stdlib.game.draw.transform import IDENTITY, apply, compose, invert
from killa.stdlib.love.arguments import array_items, check_numbers, check_placement, loose_or_array
from killa.stdlib.love.binding import direct
from killa.stdlib.love.objects import Object
from killa.stdlib.love.screen import Screen

_MAX_PUSHES = 128


class Transform(Object):
    def __init__(self, matrix: affine.Transform = IDENTITY) -> None:
        self.matrix = matrix

    def _then(self, inner: affine.Transform) -> Transform:
        self.matrix = compose(self.matrix, inner)
        return self

    def apply(self, other: Transform) -> Transform:
        return self._then(other.matrix)

    def translate(self, x: float, y: float) -> Transform:
        return self._then((1, 0, 0, 1, x, y))

    def rotate(self, angle: float) -> Transform:
        return self._then(check_placement((0, 0, angle), 0, "rotate"))

    def scale(self, x: float, y: float | None = None) -> Transform:
        return self._then((x, 0, 0, x if y is None else y, 0, 0))

    def shear(self, x: float, y: float) -> Transform:
        return self._then((1, y, x, 1, 0, 0))

    def reset(self) -> Transform:
        self.matrix = IDENTITY
        return self

    def set_transformation(self, *values: Value) -> Transform:
        self.matrix = check_placement(values, 2, "setTransformation")
        return self

    def clone(self) -> Transform:
        return Transform(self.matrix)

    def inverse(self) -> Transform:
        return Transform(_inverse(self.matrix))

    def transform_point(self, x: float, y: float) -> tuple[float, float]:
        return apply(self.matrix, x, y)

    def inverse_transform_point(self, x: float, y: float) -> tuple[float, float]:
        return apply(_inverse(self.matrix), x, y)

    def is_affine_2d_transform(self) -> bool:
        return True

    def get_matrix(self) -> tuple[float, ...]:
        a, b, c, d, e, f = self.matrix
        return a, c, 0, e, b, d, 0, f, 0, 0, 1, 0, 0, 0, 0, 1

    def set_matrix(self, *values: Value) -> Transform:
        """Sixteen numbers, by rows or by columns, of which those of the plane count."""
        layout, *rest = values if values and type(values[0]) is str else ("row", *values)
        given = loose_or_array(rest)
        if given and all(isinstance(row, BaseTable) for row in given):
            given = [number for row in given for number in array_items(row)]
        numbers = check_numbers(given, 16, 2, "setMatrix")
        places = (0, 1, 4, 5, 12, 13) if layout == "column" else (0, 4, 1, 5, 3, 7)
        a, b, c, d, e, f = (numbers[place] for place in places)
        self.matrix = a, b, c, d, e, f
        return self

    def __mul__(self, other: Transform) -> Transform:
        return self.clone().apply(other)


def check_place(values: Sequence[Value], position: int, function: str) -> affine.Transform:
    """A Transform, or the numbers of a placement."""
    if values and type(values[0]) is Transform.handle_class:
        matrix: affine.Transform = values[0].__payload__.matrix
        return matrix
    return check_placement(values, position, function)


def _inverse(matrix: affine.Transform) -> affine.Transform:
    inverse = invert(matrix)
    if inverse is None:
        raise fault("the transform has no inverse")
    return inverse


class TransformStack:
    def __init__(self, screen: Screen) -> None:
        self._screen = screen
        self._canvas = screen.canvas

    def push(
        self, kind: Literal["transform", "all"] = "transform", then: Transform | None = None
    ) -> None:
        if len(self._screen.saved) >= _MAX_PUSHES:
            raise fault("love.graphics.push is nested too deeply: more pushes than pops")
        self._screen.saved.append(self._screen.state() if kind == "all" else None)
        self._canvas.push()
        if then is not None:
            self._canvas.concat(then.matrix)

    @direct
    def pop(self, *_: Value) -> None:
        if not self._screen.saved:
            raise fault("love.graphics.pop has nothing to undo: more pops than pushes")
        self._canvas.pop()
        state = self._screen.saved.pop()
        if state is not None:
            self._screen.restore(state)

    def get_stack_depth(self) -> int:
        return len(self._screen.saved)

    def origin(self) -> None:
        self._canvas.set_transform(IDENTITY)

    def translate(self, x: float, y: float) -> None:
        self._canvas.translate(x, y)

    def rotate(self, angle: float) -> None:
        self._canvas.concat(check_placement((0, 0, angle), 1, "rotate"))

    def scale(self, x: float = 1, y: float | None = None) -> None:
        self._canvas.scale(x, x if y is None else y)

    def shear(self, x: float, y: float) -> None:
        self._canvas.shear(x, y)

    def apply_transform(self, transform: Transform) -> None:
        self._canvas.concat(transform.matrix)

    def replace_transform(self, transform: Transform) -> None:
        self._canvas.set_transform(transform.matrix)

    def transform_point(self, x: float, y: float) -> tuple[float, float]:
        return apply(self._canvas.transform, x, y)

    def inverse_transform_point(self, x: float, y: float) -> tuple[float, float]:
        return apply(_inverse(self._canvas.transform), x, y)
