"""Affine transforms, as tuples (a, b, c, d, e, f): x' = a·x + c·y + e, y' = b·x + d·y + f.

Angles are radians, clockwise on a screen whose y grows down.
"""

from __future__ import annotations

from math import cos, hypot, sin

Transform = tuple[float, float, float, float, float, float]
Point = tuple[float, float]

IDENTITY: Transform = (1.0, 0.0, 0.0, 1.0, 0.0, 0.0)


def compose(outer: Transform, inner: Transform) -> Transform:
    """The transform that applies `inner`, then `outer`."""
    a, b, c, d, e, f = outer
    g, h, i, j, x, y = inner
    return (
        a * g + c * h, b * g + d * h,
        a * i + c * j, b * i + d * j,
        a * x + c * y + e, b * x + d * y + f,
    )  # fmt: skip


def placement(
    x: float = 0, y: float = 0, angle: float = 0, sx: float = 1, sy: float = 1,
    ox: float = 0, oy: float = 0, kx: float = 0, ky: float = 0,
) -> Transform:  # fmt: skip
    """Shear, scale and rotate about the point (ox, oy), which lands on (x, y)."""
    cosine, sine = cos(angle), sin(angle)
    a, b = cosine * sx - ky * sine * sy, sine * sx + ky * cosine * sy
    c, d = kx * cosine * sx - sine * sy, kx * sine * sx + cosine * sy
    return a, b, c, d, x - ox * a - oy * c, y - ox * b - oy * d


def apply(transform: Transform, x: float, y: float) -> Point:
    a, b, c, d, e, f = transform
    return a * x + c * y + e, b * x + d * y + f


def magnification(transform: Transform) -> float:
    """By how much the more stretched of the two axes grows."""
    a, b, c, d, _, _ = transform
    return max(hypot(a, b), hypot(c, d))


def invert(transform: Transform) -> Transform | None:
    """The inverse, or None for a transform that flattens the plane."""
    a, b, c, d, e, f = transform
    area = a * d - b * c
    if not area:
        return None
    return d / area, -b / area, -c / area, a / area, (c * f - d * e) / area, (b * e - a * f) / area


def bounds(
    transform: Transform, x: float, y: float, width: float, height: float
) -> tuple[float, float, float, float]:
    """Left, top, right and bottom of the upright box around a transformed rectangle."""
    a, b, c, d, _, _ = transform
    middle_x, middle_y = apply(transform, x + width / 2, y + height / 2)
    reach_x = (abs(a * width) + abs(c * height)) / 2
    reach_y = (abs(b * width) + abs(d * height)) / 2
    return middle_x - reach_x, middle_y - reach_y, middle_x + reach_x, middle_y + reach_y
