"""The maths functions. Each takes any values, and gives 0 where JavaScript's is not finite."""

import builtins
import math
from collections.abc import Callable

from killa.runtime.microscript.conversion import to_number
from killa.runtime.microscript.values import INT_LIMIT, Value, core, finite


def _of_one(function: Callable[[float], float]) -> Callable[..., float]:
    def built_in(x: Value = 0, *_: Value) -> float:
        try:
            return function(x) if type(x) is float else finite(function(to_number(x)))
        except (ValueError, OverflowError):
            return 0

    return built_in


def _whole(function: Callable[[float], int]) -> Callable[..., float]:
    """An `int` serves as an index without more ado."""

    def built_in(x: Value = 0, *_: Value) -> float:
        if type(x) is int:
            return x
        if type(x) is not float:
            x = finite(to_number(x))
        return function(x) if -INT_LIMIT < x < INT_LIMIT else x

    return built_in


def _half_up(x: float) -> int:
    # Adding a half would round the number just below a half too.
    below = math.floor(x)
    return below + 1 if x - below >= 0.5 else below


round = core.twin(_whole(_half_up), name="round")
floor = core.twin(_whole(math.floor), name="floor")
ceil = core.twin(_whole(math.ceil), name="ceil")
abs = core.twin(_of_one(builtins.abs), name="abs")
sqrt = core.twin(_of_one(math.sqrt), name="sqrt")
log = _of_one(math.log)
exp = _of_one(math.exp)
sin = core.twin(_of_one(math.sin), name="sin")
cos = core.twin(_of_one(math.cos), name="cos")
tan = _of_one(math.tan)
asin = _of_one(math.asin)
acos = _of_one(math.acos)
atan = _of_one(math.atan)
sind = core.twin(_of_one(lambda x: math.sin(x * math.pi / 180)), name="sind")
cosd = core.twin(_of_one(lambda x: math.cos(x * math.pi / 180)), name="cosd")
tand = _of_one(lambda x: math.tan(x * math.pi / 180))
asind = _of_one(lambda x: math.asin(x) / math.pi * 180)
acosd = _of_one(lambda x: math.acos(x) / math.pi * 180)
atand = _of_one(lambda x: math.atan(x) / math.pi * 180)

_NUMBERS = frozenset((int, float))


@core.twin
def min(a: Value = 0, b: Value = 0, *_: Value) -> Value:
    if type(a) in _NUMBERS and type(b) in _NUMBERS:
        return a if a < b else b
    return _of_two(builtins.min, a, b)


@core.twin
def max(a: Value = 0, b: Value = 0, *_: Value) -> Value:
    if type(a) in _NUMBERS and type(b) in _NUMBERS:
        return a if a > b else b
    return _of_two(builtins.max, a, b)


def pow(x: Value = 0, y: Value = 0, *_: Value) -> float:
    # Even what is not a number has a zeroth power.
    return 1 if to_number(y) == 0 else _of_two(math.pow, x, y)


def atan2(y: Value = 0, x: Value = 0, *_: Value) -> float:
    return _of_two(math.atan2, y, x)


def atan2d(y: Value = 0, x: Value = 0, *_: Value) -> float:
    return atan2(y, x) / math.pi * 180


def _of_two(function: Callable[[float, float], float], a: Value, b: Value) -> float:
    a, b = to_number(a), to_number(b)
    try:
        return 0 if math.isnan(a) or math.isnan(b) else finite(function(a, b))
    except (ValueError, OverflowError):
        return 0
