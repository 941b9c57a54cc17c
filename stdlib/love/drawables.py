"""Images, canvases, quads and sprite batches, and the calls that make and draw them."""

from __future__ import annotations

from killa.runtime.kia.calls import invoke
from killa.runtime.kia.stack import fault
from killa.runtime.kia.values import MISSING, Results, Value, truthy
from killa.stdlib.game.draw.blending import TRANSPARENT, Colour
from killa.stdlib.game.draw.canvas import Canvas
from killa.stdlib.game.draw.images import MAX_SIDE, Image, Part
from killa.stdlib.game.draw.transform import Transform, compose
from killa.stdlib.kia.arguments import bad_argument, check_function, check_integer, is_absent
from killa.stdlib.love.drawing_arguments import (
    check_colour,
    check_filter,
    check_finite,
    check_numbers,
    check_placement,
    check_side,
)
from killa.stdlib.love.image import IMAGE_DATA, add_size_methods, load_image
from killa.stdlib.love.objects import ObjectType, check_option, wrong_object
from killa.stdlib.love.screen import Screen

IMAGE = ObjectType("Image", "Texture", "Drawable")
CANVAS = ObjectType("Canvas", "Texture", "Drawable")
QUAD = ObjectType("Quad")
BATCH = ObjectType("SpriteBatch", "Drawable")

IMAGE.leave_out("replacePixels", "setMipmapFilter")
BATCH.leave_out("attachAttribute", "setDrawRange")

_WRAPS = ("clamp", "repeat")


class Texture:
    """The payload of an Image or a Canvas."""

    def __init__(self, screen: Screen, image: Image) -> None:
        self.screen = screen
        self.image = image
        self.width, self.height = image.width, image.height
        image.wrap_x = image.wrap_y = "clamp"
        self.set_filter(screen.default_filter)

    def set_filter(self, filters: tuple[str, str]) -> None:
        self.filters = filters
        self.image.smooth = filters[1] == "linear"


class Quad:
    def __init__(self, viewport: list[float], sheet: tuple[float, float]) -> None:
        self.sheet = sheet
        self.flips = (False, False)
        self.set_viewport(viewport)

    def set_viewport(self, viewport: list[float]) -> None:
        self.viewport = viewport
        x, y, width, height = map(round, viewport)
        self.part = (x, y, width, height)
        # On an image of this size, it is simply the pixels of `part`.
        self.plain_sheet = self.sheet if width > 0 and height > 0 and not any(self.flips) else None

    def locate(self, image: Image, place: Transform) -> tuple[Transform, Part]:
        """The pixels that it shows, and where. The sheet's size need not be the image's."""
        if self.plain_sheet == (image.width, image.height):
            return place, self.part
        x, y, width, height = self.viewport
        x, columns, scale_x, shift_x = _span(x, width, image.width / self.sheet[0], self.flips[0])
        y, rows, scale_y, shift_y = _span(y, height, image.height / self.sheet[1], self.flips[1])
        return compose(place, (scale_x, 0, 0, scale_y, shift_x, shift_y)), (x, y, columns, rows)


def _span(start: float, size: float, density: float, flip: bool) -> tuple[int, int, float, float]:
    """Along one axis: the first pixel, how many, and the scale and shift that place them."""
    count = min(max(round(abs(size) * density), 1), MAX_SIDE)
    scale = abs(size) / count
    first = round(min(start, start + size) * density)
    return (first, count, -scale, max(size, 0)) if flip else (first, count, scale, min(size, 0))


class Batch:
    def __init__(self, texture: Value, size: int) -> None:
        self.texture = texture
        self.size = size
        self.colour: Colour | None = None
        self.sprites: list[tuple[Transform, Part | None, Colour | None]] = []

    def sprite(
        self, values: tuple[Value, ...], position: int, function: str
    ) -> tuple[Transform, Part | None, Colour | None]:
        if not function.endswith("q") and not (values and QUAD.holds(values[0])):
            return check_placement(values, position, function), None, self.colour
        quad: Quad = QUAD.check(values[0] if values else MISSING, position, function)
        place = check_placement(values[1:], position + 1, function)
        return *quad.locate(self.texture.__payload__.image, place), self.colour

    def draw(self, canvas: Canvas, place: Transform) -> None:
        image = self.texture.__payload__.image
        transform, colour = canvas.transform, canvas.colour
        canvas.concat(place)
        try:
            for at, part, own_colour in self.sprites:
                if (own_colour or colour) != canvas.colour:
                    canvas.set_colour(own_colour or colour)
                _draw_placed(canvas, image, at, part)
        finally:
            canvas.set_transform(transform)
            canvas.set_colour(colour)


