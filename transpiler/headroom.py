"""Runs the compiler with room to recurse, whatever the caller's stack and recursion limit."""

import gc
import threading
import traceback
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TypeVar

from killa.runtime.recursion import new_room
from killa.transpiler.limits import MAX_DEPTH

T = TypeVar("T")

# Every stage recurses over the tree, several frames to a level.
_FRAMES = 16 * MAX_DEPTH
# Only the pages that are touched take memory. Windows allows less than 256 MiB.
_STACK_BYTES = 255 * 2**20
_stack_size_lock = threading.Lock()
_settings_lock = threading.RLock()
_THREAD_NAME = "killa compiler"


def with_headroom(work: Callable[[], T]) -> T:
    """Call `work` on a thread with a large stack, and wait for its result or its error."""
    if threading.current_thread().name == _THREAD_NAME:
        return work()
    results: list[T] = []
    errors: list[BaseException] = []

    def run() -> None:
        try:
            results.append(work())
        except BaseException as error:
            # Freeing a deep tree takes stack too, so the frames must not carry it to the caller.
            link: BaseException | None = error
            while link:
                traceback.clear_frames(link.__traceback__)
                link = link.__context__
            errors.append(error)

    def run_with_settings() -> None:
        with _compiler_settings():
            run()

    thread = threading.Thread(target=run_with_settings, name=_THREAD_NAME, daemon=True)
    if _start(thread):
        thread.join()
    else:
        run_with_settings()
    if errors:
        raise errors.pop()
    return results.pop()


def _start(thread: threading.Thread) -> bool:
    """False if the system has no thread to give, as at exit or under a cap on memory."""
    with _stack_size_lock:
        usual = threading.stack_size(_STACK_BYTES)
        try:
            thread.start()
        except RuntimeError:
            return False
        finally:
            threading.stack_size(usual)
    return True


@contextmanager
def _compiler_settings() -> Iterator[None]:
    """Allow deep recursion, hide Python's remarks on generated code, and pause the collector.

    Compiling makes many objects that live to its end, so collecting only walks them over and over.
    """
    with _settings_lock, warnings.catch_warnings():
        warnings.simplefilter("ignore", SyntaxWarning)
        room, collecting = new_room(), gc.isenabled()
        room.value += _FRAMES
        gc.disable()
        try:
            yield
        finally:
            if collecting:
                gc.enable()
            room.value -= _FRAMES
