"""A picture that scripts draw on, and that keeps what they drew."""

from __future__ import annotations

from math import floor

from killa.stdlib.cocos.director import Director
from killa.stdlib.cocos.nodes import Node, upside_down
from killa.stdlib.game.draw.blending import WHITE
from killa.stdlib.game.draw.canvas import Canvas
from killa.stdlib.game.draw.images import MAX_SIDE, Image
from killa.stdlib.game.draw.transform import Transform, compose
from killa.stdlib.game.errors import GameError


class RenderTexture(Node):
    """Its points and rectangles go to the current target, which `begin` makes this picture."""

    def __init__(self, director: Director, width: int, height: int) -> None:
        super().__init__()
        if not (0 < width <= MAX_SIDE and 0 < height <= MAX_SIDE):
            raise GameError(f"a render texture cannot be {width} by {height} pixels")
        self._director = director
        self._image = Image.blank(width, height, smooth=False)
        self._canvas = Canvas(self._image)
        self._colour = WHITE
        self.point_size = 1.0

    def begin(self) -> None:
        self._director.targets.append(self._canvas)

    def begin_with_clear(self, red: int, green: int, blue: int, alpha: int) -> None:
        self.clear(red, green, blue, alpha)
        self.begin()

    def clear(self, red: int, green: int, blue: int, alpha: int) -> None:
        self._canvas.clear((red, green, blue, alpha))

    def finish(self) -> None:
        if self._director.targets[-1] is self._canvas:
            self._director.targets.pop()

    def set_pixels(self, pixels: object) -> None:
        """Red, green and blue for every pixel, row by row from the top."""
        image = self._image
        length = 3 * image.width * image.height
        if not isinstance(pixels, bytearray) or len(pixels) != length:
            raise GameError(f"this render texture's pixels are a buffer of {length} bytes")
        image.set_pixels(pixels)

    def set_colour(self, red: int, green: int, blue: int, alpha: int) -> None:
        self._colour = (red, green, blue, alpha)

    def draw_point(self, x: float, y: float, red: int, green: int, blue: int, alpha: int) -> None:
        self._colour = (red, green, blue, alpha)
        canvas = self._director.targets[-1]
        width, height = canvas.surface.get_size()
        if not (0 <= x < width and 0 <= y < height):
            return
        side = max(1, round(self.point_size))
        if side == 1 and alpha == 255 and canvas.image is not None:
            # Scripts paint whole pictures this way.
            canvas.image.set_pixel(int(x), height - 1 - int(y), self._colour)
        else:
            left, bottom = floor(x - (side - 1) / 2), floor(y - (side - 1) / 2)
            self.draw_rectangle(left, bottom, side, side, fill=True)

    def draw_rectangle(self, x: float, y: float, width: float, height: float, fill: bool) -> None:
        canvas = self._director.targets[-1]
        canvas.set_colour(self._colour)
        left, top = min(x, x + width), canvas.surface.get_height() - max(y, y + height)
        width, height = abs(width), abs(height)
        if fill or min(width, height) <= 2:
            canvas.rectangle(left, top, width, height)
        else:
            canvas.rectangle(left, top, width, 1)
            canvas.rectangle(left, top + height - 1, width, 1)
            canvas.rectangle(left, top + 1, 1, height - 2)
            canvas.rectangle(left + width - 1, top + 1, 1, height - 2)

    def draw(self, canvas: Canvas, transform: Transform) -> None:
        image = self._image
        centred = compose(transform, (1, 0, 0, 1, -image.width / 2, -image.height / 2))
        canvas.set_colour(WHITE)
        canvas.draw(image, compose(centred, upside_down(image.height)))
