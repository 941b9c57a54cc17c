"""JavaScript's conversions, which microScript's operators and built-ins use."""

import math

from killa.runtime import javascript_numbers
from killa.runtime.microscript.values import GAP, Boolean, List, Value, core


@core.twin
def to_number(value: Value) -> float:
    """NaN for what is not numeric. `values.finite` makes a result fit for a script."""
    if type(value) is float or type(value) is int or isinstance(value, int | float):
        return value
    if isinstance(value, Boolean):
        return 1 if value else 0
    if isinstance(value, str | List):
        return javascript_numbers.from_text(to_text(value))
    return math.nan


def to_int32(value: Value) -> int:
    number = to_number(value)
    return (int(number) + 2**31) % 2**32 - 2**31 if math.isfinite(number) else 0


def to_text(value: Value) -> str:
    """A value as it is joined to a string, or used as a key."""
    if isinstance(value, str):
        return value
    if type(value) is int:
        return str(value)
    if isinstance(value, int | float):
        return javascript_numbers.to_text(float(value))
    if isinstance(value, List):
        return _joined(value, set())
    if isinstance(value, Boolean):
        return repr(value)
    return "[function]" if callable(value) else "[object Object]"


def _joined(items: List, enclosing: set[List]) -> str:
    if items in enclosing:
        return ""
    enclosing.add(items)
    texts = [
        _joined(item, enclosing) if isinstance(item, List) else "" if item is GAP else to_text(item)
        for item in items
    ]
    enclosing.remove(items)
    return ",".join(texts)
