"""What a native function calls when it runs as Python. machine_operations.py has the same names.

Each takes floats or ints, and gives a float unless it says otherwise, as machine code does.
"""

from __future__ import annotations

import math
import sys
from math import copysign, inf, isfinite, nan

from killa.runtime.kia import numbers
from killa.runtime.kia.buffers import bad_index, low_byte
from killa.runtime.kia.calls import invoke
from killa.runtime.kia.numbers import EXACT, number_text
from killa.runtime.kia.stack import fault
from killa.runtime.kia.values import Value, first

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sized

pi, huge = math.pi, inf
RADIANS_PER_DEGREE = math.pi / 180


def slot(buffer: Sized, index: float) -> int:
    """The index as an int, if the buffer has it."""
    if 0 <= index < len(buffer) and not index % 1:
        return int(index)
    raise fault(bad_index(index, len(buffer)))


def whole(number: float) -> int:
    """The argument of an `int` parameter."""
    if -EXACT < number < EXACT and not number % 1:
        return int(number)
    raise fault(not_whole(number))


def not_whole(number: float) -> str:
    return f"bad argument to a native function (int expected, got {number_text(number)})"


byte = low_byte
bits = numbers.to_bits


def div(left: float, right: float) -> float:
    return left / right if right else numbers.divide(left, right)


def mod(left: float, right: float) -> float:
    return left - floor(div(left, right)) * right


def power(base: float, exponent: float) -> float:
    return numbers.raise_to(float(base), float(exponent))


def floor(x: float) -> float:
    return copysign(math.floor(x), x) if isfinite(x) else x


def ceil(x: float) -> float:
    return copysign(math.ceil(x), x) if isfinite(x) else x


def min(best: float, other: float) -> float:
    return other if other < best else best


def max(best: float, other: float) -> float:
    return other if other > best else best


def _total(
    compute: Callable[[float], float], beyond: Callable[[float], float] = lambda _: nan
) -> Callable[[float], float]:
    """`beyond` gives C's result where Python's function raises."""

    def function(x: float) -> float:
        try:
            return compute(x)
        except (ValueError, OverflowError):
            return beyond(x)

    return function


abs, atan, atan2, tanh = math.fabs, math.atan, math.atan2, math.tanh
acos, asin, cos, sin, sqrt, tan = map(
    _total, (math.acos, math.asin, math.cos, math.sin, math.sqrt, math.tan)
)
cosh = _total(math.cosh, lambda _: inf)
exp = _total(math.exp, lambda _: inf)
sinh = _total(math.sinh, lambda x: copysign(inf, x))
log = _total(math.log, lambda x: -inf if x == 0 else nan)
log10 = _total(math.log10, lambda x: -inf if x == 0 else nan)


def log_in(x: float, base: float) -> float:
    return log10(x) if base == 10 else div(log(x), log(base))


def deg(radians: float) -> float:
    return radians / RADIANS_PER_DEGREE


def rad(degrees: float) -> float:
    return degrees * RADIANS_PER_DEGREE


def fmod(x: float, divisor: float) -> float:
    return nan if divisor == 0 or math.isinf(x) else math.fmod(x, divisor)


def modf(x: float) -> tuple[float, float]:
    fraction, whole_part = math.modf(x)
    return whole_part, fraction


def frexp(x: float) -> tuple[float, float]:
    fraction, exponent = math.frexp(x)
    return fraction, float(exponent)


def ldexp(x: float, exponent: float) -> float:
    try:
        return math.ldexp(x, round(max(min(exponent, 9999), -9999)) if exponent == exponent else 0)
    except OverflowError:
        return copysign(inf, x)


def random(count: float, low: float, high: float) -> float:
    """`math.random` with the first `count` of the bounds."""
    return float(first(invoke(_math_library()["random"], *(low, high)[: int(count)])))


def randomseed(seed: float) -> None:
    invoke(_math_library()["randomseed"], seed)


def _math_library() -> Value:
    """That of the script whose native function is running, which has the generator."""
    frame: Value = sys._getframe(1)
    while "__killa__" not in frame.f_globals and "native_script" not in frame.f_code.co_freevars:
        frame = frame.f_back
    script = frame.f_globals.get("__killa__") or frame.f_locals["native_script"]
    return script.globals["math"]
