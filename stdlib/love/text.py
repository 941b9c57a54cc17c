"""Fonts, and the calls of `love.graphics` that write text."""

from __future__ import annotations

from killa.runtime.kia.stack import fault
from killa.runtime.kia.values import MISSING, Results, Value
from killa.stdlib.game.draw.fonts import MAX_SIZE, Font, ImageFont, TrueTypeFont
from killa.stdlib.kia.arguments import bad_argument, check_number, check_string
from killa.stdlib.love.drawables import IMAGE
from killa.stdlib.love.drawing_arguments import (
    check_filter,
    check_finite,
    check_numbers,
    check_placement,
    check_whole_numbers,
)
from killa.stdlib.love.image import load_image
from killa.stdlib.love.objects import ObjectType, check_option
from killa.stdlib.love.screen import Screen

FONT = ObjectType("Font")
FONT.leave_out("setFallbacks")


class Text:
    def __init__(self, screen: Screen) -> None:
        self._screen = screen

    def print(self, text: Value = MISSING, *values: Value) -> None:
        text = check_string(text, 1, "print")
        self._screen.canvas.text(text, check_placement(values, 2, "print"))

    def printf(self, text: Value = MISSING, *values: Value) -> None:
        text = check_string(text, 1, "printf")
        x, y, _ = check_numbers(values, 3, 2, "printf")
        width = check_finite(values[2], 4, "printf")
        align = values[3] if len(values) > 3 else None
        align = check_option(align, 5, "printf", ("left", "center", "right"), "left")
        place = check_placement((x, y, *values[4:]), 4, "printf")
        self._screen.canvas.text(text, place, width, align)

    def new_font(self, *values: Value) -> Value:
        return self._load(values, "newFont")

    def set_new_font(self, *values: Value) -> Value:
        self._screen.set_font(self._load(values, "setNewFont"))
        return self._screen.font

    def new_image_font(
        self, source: Value = MISSING, glyphs: Value = MISSING, spacing: Value = 0, *_: Value
    ) -> Value:
        if IMAGE.holds(source):
            image = source.__payload__.image
        else:
            image = load_image(self._screen, source, "newImageFont")
            image.smooth = self._screen.default_filter[1] == "linear"
        glyphs = check_string(glyphs, 2, "newImageFont")
        [spacing] = check_whole_numbers((spacing or 0,), 1, 3, "newImageFont")
        return FONT.new(ImageFont(image, glyphs, spacing))

    def set_font(self, font: Value = MISSING, *_: Value) -> None:
        FONT.check(font, 1, "setFont")
        self._screen.set_font(font)

    def get_font(self, *_: Value) -> Value:
        if self._screen.font is None:
            self._screen.font = FONT.new(self._screen.canvas.font)
        return self._screen.font

    def _load(self, values: tuple[Value, ...], function: str) -> Value:
        name = values[0] if values and isinstance(values[0], str) else None
        position = 1 if name is None else 2
        size = check_number((*values, None, None)[position - 1], position, function, 12)
        if not 1 <= size <= MAX_SIZE:
            raise bad_argument(position, function, f"a size from 1 to {MAX_SIZE} expected")
        try:
            font = TrueTypeFont(None if name is None else self._screen.files.read(name), int(size))
        except ValueError:
            raise fault(f"cannot read the font '{name}'") from None
        font.smooth = self._screen.default_filter[1] == "linear"
        return FONT.new(font)


FONT.method("getHeight")(lambda font, *_: font.height)
FONT.method("getAscent", "getBaseline")(lambda font, *_: font.ascent)
FONT.method("getDescent")(lambda font, *_: font.ascent - font.height)
FONT.method("getLineHeight")(lambda font, *_: font.line_height)
FONT.method("getFilter")(lambda font, *_: Results(("linear" if font.smooth else "nearest",) * 2))


@FONT.method("getWidth")
def _get_width(font: Font, text: Value = MISSING, *_: Value) -> int:
    return font.width(check_string(text, 2, "getWidth"))


@FONT.method("getWrap")
def _get_wrap(font: Font, text: Value = MISSING, width: Value = MISSING, *_: Value) -> Value:
    lines = font.wrap(check_string(text, 2, "getWrap"), check_number(width, 3, "getWrap"))
    return Results((max(map(font.width, lines)), len(lines)))


@FONT.method("setLineHeight")
def _set_line_height(font: Font, factor: Value = MISSING, *_: Value) -> None:
    font.line_height = check_finite(factor, 2, "setLineHeight")


@FONT.method("setFilter")
def _set_filter(font: Font, *values: Value) -> None:
    font.smooth = check_filter(values, 2, "setFilter")[1] == "linear"
