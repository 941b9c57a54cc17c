"""The painter's two ways to draw: through a smooth mask, and straight onto a surface."""

from __future__ import annotations

from collections.abc import Sequence

import aggdraw

from killa.stdlib.game.backend import pygame
from killa.stdlib.game.draw.blending import Colour
from killa.stdlib.game.draw.transform import Point, Transform

Polygons = Sequence[Sequence[Point]]

# With no pen at all, aggdraw grows a shape by half a pixel.
_NO_PEN, _BRUSH = aggdraw.Pen(255, 0), aggdraw.Brush(255)
# In pixels. Up to this width, one of pygame's lines fills the gap between two smooth edges.
_NARROW = 4.5


def placed(place: Transform, points: Sequence[Point]) -> list[Point]:
    a, b, c, d, e, f = place
    return [(a * x + c * y + e, b * x + d * y + f) for x, y in points]


def covered(polygons: Polygons, area: pygame.Rect) -> bytes:
    """How much of each pixel of an area the polygons wind around."""
    sheet = aggdraw.Draw("L", area.size, 0)
    left, top = area.topleft
    for polygon in polygons:
        sheet.polygon([at for x, y in polygon for at in (x - left, y - top)], _NO_PEN, _BRUSH)
    cover: bytes = sheet.tobytes()
    return cover


def trace(
    surface: pygame.Surface, colour: Colour, path: list[Point], edges: Polygons, width: float
) -> None:
    """Draws an opaque line in a time that depends on its length, where a mask's depends on its box.

    `edges` run half a pixel inside each of its sides. A thin line has none. As in pygame, the
    middles of pixels are at whole numbers.
    """
    if edges and width <= _NARROW:
        middle = [(x + 0.5, y + 0.5) for x, y in path]  # pygame rounds these down.
        pygame.draw.lines(surface, colour, False, middle, max(int(width) - 1, 1))
    elif edges:
        left, right = ([(x + 0.5, y + 0.5) for x, y in edge] for edge in edges)
        for corners in zip(left, left[1:], right[1:], right, strict=False):
            pygame.draw.polygon(surface, colour, corners)
    for edge in edges or [path]:
        pygame.draw.aalines(surface, colour, False, edge)
