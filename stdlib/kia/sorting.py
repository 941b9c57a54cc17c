"""Sorts as the original does, so that items that tie end in the same places."""

from __future__ import annotations

from _operator import ne
from types import FunctionType

from killa.runtime.kia.calls import invoke
from killa.runtime.kia.metamethods import less_than
from killa.runtime.kia.stack import fault
from killa.runtime.kia.values import Value, truthy

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    Order = Callable[[Value, Value], bool]


def sort_values(values: list[Value], comparator: Value) -> None:
    """Sorts by a script's function, or by `<` if that is None."""

    def by_comparator(left: Value, right: Value) -> bool:
        verdict = invoke(comparator, left, right)
        return verdict is True or (verdict is not False and truthy(verdict))

    def by_script(left: Value, right: Value) -> bool:
        verdict = comparator(left, right)
        return verdict is True or (verdict is not False and truthy(verdict))

    if type(comparator) is FunctionType and "__killa__" in comparator.__globals__:
        _quicksort(values, by_script)  # Plain calls, which use no C stack and need no counting.
    elif comparator is not None:
        _quicksort(values, by_comparator)
    elif _ties_are_alike(values):
        values.sort()
    else:
        _quicksort(values, less_than)


def _ties_are_alike(values: list[Value]) -> bool:
    """Whether they are all strings, or all numbers with no NaN: then any algorithm will do."""
    kinds = set(map(type, values))
    if kinds <= {int, float}:
        return not any(map(ne, values, values))
    return all(issubclass(kind, str) for kind in kinds)


def _quicksort(values: list[Value], before: Order) -> None:
    pending = [(0, len(values) - 1)]
    while pending:
        low, high = pending.pop()
        if low >= high:
            continue
        if before(values[high], values[low]):
            values[low], values[high] = values[high], values[low]
        if high - low == 1:
            continue
        middle = (low + high) // 2
        if before(values[middle], values[low]):
            values[middle], values[low] = values[low], values[middle]
        elif before(values[high], values[middle]):
            values[middle], values[high] = values[high], values[middle]
        if high - low == 2:
            continue
        split = _partition(values, low, middle, high, before)
        below, above = (low, split - 1), (split + 1, high)
        # The shorter side goes first, which keeps this list short.
        pending += (above, below) if split - low < high - split else (below, above)


def _partition(values: list[Value], low: int, middle: int, high: int, before: Order) -> int:
    """Parts the range around its middle item, and gives the place where that ends."""
    pivot = values[middle]
    values[middle], values[high - 1] = values[high - 1], pivot
    left, right = low, high - 1
    while True:
        left += 1
        while before(values[left], pivot):
            if left >= high:
                raise fault("invalid order function for sorting")
            left += 1
        right -= 1
        while before(pivot, values[right]):
            if right <= low:
                raise fault("invalid order function for sorting")
            right -= 1
        if right < left:
            values[left], values[high - 1] = values[high - 1], values[left]
            return left
        values[left], values[right] = values[right], values[left]
