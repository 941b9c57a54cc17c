"""The state that the screen and each image draw with, and the calls that set it."""

from __future__ import annotations

from dataclasses import dataclass, field
from math import cos, radians, sin

from killa.runtime.microscript.conversion import to_text
from killa.runtime.microscript.values import List, Value
from killa.stdlib.game.backend import pygame
from killa.stdlib.game.draw.compositing import MODES, NORMAL
from killa.stdlib.game.draw.gradients import Gradient
from killa.stdlib.game.draw.painter import Painter
from killa.stdlib.game.draw.transform import IDENTITY, Point, Transform, compose
from killa.stdlib.microscript.game.arguments import colour_of, number
from killa.stdlib.microscript.game.catalogue import Catalogue
from killa.stdlib.microscript.game.lettering import DEFAULT_FONT, Fonts

# Keeps edges off the centres of pixels, where rounding would part shapes that should meet.
_NUDGE = 1 / 1009
_LONGEST_DASH_PATTERN = 64


@dataclass
class Artwork:
    """What drawing calls find by name."""

    sprites: Catalogue
    maps: Catalogue
    fonts: Fonts = field(default_factory=Fonts)


class Settings:
    """A centred surface has y upwards. Any other has it downwards, from the top left."""

    def __init__(self, artwork: Artwork, surface: pygame.Surface, is_centred: bool) -> None:
        self.artwork = artwork
        self.painter = Painter(surface)
        self.painter.smooth_images = False
        self.face_name = DEFAULT_FONT
        self.anchor: Point = (0, 0) if is_centred else (-1, 1)
        self.down = -1 if is_centred else 1
        self._translation: Point = (0, 0)
        self._scale: Point = (1, 1)
        self._rotation = self._draw_rotation = 0.0
        self._draw_scale: Point = (1, 1)
        self.attach(surface, 1)

    def attach(self, surface: pygame.Surface, unit: float) -> None:
        """Draw on this surface from now on, with so many pixels to a unit."""
        self.painter.surface = surface
        x, y = (surface.get_width() / 2, surface.get_height() / 2) if self.down < 0 else (0, 0)
        self._base: Transform = (unit, 0, 0, unit * self.down, x + _NUDGE, y + _NUDGE)
        self._review()

    def _review(self) -> None:
        (x, y), (sx, sy) = self._translation, self._scale
        scene = compose((sx, 0, 0, sy, x, y), _turn(self._rotation))
        sx, sy = self._draw_scale
        shape = compose(_turn(self._draw_rotation), (sx, 0, 0, sy * self.down, 0, 0))
        self._scene = compose(self._base, scene)
        self._shape = compose(self._scene, shape)[:4]
        self._is_plain = scene == IDENTITY and shape == (1, 0, 0, self.down, 0, 0)

    def scene(self) -> Transform:
        """From a script's coordinates to pixels, for a line or a polygon."""
        self.painter.gradient_space = self._scene
        return self._scene

    def at(self, x: Value, y: Value) -> Transform:
        """From a shape's own coordinates, with y downwards from (x, y), to pixels."""
        a, b, c, d, e, f = self._scene
        x, y = number(x), number(y)
        place = (*self._shape, a * x + c * y + e, b * x + d * y + f)
        if self.painter.gradient is not None:
            # In microStudio, any transform ties a gradient to the shape's own position.
            upright = compose(place, (1, 0, 0, self.down, 0, 0))
            self.painter.gradient_space = self._base if self._is_plain else upright
        return place

    def corner(self, width: float, height: float) -> Point:
        """Where the anchor puts a shape's top left, in its own coordinates."""
        return -(1 + self.anchor[0]) * width / 2, (self.anchor[1] - 1) * height / 2

    # What scripts call

    def set_color(self, value: Value = None) -> None:
        if value is not None and (colour := colour_of(value)):
            self.painter.colour, self.painter.gradient = colour, None

    def set_alpha(self, alpha: Value = 1) -> None:
        self.painter.opacity = round(min(max(number(alpha), 0), 1) * 255)

    def set_pixelated(self, is_on: Value) -> None:
        self.painter.smooth_images = not is_on

    def set_blending(self, mode: Value) -> None:
        mode = "lighter" if mode == "additive" else to_text(mode)
        self.painter.mode = mode if mode in MODES else NORMAL

    def set_line_width(self, width: Value) -> None:
        if number(width) > 0:
            self.painter.line_width = number(width)

    def set_line_dash(self, pattern: Value) -> None:
        items = pattern[:_LONGEST_DASH_PATTERN] if isinstance(pattern, List) else []
        lengths = tuple(map(number, items))
        if all(length >= 0 for length in lengths):
            self.painter.dashes = lengths if any(lengths) else ()

    def set_linear_gradient(
        self, x1: Value, y1: Value, x2: Value, y2: Value, first: Value, last: Value
    ) -> None:
        self._set_gradient((number(x1), number(y1)), (number(x2), number(y2)), first, last, False)

    def set_radial_gradient(
        self, x: Value, y: Value, radius: Value, first: Value, last: Value
    ) -> None:
        x, y = number(x), number(y)
        self._set_gradient((x, y), (x + number(radius), y), first, last, True)

    def _set_gradient(
        self, start: Point, end: Point, first: Value, last: Value, is_radial: bool
    ) -> None:
        if (first := colour_of(first)) and (last := colour_of(last)):
            self.painter.gradient = Gradient(start, end, first, last, is_radial)

    def set_font(self, name: Value) -> None:
        self.face_name = to_text(name or "Verdana")

    def set_translation(self, x: Value, y: Value) -> None:
        self._translation = (number(x), number(y))
        self._review()

    def set_scale(self, x: Value, y: Value) -> None:
        self._scale = (number(x) or 1, number(y) or 1)
        self._review()

    def set_rotation(self, angle: Value) -> None:
        self._rotation = number(angle)
        self._review()

    def set_draw_anchor(self, x: Value, y: Value) -> None:
        self.anchor = (number(x), number(y))

    def set_draw_rotation(self, angle: Value) -> None:
        if number(angle) != self._draw_rotation:
            self._draw_rotation = number(angle)
            self._review()

    def set_draw_scale(self, x: Value = 1, y: Value = None) -> None:
        scale = (number(x), number(x if y is None else y))
        if scale != self._draw_scale:
            self._draw_scale = scale
            self._review()


def _turn(degrees: float) -> Transform:
    """Exact for right angles, so that a shape turned by one is still seen to be upright."""
    if not degrees:
        return IDENTITY
    cosine, sine = cos(radians(degrees)), sin(radians(degrees))
    if degrees % 90 == 0:
        cosine, sine = round(cosine), round(sine)
    return cosine, sine, -sine, cosine, 0, 0
