"""Loads a language's compiled core, which is optional. Its sources are in core/.

The core holds twins: C functions that answer the common case of a Python function, and call that
function for the rest. Without the core, the Python functions serve alone.
"""

from __future__ import annotations

import os
import sys
from types import BuiltinFunctionType

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, TypeVar

    Function = TypeVar("Function")

# Only a checkout has this folder.
_SOURCES = os.path.join(os.path.dirname(__file__), os.pardir, "core")


class Core:
    def __init__(self, language: str) -> None:
        self._module = _load(language)
        self.is_compiled = self._module is not None

    def share(self, **objects: object) -> None:
        """Gives the C code objects of the runtime. Call it before making a twin that needs them."""
        if self.is_compiled:
            for name, value in objects.items():
                self._module.share(name, value)

    def twin(self, function: Function, *context: object, name: str = "") -> Function:
        """The C function of the same name, or else `function`. It serves as a decorator too."""
        if not self.is_compiled:
            return function
        name = name or function.__name__  # type: ignore[attr-defined]
        twin: Function = self._module.twin(name, function, *context)
        return twin

    def twin_class(self, mixin: Function) -> Function:
        """The same for a class that has methods and no state."""
        return self.twin(mixin)() if self.is_compiled else mixin  # type: ignore[operator]


def original(function: Any) -> Any:
    """The Python function behind a twin. Any other value stays as it is."""
    if type(function) is BuiltinFunctionType and type(function.__self__).__name__ == "Twin":
        return getattr(function.__self__, "__killa_original__", function)
    return function


def _load(language: str) -> Any:
    if os.environ.get("KILLA_PURE", "0") not in ("", "0"):
        return None
    name = f"killa.runtime.{language}._core"
    try:
        __import__(name)
    except ImportError:
        return None
    module: Any = sys.modules[name]
    return module if not _is_stale(module.__file__, language) and module.claim() else None


def _is_stale(built: str, language: str) -> bool:
    """Whether a checkout's C has changed since the build, which may then not fit the Python."""
    folders = (_SOURCES, os.path.join(_SOURCES, language))
    if not os.path.isdir(folders[1]):
        return False
    sources = [entry for folder in folders for entry in os.scandir(folder)]
    changes = [entry.stat().st_mtime for entry in sources if entry.name.endswith((".c", ".h"))]
    return max(changes) > os.stat(built).st_mtime
