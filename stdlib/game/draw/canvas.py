"""Drawing on a pygame surface, with a transform, a colour, a blend mode and a clip box."""

from __future__ import annotations

from math import ceil, floor, hypot, isfinite, tau

from killa.stdlib.game.backend import pygame
from killa.stdlib.game.draw import raster, shapes
from killa.stdlib.game.draw.blending import BLEND_MODES, TRANSPARENT, WHITE, Colour, blend, solid
from killa.stdlib.game.draw.caching import pictures
from killa.stdlib.game.draw.fonts import Font, TrueTypeFont
from killa.stdlib.game.draw.images import Image, Part
from killa.stdlib.game.draw.transform import (
    IDENTITY,
    Point,
    Transform,
    apply,
    bounds,
    compose,
    magnification,
    placement,
)
from killa.stdlib.game.draw.warping import warp

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

_ALIGNMENTS = {"left": 0.0, "center": 0.5, "right": 1.0}
_UNDER_HALF = 0.5 - 1e-9


class Canvas:
    """The origin is top-left, y grows down, and colours are (r, g, b, a) in 0..255.

    Drawing happens at once. State with a `set_` method is read directly and written through it.
    While `is_plain`, drawing a whole image at (x, y) is the same as
    `surface.blit(image.surface, ((x + snap_x) // 1, (y + snap_y) // 1))`.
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
        self.round_ends = False
        self.smooth_fills = False
        self.point_size = 1.0
        self.round_points = True
        self._font: Font | None = None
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
        self._review()

    def set_colour(self, colour: Colour) -> None:
        self.colour = colour
        self._review()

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

    @property
    def font(self) -> Font:
        if self._font is None:
            self._font = TrueTypeFont()
        return self._font

    @font.setter
    def font(self, font: Font) -> None:
        self._font = font

    def _review(self) -> None:
        a, b, c, d, e, f = self.transform
        self.snap_x, self.snap_y = e + _UNDER_HALF, f + _UNDER_HALF
        self.is_plain: bool = (
            a == d == 1
            and b == c == 0
            and (self.colour == WHITE or not self.tints_images)
            and self.blend_mode == "alpha"
            and self.image is None
        )

    # The transform. The last call acts on the drawing first.

    def set_transform(self, transform: Transform) -> None:
        self.transform = transform
        self._review()

    def concat(self, transform: Transform) -> None:
        self.set_transform(compose(self.transform, transform))

    def translate(self, x: float, y: float) -> None:
        self.concat((1, 0, 0, 1, x, y))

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
        if fill and self.transform[1] == self.transform[2] == 0 and not self.smooth_fills:
            self._fill_box(*bounds(self.transform, x, y, width, height))
        else:
            self.polygon(shapes.rectangle(x, y, width, height), fill)

    def polygon(self, points: Sequence[Point], fill: bool = True) -> None:
        if fill:
            self._fill([points], self.transform, self.smooth_fills)
        else:
            self.line(points, closed=True)

    def ellipse(
        self, x: float, y: float, rx: float, ry: float,
        fill: bool = True, segments: int | None = None,
    ) -> None:  # fmt: skip
        """A polygon with a corner at angle 0; by default with enough corners to look round."""
        segments = self._segments(max(abs(rx), abs(ry))) if segments is None else segments
        self.polygon(shapes.ellipse(x, y, rx, ry, segments), fill)

    def arc(
        self, x: float, y: float, radius: float, start: float, end: float,
        fill: bool = True, segments: int | None = None, kind: str = "pie",
    ) -> None:  # fmt: skip
        """`kind` says how the ends meet: "pie" at the centre, "closed" by a chord, or "open"."""
        if abs(end - start) >= tau:
            self.ellipse(x, y, radius, radius, fill, segments)
        elif isfinite(end - start) and start != end:
            segments = self._segments(abs(radius)) if segments is None else segments
            points = shapes.arc(x, y, radius, radius, start, end, segments)
            if kind == "open" and not fill:
                self.line(points)
            else:
                self.polygon([(x, y), *points] if kind == "pie" else points, fill)

    def line(self, points: Sequence[Point], closed: bool = False) -> None:
        if self._draws_hairlines():
            path = [apply(self.transform, x, y) for x, y in points]
            if raster.hairline(self.surface, path, closed, self.colour):
                return
        polygons = shapes.stroke(points, self.line_width, closed, self.round_ends)
        self._fill(polygons, self.transform, self.smooth_lines)

    def point(self, x: float, y: float) -> None:
        """`point_size` is in the target's pixels. Size 1 fills the pixel that holds (x, y)."""
        x, y = apply(self.transform, x, y)
        half = max(self.point_size, 1) / 2
        if self.round_points and half > 1:
            self._fill([shapes.ellipse(x, y, half, half, 24)], IDENTITY, smooth=True)
        else:
            x, y = x + 1e-9, y + 1e-9
            self._fill_box(x - half, y - half, x + half, y + half)

    def _draws_hairlines(self) -> bool:
        """Whether lines are smooth, opaque and one pixel wide, on an opaque target."""
        a, b, c, d, _, _ = self.transform
        return (
            self.smooth_lines
            and self.colour[3] == 255
            and self.blend_mode == "alpha"
            and not self.surface.get_masks()[3]
            and all(0.9 < self.line_width * scale < 1.1 for scale in (hypot(a, b), hypot(c, d)))
        )

    def _segments(self, radius: float) -> int:
        pixels = radius * magnification(self.transform)
        return 4 * int(3 + 1.5 * pixels**0.5) if isfinite(pixels) else 4

    def _fill_box(self, left: float, top: float, right: float, bottom: float) -> None:
        if not isfinite(left + top + right + bottom):
            return
        view = self.surface.get_clip()
        x, y = max(ceil(left - 0.5), view.x), max(ceil(top - 0.5), view.y)
        width = min(ceil(right - 0.5), view.right) - x
        height = min(ceil(bottom - 0.5), view.bottom) - y
        if width <= 0 or height <= 0:
            return
        if self.colour[3] == 255 and self.blend_mode == "alpha":
            self.surface.fill(self.colour, (x, y, width, height))
        else:
            blend(self.surface, solid(width, height, self.colour), x, y, self.blend_mode)
        self._touch()

    def _fill(self, polygons: raster.Polygons, transform: Transform, smooth: bool) -> None:
        a, b, c, d, e, f = transform
        placed = [[(a * x + c * y + e, b * x + d * y + f) for x, y in each] for each in polygons]
        xs = [x for polygon in placed for x, _ in polygon]
        ys = [y for polygon in placed for _, y in polygon]
        if not xs or not isfinite(sum(xs) + sum(ys)):
            return
        view = self.surface.get_clip()
        left, top = max(floor(min(xs)), view.x), max(floor(min(ys)), view.y)
        width, height = min(ceil(max(xs)), view.right) - left, min(ceil(max(ys)), view.bottom) - top
        if width <= 0 or height <= 0:
            return
        colour, mode = self.colour, self.blend_mode
        if colour[3] == 255 and mode == "alpha" and not smooth:
            for span in raster.spans(placed, view):
                self.surface.fill(colour, span)
        else:
            outline = tuple(
                tuple([(round(x - left, 6), round(y - top, 6)) for x, y in each]) for each in placed
            )
            key = (outline, width, height, colour, smooth)
            stamp = pictures.get(key)
            if stamp is None:
                stamp = raster.stamp(outline, width, height, colour, smooth)
                pictures.keep(key, stamp, key_bytes=112 * len(xs))
            blend(self.surface, stamp, left, top, mode)
        self._touch()

    def _touch(self) -> None:
        if self.image is not None:
            self.image.changed()

    # Images and text

    def draw_at(self, image: Image, x: float, y: float, part: Part | None = None) -> None:
        """Draw an image, or a part of it, with its top-left corner at (x, y)."""
        if self.is_plain and -1e9 < x + self.snap_x < 1e9 and -1e9 < y + self.snap_y < 1e9:
            position = ((x + self.snap_x) // 1, (y + self.snap_y) // 1)
            if part is None or image.holds(part):
                self.surface.blit(image.surface, position, part)
                return
        self.draw(image, (1, 0, 0, 1, x, y), part)

    def draw(self, image: Image, place: Transform = IDENTITY, part: Part | None = None) -> None:
        """Draw an image, or a part of it, whose top-left corner `place` takes as the origin."""
        tint = self.colour if self.tints_images else WHITE
        self._draw(image, compose(self.transform, place), part, tint)

    def text(
        self, text: str, place: Transform = IDENTITY,
        width: float | None = None, align: str = "left",
    ) -> None:  # fmt: skip
        """Write from the top-left corner. With a `width`, wrap and align the lines within it;
        without one, align them on the origin."""
        if align not in _ALIGNMENTS:
            raise ValueError(f"invalid alignment '{align}'")
        font = self.font
        transform = compose(self.transform, place)
        for row, line in enumerate(text.split("\n") if width is None else font.wrap(text, width)):
            x = 0 if align == "left" else ((width or 0) - font.width(line)) * _ALIGNMENTS[align]
            y = row * font.height * font.line_height
            at = compose(transform, (1, 0, 0, 1, x // 1, (y + 0.5) // 1))
            self._draw(font.render(line), at, None, self.colour)

    def _draw(self, image: Image, transform: Transform, part: Part | None, tint: Colour) -> None:
        mode = self.blend_mode
        if mode == "premultiplied" and image.was_drawn_on:
            # A graphics card leaves premultiplied colours on a target; pygame leaves plain ones.
            mode = "alpha"
        a, b, c, d, x, y = transform
        is_as_stored = a == d == 1 and b == c == 0 and part is None and tint == WHITE
        if is_as_stored and image is not self.image and abs(x) + abs(y) < 1e9:
            blend(self.surface, image.surface, ceil(x - 0.5), ceil(y - 0.5), mode)
        else:
            part = part or (0, 0, image.width, image.height)
            warped = warp(image, part, transform, tint, self.surface.get_clip())
            if warped is not None:
                blend(self.surface, *warped, mode)
        self._touch()
