"""The record of a running script, in any language."""

from __future__ import annotations

import builtins
import os
from _weakref import ref

TYPE_CHECKING = False
if TYPE_CHECKING:
    from types import CodeType
    from typing import Any

    from killa.runtime.faults import FaultWording

# Those that have a file. Weakly, so that a program that is dropped goes away.
_scripts: dict[ref[LoadedScript], None] = {}


class LoadedScript:
    """It lies in its module's namespace as `__killa__`, which marks the code there as a script."""

    # The words for Python's own errors. None where the language's runtime has them.
    wording: FaultWording | None = None

    def __init__(self, namespace: dict[str, Any], is_file: bool = True) -> None:
        self.namespace = namespace
        file = namespace.get("__file__") if is_file else None
        self.path: str | None = os.path.abspath(file) if file else None
        namespace["__killa__"] = self
        # Only `exec` adds this, and C code that imports a module looks for it in its caller.
        namespace.setdefault("__builtins__", vars(builtins))
        if file:
            _scripts[ref(self, _scripts.__delitem__)] = None

    def is_current(self) -> bool:
        """False once a later run of its file has taken its place."""
        return True

    def run_again(self, code: CodeType) -> None:
        """Reloads it, with the code that its file has now."""
        exec(code, self.namespace)

    def run_threads(self, seconds: float) -> bool:
        """Lets that much time pass for the script's threads. Tells whether any will run again."""
        return False


def loaded_scripts() -> list[LoadedScript]:
    """Every script file that is running, in any program of this process."""
    scripts = (reference() for reference in _scripts.copy())
    return [script for script in scripts if script is not None and script.is_current()]
