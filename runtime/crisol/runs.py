"""One run of a script, on a greenlet of its own so that it can stop at any depth and go on."""

from __future__ import annotations

from greenlet import GreenletExit, getcurrent, greenlet  # type: ignore[import-untyped]

from killa.runtime.errors import KillaError
from killa.runtime.faults import Fault, located, report
from killa.runtime.positions import is_script
from killa.runtime.recursion import give_greenlet_room

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from types import TracebackType
    from typing import Any

    from killa.runtime.crisol.stage import Stage

# Each script that is started from inside another takes some of the C stack.
MAX_NESTED_RUNS = 100

_CALLS_HEADING = "\nstack traceback:"


class ScriptError(KillaError):
    """What ended a script. It reads `file:line: message`, and `report` adds the calls.

    If a host's method raised an exception, that is the `__cause__`.
    """

    def __init__(self, report: str) -> None:
        super().__init__(report.partition(_CALLS_HEADING)[0])
        self.report = report


class Run:
    """A script that was fired. It may be over already, or suspended."""

    def __init__(self, stage: Stage, body: Callable[[], float], is_reported: bool) -> None:
        self._stage = stage
        self._is_reported = is_reported
        self._thread = _Thread(self, body)
        self._is_running = self._is_cancelled = self._is_done = False
        self._result: float | None = None
        self._error: ScriptError | None = None
        self._callbacks: list[Callable[[Run], object]] = []
        stage.runs[self] = None

    @property
    def done(self) -> bool:
        """Whether it has returned, failed or been cancelled."""
        return self._is_done

    @property
    def result(self) -> float | None:
        """What the script returned, if it has."""
        return self._result

    @property
    def error(self) -> ScriptError | None:
        return self._error

    @property
    def default_action(self) -> bool | None:
        """Whether the game should carry out the event. None until the script is done."""
        return (self._result is not None and self._result >= 1) if self._is_done else None

    def when_done(self, callback: Callable[[Run], object]) -> None:
        """Calls `callback(run)` once the script is done, which may be at once."""
        if self._is_done:
            callback(self)
        else:
            self._callbacks.append(callback)

    def resume(self, value: object = None) -> None:
        """Runs the script on, with `value` as the result of `suspend`. Does nothing once done."""
        if self._is_running:
            raise RuntimeError("this script is running, and only a suspended one can be resumed")
        if self._is_done:
            return
        caller = getcurrent()
        self._thread.depth = getattr(caller, "depth", 0) + 1
        self._thread.parent = caller
        self._stage.alarms.pop(self, None)
        self._is_running = True
        try:
            self._thread.switch(value)
        finally:
            self._is_running = False
            if self._thread.dead:
                self._is_done = True
                del self._stage.runs[self]
        if self._is_done:
            self._announce()

    def cancel(self) -> None:
        """Ends the script. One that is running ends when the host's method returns to it."""
        self._is_cancelled = True
        if not self._is_running:
            self.resume()

    def _announce(self) -> None:
        callbacks, self._callbacks = self._callbacks, []
        if self._error is not None and self._is_reported:
            self._stage.on_error(self._error)
        for callback in callbacks:
            callback(self)


class _Thread(greenlet):  # type: ignore[misc]
    def __init__(self, owner: Run, body: Callable[[], float]) -> None:
        super().__init__()
        self.owner = owner
        self.body = body
        self.depth = 0

    def run(self, _value: object) -> None:
        give_greenlet_room()
        try:
            self.owner._result = float(self.body())
        except Exception as error:
            self.owner._error = _script_error(error)


def _script_error(error: Exception) -> ScriptError:
    if type(error) is RecursionError:
        # Listing all its calls would hold the game up for seconds.
        return ScriptError(report(error.with_traceback(_innermost(error.__traceback__))))
    result = ScriptError(report(error))
    if located(error) is error:
        result.__cause__ = error
    return result


def _innermost(entry: TracebackType | None) -> TracebackType | None:
    """A traceback of nothing but the last call that stands in a script."""
    last = None
    while entry is not None:
        if is_script(entry.tb_frame):
            last = entry
        entry = entry.tb_next
    if last is not None:
        last.tb_next = None
    return last


def start_run(stage: Stage, body: Callable[[], float], is_reported: bool = True) -> Run:
    """An error that is not reported to the host is the caller's to deal with."""
    if getattr(getcurrent(), "depth", 0) >= MAX_NESTED_RUNS:
        raise Fault(f"scripts fire one another more than {MAX_NESTED_RUNS} deep")
    run = Run(stage, body, is_reported)
    run.resume()
    return run


def running_stage() -> Stage | None:
    thread = getcurrent()
    return thread.owner._stage if type(thread) is _Thread else None


def end_if_cancelled() -> None:
    thread = getcurrent()
    if type(thread) is _Thread and thread.owner._is_cancelled:
        raise GreenletExit


def current_run() -> Run:
    """The run whose script called this method of the host."""
    thread = getcurrent()
    if type(thread) is not _Thread:
        raise RuntimeError("no script that a Host fired is running")
    return thread.owner


def suspend(seconds: float | None = None) -> Any:
    """Suspends the script that called this method of the host, while the game goes on.

    Gives the value that its run is resumed with, or None if `seconds` pass first.
    """
    run = current_run()
    end_if_cancelled()
    if seconds is not None:
        run._stage.alarms[run] = run._stage.time + max(0.0, seconds)
    assert run._thread.parent is not None
    value = run._thread.parent.switch()
    end_if_cancelled()
    return value
