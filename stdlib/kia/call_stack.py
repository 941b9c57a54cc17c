"""The levels of a thread's stack, which the functions of `debug` take by number."""

from __future__ import annotations

import sys
from itertools import islice
from types import SimpleNamespace

from killa.runtime.core import original
from killa.runtime.kia.coroutines import Coroutine, suspend
from killa.runtime.kia.stack import RELAYS, is_library, levels
from killa.runtime.kia.values import MISSING, Value
from killa.runtime.positions import is_script
from killa.stdlib.kia.coroutine import resume

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from types import FrameType, TracebackType

_MOST_ARGUMENTS = 4


def thread_and_rest(
    arguments: tuple[Value, ...],
) -> tuple[Coroutine | None, int, tuple[Value, ...]]:
    """The thread unless it is the running one, 1 if one was given, and what follows, padded."""
    arguments += (MISSING,) * _MOST_ARGUMENTS
    if type(arguments[0]) is not Coroutine:
        return None, 0, arguments
    is_running = arguments[0].__routine__.status() == "running"
    return None if is_running else arguments[0], 1, arguments[1:]


def frame_at(thread: Coroutine | None, level: int, here: FrameType) -> FrameType | None:
    """`here` is the frame of the library function that asks."""
    calls = _calls_from(here, sys.exception()) if thread is None else _calls_of(thread)
    return next(islice(calls, level, None), None) if 0 <= level < sys.maxsize else None


def unwound(entry: TracebackType | None) -> list[FrameType]:
    """From the frame that caught an error to the one that raised it."""
    frames = []
    while entry is not None:
        frames.append(entry.tb_frame)
        entry = entry.tb_next
    return frames


def _calls_of(thread: Coroutine) -> Iterator[FrameType]:
    routine = thread.__routine__
    stack = _main_greenlet() if routine.is_main else routine.greenlet
    if stack:
        top = _with_switch(stack.gr_frame, routine.waits)
        if routine.waits:
            yield top  # `yield` is part of the runtime, which has no levels.
        yield from _calls_from(top, None)
    elif thread.__last_calls__:
        yield from _calls_from(unwound(thread.__last_calls__)[-1], None)


def _with_switch(frame: FrameType, is_yield: int) -> Value:
    """The core's `yield` and `resume` have no frames, so something must stand for theirs."""
    if not is_script(frame) and frame.f_code not in RELAYS:
        return frame
    switch = original(suspend if is_yield else resume)
    return SimpleNamespace(
        f_back=frame,
        f_code=switch.__code__,
        f_globals=switch.__globals__,
        f_lasti=0,
        f_lineno=None,
        f_trace=None,
    )


def _main_greenlet() -> Value:
    from greenlet import getcurrent  # type: ignore[import-untyped]

    stack = getcurrent()
    while stack.parent is not None:
        stack = stack.parent
    return stack


def _calls_from(start: FrameType, error: BaseException | None) -> Iterator[FrameType]:
    """Killa's levels. Under an `xpcall` handler they include the calls that the error ended."""
    ended = unwound(None if error is None else error.__traceback__)
    in_host = False
    for frame in levels(start):
        if ended and is_library(frame) and ended[0] in (frame, frame.f_back):
            yield from _calls_from(ended[-1], None)
            return
        is_host = not is_script(frame) and not is_library(frame)
        if not (is_host and in_host):  # A run of the host's own calls is one level.
            yield frame
        in_host = is_host
