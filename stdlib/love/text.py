"""Fonts, text objects, and the calls of `love.graphics` that write text."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import Literal

from killa.runtime.kia.stack import fault
from killa.runtime.kia.table import BaseTable
from killa.runtime.kia.values import MISSING, Value
from killa.stdlib.game.draw.blending import Colour
from killa.stdlib.game.draw.canvas import Canvas
from killa.stdlib.game.draw.fonts import MAX_SIZE, ImageFont
from killa.stdlib.game.draw.transform import Transform, compose
from killa.stdlib.kia.arguments import bad_argument, check_number, check_string
from killa.stdlib.love.arguments import (
    Filter,
    Finite,
    array_items,
    check_colour,
    check_numbers,
    check_option,
    mixed,
)
from killa.stdlib.love.binding import internal
from killa.stdlib.love.data import read_source
from killa.stdlib.love.image import ImageData, load_pixels
from killa.stdlib.love.objects import Handle, Object
from killa.stdlib.love.screen import Screen
from killa.stdlib.love.textures import Drawable, Image
from killa.stdlib.love.transforms import Transform as TransformObject
from killa.stdlib.love.transforms import check_place
from killa.stdlib.love.typefaces import DefaultTypeface, Typeface
from killa.stdlib.love.versions import Version

Align = Literal["left", "center", "right", "justify"]
# A text's colours, each with the place in it where it starts.
Colours = tuple[tuple[int, Colour], ...]
# A piece of one line and one colour, with its position.
Run = tuple[str, float, float, Colour | None]

_ALIGNMENTS = {"left": 0.0, "center": 0.5, "right": 1.0, "justify": 0.0}


class Font(Object):
    def __init__(self, version: Version, face: Typeface | ImageFont) -> None:
        self._version = version
        self.face = face
        # Games write the same words in every frame.
        self._width = lru_cache(4096)(face.width)
        self.lay_out = lru_cache(1024)(self._lay_out)

    def get_width(self, text: str) -> int:
        return self._width(text)

    def get_height(self) -> int:
        return self.face.height

    def get_ascent(self) -> int:
        return self.face.ascent

    get_baseline = get_ascent

    def get_descent(self) -> int:
        return self.face.descent if isinstance(self.face, Typeface) else 0

    def get_dpi_scale(self) -> int:
        return 1

    def get_line_height(self) -> float:
        return self.face.line_height

    def set_line_height(self, factor: Finite) -> None:
        self.face.line_height = factor
        self.lay_out.cache_clear()

    def get_filter(self) -> tuple[str, ...]:
        return ("linear" if self.face.smooth else "nearest",) * 2

    def set_filter(self, shrink: Filter, enlarge: Filter | None = None) -> None:
        self.face.smooth = (enlarge or shrink) == "linear"

    def get_kerning(self, left: Value, right: Value) -> int:
        pair = _characters((left, right), "getKerning")
        return self._width(pair) - sum(map(self._width, pair))

    def has_glyphs(self, *values: Value) -> bool:
        return all(map(self.face.has_glyph, _characters(values, "hasGlyphs")))

    def set_fallbacks(self, *fonts: Font) -> None:
        faces = [font.face for font in fonts if isinstance(font.face, Typeface)]
        if not isinstance(self.face, Typeface) or len(faces) < len(fonts):
            raise fault("Font::setFallbacks is not supported for image fonts")
        self.face.fallbacks = faces

    def get_wrap(self, text: Value, limit: float) -> tuple[int, list[str] | int]:
        lines = self._wrap(check_text(text, 2, "getWrap", self._version)[0], limit)
        width = max(self._width(line.rstrip(" ")) for line in lines)
        return width, lines if self._version.wraps_by_glyph else len(lines)

    def _wrap(self, text: str, limit: float) -> list[str]:
        if not self._version.wraps_by_glyph:
            return self.face.wrap(text, limit)
        lines = []
        for paragraph in text.split("\n"):
            line = ""
            for word in re.findall(r" *[^ ]+ *| +", paragraph):
                if line and self._width(line + word.rstrip(" ")) > limit:
                    lines.append(line)
                    line = ""
                line += word
                while len(line.rstrip(" ")) > 1 and self._width(line.rstrip(" ")) > limit:
                    end = 1
                    while self._width(line[: end + 1]) <= limit:
                        end += 1
                    lines.append(line[:end])
                    line = line[end:]
            lines.append(line)
        return lines

    def _lay_out(self, text: str, colours: Colours, limit: float | None, align: str) -> list[Run]:
        runs: list[Run] = []
        done = 0
        for row, whole in enumerate(text.split("\n") if limit is None else self._wrap(text, limit)):
            start = text.index(whole, done)
            done, line = start + len(whole), whole.rstrip(" ")
            room = 0 if limit is None else limit - self._width(line)
            x = room * _ALIGNMENTS[align] // 1
            y = (row * self.face.height * self.face.line_height + 0.5) // 1
            cuts = {0, len(line), *(at - start for at, _ in colours if 0 < at - start < len(line))}
            stretch = room / line.count(" ") if align == "justify" and " " in line else 0
            if stretch:
                cuts.update(at + 1 for at, character in enumerate(line) if character == " ")
            edges = sorted(cuts)
            for begin, end in zip(edges, edges[1:], strict=False):
                before = line[:begin]
                left = x + self._width(before) + stretch * before.count(" ") // 1
                colour = next((own for at, own in reversed(colours) if at <= start + begin), None)
                runs.append((line[begin:end], left, y, colour))
        return runs

    @internal
    def write(self, canvas: Canvas, runs: list[Run], place: Transform) -> None:
        face, colour = self.face, canvas.colour
        margin = face.margin if isinstance(face, Typeface) else 0
        for text, x, y, own in runs:
            canvas.set_colour(colour if own is None else mixed(own, colour))
            canvas.write(face.render(text), compose(place, (1, 0, 0, 1, x - margin, y - margin)))
        canvas.set_colour(colour)


def _characters(values: Sequence[Value], function: str) -> str:
    """Strings, or the codes of characters."""
    return "".join(
        value if isinstance(value, str) else chr(int(check_number(value, at, function)) % 0x110000)
        for at, value in enumerate(values, 2)
    )


def check_text(value: Value, position: int, function: str, version: Version) -> tuple[str, Colours]:
    """A string, or an array of strings with colours between them."""
    if not isinstance(value, BaseTable):
        return str(check_string(value, position, function)), ()
    text, colours = "", []
    for item in array_items(value):
        if isinstance(item, BaseTable):
            colours.append(
                (len(text), check_colour((item,), position, function, version.full_channel))
            )
        else:
            text += str(check_string(item, position, function))
    return text, tuple(colours)


class Text(Drawable):
    def __init__(self, version: Version, font: Font) -> None:
        self._version = version
        self._font = font
        self._parts: list[tuple[tuple[str, Colours, float | None, str], Transform]] = []

    def paint(self, canvas: Canvas, place: Transform) -> None:
        for content, at in self._parts:
            self._font.write(canvas, self._font.lay_out(*content), compose(place, at))

    def add(self, text: Value, *place: Value) -> int:
        content = (*check_text(text, 2, "add", self._version), None, "left")
        self._parts.append((content, check_place(place, 3, "add")))
        return len(self._parts)

    def addf(self, text: Value, limit: Finite, align: Align = "left", *place: Value) -> int:
        content = (*check_text(text, 2, "addf", self._version), limit, align)
        self._parts.append((content, check_place(place, 5, "addf")))
        return len(self._parts)

    def set(self, text: Value = "") -> None:
        self.clear()
        self.add(text)

    def setf(self, text: Value, limit: Finite, align: Align = "left") -> None:
        self.clear()
        self.addf(text, limit, align)

    def clear(self) -> None:
        self._parts.clear()

    def get_font(self) -> Font:
        return self._font

    def set_font(self, font: Font) -> None:
        self._font = font

    def get_dimensions(self, number: int = 0) -> tuple[int, int]:
        """Of one part, or of the last."""
        if not self._parts or not 0 <= number <= len(self._parts):
            return 0, 0
        font, face = self._font, self._font.face
        (text, _, limit, _), _ = self._parts[number - 1]
        lines = text.split("\n") if limit is None else font._wrap(text, limit)
        height = round(len(lines) * face.height * face.line_height) if text else 0
        return max(map(font.get_width, lines)), height

    def get_width(self, number: int = 0) -> int:
        return self.get_dimensions(number)[0]

    def get_height(self, number: int = 0) -> int:
        return self.get_dimensions(number)[1]


class Writing:
    def __init__(self, screen: Screen) -> None:
        self._screen = screen
        self._context = screen.context
        self._version = screen.context.version

    def print(self, text: Value, *values: Value) -> None:
        content = check_text(text, 1, "print", self._version)
        font, values, position = self._font_among(values)
        place = check_place(values, position, "print")
        font.write(self._screen.canvas, font.lay_out(*content, None, "left"), place)

    def printf(self, text: Value, *values: Value) -> None:
        content = check_text(text, 1, "printf", self._version)
        font, values, position = self._font_among(values)
        count = 1 if values and TransformObject.inside(values[0]) else 2
        if count == 2:
            check_numbers(values, 2, position, "printf")
        limit, align = (*values[count:], MISSING, MISSING)[:2]
        limit = check_number(limit, position + count, "printf")
        align = check_option(align, position + count + 1, "printf", _ALIGNMENTS, "left")
        place = check_place((*values[:count], *values[count + 2 :]), position + 2, "printf")
        font.write(self._screen.canvas, font.lay_out(*content, limit, align), place)

    def _font_among(self, values: tuple[Value, ...]) -> tuple[Font, tuple[Value, ...], int]:
        """The font to write in, the arguments after it, and the position of those."""
        if values and (font := Font.inside(values[0])):
            return font, values[1:], 3
        return self.get_font(), values, 2

    def new_text(self, font: Font, text: Value = None) -> Text:
        made = Text(self._version, font)
        if text is not None:
            made.set(text)
        return made

    def new_font(self, source: Value = None, size: Value = None) -> Font:
        has_file = isinstance(source, Handle) or type(source) is str
        position = 2 if has_file else 1
        size = check_number(size if has_file else source, position, "newFont", 12)
        if not 1 <= size <= MAX_SIZE:
            raise bad_argument(position, "newFont", f"a size from 1 to {MAX_SIZE} expected")
        if not has_file:
            return self._font(DefaultTypeface(int(size)))
        data, name = read_source(self._context, source, "newFont")
        try:
            return self._font(Typeface(data or b"?", int(size)))
        except ValueError:
            hint = ": BMFont files are not supported" if data.startswith(b"info ") else ""
            raise fault(f"cannot read the font '{name}'{hint}") from None

    def new_image_font(self, source: Value, glyphs: str, spacing: int = 0) -> Font:
        texture = Image.inside(source)
        pixels = (
            texture
            or ImageData.inside(source)
            or load_pixels(self._context, source, "newImageFont")
        )
        face = ImageFont(pixels.image, glyphs, spacing, self._version.glyphs_keep_gaps)
        return Font(self._version, face) if texture else self._font(face)

    def _font(self, face: Typeface | ImageFont) -> Font:
        face.smooth = self._screen.default_filter[1] == "linear"
        return Font(self._version, face)

    def set_new_font(self, source: Value = None, size: Value = None) -> Font:
        self._screen.font = self.new_font(source, size)
        return self.get_font()

    def set_font(self, font: Font) -> None:
        self._screen.font = font

    def get_font(self) -> Font:
        font: Font = self._screen.font or self.new_font()
        self._screen.font = font
        return font
