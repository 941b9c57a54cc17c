"""Colour arithmetic on whole surfaces: tints and blend modes."""

from __future__ import annotations

from killa.stdlib.game.backend import pygame

Colour = tuple[int, int, int, int]

WHITE: Colour = (255, 255, 255, 255)
TRANSPARENT: Colour = (0, 0, 0, 0)
CLEAR_WHITE: Colour = (255, 255, 255, 0)  # Around a white shape, so that smoothing adds no grey.
# The modes that are one blit, and take no notice of the source's alpha.
BLEND_FLAGS = {
    "premultiplied": pygame.BLEND_PREMULTIPLIED,
    "sum": pygame.BLEND_RGBA_ADD,
    "difference": pygame.BLEND_RGBA_SUB,
    "product": pygame.BLEND_RGBA_MULT,
    "lighten": pygame.BLEND_RGBA_MAX,
    "darken": pygame.BLEND_RGBA_MIN,
}
ALPHA_MODES = ("alpha", "additive", "subtractive", "screen")
BLEND_MODES = (*ALPHA_MODES, "multiplicative", "replace", *BLEND_FLAGS)


def blank(width: int, height: int) -> pygame.Surface:
    return pygame.Surface((width, height), pygame.SRCALPHA, 32)


def solid(width: int, height: int, colour: Colour) -> pygame.Surface:
    if not width or not height:
        return blank(width, height)
    # Ten times as fast as `fill`, which writes past the processor's cache.
    red, green, blue, alpha = colour
    pixels = bytearray((blue, green, red, alpha)) * (width * height)
    return pygame.image.frombuffer(pixels, (width, height), "BGRA")


def paste(
    target: pygame.Surface,
    source: pygame.Surface,
    x: int,
    y: int,
    area: tuple[int, int, int, int] | None = None,
) -> None:
    """Copy pixels unchanged, alpha too, onto a blank part of `target`."""
    target.blit(source, (x, y), area, pygame.BLEND_RGBA_ADD)


def tinted(source: pygame.Surface, colour: Colour) -> pygame.Surface:
    # A multiplying blit is vectorised, and a multiplying fill is not.
    surface = solid(*source.get_size(), colour)
    surface.blit(source, (0, 0), None, pygame.BLEND_RGBA_MULT)
    return surface


def blend(target: pygame.Surface, source: pygame.Surface, x: int, y: int, mode: str) -> None:
    if mode == "alpha":
        target.blit(source, (x, y))
    elif mode in BLEND_FLAGS:
        target.blit(source, (x, y), None, BLEND_FLAGS[mode])
    elif mode == "multiplicative":
        _multiply(target, source, x, y)
    elif mode == "replace":
        target.fill(TRANSPARENT, source.get_rect(topleft=(x, y)).clip(target.get_clip()))
        paste(target, source, x, y)
    else:
        # premul_alpha misreads a surface whose rows are part of a wider one.
        weighed = (source if source.get_parent() is None else source.copy()).premul_alpha()
        if mode == "screen":
            negative = solid(*source.get_size(), WHITE)
            negative.blit(weighed, (0, 0), None, pygame.BLEND_RGB_SUB)
            target.blit(negative, (x, y), None, pygame.BLEND_RGB_MULT)
        flags = pygame.BLEND_RGB_SUB if mode == "subtractive" else pygame.BLEND_RGBA_ADD
        target.blit(weighed, (x, y), None, flags)


def _multiply(target: pygame.Surface, source: pygame.Surface, x: int, y: int) -> None:
    """source·target + target·(1 − alpha), one term at a time."""
    area = source.get_rect(topleft=(x, y)).clip(target.get_clip())
    if not area:
        return
    product = target.subsurface(area).copy()
    product.blit(source, (x - area.x, y - area.y), None, pygame.BLEND_RGB_MULT)
    target.blit(tinted(source, (0, 0, 0, 255)), (x, y))
    target.blit(product, area, None, pygame.BLEND_RGB_ADD)
