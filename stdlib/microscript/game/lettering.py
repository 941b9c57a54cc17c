"""Fonts by name, and lines of text in them."""

from __future__ import annotations

import struct
from bisect import bisect_left
from functools import lru_cache
from typing import NamedTuple

from killa.runtime.microscript.conversion import to_text
from killa.runtime.microscript.values import Value
from killa.stdlib.game.draw.fonts import Font, TrueTypeFont
from killa.stdlib.game.draw.outlines import outlined
from killa.stdlib.game.draw.painter import Painter
from killa.stdlib.game.draw.pixel_font import PixelFont
from killa.stdlib.game.draw.transform import Transform, bounds, compose, invert, magnification
from killa.stdlib.microscript.game.named_fonts import PROPORTIONS

DEFAULT_FONT = "BitCell"

_PIXEL, _PLAIN = "pixel", "plain"


class Face(NamedTuple):
    """A font, stretched by `across` and `down`, and moved down by `drop` ems."""

    # A font file's bytes, or which of the two fonts that stand in for all others.
    source: bytes | str
    across: float = 1
    down: float = 1
    drop: float = 0
    boldness: int = 0


_LONGEST_TEXT = 10_000
# In pixels. Larger text is drawn at this size and enlarged.
_LARGEST_EM, _WIDEST_LINE, _WIDEST_OUTLINE = 512, 4096, 64
_MEASURING_EM = 256
_SPACES = str.maketrans("\t\n\f\r", "    ")


class Fonts:
    def __init__(self) -> None:
        self._faces = {name.lower(): Face(_PIXEL, *sizes) for name, sizes in PROPORTIONS.items()}

    def add(self, name: str, data: bytes) -> None:
        """Raises ValueError if the data is no font."""
        font = _font(data, _MEASURING_EM)
        baseline = (font.ascent - font.height / 2) / _MEASURING_EM
        self._faces[name.lower()] = Face(data, drop=_browser_baseline(data, font) - baseline)

    def face(self, name: str) -> Face:
        """Any other name would mean one of the browser's fonts."""
        return self._faces.get(name.lower()) or Face(_PLAIN)


def _browser_baseline(data: bytes, font: Font) -> float:
    """How many ems below the middle of a line a browser puts it. It divides one em in the ratio
    of the typographic ascent and descent, which are in the font's table OS/2."""
    try:
        (table,) = struct.unpack_from(">I", data, data.index(b"OS/2", 12, 1024) + 8)
        above, below = struct.unpack_from(">hh", data, table + 68)
    except (ValueError, struct.error):
        above = below = 0
    if not above > 0 >= below:
        above, below = font.ascent, font.ascent - font.height
    return float(above / (above - below or 1) - 0.5)


def line_of(value: Value) -> str:
    line = to_text(value)[:_LONGEST_TEXT]
    return line if line.isprintable() else line.translate(_SPACES)


@lru_cache(maxsize=1024)
def ems(face: Face, line: str) -> float:
    """The width of a line."""
    return _font(face.source, _MEASURING_EM).width(line) * face.across / _MEASURING_EM


def write(
    painter: Painter, place: Transform, face: Face, line: str, em: float, is_outline: bool
) -> None:
    """Draws a line with its middle at the origin of `place`."""
    scale = magnification(place)
    if em * scale * ems(face, line) > _WIDEST_LINE:
        line, middle = _visible(painter, compose(place, (em, 0, 0, em, 0, 0)), face, line)
        place = compose(place, (1, 0, 0, 1, middle * em, 0))
    if not ems(face, line) or em * scale < 1:
        return
    # The em at which the font is as tall as it should be.
    tall_em, width = em * face.down, ems(face, line) * em
    pixels = min(tall_em * scale, _LARGEST_EM, _WIDEST_LINE * face.across / ems(face, line))
    unit = tall_em / pixels
    mask = _font(face.source, max(round(pixels * 16) / 16, 1), face.boldness).render(line)
    # Glyphs fitted to whole pixels can add up to another width than `textWidth` promised.
    across = width / mask.width if mask.width and abs(width / unit - mask.width) > 2 else unit
    if is_outline:
        mask = outlined(mask, min(max(round(painter.line_width / unit), 1), _WIDEST_OUTLINE))
    corner = (across, 0, 0, unit, -mask.width * across / 2, face.drop * em - mask.height * unit / 2)
    painter.lettering(compose(place, corner), mask)


def _visible(painter: Painter, place: Transform, face: Face, line: str) -> tuple[str, float]:
    """The part of a long line that shows, and where its middle lies. `place` is in ems."""
    inverse = invert(place)
    if inverse is None:
        return "", 0
    left, _, right, _ = bounds(inverse, *painter.surface.get_rect())
    start = -ems(face, line) / 2

    def position(index: int) -> float:
        return start + ems(face, line[:index])

    first = max(bisect_left(range(len(line)), left, key=position) - 1, 0)
    last = bisect_left(range(len(line)), right, key=position)
    return line[first:last], (position(first) + position(last)) / 2


@lru_cache(maxsize=128)
def _font(source: bytes | str, size: float, boldness: int = 0) -> Font:
    if source == _PIXEL:
        return PixelFont(size, boldness)
    return TrueTypeFont(source if isinstance(source, bytes) else None, size)
