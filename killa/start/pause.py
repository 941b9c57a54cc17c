"""A breakpoint in a script, which stops only under a debugger or `killa run --debug`."""

from __future__ import annotations

import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from bdb import Bdb
    from types import FrameType

_debugger: Bdb | None = None


def pause_in(debugger: Bdb) -> None:
    """From now on, `pause` opens `debugger`."""
    global _debugger
    _debugger = debugger
    debugger.reset()


def pause() -> None:
    frame = sys._getframe(1)
    if debugger := _running_debugger(frame) or _debugger:
        _stop(debugger, frame)
    elif "pydevd" in sys.modules:  # The debugger of PyCharm and VS Code.
        breakpoint()


def _running_debugger(frame: FrameType | None) -> Bdb | None:
    """pdb stops tracing while it has no breakpoints, but may still be what started the program."""
    if "bdb" not in sys.modules:
        return None
    from bdb import Bdb

    found = getattr(sys.gettrace(), "__self__", None)
    while frame is not None and not isinstance(found, Bdb):
        if frame.f_globals.get("__name__") == "bdb":
            found = frame.f_locals.get("self")
        frame = frame.f_back
    return found if isinstance(found, Bdb) else None


def _stop(debugger: Bdb, frame: FrameType) -> None:
    """Like `set_trace`, which before Python 3.13 stops only at the line after."""
    sys.settrace(None)
    caller: FrameType | None = frame
    while caller is not None:
        caller.f_trace = debugger.trace_dispatch
        if caller is debugger.botframe:
            break
        if caller.f_back is None:
            debugger.botframe = caller
        caller = caller.f_back
    debugger.set_step()
    debugger.dispatch_line(frame)
    is_continuing = debugger.stoplineno == -1 and debugger.stopframe is debugger.botframe
    if debugger.breaks or not is_continuing:
        sys.settrace(debugger.trace_dispatch)
