"""What a host looks for in a module that was generated from CrisolScript.

A script's has a function named after its event. A global file's has `set_up` and `SCRIPTS`.
"""

from __future__ import annotations

from types import FunctionType

from killa.loader.typed_module import TypedScript
from killa.runtime.crisol.vocabulary import EVENTS
from killa.runtime.faults import FaultWording
from killa.stdlib.crisol.console import current_stage

WORDING = FaultWording(
    {
        ZeroDivisionError: "division by zero",
        OverflowError: "a number is too large",
        RecursionError: "too many nested calls",
        MemoryError: "not enough memory",
    }
)


def event_of(script: TypedScript) -> str | None:
    """None for a library or a global file."""
    names = script.namespace
    return next((event for event in EVENTS if type(names.get(event)) is FunctionType), None)


def compiled_by(script: TypedScript) -> list[str] | None:
    """The scripts that a global file names. None for any other file."""
    names = script.namespace.get("SCRIPTS")
    return names if type(names) is list else None


def file_of(script: TypedScript) -> str:
    return str(script.namespace.get("__file__", "this script"))


def set_up_globals(script: TypedScript) -> float:
    """Gives the running host the globals of a global file, or none if an initialiser fails."""
    globals_ = current_stage().globals
    globals_.start(script.path or file_of(script))
    try:
        script.namespace["set_up"]()
    except BaseException:
        globals_.start(None)
        raise
    return 1
