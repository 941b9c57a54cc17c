"""`love.graphics.draw`, and the calls that make what it draws and choose where it goes."""

from __future__ import annotations

from killa.runtime.kia.table import BaseTable
from killa.runtime.kia.values import MISSING, Value
from killa.stdlib.game.draw import images
from killa.stdlib.love.arguments import Finite, Side, check_side
from killa.stdlib.love.batches import SpriteBatch
from killa.stdlib.love.binding import direct
from killa.stdlib.love.image import ImageData, load_pixels
from killa.stdlib.love.meshes import Mesh, new_mesh
from killa.stdlib.love.particles import ParticleSystem
from killa.stdlib.love.screen import Screen
from killa.stdlib.love.textures import Canvas, Drawable, Image, Quad, Texture, check_extent
from killa.stdlib.love.transforms import check_place

_IMAGE, _QUAD = Image.handle_class, Quad.handle_class


class Drawing:
    def __init__(self, screen: Screen) -> None:
        self._screen = screen
        self._canvas = screen.canvas
        self._context = screen.context

    @direct
    def draw(
        self, drawable: Value = MISSING, a: Value = None, b: Value = None, c: Value = None,
        *rest: Value,
    ) -> None:  # fmt: skip
        """The arguments after the first are perhaps a quad, and then a placement.

        Games make this call thousands of times a frame, so an image that is only moved is drawn
        in place. blit rounds towards zero, which is right only where a position is not negative.
        """
        canvas = self._canvas
        if type(drawable) is _IMAGE and not rest and (type(b) is int or type(b) is float):
            if type(a) is _QUAD:
                quad = a.__payload__
                if quad.plain_sheet and (type(c) is int or type(c) is float):
                    if b > canvas.far_x or c > canvas.far_y:
                        return
                    texture = drawable.__payload__
                    if quad.plain_sheet == texture.size:
                        left, top = canvas.snap_x + b, canvas.snap_y + c
                        if canvas.is_plain and quad.is_inside and left >= 0.0 and top >= 0.0:
                            canvas.surface.blit(texture.image.surface, (left, top), quad.part)
                        else:
                            canvas.draw_at(texture.image, b, c, quad.part)
                        return
            elif c is None and (type(a) is float or type(a) is int):
                left, top = canvas.snap_x + a, canvas.snap_y + b
                if canvas.is_plain and left >= 0.0 and top >= 0.0 and left + top < 1e9:
                    canvas.surface.blit(drawable.__payload__.image.surface, (left, top))
                else:
                    canvas.draw_at(drawable.__payload__.image, a, b)
                return
        if type(a) is _QUAD:
            self._draw_quad(drawable, a, (b, c, *rest), "draw")
        else:
            shown = Drawable.check(drawable, 1, "draw")
            shown.paint(canvas, check_place((a, b, c, *rest), 2, "draw"))

    @direct
    def drawq(self, texture: Value = MISSING, quad: Value = MISSING, *rest: Value) -> None:
        if type(texture) is _IMAGE and type(quad) is _QUAD and len(rest) == 2:
            self.draw(texture, quad, *rest)
        else:
            self._draw_quad(texture, quad, rest, "drawq")

    def _draw_quad(self, sheet: Value, quad: Value, rest: tuple[Value, ...], function: str) -> None:
        texture = Texture.check(sheet, 1, function)
        shown = Quad.check(quad, 2, function)
        self._canvas.draw(texture.image, *shown.locate(texture, check_place(rest, 3, function)))

    def new_image(self, source: Value) -> Image:
        data = ImageData.inside(source) or load_pixels(self._context, source, "newImage")
        return Image(self._screen, data)

    def new_canvas(self, width: Side | None = None, height: Side | None = None) -> Canvas:
        window = self._screen.session.surface
        image = images.Image.blank(width or window.get_width(), height or window.get_height())
        return Canvas(self._screen, image)

    def new_quad(
        self, x: Finite, y: Finite, width: Finite, height: Finite, sheet: Value, down: Value
    ) -> Quad:
        check_extent(width, height, 3, "newQuad")
        texture = Texture.inside(sheet)
        if texture is not None:
            return Quad((x, y, width, height), texture.size)
        size = check_side(sheet, 5, "newQuad"), check_side(down, 6, "newQuad")
        return Quad((x, y, width, height), size)

    def new_sprite_batch(self, texture: Texture, size: int = 1000) -> SpriteBatch:
        return SpriteBatch(self._context.version, texture, size)

    def new_particle_system(self, texture: Texture, size: int = 1000) -> ParticleSystem:
        return ParticleSystem(self._context, texture, size)

    def new_mesh(self, *values: Value) -> Mesh:
        return new_mesh(self._context.version, values)

    def set_canvas(self, target: Value = None) -> None:
        """Of several targets, only the first is drawn on, as it is with no shader."""
        for _ in range(2):  # A table of targets, each of which may be a table with its options.
            if isinstance(target, BaseTable):
                target = target[target.__start__]
        self._screen.set_target(None if target is None else Canvas.check(target, 1, "setCanvas"))

    def get_canvas(self) -> Canvas | None:
        target: Canvas | None = self._screen.target
        return target
