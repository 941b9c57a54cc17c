"""The composite operations of an HTML canvas, built from pygame's blend flags."""

from __future__ import annotations

from collections.abc import Callable

from killa.stdlib.game.backend import pygame
from killa.stdlib.game.draw.blending import (
    CLEAR_WHITE,
    TRANSPARENT,
    WHITE,
    blank,
    blend,
    paste,
    solid,
    tinted,
)

Surface = pygame.Surface
Operation = Callable[[Surface, Surface], Surface]  # Of a source and a backdrop of one size.

NORMAL = "source-over"
_BLACK = (0, 0, 0, 255)


def composite(target: Surface, source: Surface, x: int, y: int, mode: str) -> None:
    if mode in (NORMAL, "lighter"):
        blend(target, source, x, y, "alpha" if mode == NORMAL else "additive")
        return
    area = target.get_clip()
    if mode not in _UNBOUNDED:
        area = area.clip(source.get_rect(topleft=(x, y)))
    if not area:
        return
    has_alpha = target.get_masks()[3]
    layer, backdrop = blank(*area.size), blank(*area.size)
    paste(layer, source, x - area.x, y - area.y)
    backdrop.blit(target, (0, 0), area)
    if mode in _MIXES:
        # Where the backdrop is transparent, the source shows unmixed.
        mixed = _MIXES[mode](_opaque(layer), _opaque(backdrop))
        if has_alpha:
            mixed = _over(_inside(mixed, backdrop), _opaque(layer))
        target.blit(_inside(mixed, layer), area)
    else:
        target.fill(TRANSPARENT if has_alpha else _BLACK, area)
        target.blit(_CUTS[mode](layer, backdrop), area)


def _combined(first: Surface, second: Surface, flags: int) -> Surface:
    result = first.copy()
    result.blit(second, (0, 0), None, flags)
    return result


def _opaque(picture: Surface) -> Surface:
    return _combined(solid(*picture.get_size(), _BLACK), picture, pygame.BLEND_RGBA_MAX)


# Operations on coverage


def _over(top: Surface, bottom: Surface) -> Surface:
    return _combined(bottom, top, 0)


def _inside(picture: Surface, shape: Surface) -> Surface:
    cover = _combined(solid(*shape.get_size(), CLEAR_WHITE), shape, pygame.BLEND_RGBA_MAX)
    return _combined(picture, cover, pygame.BLEND_RGBA_MULT)


def _outside(picture: Surface, shape: Surface) -> Surface:
    rest = _combined(solid(*shape.get_size(), WHITE), tinted(shape, _BLACK), pygame.BLEND_RGBA_SUB)
    return _combined(picture, rest, pygame.BLEND_RGBA_MULT)


def _atop(top: Surface, bottom: Surface) -> Surface:
    return _inside(_over(top, _opaque(bottom)), bottom)


# Operations on the colours of opaque pictures


def _plus(first: Surface, second: Surface) -> Surface:
    return _combined(first, second, pygame.BLEND_RGB_ADD)


def _minus(first: Surface, second: Surface) -> Surface:
    return _combined(first, second, pygame.BLEND_RGB_SUB)


def _times(first: Surface, second: Surface) -> Surface:
    return _combined(first, second, pygame.BLEND_RGB_MULT)


def _negative(picture: Surface) -> Surface:
    return _minus(solid(*picture.get_size(), WHITE), picture)


def _screen(first: Surface, second: Surface) -> Surface:
    return _plus(first, _times(second, _negative(first)))


def _hard_light(light: Surface, lit: Surface) -> Surface:
    """The dark half of the light's range multiplies, and the bright half screens."""
    return _screen(_times(lit, _plus(light, light)), _minus(light, _negative(light)))


def _soft_light(light: Surface, lit: Surface) -> Surface:
    """2·s·d·(1 − d) + d², which is within a few percent of a browser's curve."""
    half = _times(light, _times(lit, _negative(lit)))
    return _plus(_plus(half, half), _times(lit, lit))


def _swapped(operation: Operation) -> Operation:
    return lambda source, backdrop: operation(backdrop, source)


_CUTS: dict[str, Operation] = {
    "copy": lambda source, _: source,
    "source-in": _inside,
    "source-out": _outside,
    "source-atop": _atop,
    "destination-over": _swapped(_over),
    "destination-in": _swapped(_inside),
    "destination-out": _swapped(_outside),
    "destination-atop": _swapped(_atop),
    "xor": lambda one, other: _over(_outside(one, other), _outside(other, one)),
}
# These also erase what lies outside the source.
_UNBOUNDED = ("copy", "source-in", "source-out", "destination-in", "destination-atop")
_MIXES: dict[str, Operation] = {
    "multiply": _times,
    "screen": _screen,
    "darken": lambda one, other: _combined(one, other, pygame.BLEND_RGB_MIN),
    "lighten": lambda one, other: _combined(one, other, pygame.BLEND_RGB_MAX),
    "difference": lambda one, other: _plus(_minus(one, other), _minus(other, one)),
    "exclusion": lambda one, other: _plus(
        _times(one, _negative(other)), _times(other, _negative(one))
    ),
    "hard-light": _hard_light,
    "overlay": _swapped(_hard_light),
    "soft-light": _soft_light,
}
MODES = frozenset({NORMAL, "lighter", *_CUTS, *_MIXES})
