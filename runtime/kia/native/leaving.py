"""Ends a process that has loaded Numba sooner, by sparing Python its last collections.

They would walk Numba's many objects several times, which takes a third of a short run.
"""

import gc
from contextlib import suppress
from io import IOBase

# The finalizers of these packages' objects only free memory, or have been run by now.
_HARMLESS = ("builtins", "_io", "killa", "llvmlite", "numba", "numpy")


def skip_last_collections() -> None:
    """Does nothing if the program has an object with a finalizer that might be missed."""
    objects = gc.get_objects()
    finalized = {kind for kind in set(map(type, objects)) if hasattr(kind, "__del__")}
    if any(str(kind.__module__).partition(".")[0] not in _HARMLESS for kind in finalized):
        return
    for each in objects:
        if type(each) in finalized and isinstance(each, IOBase):
            with suppress(OSError, ValueError):
                each.flush()
    gc.freeze()
