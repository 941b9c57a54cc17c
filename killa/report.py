"""How a process whose main module is a script ends."""

from __future__ import annotations

import atexit
import os
import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable


def report_uncaught_errors(describe: Callable[[BaseException], str]) -> None:
    """Has Python print an uncaught error in the words of the script's language."""

    def excepthook(_kind: object, error: BaseException, _traceback: object) -> None:
        if not isinstance(error, (KeyboardInterrupt, BrokenPipeError)):
            complain(describe(error))

    sys.excepthook = excepthook
    atexit.register(flush_output)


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
