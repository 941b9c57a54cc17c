"""The drawing calls that the screen and images share."""

from __future__ import annotations

from collections.abc import Callable
from math import fmod, radians

from killa.runtime.microscript.fields import get
from killa.runtime.microscript.values import List, Value
from killa.stdlib.game.draw import paths, shapes
from killa.stdlib.game.draw.painter import Figure, Painter, oval, rounded_box
from killa.stdlib.game.draw.transform import IDENTITY, Point, Transform, compose, magnification
from killa.stdlib.microscript.game import lettering
from killa.stdlib.microscript.game.arguments import colour_of, number
from killa.stdlib.microscript.game.maps import Map
from killa.stdlib.microscript.game.settings import Settings
from killa.stdlib.microscript.game.sprites import image_of

Calls = dict[str, Callable[..., Value]]

_MOST_POINTS = 10_000
_EM = 4 / 3  # Sizes of text are in points.


class Drawing(Settings):
    # Text without a usable size has that of the text before it. This is a browser's first.
    _text_size = 7.5

    def setting_calls(self) -> Calls:
        """The calls that change no pixel, by the names that scripts use."""
        return {
            "setColor": self.set_color,
            "setAlpha": self.set_alpha,
            "setPixelated": self.set_pixelated,
            "setBlending": self.set_blending,
            "setLineWidth": self.set_line_width,
            "setLineDash": self.set_line_dash,
            "setLinearGradient": self.set_linear_gradient,
            "setRadialGradient": self.set_radial_gradient,
            "setFont": self.set_font,
            "setTranslation": self.set_translation,
            "setScale": self.set_scale,
            "setRotation": self.set_rotation,
            "setDrawAnchor": self.set_draw_anchor,
            "setDrawRotation": self.set_draw_rotation,
            "setDrawScale": self.set_draw_scale,
            "textWidth": self.text_width,
            # No font is ever on its way.
            "loadFont": lambda: 1,
            "isFontReady": lambda: 1,
        }

    def drawing_calls(self) -> Calls:
        return {
            "clear": self.clear,
            "fillRect": self.fill_rect,
            "drawRect": self.draw_rect,
            "fillRound": lambda x, y, w, h, c=None: self._figure(oval, x, y, w, h, 0, c, True),
            "drawRound": lambda x, y, w, h, c=None: self._figure(oval, x, y, w, h, 0, c, False),
            "fillRoundRect": lambda x, y, w, h, r=10, c=None: self._figure(
                rounded_box, x, y, w, h, r, c, True
            ),
            "drawRoundRect": lambda x, y, w, h, r=10, c=None: self._figure(
                rounded_box, x, y, w, h, r, c, False
            ),
            "drawLine": self.draw_line,
            "fillPolygon": lambda *values: self.painter.fill(self.scene(), self._points(values)),
            "drawPolygon": lambda *values: self._stroke(self._points(values), closed=True),
            "drawPolyline": lambda *values: self._stroke(self._points(values)),
            "drawQuadCurve": lambda *values: self._curve(self._points(values), 2),
            "drawBezierCurve": lambda *values: self._curve(self._points(values), 3),
            "drawArc": self.draw_arc,
            "fillArc": self.fill_arc,
            "drawSprite": self.draw_sprite,
            "drawImage": self.draw_sprite,
            "drawSpritePart": self.draw_sprite_part,
            "drawImagePart": self.draw_sprite_part,
            "drawMap": self.draw_map,
            "drawText": lambda text, x, y, size, c=None: self._text(text, x, y, size, c, False),
            "drawTextOutline": lambda text, x, y, size, c=None: self._text(
                text, x, y, size, c, True
            ),
        }

    # Shapes

    def clear(self, colour: Value = 0) -> None:
        painter = Painter(self.painter.surface)
        painter.colour = colour_of(colour) or painter.colour
        painter.fill_box(IDENTITY, *painter.surface.get_rect())

    def fill_rect(self, x: Value, y: Value, w: Value, h: Value, colour: Value = None) -> None:
        self.set_color(colour)
        w, h = number(w), number(h)
        self.painter.fill_box(self.at(x, y), *self.corner(w, h), w, h)

    def draw_rect(self, x: Value, y: Value, w: Value, h: Value, colour: Value = None) -> None:
        self.set_color(colour)
        w, h = number(w), number(h)
        if w or h:
            self.painter.stroke_box(self.at(x, y), *self.corner(w, h), w, h)

    def _figure(
        self, figure: Figure, x: Value, y: Value, w: Value, h: Value, radius: Value,
        colour: Value, fill: bool,
    ) -> None:  # fmt: skip
        self.set_color(colour)
        w, h = abs(number(w)), abs(number(h))
        place = self.at(x, y)
        if self.anchor != (0, 0):
            left, top = self.corner(w, h)
            place = compose(place, (1, 0, 0, 1, left + w / 2, top + h / 2))
        self.painter.figure(place, figure, w, h, number(radius), fill)

    def draw_line(self, x1: Value, y1: Value, x2: Value, y2: Value, colour: Value = None) -> None:
        self.set_color(colour)
        self._stroke([(number(x1), number(y1)), (number(x2), number(y2))])

    def _stroke(self, points: list[Point], closed: bool = False) -> None:
        self.painter.stroke(self.scene(), points, closed)

    def _curve(self, points: list[Point], degree: int) -> None:
        self._stroke(paths.curve(points, degree, min(24, _MOST_POINTS // (len(points) or 1))))

    def _points(self, values: tuple[Value, ...]) -> list[Point]:
        """From `x1, y1, ..., colour` or `list, colour`. It sets the colour, if that is text."""
        is_listed = bool(values) and isinstance(values[0], List)
        colour = values[1:2] if is_listed else values[len(values) // 2 * 2 :]
        if colour and isinstance(colour[0], str):
            self.set_color(colour[0])
        numbers = list(map(number, (values[0] if is_listed else values)[: 2 * _MOST_POINTS]))
        return list(zip(numbers[::2], numbers[1::2], strict=False))

    def draw_arc(
        self, x: Value, y: Value, radius: Value, start: Value, end: Value, anticlockwise: Value,
        colour: Value = None,
    ) -> None:  # fmt: skip
        self.set_color(colour)
        place = self.at(x, y)
        self.painter.stroke(place, self._arc(place, radius, start, end, anticlockwise))

    def fill_arc(
        self, x: Value, y: Value, radius: Value, start: Value, end: Value, anticlockwise: Value,
        colour: Value = None,
    ) -> None:  # fmt: skip
        self.set_color(colour)
        place = self.at(x, y)
        self.painter.fill(place, self._arc(place, radius, start, end, anticlockwise))

    def _arc(
        self, place: Transform, radius: Value, start: Value, end: Value, anticlockwise: Value
    ) -> list[Point]:
        radius, start, end = number(radius), number(start) * self.down, number(end) * self.down
        if radius <= 0 or start == end:
            return []
        direction = -1 if anticlockwise else 1
        sweep = (end - start) * direction
        sweep = min(sweep, 360) if sweep > 0 else 360 + fmod(sweep, 360)
        segments = 2 + int(sweep / 90 * min(3 + (radius * magnification(place)) ** 0.5, 64))
        angles = radians(start), radians(start + sweep * direction)
        return shapes.arc(0, 0, radius, radius, *angles, segments)

    # Sprites and maps

    def draw_sprite(self, source: Value, x: Value, y: Value, w: Value = None, h: Value = 0) -> None:
        image = image_of(source, self.artwork.sprites)
        if image and image.width and image.height:
            self.painter.picture(self._fitted(x, y, w, h, image.width, image.height), image)

    def draw_sprite_part(
        self, source: Value, left: Value, top: Value, width: Value, height: Value,
        x: Value, y: Value, w: Value = None, h: Value = 0,
    ) -> None:  # fmt: skip
        image = image_of(source, self.artwork.sprites)
        left, top, width, height = number(left), number(top), number(width), number(height)
        if image and width and height:
            place = self._fitted(x, y, w, h, abs(width), abs(height))
            left, top = min(left, left + width), min(top, top + height)
            self.painter.picture_part(place, image, left, top, abs(width), abs(height))

    def draw_map(self, source: Value, x: Value, y: Value, w: Value, h: Value) -> None:
        if isinstance(source, str):
            source = get(self.artwork.maps, source)
        if isinstance(source, Map) and (grid := source._grid).width and grid.height:
            place = self._stretched(x, y, number(w), number(h), grid.width, grid.height)
            grid.draw(self.painter, place)

    def _fitted(
        self, x: Value, y: Value, w: Value, h: Value, width: float, height: float
    ) -> Transform:
        """With no `w` a picture keeps its width, and with no `h` its proportions."""
        w = width if w is None else number(w)
        return self._stretched(x, y, w, number(h) or w * height / width, width, height)

    def _stretched(
        self, x: Value, y: Value, w: float, h: float, width: float, height: float
    ) -> Transform:
        """Takes a `width` by `height` picture to its rectangle. A negative size does not mirror."""
        left, top = self.corner(w, h)
        left, top = left + w if w < 0 else left, top + h if h < 0 else top
        return compose(self.at(x, y), (abs(w) / width, 0, 0, abs(h) / height, left, top))

    # Text

    def text_width(self, text: Value, size: Value) -> float:
        face = self.artwork.fonts.face(self.face_name)
        return lettering.ems(face, lettering.line_of(text)) * self._size(size) * _EM

    def _text(
        self, text: Value, x: Value, y: Value, size: Value, colour: Value, is_outline: bool
    ) -> None:
        self.set_color(colour)
        face, line = self.artwork.fonts.face(self.face_name), lettering.line_of(text)
        size = self._size(size)
        width = lettering.ems(face, line) * size * _EM
        left, top = self.corner(width, size)
        place = compose(self.at(x, y), (1, 0, 0, 1, left + width / 2, top + size / 2))
        lettering.write(self.painter, place, face, line, size * _EM, is_outline)

    def _size(self, size: Value) -> float:
        if number(size) > 0:
            self._text_size = number(size)
        return self._text_size
