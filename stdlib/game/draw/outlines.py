"""The outline of a picture's opaque part, as for hollow text."""

from __future__ import annotations

from killa.stdlib.game.backend import pygame
from killa.stdlib.game.draw.blending import CLEAR_WHITE, solid, tinted
from killa.stdlib.game.draw.caching import pictures
from killa.stdlib.game.draw.images import Image


def outlined(image: Image, width: int) -> Image:
    """A white line along the edges, in an image that is larger by `width` on every side."""
    key = (image.version, "outline", width)
    surface = pictures.get(key)
    if surface is None:
        padded = solid(image.width + 2 * width, image.height + 2 * width, CLEAR_WHITE)
        padded.blit(image.surface, (width, width), None, pygame.BLEND_RGBA_MAX)
        surface = _spread(padded, (width + 1) // 2, pygame.BLEND_RGBA_MAX)
        inside = _spread(padded, width // 2, pygame.BLEND_RGBA_MIN)
        surface.blit(tinted(inside, (0, 0, 0, 255)), (0, 0), None, pygame.BLEND_RGBA_SUB)
        pictures.keep(key, surface)
    outline = Image(surface, image.smooth)
    outline.version = key
    return outline


def _spread(picture: pygame.Surface, reach: int, flags: int) -> pygame.Surface:
    """Each pixel becomes the most, or the least, of the square around it."""
    result = picture.copy()
    done = 0
    while done < reach:
        step = min(done + 1, reach - done)
        for offset in ((step, 0), (-step, 0), (0, step), (0, -step)):
            result.blit(result.copy(), offset, None, flags)
        done += step
    return result
