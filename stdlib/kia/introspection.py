"""`debug.getinfo` and `debug.traceback`, read from Python's frames and code objects."""

from __future__ import annotations

import os
import sys
from itertools import islice
from types import FunctionType, SimpleNamespace

from killa.runtime.core import original
from killa.runtime.kia.constructors import new_table
from killa.runtime.kia.coroutines import Coroutine, suspend
from killa.runtime.kia.metamethods import to_number
from killa.runtime.kia.operators import text_of
from killa.runtime.kia.stack import RELAYS, is_library, is_tail_calling, levels
from killa.runtime.kia.strings import canonical
from killa.runtime.kia.values import MISSING, Value
from killa.runtime.positions import is_script, position
from killa.stdlib.kia.arguments import (
    bad_argument,
    check_integer,
    check_string,
    is_absent,
    is_function,
)
from killa.stdlib.kia.coroutine import resume

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from types import CodeType, FrameType

_OPTIONS = "flnStuL"
_VARARGS_FLAG = 0x04


def traceback(*arguments: Value) -> Value:
    from killa.runtime.kia.tracebacks import stack_traceback

    thread, skipped, message, level = _thread_and_two(arguments)
    text = text_of(message)
    if text is None and not is_absent(message):
        return message
    level = check_integer(level, skipped + 2, "traceback", 1 if thread is None else 0)
    frame = _frame_at(thread, level, sys._getframe())
    error = sys.exception()
    if frame is None or thread is not None or frame in _unwound(error):
        error = None
    calls = stack_traceback(frame, error)
    return canonical(calls if text is None else f"{text}\n{calls}")


def info_fields(arguments: tuple[Value, ...], base: int) -> dict[str, Value] | None:
    """The fields of what `getinfo` gives, or None for a level beyond the stack."""
    thread, skipped, subject, options = _thread_and_two(arguments)
    options = check_string(options, skipped + 2, "getinfo", "flnStu")
    frame = None
    if is_function(subject):
        function = subject
        scripted = type(function) is FunctionType and "__killa__" in function.__globals__
        code, namespace = (function.__code__, function.__globals__) if scripted else (None, {})
    elif to_number(subject) is None:
        raise bad_argument(skipped + 1, "getinfo", "function or level expected")
    else:
        frame = _frame_at(thread, check_integer(subject, skipped + 1, "getinfo"), sys._getframe())
        if frame is None:
            return None
        code, namespace = (frame.f_code, frame.f_globals) if is_script(frame) else (None, {})
        function = _top_level_function(code, namespace) if "f" in options else None
    if options.strip(_OPTIONS):
        raise bad_argument(skipped + 2, "getinfo", "invalid option")
    fields: dict[str, Value] = {}
    if "S" in options:
        fields |= _source_fields(code, namespace)
    if "l" in options:
        fields["currentline"] = position(frame)[1] if frame and code else -1
    if "u" in options:
        fields |= _variable_fields(code, namespace)
    if "n" in options:
        fields |= _name_fields(frame)
    if "t" in options:
        fields["istailcall"] = frame is not None and _was_tail_called(frame)
    if "f" in options:
        fields["func"] = function
    if "L" in options and code:
        fields["activelines"] = lines = new_table(base)
        for line in sorted(_lines_of(code)):
            lines[line] = True
    return fields


def _thread_and_two(arguments: tuple[Value, ...]) -> tuple[Coroutine | None, int, Value, Value]:
    """The thread unless it is the running one, 1 if one was given, and the next two arguments."""
    arguments += (MISSING,) * 3
    if type(arguments[0]) is not Coroutine:
        return None, 0, arguments[0], arguments[1]
    is_running = arguments[0].__routine__.status() == "running"
    return None if is_running else arguments[0], 1, arguments[1], arguments[2]


def _frame_at(thread: Coroutine | None, level: int, here: FrameType) -> FrameType | None:
    calls = _calls_from(here, sys.exception()) if thread is None else _calls_of(thread)
    return next(islice(calls, level, None), None) if 0 <= level < sys.maxsize else None


def _calls_of(thread: Coroutine) -> Iterator[FrameType]:
    routine = thread.__routine__
    stack = _main_greenlet() if routine.is_main else routine.greenlet
    if stack:
        top = _with_switch(stack.gr_frame, routine.waits)
        if routine.waits:
            yield top  # `yield` is part of the runtime, which has no levels.
        yield from _calls_from(top, None)