def _draw_placed(canvas: Canvas, image: Image, place: Transform, part: Part | None) -> None:
    if place[:4] == (1, 0, 0, 1):
        canvas.draw_at(image, place[4], place[5], part)
    else:
        canvas.draw(image, place, part)


def check_texture(value: Value, position: int, function: str, expected: str = "Image") -> Texture:
    if not IMAGE.holds(value) and not CANVAS.holds(value):
        raise wrong_object(value, position, function, expected)
    texture: Texture = value.__payload__
    return texture


def _check_viewport(values: tuple[Value, ...], position: int, function: str) -> list[float]:
    viewport = check_numbers(values, 4, position, function)
    for index, number in enumerate(viewport):
        if abs(check_finite(number, position + index, function)) > MAX_SIDE and index > 1:
            raise bad_argument(position + index, function, f"a size up to {MAX_SIDE} expected")
    return viewport


def drawable_functions(screen: Screen) -> dict[str, Value]:
    canvas = screen.canvas
    image_class, quad_class = IMAGE.instance_class, QUAD.instance_class

    def draw(drawable: Value = MISSING, x: Value = None, y: Value = None, *rest: Value) -> None:
        # Games make this call thousands of times a frame, so the plain case is done in place.
        if (
            type(drawable) is image_class
            and canvas.is_plain
            and not rest
            and (x.__class__ is float or x.__class__ is int)
            and (y.__class__ is float or y.__class__ is int)
        ):
            left, top = canvas.snap_x + x, canvas.snap_y + y
            # blit rounds towards zero, which is right only for positions that are not negative.
            if left >= 0.0 and top >= 0.0 and left + top < 1e9:
                canvas.surface.blit(drawable.__payload__.image.surface, (left, top))
            else:
                canvas.draw_at(drawable.__payload__.image, x, y)
        elif type(x) is quad_class:
            draw_quad(drawable, x, y, *rest)
        elif BATCH.holds(drawable):
            drawable.__payload__.draw(canvas, check_placement((x, y, *rest), 2, "draw"))
        else:
            image = check_texture(drawable, 1, "draw", "Drawable").image
            _draw_placed(canvas, image, check_placement((x, y, *rest), 2, "draw"), None)

    def quad_drawer(function: str) -> Value:
        def drawq(
            texture: Value = MISSING, quad: Value = MISSING, x: Value = None, y: Value = None,
            *rest: Value,
        ) -> None:  # fmt: skip
            if type(texture) is image_class and type(quad) is quad_class:
                image, shown = texture.__payload__.image, quad.__payload__
            else:
                image = check_texture(texture, 1, function).image
                shown = QUAD.check(quad, 2, function)
            if (
                not rest
                and shown.plain_sheet == (image.width, image.height)
                and (type(x) is float or type(x) is int)
                and (type(y) is float or type(y) is int)
            ):
                canvas.draw_at(image, x, y, shown.part)
            else:
                place = check_placement((x, y, *rest), 3, function)
                _draw_placed(canvas, image, *shown.locate(image, place))

        return drawq

    draw_quad = quad_drawer("draw")

    def new_image(source: Value = MISSING, *_: Value) -> Value:
        return IMAGE.new(Texture(screen, load_image(screen, source, "newImage")))

    def new_canvas(width: Value = None, height: Value = None, *_: Value) -> Value:
        window = screen.session.surface
        width = check_side(width, 1, "newCanvas", window.get_width())
        height = check_side(height, 2, "newCanvas", window.get_height())
        return CANVAS.new(Texture(screen, Image.blank(width, height)))

    def new_quad(*values: Value) -> Value:
        viewport = _check_viewport(values, 1, "newQuad")
        width, height = (*values, MISSING, MISSING)[4:6]
        if IMAGE.holds(width) or CANVAS.holds(width):
            width, height = width.__payload__.width, width.__payload__.height
        sheet = check_side(width, 5, "newQuad"), check_side(height, 6, "newQuad")
        return QUAD.new(Quad(viewport, sheet))

    def new_sprite_batch(texture: Value = MISSING, size: Value = None, *_: Value) -> Value:
        check_texture(texture, 1, "newSpriteBatch")
        return BATCH.new(Batch(texture, check_integer(size, 2, "newSpriteBatch", 1000)))

    def set_canvas(target: Value = None, *_: Value) -> None:
        if target is not None:
            CANVAS.check(target, 1, "setCanvas")
        screen.set_target(target)

    return {
        "draw": draw,
        "drawq": quad_drawer("drawq"),
        "getCanvas": lambda *_: screen.target,
        "newCanvas": new_canvas,
        "newImage": new_image,
        "newQuad": new_quad,
        "newSpriteBatch": new_sprite_batch,
        "setCanvas": set_canvas,
    }


