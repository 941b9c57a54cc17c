"""Any affine transform of an image, as pygame's steps: scale and mirror, shear, then rotate."""

from __future__ import annotations

from math import atan2, ceil, cos, degrees, floor, hypot, isfinite, radians, sin

from killa.stdlib.game.backend import pygame
from killa.stdlib.game.draw.blending import WHITE, Colour, blank, paste, tinted
from killa.stdlib.game.draw.caching import pictures
from killa.stdlib.game.draw.images import MAX_SIDE, Image, Part, extended
from killa.stdlib.game.draw.transform import Transform, bounds, compose, invert

# Width, height, whether mirrored in x and in y, slant in pixels, and angle in degrees.
Shape = tuple[int, int, bool, bool, int, float]

# Past this many pixels, a product of a transform's terms may overflow.
_MAX_EXTENT = 1e100
_LARGE = 200_000


def warp(
    image: Image, part: Part, transform: Transform, tint: Colour, view: pygame.Rect
) -> tuple[pygame.Surface, int, int] | None:
    """The picture to blit and its position, or None when none of it falls in `view`."""
    left, top, right, bottom = bounds(transform, 0, 0, part[2], part[3])
    if not (left < view.right and right > view.x and top < view.bottom and bottom > view.y):
        return None
    if not right - left + bottom - top < _MAX_EXTENT:
        return None
    if max(right - left, bottom - top) > 2 * max(view.width, view.height, 512):
        part, transform = _visible(part, transform, view)
        left, top, right, bottom = bounds(transform, 0, 0, part[2], part[3])
    a, b, c, d, _, _ = transform
    if abs(b) + abs(c) < 1e-9:
        width, height = ceil(right - 0.5) - ceil(left - 0.5), ceil(bottom - 0.5) - ceil(top - 0.5)
        flip_x, flip_y, slant, angle = a < 0, d < 0, 0, 0.0
    else:
        scale_x = hypot(a, b)
        if not scale_x:
            return None
        scale_y = (a * d - b * c) / scale_x
        width, height = round(scale_x * part[2]), round(abs(scale_y) * part[3])
        flip_x, flip_y = False, scale_y < 0
        slant = round((a * c + b * d) / scale_x * part[3]) * (-1 if flip_y else 1)
        # Angles that move no pixel by half its width share a picture.
        steps = 2 + (width + height) // 32
        angle = round(degrees(atan2(b, a)) * steps) / steps
    if min(width, height) <= 0 or max(width, height, abs(slant)) > MAX_SIDE:
        return None
    picture = shaped(image, part, (width, height, flip_x, flip_y, slant, angle), tint)
    if not slant and not angle:
        return picture, ceil(left - 0.5), ceil(top - 0.5)
    left, top = (left + right - picture.get_width()) / 2, (top + bottom - picture.get_height()) / 2
    if image.smooth and angle % 90:
        # rotozoom pivots half a pixel right of and below the middle.
        cosine, sine = cos(radians(angle)), sin(radians(angle))
        left, top = left + (cosine - sine - 1) / 2, top + (sine + cosine - 1) / 2
    return picture, ceil(left - 0.5), ceil(top - 0.5)


def shaped(image: Image, part: Part, shape: Shape, tint: Colour = WHITE) -> pygame.Surface:
    """A part of an image in another shape, for reading only."""
    key = (image.version, part, shape, tint, image.smooth, image.wrap_x, image.wrap_y)
    if image.was_drawn_on and shape[0] * shape[1] > _LARGE:
        # It may well change in every frame, and would push everything else out of the cache.
        if image.last_shaped is None or image.last_shaped[0] != key:
            image.last_shaped = key, _reshaped(image, part, tint, *shape)
        return image.last_shaped[1]
    picture = pictures.get(key)
    if picture is None:
        picture = _reshaped(image, part, tint, *shape)
        # A subsurface would keep its whole parent alive, outside the cache's budget.
        picture = pictures.keep(key, picture if picture.get_parent() is None else picture.copy())
    return picture


