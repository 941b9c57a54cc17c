"""Gives one function other globals than the rest of its file, as `setfenv` does.

Generated code keeps the table of globals, and the library names that it calls, in variables of its
module: `G`, `print`, `math`. A function gets its own by having them renamed in its code, to `G@1`
and so on. The closures that it makes later come from that code, so they inherit them.
"""

from __future__ import annotations

import gc
import re
import sys
from itertools import count
from opcode import hasname, opmap
from types import CodeType, FrameType, FunctionType
from weakref import ref

from killa.runtime.bytecode import inner_codes, rewritten
from killa.runtime.kia.library_facts import linked_name
from killa.runtime.kia.linking import looked_up_in
from killa.runtime.kia.stack import fault
from killa.runtime.kia.values import Value

Namespace = dict[str, Value]

_LOAD_GLOBAL, _STORE_GLOBAL = opmap["LOAD_GLOBAL"], opmap["STORE_GLOBAL"]
_EXTENDED_ARG = opmap["EXTENDED_ARG"]
_NAMING = frozenset(hasname)
# These keep a flag in the lowest bit of their operand.
_FLAGGED = (_LOAD_GLOBAL, opmap["LOAD_ATTR"]) if sys.version_info >= (3, 12) else (_LOAD_GLOBAL,)

_HOLDER = re.compile(r"G(_\d+)?")

_numbers = count(1)


class _Renaming:
    """The last constant of renamed code. The renamed variables go when the last such code does."""

    def __init__(self, namespace: Namespace, function: FunctionType | None) -> None:
        self.suffix = f"@{next(_numbers)}"
        # Both weakly, since the collector does not look inside code objects.
        self._script = ref(namespace["__killa__"])
        self.sole_user = function and ref(function)
        # Known now, since this module may be gone when Python frees the code at its exit.
        self._names = [name + self.suffix for name in _variables(namespace)]

    def __del__(self) -> None:
        if (script := self._script()) is not None:
            for name in self._names:
                script.namespace.pop(name, None)


def globals_of(function: FunctionType) -> Value:
    return _table_of(function.__code__, function.__globals__)


def globals_of_frame(frame: FrameType) -> Value:
    return _table_of(frame.f_code, frame.f_globals)


def set_globals(function: FunctionType, table: Value) -> None:
    code, namespace = function.__code__, function.__globals__
    renaming = _renaming_of(code)
    if not (renaming and renaming.sole_user and renaming.sole_user() is function):
        renaming = _Renaming(namespace, None if inner_codes(code) else function)
        function.__code__ = _renamed(code, namespace, renaming)
    _bind(namespace, renaming.suffix, table)


def set_shared_globals(function: FunctionType, table: Value) -> None:
    """For every function that has the same variable for them, as `debug.setupvalue` does."""
    _bind(function.__globals__, _suffix(_renaming_of(function.__code__)), table)


def set_globals_of_frame(frame: FrameType, table: Value) -> None:
    """Running code cannot be renamed, so the functions that share its variables are, instead."""
    code, namespace = frame.f_code, frame.f_globals
    before, renaming = _table_of(code, namespace), _renaming_of(code)
    if table is before:
        return
    if not (renaming and renaming.sole_user):
        sharers = _functions_with(namespace, renaming)
        _detach([each for each in sharers if each.__code__ is not code], namespace, before)
        for function in sharers:
            if function.__code__ is code:
                set_globals(function, table)
        if _has_caller_with(frame, renaming) and type(frame.f_trace) is not _Restorer:
            frame.f_trace = _Restorer(frame, renaming)
    _bind(namespace, _suffix(renaming), table)


class _Restorer:
    """Gives the callers of a frame their globals back when it ends, which frees its `f_trace`."""

    def __init__(self, frame: FrameType, renaming: _Renaming | None) -> None:
        self._namespace = namespace = frame.f_globals
        self._renaming = renaming
        self.tracer = frame.f_trace
        names = (name + _suffix(renaming) for name in _variables(namespace))
        self._values = {name: namespace[name] for name in names if name in namespace}

    def __call__(self, frame: FrameType, event: str, argument: Value) -> None:
        if self.tracer is not None:  # A debugger's.
            self.tracer(frame, event, argument)

    def __del__(self) -> None:
        namespace = self._namespace
        table = namespace[_holder(namespace) + _suffix(self._renaming)]
        _detach(_functions_with(namespace, self._renaming), namespace, table)
        namespace.update(self._values)


