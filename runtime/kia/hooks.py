"""`debug.sethook`, on Python's tracing. A count is of lines, as scripts have no instructions."""

from __future__ import annotations

import sys
from dataclasses import dataclass
from functools import lru_cache
from inspect import CO_OPTIMIZED
from opcode import opmap, opname
from types import CodeType, FrameType
from weakref import WeakSet

from killa.runtime.bytecode import is_annotating
from killa.runtime.kia import coroutines
from killa.runtime.kia.calls import invoke
from killa.runtime.kia.environment import Environment
from killa.runtime.kia.function_globals import set_tracer
from killa.runtime.kia.stack import is_library, nearest_environment, tail_caller
from killa.runtime.kia.values import Value
from killa.runtime.positions import is_script, position

# The numbers in `sys.monitoring` that Python assigns to no kind of tool.
_SPARE_TOOLS = (3, 4)


@dataclass
class Hook:
    function: Value
    # Of "c", "r" and "l": calls, returns and lines.
    mask: str
    count: int
    lines_run: int = 0


# What has a `__hook__`: coroutines, and environments for the code outside all coroutines.
_owners: WeakSet[Value] = WeakSet()


def set_hook(owner: Value, hook: Hook, newest_frame: FrameType | None) -> None:
    owner.__hook__ = hook
    _owners.add(owner)
    tracer = sys.gettrace()
    _start(tracer if isinstance(tracer, _Tracer) else _Tracer(tracer), newest_frame)


def clear_hook(owner: Value) -> None:
    owner.__hook__ = None
    _owners.discard(owner)
    if not _owners and isinstance(tracer := sys.gettrace(), _Tracer):
        sys.settrace(tracer.displaced)


def _start(tracer: _Tracer, frame: FrameType | None) -> None:
    sys.settrace(tracer)
    _follow(frame)


def _follow(frame: FrameType | None) -> None:
    """Calls that are under way had no tracer when they began."""
    while frame is not None:
        if _is_seen(frame) and not isinstance(frame.f_trace, _FrameTracer):
            set_tracer(frame, _FrameTracer(frame, position(frame)[1]))
        if is_script(frame):
            _instrument(frame.f_code)
        frame = frame.f_back


def _instrument(code: CodeType) -> None:
    """From Python 3.12 `settrace` readies only the running code, and not a waiting coroutine's.

    Any change to the events that are monitored in a code object readies it.
    """
    if sys.version_info >= (3, 12):
        monitoring = sys.monitoring
        tool = next((tool for tool in _SPARE_TOOLS if monitoring.get_tool(tool) is None), None)
        if tool is not None:
            monitoring.use_tool_id(tool, "killa")
            monitoring.set_local_events(tool, code, monitoring.events.PY_START)
            monitoring.set_local_events(tool, code, 0)
            monitoring.free_tool_id(tool)


def _is_seen(frame: FrameType) -> bool:
    """Whether it is a script's function, or one of the library's that a script called."""
    if is_annotating(frame.f_code):
        return False
    if is_script(frame):
        # The module of a chunk does no more than define it.
        is_module = not frame.f_code.co_flags & CO_OPTIMIZED
        return not (is_module and frame.f_globals.get("__name__") == "chunk")
    caller = frame.f_back
    return is_library(frame) and caller is not None and is_script(caller) and _is_seen(caller)


class _Tracer:
    def __init__(self, displaced: Value) -> None:
        # A debugger's, or that of a measure of coverage.
        self.displaced = displaced
        self._settrace = sys.settrace  # It may be called while Python clears this module.

    def __call__(self, frame: FrameType, event: str, argument: Value) -> _FrameTracer | None:
        if not _owners:  # They went with their coroutines.
            self._settrace(self.displaced)
            return None
        hook = _hook_for(frame) if _is_seen(frame) else None
        if hook is None:
            return None
        caller = tail_caller(frame)
        if caller is not None:
            caller.f_trace_lines = False
        if "c" in hook.mask:
            _run(hook, frame, "tail call" if caller else "call")
        return _FrameTracer(frame, 0)


class _FrameTracer:
    def __init__(self, frame: FrameType, line: int) -> None:
        self._line, self._offset = line, frame.f_lasti
        # Python 3.11 reports no line for an empty loop, which is one jump to itself.
        self._spins = _empty_loops(frame.f_code) if sys.version_info < (3, 12) else ()
        frame.f_trace_opcodes = bool(self._spins)

    def __call__(self, frame: FrameType, event: str, argument: Value) -> None:
        hook = _hook_for(frame)
        if hook is None:
            return
        is_spinning = event == "opcode" and frame.f_lasti in self._spins
        if (event == "line" or is_spinning) and is_script(frame):
            self._enter_line(hook, frame)
        elif event == "return" and "r" in hook.mask:
            # Python also reports a frame that an error ends, and one that made a tail call.
            is_returning = opname[frame.f_code.co_code[frame.f_lasti]].startswith("RETURN")
            if is_returning and frame.f_trace_lines:
                _run(hook, frame, "return")

    def _enter_line(self, hook: Hook, frame: FrameType) -> None:
        hook.lines_run += 1
        if hook.lines_run == hook.count:
            hook.lines_run = 0
            _run(hook, frame, "count")
        if "l" in hook.mask:
            # One line of a script may be several in a transpiled file.
            line = position(frame)[1]
            is_new = line != self._line or frame.f_lasti <= self._offset
            self._line, self._offset = line, frame.f_lasti
            if is_new:
                _run(hook, frame, "line", line)


@lru_cache(maxsize=1024)
def _empty_loops(code: CodeType) -> tuple[int, ...]:
    data, jump = code.co_code, bytes((opmap["JUMP_BACKWARD"], 1))
    return tuple(offset for offset in range(0, len(data), 2) if data.startswith(jump, offset))


def _hook_for(frame: FrameType) -> Hook | None:
    owner = coroutines.running() or nearest_environment(frame)
    hook: Hook | None = owner and owner.__hook__
    if hook is None and isinstance(owner, Environment) and owner.partner:
        return owner.partner.__hook__  # type: ignore[no-any-return]
    return hook


def _run(hook: Hook, frame: FrameType, event: str, line: int | None = None) -> None:
    try:
        invoke(hook.function, event, line)
    except BaseException:
        _start_again_soon(sys.gettrace())
        raise
    finally:
        # Until 3.13 Python now writes back its copy of the variables, so that must be fresh.
        frame.f_locals  # noqa: B018


def _start_again_soon(tracer: Value) -> None:
    """Python drops a tracer that raises an error, but a hook stays for whoever catches it."""

    def restart(frame: FrameType, event: str, argument: Value) -> None:
        if sys.gettrace() is None:
            sys.setprofile(None)
            _start(tracer, frame)

    if isinstance(tracer, _Tracer) and sys.getprofile() is None:
        sys.setprofile(restart)
