"""What `io` and `os` share: names for the system, and the results that report on it."""

from __future__ import annotations

import os
import sys
from errno import EINVAL

from killa.runtime.files import system_name
from killa.runtime.kia.strings import canonical
from killa.runtime.kia.values import Results


def system_error(number: int) -> OSError:
    return OSError(number, os.strerror(number))


def system_text(text: str) -> str:
    """A file name or command. Cut at a zero byte, as C would, it would mean another one."""
    if "\0" in text:
        raise system_error(EINVAL)
    return system_name(text)


def reason(error: OSError) -> str:
    """In C's words, which on Windows are not those of the error."""
    return os.strerror(error.errno) if error.errno else str(error)


def failure(error: OSError, name: str | None = None) -> Results:
    message = reason(error) if name is None else f"{name}: {reason(error)}"
    return Results((None, canonical(message), error.errno or 0))


def command_results(status: int) -> Results:
    """A negative status is the signal that ended the command."""
    if status < 0:
        return Results((None, "signal", -status))
    return Results((status == 0 or None, "exit", status))


def flush_standard_output() -> None:
    """Puts what the script has printed ahead of what comes by another way."""
    if sys.stdout is not None:
        sys.stdout.flush()
