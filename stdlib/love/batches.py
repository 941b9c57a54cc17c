"""Sprite batches."""

from __future__ import annotations

from math import inf

from killa.runtime.kia.stack import fault
from killa.runtime.kia.values import Value
from killa.stdlib.game.draw.blending import WHITE, Colour
from killa.stdlib.game.draw.canvas import Canvas
from killa.stdlib.game.draw.images import Part
from killa.stdlib.game.draw.transform import Transform, bounds, invert
from killa.stdlib.love.arguments import check_colour, from_colour, mixed
from killa.stdlib.love.textures import Drawable, Quad, Texture
from killa.stdlib.love.transforms import check_place
from killa.stdlib.love.versions import Version

# Where its corner lies, its whole placement unless that is only a move, its pixels and its colour.
Sprite = tuple[float, float, Transform | None, Part, Colour | None]


class SpriteBatch(Drawable):
    left_out = "addLayer attachAttribute setLayer"

    def __init__(self, version: Version, texture: Texture, size: int) -> None:
        self._version = version
        self._texture = texture
        self._size = size
        self._colour: Colour | None = None
        self._sprites: list[Sprite] = []
        self._range = slice(None)
        # No sprite reaches further than this from its corner.
        self._reach = 0.0

    def paint(self, canvas: Canvas, place: Transform) -> None:
        image = self._texture.image
        transform, colour = canvas.transform, canvas.colour
        canvas.concat(place)
        shown = None
        for x, y, at, part, own in self._in_sight(canvas):
            if own != shown:
                shown = own
                tint = colour if self._version.colour_tints_sprites else WHITE
                canvas.set_colour(colour if own is None else mixed(own, tint))
            if at is None:
                canvas.draw_at(image, x, y, part)
            else:
                canvas.draw(image, at, part)
        canvas.set_transform(transform)
        canvas.set_colour(colour)

    def _in_sight(self, canvas: Canvas) -> list[Sprite]:
        inverse = invert(canvas.transform)
        if inverse is None:
            return []
        left, top, right, bottom = bounds(inverse, *canvas.view)
        reach = self._reach
        left, top, right, bottom = left - reach, top - reach, right + reach, bottom + reach
        return [
            s for s in self._sprites[self._range] if left < s[0] < right and top < s[1] < bottom
        ]

    def _sprite(self, values: tuple[Value, ...], position: int, function: str) -> Sprite:
        texture = self._texture
        if values and type(values[0]) is Quad.handle_class:
            place = check_place(values[1:], position + 1, function)
            place, part = values[0].__payload__.locate(texture, place)
        else:
            place, part = check_place(values, position, function), (0, 0, *texture.size)
        a, b, c, d, x, y = place
        reach = (abs(a) + abs(b)) * part[2] + (abs(c) + abs(d)) * part[3]
        if self._reach < reach < inf:
            self._reach = reach
        return x, y, None if a == d == 1 and b == c == 0 else place, part, self._colour

    def add(self, *values: Value) -> int:
        sprite = self._sprite(values, 2, "add")
        if len(self._sprites) >= self._size:
            if not self._version.batches_grow:
                return self._version.first_sprite_id - 1
            self._size = max(2 * self._size, 1)
        self._sprites.append(sprite)
        return len(self._sprites) - 1 + self._version.first_sprite_id

    def set(self, number: int, *values: Value) -> None:
        index = number - self._version.first_sprite_id
        if not 0 <= index < len(self._sprites):
            raise fault(f"the batch has no sprite {number}")
        self._sprites[index] = self._sprite(values, 3, "set")

    def addq(self, *values: Value) -> int:
        Quad.check(values[0] if values else None, 2, "addq")
        return self.add(*values)

    def setq(self, number: int, *values: Value) -> None:
        Quad.check(values[0] if values else None, 3, "setq")
        self.set(number, *values)

    def clear(self) -> None:
        self._sprites.clear()

    def get_count(self) -> int:
        return len(self._sprites)

    def get_buffer_size(self) -> int:
        return self._size

    def set_buffer_size(self, size: int) -> None:
        self._size = size
        del self._sprites[max(size, 0) :]

    def get_texture(self) -> Texture:
        return self._texture

    def set_texture(self, texture: Texture) -> None:
        self._texture = texture

    get_image, set_image = get_texture, set_texture

    def set_color(self, *values: Value) -> None:
        is_unset = not values or values[0] is None
        full = self._version.full_channel
        self._colour = None if is_unset else check_colour(values, 2, "setColor", full)

    def get_color(self) -> tuple[float, ...]:
        return from_colour(self._colour or (), self._version.full_channel)

    def set_draw_range(self, start: int | None = None, count: int = 0) -> None:
        self._range = slice(None) if start is None else slice(start - 1, start - 1 + count)

    def flush(self) -> None:
        """These only manage a graphics card's memory."""

    bind = unbind = flush
