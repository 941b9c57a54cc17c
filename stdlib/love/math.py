"""`love.math`: random numbers apart from `math.random`, noise, colours and geometry."""

from __future__ import annotations

from math import cos, floor, log, sin, sqrt, tau
from random import Random

from killa.runtime.kia.numbers import tidy, to_bits
from killa.runtime.kia.values import Value
from killa.stdlib.kia.arguments import bad_argument
from killa.stdlib.love.arguments import (
    Finite,
    check_finite,
    check_numbers,
    check_outline,
    check_placement,
    loose_or_array,
)
from killa.stdlib.love.binding import Context, direct
from killa.stdlib.love.data import ByteData, Bytes, CompressedData, DataModule
from killa.stdlib.love.geometry import BezierCurve, is_convex, points_of, triangulate
from killa.stdlib.love.noise import gradient_noise, simplex_noise
from killa.stdlib.love.objects import Object
from killa.stdlib.love.transforms import Transform
from killa.stdlib.love.versions import Version

_BITS = 2**64 - 1
_DEFAULT_SEED = 0x0139408D_CBBF7A44


class RandomGenerator(Object):
    """Marsaglia's xorshift with a multiplier, as in LÖVE, so that a seed gives the same numbers.

    A seed is told as two halves of 32 bits, since a number cannot hold 64.
    """

    def __init__(self, version: Version, seed: int) -> None:
        self._version = version
        self._start(seed)

    def _start(self, seed: int) -> None:
        self._seed, self._python = seed, Random(seed)
        self._state = _scrambled(seed) or _scrambled(_scrambled(seed))
        self._spare_normal: float | None = None

    def _fraction(self) -> float:
        if not self._version.has_own_random:
            return self._python.random()
        state = self._state ^ self._state >> 12
        state ^= state << 25 & _BITS
        self._state = state = state ^ state >> 27
        return ((state * 2685821657736338717 & _BITS) >> 12) / 2**52

    def random(self, low: Finite | None = None, high: Finite | None = None) -> float:
        if low is None:
            return self._fraction()
        position = 1 if high is None else 2
        if high is None:
            low, high = 1, low
        if low > high and not self._version.has_own_random:
            raise bad_argument(position, "random", "interval is empty")
        return tidy(floor(self._fraction() * (high - low + 1)) + float(low))

    def random_normal(self, deviation: float = 1, mean: float = 0) -> float:
        if not self._version.has_own_random:
            return self._python.normalvariate(mean, deviation)
        normal, self._spare_normal = self._spare_normal, None
        if normal is None:
            radius, angle = sqrt(-2 * log(1 - self._fraction())), tau * (1 - self._fraction())
            normal, self._spare_normal = radius * sin(angle), radius * cos(angle)
        return normal * deviation + mean

    def set_seed(self, low: Finite, high: Finite | None = None) -> None:
        whole = floor(low)
        self._start(to_bits(whole >> 32 if high is None else high) << 32 | to_bits(whole))

    def get_seed(self) -> tuple[int, int]:
        return self._seed & 0xFFFFFFFF, self._seed >> 32

    def get_state(self) -> str:
        if not self._version.has_own_random:
            # Python's state is too long to tell, so the run goes on from a new seed.
            self._state = self._python.getrandbits(64) | 1
            self._python.seed(self._state)
        return f"0x{self._state:016x}"

    def set_state(self, state: str) -> None:
        try:
            self._state = int(state, 16) & _BITS
        except ValueError:
            raise bad_argument(2, "setState", "a state from getState expected") from None
        self._python.seed(self._state)
        self._spare_normal = None


def _scrambled(key: int) -> int:
    """Thomas Wang's hash of 64 bits."""
    key = ~key + (key << 21) & _BITS
    for shift, factor in ((24, 265), (14, 21), (28, 2**31 + 1)):
        key = (key ^ key >> shift) * factor & _BITS
    return key


