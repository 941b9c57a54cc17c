"""What is seldom asked of an instance: its repr and its pickle."""

from __future__ import annotations

import copyreg
import sys
from contextlib import suppress
from reprlib import recursive_repr

from killa.runtime.kia.objects import CLASSES, Object, class_key
from killa.runtime.kia.values import Value


@recursive_repr()
def object_repr(instance: Value) -> str:
    fields = ", ".join(f"{name}={value!r}" for name, value in vars(instance).items())
    return f"{type(instance).__name__}({fields})"


class _Key(str):
    """A class's key in a pickle. A copy keeps the very class, which may not be the newest."""

    kind: type

    def __reduce__(self) -> Value:
        return str, (str(self),)

    def __deepcopy__(self, memo: Value) -> _Key:
        return self


def reduce_object(instance: Value, reduced: Value) -> Value:
    """Python's recipe for an instance, but naming its class in a way that needs no export."""
    kind = type(instance)
    if isinstance(reduced, str) or class_key(kind) not in CLASSES:
        return reduced
    maker, arguments, *rest = reduced
    if maker is vars(copyreg)["__newobj__"]:
        arguments = arguments[1:]
    elif maker is not kind or not isinstance(instance, BaseException):
        return reduced
    key = _Key(class_key(kind))
    key.kind = kind
    return Object.__restore__, (key, *arguments), *rest


def find_class(key: str) -> Value:
    if isinstance(key, _Key):
        return key.kind
    module, _, name = key.partition(":")
    if key not in CLASSES and module not in sys.modules:
        with suppress(ImportError):
            __import__(module)
    kind = CLASSES[key]() if key in CLASSES else None
    if kind is None:
        from pickle import UnpicklingError

        raise UnpicklingError(f"there is no class '{name}' of '{module}'; load that script first")
    return kind