def _set_filter(texture: Texture, *values: Value) -> None:
    texture.set_filter(check_filter(values, 2, "setFilter"))


def _set_wrap(texture: Texture, across: Value = MISSING, down: Value = None, *_: Value) -> None:
    across = check_option(across, 2, "setWrap", _WRAPS)
    down = check_option(down, 3, "setWrap", _WRAPS, across)
    texture.image.wrap_x, texture.image.wrap_y = across, down


def _get_wrap(texture: Texture, *_: Value) -> Value:
    return Results((texture.image.wrap_x, texture.image.wrap_y))


for _kind in (IMAGE, CANVAS):
    add_size_methods(_kind)
    _kind.method("setFilter")(_set_filter)
    _kind.method("getFilter")(lambda texture, *_: Results(texture.filters))
    _kind.method("setWrap")(_set_wrap)
    _kind.method("getWrap")(_get_wrap)


@CANVAS.method("clear")
def _clear_canvas(texture: Texture, *values: Value) -> None:
    texture.image.surface.fill(check_colour(values, 2, "clear") if values else TRANSPARENT)
    texture.image.changed()


@CANVAS.method("getImageData", "newImageData")
def _get_image_data(texture: Texture, *_: Value) -> Value:
    return IMAGE_DATA.new(texture.image.copy())


def _render_to(this: Value = MISSING, function: Value = MISSING, *values: Value) -> None:
    screen = CANVAS.check(this, 1, "renderTo").screen
    check_function(function, 2, "renderTo")
    previous = screen.target
    screen.set_target(this)
    try:
        invoke(function, *values)
    finally:
        screen.set_target(previous)


CANVAS.add("renderTo", _render_to)

QUAD.method("getViewport")(lambda quad, *_: Results(quad.viewport))
QUAD.method("getTextureDimensions")(lambda quad, *_: Results(quad.sheet))


@QUAD.method("setViewport")
def _set_viewport(quad: Quad, *values: Value) -> None:
    quad.set_viewport(_check_viewport(values, 2, "setViewport"))


@QUAD.method("flip")
def _flip(quad: Quad, across: Value = None, down: Value = None, *_: Value) -> None:
    quad.flips = (quad.flips[0] != truthy(across), quad.flips[1] != truthy(down))
    quad.set_viewport(quad.viewport)


def _add_sprite_methods(add: str, replace: str) -> None:
    @BATCH.method(add)
    def add_sprite(batch: Batch, *values: Value) -> int:
        sprite = batch.sprite(values, 2, add)
        if len(batch.sprites) >= batch.size:
            return -1
        batch.sprites.append(sprite)
        return len(batch.sprites) - 1

    @BATCH.method(replace)
    def replace_sprite(batch: Batch, index: Value = MISSING, *values: Value) -> None:
        index = check_integer(index, 2, replace)
        if not 0 <= index < len(batch.sprites):
            raise fault(f"the batch has no sprite {index}")
        batch.sprites[index] = batch.sprite(values, 3, replace)


_add_sprite_methods("add", "set")
_add_sprite_methods("addq", "setq")

BATCH.method("clear")(lambda batch, *_: batch.sprites.clear())
BATCH.method("getCount")(lambda batch, *_: len(batch.sprites))
BATCH.method("getBufferSize")(lambda batch, *_: batch.size)
BATCH.method("getImage", "getTexture")(lambda batch, *_: batch.texture)
# These only manage a graphics card's memory.
BATCH.method("bind", "unbind", "flush")(lambda *_: None)


@BATCH.method("setColor")
def _set_batch_colour(batch: Batch, *values: Value) -> None:
    is_unset = not values or is_absent(values[0])
    batch.colour = None if is_unset else check_colour(values, 2, "setColor")
