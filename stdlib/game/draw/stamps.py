"""Polygons and lines as small pictures, ready to blit. aggdraw finds the pixels that they cover.

pygame.draw cannot: it rounds corners to whole pixels and includes every edge, so its shapes come
out a pixel too large and neighbours overlap.
"""

from __future__ import annotations

from functools import lru_cache
from math import ceil
from operator import sub

import aggdraw

from killa.stdlib.game.backend import pygame
from killa.stdlib.game.draw.blending import Colour

# aggdraw's coordinates have 24 bits before the point.
_REACH = 1e6
# A pixel whose centre lies on an edge goes to the shape that is right of or below that edge.
_NUDGE_X, _NUDGE_Y = 4 / 256, 2 / 256
_BRUSH = aggdraw.Brush(255)
# With no pen at all, aggdraw grows a shape by half a pixel.
_NO_PEN = aggdraw.Pen(255, 0)
# From so many pixels, an opaque stamp is quicker with a palette than with alpha.
_LARGE = 4096
_MOST_TILE_CORNERS = 6


def coverage(
    xs: list[float], ys: list[float], box: pygame.Rect,
    smooth: bool, pen: float | None = None, closed: bool = True,
) -> bytes:  # fmt: skip
    """How much of each pixel of `box` a polygon covers, or a line that is `pen` wide.

    A straight edge covers over half of just those pixels whose centres it contains, so that is
    how a shape that is not `smooth` is told.
    """
    if pen is None and not smooth and len(xs) <= _MOST_TILE_CORNERS and _falls_once(ys):
        return _tile(xs, ys, box)
    left, top = box.topleft
    if not -_REACH < min(*xs, *ys) <= max(*xs, *ys) < _REACH:
        xs, ys = _within_reach(xs, ys, closed)
        ys, xs = _within_reach(ys, xs, closed)
    if not smooth:
        xs, ys = _snapped(xs, pen or 0), _snapped(ys, pen or 0)
    shift_x, shift_y = (left, top) if smooth else (left + _NUDGE_X, top + _NUDGE_Y)
    outline = xs + ys
    outline[::2] = [x - shift_x for x in xs]
    outline[1::2] = [y - shift_y for y in ys]
    sheet = aggdraw.Draw("L", box.size, 0)
    if pen is None:
        sheet.polygon(outline, _NO_PEN, _BRUSH)
    elif closed:
        sheet.polygon(outline, aggdraw.Pen(255, min(pen, _REACH)))
    else:
        sheet.line(outline, aggdraw.Pen(255, min(pen, _REACH)))
    covered: bytes = sheet.tobytes()
    return covered


def alpha_stamp(
    covered: bytes, size: tuple[int, int], colour: Colour, smooth: bool
) -> pygame.Surface:
    """One colour all over, with the shape in its alpha."""
    red, green, blue, alpha = colour
    pixels = bytearray((blue, green, red, 0)) * len(covered)
    pixels[3::4] = covered.translate(_ramp(0, alpha, smooth))
    return pygame.image.frombuffer(pixels, size, "BGRA")


def plain_stamp(
    covered: bytes, size: tuple[int, int], colour: Colour, smooth: bool
) -> pygame.Surface:
    """For a blit with no flags."""
    if smooth or colour[3] < 255 or len(covered) < _LARGE:
        return alpha_stamp(covered, size, colour, smooth)
    stamp = pygame.image.frombuffer(covered.translate(_ramp(0, 1, False)), size, "P")
    stamp.set_palette([[255 - channel for channel in colour[:3]], colour[:3]])
    stamp.set_colorkey(0)
    return stamp


def two_tone_stamp(
    covered: bytes, size: tuple[int, int], inside: Colour, outside: Colour, smooth: bool
) -> pygame.Surface:
    """For the blend modes that take no notice of alpha."""
    pixels = bytearray(4 * len(covered))
    for place, channel in enumerate((2, 1, 0, 3)):
        pixels[place::4] = covered.translate(_ramp(outside[channel], inside[channel], smooth))
    return pygame.image.frombuffer(pixels, size, "BGRA")


@lru_cache(maxsize=2048)
def _ramp(none: int, full: int, smooth: bool) -> bytes:
    """A level for each amount of cover."""
    if smooth:
        return bytes(round(none + (full - none) * cover / 255) for cover in range(256))
    return bytes((none,) * 128 + (full,) * 128)


def _falls_once(ys: list[float]) -> bool:
    """Whether every row crosses the outline just twice, as with any convex shape."""
    return sum(map(abs, map(sub, ys, ys[1:] + ys[:1]))) <= 2.000001 * (max(ys) - min(ys)) < _REACH


def _tile(xs: list[float], ys: list[float], box: pygame.Rect) -> bytes:
    """Shapes with few corners are laid side by side. Where several meet in a pixel, none covers
    half of it, so only a test of the centres themselves leaves no pinhole."""
    left, top, width, height = box
    sides = [0] * height, [0] * height
    for x1, y1, x2, y2 in zip(xs, ys, xs[1:] + xs[:1], ys[1:] + ys[:1], strict=True):
        side = sides[y1 < y2]
        if y2 < y1:
            x1, y1, x2, y2 = x2, y2, x1, y1
        first, last = max(ceil(y1 - 0.5) - top, 0), min(ceil(y2 - 0.5) - top, height)
        if first < last:
            slope = (x2 - x1) / (y2 - y1)
            start, drop = x1 - 0.5, top + 0.5 - y1
            side[first:last] = [ceil(start + (row + drop) * slope) for row in range(first, last)]
    covered, full, right = bytearray(width * height), b"\xff" * width, left + width
    for row, start, end in zip(range(-left, width * height - left, width), *sides, strict=True):
        if end < start:
            start, end = end, start
        if start < left:
            start = left
        if end > right:
            end = right
        if start < end:
            covered[row + start : row + end] = full[: end - start]
    return bytes(covered)


def _snapped(along: list[float], pen: float) -> list[float]:
    """Puts level or upright edges between pixels, or the corners that they make would be lost."""
    if len(set(along)) == len(along):
        return along
    half = max(round(pen), 1) / 2 if pen else 0
    before, after = along[-1:] + along, along[1:] + along[:1]
    return [
        ceil(at - half - 0.5) + half if at in (last, following) else at
        for last, at, following in zip(before, along, after, strict=False)
    ]


def _within_reach(
    along: list[float], across: list[float], closed: bool
) -> tuple[list[float], list[float]]:
    """Flattens the far parts of an outline along one axis. What is near stays as it is."""
    points = list(zip(along, across, strict=True))
    kept = []
    for index, (to, side) in enumerate(points):
        start, start_side = points[index - 1] if index or closed else points[0]
        for wall in (-_REACH, _REACH) if start < to else (_REACH, -_REACH):
            if min(start, to) < wall < max(start, to):
                kept.append(
                    (wall, start_side + (wall - start) / (to - start) * (side - start_side))
                )
        kept.append((max(-_REACH, min(to, _REACH)), side))
    return [at for at, _ in kept], [side for _, side in kept]
