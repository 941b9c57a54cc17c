"""Smooth noise: gradient noise in any number of dimensions, and simplex noise in one or two."""

from __future__ import annotations

from itertools import product
from math import floor, sqrt

# Ken Perlin's shuffle of the numbers from 0 to 255.
_SHUFFLE = bytes.fromhex(
    "97a0895b5a0f830dc95f6035c2e907e18c24671e458e086325f0150a17be0694f778ea4b001ac53e5efcdbcb"
    "75230b2039b12158ed953857ae147d88aba844af4aa547868b301ba64d929ee7536fe57a3cd385e6dc695c29"
    "372ef528f4668f3641193fa101d85049d14c84bbd05912a9c8c4878274bc9f56a4646dc6adba034034d9e2fa"
    "7c7b05ca2693767eff5255d4cfce3be32f103a11b6bd1c2adfb7aad577f898022c9aa346dd99659ba72bac09"
    "811627fd13626c6e4f71e0e8b2b97068daf661e4fb22f2c1eed2900cbfb3a2f1513391ebf90eef6b31c0d61f"
    "b5c76a9db854ccb07379322d7f0496fe8aeccd5dde72431d1848f38d80c34e42d73d9cb4"
)
# These take a grid of triangles to one of squares, and back.
_SKEW, _UNSKEW = (sqrt(3) - 1) / 2, (3 - sqrt(3)) / 6


def gradient_noise(point: list[float]) -> float:
    """From 0 to 1, smooth in each coordinate, and the same on every run."""
    cell = [floor(coordinate) for coordinate in point]
    total = 0.0
    for corner in product(*((low, low + 1) for low in cell)):
        bits = 0
        for anchor in corner:
            bits = _scrambled(bits + anchor)
        weight, height = 1.0, 0.0
        for coordinate, anchor in zip(point, corner, strict=True):
            offset = coordinate - anchor
            weight *= _eased(1 - abs(offset))
            bits = _scrambled(bits)
            height += offset * (bits / 2**31 - 1)
        total += weight * height
    return min(1.0, max(0.0, 0.5 + total / sqrt(len(point))))


def _scrambled(bits: int) -> int:
    bits += 0x9E3779B9
    for _ in range(2):
        bits &= 0xFFFFFFFF
        bits = (bits ^ bits >> 16) * 0x45D9F3B & 0xFFFFFFFF
    return bits ^ bits >> 16


def _eased(t: float) -> float:
    return t * t * t * (t * (t * 6 - 15) + 10)


def simplex_noise(x: float, y: float | None = None) -> float:
    """LÖVE's own, for one or two dimensions. It varies between whole coordinates too, where
    gradient noise is always a half."""
    total = 0.0
    if y is None:
        for corner in (floor(x), floor(x) + 1):
            bits, offset = _SHUFFLE[corner & 255], x - corner
            total += (
                (1 - offset * offset) ** 4 * offset * (1 + (bits & 7)) * (-1 if bits & 8 else 1)
            )
        return 0.5 + total * 0.395 / 2
    skew = (x + y) * _SKEW
    column, row = floor(x + skew), floor(y + skew)
    middle = (1, 0) if x - column > y - row else (0, 1)
    for right, down in ((0, 0), middle, (1, 1)):
        i, j = column + right, row + down
        dx, dy = x - i + (i + j) * _UNSKEW, y - j + (i + j) * _UNSKEW
        if (weight := 0.5 - dx * dx - dy * dy) > 0:
            bits = _SHUFFLE[i + _SHUFFLE[j & 255] & 255]
            short, long = (dy, dx) if bits & 4 else (dx, dy)
            total += weight**4 * (
                (-short if bits & 1 else short) + 2 * (-long if bits & 2 else long)
            )
    return 0.5 + total * 45.23 / 2
