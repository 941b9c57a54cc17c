"""Error messages and stack tracebacks, as a script's author reads them."""

from __future__ import annotations

from types import TracebackType

from killa.runtime.errors import KillaError
from killa.runtime.kia.calls import invoke
from killa.runtime.kia.faults import host_message, translate
from killa.runtime.kia.metamethods import is_host_object, metamethod
from killa.runtime.kia.operators import text_of
from killa.runtime.kia.stack import (
    GATES,
    is_killa,
    is_library,
    is_main_chunk,
    launches,
    running_lua,
)
from killa.runtime.kia.values import Value, first, type_name
from killa.runtime.positions import extent, is_script, position
from killa.runtime.tracebacks import abridged, is_machinery, raised_through

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterator
    from types import FrameType

    from killa.runtime.tracebacks import Place


def report(error: BaseException) -> str:
    """The message of an uncaught error, and the calls that led to it."""
    if isinstance(error, Exception):
        error = translate(error)
    message = str(error) if isinstance(error, KillaError) else host_message(error)
    places = raised_through(error)
    # Whatever started the first script is not part of its story.
    while places and not is_script(places[-1][0]):
        places.pop()
    return f"{message}\n{_formatted(places, _line)}" if places else message


def stack_traceback(frame: FrameType | None, error: BaseException | None = None) -> str:
    """`stack traceback:` and a line for each call, from `frame` outward.

    The calls that `error` ended show above the frame that caught it, as if they still ran under
    an `xpcall` handler. With no `frame` they show alone, as for a coroutine that failed.
    """
    raised = raised_through(error) if error else []
    if frame is None:
        return _formatted(raised, _called_line)
    places: list[Place] = []
    while frame is not None:
        if raised and frame is raised[-1][0]:
            # The catcher's own helpers, which stand between it and the handler.
            while places and is_library(places[-1][0]):
                places.pop()
            places += raised[:-1]
        places.append((frame, frame.f_lasti))
        frame = frame.f_back
    while places and not is_script(places[-1][0]):
        places.pop()
    return _formatted(places, _called_line)


def drop_runtime_frames(error: BaseException) -> None:
    """Leaves the scripts' and the host's frames in the traceback that Python prints."""
    places = []
    entry = error.__traceback__
    while entry is not None:
        places.append(entry)
        entry = entry.tb_next
    # If the runtime itself raised one of Python's errors, only its frames can explain it.
    explains = not isinstance(error, (KillaError, SyntaxError))
    for place in reversed(places):
        frame = place.tb_frame
        explains = explains and is_machinery(frame)
        if explains or not (is_machinery(frame) or (entry and launches(frame, entry.tb_frame))):
            entry = TracebackType(entry, frame, place.tb_lasti, place.tb_lineno)
    error.__traceback__ = entry


def describe(value: Value) -> str:
    """The message for a value that a script threw."""
    text = text_of(value)
    handler = metamethod(value, "__tostring")
    try:
        if handler is not None:
            text = text_of(first(invoke(handler, value)))
        elif is_host_object(value):
            text = str(value)
    except Exception:  # The first error matters more than a failure to describe it.
        text = None
    return f"(error object is a {type_name(value)} value)" if text is None else str(text)


def _shown(places: list[Place]) -> Iterator[Place]:
    """Leaves out the runtime, and all of a library call but the function that was called."""
    library_call = None
    repeated = None
    for number, place in enumerate(places):
        if place is repeated and library_call is None:  # Spares a deep recursion the tests below.
            yield place
            continue
        frame = place[0]
        if number and launches(frame, places[number - 1][0]):
            continue
        if not is_script(frame):
            if is_library(frame):
                library_call = place
                continue
            if is_machinery(frame) and frame.f_code not in GATES:
                continue
        if library_call is not None:
            yield library_call
            library_call = None
        if is_script(frame) or frame.f_code not in GATES:
            repeated = place
            yield place


def _formatted(places: list[Place], line_for: Callable[[FrameType, int], str]) -> str:
    return "\n\t".join(["stack traceback:", *abridged(_shown(places), line_for)])


def _library_name(frame: FrameType) -> str:
    """As scripts spell it: `new_image` is `newImage`."""
    # A wrapper that serves many functions keeps the name of each for its error messages.
    if "name" in frame.f_code.co_freevars and isinstance(name := frame.f_locals.get("name"), str):
        return name
    verb, *words = frame.f_code.co_name.strip("_").split("_")
    return verb + "".join(map(str.title, words))


def _line(frame: FrameType, lasti: int) -> str:
    from killa.runtime.kia.culprits import script_name

    code = frame.f_code
    if is_library(frame) and not is_script(frame):
        name = _library_name(frame)
        return f"[library]: in function '{name}'" if name.isidentifier() else "[library]: in ?"
    filename, line = position(frame, lasti)
    if code.co_name == "<module>" or launches(frame.f_back, frame):
        return f"{filename}:{line}: in main chunk"
    known: str | None = code.co_name
    is_member = "." in code.co_qualname and "<locals>" not in code.co_qualname
    if filename != code.co_filename and not is_member:  # A transpiled def has Python's spelling.
        known = script_name(code.co_name, frame)
    # A keyword is no name.
    if known is None or (is_script(frame) and (known == "function" or known.startswith("<"))):
        return f"{filename}:{line}: in an anonymous function"
    return f"{filename}:{line}: in function '{known}'"


def _called_line(frame: FrameType, lasti: int) -> str:
    """For scripts, which may read it: a function goes by the name that its caller used."""
    from killa.runtime.kia.call_names import called_name

    if not is_killa(frame.f_globals):
        return _line(frame, lasti)
    place = "{}:{}".format(*position(frame, lasti))
    if is_main_chunk(frame.f_code, frame.f_globals) or launches(frame.f_back, frame):
        return f"{place}: in main chunk"
    if called := called_name(frame):
        return f"{place}: in function '{called[1]}'"
    if not running_lua(frame):
        return _line(frame, lasti)
    function = extent(frame.f_code)
    return f"{place}: in function <{function.filename}:{function.first}>"
