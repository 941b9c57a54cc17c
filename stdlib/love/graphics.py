"""`love.graphics`: its state and transform, and the table that gathers all its calls."""

from __future__ import annotations

from killa.runtime.kia.constructors import new_table
from killa.runtime.kia.stack import fault
from killa.runtime.kia.table import BaseTable
from killa.runtime.kia.values import MISSING, NOTHING, Results, Value
from killa.stdlib.game.draw.blending import BLEND_MODES
from killa.stdlib.game.draw.images import Image
from killa.stdlib.game.draw.transform import IDENTITY, apply, invert
from killa.stdlib.game.session import Session
from killa.stdlib.kia.arguments import bad_argument, check_number, check_string
from killa.stdlib.kia.unsupported import unsupported
from killa.stdlib.love.drawables import drawable_functions
from killa.stdlib.love.drawing_arguments import (
    check_colour,
    check_filter,
    check_finite,
    check_numbers,
    check_placement,
    check_whole_numbers,
)
from killa.stdlib.love.image import IMAGE_DATA, open_image
from killa.stdlib.love.objects import check_option, functions_of
from killa.stdlib.love.screen import Screen
from killa.stdlib.love.shapes import Shapes
from killa.stdlib.love.text import Text
from killa.stdlib.love.window import open_window

_LEFT_OUT = (
    "applyTransform captureScreenshot checkMode drawInstanced getModes newMesh newParticleSystem "
    "newPixelEffect newShader newStencil newText newVideo replaceTransform setColorMask "
    "setInvertedStencil setLineJoin setPixelEffect setShader setStencil setStencilTest "
    "setWireframe stencil"
)
_FEATURES = ("canvas", "npot", "subtractive")
_STYLES = ("smooth", "rough")
_BLEND_MODES = {mode: mode for mode in BLEND_MODES} | {
    "add": "additive",
    "subtract": "subtractive",
    "multiply": "multiplicative",
}
_MAX_PUSHES = 128


def open_graphics(love: BaseTable, session: Session, base: int) -> Screen:
    """Sets `love.graphics`, `love.image` and `love.window`, without opening the window.

    The caller opens it with the screen's `set_mode`, and calls `begin_frame` before `love.draw`.
    """
    screen = Screen(session, base)
    functions = {name: unsupported(f"love.graphics.{name}") for name in _LEFT_OUT.split()}
    for part in (_State(screen), _Transform(screen), Shapes(screen.canvas), Text(screen)):
        functions |= functions_of(part)
    graphics = new_table(base, **functions, **drawable_functions(screen))
    love["graphics"] = graphics
    love["image"] = open_image(screen)
    love["window"] = open_window(screen, graphics)
    return screen


