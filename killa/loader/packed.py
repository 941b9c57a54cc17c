"""Finds scripts in the parts of the import path that other finders serve, such as a zip."""

from __future__ import annotations

import os
import sys
from importlib import machinery

from killa.runtime.stored import archive_of, is_stored

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence
    from importlib.abc import Loader
    from types import ModuleType


class PackedFinder:
    """It stands before Python's path finder, and gives way to any module that comes first there.

    The folders that `own_finder` serves are left to it.
    """

    def __init__(
        self, own_finder: type, endings: Sequence[str], loader_of: Callable[[str, str], Loader]
    ) -> None:
        self._own_finder, self._endings, self._loader_of = own_finder, endings, loader_of

    def find_spec(
        self, fullname: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> machinery.ModuleSpec | None:
        top = fullname.partition(".")[0]
        if top == "killa":
            return _own_module(fullname, path[0]) if path else None
        if top in sys.stdlib_module_names:
            return None
        entries = [entry for entry in (sys.path if path is None else path) if type(entry) is str]
        for count, entry in enumerate(entries, 1):
            spec = self._script_in(entry, fullname) if self._is_packed(entry) else None
            if spec is not None:
                earlier = machinery.PathFinder.find_spec(fullname, entries[:count], target)
                # A folder with no `__init__` has no origin, and hides nothing.
                return spec if earlier is None or earlier.origin is None else None
        return None

    def _is_packed(self, entry: str) -> bool:
        try:
            entry = entry or os.getcwd()
        except OSError:  # The current folder is gone.
            return False
        if entry not in sys.path_importer_cache:
            machinery.PathFinder.find_spec("killa-no-module", [entry])  # Picks the entry's finder.
        finder = sys.path_importer_cache.get(entry)
        if finder is None or isinstance(finder, self._own_finder):
            return False
        return os.path.isdir(entry) or archive_of(entry) is not None

    def _script_in(self, entry: str, fullname: str) -> machinery.ModuleSpec | None:
        stem = os.path.join(entry, fullname.rpartition(".")[2])
        for start in (os.path.join(stem, "__init__"), stem):
            for file in filter(is_stored, (start + ending for ending in self._endings)):
                spec = machinery.ModuleSpec(fullname, self._loader_of(fullname, file), origin=file)
                spec.has_location = True
                spec.submodule_search_locations = None if start is stem else [stem]
                return spec
        return None


def _own_module(fullname: str, folder: str) -> machinery.ModuleSpec | None:
    """A first script imports some sixty modules of ours, which need no search of the path."""
    file = f"{folder}{os.sep}{fullname.rpartition('.')[2]}.py"
    if not os.path.isfile(file):
        return None
    spec = machinery.ModuleSpec(fullname, machinery.SourceFileLoader(fullname, file), origin=file)
    spec.has_location = True
    return spec
