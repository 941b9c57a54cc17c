"""What `canvas` draws on: a surface, with the present fill, outline, font and loaded images."""

from __future__ import annotations

import io
from functools import cache, lru_cache
from math import isfinite

from killa.stdlib.game.backend import pygame
from killa.stdlib.game.draw.blending import Colour
from killa.stdlib.game.draw.fonts import Font, TrueTypeFont
from killa.stdlib.game.draw.images import Image
from killa.stdlib.game.draw.painter import Painter, oval
from killa.stdlib.game.draw.transform import IDENTITY, Point

_BLACK: Colour = (0, 0, 0, 255)
# Numbers beyond these could overflow in the geometry.
_FAR, _UNSEEN = 1e12, 1e-3
_THIN = 2  # Up to this width, a round dot looks the same as a square one.
# In pixels. Larger text is drawn at this size and enlarged.
_LARGEST_EM, _WIDEST_LINE = 512, 16384
_LONGEST_TEXT = 2000
_SPACES = str.maketrans("\t\n\f\r", "    ")


class Sketch:
    """As on an HTML canvas, a call with an infinity or a NaN draws nothing."""

    def __init__(self, surface: pygame.Surface) -> None:
        self.size = surface.get_size()
        self.fill_colour = self.outline_colour = _BLACK
        self.fills = self.outlines = False
        # Why an image could not be loaded, by its name.
        self.image_problems: dict[str, str] = {}
        self._em = 10.0
        self._painter = Painter(surface)
        self._images: dict[str, Image] = {}
        self._frame = 0

    def in_frame(self, frame: int) -> Sketch:
        if frame != self._frame:
            self._frame = frame
            self._painter.begin_frame()
        return self

    def set_line_width(self, width: float) -> None:
        if width > 0 and isfinite(width):
            self._painter.line_width = min(width, _FAR)

    def set_font_size(self, pixels: float) -> None:
        if pixels >= 0 and isfinite(pixels):
            self._em = min(pixels, _FAR)

    def paint(self, colour: Colour) -> None:
        self._with(colour).fill_box(IDENTITY, 0, 0, *self.size)

    def rectangle(self, x: float, y: float, width: float, height: float) -> None:
        if box := _bounded(x, y, _size(width), _size(height)):
            if self.fills:
                self._with(self.fill_colour).fill_box(IDENTITY, *box)
            if self.outlines and (box[2] or box[3]):
                self._with(self.outline_colour).stroke_box(IDENTITY, *box)

    def ellipse(self, x: float, y: float, width: float, height: float) -> None:
        if box := _bounded(x, y, _size(width), _size(height)):
            x, y, width, height = box
            place = (1, 0, 0, 1, x, y)
            if self.fills:
                self._with(self.fill_colour).figure(place, oval, width, height, 0, fill=True)
            if self.outlines and (width or height):
                self._with(self.outline_colour).figure(place, oval, width, height, 0, fill=False)

    def triangle(self, first: Point, second: Point, third: Point) -> None:
        if corners := _points(first, second, third):
            if self.fills:
                self._with(self.fill_colour).fill(IDENTITY, corners)
            if self.outlines:
                self._with(self.outline_colour).stroke(IDENTITY, corners, closed=True)

    def line(self, start: Point, end: Point) -> None:
        ends = _points(start, end)
        if not ends or ends[0] == ends[1]:
            return
        self._with(self.outline_colour).stroke(IDENTITY, ends, round_ends=False)

    def dot(self, x: float, y: float) -> None:
        if centre := _bounded(x, y):
            x, y = centre
            painter = self._with(self.outline_colour)
            width = painter.line_width
            if width <= _THIN:
                side = max(round(width), 1)
                painter.fill_box(IDENTITY, x - side // 2, y - side // 2, side, side)
            else:
                painter.figure((1, 0, 0, 1, x, y), oval, width, width, 0, fill=True)

    def text(self, text: str, x: float, y: float) -> None:
        """From the left end of the baseline."""
        line = text[:_LONGEST_TEXT].translate(_SPACES)
        start = _bounded(x, y)
        if not start or self._em < 1 or not (width := self.text_width(line)):
            return
        font, zoom = _font_for(min(self._em, self._em * _WIDEST_LINE / width), self._em)
        x, y = round(start[0]), round(start[1] - font.ascent * zoom)
        self._with(self.fill_colour).lettering((zoom, 0, 0, zoom, x, y), font.render(line))

    def text_width(self, text: str) -> float:
        font, zoom = _font_for(self._em, self._em)
        return font.width(text.translate(_SPACES)) * zoom

    def add_image(self, name: str, data: bytes) -> None:
        """Raises ValueError if the data is no picture."""
        try:
            self._images[name] = Image(pygame.image.load(io.BytesIO(data), name))
        except pygame.error as error:
            raise ValueError(str(error)) from None

    def has_image(self, name: str) -> bool:
        return name in self._images

    def image(self, name: str, x: float, y: float, width: float, height: float) -> None:
        image = self._images[name]
        if (box := _bounded(x, y, width, height)) and min(abs(width), abs(height)) > _UNSEEN:
            x, y, width, height = box
            # A negative size moves the corner, and does not mirror the picture.
            x, y = min(x, x + width), min(y, y + height)
            place = (abs(width) / image.width, 0, 0, abs(height) / image.height, x, y)
            self._painter.picture(place, image)

    def _with(self, colour: Colour) -> Painter:
        self._painter.colour = colour
        return self._painter


def _size(length: float) -> float:
    return 0 if length < 0 else length


def _bounded(*numbers: float) -> tuple[float, ...] | None:
    if all(-_FAR <= number <= _FAR for number in numbers):
        return numbers
    if all(map(isfinite, numbers)):
        return tuple(min(max(number, -_FAR), _FAR) for number in numbers)
    return None


def _points(*points: Point) -> list[Point] | None:
    numbers = _bounded(*(number for point in points for number in point))
    return None if numbers is None else list(zip(numbers[::2], numbers[1::2], strict=True))


def _font_for(most_pixels: float, em: float) -> tuple[Font, float]:
    """A font, and how much to enlarge it so that it has `em` pixels to the em."""
    pixels = min(max(round(most_pixels), 1), _LARGEST_EM)
    return _font(pixels), 1 if pixels == round(em) else em / pixels


@lru_cache(maxsize=32)
def _font(pixels: int) -> Font:
    return TrueTypeFont(_arial_path(), pixels)


@cache
def _arial_path() -> str | None:
    """Of Arial, or of a font with its widths. Without one, pygame's own is used."""
    pygame.font.init()
    installed = pygame.font.get_fonts()
    names = (name for name in ("arial", "liberationsans", "arimo") if name in installed)
    return next(map(pygame.font.match_font, names), None)
