"""Images, canvases and quads."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Literal

from killa.runtime.kia.calls import invoke
from killa.runtime.kia.values import Value
from killa.stdlib.game.draw import canvas as drawing
from killa.stdlib.game.draw import images
from killa.stdlib.game.draw.blending import TRANSPARENT
from killa.stdlib.game.draw.images import MAX_SIDE, Part
from killa.stdlib.game.draw.stencil import Stencil
from killa.stdlib.game.draw.transform import Transform, compose
from killa.stdlib.kia.arguments import bad_argument
from killa.stdlib.love.arguments import Filter, Finite, Function, Side, check_colour
from killa.stdlib.love.binding import internal
from killa.stdlib.love.image import ImageData
from killa.stdlib.love.objects import Object
from killa.stdlib.love.screen import Screen

Wrap = Literal["clamp", "repeat", "clampzero"]


class Drawable(Object):
    @internal
    def paint(self, canvas: drawing.Canvas, place: Transform) -> None:
        raise NotImplementedError


class Texture(Drawable):
    left_out = "getDepthSampleMode setDepthSampleMode"

    def __init__(self, screen: Screen, image: images.Image) -> None:
        self._screen = screen
        self.image = image
        self.size = image.width, image.height
        self._mipmap_filter: tuple[Value, float] = None, 0
        self.set_wrap("clamp")
        self._set_filters(screen.default_filter)

    def paint(self, canvas: drawing.Canvas, place: Transform) -> None:
        canvas.draw(self.image, place)

    def get_width(self) -> int:
        return self.size[0]

    def get_height(self) -> int:
        return self.size[1]

    def get_dimensions(self) -> tuple[int, int]:
        return self.size

    get_pixel_width, get_pixel_height, get_pixel_dimensions = get_width, get_height, get_dimensions

    def get_dpi_scale(self) -> int:
        return 1

    get_depth = get_layer_count = get_mipmap_count = get_dpi_scale

    def get_format(self) -> str:
        return "rgba8"

    def get_texture_type(self) -> str:
        return "2d"

    def is_readable(self) -> bool:
        return True

    def set_filter(self, shrink: Filter, enlarge: Filter | None = None) -> None:
        self._set_filters((shrink, enlarge or shrink))

    def _set_filters(self, filters: tuple[str, str]) -> None:
        self._filters = filters
        self.image.smooth = filters[1] == "linear"

    def get_filter(self) -> tuple[str, str]:
        return self._filters

    def set_mipmap_filter(self, mode: Filter | None = None, sharpness: float = 0) -> None:
        """A smooth picture is averaged as it shrinks, which is what mipmaps are for."""
        self._mipmap_filter = mode, sharpness

    def get_mipmap_filter(self) -> tuple[Value, float]:
        return self._mipmap_filter

    def set_wrap(self, across: Wrap, down: Wrap | None = None) -> None:
        self._wraps = across, down or across
        self.image.wrap_x, self.image.wrap_y = (
            "transparent" if wrap == "clampzero" else wrap for wrap in self._wraps
        )

    def get_wrap(self) -> tuple[str, str]:
        return self._wraps


class Image(Texture):
    def __init__(self, screen: Screen, data: ImageData) -> None:
        super().__init__(screen, data.image.copy())
        self._data = data

    def get_data(self) -> ImageData:
        return self._data

    def refresh(self) -> None:
        self.replace_pixels(self._data)

    def replace_pixels(
        self, data: ImageData, layer: Value = None, mipmap: Value = None, x: int = 0, y: int = 0
    ) -> None:
        ImageData(self._screen.context, self.image).paste(data, x, y)

    def is_compressed(self) -> bool:
        return False

    is_format_linear = is_compressed


class Canvas(Texture):
    stencil: Stencil | None = None

    def clear(self, *values: Value) -> None:
        full = self._screen.context.version.full_channel
        self.image.surface.fill(check_colour(values, 2, "clear", full) if values else TRANSPARENT)
        self.image.changed()

    def new_image_data(self, *values: Value) -> ImageData:
        """The whole, or the box that the last four arguments give."""
        self._screen.settle()
        whole = ImageData(self._screen.context, self.image.copy())
        return whole.cut(values[-4:], len(values) - 2) if len(values) >= 4 else whole

    get_image_data = new_image_data

    def get_pixel(self, x: float, y: float) -> tuple[float, ...]:
        return ImageData(self._screen.context, self.image).get_pixel(x, y)

    def render_to(self, draw: Function, *values: Value) -> None:
        previous = self._screen.target
        self._screen.set_target(self)
        try:
            invoke(draw, *values)
        finally:
            self._screen.set_target(previous)

    def get_msaa(self) -> int:
        return 0

    def get_mipmap_mode(self) -> str:
        return "none"

    def generate_mipmaps(self) -> None:
        """Drawing needs none."""


class Quad(Object):
    def __init__(self, viewport: Sequence[float], sheet: tuple[int, int]) -> None:
        self._sheet = sheet
        self._flips = (False, False)
        self._show(viewport)

    def _show(self, viewport: Sequence[float]) -> None:
        self.viewport = viewport
        x, y, width, height = map(round, viewport)
        self.part = (x, y, width, height)
        # On an image of this size, it is simply the pixels of `part`.
        is_plain = width > 0 and height > 0 and not any(self._flips)
        self.plain_sheet = self._sheet if is_plain else None
        self.is_inside = 0 <= x <= self._sheet[0] - width and 0 <= y <= self._sheet[1] - height

    def set_viewport(
        self, x: Finite, y: Finite, width: Finite, height: Finite,
        sheet_width: Side | None = None, sheet_height: Side | None = None,
    ) -> None:  # fmt: skip
        check_extent(width, height, 4, "setViewport")
        self._sheet = sheet_width or self._sheet[0], sheet_height or self._sheet[1]
        self._show((x, y, width, height))

    def get_viewport(self) -> tuple[float, ...]:
        return tuple(self.viewport)

    def get_texture_dimensions(self) -> tuple[int, int]:
        return self._sheet

    def flip(self, across: bool, down: bool) -> None:
        self._flips = (self._flips[0] != across, self._flips[1] != down)
        self._show(self.viewport)

    @internal
    def locate(self, texture: Texture, place: Transform) -> tuple[Transform, Part]:
        """The pixels that it shows, and where. The sheet's size need not be the texture's."""
        if self.plain_sheet == texture.size:
            return place, self.part
        x, y, width, height = self.viewport
        across, down = texture.size[0] / self._sheet[0], texture.size[1] / self._sheet[1]
        x, columns, scale_x, shift_x = _span(x, width, across, self._flips[0])
        y, rows, scale_y, shift_y = _span(y, height, down, self._flips[1])
        return compose(place, (scale_x, 0, 0, scale_y, shift_x, shift_y)), (x, y, columns, rows)


def check_extent(width: float, height: float, position: int, function: str) -> None:
    for at, side in enumerate((width, height), position):
        if abs(side) > MAX_SIDE:
            raise bad_argument(at, function, f"a size up to {MAX_SIDE} expected")


def _span(start: float, size: float, density: float, flip: bool) -> tuple[int, int, float, float]:
    """Along one axis: the first pixel, how many, and the scale and shift that place them."""
    count = min(max(round(abs(size) * density), 1), MAX_SIDE)
    scale = abs(size) / count
    first = round(min(start, start + size) * density)
    return (first, count, -scale, max(size, 0)) if flip else (first, count, scale, min(size, 0))
