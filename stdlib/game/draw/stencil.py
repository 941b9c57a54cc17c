"""Keeps chosen pixels or channels of a surface as they are, whatever is drawn on it."""

from __future__ import annotations

from collections.abc import Callable

from killa.stdlib.game.backend import pygame

_DRAWN = bytes((0,) + (255,) * 255)


class Shield:
    """Drawing goes on as usual. `lift` then puts back the channels that are 255 in `mask`."""

    def __init__(self, surface: pygame.Surface, mask: pygame.Surface) -> None:
        self._surface, self._mask = surface, mask
        self._kept = mask.copy()
        self._kept.blit(surface, (0, 0), None, pygame.BLEND_RGBA_MIN)

    def lift(self) -> None:
        clip = self._surface.get_clip()
        self._surface.set_clip(None)
        self._surface.blit(self._mask, (0, 0), None, pygame.BLEND_RGBA_SUB)
        self._surface.blit(self._kept, (0, 0), None, pygame.BLEND_RGBA_ADD)
        self._surface.set_clip(clip)


class Stencil:
    """A number from 0 to 255 for each pixel."""

    def __init__(self, size: tuple[int, int]) -> None:
        self.size = size
        self._values = bytes(size[0] * size[1])

    def mark(self, drawing: pygame.Surface, change: Callable[[int], int]) -> None:
        """Changes the number of each pixel that is not transparent in `drawing`."""
        drawn = int.from_bytes(drawing.get_buffer().raw[3::4].translate(_DRAWN))
        old = int.from_bytes(self._values)
        new = int.from_bytes(self._values.translate(bytes(map(change, range(256)))))
        self._values = (old ^ (old ^ new) & drawn).to_bytes(len(self._values))

    def mask(self, passes: Callable[[int], bool]) -> pygame.Surface:
        """For a Shield over the pixels whose numbers do not pass."""
        failing = self._values.translate(bytes(0 if passes(n) else 255 for n in range(256)))
        pixels = bytearray(4 * len(failing))
        for channel in range(4):
            pixels[channel::4] = failing
        return pygame.image.frombuffer(pixels, self.size, "BGRA")
