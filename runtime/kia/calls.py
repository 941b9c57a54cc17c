"""Calls that a plain Python call cannot make: spreading results, tail calls, and callbacks.

A function that never gives a value is annotated `-> None` and returns None, as a Python
programmer would write it. Only a caller that counts results has to tell that from one null.
"""

from __future__ import annotations

import sys
from _thread import _local
from itertools import cycle
from types import BuiltinFunctionType, FunctionType, MethodType

from killa.runtime.core import original
from killa.runtime.kia.shared_metatables import callee
from killa.runtime.kia.stack import GATES, RELAYS, fault, misuse, nothing, passes_result_on
from killa.runtime.kia.values import MISSING, NOTHING, Results, Value, core, spread

# A call that passes through C uses the C stack, whose overflow would kill the process.
MAX_NESTED_CALLBACKS = 800


class _Nesting(_local):
    """How many callbacks are open. Whoever switches coroutines saves and restores it."""

    depth = 0


nesting = _Nesting()


def gives_nothing(function: Value) -> bool:
    if type(function) is MethodType:
        function = function.__func__
    if type(function) is BuiltinFunctionType:
        function = original(function)
    if not isinstance(function, FunctionType):  # As is the core's form of one for hosts.
        return False
    return function.__annotations__.get("return", "") in (None, "None")


def invoke(function: Value, *arguments: Value) -> Value:
    """Calls any value on behalf of the runtime or the library, and gives its exact results."""
    depth = nesting.depth
    if depth >= MAX_NESTED_CALLBACKS:
        raise fault("stack overflow")
    if not callable(function) and not callable(function := callee(function)):
        raise misuse("call", function)
    nesting.depth = depth + 1
    try:
        result = function(*arguments)
    finally:
        nesting.depth = depth
    return NOTHING if result is None and gives_nothing(function) else result


def apply(
    function: Value, a: Value = NOTHING, b: Value = MISSING, c: Value = MISSING, *more: Value
) -> Value:
    """Calls `function` with its last argument spread, and gives its exact results."""
    # CPython 3.11 runs `function(*arguments)` on the C stack, but a plain call on its own.
    try:
        if b is MISSING:
            result = function(a) if type(a) is not Results else _call_with(function, a)
        elif c is MISSING:
            result = function(a, b) if type(b) is not Results else _call_with(function, (a, *b))
        elif not more and type(c) is not Results:
            result = function(a, b, c)
        elif len(more) == 1 and type(more[0]) is not Results:
            result = function(a, b, c, more[0])
        else:
            *fixed, last = a, b, c, *more
            result = _call_with(function, (*fixed, *spread(last)))
    except TypeError:
        if callable(function):
            raise
        raise misuse("call", function) from None
    return NOTHING if result is None and gives_nothing(function) else result


def _call_with(function: Value, arguments: tuple[Value, ...]) -> Value:
    match arguments:
        case []:
            return function()
        case [a]:
            return function(a)
        case [a, b]:
            return function(a, b)
        case [a, b, c]:
            return function(a, b, c)
        case [a, b, c, d]:
            return function(a, b, c, d)
        case [a, b, c, d, e]:
            return function(a, b, c, d, e)
        case [a, b, c, d, e, f]:
            return function(a, b, c, d, e, f)
    count = len(arguments)
    if count > MOST_PLAIN_ARGUMENTS:
        return _call_wide(function, arguments)
    return (_plain_calls.get(count) or _new_plain_call(count))(function, arguments)


# CPython compiles a call with more arguments as `function(*arguments)`.
MOST_PLAIN_ARGUMENTS = 30

_plain_calls: dict[int, Value] = {}


def _new_plain_call(count: int) -> Value:
    items = ", ".join(f"arguments[{index}]" for index in range(count))
    call = _plain_calls[count] = eval(f"lambda function, arguments: function({items})", globals())
    RELAYS.add(call.__code__)
    return call


def _call_wide(function: Value, arguments: tuple[Value, ...]) -> Value:
    """It passes through C, so it counts as a callback."""
    depth = nesting.depth
    if depth >= MAX_NESTED_CALLBACKS:
        raise fault("stack overflow")
    nesting.depth = depth + 1
    try:
        return function(*arguments)
    finally:
        nesting.depth = depth