class MathModule:
    def __init__(self, context: Context, seed: int) -> None:
        self._version = context.version
        self._generator = RandomGenerator(context.version, to_bits(seed))

    @direct
    def random(self, low: Value = None, high: Value = None, *_: Value) -> float:
        if low is not None and type(low) is not int:
            low = check_finite(low, 1, "random")
        if high is not None and type(high) is not int:
            high = check_finite(high, 2, "random")
        return self._generator.random(low, high)

    def random_normal(self, deviation: float = 1, mean: float = 0) -> float:
        return self._generator.random_normal(deviation, mean)

    def set_random_seed(self, low: Finite, high: Finite | None = None) -> None:
        self._generator.set_seed(low, high)

    def get_random_seed(self) -> tuple[int, int]:
        return self._generator.get_seed()

    def get_random_state(self) -> str:
        return self._generator.get_state()

    def set_random_state(self, state: str) -> None:
        self._generator.set_state(state)

    def new_random_generator(
        self, low: Finite | None = None, high: Finite | None = None
    ) -> RandomGenerator:
        generator = RandomGenerator(self._version, _DEFAULT_SEED * self._version.has_own_random)
        if low is not None:
            generator.set_seed(low, high)
        return generator

    def noise(self, x: Finite, *more: Finite) -> float:
        if self._version.has_own_random and len(more) < 2 and abs(x) + sum(map(abs, more)) < 1e15:
            return simplex_noise(x, *more)
        return gradient_noise([x, *more[:3]])

    def compress(self, data: Bytes, kind: str = "lz4", level: int = -1) -> str | CompressedData:
        return DataModule().compress("data", kind, data, level)

    def decompress(self, source: Value, kind: Value = None) -> str | ByteData:
        is_packed = CompressedData.inside(source) is not None
        return DataModule().decompress("string", source if is_packed else kind, source)

    def new_transform(self, *place: Value) -> Transform:
        return Transform(check_placement(place, 1, "newTransform"))

    def new_bezier_curve(self, *outline: Value) -> BezierCurve:
        return BezierCurve(points_of(check_outline(outline, 0, 1, "newBezierCurve")))

    def is_convex(self, *outline: Value) -> bool:
        return is_convex(points_of(check_outline(outline, 0, 1, "isConvex")))

    def triangulate(self, *outline: Value) -> list[list[float]]:
        return triangulate(points_of(check_outline(outline, 3, 1, "triangulate")))

    def color_from_bytes(self, *colour: Value) -> tuple[float, ...]:
        channels = _channels(colour, "colorFromBytes", 255)
        return tuple(floor(channel + 0.5) / 255 for channel in channels)

    def color_to_bytes(self, *colour: Value) -> tuple[int, ...]:
        return tuple(floor(channel * 255 + 0.5) for channel in _channels(colour, "colorToBytes", 1))

    def gamma_to_linear(self, *colour: Value) -> tuple[float, ...]:
        full = self._version.full_channel
        channels = [channel / full for channel in _channels(colour, "gammaToLinear", full)]
        linear = (c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in channels[:3])
        return tuple(channel * full for channel in (*linear, *channels[3:]))

    def linear_to_gamma(self, *colour: Value) -> tuple[float, ...]:
        full = self._version.full_channel
        channels = [channel / full for channel in _channels(colour, "linearToGamma", full)]
        gamma = (
            c * 12.92 if c <= 0.0031308 else 1.055 * c ** (1 / 2.4) - 0.055 for c in channels[:3]
        )
        return tuple(channel * full for channel in (*gamma, *channels[3:]))


def _channels(values: tuple[Value, ...], function: str, full: int) -> list[float]:
    """One to four, kept within their range."""
    given = [value for value in loose_or_array(values)[:4] if value is not None]
    numbers = check_numbers(given, max(len(given), 1), 1, function)
    return [min(number, full) if number > 0 else 0 for number in numbers]
