"""Reads Python's stack as Killa's: who called, from which line, and who waits for a result."""

from __future__ import annotations

import sys
from itertools import islice
from opcode import opmap
from types import FunctionType

from killa.runtime.bytecode import inner_codes, is_annotating
from killa.runtime.errors import KillaError
from killa.runtime.kia.values import NOTHING, Value, core, type_name
from killa.runtime.positions import is_script, position

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from types import CodeType, FrameType

_CALLS = {opmap[name] for name in ("CALL", "CALL_KW", "CALL_FUNCTION_EX") if name in opmap}
_GET_ITER = opmap["GET_ITER"]
_STARRED_CALL = opmap["CALL_FUNCTION_EX"]
_PRECALL = opmap.get("PRECALL")
_RETURN = opmap["RETURN_VALUE"]
_CACHE = opmap["CACHE"]
_SWAP = opmap["SWAP"]
_IDLE = (_CACHE, opmap["NOP"])

# Functions of ours that call a function and hand its results straight back.
RELAYS: set[CodeType] = set()
# The file name of the code through which a reloaded function calls its new version.
FORWARDER = "<reloaded function>"

# The library's functions that stand for a script's top level, and so are no calls of their own.
_LOADERS = ("run_script", "_execute_script")

# Functions of ours through which the runtime and the library call back into any function.
GATES: set[CodeType] = set()


def is_tail_calling(frame: FrameType, lasti: int | None = None) -> bool:
    """Whether a script's frame is in a call whose result it returns as it is."""
    code = frame.f_code.co_code
    before = frame.f_lasti if lasti is None else lasti
    if code[before] == _PRECALL:  # Python 3.11 comes to call a C function before the CALL.
        before += 4
    after = before + 2
    while after < len(code) and (code[after] in _IDLE or code[after] == _SWAP):
        # A return from inside a `for` first drops the iterator from under the result.
        after += 4 if code[after] == _SWAP else 2
    if after >= len(code) or code[after] != _RETURN:
        return False
    while code[before] == _CACHE:
        before -= 2
    return code[before] in _CALLS


def starts_loop(frame: FrameType | None, lasti: int | None = None) -> bool:
    """Whether it is a script's, and is asking for what its `for` statement loops over."""
    if frame is None or not is_script(frame):
        return False
    return frame.f_code.co_code[frame.f_lasti if lasti is None else lasti] == _GET_ITER


def passes_result_on(frame: FrameType) -> bool:
    if not is_script(frame):
        return frame.f_code in RELAYS
    return is_tail_calling(frame) and not (frame.f_code.co_exceptiontable and _is_in_try(frame))


def _is_in_try(frame: FrameType) -> bool:
    from dis import Bytecode

    entries = Bytecode(frame.f_code).exception_entries  # type: ignore[attr-defined]
    return any(entry.start <= frame.f_lasti < entry.end for entry in entries)


@core.twin
def nothing() -> Value:
    """The result of a function that gives no values: NOTHING to a script, None to a host."""
    frame = sys._getframe(1).f_back
    while frame is not None:
        if is_script(frame):
            if not is_tail_calling(frame):
                return NOTHING
        elif frame.f_code not in RELAYS:
            return NOTHING if _module_name(frame).startswith("killa.") else None
        frame = frame.f_back
    return NOTHING  # The first function of a coroutine has no caller.


def _module_name(frame: FrameType) -> str:
    return str(frame.f_globals.get("__name__"))


def is_library(frame: FrameType) -> bool:
    is_loader = frame.f_code.co_name in _LOADERS
    return _module_name(frame).startswith("killa.stdlib.") and not is_loader


def launches(outer: FrameType | None, inner: FrameType) -> bool:
    """A script that returns early runs in a function, which its module does no more than call."""
    if outer is None or outer.f_code.co_name != "<module>" or inner.f_back is not outer:
        return False
    code = outer.f_code
    # A script's own call of its function has no `*`.
    if code.co_code[outer.f_lasti] != _STARRED_CALL:
        return False
    return [each for each in inner_codes(code) if not is_annotating(each)] == [inner.f_code]


def levels(frame: FrameType | None) -> Iterator[FrameType]:
    """One frame for each call that Killa would count, from `frame` outward.

    The runtime does not show, a library function with its helpers is one call, and a function
    that made a tail call to another script function is gone.
    """
    in_library = tail_callable = False
    while frame is not None:
        if frame.f_code.co_filename == FORWARDER:
            pass
        elif is_script(frame):
            if not (tail_callable and is_tail_calling(frame)):
                yield frame
            in_library, tail_callable = False, True
            if frame.f_back is not None and launches(frame.f_back, frame):
                frame, tail_callable = frame.f_back, False
        elif is_library(frame):
            if not in_library:
                yield frame
            in_library, tail_callable = True, False
        elif not _module_name(frame).startswith("killa."):
            yield frame
            in_library = tail_callable = False
        elif frame.f_code not in RELAYS and frame.f_code.co_name != "_call_for_nothing":
            in_library = in_library and frame.f_code not in GATES
            tail_callable = False
        frame = frame.f_back


