"""A narrow pixel font at any size. An em is 16 dots, and a capital is 7 tall and about 4 wide."""

from __future__ import annotations

import unicodedata
from functools import cache, lru_cache
from math import ceil

from killa.stdlib.game.backend import pygame
from killa.stdlib.game.draw.blending import CLEAR_WHITE, WHITE, solid
from killa.stdlib.game.draw.fonts import Font, TrueTypeFont
from killa.stdlib.game.draw.pixel_glyphs import ACCENTS, CEDILLA, GLYPHS

_EM = 16
# A line's rows: two for accents, seven for a capital, and two below the baseline.
_TOP, _BASELINE, _ROWS = 2, 9, 11


class PixelFont(Font):
    """`boldness` widens each stroke by so many quarters of a dot."""

    def __init__(self, size: float, boldness: int = 0) -> None:
        self._boldness = boldness
        self._dot = size / _EM
        super().__init__(ceil(_ROWS * self._dot), round(_BASELINE * self._dot))

    def _measure(self, line: str) -> int:
        return round(sum(_glyph(character).get_width() for character in line) * self._dot)

    def _draw(self, line: str) -> pygame.Surface:
        glyphs = [_glyph(character) for character in line]
        dots = solid(sum(glyph.get_width() for glyph in glyphs), _ROWS, CLEAR_WHITE)
        x = 0
        for glyph in glyphs:
            dots.blit(glyph, (x, 0), None, pygame.BLEND_RGBA_MAX)
            x += glyph.get_width()
        if self._boldness:
            dots = pygame.transform.scale(dots, (4 * x, _ROWS))
            dots.blit(dots.copy(), (self._boldness, 0), None, pygame.BLEND_RGBA_MAX)
        # Drawn larger and shrunk, dots stay sharp and look equal. Only a power of two keeps
        # smoothscale from dimming them.
        width, zoom = round(x * self._dot), 4 if self._dot < 2 else 2 if self._dot < 8 else 1
        large = pygame.transform.scale(dots, (width * zoom, self.height * zoom))
        return pygame.transform.smoothscale(large, (width, self.height))


@lru_cache(maxsize=2048)
def _glyph(character: str) -> pygame.Surface:
    """With the gap that follows it."""
    letter, *marks = list(unicodedata.normalize("NFD", character))
    if letter not in GLYPHS:
        return _borrowed(character)
    rows = GLYPHS["ı" if letter == "i" and marks else letter]
    width = max(map(len, rows))
    if marks:
        width = max(width, 3)
    glyph = solid(width + 1, _ROWS, CLEAR_WHITE)
    _plot(glyph, rows, _TOP)
    for mark in marks:
        above = 0 if letter.isupper() else 1
        _plot(glyph, ACCENTS.get(mark, ["#"]), _BASELINE if mark == CEDILLA else above)
    return glyph


def _plot(glyph: pygame.Surface, rows: list[str], top: int) -> None:
    left = (glyph.get_width() - max(map(len, rows))) // 2
    for y, row in enumerate(rows, top):
        for x, dot in enumerate(row, left):
            if dot == "#":
                glyph.set_at((x, y), WHITE)


def _borrowed(character: str) -> pygame.Surface:
    """Other alphabets come from pygame's own font."""
    font = _spare_font()
    glyph = solid(font.width(character), _ROWS, CLEAR_WHITE)
    top = _BASELINE - font.ascent
    glyph.blit(font.render(character).surface, (0, top), None, pygame.BLEND_RGBA_MAX)
    return glyph


@cache
def _spare_font() -> Font:
    return TrueTypeFont(size=9)
