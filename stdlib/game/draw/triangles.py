"""Triangles whose colour and texture vary between their corners."""

from __future__ import annotations

from math import ceil, floor, isfinite
from typing import NamedTuple

from killa.stdlib.game.backend import pygame
from killa.stdlib.game.draw import stamps
from killa.stdlib.game.draw.blending import WHITE, Colour, paste, solid
from killa.stdlib.game.draw.caching import pictures
from killa.stdlib.game.draw.images import MAX_SIDE, Image
from killa.stdlib.game.draw.transform import Point, Transform, apply, compose, invert
from killa.stdlib.game.draw.warping import warp

# Colours are worked out on a grid of up to so many points each way, and blended between them.
_GRID = 12


class Corner(NamedTuple):
    """`u` and `v` are fractions of the texture."""

    x: float
    y: float
    u: float
    v: float
    colour: Colour


Triangle = tuple[Corner, Corner, Corner]


def shaded(
    corners: Triangle, texture: Image | None, view: pygame.Rect
) -> tuple[Image, int, int] | None:
    """What `view` shows of a triangle, and where."""
    xs, ys = [corner.x for corner in corners], [corner.y for corner in corners]
    if not isfinite(sum(xs) + sum(ys)):
        return None
    left, top = max(floor(min(xs)), view.left), max(floor(min(ys)), view.top)
    width, height = min(ceil(max(xs)), view.right) - left, min(ceil(max(ys)), view.bottom) - top
    if width <= 0 or height <= 0:
        return None
    a, b, c = (corner._replace(x=corner.x - left, y=corner.y - top) for corner in corners)
    look = texture and (texture.version, texture.smooth, texture.wrap_x, texture.wrap_y)
    key = (a, b, c, width, height, look)
    picture = pictures.get(key)
    if picture is None:
        picture = pictures.keep(key, _picture((a, b, c), texture, pygame.Rect(0, 0, width, height)))
    return Image(picture), left, top


def _picture(corners: Triangle, texture: Image | None, box: pygame.Rect) -> pygame.Surface:
    xs, ys = [corner.x for corner in corners], [corner.y for corner in corners]
    picture = stamps.alpha_stamp(stamps.coverage(xs, ys, box, False), box.size, WHITE, False)
    frame = _frame([corner[:2] for corner in corners])
    if (inverse := invert(frame)) is not None:
        picture.blit(_colours(corners, inverse, box), box, None, pygame.BLEND_RGBA_MULT)
        if texture is not None:
            picture.blit(_textured(corners, frame, texture, box), box, None, pygame.BLEND_RGBA_MULT)
    return picture


def _frame(points: list[Point]) -> Transform:
    """What takes (0, 0), (1, 0) and (0, 1) to three points."""
    (x, y), (x1, y1), (x2, y2) = points
    return x1 - x, y1 - y, x2 - x, y2 - y, x, y


def _colours(corners: Triangle, inverse: Transform, box: pygame.Rect) -> pygame.Surface:
    first, second, third = (corner.colour for corner in corners)
    if first == second == third:
        return solid(*box.size, first)
    columns, rows = min(box.width, _GRID), min(box.height, _GRID)
    # smoothscale puts the first point on the first pixel, and the last just past the last pixel.
    across, down = box.width / max(columns - 1, 1), box.height / max(rows - 1, 1)
    channels = list(zip(first, second, third, strict=True))
    pixels = bytearray()
    for row in range(rows):
        for column in range(columns):
            s, t = apply(inverse, column * across + 0.5, row * down + 0.5)
            pixels += bytes(
                round(min(max(a + (b - a) * s + (c - a) * t, 0), 255)) for a, b, c in channels
            )
    grid = Image(pygame.image.frombuffer(pixels, (columns, rows), "RGBA")).surface
    return pygame.transform.smoothscale(grid, box.size)


def _textured(
    corners: Triangle, frame: Transform, texture: Image, box: pygame.Rect
) -> pygame.Surface:
    points = [(corner.u * texture.width, corner.v * texture.height) for corner in corners]
    us, vs = zip(*points, strict=True)
    # A margin, so that rounding leaves no gap at the triangle's edges.
    left, top = floor(min(us)) - 2, floor(min(vs)) - 2
    part = (left, top, ceil(max(us)) + 2 - left, ceil(max(vs)) + 2 - top)
    inverse = invert(_frame(points))
    if inverse is None or max(part[2:]) > MAX_SIDE:
        return pygame.transform.scale(texture.cut((left + 2, top + 2, 1, 1)), box.size)
    layer = solid(*box.size, (0, 0, 0, 0))
    place = compose(compose(frame, inverse), (1, 0, 0, 1, left, top))
    if warped := warp(texture, part, place, WHITE, box):
        paste(layer, *warped)
    return layer
