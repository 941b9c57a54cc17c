"""Reloads scripts while the program runs, on request or when their files are saved."""

from __future__ import annotations

import os
from types import ModuleType

from killa.loader import assumed_switches, file_code
from killa.report import complain, describe
from killa.runtime.kia.boundary import to_script
from killa.runtime.kia.script import Script
from killa.runtime.kia.table import BaseTable
from killa.runtime.kia.values import Value, first
from killa.runtime.loaded import LoadedScript, loaded_scripts
from killa.runtime.recursion import with_room
from killa.transpiler.switches import Switches

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable


def reload(module: Value) -> Value:
    """Runs a script's file again and swaps the new code in. Returns `module`.

    `module` is an imported script, the table or function that `require` gave, or a path, which
    reloads that file wherever it is loaded. If the new code fails, its error is raised and the
    old code stays.
    """
    scripts = _scripts_of(module)
    if not scripts:
        raise ValueError(f"cannot reload {module!r}: it is not a loaded Killa script")
    for script in scripts:
        reload_script(script)
    return module


def reload_script(script: LoadedScript) -> None:
    """Reloads a main script or a module, in its own environment."""
    from killa.embed.swap import swap

    if script.path is None:
        raise ValueError("cannot reload a script that has no file")
    if isinstance(script, Script):
        usual = script.environment.switches or assumed_switches()
        switches = Switches(usual.defines, usual.check_types, usual.folders, is_reload=True)
        swap(script, file_code(script.path, script.environment.base, switches))
    else:
        with_room(script.run_again, file_code(script.path))


def _scripts_of(module: Value) -> list[LoadedScript]:
    if isinstance(module, ModuleType):
        script = vars(module).get("__killa__")
        return [] if script is None else [script]
    if isinstance(module, (str, os.PathLike)):
        path = os.path.realpath(module)
        return [s for s in loaded_scripts() if s.path and os.path.realpath(s.path) == path]
    if not isinstance(module, BaseTable) and not callable(module):
        return []
    value = to_script(module)
    # A function that an earlier version returned leads to the newest.
    if not isinstance(value, BaseTable):
        value = (getattr(value, "__kwdefaults__", None) or {}).get("__newest__", value)
    return [s for s in loaded_scripts() if isinstance(s, Script) and first(s.result) is value]


def _report(path: str, error: Exception) -> None:
    complain(f"{path} was not reloaded:\n{describe(error)}")


class Watcher:
    """Reloads each loaded script whose file is saved. Make it after loading them.

    `on_error(path, error)` hears of a reload that failed; by default it goes to standard error.
    """

    def __init__(self, on_error: Callable[[str, Exception], object] = _report) -> None:
        self._on_error = on_error
        self._stamps = _stamps()

    def poll(self) -> list[str]:
        """Call it between frames. Gives the paths that it reloaded."""
        reloaded = []
        for path, stamp in _stamps().items():
            previous, self._stamps[path] = self._stamps.get(path, stamp), stamp
            if stamp != previous:
                try:
                    reload(path)
                except Exception as error:
                    self._on_error(path, error)
                else:
                    reloaded.append(path)
        return reloaded


def _stamps() -> dict[str, tuple[int, int, int]]:
    """An editor may remove or empty a file while it saves, so such files are left out."""
    stamps = {}
    for path in dict.fromkeys(script.path for script in loaded_scripts() if script.path):
        try:
            status = os.stat(path)
        except OSError:
            continue
        if status.st_size:
            stamps[path] = status.st_mtime_ns, status.st_size, status.st_ino
    return stamps
