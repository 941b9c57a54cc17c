"""How errors reach the user: their words, standard error and the exit status."""

from __future__ import annotations

import atexit
import os
import sys

from killa.runtime.errors import KillaSyntaxError

SCRIPT_ERROR = 1
WRONG_CALL = 2


def describe(error: BaseException) -> str:
    """Any error, in the words of the language whose script it stopped."""
    if isinstance(error, KillaSyntaxError):
        from killa.transpiler.diagnostics import render

        return render(error)
    from killa.runtime.positions import is_script
    from killa.runtime.tracebacks import raised_through
    from killa.stdlib.game.errors import GameError

    frames = (frame for frame, _ in reversed(raised_through(error)))
    outermost = next(filter(is_script, frames), None)
    if outermost is not None and outermost.f_globals["__killa__"].wording is not None:
        from killa.runtime.faults import report
    else:
        from killa.runtime.kia.tracebacks import report

    text = report(error)
    return text.replace("GameError: ", "", 1) if isinstance(error, GameError) else text


def report_uncaught_errors() -> None:
    """Has Python print an uncaught error as `describe` words it."""

    def excepthook(_kind: object, error: BaseException, _traceback: object) -> None:
        if not isinstance(error, (KeyboardInterrupt, BrokenPipeError)):
            complain(describe(error))

    sys.excepthook = excepthook
    atexit.register(_leave)


def _leave() -> None:
    flush_output()
    if "killa.runtime.kia.native.machine" in sys.modules:
        from killa.runtime.kia.native.leaving import skip_last_collections

        skip_last_collections()


def report_compile_failure(path: str, error: Exception) -> int:
    """Says why the script at `path` could not be compiled, and gives the exit status."""
    if isinstance(error, KillaSyntaxError):
        complain(describe(error))
        return SCRIPT_ERROR
    if isinstance(error, OSError) and error.filename in (path, None):
        complain(f"cannot open {path}: {error.strerror}")
        return WRONG_CALL
    if sys.flags.dev_mode:
        raise error
    complain(
        f"{path}: internal error in the transpiler: {type(error).__name__}: {error}\n"
        "Set PYTHONDEVMODE=1 for a traceback to put in a bug report."
    )
    return SCRIPT_ERROR


def complain(message: str) -> None:
    """Writes to standard error, after the output so far. A script's bytes go out as they are."""
    flush_output()
    line = message.rstrip("\n") + "\n"
    try:
        sys.stderr.buffer.write(line.encode("utf-8", "surrogateescape"))
    except (AttributeError, UnicodeEncodeError):
        sys.stderr.write(line)
    sys.stderr.flush()


def flush_output() -> None:
    if sys.stdout is None or sys.stdout.closed:
        return
    try:
        sys.stdout.flush()
    except BrokenPipeError:
        # Nobody reads any more. Python would try again on its way out, and report the failure.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except OSError:
        pass  # Python reports this one, a full disk for example, when it exits.
