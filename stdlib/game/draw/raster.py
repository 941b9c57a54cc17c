"""Which pixels polygons cover. pygame.draw rounds corners to whole pixels and includes every
edge, so its shapes come out a pixel too large and neighbours overlap."""

from __future__ import annotations

from math import ceil

from killa.stdlib.game.backend import pygame
from killa.stdlib.game.draw.blending import Colour, blank
from killa.stdlib.game.draw.transform import Point

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    Polygons = Sequence[Sequence[Point]]

_SAMPLES = 4  # Scanlines in a pixel, when smoothing.


def spans(polygons: Polygons, box: pygame.Rect) -> list[tuple[int, int, int, int]]:
    """Rectangles, one pixel high, of the pixels in `box` whose centres the polygons contain."""
    found = []
    for y, left, right in _scan(polygons, box, 1):
        x = ceil(left - 0.5)
        found.append((x, y, ceil(right - 0.5) - x, 1))
    return found


def stamp(
    polygons: Polygons, width: int, height: int, colour: Colour, smooth: bool
) -> pygame.Surface:
    """The polygons on a transparent surface. Smoothing scales alpha by the area covered."""
    surface = blank(width, height)
    if not smooth:
        for span in spans(polygons, surface.get_rect()):
            surface.fill(colour, span)
        return surface
    # For each row, by how much the cover changes at each column.
    rows: dict[int, dict[int, float]] = {}
    for line, left, right in _scan(polygons, surface.get_rect(), _SAMPLES):
        changes = rows.setdefault(line // _SAMPLES, {})
        x = int(left)
        changes[x] = changes.get(x, 0) + x + 1 - left
        changes[x + 1] = changes.get(x + 1, 0) + left - x
        x = int(right)
        changes[x] = changes.get(x, 0) - (x + 1 - right)
        changes[x + 1] = changes.get(x + 1, 0) - (right - x)
    red, green, blue, alpha = colour
    for y, changes in rows.items():
        cover, start = 0.0, 0
        for x in sorted(changes):
            if cover > 0.01:
                shade = (red, green, blue, round(cover * alpha / _SAMPLES))
                surface.fill(shade, (start, y, x - start, 1))
            cover += changes[x]
            start = x
    return surface


def hairline(surface: pygame.Surface, path: Sequence[Point], closed: bool, colour: Colour) -> bool:
    """Draw a slanting thin line with pygame, which is much faster than `stamp`. Declines level
    and upright lines, where pygame's loose ends would show, and ones too long for its floats."""
    steps = zip(path, path[1:], strict=False)
    if all(x1 == x2 or y1 == y2 for (x1, y1), (x2, y2) in steps):
        return False
    if not all(abs(x) + abs(y) < 1e5 for x, y in path):
        return False
    pygame.draw.aalines(surface, colour, closed, [(x - 0.5, y - 0.5) for x, y in path])
    return True


def _scan(polygons: Polygons, box: pygame.Rect, samples: int) -> list[tuple[int, float, float]]:
    """(scanline, left, right) for each stretch of `box` that the outlines wind around."""
    first, last = box.top * samples, box.bottom * samples
    crossings: dict[int, list[tuple[float, int]]] = {}
    for polygon in polygons:
        for index, (x2, y2) in enumerate(polygon):
            x1, y1 = polygon[index - 1]
            y1, y2 = y1 * samples - 0.5, y2 * samples - 0.5
            if y1 == y2:
                continue
            slope = (x2 - x1) / (y2 - y1)
            top, bottom, turn = (y1, y2, 1) if y1 < y2 else (y2, y1, -1)
            for line in range(max(ceil(top), first), min(ceil(bottom), last)):
                crossings.setdefault(line, []).append((x1 + (line - y1) * slope, turn))
    low, high = box.left, box.right
    stretches = []
    for line, row in crossings.items():
        row.sort()
        winding, left = 0, 0.0
        for x, turn in row:
            if not winding:
                left = x if x > low else low
            winding += turn
            if not winding and left < x and left < high:
                stretches.append((line, left, x if x < high else high))
    return stretches
