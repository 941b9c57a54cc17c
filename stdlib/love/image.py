"""`love.image`: pictures that scripts read and write pixel by pixel."""

from __future__ import annotations

import io

from killa.runtime.kia.calls import invoke
from killa.runtime.kia.constructors import new_table
from killa.runtime.kia.stack import fault
from killa.runtime.kia.table import BaseTable
from killa.runtime.kia.values import MISSING, Results, Value, spread
from killa.stdlib.game.backend import pygame
from killa.stdlib.game.draw.blending import TRANSPARENT, paste
from killa.stdlib.game.draw.images import Image
from killa.stdlib.kia.arguments import check_function, check_string
from killa.stdlib.kia.unsupported import unsupported
from killa.stdlib.love.drawing_arguments import (
    check_colour,
    check_numbers,
    check_side,
    check_whole_numbers,
)
from killa.stdlib.love.objects import ObjectType
from killa.stdlib.love.screen import Screen

IMAGE_DATA = ObjectType("ImageData", "Data")
IMAGE_DATA.leave_out("encode", "getPointer", "getString")


def open_image(screen: Screen) -> BaseTable:
    def new_image_data(source: Value = MISSING, height: Value = MISSING, *_: Value) -> Value:
        name = "newImageData"
        if isinstance(source, str) and height is MISSING:
            return IMAGE_DATA.new(load_image(screen, source, name))
        return IMAGE_DATA.new(Image.blank(check_side(source, 1, name), check_side(height, 2, name)))

    return new_table(
        screen.base,
        newImageData=new_image_data,
        newCompressedData=unsupported("love.image.newCompressedData"),
        newEncodedImageData=unsupported("love.image.newEncodedImageData"),
    )


def load_image(screen: Screen, source: Value, function: str) -> Image:
    """A new picture, from a file's name or an ImageData."""
    if IMAGE_DATA.holds(source):
        pixels: Image = source.__payload__
        return pixels.copy()
    name = check_string(source, 1, function)
    file = io.BytesIO(screen.files.read(name))
    try:
        # Only a TGA file cannot be told by its contents.
        return Image(pygame.image.load(file, "a.tga" if name.lower().endswith(".tga") else ""))
    except pygame.error as error:
        raise fault(f"cannot read the image '{name}': {error}") from None


def add_size_methods(kind: ObjectType) -> None:
    """For a type whose payloads have a `width` and a `height`."""
    kind.method("getWidth")(lambda picture, *_: picture.width)
    kind.method("getHeight")(lambda picture, *_: picture.height)
    kind.method("getDimensions")(lambda picture, *_: Results((picture.width, picture.height)))


add_size_methods(IMAGE_DATA)


def _check_pixel(image: Image, values: tuple[Value, ...], function: str) -> tuple[int, int]:
    x, y = check_numbers(values, 2, 2, function)
    if not (0 <= x < image.width and 0 <= y < image.height):
        raise fault(f"pixel ({x:g}, {y:g}) is outside the {image.width}x{image.height} image")
    return int(x), int(y)


@IMAGE_DATA.method("getPixel")
def _get_pixel(image: Image, *values: Value) -> Value:
    return Results(image.get_pixel(*_check_pixel(image, values, "getPixel")))


@IMAGE_DATA.method("setPixel")
def _set_pixel(image: Image, *values: Value) -> None:
    x, y = _check_pixel(image, values, "setPixel")
    image.set_pixel(x, y, check_colour(values[2:], 4, "setPixel"))


@IMAGE_DATA.method("mapPixel")
def _map_pixel(image: Image, function: Value = MISSING, *_: Value) -> None:
    check_function(function, 2, "mapPixel")
    for y in range(image.height):
        for x in range(image.width):
            channels = spread(invoke(function, x, y, *image.get_pixel(x, y)))
            if len(channels) < 3:
                raise fault("the function given to 'mapPixel' must return red, green and blue")
            image.set_pixel(x, y, check_colour(channels, 2, "mapPixel"))


@IMAGE_DATA.method("paste")
def _paste(image: Image, source: Value = MISSING, *values: Value) -> None:
    pixels: Image = IMAGE_DATA.check(source, 2, "paste")
    values += (MISSING, MISSING, 0, 0, pixels.width, pixels.height)[len(values) :]
    x, y, from_x, from_y, width, height = check_whole_numbers(values, 6, 3, "paste")
    area = pixels.surface.get_rect().clip((from_x, from_y, max(width, 0), max(height, 0)))
    if area:
        piece = pixels.surface.subsurface(area).copy()
        place = area.move(x - from_x, y - from_y)
        image.surface.fill(TRANSPARENT, place.clip(image.surface.get_rect()))
        paste(image.surface, piece, place.x, place.y)
        image.changed()
