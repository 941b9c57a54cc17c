"""The names of operations.py, for Numba to compile. Both give the same doubles.

`tick`, `enter` and `descend`, and the last parameter of `slot` and `whole`, are for
machine_checks.py.
"""

# Numba's decorators have no types.
# mypy: allow-untyped-decorators, allow-untyped-calls

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any

import numpy
from llvmlite import ir  # type: ignore[import-untyped]
from numba.core import cgutils, types
from numba.extending import intrinsic, register_jitable

from killa.runtime.kia.buffers import bad_index
from killa.runtime.kia.native import operations
from killa.runtime.kia.native.operations import RADIANS_PER_DEGREE
from killa.runtime.kia.numbers import EXACT, MASK

# Deeper calls could overflow a thread's C stack, which would kill the process.
MAX_DEPTH = 4_000
_ROUNDS_BETWEEN_PAUSES = 2**16

_INT, _DOUBLE = ir.IntType(64), ir.DoubleType()
_compiled = register_jitable(error_model="numpy")

pi, huge = math.pi, math.inf
floor, ceil, fmod, abs = numpy.floor, numpy.ceil, numpy.fmod, math.fabs
acos, asin, atan, atan2 = math.acos, math.asin, math.atan, math.atan2
cos, cosh, sin, sinh, tan, tanh = math.cos, math.cosh, math.sin, math.sinh, math.tan, math.tanh
exp, log, log10, sqrt = math.exp, math.log, math.log10, math.sqrt


class Fault(Exception):
    def __init__(self, message: str, site: float) -> None:
        self.message = message
        self.site = int(site)


class TooDeep(Fault):
    pass


# Calls from machine code into Python, which pass and give doubles.


def _outside(index: float, length: float, site: float) -> float:
    raise Fault(bad_index(index, int(length)), site)


def _not_whole(number: float, _: float, site: float) -> float:
    raise Fault(operations.not_whole(number), site)


def _too_deep(_depth: float, _: float, site: float) -> float:
    raise TooDeep("stack overflow", site)


def _pause(*_: float) -> float:
    """On entering any function, Python handles signals and lets other threads run."""
    return 0.0


def _seed(seed: float, *_: float) -> float:
    operations.randomseed(seed)
    return 0.0


def _call_python(context: Any, builder: Any, function: Callable[..., float], values: Any) -> Any:
    python = context.get_python_api(builder)
    callee = python.unserialize(python.serialize_object(function))
    arguments = [python.float_from_double(value) for value in values]
    result = python.call_function_objargs(callee, arguments)
    for each in (callee, *arguments):
        python.decref(each)
    with cgutils.if_unlikely(builder, cgutils.is_null(builder, result)):
        context.call_conv.return_exc(builder)
    number = python.float_as_double(result)
    python.decref(result)
    return number


def _in_python(function: Callable[[float, float, float], float]) -> Any:
    def call(typing: Any, a: Any, b: Any, c: Any) -> Any:
        def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
            return _call_python(context, builder, function, values)

        return types.float64(types.float64, types.float64, types.float64), generate

    return intrinsic(call)


_fail_outside, _fail_not_whole = _in_python(_outside), _in_python(_not_whole)
random, _randomseed = _in_python(operations.random), _in_python(_seed)


def _variable(builder: Any, name: str) -> Any:
    """A global of the machine code, which starts as 0. Python's lock guards it."""
    if name not in builder.module.globals:
        variable = ir.GlobalVariable(builder.module, _INT, name)
        variable.linkage, variable.initializer = "internal", _INT(0)
    return builder.module.globals[name]


@intrinsic
def tick(typing: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        rounds = _variable(builder, "killa_rounds")
        count = builder.add(builder.load(rounds), _INT(1))
        builder.store(count, rounds)
        is_due = builder.icmp_signed(">", count, _INT(_ROUNDS_BETWEEN_PAUSES))
        with cgutils.if_unlikely(builder, is_due):
            builder.store(_INT(0), rounds)
            _call_python(context, builder, _pause, [])
        return context.get_dummy_value()

    return types.none(), generate


@intrinsic
def enter(typing: Any) -> Any:
    """The depth that `descend` left for this call, or 0 for a call from elsewhere."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        depth = builder.load(_variable(builder, "killa_depth"))
        builder.store(_INT(0), _variable(builder, "killa_depth"))
        return depth

    return types.int64(), generate


@intrinsic
def descend(typing: Any, depth: Any, site: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        with cgutils.if_unlikely(builder, builder.icmp_signed(">", values[0], _INT(MAX_DEPTH))):
            place = builder.sitofp(values[1], _DOUBLE)
            _call_python(context, builder, _too_deep, [place] * 3)
        builder.store(builder.add(values[0], _INT(1)), _variable(builder, "killa_depth"))
        return context.get_dummy_value()

    return types.none(types.int64, types.int64), generate


@intrinsic
def power(typing: Any, base: Any, exponent: Any) -> Any:
    """C's own pow. LLVM would turn some calls into products or roots, which round otherwise."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        kind = ir.FunctionType(_DOUBLE, [_DOUBLE, _DOUBLE])
        function = cgutils.get_or_insert_function(builder.module, kind, "pow")
        function.attributes.add("nobuiltin")
        return builder.call(function, values)

    return types.float64(types.float64, types.float64), generate


@_compiled
def slot(buffer: Any, index: float, site: int) -> Any:
    if not (0 <= index < len(buffer) and int(index) == index):
        _fail_outside(index, len(buffer), site)
    return numpy.uintp(int(index))


@_compiled
def whole(number: float, site: int) -> int:
    if not (-EXACT < number < EXACT and int(number) == number):
        _fail_not_whole(number, 0, site)
    return int(number)


@_compiled
def _low_bits(number: float) -> int:
    """Of a whole number. One past 2**63 would not fit a machine's int."""
    if -(2.0**62) < number < 2.0**62:
        return int(number) & MASK
    return int(fmod(number, 2.0**32)) & MASK if math.isfinite(number) else 0


@_compiled
def byte(value: float) -> int:
    return _low_bits(floor(float(value))) & 255


@_compiled
def bits(number: float) -> int:
    return _low_bits(numpy.rint(float(number)))


@_compiled
def div(left: float, right: float) -> float:
    return left / right


@_compiled
def mod(left: float, right: float) -> Any:
    return left - floor(left / right) * right


@_compiled
def log_in(x: float, base: float) -> float:
    return log10(x) if base == 10 else log(x) / log(base)


@_compiled
def modf(x: float) -> tuple[float, float]:
    whole_part = numpy.trunc(x)
    return whole_part, math.copysign(0.0 if math.isinf(x) else x - whole_part, x)


@_compiled
def frexp(x: float) -> tuple[float, float]:
    fraction, exponent = math.frexp(x)
    return fraction, float(exponent)


@_compiled
def ldexp(x: float, exponent: float) -> float:
    bounded = max(min(exponent, 9999.0), -9999.0) if exponent == exponent else 0.0
    return math.ldexp(x, numpy.int32(numpy.rint(bounded)))  # type: ignore[arg-type]


@_compiled
def randomseed(seed: float) -> None:
    _randomseed(seed, 0, 0)


@_compiled
def deg(radians: float) -> float:
    return radians / RADIANS_PER_DEGREE


@_compiled
def rad(degrees: float) -> float:
    return degrees * RADIANS_PER_DEGREE


min, max = _compiled(operations.min), _compiled(operations.max)
