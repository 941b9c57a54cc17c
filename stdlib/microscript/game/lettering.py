"""Fonts by name, and lines of text in them."""

from __future__ import annotations

from bisect import bisect_left
from functools import lru_cache

from killa.runtime.microscript.conversion import to_text
from killa.runtime.microscript.values import Value
from killa.stdlib.game.draw.fonts import Font, TrueTypeFont
from killa.stdlib.game.draw.outlines import outlined
from killa.stdlib.game.draw.painter import Painter
from killa.stdlib.game.draw.pixel_font import PixelFont
from killa.stdlib.game.draw.transform import Transform, bounds, compose, invert, magnification

DEFAULT_FONT = "BitCell"

# A font file's bytes, or which of the two fonts that stand in for all others.
Face = bytes | str
_PIXEL, _PLAIN = "pixel", "plain"
_BROWSER_FONTS = (
    "arial", "courier", "courier new", "georgia", "helvetica", "monospace", "sans-serif", "serif",
    "tahoma", "times", "times new roman", "verdana",
)  # fmt: skip

_LONGEST_TEXT = 10_000
# In pixels. Larger text is drawn at this size and enlarged.
_LARGEST_EM, _WIDEST_LINE, _WIDEST_OUTLINE = 512, 4096, 64
_MEASURING_EM = 256
_SPACES = str.maketrans("\t\n\f\r", "    ")


class Fonts:
    def __init__(self) -> None:
        self._files: dict[str, bytes] = {}

    def add(self, name: str, data: bytes) -> None:
        """Raises ValueError if the data is no font."""
        _font(data, _MEASURING_EM)
        self._files[name.lower()] = data

    def face(self, name: str) -> Face:
        name = name.lower()
        return self._files.get(name) or (_PLAIN if name in _BROWSER_FONTS else _PIXEL)


def line_of(value: Value) -> str:
    line = to_text(value)[:_LONGEST_TEXT]
    return line if line.isprintable() else line.translate(_SPACES)


@lru_cache(maxsize=1024)
def ems(face: Face, line: str) -> float:
    """The width of a line."""
    return _font(face, _MEASURING_EM).width(line) / _MEASURING_EM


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
    pixels = min(em * scale, _LARGEST_EM, _WIDEST_LINE / ems(face, line))
    unit = em / pixels
    mask = _font(face, max(round(pixels * 16) / 16, 1)).render(line)
    # Glyphs fitted to whole pixels can add up to another width than `textWidth` promised.
    width = ems(face, line) * pixels
    across = unit * width / mask.width if mask.width and abs(width - mask.width) > 2 else unit
    if is_outline:
        mask = outlined(mask, min(max(round(painter.line_width / unit), 1), _WIDEST_OUTLINE))
    corner = (across, 0, 0, unit, -mask.width * across / 2, -mask.height * unit / 2)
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
def _font(face: Face, size: float) -> Font:
    if face == _PIXEL:
        return PixelFont(size)
    return TrueTypeFont(face if isinstance(face, bytes) else None, size)
