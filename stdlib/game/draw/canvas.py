"""Drawing on a pygame surface, with a transform, a colour, a blend mode and a clip box."""

from __future__ import annotations

from functools import lru_cache
from itertools import chain, pairwise
from math import ceil, floor, hypot, inf, isfinite, sqrt, tau
from operator import sub

from killa.stdlib.game.backend import pygame
from killa.stdlib.game.draw import shapes, stamps
from killa.stdlib.game.draw.blending import (
    ALPHA_MODES,
    BLEND_MODES,
    TRANSPARENT,
    WHITE,
    Colour,
    blend,
    solid,
    tinted,
)
from killa.stdlib.game.draw.fonts import Font, TrueTypeFont
from killa.stdlib.game.draw.images import Image, Part
from killa.stdlib.game.draw.transform import (
    IDENTITY,
    Transform,
    apply,
    compose,
    magnification,
    placement,
)
from killa.stdlib.game.draw.warping import shaped, warp

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    # x1, y1, x2, y2 and so on.
    Outline = Sequence[float]
    # A picture, and how far it lies from the pixel of its shape's first point.
    Stamp = tuple[pygame.Surface, int, int]

_ALIGNMENTS = {"left": 0.0, "center": 0.5, "right": 1.0}
_UNDER_HALF = 0.5 - 1e-9
_STAMP_BUDGET = 16 << 20
_MOST_PLACED = 8192
# LÖVE's smooth lines fade out over a pixel on each side, which makes them so much wider.
# Around square corners, the fading is narrower.
_FEATHER, _BOX_FEATHER = 0.4, 0.09
# A shape of up to so many pixels is stamped whole, even if only a part of it shows.
_SMALL = 128 * 128
# A longer slanting line is stamped in pieces, since its box is nearly empty.
_PIECE = 96
# A turned image has blank corners, which these modes would show.
_WHEN_TURNED = {"replace": "alpha", "product": "multiplicative", "darken": "multiplicative"}


