"""The `math` library. Where Python raises, these give C's nan or infinity."""

from __future__ import annotations

import math
from _random import Random
from math import ceil as whole_above
from math import copysign, inf, nan
from math import floor as whole_below

from killa.runtime.kia.constructors import new_table
from killa.runtime.kia.environment import Environment
from killa.runtime.kia.numbers import divide, raise_to, tidy, to_bits, to_float
from killa.runtime.kia.stack import fault
from killa.runtime.kia.table import BaseTable
from killa.runtime.kia.values import MISSING, Results, Value, core
from killa.stdlib.kia.arguments import bad_argument, check_integer, check_number

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

_RADIANS_PER_DEGREE = math.pi / 180

# As in the original, a script that sets no seed draws the same numbers on every run.
_DEFAULT_SEED = 1


def open_library(environment: Environment) -> BaseTable:
    generator = Random(_DEFAULT_SEED)
    draw = generator.random

    def random(*bounds: Value) -> Value:
        if not bounds:
            return draw()
        if len(bounds) > 2 and not environment.is_luajit:
            raise fault("wrong number of arguments")
        low, high = bounds[:2] if len(bounds) > 1 else (1, bounds[0])
        if type(low) is int and type(high) is int and -(2**52) < low <= high < 2**52:
            return whole_below(draw() * (high - low + 1)) + low
        low, high = _float(low, 1, "random"), _float(high, len(bounds), "random")
        if not low <= high and not environment.is_luajit:
            raise bad_argument(len(bounds), "random", "interval is empty")
        return tidy(floor(draw() * (high - low + 1)) + low)

    def randomseed(seed: Value = MISSING, *_: Value) -> None:
        if not environment.keeps_seed:
            generator.seed(to_bits(check_number(seed, 1, "randomseed")))

    return new_table(
        environment.base,
        **_FUNCTIONS,
        huge=inf,
        pi=math.pi,
        random=core.twin(random, draw),
        randomseed=randomseed,
    )


def _float(value: Value, position: int, function: str) -> float:
    return value if type(value) is float else to_float(check_number(value, position, function))


def _whole(number: float) -> float:
    """An int where one can stand for `number`, which it cannot for -0."""
    return number if number == 0 and copysign(1, number) < 0 else tidy(number)


def _real_function(
    name: str, compute: Callable[[float], float], beyond: Callable[[float], float] = lambda _: nan
) -> Value:
    """A function of one number. `beyond` gives its result where `compute` has none."""

    def function(x: Value = MISSING, *_: Value) -> Value:
        if type(x) is not float and type(x) is not int:
            x = check_number(x, 1, name)
        try:
            return compute(x)
        except (ValueError, OverflowError):
            return function(to_float(x)) if isinstance(x, int) else beyond(x)

    function.__name__ = function.__qualname__ = name
    return core.twin(function, compute, name="real_function")


def _logarithm_beyond(x: float) -> float:
    return -inf if x == 0 else nan


_natural_log = _real_function("log", math.log, _logarithm_beyond)
_log10 = _real_function("log10", math.log10, _logarithm_beyond)


def log(x: Value = MISSING, base: Value = None, *_: Value) -> Value:
    if base is None:
        return _natural_log(x)
    x, base = _float(x, 1, "log"), _float(base, 2, "log")
    return _log10(x) if base == 10 else divide(_natural_log(x), _natural_log(base))


@core.twin
def floor(x: Value = MISSING, *_: Value) -> Value:
    if type(x) is float:
        if x < 9007199254740992.0 and x > -9007199254740992.0 and x != 0.0:  # 2**53
            return whole_below(x)
        return _whole(x)
    return x if type(x) is int else floor(_float(x, 1, "floor"))


@core.twin
def ceil(x: Value = MISSING, *_: Value) -> Value:
    if type(x) is float:
        if -9007199254740992.0 < x < 9007199254740992.0:
            return whole_above(x) or _whole(copysign(0, x))
        return x
    return x if type(x) is int else ceil(_float(x, 1, "ceil"))


@core.twin
def abs_(x: Value = MISSING, *_: Value) -> Value:
    return abs(x if type(x) is float or type(x) is int else check_number(x, 1, "abs"))


@core.twin
def max_(best: Value = MISSING, *rest: Value) -> Value:
    if type(best) is not float and type(best) is not int:
        best = check_number(best, 1, "max")
    position = 1
    for x in rest:
        position += 1
        if type(x) is not float and type(x) is not int:
            x = check_number(x, position, "max")
        if x > best:
            best = x
    return best


@core.twin
def min_(best: Value = MISSING, *rest: Value) -> Value:
    if type(best) is not float and type(best) is not int:
        best = check_number(best, 1, "min")
    position = 1
    for x in rest:
        position += 1
        if type(x) is not float and type(x) is not int:
            x = check_number(x, position, "min")
        if x < best:
            best = x
    return best


def atan2(y: Value = MISSING, x: Value = MISSING, *_: Value) -> Value:
    return math.atan2(_float(y, 1, "atan2"), _float(x, 2, "atan2"))


def fmod(x: Value = MISSING, divisor: Value = MISSING, *_: Value) -> Value:
    try:
        return _whole(math.fmod(_float(x, 1, "fmod"), _float(divisor, 2, "fmod")))
    except ValueError:
        return nan


def modf(x: Value = MISSING, *_: Value) -> Value:
    fraction, whole = math.modf(_float(x, 1, "modf"))
    return Results((_whole(whole), fraction))


def frexp(x: Value = MISSING, *_: Value) -> Value:
    return Results(math.frexp(_float(x, 1, "frexp")))


def ldexp(x: Value = MISSING, exponent: Value = MISSING, *_: Value) -> Value:
    x = _float(x, 1, "ldexp")
    try:
        return _whole(math.ldexp(x, check_integer(exponent, 2, "ldexp")))
    except OverflowError:
        return copysign(inf, x)


def pow_(x: Value = MISSING, exponent: Value = MISSING, *_: Value) -> Value:
    return raise_to(check_number(x, 1, "pow"), check_number(exponent, 2, "pow"))


_FUNCTIONS = {
    "abs": abs_,
    "acos": _real_function("acos", math.acos),
    "asin": _real_function("asin", math.asin),
    "atan": _real_function("atan", math.atan),
    "atan2": atan2,
    "ceil": ceil,
    "cos": _real_function("cos", math.cos),
    "cosh": _real_function("cosh", math.cosh, lambda _: inf),
    "deg": _real_function("deg", lambda x: x / _RADIANS_PER_DEGREE),
    "exp": _real_function("exp", math.exp, lambda _: inf),
    "floor": floor,
    "fmod": fmod,
    "frexp": frexp,
    "ldexp": ldexp,
    "log": log,
    "log10": _log10,
    "max": max_,
    "min": min_,
    "modf": modf,
    "pow": pow_,
    "rad": _real_function("rad", lambda x: x * _RADIANS_PER_DEGREE),
    "sin": _real_function("sin", math.sin),
    "sinh": _real_function("sinh", math.sinh, lambda x: copysign(inf, x)),
    "sqrt": _real_function("sqrt", math.sqrt),
    "tan": _real_function("tan", math.tan),
    "tanh": _real_function("tanh", math.tanh),
}
