"""Meshes of vertices with a position, a place on a texture and a colour."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Literal, get_args

from killa.runtime.kia.stack import fault
from killa.runtime.kia.table import BaseTable
from killa.runtime.kia.values import Value
from killa.stdlib.game.draw.blending import WHITE
from killa.stdlib.game.draw.canvas import Canvas
from killa.stdlib.game.draw.transform import Transform, apply, compose
from killa.stdlib.game.draw.triangles import Corner, shaded
from killa.stdlib.kia.arguments import bad_argument, check_table
from killa.stdlib.love.arguments import (
    array_items,
    check_colour,
    check_finite,
    check_option,
    check_whole,
    from_colour,
    loose_or_array,
    mixed,
)
from killa.stdlib.love.textures import Drawable, Texture
from killa.stdlib.love.versions import Version

Mode = Literal["fan", "strip", "triangles", "points"]

_BLANK = Corner(0, 0, 0, 0, WHITE)
_MOST_VERTICES = 1 << 20
# Where each attribute lies among a vertex's numbers.
_ATTRIBUTES = {1: slice(0, 2), 2: slice(2, 4), 3: slice(4, 8)}


class Mesh(Drawable):
    left_out = "attachAttribute detachAttribute isAttributeEnabled setAttributeEnabled"

    def __init__(self, version: Version, count: int, mode: str) -> None:
        self._version = version
        self._vertices = [_BLANK] * count
        self._mode = mode
        self._texture: Texture | None = None
        self._map: list[int] | None = None
        self._range: tuple[int, int] | None = None

    def paint(self, canvas: Canvas, place: Transform) -> None:
        transform, colour = canvas.transform, canvas.colour
        whole = compose(transform, place)
        order = self._map or range(len(self._vertices))
        if self._range is not None:
            order = order[self._range[0] - 1 : sum(self._range) - 1]
        corners = [
            Corner(*apply(whole, x, y), u, v, mixed(own, colour))
            for x, y, u, v, own in map(self._vertices.__getitem__, order)
        ]
        image = None if self._texture is None else self._texture.image
        canvas.set_transform((1, 0, 0, 1, 0, 0))
        for corner in corners if self._mode == "points" else ():
            canvas.set_colour(corner.colour)
            canvas.point(corner.x, corner.y)
        for a, b, c in self._triangles(corners):
            if image is None and a.colour == b.colour == c.colour:
                canvas.set_colour(a.colour)
                canvas.polygon((a.x, a.y, b.x, b.y, c.x, c.y))
            elif found := shaded((a, b, c), image, canvas.view):
                canvas.set_colour(WHITE)
                canvas.draw_at(*found)
        canvas.set_transform(transform)
        canvas.set_colour(colour)

    def _triangles(self, corners: list[Corner]) -> list[tuple[Corner, Corner, Corner]]:
        if self._mode == "fan":
            return [(corners[0], b, c) for b, c in zip(corners[1:], corners[2:], strict=False)]
        found = list(zip(corners, corners[1:], corners[2:], strict=False))
        return {"strip": found, "triangles": found[::3]}.get(self._mode, [])

    def _index(self, number: int) -> int:
        if not 1 <= number <= len(self._vertices):
            raise fault(f"the mesh has no vertex {number}")
        return number - 1

    def set_vertex(self, number: int, *values: Value) -> None:
        given = (*loose_or_array(values), *(None,) * 8)
        full = self._version.full_channel
        x, y, u, v = (check_finite(value, 3, "setVertex", 0) for value in given[:4])
        channels = [full if channel is None else channel for channel in given[4:8]]
        colour = check_colour(channels, 3, "setVertex", full)
        self._vertices[self._index(number)] = Corner(x, y, u, v, colour)

    def get_vertex(self, number: int) -> tuple[float, ...]:
        x, y, u, v, colour = self._vertices[self._index(number)]
        return x, y, u, v, *from_colour(colour, self._version.full_channel)

    def set_vertices(self, vertices: BaseTable, start: int = 1) -> None:
        items = array_items(vertices)
        self._vertices += [_BLANK] * (len(items) - len(self._vertices))
        for number, vertex in enumerate(items, start):
            self.set_vertex(number, check_table(vertex, 2, "setVertices"))

    def set_vertex_attribute(self, number: int, attribute: int, *values: float) -> None:
        numbers, part = list(self.get_vertex(number)), _attribute(attribute)
        numbers[part] = (*values, *numbers[part][len(values) :])[: part.stop - part.start]
        self.set_vertex(number, *numbers)

    def get_vertex_attribute(self, number: int, attribute: int) -> tuple[float, ...]:
        return self.get_vertex(number)[_attribute(attribute)]

    def get_vertex_count(self) -> int:
        return len(self._vertices)

    def get_vertex_format(self) -> list[list[Value]]:
        position, place = ["VertexPosition", "float", 2], ["VertexTexCoord", "float", 2]
        return [position, place, ["VertexColor", "byte", 4]]

    def set_vertex_map(self, *values: Value) -> None:
        numbers = (value for value in loose_or_array(values) if value is not None)
        self._map = [self._index(check_whole(number, 2, "setVertexMap")) for number in numbers]

    def get_vertex_map(self) -> list[int] | None:
        return [index + 1 for index in self._map] if self._map else None

    def set_texture(self, texture: Texture | None = None) -> None:
        self._texture = texture

    def get_texture(self) -> Texture | None:
        return self._texture

    set_image, get_image = set_texture, get_texture

    def set_draw_mode(self, mode: Mode) -> None:
        self._mode = mode

    def get_draw_mode(self) -> str:
        return self._mode

    def set_draw_range(self, start: int | None = None, count: int = 0) -> None:
        self._range = None if start is None else (start, count)

    def get_draw_range(self) -> tuple[int, ...]:
        return self._range or ()

    def flush(self) -> None:
        """This only manages a graphics card's memory."""


def _attribute(number: int) -> slice:
    if number not in _ATTRIBUTES:
        raise fault(f"the mesh has no attribute {number}")
    return _ATTRIBUTES[number]


def new_mesh(version: Version, values: Sequence[Value]) -> Mesh:
    """The vertices or their count, then a mode. LÖVE 0.9 has a texture between the two."""
    vertices, second, third = (*values, None, None, None)[:3]
    if isinstance(second, BaseTable | int | float):
        raise fault("love.graphics.newMesh with a vertex format is not supported")
    is_listed = isinstance(vertices, BaseTable)
    count = 0 if is_listed else check_whole(vertices, 1, "newMesh")
    if not 0 <= count <= _MOST_VERTICES:
        raise bad_argument(1, "newMesh", f"up to {_MOST_VERTICES} vertices expected")
    texture = Texture.inside(second)
    mode = third if texture or (second is None and third in get_args(Mode)) else second
    mesh = Mesh(version, count, check_option(mode, 2, "newMesh", get_args(Mode), "fan"))
    mesh.set_texture(texture)
    if isinstance(vertices, BaseTable):
        mesh.set_vertices(vertices)
    return mesh