def _with_switch(frame: FrameType, is_yield: int) -> Value:
    """The core's `yield` and `resume` have no frames, so something must stand for theirs."""
    if not is_script(frame) and frame.f_code not in RELAYS:
        return frame
    switch = original(suspend if is_yield else resume)
    return SimpleNamespace(
        f_back=frame, f_code=switch.__code__, f_globals=switch.__globals__, f_lasti=0
    )


def _main_greenlet() -> Value:
    from greenlet import getcurrent  # type: ignore[import-untyped]

    stack = getcurrent()
    while stack.parent is not None:
        stack = stack.parent
    return stack


def _calls_from(start: FrameType, error: BaseException | None) -> Iterator[FrameType]:
    """Killa's levels. Under an `xpcall` handler they include the calls that the error ended."""
    unwound = _unwound(error)
    in_host = False
    for frame in levels(start):
        if unwound and is_library(frame) and unwound[0] in (frame, frame.f_back):
            yield from _calls_from(unwound[-1], None)
            return
        is_host = not is_script(frame) and not is_library(frame)
        if not (is_host and in_host):  # A run of the host's own calls is one level.
            yield frame
        in_host = is_host


def _unwound(error: BaseException | None) -> list[FrameType]:
    """From the frame that caught `error` to the one that raised it."""
    frames = []
    entry = None if error is None else error.__traceback__
    while entry is not None:
        frames.append(entry.tb_frame)
        entry = entry.tb_next
    return frames


def _top_level_function(code: CodeType | None, namespace: dict[str, Value]) -> Value:
    """A frame does not tell which function it runs, so only one that the script names is found."""
    functions = (value for value in namespace.values() if type(value) is FunctionType)
    return next((function for function in functions if function.__code__ is code), None)


def _is_main(code: CodeType, namespace: dict[str, Value]) -> bool:
    return code.co_name == "<module>" or code.co_qualname == namespace["__name__"] == "chunk"


def _code_position(code: CodeType, offset: int) -> tuple[str, int]:
    """Given an offset, `position` reads nothing of a frame but its code."""
    frame: Value = SimpleNamespace(f_code=code)
    return position(frame, offset)


def _lines_of(code: CodeType) -> set[int]:
    return {_code_position(code, start)[1] for start, _, line in code.co_lines() if line}


def _source_fields(code: CodeType | None, namespace: dict[str, Value]) -> dict[str, Value]:
    if code is None:
        what, mark, name, first, last = "C", "=", "[C]", -1, -1
    else:
        name, first = _code_position(code, 0)
        mark = "@" if "__file__" in namespace or os.path.isfile(name) else "="
        what, last = "Killa", max(_lines_of(code), default=first)
        if _is_main(code, namespace):
            what, first, last = "main", 0, 0
    return {
        "what": what,
        "source": canonical(mark + name),
        "short_src": canonical(name),
        "linedefined": first,
        "lastlinedefined": last,
    }


def _variable_fields(code: CodeType | None, namespace: dict[str, Value]) -> dict[str, Value]:
    if code is None or _is_main(code, namespace):
        return {"nups": 0, "nparams": 0, "isvararg": True}
    named = code.co_argcount + code.co_kwonlyargcount
    # A function without `...` drops its extra arguments into `*_`.
    has_rest = bool(code.co_flags & _VARARGS_FLAG) and not code.co_varnames[named].startswith("_")
    captured = len(code.co_freevars) + code.co_kwonlyargcount
    return {"nups": captured, "nparams": code.co_argcount, "isvararg": has_rest}


def _script_caller(frame: FrameType) -> FrameType | None:
    """The script that called `frame`, unless the library or the host did."""
    callers = islice(levels(frame), 1, None) if not is_script(frame) else levels(frame.f_back)
    caller = next(callers, None)
    return caller if caller is not None and is_script(caller) else None


def _was_tail_called(frame: FrameType) -> bool:
    caller = _script_caller(frame)
    return is_script(frame) and caller is not None and is_tail_calling(caller)


def _name_fields(frame: FrameType | None) -> dict[str, Value]:
    """As in Lua, a function goes by the name that its caller used."""
    from killa.runtime.kia.culprits import Scene

    caller = None if frame is None or _was_tail_called(frame) else _script_caller(frame)
    described = None if caller is None else Scene(caller, caller.f_lasti).callee_name()
    kind, _, quoted = (described or "").partition(" ")
    return {"namewhat": kind, "name": quoted[1:-1] or None}
