"""Where a host calls a script: values take Python's forms, and faults take Killa's words."""

from __future__ import annotations

import sys
from types import BuiltinFunctionType, CodeType, FrameType, FunctionType

from killa.runtime.core import original
from killa.runtime.kia.calls import apply, invoke
from killa.runtime.kia.indexable import MARKED_STRINGS
from killa.runtime.kia.numbers import tidy
from killa.runtime.kia.numpy_values import plain
from killa.runtime.kia.stack import GATES, RELAYS
from killa.runtime.kia.strings import canonical
from killa.runtime.kia.values import Results, Value, add_function_class, core
from killa.runtime.positions import is_script
from killa.runtime.recursion import MAX_CALL_DEPTH, THREAD, counted_room, thread_room, with_room

_VARARGS = 0x04  # inspect.CO_VARARGS
_CONVERTED = frozenset((float, *MARKED_STRINGS, Results, FunctionType, BuiltinFunctionType))


def to_host(value: Value) -> Value:
    """No results are None, several a tuple, a whole number an int, and any string a plain str."""
    kind = type(value)
    if kind not in _CONVERTED:
        return value
    if kind is float:
        return tidy(value)
    if kind is Results:
        values = tuple(map(to_host, value))
        return values if len(values) > 1 else values[0] if values else None
    if kind is BuiltinFunctionType:
        return WrappedCoroutine(value) if hasattr(original(value), "__coroutine__") else value
    return host_function(value) if kind is FunctionType else str.__str__(value)


def to_script(value: Value) -> Value:
    if type(value) is str:
        return canonical(value)
    if type(value) is FunctionType or type(value) is _Caller:
        return value.__dict__.get("__killa_function__", value)
    return value.__killa_function__ if type(value) is WrappedCoroutine else plain(value)


def results(*values: Value) -> Value:
    """What a host function returns to give a script several results, or none."""
    return to_script(values[0]) if len(values) == 1 else Results(map(to_script, values))


class WrappedCoroutine:
    """What a host gets for a `coroutine.wrap` function: it can be called, or iterated."""

    __slots__ = ("__killa_function__",)
    __killa_type__ = "function"

    def __init__(self, function: FunctionType) -> None:
        self.__killa_function__ = function

    def __call__(self, *arguments: Value) -> Value:
        if _wants_script_results(sys._getframe().f_back):
            return apply(self.__killa_function__, Results(arguments))
        return call_from_host(self.__killa_function__, *arguments)

    def __iter__(self) -> WrappedCoroutine:
        return self

    def __next__(self) -> Value:
        return next(original(self.__killa_function__).__coroutine__)


def call_from_host(function: Value, *arguments: Value) -> Value:
    """Calls any script value for a host."""
    try:
        return to_host(_enter(function, *map(to_script, arguments)))
    except Exception as error:
        killas = in_killas_words(error)
        if killas is error:
            raise
        try:
            raise killas from None
        finally:
            in_killas_words(killas)  # Drops this frame, which the raise added.


def _enter(function: Value, *arguments: Value) -> Value:
    """A call from inside another may have come through the host's C code, so it is counted."""
    if thread_room().is_taken:
        return invoke(function, *arguments)
    return with_room(apply, function, Results(arguments))


def in_killas_words(error: Exception) -> Exception:
    from killa.runtime.kia.faults import translate
    from killa.runtime.kia.tracebacks import drop_runtime_frames

    error = translate(error)
    drop_runtime_frames(error)
    return error


# A game makes this call for each sprite and frame, so it is written out for each arity, and
# `with_room` is written into it.
_CALLER = """
def call({parameters}*__more__):
{conversions}
    __room__ = THREAD.room
    try:
        if __room__.is_taken:
            __result__ = enter(FUNCTION, {parameters}*map(to_script, __more__))
        else:
            __room__.is_taken = True
            __room__.value += {depth}
            try:
                __result__ = FUNCTION({arguments})
            finally:
                __room__.value -= {depth}
                __room__.is_taken = False
    except Exception as __error__:
        __killas__ = in_killas_words(__error__)
        if __killas__ is __error__:
            raise
        try:
            raise __killas__ from None
        finally:
            in_killas_words(__killas__)
    if __result__ is None or type(__result__) not in FOR_HOSTS:
        return __result__
    return finish(__result__)
"""
# A parameter mostly gets one class, and `is` costs half of what a look in a set does.
_CONVERSION = """
    global USUAL{0}
    if type({0}) is not USUAL{0}:
        if type({0}) in FOR_SCRIPTS or type({0}).__module__ == "numpy":
            {0} = to_script({0})
        elif USUAL{0} is None:
            USUAL{0} = usual_class({0})
"""

