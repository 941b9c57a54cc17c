"""Polygons drawn by pygame, which is quick but spills over their edges by half a pixel."""

from __future__ import annotations

from cmath import phase
from math import pi

from killa.stdlib.game.backend import pygame
from killa.stdlib.game.draw import raster
from killa.stdlib.game.draw.blending import CLEAR_WHITE, WHITE, Colour, solid
from killa.stdlib.game.draw.transform import Point, Transform

_FINE_AREA = 500  # Up to so many pixels, each has 16 samples and not 4.


def placed(place: Transform, polygons: raster.Polygons) -> list[list[Point]]:
    a, b, c, d, e, f = place
    return [[(a * x + c * y + e, b * x + d * y + f) for x, y in each] for each in polygons]


def draw_polygons(
    surface: pygame.Surface, polygons: raster.Polygons, colour: Colour, exact: bool
) -> None:
    if exact:
        for span in raster.spans(polygons, surface.get_rect()):
            surface.fill(colour, span)
    else:
        for polygon in polygons:
            pygame.draw.polygon(surface, colour, polygon)


def smoothed(polygons: raster.Polygons, area: pygame.Rect) -> pygame.Surface:
    """A white mask of an area."""
    zoom = 4 if area.width * area.height <= _FINE_AREA else 2
    large = solid(area.width * zoom, area.height * zoom, CLEAR_WHITE)
    draw_polygons(
        large, placed((zoom, 0, 0, zoom, -area.x * zoom, -area.y * zoom), polygons), WHITE, False
    )
    return pygame.transform.smoothscale(large, area.size)


def winds_twice(polygons: raster.Polygons) -> bool:
    """Whether an outline turns more than once around, as a star's does. pygame leaves a hole."""
    turned = 0.0
    for polygon in polygons:
        points = [complex(*point) for point in polygon]
        steps = [step for i, point in enumerate(points) if (step := point - points[i - 1])]
        turned += sum(phase(step / steps[index - 1]) for index, step in enumerate(steps))
    return abs(turned) > 3 * pi
