"""`love.graphics`: its state and what it tells of itself, and the table that gathers its calls."""

from __future__ import annotations

from typing import Literal

from killa.runtime.kia.calls import invoke
from killa.runtime.kia.stack import fault
from killa.runtime.kia.table import BaseTable
from killa.runtime.kia.values import Value
from killa.stdlib.game.backend import pygame
from killa.stdlib.game.draw.images import MAX_SIDE, Image
from killa.stdlib.kia.arguments import bad_argument, check_string, is_function
from killa.stdlib.love.arguments import (
    Filter,
    Finite,
    Size,
    check_channels,
    check_option,
    check_whole,
    from_colour,
    to_colour,
)
from killa.stdlib.love.binding import direct
from killa.stdlib.love.drawing import Drawing
from killa.stdlib.love.image import ImageData
from killa.stdlib.love.screen import Screen
from killa.stdlib.love.shaders import Shaders
from killa.stdlib.love.shapes import Shapes
from killa.stdlib.love.stencils import Stencils
from killa.stdlib.love.text import Writing
from killa.stdlib.love.transforms import TransformStack
from killa.stdlib.love.window import GraphicsWindow, WindowModule

Style = Literal["smooth", "rough"]

_FEATURES = ("canvas", "npot", "subtractive")
# The canvas's mode for each of LÖVE's.
_BLEND_MODES = {
    "alpha": "alpha",
    "additive": "additive",
    "subtractive": "subtractive",
    "multiplicative": "multiplicative",
    "premultiplied": "premultiplied",
    "add": "additive",
    "subtract": "subtractive",
    "multiply": "product",
    "replace": "replace",
    "screen": "screen",
    "lighten": "lighten",
    "darken": "darken",
}


def open_graphics(screen: Screen, window: WindowModule) -> BaseTable:
    parts = (Drawing, Shaders, Shapes, Stencils, TransformStack, Writing, _Queries, _State)
    made = (part(screen) for part in parts)
    return screen.context.module("graphics", *made, GraphicsWindow(screen, window))


class _State:
    left_out = (
        "drawInstanced drawLayer newArrayImage newCubeImage newVideo newVolumeImage "
        "getFrontFaceWinding getMeshCullMode setFrontFaceWinding setMeshCullMode"
    )

    def __init__(self, screen: Screen) -> None:
        self._screen = screen
        self._canvas = screen.canvas
        self._version = screen.context.version

    def clear(self, *values: Value) -> None:
        screen = self._screen
        if values and values[0] is False:
            screen.clear_stencil()
        elif values and values[0] is not None and values[0] is not True:
            screen.clear(check_channels(values, 1, "clear", self._version.full_channel))
        else:
            screen.clear(screen.background if self._version.clears_to_background else (0, 0, 0, 0))

    def reset(self) -> None:
        self._screen.set_defaults()
        self._screen.set_target(None)
        if self._version.reset_moves_to_origin:
            self._canvas.set_transform((1, 0, 0, 1, 0, 0))

    def discard(self) -> None:
        """This and `flushBatch` only manage a graphics card."""

    flush_batch = discard

    def set_wireframe(self, is_on: bool) -> None:
        if is_on:
            raise fault("love.graphics.setWireframe(true) is not supported")

    def set_depth_mode(self, comparison: str = "always") -> None:
        if comparison != "always":
            raise fault("love.graphics.setDepthMode with a depth test is not supported")

    def get_depth_mode(self) -> tuple[str, bool]:
        return "always", False

    def new_screenshot(self) -> ImageData:
        self._screen.settle()
        return ImageData(self._screen.context, Image(self._screen.session.surface.copy()))

    def capture_screenshot(self, receiver: Value) -> None:
        """`receiver` is a function, or the name of a file."""
        context = self._screen.context
        name = None if is_function(receiver) else check_string(receiver, 1, "captureScreenshot")

        def capture(image: Image) -> None:
            data = ImageData(context, image)
            if name is None:
                invoke(receiver, context.handle_of(data))
            else:
                data.encode(name)

        self._screen.captures.append(capture)

    @direct
    def set_color(self, *values: Value) -> None:
        full = self._version.full_channel
        self._screen.channels = channels = check_channels(values, 1, "setColor", full)
        self._canvas.set_colour(to_colour(channels, full))

    def get_color(self) -> tuple[float, ...]:
        return self._as_kept(self._screen.channels)

    def set_background_color(self, *values: Value) -> None:
        full = self._version.full_channel
        self._screen.background = check_channels(values, 1, "setBackgroundColor", full)

    def get_background_color(self) -> tuple[float, ...]:
        return self._as_kept(self._screen.background)

    def _as_kept(self, channels: Value) -> tuple[float, ...]:
        full = self._version.full_channel
        if full == 1:
            return tuple(min(max(channel, 0), 1) for channel in channels)
        return from_colour(to_colour(channels, full), full)

    def set_color_mode(self, mode: Literal["modulate", "replace"]) -> None:
        self._canvas.set_tints_images(mode == "modulate")

    def get_color_mode(self) -> str:
        return "modulate" if self._canvas.tints_images else "replace"

    def set_blend_mode(
        self, mode: str, alpha: Literal["alphamultiply", "premultiplied"] = "alphamultiply"
    ) -> None:
        chosen = _BLEND_MODES[check_option(mode, 1, "setBlendMode", _BLEND_MODES)]
        if (mode, alpha) == ("alpha", "premultiplied"):
            chosen = alpha
        self._canvas.set_blend_mode(self._version.blend_modes.get(chosen, chosen))
        self._screen.blending = mode, alpha

    def get_blend_mode(self) -> tuple[str, ...]:
        if self._version.blending_has_alpha_mode:
            return self._screen.blending
        return (self._canvas.blend_mode.replace("product", "multiplicative"),)

    def set_default_filter(self, shrink: Filter, enlarge: Filter | None = None) -> None:
        self._screen.default_filter = shrink, enlarge or shrink

    def get_default_filter(self) -> tuple[str, str]:
        return self._screen.default_filter

    set_default_image_filter, get_default_image_filter = set_default_filter, get_default_filter

    def set_line(self, width: Size, style: Style = "smooth") -> None:
        self._canvas.line_width, self._canvas.smooth_lines = width, style == "smooth"

    def set_line_width(self, width: Finite) -> None:
        """A width that a game shrinks may pass below 0, where nothing is drawn."""
        self._canvas.line_width = width

    def get_line_width(self) -> float:
        return self._canvas.line_width

    def set_line_style(self, style: Style) -> None:
        self._canvas.smooth_lines = style == "smooth"

    def get_line_style(self) -> str:
        return "smooth" if self._canvas.smooth_lines else "rough"

    def set_line_join(self, join: Literal["miter", "bevel", "none"]) -> None:
        self._screen.line_join = join

    def get_line_join(self) -> str:
        return self._screen.line_join

    def set_point(self, size: Size, style: Style = "smooth") -> None:
        self._canvas.point_size, self._canvas.round_points = size, style == "smooth"

    def set_point_size(self, size: Size) -> None:
        self._canvas.point_size = size

    def get_point_size(self) -> float:
        return self._canvas.point_size

    def set_point_style(self, style: Style) -> None:
        self._canvas.round_points = style == "smooth"

    def get_point_style(self) -> str:
        return "smooth" if self._canvas.round_points else "rough"

    def set_scissor(self, *values: Value) -> None:
        is_unset = all(value is None for value in values)
        self._canvas.set_clip(None if is_unset else _check_box(values, "setScissor"))

    def intersect_scissor(self, *values: Value) -> None:
        box = pygame.Rect(_check_box(values, "intersectScissor"))
        x, y, width, height = box.clip(self._canvas.clip or box)
        self._canvas.set_clip((x, y, width, height))

    def get_scissor(self) -> tuple[int, ...]:
        return self._canvas.clip or ()