def warp_within(
    image: Image, part: Part, transform: Transform, tint: Colour, view: pygame.Rect
) -> tuple[pygame.Surface, int, int] | None:
    """As `warp`, for a view at the origin, in bounded memory at any zoom. Where a few of the
    image's pixels fill the view, it works at a lower resolution."""
    a, b, c, d, _, _ = transform
    limit = 2 * max(view.width, view.height, 512)
    if (abs(a) + abs(b)) * part[2] + (abs(c) + abs(d)) * part[3] <= limit:
        return warp(image, part, transform, tint, view)
    part, transform = _visible(part, transform, view)
    left, top, right, bottom = bounds(transform, 0, 0, part[2], part[3])
    if max(right - left, bottom - top) <= limit:
        return warp(image, part, transform, tint, view)
    shrink_x, shrink_y = limit / max(right - left, limit), limit / max(bottom - top, limit)
    small = blank(ceil(view.width * shrink_x), ceil(view.height * shrink_y))
    shrunk = compose((shrink_x, 0, 0, shrink_y, 0, 0), transform)
    warped = warp(image, part, shrunk, tint, small.get_rect())
    if warped is None:
        return None
    paste(small, *warped)
    return pygame.transform.scale(small, view.size), 0, 0


def _visible(part: Part, transform: Transform, view: pygame.Rect) -> tuple[Part, Transform]:
    """Trim a part to what `view` shows, so that zooming in does not make huge pictures."""
    inverse = invert(transform)
    if inverse is None:
        return part, transform
    left, top, right, bottom = bounds(inverse, *view)
    if not isfinite(right - left + bottom - top):
        return part, transform
    x, y = max(0, floor(left) - 1), max(0, floor(top) - 1)
    width, height = min(part[2], ceil(right) + 1) - x, min(part[3], ceil(bottom) + 1) - y
    trimmed = (part[0] + x, part[1] + y, max(width, 0), max(height, 0))
    return trimmed, compose(transform, (1, 0, 0, 1, x, y))


def _reshaped(
    image: Image, part: Part, tint: Colour, width: int, height: int,
    flip_x: bool, flip_y: bool, slant: int, angle: float,
) -> pygame.Surface:  # fmt: skip
    picture = image.cut(part) if tint == WHITE else tinted(image.cut(part), tint)
    smooth = image.smooth
    if picture.get_size() != (width, height):
        scale = _interpolated if smooth else pygame.transform.scale
        picture = scale(picture, (width, height))
    if flip_x or flip_y:
        picture = pygame.transform.flip(picture, flip_x, flip_y)
    if slant:
        picture = _sheared(picture, slant)
    return _rotated(picture, angle, smooth) if angle else picture


def _interpolated(picture: pygame.Surface, size: tuple[int, int]) -> pygame.Surface:
    """smoothscale enlarges from corner to corner of the outer pixels' centres, which shifts the
    picture. Enlarging it with a border, and cutting that off, samples as a graphics card does."""
    (pad_x, width, x), (pad_y, height, y) = map(_enlargement, picture.get_size(), size)
    part = (-pad_x, -pad_y, picture.get_width() + 2 * pad_x, picture.get_height() + 2 * pad_y)
    bordered = extended(picture, part, "clamp", "clamp")
    return pygame.transform.smoothscale(bordered, (width, height)).subsurface((x, y, *size))


def _enlargement(old: int, new: int) -> tuple[int, int, int]:
    """Along one axis: the border, the length to scale to, and where the picture starts in that."""
    if new <= old:
        return 0, new, 0
    length = round((old + 1) * new / old)
    return 1, length, min(round((new / old + 1) / 2), length - new)


def _sheared(picture: pygame.Surface, slant: int) -> pygame.Surface:
    """Slide the rows sideways, the bottom one `slant` pixels further than the top one."""
    width, height = picture.get_size()
    result = blank(width + abs(slant), height)
    for y in range(height):
        x = round(slant * (y + 0.5) / height) - min(slant, 0)
        paste(result, picture, x, y, (0, y, width, 1))
    return result


def _rotated(picture: pygame.Surface, angle: float, smooth: bool) -> pygame.Surface:
    if angle % 90 == 0:
        return pygame.transform.rotate(picture, -angle)
    width, height = picture.get_size()
    if not smooth:
        # rotate fills the corners with the first pixel's colour, which some blend modes show.
        part = (-1, -1, width + 2, height + 2)
        return pygame.transform.rotate(
            extended(picture, part, "transparent", "transparent"), -angle
        )
    # A transparent border in the edge's own colours smooths the outline without darkening it.
    bordered = tinted(
        extended(picture, (-2, -2, width + 4, height + 4), "clamp", "clamp"), (255, 255, 255, 0)
    )
    bordered.blit(picture, (2, 2), None, pygame.BLEND_RGBA_MAX)
    return pygame.transform.rotozoom(bordered, -angle, 1)
