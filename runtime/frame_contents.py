"""The references that a waiting frame owns, which Python's collector cannot see.

`f_locals` will not do: it leaves out cells and the operand stack, and from 3.14 it lists references
that are only borrowed. So this reads CPython's own record of the frame. It may miss a reference,
which keeps something alive, but it never invents one. On a Python whose layout it does not know,
`IS_READABLE` is false.
"""

from __future__ import annotations

import ctypes
import gc
import sys
from functools import lru_cache
from types import FrameType, FunctionType

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from types import CodeType

# Places in words. A frame object points to a `_PyInterpreterFrame`, which has the others.
_WORD = 8
_RECORD = 3
_FUNCTION, _LOCALS_DICT = (0, 3) if sys.version_info < (3, 12) else (2, 5)
_STACK_TOP = 8
_VARIABLES = 9 if sys.version_info < (3, 14) else 10
# From 3.14 these bits mark a reference that is borrowed.
_TAGS = 0b11

# A generator or a coroutine of Python's shows the collector its own frame.
_CO_SUSPENDS = 0x20 | 0x80 | 0x200

_word_at = ctypes.c_size_t.from_address
# Views of a record, longer than any. Only the words that are asked for are read.
_words_at = (ctypes.c_size_t * 2**28).from_address
_objects_at = (ctypes.py_object * 2**28).from_address


def owned_by(frame: FrameType) -> list[object]:
    """An item for each reference. The frame must belong to a greenlet that is switched out."""
    code = frame.f_code
    if code.co_flags & _CO_SUSPENDS:
        return []
    record = _word_at(id(frame) + _RECORD * _WORD).value
    base = _VARIABLES + _variable_count(code)
    words = _words_at(record)[: base + code.co_stacksize]
    places = [_FUNCTION, _LOCALS_DICT, *range(_VARIABLES, base)]
    if sys.version_info >= (3, 14):
        places += range(base, min((words[_STACK_TOP] - record) // _WORD, len(words)))
    elif (top := ctypes.c_int(words[_STACK_TOP]).value) >= 0:
        places += range(base, _VARIABLES + top)
    else:
        places += (base + slot for slot in _slots_during_call(code, frame.f_lasti))
    objects = _objects_at(record)
    return [objects[place] for place in places if words[place] and not words[place] & _TAGS]


def function_of(frame: FrameType) -> object:
    """The function that a frame runs. If frames cannot be read, any that has the same code."""
    if not IS_READABLE or type(frame) is not FrameType:
        users = (each for each in gc.get_referrers(frame.f_code) if type(each) is FunctionType)
        return next((each for each in users if each.__globals__ is frame.f_globals), None)
    record = _word_at(id(frame) + _RECORD * _WORD).value
    address = _word_at(record + _FUNCTION * _WORD).value & ~_TAGS
    return ctypes.cast(address, ctypes.py_object).value if address else None


def _variable_count(code: CodeType) -> int:
    if not code.co_cellvars:
        return code.co_nlocals + len(code.co_freevars)
    return len({*code.co_varnames, *code.co_cellvars}) + len(code.co_freevars)


@lru_cache(256)
def _slots_during_call(code: CodeType, lasti: int) -> Sequence[int]:
    """Before 3.14, a frame that calls into C does not note its stack's height. Its code tells."""
    import dis

    heights: dict[int, int] = {}
    height = 0
    known: int | None = 0
    previous = None
    for step in dis.get_instructions(code):
        known = heights.get(step.offset, known)
        # PRECALL is the first half of 3.11's call, and declares some of the effect.
        if known is not None and (previous is None or previous.opname != "PRECALL"):
            height = known
        if step.offset >= lasti:
            break
        if known is not None:
            if step.opcode in dis.hasjrel:
                heights[step.argval] = known + dis.stack_effect(step.opcode, step.arg, jump=True)
            known += dis.stack_effect(step.opcode, step.arg, jump=False)
        if step.opname.startswith(("JUMP_", "RETURN_", "RAISE_", "RERAISE")):
            known = None
        previous = step
    if known is None or previous is None or step.offset != lasti or step.arg is None:
        return ()
    if step.opname in ("PRECALL", "CALL"):
        # The callee may put something else in the two slots below the arguments for a while.
        return [*range(height - step.arg - 2), *range(height - step.arg, height)]
    if step.opname == "CALL_FUNCTION_EX" and not step.arg:
        # Arguments that are no plain tuple have been swapped for one, and their slot is stale.
        is_tuple = previous.opname in ("BUILD_TUPLE", "LIST_TO_TUPLE", "CALL_INTRINSIC_1")
        flags = code.co_flags & 0x04  # inspect.CO_VARARGS
        rest = code.co_varnames[code.co_argcount + code.co_kwonlyargcount] if flags else None
        is_rest = previous.opname == "LOAD_FAST" and previous.argval == rest
        return range(height if is_tuple or (is_rest and not _assigns(code, rest)) else height - 1)
    return ()


def _assigns(code: CodeType, name: str | None) -> bool:
    import dis

    stores = (step for step in dis.get_instructions(code) if "STORE_FAST" in step.opname)
    return any(name in step.argrepr.split(", ") for step in stores)


def _has_known_layout() -> bool:
    """Also looks for this very frame's variables where they should be."""
    is_usual_build = object.__basicsize__ == 2 * _WORD and not hasattr(sys, "gettotalrefcount")
    if sys.implementation.name != "cpython" or sys.version_info >= (3, 15) or not is_usual_build:
        return False
    record = _word_at(id(sys._getframe()) + _RECORD * _WORD).value
    function = _word_at(record + _FUNCTION * _WORD).value & ~_TAGS
    variable = _word_at(record + _VARIABLES * _WORD).value & ~_TAGS
    return (function, variable) == (id(_has_known_layout), id(is_usual_build))


IS_READABLE = _has_known_layout()