class _State:
    def __init__(self, screen: Screen) -> None:
        self._screen = screen
        self._canvas = screen.canvas

    def clear(self, *values: Value) -> None:
        self._canvas.clear(check_colour(values, 1, "clear") if values else self._screen.background)

    def reset(self, *_: Value) -> None:
        self._screen.reset()

    def is_supported(self, *names: Value) -> bool:
        return all(
            check_string(name, position, "isSupported") in _FEATURES
            for position, name in enumerate(names, 1)
        )

    def new_screenshot(self, *_: Value) -> Value:
        return IMAGE_DATA.new(Image(self._screen.session.surface.copy()))

    def set_color(self, *values: Value) -> None:
        self._canvas.set_colour(check_colour(values, 1, "setColor"))

    def get_color(self, *_: Value) -> Value:
        return Results(self._canvas.colour)

    def set_background_color(self, *values: Value) -> None:
        self._screen.background = check_colour(values, 1, "setBackgroundColor")

    def get_background_color(self, *_: Value) -> Value:
        return Results(self._screen.background)

    def set_color_mode(self, mode: Value = MISSING, *_: Value) -> None:
        mode = check_option(mode, 1, "setColorMode", ("modulate", "replace"))
        self._canvas.set_tints_images(mode == "modulate")

    def get_color_mode(self, *_: Value) -> str:
        return "modulate" if self._canvas.tints_images else "replace"

    def set_blend_mode(self, mode: Value = MISSING, alpha: Value = None, *_: Value) -> None:
        mode = _BLEND_MODES[check_option(mode, 1, "setBlendMode", _BLEND_MODES)]
        options = ("alphamultiply", "premultiplied")
        alpha = check_option(alpha, 2, "setBlendMode", options, "alphamultiply")
        self._canvas.set_blend_mode(alpha if (mode, alpha) == ("alpha", "premultiplied") else mode)

    def get_blend_mode(self, *_: Value) -> str:
        return self._canvas.blend_mode

    def set_default_filter(self, *values: Value) -> None:
        self._screen.default_filter = check_filter(values, 1, "setDefaultFilter")

    def set_default_image_filter(self, *values: Value) -> None:
        self._screen.default_filter = check_filter(values, 1, "setDefaultImageFilter")

    def get_default_filter(self, *_: Value) -> Value:
        return Results(self._screen.default_filter)

    get_default_image_filter = get_default_filter

    def set_line(self, width: Value = MISSING, style: Value = None, *_: Value) -> None:
        width = _check_thickness(width, "setLine")
        self._canvas.smooth_lines = check_option(style, 2, "setLine", _STYLES, "smooth") == "smooth"
        self._canvas.line_width = width

    def set_line_width(self, width: Value = MISSING, *_: Value) -> None:
        self._canvas.line_width = _check_thickness(width, "setLineWidth")

    def get_line_width(self, *_: Value) -> float:
        return self._canvas.line_width

    def set_line_style(self, style: Value = MISSING, *_: Value) -> None:
        self._canvas.smooth_lines = check_option(style, 1, "setLineStyle", _STYLES) == "smooth"

    def get_line_style(self, *_: Value) -> str:
        return "smooth" if self._canvas.smooth_lines else "rough"

    def set_point(self, size: Value = MISSING, style: Value = None, *_: Value) -> None:
        size = _check_thickness(size, "setPoint")
        style = check_option(style, 2, "setPoint", _STYLES, "smooth")
        self._canvas.point_size, self._canvas.round_points = size, style == "smooth"

    def set_point_size(self, size: Value = MISSING, *_: Value) -> None:
        self._canvas.point_size = _check_thickness(size, "setPointSize")

    def get_point_size(self, *_: Value) -> float:
        return self._canvas.point_size

    def set_point_style(self, style: Value = MISSING, *_: Value) -> None:
        self._canvas.round_points = check_option(style, 1, "setPointStyle", _STYLES) == "smooth"

    def get_point_style(self, *_: Value) -> str:
        return "smooth" if self._canvas.round_points else "rough"

    def set_scissor(self, *values: Value) -> None:
        if all(value is None for value in values):
            self._canvas.set_clip(None)
            return
        x, y, width, height = check_whole_numbers(values, 4, 1, "setScissor")
        if width < 0 or height < 0:
            raise bad_argument(3 if width < 0 else 4, "setScissor", "the size is negative")
        self._canvas.set_clip((x, y, width, height))

    def get_scissor(self, *_: Value) -> Value:
        return NOTHING if self._canvas.clip is None else Results(self._canvas.clip)


def _check_thickness(value: Value, function: str) -> float:
    thickness = check_finite(value, 1, function)
    if thickness < 0:
        raise bad_argument(1, function, "the size is negative")
    return thickness


class _Transform:
    def __init__(self, screen: Screen) -> None:
        self._screen = screen
        self._canvas = screen.canvas

    def push(self, kind: Value = None, *_: Value) -> None:
        kind = check_option(kind, 1, "push", ("transform", "all"), "transform")
        if len(self._screen.saved) >= _MAX_PUSHES:
            raise fault("love.graphics.push is nested too deeply: more pushes than pops")
        self._screen.saved.append(self._screen.state() if kind == "all" else None)
        self._canvas.push()

    def pop(self, *_: Value) -> None:
        if not self._screen.saved:
            raise fault("love.graphics.pop has nothing to undo: more pops than pushes")
        self._canvas.pop()
        state = self._screen.saved.pop()
        if state is not None:
            self._screen.restore(state)

    def origin(self, *_: Value) -> None:
        self._canvas.set_transform(IDENTITY)

    def translate(self, *values: Value) -> None:
        self._canvas.translate(*check_numbers(values, 2, 1, "translate"))

    def rotate(self, angle: Value = MISSING, *_: Value) -> None:
        self._canvas.concat(check_placement((0, 0, check_number(angle, 1, "rotate")), 1, "rotate"))

    def scale(self, x: Value = None, y: Value = None, *_: Value) -> None:
        x = check_number(x, 1, "scale", 1)
        self._canvas.scale(x, check_number(y, 2, "scale", x))

    def shear(self, *values: Value) -> None:
        self._canvas.shear(*check_numbers(values, 2, 1, "shear"))

    def transform_point(self, *values: Value) -> Value:
        x, y = check_numbers(values, 2, 1, "transformPoint")
        return Results(apply(self._canvas.transform, x, y))

    def inverse_transform_point(self, *values: Value) -> Value:
        x, y = check_numbers(values, 2, 1, "inverseTransformPoint")
        inverse = invert(self._canvas.transform)
        if inverse is None:
            raise fault("the transform has no inverse")
        return Results(apply(inverse, x, y))
