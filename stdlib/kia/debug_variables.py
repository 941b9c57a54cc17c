"""The functions of `debug` that read and write locals and upvalues."""

from __future__ import annotations

import sys
from weakref import WeakValueDictionary

from killa.runtime.kia.stack import is_killa, is_scripted, nothing
from killa.runtime.kia.userdata import Userdata
from killa.runtime.kia.values import MISSING, Results, Value
from killa.stdlib.kia.arguments import (
    bad_argument,
    check_any,
    check_function,
    check_integer,
    is_function,
)
from killa.stdlib.kia.call_stack import frame_at, thread_and_rest

TYPE_CHECKING = False
if TYPE_CHECKING:
    from killa.runtime.kia.coroutines import Coroutine
    from killa.runtime.kia.variables import Upvalue, Variable


def getlocal(*arguments: Value) -> Value:
    thread, skipped, (subject, number, *_) = thread_and_rest(arguments)
    number = check_integer(number, skipped + 2, "getlocal")
    if is_function(subject):
        from killa.runtime.kia.variables import parameters

        names = parameters(subject.__code__, subject.__globals__) if is_scripted(subject) else []
        return names[number - 1] if 0 < number <= len(names) else None
    variable = _local(thread, subject, number, skipped, "getlocal")
    return variable and Results((variable.name, variable.value))


def setlocal(*arguments: Value) -> Value:
    thread, skipped, (level, number, value, *_) = thread_and_rest(arguments)
    number = check_integer(number, skipped + 2, "setlocal")
    variable = _local(thread, level, number, skipped, "setlocal")
    check_any(value, skipped + 3, "setlocal")
    if variable is None:
        return None
    variable.value = value
    return variable.name


def _local(
    thread: Coroutine | None, level: Value, number: int, skipped: int, name: str
) -> Variable | None:
    from killa.runtime.kia.variables import local

    frame = frame_at(thread, check_integer(level, skipped + 1, name), sys._getframe())
    if frame is None:
        raise bad_argument(skipped + 1, name, "level out of range")
    return local(frame, number) if is_killa(frame.f_globals) else None


def getupvalue(function: Value = MISSING, number: Value = MISSING, *_: Value) -> Value:
    upvalue = _upvalue(function, number, 1, "getupvalue")
    return nothing() if upvalue is None else Results((upvalue.name, upvalue.value))


def setupvalue(
    function: Value = MISSING, number: Value = MISSING, value: Value = MISSING, *_: Value
) -> Value:
    check_any(value, 3, "setupvalue")
    upvalue = _upvalue(function, number, 1, "setupvalue")
    if upvalue is None:
        return nothing()
    upvalue.value = value
    return upvalue.name


_ids: WeakValueDictionary[tuple[int, str], Userdata] = WeakValueDictionary()


def upvalueid(function: Value = MISSING, number: Value = MISSING, *_: Value) -> Value:
    upvalue = _existing_upvalue(function, number, 1, "upvalueid")
    found = _ids.get(upvalue.identity())
    if found is None:
        # It keeps the variable alive, so that no other can come to have that address.
        found = _ids[upvalue.identity()] = Userdata((upvalue, upvalue.box), None)
    return found


def upvaluejoin(*arguments: Value) -> None:
    arguments += (MISSING,) * 4
    joining = _existing_upvalue(arguments[0], arguments[1], 1, "upvaluejoin")
    joining.join(_existing_upvalue(arguments[2], arguments[3], 3, "upvaluejoin"))


def _existing_upvalue(function: Value, number: Value, position: int, name: str) -> Upvalue:
    upvalue = _upvalue(function, number, position, name)
    if upvalue is None:
        raise bad_argument(position + 1, name, "invalid upvalue index")
    return upvalue


def _upvalue(function: Value, number: Value, position: int, name: str) -> Upvalue | None:
    from killa.runtime.kia.variables import upvalues

    number = check_integer(number, position + 1, name)
    found = upvalues(function) if is_scripted(check_function(function, position, name)) else []
    return found[number - 1] if 0 < number <= len(found) else None


VARIABLE_FUNCTIONS = {
    function.__name__: function
    for function in (getlocal, setlocal, getupvalue, setupvalue, upvalueid, upvaluejoin)
}
