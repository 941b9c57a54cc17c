"""`debug.getinfo` and `debug.traceback`, read from Python's frames and code objects."""

from __future__ import annotations

import os
import sys

from killa.runtime.kia.constructors import new_table
from killa.runtime.kia.metamethods import to_number
from killa.runtime.kia.operators import text_of
from killa.runtime.kia.stack import (
    is_killa,
    is_main_chunk,
    is_scripted,
    launches,
    running_lua,
    tail_caller,
)
from killa.runtime.kia.strings import canonical
from killa.runtime.kia.values import Value
from killa.runtime.positions import extent, position
from killa.stdlib.kia.arguments import (
    bad_argument,
    check_integer,
    check_string,
    is_absent,
    is_function,
)
from killa.stdlib.kia.call_stack import frame_at, thread_and_rest, unwound

TYPE_CHECKING = False
if TYPE_CHECKING:
    from types import CodeType, FrameType

_OPTIONS = "flnStuL"


def traceback(*arguments: Value) -> Value:
    from killa.runtime.kia.tracebacks import stack_traceback

    thread, skipped, (message, level, *_) = thread_and_rest(arguments)
    text = text_of(message)
    if text is None and not is_absent(message):
        return message
    level = check_integer(level, skipped + 2, "traceback", 1 if thread is None else 0)
    frame = frame_at(thread, level, sys._getframe())
    error = sys.exception()
    if frame is None or thread is not None or (error and frame in unwound(error.__traceback__)):
        error = None
    calls = stack_traceback(frame, error)
    if thread is not None and thread.__routine__.waits and level == 0:
        # `yield` is part of the runtime, which a traceback leaves out.
        calls = calls.replace("\n", "\n\t[library]: in function 'yield'\n", 1)
    if running_lua():  # Test runners cut a traceback at Lua's mark for a library function.
        calls = calls.replace("\n\t[library]: ", "\n\t[C]: ")
    return canonical(calls if text is None else f"{text}\n{calls}")


def info_fields(arguments: tuple[Value, ...], base: int) -> dict[str, Value] | None:
    """The fields of what `getinfo` gives, or None for a level beyond the stack."""
    thread, skipped, (subject, options, *_) = thread_and_rest(arguments)
    options = check_string(options, skipped + 2, "getinfo", "flnStu")
    frame = None
    code: CodeType | None = None
    namespace: dict[str, Value] = {}
    if is_function(subject):
        if is_scripted(subject):
            code, namespace = subject.__code__, subject.__globals__
    elif to_number(subject) is None:
        raise bad_argument(skipped + 1, "getinfo", "function or level expected")
    else:
        frame = frame_at(thread, check_integer(subject, skipped + 1, "getinfo"), sys._getframe())
        if frame is None:
            return None
        if is_killa(frame.f_globals):
            code, namespace = frame.f_code, frame.f_globals
    if options.strip(_OPTIONS):
        raise bad_argument(skipped + 2, "getinfo", "invalid option")
    fields: dict[str, Value] = {}
    if "S" in options:
        fields |= _source_fields(code, namespace)
        if code and (is_main_chunk(code, namespace) or (frame and launches(frame.f_back, frame))):
            fields.update(what="main", linedefined=0, lastlinedefined=0)
    if "l" in options:
        fields["currentline"] = position(frame)[1] if frame and code else -1
    if "u" in options:
        fields |= _variable_fields(code, namespace)
    if "n" in options:
        fields |= _name_fields(frame)
    if "t" in options:
        fields["istailcall"] = frame is not None and tail_caller(frame) is not None
    if "f" in options:
        fields["func"] = subject if frame is None else _function_of(frame)
    if "L" in options and code:
        fields["activelines"] = lines = new_table(base)
        for line in sorted(extent(code).lines):
            lines[line] = True
    return fields


def _function_of(frame: FrameType) -> Value:
    from killa.runtime.frame_contents import function_of

    return function_of(frame)


def _source_fields(code: CodeType | None, namespace: dict[str, Value]) -> dict[str, Value]:
    if code is None:
        what, source, name, first, last = "C", "=[C]", "[C]", -1, -1
    else:
        script, found = namespace["__killa__"], extent(code)
        name, first, last = found.filename, found.first, found.last
        is_file = "__file__" in namespace or os.path.isfile(name)
        source = script.chunk_name
        if source is None:
            source = ("@" if is_file else "=") + name
        what = "Lua" if script.environment.is_lua else "Killa"
    return {
        "what": what,
        "source": canonical(source),
        "short_src": canonical(name),
        "linedefined": first,
        "lastlinedefined": last,
    }


def _variable_fields(code: CodeType | None, namespace: dict[str, Value]) -> dict[str, Value]:
    from killa.runtime.kia.variables import captured, varargs_name

    if code is None:
        return {"nups": 0, "nparams": 0, "isvararg": True}
    has_rest = is_main_chunk(code, namespace) or varargs_name(code) is not None
    count = len(captured(code, namespace))
    return {"nups": count, "nparams": code.co_argcount, "isvararg": has_rest}


def _name_fields(frame: FrameType | None) -> dict[str, Value]:
    from killa.runtime.kia.call_names import called_name

    kind, name = (called_name(frame) if frame else None) or ("", None)
    return {"namewhat": kind, "name": name}
