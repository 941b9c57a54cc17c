"""NumPy's booleans and numbers, which are not Python's. This never imports NumPy."""

from __future__ import annotations

import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

# By NumPy's letter for a kind of scalar: boolean, signed, unsigned and floating.
_PYTHON_TYPES = {"b": bool, "i": int, "u": int, "f": float}


def plain(value: Any) -> Any:
    """Python's bool, int or float for one of NumPy's, and any other value as it is."""
    scalar = getattr(sys.modules.get("numpy"), "generic", None)
    if scalar is None or not issubclass(type(value), scalar):
        return value
    convert = _PYTHON_TYPES.get(value.dtype.kind)
    return value if convert is None else convert(value)
