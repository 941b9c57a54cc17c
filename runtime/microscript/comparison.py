"""Order: two strings compare as text, and anything else as numbers."""

from killa.runtime.microscript.conversion import to_number
from killa.runtime.microscript.fields import code_units
from killa.runtime.microscript.operators import add, sub
from killa.runtime.microscript.values import Value, core


@core.twin
def less(left: Value, right: Value) -> bool:
    if type(left) is str and type(right) is str:
        return code_units(left) < code_units(right)
    try:
        return left < right  # type: ignore[no-any-return]
    except TypeError:
        return to_number(left) < to_number(right)


@core.twin
def at_most(left: Value, right: Value) -> bool:
    if type(left) is str and type(right) is str:
        return code_units(left) <= code_units(right)
    try:
        return left <= right  # type: ignore[no-any-return]
    except TypeError:
        return to_number(left) <= to_number(right)


@core.twin
def greater(left: Value, right: Value) -> bool:
    if type(left) is str and type(right) is str:
        return code_units(left) > code_units(right)
    try:
        return left > right  # type: ignore[no-any-return]
    except TypeError:
        return to_number(left) > to_number(right)


@core.twin
def at_least(left: Value, right: Value) -> bool:
    if type(left) is str and type(right) is str:
        return code_units(left) >= code_units(right)
    try:
        return left >= right  # type: ignore[no-any-return]
    except TypeError:
        return to_number(left) >= to_number(right)


def operand(value: Value) -> Value:
    """What may stand on the left of Python's `+`, `-`, `<` and its kin, with a number opposite."""
    return value if isinstance(value, int | float) else _Operand(value)


operand = core.twin(operand, name="to_number")


class _Operand:
    def __init__(self, value: Value) -> None:
        self._value = value

    def __add__(self, number: float) -> Value:
        return add(self._value, number)

    def __sub__(self, number: float) -> Value:
        return sub(self._value, number)

    def __lt__(self, number: float) -> bool:
        return less(self._value, number)

    def __le__(self, number: float) -> bool:
        return at_most(self._value, number)

    def __gt__(self, number: float) -> bool:
        return greater(self._value, number)

    def __ge__(self, number: float) -> bool:
        return at_least(self._value, number)
