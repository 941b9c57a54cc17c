"""Run-time errors of the languages whose generated code lets Python raise.

A library raises `Fault("message")` and need not know the line. A language gives `start` its words
for what Python raises itself:

    WORDING = FaultWording({
        ZeroDivisionError: "division by zero",
        RecursionError: "too many nested calls",
        ValueError: lambda error: f"cannot convert: {error}",
    })

Whoever catches an error calls `located(error)` for a KillaError that reads `file:line: message`,
or `report(error)` for that text and the calls that led to it.
"""

from __future__ import annotations

from killa.runtime.errors import KillaError, LimitError
from killa.runtime.positions import is_script, position
from killa.runtime.tracebacks import MORE_CALLS, MORE_TIMES, abridged, is_machinery, raised_through

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Mapping
    from types import FrameType
    from typing import Any

    from killa.runtime.tracebacks import Place


class Fault(KillaError):
    """A script's mistake, in its language's words, that has no place yet."""


class FaultWording:
    """`messages` are by class of exception, subclasses included. `{}` stands for a detail.

    `in_main` is None for a language that has no statements outside its functions.
    """

    def __init__(
        self,
        messages: Mapping[type[Exception], str | Callable[[Any], str]],
        *,
        heading: str = "stack traceback:",
        in_main: str | None = "in main chunk",
        in_function: str = "in function '{}'",
        more_times: str = MORE_TIMES,
        more_calls: str = MORE_CALLS,
        missing_script: str = "cannot find {}, nor a module transpiled from it",
    ) -> None:
        self.messages = messages
        self.heading = heading
        self.in_main = in_main
        self.in_function = in_function
        self.more_times = more_times
        self.more_calls = more_calls
        self.missing_script = missing_script

    def message(self, error: BaseException) -> str | None:
        for kind in type(error).__mro__:
            if (words := self.messages.get(kind)) is not None:
                return words if isinstance(words, str) else words(error)
        return None

    def call(self, frame: FrameType, lasti: int) -> str:
        name = frame.f_code.co_name
        where = self.in_main if name == "<module>" else self.in_function.format(name)
        return "{}:{}: {}".format(*position(frame, lasti), where)


def wording_of(error: BaseException) -> FaultWording | None:
    """That of the script nearest to the raise, if its language has one."""
    place = _nearest_script(raised_through(error))
    return None if place is None else place[0].f_globals["__killa__"].wording


def located(error: Exception) -> Exception:
    """A KillaError for a script's own fault. Any other, such as a host's, is given as it is."""
    places, wording = raised_through(error), wording_of(error)
    place = _nearest_script(places)
    if place is None or wording is None:
        return error
    message = None
    if isinstance(error, Fault):
        message = str(error)
    # Too deep a recursion may well end in a function of the host.
    elif type(error) is RecursionError or not _is_hosts(places[: places.index(place)]):
        message = wording.message(error)
    if message is None:
        return error
    found = KillaError(_prefix(place) + message)
    # Raising it inside the `except` must not show Python's wording as well.
    found.__suppress_context__ = True
    return found.with_traceback(error.__traceback__)


def report(error: BaseException) -> str:
    """The message of an error, and the calls that led to it."""
    places, wording = raised_through(error), wording_of(error) or FaultWording({})
    if isinstance(error, Exception):
        error = located(error)
    message = str(error)
    if not isinstance(error, KillaError):
        if not isinstance(error, LimitError):
            message = type(error).__name__ + (message and f": {message}")
        message = (_prefix(place) if (place := _nearest_script(places)) else "") + message
    # Whatever started the first script is not part of its story.
    while places and not is_script(places[-1][0]):
        places.pop()
    if places and wording.in_main is None and places[-1][0].f_code.co_name == "<module>":
        places.pop()
    shown = (place for place in places if not is_machinery(place[0]))
    lines = abridged(shown, wording.call, wording.more_times, wording.more_calls)
    return "\n\t".join([f"{message}\n{wording.heading}", *lines]) if lines else message


def _nearest_script(places: list[Place]) -> Place | None:
    return next((place for place in places if is_script(place[0])), None)


def _is_hosts(places: list[Place]) -> bool:
    return not all(is_machinery(frame) for frame, _ in places)


def _prefix(place: Place) -> str:
    return "{}:{}: ".format(*position(*place))
