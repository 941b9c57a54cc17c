"""`love.image`: pictures that scripts read and write pixel by pixel."""

from __future__ import annotations

import io
from collections.abc import Sequence

from killa.runtime.kia.calls import invoke
from killa.runtime.kia.stack import fault
from killa.runtime.kia.values import Value, spread
from killa.stdlib.game.backend import pygame
from killa.stdlib.game.draw.blending import TRANSPARENT, paste
from killa.stdlib.game.draw.images import Image
from killa.stdlib.kia.arguments import bad_argument
from killa.stdlib.love.arguments import (
    Function,
    check_colour,
    check_option,
    check_side,
    check_whole,
    from_colour,
)
from killa.stdlib.love.binding import Context, internal
from killa.stdlib.love.data import Data, FileData, check_bytes, read_source

_FORMATS = ("png", "tga", "bmp", "jpg")
_PNG = b"\x89PNG\r\n\x1a\n"


class ImageData(Data):
    def __init__(self, context: Context, image: Image) -> None:
        self._context = context
        self._version = context.version
        self.image = image

    def contents(self) -> bytes:
        return pygame.image.tobytes(self.image.surface, "RGBA")

    def clone(self) -> ImageData:
        return ImageData(self._context, self.image.copy())

    def get_width(self) -> int:
        return self.image.width

    def get_height(self) -> int:
        return self.image.height

    def get_dimensions(self) -> tuple[int, int]:
        return self.image.width, self.image.height

    def get_format(self) -> str:
        return "rgba8"

    def _pixel(self, x: float, y: float) -> tuple[int, int]:
        image = self.image
        if not (0 <= x < image.width and 0 <= y < image.height):
            raise fault(f"pixel ({x:g}, {y:g}) is outside the {image.width}x{image.height} image")
        return int(x), int(y)

    def get_pixel(self, x: float, y: float) -> tuple[float, ...]:
        return from_colour(self.image.get_pixel(*self._pixel(x, y)), self._version.full_channel)

    def set_pixel(self, x: float, y: float, *channels: Value) -> None:
        colour = check_colour(channels, 4, "setPixel", self._version.full_channel)
        self.image.set_pixel(*self._pixel(x, y), colour)

    def map_pixel(
        self, change: Function, left: int = 0, top: int = 0,
        width: int | None = None, height: int | None = None,
    ) -> None:  # fmt: skip
        for y in range(top, self.image.height if height is None else top + height):
            for x in range(left, self.image.width if width is None else left + width):
                channels = spread(invoke(change, x, y, *self.get_pixel(x, y)))
                if len(channels) < 3:
                    raise fault("the function given to 'mapPixel' must return red, green and blue")
                colour = check_colour(channels, 2, "mapPixel", self._version.full_channel)
                self.image.set_pixel(x, y, colour)

    def paste(
        self, source: ImageData, x: int, y: int, from_x: int = 0, from_y: int = 0,
        width: int | None = None, height: int | None = None,
    ) -> None:  # fmt: skip
        pixels, surface = source.image, self.image.surface
        width = pixels.width if width is None else max(width, 0)
        height = pixels.height if height is None else max(height, 0)
        area = pixels.surface.get_rect().clip((from_x, from_y, width, height))
        if area:
            piece = pixels.surface.subsurface(area).copy()
            place = area.move(x - from_x, y - from_y)
            surface.fill(TRANSPARENT, place.clip(surface.get_rect()))
            paste(surface, piece, place.x, place.y)
            self.image.changed()

    @internal
    def cut(self, box: Sequence[Value], position: int) -> ImageData:
        name = "newImageData"
        x, y = (check_whole(value, at, name) for at, value in enumerate(box[:2], position))
        width, height = (
            check_side(side, at, name) for at, side in enumerate(box[2:], position + 2)
        )
        part = ImageData(self._context, Image.blank(width, height))
        part.paste(self, -x, -y)
        return part

    def encode(self, first: str, second: str | None = None) -> FileData:
        """A format and perhaps a file to save it in; or, as up to LÖVE 0.9, those two swapped."""
        kind, name = (first, second) if first in _FORMATS else (second, first)
        kind = check_option(kind or first.rpartition(".")[2].lower(), 2, "encode", _FORMATS)
        file = io.BytesIO()
        pygame.image.save(self.image.surface, file, f"image.{kind}")
        if name is not None:
            self._context.session.saves.write(name, file.getvalue())
        return FileData(file.getvalue(), name or f"Image.{kind}")


def load_pixels(context: Context, source: Value, function: str) -> ImageData:
    data, name = read_source(context, source, function)
    try:
        # Only a TGA file cannot be told by its contents.
        hint = "a.tga" if name.lower().endswith(".tga") else ""
        return ImageData(context, Image(pygame.image.load(io.BytesIO(_without_notes(data)), hint)))
    except pygame.error as error:
        raise fault(f"cannot read the image '{name}': {error}") from None


def _without_notes(data: bytes) -> bytes:
    """A PNG file with only the chunks that make its pixels. libpng prints warnings about others,
    such as a faulty colour profile, which LÖVE never reads."""
    if not data.startswith(_PNG):
        return data
    kept, start = [_PNG], len(_PNG)
    while start < len(data):
        end = start + 12 + int.from_bytes(data[start : start + 4])
        name = data[start + 4 : start + 8]
        if name[:1].isupper() or name == b"tRNS":
            kept.append(data[start:end])
        start = end
    return b"".join(kept)


class ImageModule:
    left_out = "newCompressedData newEncodedImageData"

    def __init__(self, context: Context) -> None:
        self._context = context

    def new_image_data(self, source: Value, height: Value, *rest: Value) -> ImageData:
        """From a file, or from a size and perhaps a format and the pixels' bytes."""
        name = "newImageData"
        if height is None and not isinstance(source, int | float):
            return load_pixels(self._context, source, name)
        size = check_side(source, 1, name), check_side(height, 2, name)
        if len(rest) < 2 or rest[1] is None:
            return ImageData(self._context, Image.blank(*size))
        check_option(rest[0], 3, name, ("rgba8",), "rgba8")
        pixels = check_bytes(rest[1], 4, name)
        if len(pixels) != 4 * size[0] * size[1]:
            raise bad_argument(4, name, "four bytes expected for each pixel")
        return ImageData(self._context, Image(pygame.image.frombytes(pixels, size, "RGBA")))

    def is_compressed(self) -> bool:
        return False
