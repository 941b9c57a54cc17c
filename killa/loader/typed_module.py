"""A running script of a typed language, and what Python sees of its module."""

from __future__ import annotations

import os
from types import FunctionType, ModuleType

from killa.loader import file_code
from killa.runtime.faults import Fault, FaultWording, located
from killa.runtime.files import path_beside
from killa.runtime.loaded import LoadedScript
from killa.runtime.positions import transpiled_form
from killa.runtime.recursion import with_room
from killa.runtime.stored import is_stored

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any


class TypedScript(LoadedScript):
    """`modules` are those that the program has loaded, by file. All its scripts share them."""

    # The module's `start` sets its language's.
    wording: FaultWording = FaultWording({})

    def __init__(
        self, namespace: dict[str, Any], modules: dict[str, ModuleType] | None = None
    ) -> None:
        super().__init__(namespace)
        self.modules = {} if modules is None else modules
        # As it was named, for messages, while that still leads to the file.
        self._file: str = namespace.get("__file__") or ""

    def load(self, name: str) -> ModuleType:
        """The module of the script at the path `name` from this one. It runs once a program.

        Where that script is absent, the module that `transpile` made of it stands in.
        """
        is_in_place = self.path in (None, os.path.abspath(self._file))
        script = path_beside(self._file if is_in_place else str(self.path), name)
        key = os.path.realpath(script)
        if key not in self.modules:
            path = script if is_stored(script) else transpiled_form(script)
            if path is None:
                raise Fault(self.wording.missing_script.format(script))
            code = file_code(path)
            # Known before it runs, so that scripts may load each other.
            module = self.modules[key] = ModuleType(os.path.basename(script))
            module.__file__ = path
            TypedScript(vars(module), self.modules)
            try:
                with_room(exec, code, vars(module))
            except BaseException:
                del self.modules[key]
                raise
        return self.modules[key]


class TypedModule(ModuleType):
    """What Python and `require` see: functions that raise KillaError for the script's faults."""

    def __getattribute__(self, name: str) -> Any:
        value = super().__getattribute__(name)
        if type(value) is not FunctionType or "__killa__" not in value.__globals__:
            return value
        if "__guarded__" not in vars(value):
            vars(value)["__guarded__"] = _guarded(value)
        return vars(value)["__guarded__"]


def _guarded(function: Callable[..., Any]) -> Callable[..., Any]:
    from functools import partial, wraps

    @wraps(function)
    def call(*arguments: Any, **named: Any) -> Any:
        try:
            return with_room(partial(function, *arguments, **named))
        except Exception as error:
            found = located(error)
            if found is error:
                raise
            raise found from None

    return call
