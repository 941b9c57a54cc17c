"""Drawing as an HTML canvas does it: with a colour or a gradient, an opacity, a composite
operation, and round-ended lines that may be dashed.

Shapes are smoothed through a mask, apart from the largest fills and long opaque lines.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cache
from math import ceil, floor, pi, tau

from killa.stdlib.game.backend import pygame
from killa.stdlib.game.draw import paths, shapes
from killa.stdlib.game.draw.blending import WHITE, Colour, solid, tinted
from killa.stdlib.game.draw.caching import pictures
from killa.stdlib.game.draw.compositing import NORMAL, composite
from killa.stdlib.game.draw.gradients import Gradient
from killa.stdlib.game.draw.images import Image, Part
from killa.stdlib.game.draw.masks import Polygons, covered, placed, trace
from killa.stdlib.game.draw.stamps import alpha_stamp, plain_stamp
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

# In pixels. An opaque line in a larger box is traced. So is a larger outlined figure, once a
# frame's add up to more than `_MOST_MASKED`.
_TRACED_AREA, _MOST_MASKED = 12_000, 400_000
# A larger figure is not kept, and a larger opaque fill is not smoothed.
_KEPT_AREA = 160_000
_THIN = 1.5  # The widest line that one of pygame's smooth ones stands for.
_REACH = 4  # In sizes of the surface. pygame walks along what is out of sight too.
# In pixels. Smoothing so much of ovals' edges takes a quarter of a frame's time.
_LONGEST_SMOOTHED = 120_000
_SPRITE_SIDE = 1024
_NARROW_BOX = 200  # `fill` is slow to start each row, so up to this width a blit is faster.


def oval(width: float, height: float, _: float, segments: int) -> list[Point]:
    return [(x * width, y * height) for x, y in _circle(segments)]


@cache
def _circle(segments: int) -> list[Point]:
    return shapes.arc(0, 0, 0.5, 0.5, 0, tau, 4 * segments)[:-1]


def rounded_box(width: float, height: float, radius: float, segments: int) -> list[Point]:
    return shapes.rounded_rectangle(-width / 2, -height / 2, width, height, radius, segments)


def _segments(diameter: float) -> int:
    """For a quarter of a turn, so that no side is more than a tenth of a pixel or so off."""
    return min(int(3 + diameter**0.5), 64)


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
        # This frame's work on large outlined figures, and whether the last had too much of each.
        self._outlined_area = self._oval_length = 0.0
        self._is_crowded = self._is_hurried = False

    def begin_frame(self) -> None:
        """The last frame decides how well outlines are drawn, so that all of them look alike."""
        self._is_crowded, self._outlined_area = self._outlined_area > _MOST_MASKED, 0
        self._is_hurried, self._oval_length = self._oval_length > _LONGEST_SMOOTHED, 0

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
            self._cover([placed(place, points)])

    def stroke(
        self, place: Transform, points: Sequence[Point], closed: bool = False,
        round_ends: bool = True,
    ) -> None:  # fmt: skip
        scale = magnification(place)
        if len(points) < 2 or not scale:
            return
        path = [*points, points[0]] if closed else points
        if not self._traced(place, path, scale, round_ends):
            self._cover([placed(place, each) for each in self._line(path, scale, round_ends)])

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
        if not fill and self._has_no_time_to_mask(width * height * scale**2) and self._can_trace():
            if not (figure is oval and self._traced_oval(place, width, height)):
                points = figure(width, height, radius, _segments(max(width, height) * scale))
                self.stroke(place, points, closed=True)
            return
        sizes = round(width * scale * 2), round(height * scale * 2), round(radius * scale * 2)
        pen = None if fill else (self.line_width * scale, self.dashes, scale)
        slant = round(a / scale, 2), round(b / scale, 2), round(c / scale, 2), round(d / scale, 2)
        key = (figure, sizes, pen, slant)
        mask = pictures.get(key)
        if mask is None:
            width, height, radius = (size / scale / 2 for size in sizes)
            points = figure(width, height, radius, _segments(max(sizes[:2]) / 2))
            polygons = [points] if fill else self._line([*points, points[0]], scale)
            margin = 0 if fill else self.line_width + 1 / scale
            left, top, right, bottom = bounds(place, 0, 0, width + margin, height + margin)
            half_x, half_y = ceil((right - left) / 2) + 1, ceil((bottom - top) / 2) + 1
            if 4 * half_x * half_y > _KEPT_AREA:
                self._cover([placed(place, polygon) for polygon in polygons])
                return
            area = pygame.Rect(-half_x, -half_y, 2 * half_x, 2 * half_y)
            cover = covered([placed((a, b, c, d, 0, 0), polygon) for polygon in polygons], area)
            mask = pictures.keep(key, alpha_stamp(cover, area.size, WHITE, smooth=True))
        self._stencil(mask, round(x) - mask.get_width() // 2, round(y) - mask.get_height() // 2)

    def _line(self, path: Sequence[Point], scale: float, round_ends: bool = True) -> Polygons:
        segments = min(2 + int(self.line_width * scale / 2), 16) if round_ends else 1
        pieces = paths.dashed(path, self.dashes) if self._is_dashed() else [path]
        return [paths.outline(piece, self.line_width / 2, segments) for piece in pieces]

    def _is_dashed(self) -> bool:
        """The ends of dashes much shorter than they are wide close the gaps."""
        return self.line_width <= 2 * sum(self.dashes)

    def _has_no_time_to_mask(self, area: float) -> bool:
        """For an outlined figure. A mask looks best, and a frame has time for a few large ones."""
        if area <= _TRACED_AREA:
            return False
        self._outlined_area += area
        return self._is_crowded or self._outlined_area > _MOST_MASKED

    def _can_trace(self) -> bool:
        is_plain = self.gradient is None and self._is_opaque() and not self._is_dashed()
        return is_plain and not self.surface.get_masks()[3]

    def _traced(
        self, place: Transform, path: Sequence[Point], scale: float, round_ends: bool
    ) -> bool:
        """Draws a line with no mask, if that is quicker and it can be done."""
        if not self._can_trace():
            return False
        a, b, c, d, e, f = place
        centred, width = (a, b, c, d, e - 0.5, f - 0.5), self.line_width * scale
        middle = placed(centred, path)
        xs, ys = zip(*middle, strict=True)
        left, top, right, bottom = min(xs), min(ys), max(xs), max(ys)
        reach = _REACH * max(self.surface.get_size())
        is_near = max(-left, -top, right, bottom, width) < reach
        is_even = abs(abs(a * d - b * c) / scale**2 - 1) < 0.01
        if not (is_near and is_even and (right - left) * (bottom - top) > _TRACED_AREA):
            return False
        edges = paths.sides(middle, (width - 1) / 2) if width > _THIN else ()
        trace(self.surface, self.colour, middle, edges, width)
        if round_ends and width > 2 * _THIN and path[0] != path[-1]:
            for x, y in placed(place, (path[0], path[-1])):
                self.figure((1, 0, 0, 1, x, y), oval, width, width, 0, fill=True)
        return True

    def _traced_oval(self, place: Transform, width: float, height: float) -> bool:
        """As `_traced`, for an upright oval. Unless it is flat, its line's edges are ovals too."""
        a, b, c, d, x, y = place
        pen, width, height = self.line_width * abs(a), width * abs(a), height * abs(a)
        shorter, longer = (width, height) if width < height else (height, width)
        is_near = abs(x) + abs(y) + longer < _REACH * max(self.surface.get_size())
        if b or c or abs(a) != abs(d) or not is_near or longer > 3 * shorter or pen > shorter / 8:
            return False
        self._oval_length += (width + height) * (pi if pen > _THIN else pi / 2)
        if self._is_hurried:
            box = pygame.Rect(0, 0, round(width + pen), round(height + pen))
            box.topleft = round(x - box.width / 2), round(y - box.height / 2)
            pygame.draw.ellipse(self.surface, self.colour, box, max(round(pen), 1))
            return True
        circle, x, y = _circle(_segments(longer)), x - 0.5, y - 0.5

        def ring(growth: float) -> list[Point]:
            across, down = width + growth, height + growth
            return [(x + u * across, y + v * down) for u, v in (*circle, circle[0])]

        edges = (ring(pen - 1), ring(1 - pen)) if pen > _THIN else ()
        trace(self.surface, self.colour, ring(0), edges, pen)
        return True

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

    def _cover(self, polygons: Polygons) -> None:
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
        if not area:
            return
        cover = covered(polygons, area)
        if self.gradient is not None:
            self._stencil(alpha_stamp(cover, area.size, WHITE, smooth=True), x, y)
        elif len(cover) > _KEPT_AREA and self._is_opaque() and cover.count(255) > _KEPT_AREA / 4:
            self.surface.blit(plain_stamp(cover, area.size, self.colour, smooth=False), area)
        else:
            stamp = alpha_stamp(cover, area.size, self._faded(), smooth=True)
            composite(self.surface, stamp, x, y, self.mode)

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
