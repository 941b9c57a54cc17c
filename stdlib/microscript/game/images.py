"""What a script can do with an image: draw on it, and read and write its pixels."""

from __future__ import annotations

import io
from collections.abc import Callable
from functools import partial

from killa.runtime.microscript.fields import get, own, put
from killa.runtime.microscript.natives import native
from killa.runtime.microscript.values import Object, Value
from killa.stdlib.game.backend import pygame
from killa.stdlib.game.draw.blending import TRANSPARENT
from killa.stdlib.game.draw.images import MAX_SIDE, Image
from killa.stdlib.microscript.game.arguments import number, whole
from killa.stdlib.microscript.game.drawing import Drawing
from killa.stdlib.microscript.game.settings import Artwork
from killa.stdlib.microscript.game.sprites import Picture

_LARGEST_AREA = 1 << 25


def blank_image(width: Value, height: Value) -> Image:
    """A size that is negative, or too large to hold, gives an image without pixels."""
    width, height = whole(number(width) + 0.5), whole(number(height) + 0.5)
    fits = 0 <= width <= MAX_SIDE and 0 <= height <= MAX_SIDE and width * height <= _LARGEST_AREA
    return Image.blank(width, height) if fits else Image.blank(0, 0)


def decoded(data: bytes) -> Image:
    """Raises ValueError if the data is no picture."""
    try:
        return Image(pygame.image.load(io.BytesIO(data)))
    except pygame.error as error:
        raise ValueError(f"cannot read the image: {error}") from None


def picture_of(image: Image, artwork: Artwork, is_centred: bool = False) -> Picture:
    drawing = Drawing(artwork, image.surface, is_centred)
    calls = {name: native(call) for name, call in drawing.setting_calls().items()}
    for name, call in drawing.drawing_calls().items():
        calls[name] = partial(_draw_on, image, native(call))
    calls["setRGB"] = native(lambda x, y, r, g, b: _set_pixel(image, x, y, [r, g, b]))
    calls["setRGBA"] = native(lambda x, y, r, g, b, a: _set_pixel(image, x, y, [r, g, b, a]))
    calls["getRGB"] = native(lambda x, y, result: _get_pixel(image, x, y, result, "RGB"))
    calls["getRGBA"] = native(lambda x, y, result: _get_pixel(image, x, y, result, "RGBA"))
    return Picture(image, calls)


def _draw_on(image: Image, call: Callable[..., Value], *arguments: Value) -> Value:
    result = call(*arguments)
    image.changed()
    return result


def _set_pixel(image: Image, x: Value, y: Value, channels: list[Value]) -> None:
    """The first channel may instead be an object, as `getRGB` gives."""
    if isinstance(colour := channels[0], Object):
        alpha = own(colour, "A") if len(channels) == 4 else None
        channels = [*(get(colour, name) for name in "RGB"), 255 if alpha is None else alpha]
    red, green, blue, alpha = [min(max(round(number(c)), 0), 255) for c in [*channels, 255][:4]]
    image.set_pixel(whole(x), whole(y), (red, green, blue, alpha))


def _get_pixel(image: Image, x: Value, y: Value, result: Value, names: str) -> Value:
    """Fills the object `result`, or a new one."""
    x, y = whole(x), whole(y)
    colour = image.get_pixel(x, y) if image.holds((x, y, 1, 1)) else TRANSPARENT
    result = result if isinstance(result, Object) else Object()
    for name, channel in zip(names, colour if colour[3] else TRANSPARENT, strict=False):
        put(result, name, channel)
    return result