def _check_box(values: tuple[Value, ...], function: str) -> tuple[int, int, int, int]:
    padded = (*values, None, None, None, None)[:4]
    x, y, width, height = (check_whole(value, at, function) for at, value in enumerate(padded, 1))
    if width < 0 or height < 0:
        raise bad_argument(3 if width < 0 else 4, function, "the size is negative")
    return x, y, width, height


class _Queries:
    def __init__(self, screen: Screen) -> None:
        self._screen = screen

    def is_supported(self, *names: str) -> bool:
        return all(name in _FEATURES for name in names)

    def get_supported(self) -> dict[str, bool]:
        lacking = "clampzero glsl3 instancing multicanvasformats pixelshaderhighp shaderderivatives"
        return dict.fromkeys(lacking.split(), False) | {"fullnpot": True, "lighten": True}

    def get_system_limits(self) -> dict[str, int]:
        limits = {"texturesize": MAX_SIDE, "pointsize": 255, "multicanvas": 1, "anisotropy": 1}
        lacking = "canvasmsaa cubetexturesize texturelayers volumetexturesize"
        return limits | dict.fromkeys(lacking.split(), 0)

    def get_system_limit(self, name: str) -> int:
        return self.get_system_limits().get(name, 0)

    def get_max_image_size(self) -> int:
        return MAX_SIDE

    def get_canvas_formats(self) -> dict[str, bool]:
        return {"normal": True, "rgba8": True}

    get_image_formats = get_canvas_formats

    def get_texture_types(self) -> dict[str, bool]:
        return {"2d": True, "array": False, "cube": False, "volume": False}

    def get_renderer_info(self) -> tuple[str, ...]:
        return "pygame", pygame.version.ver, "Killa", "software"

    def get_stats(self) -> dict[str, int]:
        """Nothing here runs on a graphics card, so there is nothing to count."""
        names = "canvases canvasswitches drawcalls drawcallsbatched fonts images shaderswitches"
        return dict.fromkeys((*names.split(), "texturememory"), 0)

    def is_gamma_correct(self) -> bool:
        return False

    is_wireframe = is_gamma_correct
