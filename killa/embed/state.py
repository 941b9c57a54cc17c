"""A world of scripts that a host runs and talks to."""

from __future__ import annotations

import os
from types import FunctionType

from killa.loader import assumed_switches
from killa.runtime.kia.boundary import call_from_host, to_host, to_script
from killa.runtime.kia.script import Script
from killa.runtime.kia.table import BaseTable, is_dunder, raw_get
from killa.runtime.kia.traversal import entries
from killa.runtime.kia.values import Value
from killa.stdlib.kia.libraries import new_environment
from killa.stdlib.kia.loading import language_in
from killa.stdlib.kia.partners import environment_for
from killa.stdlib.kia.searching import search_path

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator, Mapping

    from killa.embed.time_limit import Limit
    from killa.transpiler.switches import Defines


class State:
    """Its own globals, library and loaded modules. Two states share nothing.

    `globals` adds to what scripts see, `path` lists the folders that `require` searches,
    `libraries` names the ones to open (all by default), and `base` is where arrays start.
    `language` is "killa" or "lua", whose arrays always start at 1. `defines` and
    `check_types` are the command line's `-D` and `--check-types`.
    """

    def __init__(
        self,
        globals: Mapping[str, Value] | None = None,
        path: Iterable[str | os.PathLike[str]] | None = None,
        libraries: Iterable[str] | None = None,
        base: int = 0,
        language: str = "killa",
        defines: Defines | None = None,
        check_types: bool | None = None,
    ) -> None:
        self._environment = new_environment(base, libraries, language)
        self.globals = HostGlobals(self._environment.globals)
        for name, value in (globals or {}).items():
            self.globals[name] = value
        if isinstance(path, (str, os.PathLike)):
            path = [path]
        folders = self._environment.allowed_folders
        if path is not None:
            folders = tuple(os.path.join(os.path.abspath(folder), "") for folder in path)
            suffix = self._environment.suffix
            self._environment.package["path"] = search_path([*folders], suffix)
            if self._environment.allowed_folders is not None:
                self._environment.allowed_folders = folders
        self._environment.switches = assumed_switches().updated(defines, check_types, folders)

    def run(self, source: str | bytes, filename: str = "<script>") -> Value:
        """Runs a script, and gives what it returns. A suffix of `filename` picks its language."""
        from killa.embed.snippets import snippet_code

        environment = environment_for(self._environment, os.fspath(filename))
        language, switches = language_in(environment), environment.switches
        code = snippet_code(source, filename, environment.base, language, switches)
        script = Script(environment, {"__name__": "script"})
        call_from_host(FunctionType(code, script.namespace))
        return to_host(script.result)

    def require(self, name: str) -> Value:
        """What `require(name)` gives in a script."""
        return call_from_host(self._environment.globals["require"], name)

    def limit(self, seconds: float) -> Limit:
        """For `with`: raises LimitError in a script of the block that runs after `seconds`."""
        from killa.embed.time_limit import Limit

        return Limit(seconds)


class HostGlobals:
    """A state's globals, by attribute or by key, in the forms that Python expects."""

    __slots__ = ("__table__",)

    def __init__(self, table: BaseTable) -> None:
        object.__setattr__(self, "__table__", table)

    def __getitem__(self, name: Value) -> Value:
        return to_host(self.__table__[name])

    def __getattr__(self, name: str) -> Value:
        if is_dunder(name):
            raise AttributeError(name)
        return self[name]

    def __setitem__(self, name: Value, value: Value) -> None:
        self.__table__[name] = to_script(value)

    __setattr__ = __setitem__

    def __delitem__(self, name: Value) -> None:
        self[name] = None

    __delattr__ = __delitem__

    def __contains__(self, name: Value) -> bool:
        return raw_get(self.__table__, name) is not None

    def __iter__(self) -> Iterator[Value]:
        return (name for name, _ in entries(self.__table__))
