"""The `buffer` library."""

from __future__ import annotations

from killa.runtime.kia.buffers import Bytes, Numbers
from killa.runtime.kia.constructors import new_table
from killa.runtime.kia.environment import Environment
from killa.runtime.kia.metamethods import is_host_object
from killa.runtime.kia.stack import fault
from killa.runtime.kia.table import BaseTable, raw_get, raw_length
from killa.runtime.kia.values import MISSING, Value, type_name
from killa.stdlib.kia.arguments import bad_argument, wrong_type

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable


def open_library(environment: Environment) -> BaseTable:
    base = environment.base

    def numbers(contents: Value = MISSING, *_: Value) -> Value:
        return _filled(lambda length: Numbers("d", bytes(8 * length)), contents, "numbers", base)

    def bytes_(contents: Value = MISSING, *_: Value) -> Value:
        return _filled(Bytes, contents, "bytes", base)

    return new_table(base, numbers=numbers, bytes=bytes_)


def _filled(zeros: Callable[[int], Value], contents: Value, name: str, base: int) -> Value:
    """`contents` is a length, or the items to copy."""
    items: list[Value] = []
    if type_name(contents) == "number":
        if not contents >= 0 or contents % 1:
            raise bad_argument(1, name, "the length must be a whole number from 0 up")
    elif isinstance(contents, BaseTable):
        items = [raw_get(contents, base + key) for key in range(raw_length(contents, base))]
        contents = len(items)
    elif contents is not MISSING and is_host_object(contents) and hasattr(contents, "__len__"):
        items = contents.tolist() if hasattr(contents, "tolist") else list(contents)
        contents = len(items)
    else:
        raise wrong_type(contents, 1, name, "number or array")
    try:
        buffer = zeros(int(contents))
    except (MemoryError, OverflowError):
        raise fault("not enough memory") from None
    for position, item in enumerate(items):
        if type_name(item) != "number":
            raise bad_argument(1, name, f"item {base + position} is a {type_name(item)} value")
        buffer[position] = item
    return buffer
