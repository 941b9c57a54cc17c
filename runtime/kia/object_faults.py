"""Killa's words for Python's errors about classes and their instances."""

from __future__ import annotations

from difflib import get_close_matches
from types import TracebackType

from killa.runtime.kia.objects import CLASSES, Object
from killa.runtime.kia.values import Value
from killa.runtime.tracebacks import is_machinery

_NO_OPERATOR = ("unsupported operand type", "bad operand type", "can only concatenate")
_NO_ITEMS = ("object is not subscriptable", "object does not support item assignment")


def is_script_class(name: str) -> bool:
    return any(key.endswith(":" + name) for key in CLASSES)


def reworded(error: Exception, entry: TracebackType) -> str | None:
    """`entry` is the script's last place in the error's traceback."""
    inner = entry.tb_next
    while inner is not None and is_machinery(inner.tb_frame):
        inner = inner.tb_next
    if inner is not None:  # The host's own code failed.
        return None
    if isinstance(error, AttributeError):
        kind = error.obj if isinstance(error.obj, type) else type(error.obj)
        is_ours = error.name and issubclass(kind, Object)
        return _missing_member(error.obj, str(error.name)) if is_ours else None
    text = str(error)
    if text.startswith("metaclass conflict"):
        return "a class can only extend a class; is its base declared or imported?"
    quoted_names = text.replace('"', "'").split("'")[1::2]
    if text.startswith(_NO_OPERATOR) and any(map(is_script_class, quoted_names)):
        return "attempt to perform arithmetic on an object"
    _, _, quoted = text.partition("'")
    name, _, complaint = quoted.partition("' ")
    if complaint.startswith(_NO_ITEMS) and is_script_class(name):
        return f"attempt to index an instance of {name} with [ ]; its members take a dot"
    return None


def _missing_member(owner: Value, name: str) -> str:
    kind = owner if isinstance(owner, type) else type(owner)
    message = f"{kind.__name__} has no {'static ' * (kind is owner)}member '{name}'"
    if name == "new":
        return f"{message}; write 'new {kind.__name__}(...)'"
    members = [each for each in dir(owner) if not each.startswith("__") and each != "mro"]
    near = get_close_matches(name, members, 1)
    return f"{message}; did you mean '{near[0]}'?" if near else message