def results(function: Value, *arguments: Value) -> tuple[Value, ...]:
    """Every result of a call, ready for `*`."""
    if len(arguments) == 2:
        result = apply(function, arguments[0], arguments[1])
    elif len(arguments) == 1:
        result = apply(function, arguments[0])
    else:
        result = apply(
            function, Results((*arguments[:-1], *spread(arguments[-1])) if arguments else ())
        )
    return result if type(result) is Results else (result,)


def _leave_core(function: Value, arguments: Results) -> Value:
    """Takes over from the core's `apply` or `results`, which use the C stack, when many are open.

    The caller's module gets the Python function for good, so that it can recurse without bound.
    """
    namespace = sys._getframe(1).f_globals
    for name, value in list(namespace.items()):
        if original(value) is function:
            namespace[name] = function
    return _call_wide(function, arguments)


# For generated code. The runtime keeps to the Python ones, which may stay open in a coroutine.
script_apply = core.twin(apply, _leave_core)
script_results = core.twin(results, _leave_core)


# A tail call is an ordinary call until a run of them grows long. Then one of them starts a
# trampoline, and later ones unwind the run back to it, so the stack stays short.

_LONG_RUN = 20

# Looking at the stack is slow, so few calls do it. The prime length keeps the calls that look
# from falling in step with a script's own loop.
_unchecked = cycle((([True] * 96 + [False]) * 104)[:10007])


class _Bounce:
    """A call that waits for the trampoline to make it."""

    __slots__ = ("arguments", "function")

    def __init__(self, function: Value, *arguments: Value) -> None:
        self.function = function
        self.arguments = arguments


@core.twin
def tail(function: Value, must_look: bool = False) -> Value:
    """What to call in place of `function` in `return function(...)`."""
    if type(function) is FunctionType and not must_look:
        is_plain = not function.__annotations__ or not gives_nothing(function)
        if is_plain and next(_unchecked):
            return function
    if gives_nothing(function):
        return MethodType(_call_for_nothing, function)
    if not callable(function):
        return function
    if _is_script_method(function):
        if next(_unchecked):
            return function
    elif type(function) is not FunctionType:
        handler = _call_handler(function)
        if handler is None:
            return MethodType(_call_opaque, function)
        function = MethodType(handler, function)
        if gives_nothing(handler):
            return MethodType(_call_for_nothing, function)
        if next(_unchecked):
            return function
    elif "__killa__" not in function.__globals__:
        return function
    frame, run = sys._getframe(1).f_back, 0
    tail_calls = set()  # A long run goes through the same few places.
    while frame is not None and frame.f_code is not _trampoline.__code__:
        if (place := (id(frame.f_code), frame.f_lasti)) not in tail_calls:
            if not passes_result_on(frame):
                return MethodType(_trampoline, function) if run >= _LONG_RUN else function
            tail_calls.add(place)
        frame, run = frame.f_back, run + 1
    return MethodType(_trampoline if frame is None else _Bounce, function)


def _is_script_method(function: Value) -> bool:
    inner = function.__func__ if type(function) is MethodType else None
    return type(inner) is FunctionType and "__killa__" in inner.__globals__


def _call_handler(function: Value) -> Value:
    """The `__call` function of a table, so that calling it does not pass through C."""
    if getattr(type(function), "__killa_type__", None) != "table":
        return None
    handler = function.__meta__.__dict__.get("__call")
    return handler if type(handler) is FunctionType else None


def _trampoline(function: Value, *arguments: Value) -> Value:
    while True:
        result = apply(function, Results(arguments))
        if type(result) is not _Bounce:
            return result
        function, arguments = result.function, result.arguments


def _call_for_nothing(function: Value, *arguments: Value) -> Value:
    apply(function, Results(arguments))
    return nothing()


def _call_opaque(function: Value, *arguments: Value) -> Value:
    """C code leaves no frame, so this one keeps a bounce from being returned into it."""
    return _call_with(function, arguments)


_RELAYS = apply, _call_with, _call_wide, _leave_core, _trampoline
RELAYS.update(relay.__code__ for relay in _RELAYS)
GATES.add(invoke.__code__)
core.share(invoke=invoke)
