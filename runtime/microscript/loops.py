"""The values of a counting loop."""

import math
from collections.abc import Callable, Iterable, Iterator

from killa.runtime.microscript.conversion import to_number
from killa.runtime.microscript.values import Value, core, finite


def counting(
    first: Value, last: Value, step: Value = 0, current: Callable[[], Value] | None = None
) -> Iterable[float]:
    """`current` reads the loop's variable, if the body may change it."""
    if not (type(first) is type(last) is type(step) is int):
        first, last, step = (finite(to_number(value)) for value in (first, last, step))
    step = step or (1 if last > first else -1)
    if current is None and type(first) is type(step) is int:
        return range(first, math.floor(last) + 1 if step > 0 else math.ceil(last) - 1, step)
    return _steps(first, last, step, current)


@core.twin
def from_to(first: Value, last: Value) -> Iterable[float]:
    """The usual case of `counting`."""
    if type(first) is int and type(last) is int:
        return range(first, last + 1) if last > first else range(first, last - 1, -1)
    return counting(first, last)


def _steps(
    value: float, last: float, step: float, current: Callable[[], Value] | None
) -> Iterator[float]:
    while value <= last if step > 0 else value >= last:
        yield value
        value = (value if current is None else to_number(current())) + step
