"""Two-colour gradients. Each is worked out on a coarse grid, which pygame then interpolates."""

from __future__ import annotations

from functools import lru_cache
from math import hypot
from typing import NamedTuple

from killa.stdlib.game.backend import pygame
from killa.stdlib.game.draw.blending import Colour, blank, paste
from killa.stdlib.game.draw.caching import pictures
from killa.stdlib.game.draw.transform import Point, Transform, invert

_GRID = 48  # Samples along each side, where the colour changes along both.


class Gradient(NamedTuple):
    """From `first` at `start` to `last` at `end`, or at the circle about `start` through `end`."""

    start: Point
    end: Point
    first: Colour
    last: Colour
    is_radial: bool = False

    def picture(self, space: Transform, area: pygame.Rect) -> pygame.Surface:
        """An area of pixels, for reading only. `space` takes the gradient's points to pixels."""
        inverse = invert(space)
        if inverse is None or self.start == self.end:
            return blank(*area.size)
        # Turned and scaled so that the gradient runs from (0, 0) to (1, 0).
        a, b, c, d, e, f = inverse
        x, y = area.x + 0.5, area.y + 0.5
        corner = complex(a * x + c * y + e, b * x + d * y + f) - complex(*self.start)
        span = complex(*self.end) - complex(*self.start)
        steps = [step / span for step in (corner, complex(a, b), complex(c, d))]
        origin, across, down = (
            complex(round(step.real, 9), round(step.imag, 9) if self.is_radial else 0)
            for step in steps
        )
        key = (self.first, self.last, self.is_radial, origin, across, down, area.size)
        found = pictures.get(key)
        if found is None:
            found = pictures.keep(key, self._shade(origin, across, down, *area.size))
        return found

    def _shade(
        self, origin: complex, across: complex, down: complex, width: int, height: int
    ) -> pygame.Surface:
        xs, ys = _samples(width, across, down), _samples(height, down, across)
        points = [origin + y * down + x * across for y in ys for x in xs]
        shares = [hypot(p.real, p.imag) if self.is_radial else p.real for p in points]
        ramp = _ramp(self.first, self.last)
        pixels = [ramp[0 if s <= 0 else int(s * 255 + 0.5) if s < 1 else 255] for s in shares]
        grid = blank(len(xs), len(ys))
        paste(grid, pygame.image.frombytes(b"".join(pixels), grid.get_size(), "RGBA"), 0, 0)
        scale = pygame.transform.smoothscale if across and down else pygame.transform.scale
        return scale(grid, (width, height))


def _samples(length: int, step: complex, other_step: complex) -> list[float]:
    """Where to sample along a side, given how the gradient moves along it and along the other."""
    if not step or length == 1:
        return [0]
    count = min(length // 3 + 2, _GRID) if other_step else length
    return [index * (length - 1) / (count - 1) for index in range(count)]


@lru_cache(maxsize=64)
def _ramp(first: Colour, last: Colour) -> list[bytes]:
    channels = [
        [low + ((high - low) * step + 127) // 255 for step in range(256)]
        for low, high in zip(first, last, strict=True)
    ]
    return [bytes(colour) for colour in zip(*channels, strict=True)]
