"""TrueType fonts as LÖVE sets them: each glyph moves the pen on by whole pixels."""

from __future__ import annotations

import io
import os
from functools import cache
from importlib import import_module
from math import ceil, floor

from killa.runtime.kia.values import Value
from killa.stdlib.game.backend import pygame
from killa.stdlib.game.draw.blending import CLEAR_WHITE, WHITE, solid
from killa.stdlib.game.draw.fonts import Font

# The measures of Bitstream Vera Sans, LÖVE's default font, in units of which 2048 make its size.
_EM, _HEIGHT, _ASCENT, _DESCENT = 2048, 2384, 1901, 483
# From the space to the tilde.
_ADVANCES = (
    "651 821 942 1716 1303 1946 1597 563 799 799 1024 1716 651 739 651 690 1303 1303 1303 1303 "
    "1303 1303 1303 1303 1303 1303 690 690 1716 1716 1716 1087 2048 1401 1405 1430 1577 1294 1178 "
    "1587 1540 604 604 1343 1141 1767 1532 1612 1235 1612 1423 1300 1251 1499 1401 2025 1403 1251 "
    "1403 799 690 799 1716 1024 1024 1255 1300 1126 1300 1260 721 1300 1298 569 569 1186 569 1995 "
    "1298 1253 1300 1300 842 1067 803 1298 1212 1675 1212 1212 1075 1303 690 1303 1716"
)
# The pairs that are set closer, by how much.
_KERNING = {
    415: "Y.", 348: "Tc Te To", 339: "Ta Ts Tw", 329: "F.", 319: "P. Ty", 311: "Tu", 301: "Tr",
    292: "y.", 282: "LT Ya", 272: "LY Y: Ye Yo", 264: "V.", 243: "-Y T. Y-", 235: "W. Yu",
    225: "LV T:", 215: "K-", 188: "-T FA Fa Fy LW Ly T- r. w.", 167: "V:",
    159: "AT AY F: KT TA Va Ve Vo YA v.", 149: "Fi Fr Ky RT XC f. y:", 139: "Ay Vu",
    131: "AV OX PA RY VA Wa XO r-", 120: "-V Av TC V- W: We Wo",
    112: "AW BY DY Fe Fu KC KO OY RV Ry WA YC YO f- v: w:", 102: "-X GY Ke Ko Ku LU RC X-",
    92: "Pa Re Ro Ru Wr Xe", 83: "-W Aw O. R- RA RW W-",
    73: "-B Af BW Fo GT J- KW KY LO Pe Po R. Wu Yi f: ke ko ky", -75: "-G -Q", -114: "-J",
}  # fmt: skip
# Faces that look like Vera Sans, where systems keep them.
_LOOKALIKES = (
    "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf",
    "/usr/share/fonts/dejavu-sans-fonts/DejaVuSans.ttf",
    "/usr/share/fonts/dejavu/DejaVuSans.ttf",
    "/usr/share/fonts/TTF/DejaVuSans.ttf",
    "/System/Library/Fonts/Supplemental/Verdana.ttf",
    os.path.join(os.environ.get("WINDIR", "C:\\Windows"), "Fonts", "verdana.ttf"),
)

# Its picture, where that lies from the pen on the baseline, and how far it moves the pen.
Glyph = tuple[pygame.Surface, int, int, int]


