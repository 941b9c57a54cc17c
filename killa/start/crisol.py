"""The calls that a module generated from CrisolScript makes at its top level."""

from __future__ import annotations

import sys

from killa.embed.crisol import Host
from killa.embed.crisol_modules import WORDING, compiled_by, event_of, set_up_globals
from killa.loader.typed_module import TypedScript
from killa.report import flush_output
from killa.runtime.crisol.runs import ScriptError
from killa.runtime.crisol.values import ENTITY, NUMBER
from killa.runtime.crisol.vocabulary import EVENTS
from killa.start.typed import start_module
from killa.stdlib.crisol.api import sleep
from killa.stdlib.crisol.console import log_error
from killa.stdlib.crisol.objects import GlobalNames

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_BLANK_ARGUMENTS = {NUMBER: 0, ENTITY: None}


def start() -> TypedScript:
    return start_module(sys._getframe(1), WORDING)


def global_names(script: TypedScript, path: str | None = None) -> Any:
    """The globals of the running host. One that has none gets those of the file at `path`.

    With no `path`, `script` is the global file itself.
    """
    return GlobalNames(lambda: set_up_globals(script.load(path).__killa__ if path else script))


def run_in_console(script: TypedScript) -> None:
    """Runs a script, or each one of a global file, to its end. A failure gives exit status 1."""
    host = Host(on_error=_report)
    try:
        host._adopt(script)
    except ScriptError as error:
        log_error(error)
        sys.exit(1)
    names = compiled_by(script)
    scripts = [script] if names is None else [script.load(name).__killa__ for name in names]
    failures = [not _runs_through(host, each) for each in scripts]
    if any(failures):
        sys.exit(1)


def _report(error: ScriptError) -> None:
    if isinstance(error.__cause__, BrokenPipeError):  # Nobody reads any more, so all of it ends.
        raise error.__cause__
    log_error(error)


def _runs_through(host: Host, script: TypedScript) -> bool:
    event, stage = event_of(script), host._stage
    assert event is not None
    run = host._fire(event, script, [_BLANK_ARGUMENTS[type_] for type_ in EVENTS[event]])
    while not run.done:
        seconds = max(0.0, stage.alarms[run] - stage.time)
        flush_output()
        sleep(seconds)
        stage.advance(seconds)
    return run.error is None
