"""Python functions as scripts see them."""

from collections.abc import Callable
from types import MethodType

from killa.runtime.microscript.passing import HAS_VARARGS
from killa.runtime.microscript.values import Object, Value, core, finite

# What a built-in raises when it is given something that it cannot use.
FAILURES = (TypeError, ValueError, ArithmeticError, LookupError, AttributeError)
core.share(FAILURES=FAILURES)


def native(function: Callable[..., Value]) -> Callable[..., Value]:
    """A Python function or bound method as a script's value. Extra arguments are dropped, and
    missing ones without a default are 0. One of FAILURES, None and a number that is not finite
    give 0, and a bool gives 1 or 0. `new` on a built-in calls it, so `Image` can be one.
    """
    least, most = _arity(function)

    def built_in(*arguments: Value) -> Value:
        if len(arguments) < least:
            arguments += (0,) * (least - len(arguments))
        try:
            result = function(*arguments[:most])
        except FAILURES:
            return 0
        if result is None:
            return 0
        if type(result) is bool:
            return int(result)
        return finite(result) if type(result) is float else result

    return core.twin(built_in, function, least, most)


def native_object(**members: Value) -> Object:
    """An object with these fields, of which the callable ones go through `native`."""
    return Object({key: native(item) if callable(item) else item for key, item in members.items()})


def _arity(function: Value) -> tuple[int, int | None]:
    code = getattr(function, "__code__", None)
    if code is None:
        return 0, None
    count = code.co_argcount - isinstance(function, MethodType)
    return count - len(function.__defaults__ or ()), None if code.co_flags & HAS_VARARGS else count
