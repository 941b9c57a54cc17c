"""Fonts: TrueType files, the system's, and rows of pictures. Sizes are pixels to the em."""

from __future__ import annotations

import io
import os
from math import ceil

from killa.runtime.decoding import as_letters
from killa.stdlib.game.backend import pygame
from killa.stdlib.game.draw.blending import TRANSPARENT, blank, paste
from killa.stdlib.game.draw.caching import pictures
from killa.stdlib.game.draw.images import Image

MAX_SIZE = 2048


class Font:
    """`height` is a line's, `ascent` is from its top to the baseline, and lines lie
    `height * line_height` apart."""

    def __init__(self, height: int, ascent: int) -> None:
        self.height = height
        self.ascent = ascent
        self.line_height = 1.0
        self.smooth = True
        self._identity = object()

    def width(self, text: str) -> int:
        """The width of the longest line."""
        return max(map(self._measure, _letters(text).split("\n")))

    def wrap(self, text: str, limit: float) -> list[str]:
        """Break at newlines, and at spaces to fit `limit`. A longer word stays whole."""
        lines = []
        for paragraph in text.split("\n"):
            line, *words = paragraph.split(" ")
            for word in words:
                if word and line.strip() and self.width(f"{line} {word}") > limit:
                    lines.append(line.rstrip(" "))
                    line = word
                else:
                    line = f"{line} {word}"
            lines.append(line)
        return lines

    def has_glyph(self, character: str) -> bool:
        return True

    def render(self, line: str) -> Image:
        """One line, ready to be tinted. The image is for reading only."""
        key = (self._identity, line)
        surface = pictures.get(key)
        if surface is None:
            surface = pictures.keep(key, self._draw(_letters(line)))
        image = Image(surface, self.smooth)
        image.version = key
        return image

    def _measure(self, line: str) -> int:
        raise NotImplementedError

    def _draw(self, line: str) -> pygame.Surface:
        raise NotImplementedError


class TrueTypeFont(Font):
    """From a path or a file's bytes. With neither it is pygame's own font, with the
    width and line spacing of Vera Sans."""

    def __init__(self, source: str | bytes | None = None, size: float = 12) -> None:
        if not 0 < size <= MAX_SIZE:
            raise ValueError(f"invalid font size {size}")
        pygame.font.init()
        bundled = os.path.join(os.path.dirname(pygame.__file__), pygame.font.get_default_font())
        file = io.BytesIO(source) if isinstance(source, bytes) else source or bundled
        try:
            self._font = pygame.font.Font(file, max(1, round(size if source else size * 1.07)))
            self._font.size("x")
        except pygame.error as error:
            raise ValueError(f"cannot read the font: {error}") from None
        if source is None:
            super().__init__(round(size * 1.164), ceil(size * 0.928))
        else:
            super().__init__(self._font.get_height(), self._font.get_ascent())

    def _measure(self, line: str) -> int:
        return self._font.size(_printable(line))[0]

    def _draw(self, line: str) -> pygame.Surface:
        if not self._measure(line):
            return blank(0, 0)
        glyphs = self._font.render(_printable(line), True, (255, 255, 255))
        drop = self.ascent - self._font.get_ascent()
        surface = blank(glyphs.get_width(), glyphs.get_height() + max(drop, 0))
        paste(surface, glyphs, 0, drop)
        return surface


def system_font(name: str, size: float, bold: bool = False, italic: bool = False) -> Font:
    """An installed font, or the default one when there is none of that name."""
    pygame.font.init()
    return TrueTypeFont(pygame.font.match_font(name, bold, italic), size)


class ImageFont(Font):
    """One row of glyphs, parted by columns in the colour of the image's first pixel.

    With `keeps_gaps`, the columns after a glyph count towards its width.
    """

    def __init__(
        self, image: Image, glyphs: str, spacing: int = 0, keeps_gaps: bool = False
    ) -> None:
        if not image.width or not image.height:
            raise ValueError("the font's image is empty")
        super().__init__(image.height, image.height)
        self.smooth = image.smooth
        self._spacing = spacing
        self._glyphs: dict[str, pygame.Surface] = {}
        divider = image.get_pixel(0, 0)
        is_divider = pygame.mask.from_threshold(image.surface, divider, (1, 1, 1, 255))
        sheet = image.surface.copy()
        if divider[3]:
            is_divider.to_surface(sheet, setcolor=TRANSPARENT, unsetcolor=None)
        end = 0
        for character in _letters(glyphs):
            while end < image.width and image.get_pixel(end, 0) == divider:
                end += 1
            start = end
            while end < image.width and image.get_pixel(end, 0) != divider:
                end += 1
            while keeps_gaps and end < image.width and image.get_pixel(end, 0) == divider:
                end += 1
            if end > start:
                self._glyphs[character] = sheet.subsurface((start, 0, end - start, image.height))

    def _pictures(self, line: str) -> list[pygame.Surface]:
        return [self._glyphs[character] for character in line if character in self._glyphs]

    def has_glyph(self, character: str) -> bool:
        return character in self._glyphs

    def _measure(self, line: str) -> int:
        return sum(glyph.get_width() + self._spacing for glyph in self._pictures(line))

    def _draw(self, line: str) -> pygame.Surface:
        surface = blank(max(0, self._measure(line) - min(self._spacing, 0)), self.height)
        x = 0
        for glyph in self._pictures(line):
            surface.blit(glyph, (x, 0))
            x += glyph.get_width() + self._spacing
        return surface


def _letters(text: str) -> str:
    """Bytes that are not UTF-8 most likely come from a script saved as Windows-1252."""
    return text if text.isprintable() else as_letters(text)


def _printable(line: str) -> str:
    """SDL_ttf refuses NULs and lone surrogates, and shows other controls as boxes."""
    if line.isprintable():
        return line
    line = line.replace("\t", "    ").replace("\r", "").replace("\0", "")
    return line.encode(errors="replace").decode()