class Typeface(Font):
    """From a font file's bytes. Raises ValueError if they are none."""

    def __init__(self, data: bytes | None, size: int) -> None:
        freetype = import_module("pygame.freetype")
        freetype.init()
        try:
            self._face: Value = freetype.Font(data and io.BytesIO(data), size, resolution=72)
            height, ascent = self._face.get_sized_height(), self._face.get_sized_ascender()
            self.descent = self._face.get_sized_descender()
        except (
            pygame.error,
            OSError,
            RuntimeError,
            SystemError,
        ) as error:  # The last, pygame-ce's.
            raise ValueError(str(error)) from None
        super().__init__(height, ascent)
        self.fallbacks: list[Typeface] = []
        self._glyphs: dict[str, Glyph] = {}
        self._kerning: dict[str, int] = {}

    def has_glyph(self, character: str) -> bool:
        return character.isprintable() and self._face.get_metrics(character)[0] is not None

    def kerning(self, pair: str) -> int:
        if pair not in self._kerning:
            self._kerning[pair] = self._kern(pair) if all(map(self.has_glyph, pair)) else 0
        return self._kerning[pair]

    def _kern(self, pair: str) -> int:
        self._face.kerning = True
        kerned: int = self._face.get_rect(pair).right
        self._face.kerning = False
        return kerned - int(self._face.get_rect(pair).right)

    def glyph(self, character: str) -> Glyph:
        if character not in self._glyphs:
            faces = (face for face in (self, *self.fallbacks) if face.has_glyph(character))
            self._glyphs[character] = next(faces, self)._make_glyph(character)
        return self._glyphs[character]

    def _make_glyph(self, character: str) -> Glyph:
        if not character.isprintable():
            spaces = {"\t": 4, "\xa0": 1}.get(character, 0)
            return solid(0, 0, WHITE), 0, 0, spaces * self.glyph(" ")[3]
        box = self._face.get_rect(character)
        cover, size = self._face.render_raw(character)
        metrics = self._face.get_metrics(character)[0]
        advance = box.right + 1 if metrics is None else round(metrics[4])
        if not cover:
            return solid(0, 0, WHITE), 0, 0, advance
        pixels = bytearray(CLEAR_WHITE) * len(cover)
        pixels[3::4] = cover
        return pygame.image.frombuffer(pixels, size, "BGRA"), box.x, -box.y, advance

    def _set(self, line: str) -> tuple[list[tuple[pygame.Surface, int, int]], int]:
        """Each glyph with its position, and where the pen ends."""
        placed, pen, previous = [], 0, ""
        for character in line:
            picture, x, y, advance = self.glyph(character)
            pen += self.kerning(previous + character) if previous else 0
            placed.append((picture, pen + x, self.ascent + y))
            pen, previous = pen + advance, character
        return placed, pen

    def _measure(self, line: str) -> int:
        return self._set(line)[1]

    def _draw(self, line: str) -> pygame.Surface:
        placed, _ = self._set(line)
        width = max((x + picture.get_width() for picture, x, _ in placed), default=0)
        height = max((y + picture.get_height() for picture, _, y in placed), default=0)
        margin = self.margin
        surface = solid(max(width + margin, 0), max(height + margin, 0), CLEAR_WHITE)
        for picture, x, y in placed:
            surface.blit(picture, (x + margin, y + margin), None, pygame.BLEND_RGBA_MAX)
        return surface

    @property
    def margin(self) -> int:
        """How far a rendered line reaches left of and above its origin, as some glyphs do."""
        return self.height // 3


class DefaultTypeface(Typeface):
    """Has Vera Sans's measures everywhere, and its glyphs from the nearest face at hand."""

    def __init__(self, size: int) -> None:
        super().__init__(_lookalike(), size)
        self._scale = scale = size / _EM
        self.height, self.ascent = round(_HEIGHT * scale), ceil(_ASCENT * scale)
        self.descent = floor(-_DESCENT * scale)
        # FreeType kerns less at small sizes.
        scale *= min(size / 25, 1)
        self._pairs = {
            pair: -round(units * scale)
            for units, pairs in _KERNING.items()
            for pair in pairs.split()
        }

    def _kern(self, pair: str) -> int:
        return self._pairs.get(pair, 0)

    def _make_glyph(self, character: str) -> Glyph:
        picture, x, y, advance = super()._make_glyph(character)
        if not " " <= character <= "~":
            return picture, x, y, advance
        wanted = int(int(_ADVANCES.split()[ord(character) - ord(" ")]) * self._scale + 0.5)
        return picture, x + int((wanted - advance) / 2), y, wanted


@cache
def _lookalike() -> bytes | None:
    """None stands for pygame's own font."""
    for path in _LOOKALIKES:
        try:
            with open(path, "rb") as file:
                return file.read()
        except OSError:
            continue
    return None
