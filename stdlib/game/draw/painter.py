"""Drawing as an HTML canvas does it: with a colour or a gradient, an opacity, a composite
operation, and round-ended lines that may be dashed.

Where `Canvas` is exact to the pixel, this keeps up with hundreds of moving shapes a frame: small
shapes are smoothed by drawing them enlarged, and large ones that change are not smoothed.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from math import ceil, floor

from killa.stdlib.game.backend import pygame
from killa.stdlib.game.draw import paths, raster, shapes
from killa.stdlib.game.draw.blending import WHITE, Colour, blank, solid, tinted
from killa.stdlib.game.draw.caching import pictures
from killa.stdlib.game.draw.compositing import NORMAL, composite
from killa.stdlib.game.draw.gradients import Gradient
from killa.stdlib.game.draw.images import Image, Part
from killa.stdlib.game.draw.masks import draw_polygons, placed, smoothed, winds_twice
from killa.stdlib.game.draw.transform import (
    IDENTITY,
    Point,
    Transform,
    bounds,
    compose,
    magnification,
)
from killa.stdlib.game.draw.warping import shaped, warp_within

# The corners of a convex shape about the origin, from its width, height, corner radius, and how
# many segments make a quarter of a turn.
Figure = Callable[[float, float, float, int], list[Point]]

# The largest areas, in pixels, that are smoothed: each time, and when the result is kept.
_SMOOTH_AREA, _KEPT_AREA = 8000, 160_000
_MAX_EXACT_CORNERS = 512
_SPRITE_SIDE = 1024
_NARROW_BOX = 200  # `fill` is slow to start each row, so up to this width a blit is faster.


def oval(width: float, height: float, _: float, segments: int) -> list[Point]:
    return shapes.ellipse(0, 0, width / 2, height / 2, 4 * segments)


def rounded_box(width: float, height: float, radius: float, segments: int) -> list[Point]:
    return shapes.rounded_rectangle(-width / 2, -height / 2, width, height, radius, segments)


class Painter:
    """Each call takes the transform from its coordinates to pixels. All numbers must be finite.

    A `gradient` replaces the colour, and `gradient_space` takes its points to pixels.
    """

    def __init__(self, surface: pygame.Surface) -> None:
        self.surface = surface
        self.colour: Colour = (0, 0, 0, 255)
        self.gradient: Gradient | None = None
        self.gradient_space = IDENTITY
        self.opacity = 255
        self.mode = NORMAL
        self.line_width = 1.0
        self.dashes: tuple[float, ...] = ()
        self.smooth_images = True

    # Shapes

    def fill_box(self, place: Transform, x: float, y: float, width: float, height: float) -> None:
        """An upright box covers the pixels whose centres it holds, so neighbours meet exactly."""
        a, b, c, d, e, f = place
        if b or c:
            self.fill(place, shapes.rectangle(x, y, width, height))
            return
        left, right = a * x + e, a * (x + width) + e
        top, bottom = d * y + f, d * (y + height) + f
        if left > right:
            left, right = right, left
        if top > bottom:
            top, bottom = bottom, top
        self._box(left, top, right, bottom)

    def stroke_box(self, place: Transform, x: float, y: float, width: float, height: float) -> None:
        if place[1] or place[2] or self.dashes or self.mode != NORMAL:
            self.stroke(place, shapes.rectangle(x, y, width, height), closed=True)
            return
        thick_x = max(1, round(abs(place[0]) * self.line_width))
        thick_y = max(1, round(abs(place[3]) * self.line_width))
        left, top, right, bottom = bounds(place, x, y, width, height)
        left, right = left - thick_x / 2, right + thick_x / 2
        top, bottom = top - thick_y / 2, bottom + thick_y / 2
        self._box(left, top, right, top + thick_y)
        self._box(left, max(bottom - thick_y, top + thick_y), right, bottom)
        self._box(left, top + thick_y, left + thick_x, bottom - thick_y)
        self._box(max(right - thick_x, left + thick_x), top + thick_y, right, bottom - thick_y)

    def fill(self, place: Transform, points: Sequence[Point]) -> None:
        """Fills all that the outline winds around."""
        if len(points) > 2:
            self._cover(placed(place, [points]), is_line=False, may_cross=len(points) > 4)

    def stroke(self, place: Transform, points: Sequence[Point], closed: bool = False) -> None:
        if len(points) > 1 and (scale := magnification(place)):
            xs, ys = zip(*points, strict=True)
            area = (max(xs) - min(xs)) * (max(ys) - min(ys)) * scale**2
            polygons = self._line(points, closed, scale, spill=0.3 if area < _SMOOTH_AREA else 0.8)
            self._cover(placed(place, polygons), is_line=True)

    def figure(
        self, place: Transform, figure: Figure, width: float, height: float, radius: float,
        fill: bool,
    ) -> None:  # fmt: skip
        """Its size is rounded to half a pixel and its place to a whole one, so that one picture
        serves it as it moves."""
        a, b, c, d, x, y = place
        scale = magnification(place)
        if not scale or (fill and not (width and height)):
            return
        sizes = round(width * scale * 2), round(height * scale * 2), round(radius * scale * 2)
        pen = None if fill else (self.line_width * scale, self.dashes, scale)
        slant = round(a / scale, 2), round(b / scale, 2), round(c / scale, 2), round(d / scale, 2)
        key = (figure, sizes, pen, slant)
        mask = pictures.get(key)
        if mask is None:
            segments = min(int(3 + (max(sizes[:2]) / 2) ** 0.5), 64)
            width, height, radius = (size / scale / 2 for size in sizes)
            points = figure(width, height, radius, segments)
            margin = 0 if fill else self.line_width + 1 / scale
            left, top, right, bottom = bounds(place, 0, 0, width + margin, height + margin)
            half_x, half_y = ceil((right - left) / 2) + 1, ceil((bottom - top) / 2) + 1
            if 4 * half_x * half_y > _KEPT_AREA:
                if fill:
                    self.fill(place, points)
                else:
                    self.stroke(place, points, closed=True)
                return
            polygons = [points] if fill else self._line(points, True, scale, spill=0.4)
            polygons = placed((a, b, c, d, half_x, half_y), polygons)
            mask = pictures.keep(key, smoothed(polygons, pygame.Rect(0, 0, 2 * half_x, 2 * half_y)))
        self._stencil(mask, round(x) - mask.get_width() // 2, round(y) - mask.get_height() // 2)

    def _line(
        self, points: Sequence[Point], closed: bool, scale: float, spill: float
    ) -> list[list[Point]]:
        """Convex polygons, thinner by the `spill` in pixels that pygame adds to them."""
        width = max(self.line_width - spill / scale, 0.3 / scale)
        # The ends of dashes much shorter than they are wide close the gaps.
        if self.line_width > 2 * sum(self.dashes):
            if closed and len(points) > 2:
                return shapes.stroke(points, width, closed)
            pieces = [list(points)]
        else:
            pieces = paths.dashed([*points, points[0]] if closed else points, self.dashes)
        segments = min(2 + int(width * scale / 2), 16)
        polygons = []
        for piece in pieces:
            if len(piece) == 2:
                polygons.append(paths.capsule(piece[0], piece[1], width, segments))
            else:
                polygons += shapes.stroke(piece, width, False, round_ends=True)
        return polygons

    def _box(self, left: float, top: float, right: float, bottom: float) -> None:
        width, height = self.surface.get_size()
        x, y = ceil(left - 0.5) if left > 0 else 0, ceil(top - 0.5) if top > 0 else 0
        width = (ceil(right - 0.5) if right < width else width) - x
        height = (ceil(bottom - 0.5) if bottom < height else height) - y
        if width <= 0 or height <= 0:
            return
        if self.gradient is not None:
            area = pygame.Rect(x, y, width, height)
            self.put(self.gradient.picture(self.gradient_space, area), x, y)
        elif width > _NARROW_BOX and self._is_opaque():
            self.surface.fill(self.colour, (x, y, width, height))
        else:
            composite(self.surface, solid(width, height, self._faded()), x, y, self.mode)

    def _cover(self, polygons: list[list[Point]], is_line: bool, may_cross: bool = False) -> None:
        xs = [x for polygon in polygons for x, _ in polygon]
        ys = [y for polygon in polygons for _, y in polygon]
        if not xs:
            return
        width, height = self.surface.get_size()
        left, top, right, bottom = min(xs), min(ys), max(xs), max(ys)
        if right < 0 or bottom < 0 or left >= width or top >= height:
            return
        if left < -width or top < -height or right > 2 * width or bottom > 2 * height:
            cut = (paths.clipped(polygon, -2, -2, width + 2, height + 2) for polygon in polygons)
            polygons = [polygon for polygon in cut if len(polygon) > 2]
        x, y = floor(max(left, 0)), floor(max(top, 0))
        area = pygame.Rect(x, y, int(min(right + 1, width)) - x, int(min(bottom + 1, height)) - y)
        is_exact = not is_line and len(xs) <= _MAX_EXACT_CORNERS
        if area.width * area.height <= _SMOOTH_AREA:
            if may_cross and is_exact and winds_twice(polygons):
                mask = raster.stamp(placed((1, 0, 0, 1, -x, -y), polygons), *area.size, WHITE, True)
            else:
                mask = smoothed(polygons, area)
            self._stencil(mask, x, y)
        elif self.gradient is None and self._is_opaque():
            draw_polygons(self.surface, polygons, self.colour, is_exact)
        else:
            mask = blank(*area.size)
            draw_polygons(mask, placed((1, 0, 0, 1, -x, -y), polygons), WHITE, is_exact)
            self._stencil(mask, x, y)

    # Pictures

    def picture(self, place: Transform, image: Image, part: Part | None = None) -> None:
        """Draws an image, or a part within it, whose top-left corner is the origin of `place`."""
        image.smooth = self.smooth_images
        part = part or (0, 0, image.width, image.height)
        a, b, c, d, x, y = place
        width, height = abs(a) * part[2], abs(d) * part[3]
        if b or c or width > _SPRITE_SIDE or height > _SPRITE_SIDE:
            if warped := warp_within(image, part, place, WHITE, self.surface.get_rect()):
                self.put(*warped)
            return
        # Most of a frame is upright sprites, for which this finds the same pixels sooner.
        x, y = (x - width if a < 0 else x) - 0.5, (y - height if d < 0 else y) - 0.5
        right, bottom = self.surface.get_size()
        if -width < x < right and -height < y < bottom:
            left, top = ceil(x), ceil(y)
            across, down = ceil(x + width) - left, ceil(y + height) - top
            if across and down:
                self.put(shaped(image, part, (across, down, a < 0, d < 0, 0, 0)), left, top)

    def picture_part(
        self, place: Transform, image: Image, x: float, y: float, width: float, height: float
    ) -> None:
        """As `picture`, for a part that may overhang the image or have fractions of pixels."""
        left, right = max(x, 0), min(x + width, image.width)
        top, bottom = max(y, 0), min(y + height, image.height)
        if left < right and top < bottom:
            across, down = max(round(right - left), 1), max(round(bottom - top), 1)
            part_x = min(round(left), image.width - across)
            part_y = min(round(top), image.height - down)
            fit = ((right - left) / across, 0, 0, (bottom - top) / down, left - x, top - y)
            self.picture(compose(place, fit), image, (part_x, part_y, across, down))

    def lettering(self, place: Transform, mask: Image) -> None:
        """Paints where a white image, such as a line of text, is opaque."""
        part = (0, 0, mask.width, mask.height)
        tint = self.colour if self.gradient is None else WHITE
        if warped := warp_within(mask, part, place, tint, self.surface.get_rect()):
            (self.put if self.gradient is None else self._stencil)(*warped)

    def put(self, picture: pygame.Surface, x: int, y: int) -> None:
        """Draws pixels as they are, with the opacity and the composite operation."""
        if self.mode != NORMAL:
            if self.opacity < 255:
                picture = tinted(picture, (255, 255, 255, self.opacity))
            composite(self.surface, picture, x, y, self.mode)
        elif self.opacity == 255:
            self.surface.blit(picture, (x, y))
        else:
            picture.set_alpha(self.opacity)
            self.surface.blit(picture, (x, y))
            picture.set_alpha(255)

    def _stencil(self, mask: pygame.Surface, x: int, y: int) -> None:
        width, height = self.surface.get_size()
        if not (-mask.get_width() < x < width and -mask.get_height() < y < height):
            return
        if self.gradient is None:
            composite(self.surface, tinted(mask, self._faded()), x, y, self.mode)
        else:
            shaded = self.gradient.picture(
                self.gradient_space, mask.get_rect(topleft=(x, y))
            ).copy()
            shaded.blit(mask, (0, 0), None, pygame.BLEND_RGBA_MULT)
            self.put(shaded, x, y)

    def _is_opaque(self) -> bool:
        return self.opacity == self.colour[3] == 255 and self.mode == NORMAL

    def _faded(self) -> Colour:
        red, green, blue, alpha = self.colour
        return red, green, blue, (alpha * self.opacity + 127) // 255
