"""Lets a host's frames drive the threads of an imported script."""

from types import ModuleType

from killa.runtime.recursion import with_room


def run_threads(module: ModuleType, seconds: float) -> bool:
    """Lets `seconds` pass for an imported script, and runs those of its threads that are due.

    Call it once a frame. It tells whether any thread will run again.
    """
    script = vars(module).get("__killa__") if isinstance(module, ModuleType) else None
    if script is None:
        raise TypeError(f"run_threads() takes an imported script, not {module!r}")
    if not 0 <= seconds < float("inf"):
        raise ValueError(f"seconds must be finite and not negative, not {seconds!r}")
    return bool(with_room(script.run_threads, seconds))
