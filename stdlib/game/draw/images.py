"""Pictures that can be drawn, drawn on, and edited pixel by pixel."""

from __future__ import annotations

from killa.stdlib.game.backend import pygame
from killa.stdlib.game.draw.blending import Colour, blank, paste

Part = tuple[int, int, int, int]  # x, y, width, height

MAX_SIDE = 16384


class Image:
    """A surface with alpha, and how to sample it. Call `changed` after writing to `surface`.

    `smooth` picks linear over nearest filtering. `wrap_x` and `wrap_y` say what a part that
    overhangs the image shows there: "transparent", "clamp" (the edge) or "repeat".
    """

    def __init__(self, surface: pygame.Surface, smooth: bool = True) -> None:
        self.surface = _with_alpha(surface)
        self.width, self.height = surface.get_size()
        self.smooth = smooth
        self.wrap_x = self.wrap_y = "transparent"
        self.was_drawn_on = False
        # The last large picture made of an image that is drawn on, with its key.
        self.last_shaped: tuple[object, pygame.Surface] | None = None
        # Stands for the present pixels in cache keys, without keeping them alive.
        self.version = object()

    @classmethod
    def blank(cls, width: int, height: int, smooth: bool = True) -> Image:
        if not (0 <= width <= MAX_SIDE and 0 <= height <= MAX_SIDE):
            raise ValueError(f"cannot make an image of {width}x{height} pixels")
        return cls(blank(width, height), smooth)

    def copy(self) -> Image:
        image = Image(self.surface.copy(), self.smooth)
        image.wrap_x, image.wrap_y = self.wrap_x, self.wrap_y
        return image

    def changed(self) -> None:
        self.version = object()

    def get_pixel(self, x: int, y: int) -> Colour:
        """Raises IndexError outside the image."""
        colour = self.surface.get_at((x, y))
        return colour.r, colour.g, colour.b, colour.a

    def set_pixel(self, x: int, y: int, colour: Colour) -> None:
        """Does nothing outside the image."""
        self.surface.set_at((x, y), colour)
        self.changed()

    def set_pixels(self, pixels: bytearray) -> None:
        """Three bytes for each, which makes the whole image opaque."""
        self.surface.blit(pygame.image.frombuffer(pixels, (self.width, self.height), "RGB"), (0, 0))
        self.changed()

    def holds(self, part: Part) -> bool:
        x, y, width, height = part
        return 0 <= x <= self.width - width and 0 <= y <= self.height - height

    def cut(self, part: Part) -> pygame.Surface:
        """The pixels of a part, for reading only."""
        if self.holds(part):
            return self.surface.subsurface(part)
        return extended(self.surface, part, self.wrap_x, self.wrap_y)


def extended(source: pygame.Surface, part: Part, wrap_x: str, wrap_y: str) -> pygame.Surface:
    """A copy of a part that may overhang `source`."""
    x, y, width, height = part
    result = blank(width, height)
    rows = _pieces(y, height, source.get_height(), wrap_y)
    for from_x, taken_x, to_x, filled_x in _pieces(x, width, source.get_width(), wrap_x):
        for from_y, taken_y, to_y, filled_y in rows:
            piece = source.subsurface((from_x, from_y, taken_x, taken_y))
            if (taken_x, taken_y) != (filled_x, filled_y):
                piece = pygame.transform.scale(piece, (filled_x, filled_y))
            paste(result, piece, to_x, to_y)
    return result


def _pieces(start: int, length: int, size: int, wrap: str) -> list[Part]:
    """Along one axis: where each piece comes from, its length, where it goes, its length there."""
    pieces = []
    done = 0
    while size and done < length:
        at = (start + done) % size if wrap == "repeat" else start + done
        if 0 <= at < size:
            filled = min(size - at, length - done)
            pieces.append((at, filled, done, filled))
        else:
            filled = min(-at, length - done) if at < 0 else length - done
            if wrap == "clamp":
                pieces.append((0 if at < 0 else size - 1, 1, done, filled))
        done += filled
    return pieces


def _with_alpha(surface: pygame.Surface) -> pygame.Surface:
    """The surface in the layout that blits fastest. Unlike convert_alpha, this needs no window."""
    if surface.get_masks() == blank(0, 0).get_masks():
        return surface
    converted = blank(*surface.get_size())
    if surface.get_masks()[3]:
        paste(converted, surface, 0, 0)
    else:
        converted.blit(surface, (0, 0))
    return converted