_callers: dict[tuple[int, bool], CodeType] = {}


def host_function(function: FunctionType) -> Value:
    """The form of a script's function that a host calls. Any other function stays as it is."""
    if "__killa__" not in function.__globals__:
        return WrappedCoroutine(function) if hasattr(function, "__coroutine__") else function
    caller = function.__dict__.get("__killa_caller__")
    if caller is None:
        caller = function.__dict__["__killa_caller__"] = _new_caller(function)
    return caller


def _new_caller(function: FunctionType) -> Value:
    code = function.__code__
    count = code.co_argcount
    template = _template(count, bool(code.co_flags & _VARARGS))
    namespace = {
        "__name__": __name__,
        "FUNCTION": function,
        "FOR_SCRIPTS": _FOR_SCRIPTS,
        "FOR_HOSTS": _CONVERTED,
        "THREAD": THREAD,
        "enter": _enter,
        "usual_class": _usual_class,
        "to_script": to_script,
        "in_killas_words": in_killas_words,
        "finish": _finish,
        **{f"USUAL__{number}__": None for number in range(count)},
    }
    # The script's own parameter names let a host pass keywords.
    renamed = template.replace(co_varnames=code.co_varnames[:count] + template.co_varnames[count:])
    caller = FunctionType(renamed, namespace, function.__name__, (None,) * count)
    caller.__qualname__, caller.__module__ = function.__qualname__, function.__module__
    caller.__annotations__ = function.__annotations__
    caller.__dict__["__killa_function__"] = function
    # `inspect.getsource` follows this, and would read a script's text as Python.
    if code.co_filename.endswith(".py"):
        caller.__dict__["__wrapped__"] = function
    return _quickened(caller, function, count)


@core.twin
def _quickened(caller: FunctionType, function: FunctionType, parameter_count: int) -> Value:
    """The core gives an object that passes for `caller`, and makes the plainest calls itself."""
    return caller


def _template(count: int, takes_more: bool) -> CodeType:
    if (count, takes_more) not in _callers:
        names = [f"__{number}__" for number in range(count)]
        parameters = "".join(f"{name}, " for name in names)
        arguments = parameters
        if takes_more:
            arguments += f"*map(to_script, __more__)) if __more__ else FUNCTION({parameters}"
        conversions = [_CONVERSION.format(name) for name in names]
        text = _CALLER.format(
            parameters=parameters,
            conversions="\n".join(conversions),
            arguments=arguments,
            depth=MAX_CALL_DEPTH,
        )
        namespace: dict[str, Value] = {}
        exec(compile(text, "<call from Python>", "exec"), namespace)
        _callers[count, takes_more] = namespace["call"].__code__
    return _callers[count, takes_more]


def _usual_class(argument: Value) -> type:
    """The class to expect from now on. Holding a table's would keep its metatable alive."""
    return float if hasattr(type(argument), "__killa_type__") else type(argument)


def _finish(result: Value, own_frames: int = 1) -> Value:
    if type(result) is float and not result.is_integer():
        return result
    return result if _wants_script_results(sys._getframe(own_frames).f_back) else to_host(result)


def _reworded(error: Exception) -> Exception:
    """What the core raises for an error, as `raise ... from None` would leave it."""
    killas = in_killas_words(error)
    if killas is not error:
        killas.__context__, killas.__suppress_context__ = error, True
    return killas


def _wants_script_results(caller: FrameType | None) -> bool:
    """A host may have handed a function back to a script, which wants its results as they are."""
    if caller is None:
        return False
    return is_script(caller) or caller.f_code in RELAYS or caller.f_code in GATES


def _caller_class(call_depth: int) -> type:
    """The class of what `_quickened` gives."""
    return FunctionType


_Caller = core.twin(_caller_class, counted_room, _finish, _reworded, to_script)(MAX_CALL_DEPTH)
_FOR_SCRIPTS = frozenset((str, FunctionType, WrappedCoroutine, _Caller))
add_function_class(_Caller)