class Canvas:
    """The origin is top-left, y grows down, and colours are (r, g, b, a) in 0..255.

    Drawing happens at once. State with a `set_` method is read directly and written through it.
    While `is_plain`, drawing a whole image at (x, y) is the same as
    `surface.blit(image.surface, ((x + snap_x) // 1, (y + snap_y) // 1))`, and the image being
    drawn on must then be told that it has changed. An image at an x past `far_x`, or at a y past
    `far_y`, is out of sight.
    """

    def __init__(self, target: pygame.Surface | Image) -> None:
        self.transform = IDENTITY
        self.stack: list[Transform] = []
        self.colour = WHITE
        self.tints_images = True
        self.blend_mode = "alpha"
        self.clip: Part | None = None
        self.line_width = 1.0
        self.smooth_lines = True
        self.point_size = 1.0
        self.round_points = True
        self._font: Font | None = None
        self._stamps: dict[object, Stamp] = {}
        self._stamp_bytes = 0
        # Where the stamps of filled polygons went, by outline, transform and colour.
        self._placed: dict[object, tuple[pygame.Surface, tuple[float, float]]] = {}
        self.set_target(target)

    # State

    def set_target(self, target: pygame.Surface | Image) -> None:
        """Draw on another surface, or on an image. All other state carries over."""
        if self.clip is not None:
            self.surface.set_clip(None)
        self.image = target if isinstance(target, Image) else None
        self.surface: pygame.Surface = target.surface if isinstance(target, Image) else target
        if self.image is not None:
            self.image.was_drawn_on = True
        if self.clip is not None:
            self.surface.set_clip(self.clip)
        self._review_view()

    def set_colour(self, colour: Colour) -> None:
        self.colour = colour
        self._tint = colour if self.tints_images else WHITE
        self.is_plain: bool = self._only_moves and self._tint == WHITE

    def set_tints_images(self, tints_images: bool) -> None:
        self.tints_images = tints_images
        self._review()

    def set_blend_mode(self, mode: str) -> None:
        if mode not in BLEND_MODES:
            raise ValueError(f"invalid blend mode '{mode}'")
        self.blend_mode = mode
        self._review()

    def set_clip(self, box: Part | None) -> None:
        """Limit drawing to a box in the target's pixels, whatever the transform."""
        self.surface.set_clip(box)
        self.clip = box
        self._review_view()

    @property
    def font(self) -> Font:
        if self._font is None:
            self._font = TrueTypeFont()
        return self._font

    @font.setter
    def font(self, font: Font) -> None:
        self._font = font

    def _review_view(self) -> None:
        self.view = self.surface.get_clip()
        self._edges = self.view.left, self.view.top, self.view.right, self.view.bottom
        self._review()

    def _review(self) -> None:
        a, b, c, d, e, f = self.transform
        self.snap_x, self.snap_y = e + _UNDER_HALF, f + _UNDER_HALF
        self._is_upright = b == c == 0
        if self._is_upright and a > 0 and d > 0:
            self.far_x, self.far_y = (self._edges[2] - e) / a, (self._edges[3] - f) / d
        else:
            self.far_x = self.far_y = inf
        self._only_moves = self._is_upright and a == d == 1 and self.blend_mode == "alpha"
        self.set_colour(self.colour)

    # The transform. The last call acts on the drawing first.

    def set_transform(self, transform: Transform) -> None:
        self.transform = transform
        self._review()

    def concat(self, transform: Transform) -> None:
        self.set_transform(compose(self.transform, transform))

    def translate(self, x: float, y: float) -> None:
        a, b, c, d, e, f = self.transform
        self.set_transform((a, b, c, d, a * x + c * y + e, b * x + d * y + f))

    def rotate(self, angle: float) -> None:
        self.concat(placement(angle=angle))

    def scale(self, x: float, y: float) -> None:
        self.concat((x, 0, 0, y, 0, 0))

    def shear(self, x: float, y: float) -> None:
        self.concat((1, y, x, 1, 0, 0))

    def push(self) -> None:
        self.stack.append(self.transform)

    def pop(self) -> None:
        if not self.stack:
            raise ValueError("more pops than pushes")
        self.set_transform(self.stack.pop())

    def reset_transform(self) -> None:
        """Go back to the identity, with an empty stack."""
        self.stack.clear()
        self.set_transform(IDENTITY)

    # Shapes. A fill covers the pixels whose centres it contains.

    def clear(self, colour: Colour = TRANSPARENT) -> None:
        """Replace every pixel in the clip box."""
        self.surface.fill(colour)
        self._touch()

    def rectangle(self, x: float, y: float, width: float, height: float, fill: bool = True) -> None:
        if not self._is_upright:
            self.polygon((x, y, x + width, y, x + width, y + height, x, y + height), fill)
            return
        a, _, _, d, e, f = self.transform
        left, top = a * x + e, d * y + f
        right, bottom = left + a * width, top + d * height
        if right < left:
            left, right = right, left
        if bottom < top:
            top, bottom = bottom, top
        if fill:
            self._fill_box(left, top, right, bottom)
        elif self.line_width > 0:
            pen, feather = self.line_width, _BOX_FEATHER * self.smooth_lines
            self._frame(left, top, right, bottom, abs(a) * pen + feather, abs(d) * pen + feather)

    def polygon(self, outline: Outline, fill: bool = True) -> None:
        if fill:
            self._stamp(outline, self.transform)
        else:
            self.line(outline, closed=True)

    def fill_again(self, outline: tuple[object, ...]) -> bool:
        """Fills a polygon if it was filled just so before, as scenery is in every frame. Nothing
        then needs checking or working out."""
        placed = self._placed.get((outline, self.transform, self.colour))
        if placed is None or self.blend_mode != "alpha":
            return False
        self.surface.blit(*placed)
        if self.image is not None:
            self.image.changed()
        return True

    def ellipse(
        self, x: float, y: float, rx: float, ry: float,
        fill: bool = True, segments: int | None = None,
    ) -> None:  # fmt: skip
        """A polygon with a corner at angle 0; by default with enough corners to look round."""
        segments = self.segments(max(abs(rx), abs(ry))) if segments is None else segments
        transform = self.transform
        a, b, c, d, _, _ = transform
        # About the origin, it is the same outline wherever it lies, so its stamp is found again.
        self.transform = (a, b, c, d, *_on_grid(*apply(transform, x, y)))
        try:
            self.polygon(_ellipse(rx, ry, segments), fill)
        finally:
            self.transform = transform

    def arc(
        self, x: float, y: float, radius: float, start: float, end: float,
        fill: bool = True, segments: int | None = None, kind: str = "pie",
    ) -> None:  # fmt: skip
        """`kind` says how the ends meet: "pie" at the centre, "closed" by a chord, or "open"."""
        if abs(end - start) >= tau:
            self.ellipse(x, y, radius, radius, fill, segments)
        elif isfinite(end - start) and start != end:
            segments = self.segments(abs(radius)) if segments is None else segments
            outline = [*chain(*shapes.arc(x, y, radius, radius, start, end, segments))]
            if kind == "open" and not fill:
                self.line(outline)
            else:
                self.polygon([x, y, *outline] if kind == "pie" else outline, fill)

    def line(self, outline: Outline, closed: bool = False) -> None:
        """Ends are flat and corners are mitred."""
        a, b, c, d, _, _ = self.transform
        pen = self.line_width * sqrt(abs(a * d - b * c))
        if not pen > 0 or (0.9 < pen < 1.1 and self._hairline(outline, closed)):
            return
        pen += (_BOX_FEATHER if closed and len(outline) <= 8 else _FEATHER) * self.smooth_lines
        if len(outline) == 4:
            self._segment(outline, pen)
        else:
            self._stamp(outline, self.transform, self.smooth_lines, pen, closed)

    def point(self, x: float, y: float) -> None:
        """`point_size` is in the target's pixels. Size 1 fills the pixel that holds (x, y)."""
        x, y = apply(self.transform, x, y)
        half = max(self.point_size, 1) / 2
        if self.round_points and half > 1:
            self._stamp(_ellipse(half, half, 24), (1, 0, 0, 1, *_on_grid(x, y)), smooth=True)
        else:
            x, y = x + 1e-9, y + 1e-9
            self._fill_box(x - half, y - half, x + half, y + half)

    def segments(self, radius: float) -> int:
        """How many sides make a circle look round."""
        pixels = radius * magnification(self.transform)
        return 4 * int(3 + 1.5 * pixels**0.5) if isfinite(pixels) else 4

    def _hairline(self, outline: Outline, closed: bool) -> bool:
        """Has pygame draw a smooth, opaque line of one pixel on an opaque target, if it slants.
        The loose ends that pygame gives a level or upright line would show."""
        if not self.smooth_lines or self.colour[3] < 255 or self.blend_mode != "alpha":
            return False
        if self.surface.get_masks()[3]:
            return False
        a, b, c, d, e, f = self.transform
        path = [
            (a * x + c * y + e - 0.5, b * x + d * y + f - 0.5)
            for x, y in zip(outline[::2], outline[1::2], strict=True)
        ]
        if all(x1 == x2 or y1 == y2 for (x1, y1), (x2, y2) in pairwise(path)):
            return False
        if not all(abs(x) + abs(y) < 1e5 for x, y in path):
            return False
        for _ in range(2):  # Once is fainter than a feathered line.
            pygame.draw.aalines(self.surface, self.colour, closed, path)
        return True

    def _segment(self, outline: Outline, pen: float) -> None:
        """A line of two points. A long, slanting one is drawn in bands, each in its own box."""
        (x1, y1), (x2, y2) = (
            apply(self.transform, *outline[:2]),
            apply(self.transform, *outline[2:]),
        )
        width, height, view = abs(x2 - x1), abs(y2 - y1), self.view
        if not (_PIECE < width < 1e5 and 2 * _PIECE < height < 1e5 and pen < _PIECE):
            self._stamp(outline, self.transform, self.smooth_lines, pen, closed=False)
            return
        slope = (x2 - x1) / (y2 - y1)
        margin = pen * hypot(1, slope) / 2 + 1
        first, last = (
            max(floor(min(y1, y2) - pen), view.top),
            min(ceil(max(y1, y2) + pen), view.bottom),
        )
        for top in range(first, last, _PIECE):
            left = floor(x1 + (top + _PIECE * (slope < 0) - y1) * slope - margin)
            box = view.clip(left, top, ceil(_PIECE * abs(slope) + 2 * margin) + 1, _PIECE)
            if box:
                covered = stamps.coverage([x1, x2], [y1, y2], box, self.smooth_lines, pen, False)
                self._put(self._painted(covered, box.size, self.smooth_lines), *box.topleft)

    def _frame(
        self, left: float, top: float, right: float, bottom: float, across: float, down: float
    ) -> None:
        """The outline of an upright box, whose sides are `across` and `down` thick."""
        x1, x2, x3, x4 = (
            left - across / 2,
            left + across / 2,
            right - across / 2,
            right + across / 2,
        )
        y1, y2, y3, y4 = top - down / 2, top + down / 2, bottom - down / 2, bottom + down / 2
        view_left, view_top, view_right, view_bottom = self._edges
        if not (x1 < view_right and y1 < view_bottom and x4 > view_left and y4 > view_top):
            return
        if x2 >= x3 or y2 >= y3:
            sides = [(x1, y1, x4, y4)]
        elif self.smooth_lines and across == down and (x4 - x1) * (y4 - y1) < _SMALL:
            width, height = _on_grid(right - left, bottom - top)
            outline = (0, 0, width, 0, width, height, 0, height)
            self._stamp(outline, (1, 0, 0, 1, *_on_grid(left, top)), True, across)
            return
        else:
            sides = [(x1, y1, x4, y2), (x1, y3, x4, y4), (x1, y2, x2, y3), (x3, y2, x4, y3)]
        for x1, y1, x2, y2 in sides:
            if self.smooth_lines:
                width, height = _on_grid(x2 - x1, y2 - y1)
                outline = (0, 0, width, 0, width, height, 0, height)
                self._stamp(outline, (1, 0, 0, 1, *_on_grid(x1, y1)), smooth=True)
            else:
                self._fill_box(x1, y1, x2, y2)

    def _fill_box(self, left: float, top: float, right: float, bottom: float) -> None:
        if not isfinite(left + top + right + bottom):
            return
        view_left, view_top, view_right, view_bottom = self._edges
        x = ceil(left - 0.5) if left > view_left else view_left
        y = ceil(top - 0.5) if top > view_top else view_top
        width = (ceil(right - 0.5) if right < view_right else view_right) - x
        height = (ceil(bottom - 0.5) if bottom < view_bottom else view_bottom) - y
        if width <= 0 or height <= 0:
            return
        if self.blend_mode != "alpha" or 0 < self.colour[3] < 255:
            blend(self.surface, solid(width, height, self.colour), x, y, self.blend_mode)
        elif self.colour[3]:
            self.surface.fill(self.colour, (x, y, width, height))
        self._touch()

    def _stamp(
        self, outline: Outline, transform: Transform,
        smooth: bool = False, pen: float | None = None, closed: bool = True,
    ) -> None:  # fmt: skip
        """Fills an outline, or follows it with a pen. A shape drawn before is only blitted."""
        a, b, c, d, e, f = transform
        x, y = outline[0], outline[1]
        start_x, start_y = a * x + c * y + e, b * x + d * y + f
        part_x, part_y = start_x % 1, start_y % 1
        key = (
            a, b, c, d, part_x, part_y, self.colour, self.blend_mode, smooth, pen, closed,
            *map(sub, outline, (x, y) * (len(outline) >> 1)),
        )  # fmt: skip
        stamp = self._stamps.get(key)
        if stamp is None:
            points = list(zip(outline[::2], outline[1::2], strict=True))
            xs, ys = [a * x + c * y + e for x, y in points], [b * x + d * y + f for x, y in points]
            if not isfinite(sum(xs) + sum(ys) + (pen or 0)):
                return
            box, is_whole = self._box_around(xs, ys, pen)
            if not box:
                return
            covered = stamps.coverage(xs, ys, box, smooth, pen, closed)
            picture = self._painted(covered, box.size, smooth)
            if is_whole and self.blend_mode != "replace":
                self._keep(key, (picture, box.x - floor(start_x), box.y - floor(start_y)))
            self._put(picture, *box.topleft)
        elif -1e9 < start_x < 1e9 and -1e9 < start_y < 1e9:
            picture, dx, dy = stamp
            spot = floor(start_x) + dx, floor(start_y) + dy
            self._put(picture, *spot)
            if pen is None and not smooth and self.blend_mode == "alpha":
                if len(self._placed) >= _MOST_PLACED:
                    self._placed.clear()
                self._placed[tuple(outline), transform, self.colour] = picture, spot

    def _box_around(
        self, xs: list[float], ys: list[float], pen: float | None
    ) -> tuple[pygame.Rect, bool]:
        """The pixels to stamp, and whether they hold the whole shape."""
        # A mitre reaches out by up to twice the pen's width.
        reach = 0 if pen is None else pen * (2 if len(xs) > 2 else 0.5) + 0.5
        left, top = floor(min(xs) - reach), floor(min(ys) - reach)
        right, bottom = ceil(max(xs) + reach), ceil(max(ys) + reach)
        view_left, view_top, view_right, view_bottom = self._edges
        x, y = max(left, view_left), max(top, view_top)
        width, height = min(right, view_right) - x, min(bottom, view_bottom) - y
        if width <= 0 or height <= 0:
            return pygame.Rect(0, 0, 0, 0), False
        if (right - left) * (bottom - top) <= max(_SMALL, width * height * 5 // 4):
            return pygame.Rect(left, top, right - left, bottom - top), True
        return pygame.Rect(x, y, width, height), False

    def _painted(self, covered: bytes, size: tuple[int, int], smooth: bool) -> pygame.Surface:
        colour, mode = self.colour, self.blend_mode
        if mode == "alpha":
            return stamps.plain_stamp(covered, size, colour, smooth)
        if mode in ALPHA_MODES:
            return stamps.alpha_stamp(covered, size, colour, smooth)
        outside = WHITE if mode in ("product", "darken") else TRANSPARENT
        inside = WHITE if mode == "replace" else colour
        return stamps.two_tone_stamp(covered, size, inside, outside, smooth)

    def _put(self, picture: pygame.Surface, x: int, y: int) -> None:
        if self.blend_mode == "replace":
            blend(self.surface, picture, x, y, "difference")
            blend(self.surface, tinted(picture, self.colour), x, y, "sum")
        else:
            blend(self.surface, picture, x, y, self.blend_mode)
        self._touch()

    def _keep(self, key: tuple[object, ...], stamp: Stamp) -> None:
        if self._stamp_bytes > _STAMP_BUDGET:
            self._stamps.clear()
            self._placed.clear()
            self._stamp_bytes = 0
        self._stamps[key] = stamp
        self._stamp_bytes += stamp[0].get_pitch() * stamp[0].get_height() + 32 * len(key) + 1024

    def _touch(self) -> None:
        if self.image is not None:
            self.image.changed()

    # Images and text

    def draw_at(self, image: Image, x: float, y: float, part: Part | None = None) -> None:
        """Draw an image, or a part of it, with its top-left corner at (x, y)."""
        if self.is_plain and image is not self.image:
            left, top = x + self.snap_x, y + self.snap_y
            if -1e9 < left < 1e9 and -1e9 < top < 1e9 and (part is None or image.holds(part)):
                self.surface.blit(image.surface, (left // 1, top // 1), part)
                if self.image is not None:
                    self.image.changed()
                return
        a, b, c, d, e, f = self.transform
        self._draw(image, (a, b, c, d, a * x + c * y + e, b * x + d * y + f), part, self._tint)

    def draw(self, image: Image, place: Transform = IDENTITY, part: Part | None = None) -> None:
        """Draw an image, or a part of it, whose top-left corner `place` takes as the origin."""
        self._draw(image, compose(self.transform, place), part, self._tint)

    def write(self, line: Image, place: Transform) -> None:
        """Draw a rendered line of text, which always takes the colour."""
        self._draw(line, compose(self.transform, place), None, self.colour)

    def text(
        self, text: str, place: Transform = IDENTITY,
        width: float | None = None, align: str = "left",
    ) -> None:  # fmt: skip
        """Write from the top-left corner. With a `width`, wrap and align the lines within it;
        without one, align them on the origin."""
        if align not in _ALIGNMENTS:
            raise ValueError(f"invalid alignment '{align}'")
        font = self.font
        for row, line in enumerate(text.split("\n") if width is None else font.wrap(text, width)):
            x = 0 if align == "left" else ((width or 0) - font.width(line)) * _ALIGNMENTS[align]
            y = row * font.height * font.line_height
            self.write(font.render(line), compose(place, (1, 0, 0, 1, x // 1, (y + 0.5) // 1)))

    def _draw(self, image: Image, transform: Transform, part: Part | None, tint: Colour) -> None:
        mode = self.blend_mode
        if mode == "premultiplied" and image.was_drawn_on:
            # A graphics card leaves premultiplied colours on a target; pygame leaves plain ones.
            mode = "alpha"
        if mode == "alpha" and not tint[3]:
            return
        whole = (0, 0, image.width, image.height)
        a, b, c, d, left, top = transform
        if b == c == 0:
            _, _, columns, rows = part or whole
            width, height = columns * a, rows * d
            if a < 0:
                left, width = left + width, -width
            if d < 0:
                top, height = top + height, -height
            view_left, view_top, view_right, view_bottom = self._edges
            if not (
                view_left - width < left < view_right and view_top - height < top < view_bottom
            ):
                return
            if a == d == 1 and part is None and tint == WHITE and image is not self.image:
                blend(self.surface, image.surface, ceil(left - 0.5), ceil(top - 0.5), mode)
                self._touch()
                return
            # A larger one may first need trimming to what shows.
            if width <= 1024 and height <= 1024:
                x, y = ceil(left - 0.5), ceil(top - 0.5)
                columns, rows = ceil(left + width - 0.5) - x, ceil(top + height - 0.5) - y
                if columns and rows:
                    shape = (columns, rows, a < 0, d < 0, 0, 0.0)
                    blend(self.surface, shaped(image, part or whole, shape, tint), x, y, mode)
                    self._touch()
                return
        else:
            mode = _WHEN_TURNED.get(mode, mode)
        warped = warp(image, part or whole, transform, tint, self.view)
        if warped is not None:
            blend(self.surface, *warped, mode)
            self._touch()


@lru_cache(maxsize=256)
def _ellipse(rx: float, ry: float, segments: int) -> Outline:
    return tuple(chain(*shapes.arc(0, 0, rx, ry, 0, tau, segments)[:-1]))


def _on_grid(x: float, y: float) -> tuple[float, float]:
    """The nearest eighths of a pixel, so that a shape that moves needs few stamps."""
    return (x * 8 + 0.5) // 1 / 8, (y * 8 + 0.5) // 1 / 8
