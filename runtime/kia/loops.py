"""What Killa's loops iterate over."""

from __future__ import annotations

import _operator as operator
from math import ceil, floor, isfinite

from killa.runtime.core import original
from killa.runtime.kia.calls import invoke
from killa.runtime.kia.metamethods import (
    is_host_object,
    less_equal,
    less_than,
    metamethod,
    to_number,
)
from killa.runtime.kia.numbers import EXACT
from killa.runtime.kia.shared_metatables import callee
from killa.runtime.kia.stack import fault, misuse_message, nearest_environment
from killa.runtime.kia.table import BaseTable, script_loop
from killa.runtime.kia.traversal import array_entries, script_key
from killa.runtime.kia.values import Results, Value, core, take, type_name

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator


@core.twin
def upto(first: Value, last: Value, step: Value = 1) -> Iterable[float]:
    """`for each (var i = first to last, step)`."""
    if type(first) is int and type(last) is int and type(step) is int:
        if step and last < 1073741823 and last > -1073741823:
            return range(first, last + 1 if step > 0 else last - 1, step)
    else:
        first = _loop_number(first, "initial value")
        last = _loop_number(last, "limit")
        step = _loop_number(step, "step")
    if type(first) is int and type(step) is int and step and -EXACT < last < EXACT:
        return range(first, floor(last) + 1 if step > 0 else ceil(last) - 1, step)
    return _steps(first, last, step)


def _loop_number(value: Value, role: str) -> float:
    number = to_number(value)
    if number is None:
        raise fault(f"'for' {role} must be a number")
    return number


def _steps(first: float, last: float, step: float) -> Iterator[float]:
    # The original steps back and then forward, which can round.
    value = first - step + step
    while value <= last if step > 0 else last <= value:
        yield value
        value += step


@core.twin
def counting(start: int, comparison: str, limit: Value, step: int = 1) -> Iterable[int]:
    """`for (var i = start; i < limit; i += step)`, where only the limit may be any value."""
    if type(limit) is not int and not (type(limit) is float and isfinite(limit)):
        return _count_while(start, comparison, limit, step)
    if comparison in ("<", ">="):
        return range(start, ceil(limit) - (step < 0), step)
    return range(start, floor(limit) + (step > 0), step)


def _count_while(counter: int, comparison: str, limit: Value, step: int) -> Iterator[int]:
    holds = less_equal if comparison.endswith("=") else less_than
    while holds(counter, limit) if step > 0 else holds(limit, counter):
        yield counter
        counter += step


def each(values: Value, count: int = 2) -> Iterable[Value]:
    """`for each (var ... in values)`: a tuple of `count` values a round, or one bare value.

    A step function may offer `__walk__(state, control, count)`, which gives the same rounds
    without a call for each, or None when it cannot.
    """
    is_whole = type(values) is Results and len(values) == 3
    step, state, control = values if is_whole else take(3, values)
    walk = getattr(original(step), "__walk__", None)
    rounds: Iterable[Value] | None = walk(state, control, count) if walk else None
    if rounds is not None:
        return rounds
    # An Enum class, for one, can be both called and iterated.
    is_called = callable(step) and (state is not None or control is not None)
    if not is_called and hasattr(type(step), "__iter__") and is_host_object(step):
        return _host_rounds(step, count)
    if isinstance(step, BaseTable) and metamethod(step, "__call") is None:
        environment = nearest_environment()
        if count == 1 and environment and not environment.is_lua:
            return _array_values(step, environment.base)
        raise fault("attempt to call a table value; loop over pairs(table) or ipairs(table)")
    if not callable(callee(step)):  # Now, since the loop's rounds stand at another line.
        raise fault(misuse_message("call", type_name(step), None))
    return _stepped(step, state, control, count)


script_loop.append(each)
each = core.twin(each, script_key)


@core.twin
def _array_values(table: BaseTable, position: int) -> Iterator[Value]:
    return map(operator.itemgetter(1), array_entries(table, position))


def fitted(rounds: Iterable[tuple[Value, ...]], width: int, count: int) -> Iterable[Value]:
    """Rounds of `width` values, for a loop with `count` variables."""
    if count == 1:
        return map(operator.itemgetter(0), rounds)
    if count == width:
        return rounds
    return (take(count, Results(values)) for values in rounds)


def _stepped(step: Value, state: Value, control: Value, count: int) -> Iterator[Value]:
    while True:
        values = invoke(step, state, control)
        if type(values) is not Results and count == 1:
            control = values
        else:
            values = take(count, values)
            control = values[0]
        if control is None:
            return
        yield control if count == 1 else values


def _host_rounds(iterable: Iterable[Value], count: int) -> Iterable[Value]:
    """Several variables share out a tuple, as in Python's `for key, value in d.items()`."""
    if count == 1:
        return iter(iterable)
    return (take(count, Results(item) if isinstance(item, tuple) else item) for item in iterable)