def script_caller(frame: FrameType) -> FrameType | None:
    """The script that called `frame`, unless the library or the host did."""
    if launches(frame.f_back, frame):
        return None
    callers = levels(frame.f_back) if is_script(frame) else levels(frame)
    caller = next((each for each in callers if each is not frame), None)
    return caller if caller is not None and is_script(caller) else None


def tail_caller(frame: FrameType) -> FrameType | None:
    """The script whose place a script's frame has taken, if there is one."""
    caller = script_caller(frame) if is_script(frame) else None
    if caller is None or not is_tail_calling(caller):
        return None
    return None if any(level is caller for level in islice(levels(frame), 2)) else caller


def is_killa(namespace: dict[str, Value]) -> bool:
    """Whether it belongs to a script in Killa or Lua."""
    return hasattr(namespace.get("__killa__"), "linked")


def is_scripted(function: Value) -> bool:
    return type(function) is FunctionType and is_killa(function.__globals__)


def is_main_chunk(code: CodeType, namespace: dict[str, Value]) -> bool:
    return code.co_name == "<module>" or code.co_qualname == namespace.get("__name__") == "chunk"


def nearest_environment(frame: FrameType | None = None) -> Value:
    """That of the nearest script on the stack, from `frame` outward, or None."""
    frame = frame or sys._getframe(1)
    while frame is not None and not is_script(frame):
        frame = frame.f_back
    script = frame and frame.f_globals["__killa__"]
    return getattr(script, "environment", None)


def running_lua(frame: FrameType | None = None) -> bool:
    """Whether the nearest script on the stack, from `frame` outward, is in Lua."""
    return bool(getattr(nearest_environment(frame), "is_lua", False))


def in_own_words(message: str, frame: FrameType | None = None) -> str:
    """Our messages are written with Killa's `null`, which Lua calls `nil`. Names are in quotes."""
    if "null" not in message or not running_lua(frame):
        return message
    import re

    return re.sub(r"(?<![^ (])null(?![^ )])", "nil", message)


def where(level: int) -> str:
    """`file:line: ` for a caller of the running library function; empty if it is no script."""
    for depth, frame in enumerate(levels(sys._getframe(1))):
        if depth == level:
            return _prefix(frame)
    return ""


def fault(message: str) -> KillaError:
    """The error to raise for a misused value, placed at the script line that misused it."""
    message = in_own_words(message)
    for depth, frame in enumerate(levels(sys._getframe(1))):
        if depth > 0 or not is_library(frame):
            return KillaError(_prefix(frame) + message)
    return KillaError(message)


def misuse(verb: str, value: Value, operand: int | None = 0) -> KillaError:
    """The fault of an operator's helper, which names that operand of the script's operator."""
    frame = sys._getframe(1).f_back
    name = None
    while frame is not None and not is_script(frame) and _passes_operands(frame, verb):
        frame = frame.f_back
    if frame is not None and is_script(frame) and operand is not None:
        from killa.runtime.kia.culprits import Scene

        scene = Scene(frame, frame.f_lasti)
        namers = {"call": scene.callee_name, "index": scene.indexed_name}
        name = namers[verb]() if verb in namers else scene.operand_name(operand)
    return fault(misuse_message(verb, type_name(value), name))


def _passes_operands(frame: FrameType, verb: str) -> bool:
    """Whether what a frame handed on can only be what the script gave it."""
    if verb == "call":
        return frame.f_code in RELAYS or frame.f_code.co_name in ("results", "_call_opaque")
    return _module_name(frame).startswith("killa.runtime.") and frame.f_code not in GATES


def misuse_message(verb: str, kind: str, name: str | None) -> str:
    what = "an object" if kind == "object" else f"a {kind} value"
    return f"attempt to {verb} {name} ({what})" if name else f"attempt to {verb} {what}"


def _prefix(frame: FrameType) -> str:
    return "{}:{}: ".format(*position(frame)) if is_script(frame) else ""


def running_offset(frame: FrameType) -> int:
    """Of a frame's instruction. One that has been made quicker waits in the caches after it."""
    code, offset = frame.f_code.co_code, frame.f_lasti
    while code[offset] == _CACHE:
        offset -= 2
    return offset