def set_tracer(frame: FrameType, tracer: Value) -> None:
    """Sets `f_trace`, or what the restorer that stands there passes its events to."""
    if type(frame.f_trace) is _Restorer:
        frame.f_trace.tracer = tracer
    else:
        frame.f_trace = tracer


def _renaming_of(code: CodeType) -> _Renaming | None:
    last = code.co_consts[-1] if code.co_consts else None
    return last if type(last) is _Renaming else None


def _suffix(renaming: _Renaming | None) -> str:
    return renaming.suffix if renaming else ""


def _holder(namespace: Namespace) -> str:
    """The variable for the table of globals. It comes before any `G` of the script's own."""
    return next(filter(_HOLDER.fullmatch, namespace), "G")


def _variables(namespace: Namespace) -> list[str]:
    return [_holder(namespace), *map(linked_name, namespace["__killa__"].linked)]


def _table_of(code: CodeType, namespace: Namespace) -> Value:
    name = _holder(namespace) + _suffix(_renaming_of(code))
    return namespace.get(name, namespace["__killa__"].globals)


def _bind(namespace: Namespace, suffix: str, table: Value) -> None:
    script = namespace["__killa__"]
    namespace[_holder(namespace) + suffix] = table
    for name in script.linked:
        namespace[linked_name(name) + suffix] = looked_up_in(table, name)


def _functions_with(namespace: Namespace, renaming: _Renaming | None) -> list[FunctionType]:
    return [
        each
        for each in gc.get_referrers(namespace)
        if type(each) is FunctionType
        and each.__globals__ is namespace
        and _renaming_of(each.__code__) is renaming
        and each.__code__.co_name != "<module>"
    ]


def _detach(functions: list[FunctionType], namespace: Namespace, table: Value) -> None:
    renaming = _Renaming(namespace, None)
    _bind(namespace, renaming.suffix, table)
    for function in functions:
        function.__code__ = _renamed(function.__code__, namespace, renaming)


def _has_caller_with(frame: FrameType, renaming: _Renaming | None) -> bool:
    caller = frame.f_back
    while caller is not None:
        if caller.f_globals is frame.f_globals and _renaming_of(caller.f_code) is renaming:
            return True
        caller = caller.f_back
    return False


def _renamed(code: CodeType, namespace: Namespace, renaming: _Renaming) -> CodeType:
    old = _suffix(_renaming_of(code))
    new_names = {name + old: name + renaming.suffix for name in _variables(namespace)}

    def rename(code: CodeType) -> CodeType:
        constants = code.co_consts[:-1] if _renaming_of(code) else code.co_consts
        return _with_names(code, new_names).replace(co_consts=(*constants, renaming))

    return rewritten(code, rename)


def _with_names(code: CodeType, new_names: dict[str, str]) -> CodeType:
    """`type` may be both a variable and a field, and Python keeps one entry for the two."""
    names, data = list(code.co_names), bytearray(code.co_code)
    uses: dict[int, list[int]] = {}
    fields = set()
    high = 0
    for place in range(0, len(data), 2):
        opcode, operand = data[place], high | data[place + 1]
        high = operand << 8 if opcode == _EXTENDED_ARG else 0
        if opcode in _NAMING:
            number = operand >> 1 if opcode in _FLAGGED else operand
            if opcode not in (_LOAD_GLOBAL, _STORE_GLOBAL):
                fields.add(number)
            elif names[number] in new_names:
                uses.setdefault(number, []).append(place)
    for number, places in uses.items():
        if number not in fields:
            names[number] = new_names[names[number]]
            continue
        for place in places:
            is_flagged = data[place] in _FLAGGED
            operand = len(names) << 1 | data[place + 1] & 1 if is_flagged else len(names)
            if operand > 255:
                raise fault("cannot change the globals of a function with so many names")
            data[place + 1] = operand
        names.append(new_names[names[number]])
    return code.replace(co_names=tuple(names), co_code=bytes(data))
