"""`throw` and `catch`."""

from __future__ import annotations

import sys

from killa.runtime.errors import KillaError, LimitError
from killa.runtime.kia.objects import is_confined
from killa.runtime.kia.stack import fault
from killa.runtime.kia.values import Value, type_name


def thrown(value: Value) -> BaseException:
    """What to raise for `throw value`."""
    return value if isinstance(value, BaseException) else KillaError(value)


def caught(error: Exception) -> Value:
    """What `catch` receives. A LimitError goes on, as no script may catch it."""
    from killa.runtime.kia.faults import translate

    if isinstance(error, LimitError):
        raise error
    error = translate(error)
    if isinstance(error, AttributeError) and is_confined(sys._getframe(1)):
        error.obj = None  # It may be anything that the host or the runtime holds.
    return error.value if type(error) is KillaError else error


def fits(value: Value, kind: Value) -> bool:
    """Whether a value is of the type that a `catch` names: a class, or a built-in type's name."""
    if isinstance(kind, type):
        return isinstance(value, kind)
    if not isinstance(kind, str):
        raise fault(f"'catch' needs a class or an interface, not a {type_name(kind)} value")
    if kind == "int":
        return type_name(value) == "number" and abs(value) < 2**53 and value % 1 == 0
    return type_name(value) == kind


def leave_finally() -> None:
    """A jump out of `finally` drops the error under way, which must not be one that stops all."""
    error = sys.exception()
    if error is not None and (isinstance(error, LimitError) or not isinstance(error, Exception)):
        raise error
