"""What the modules of all languages have in common."""

from __future__ import annotations

import sys
from types import ModuleType

from killa.runtime.loaded import LoadedScript

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def expose(namespace: dict[str, Any], kind: type[ModuleType]) -> None:
    """Gives the module that owns `namespace`, if one does, its language's class."""
    owners = [sys.modules.get(namespace.get("__name__", ""))]
    if owners[0] is None or getattr(owners[0], "__dict__", None) is not namespace:
        if namespace.get("__spec__") is None:
            return
        import gc

        # A host may run a module from its spec without registering it.
        owners = gc.get_referrers(namespace)
    for owner in owners:
        if type(owner) is ModuleType and vars(owner) is namespace:
            owner.__class__ = kind


def run_threads(module: ModuleType, seconds: float) -> bool:
    """Lets `seconds` pass for an imported script, and runs those of its threads that are due.

    Call it once a frame. It tells whether any thread will run again.
    """
    script = vars(module).get("__killa__") if isinstance(module, ModuleType) else None
    if script is None:
        raise TypeError(f"run_threads() takes an imported script, not {module!r}")
    if not 0 <= seconds < float("inf"):
        raise ValueError(f"seconds must be finite and not negative, not {seconds!r}")
    return isinstance(script, LoadedScript) and script.run_threads(seconds)
