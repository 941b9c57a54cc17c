"""What Python sees of an imported microScript file: its globals, as they are now."""

from __future__ import annotations

import sys
from types import ModuleType

from killa.runtime.microscript.fields import delete, put
from killa.runtime.microscript.values import Value
from killa.stdlib.microscript.boundary import field_of, to_script
from killa.stdlib.microscript.program import Program


class GlobalsModule(ModuleType):
    """The generated code's own variables are in `__dict__`, and stay out of sight."""

    def __getattribute__(self, name: str) -> Value:
        if _is_pythons(name):
            return _exported_names(self) if name == "__all__" else super().__getattribute__(name)
        globals_ = _program(self).globals
        if name in vars(globals_):
            return field_of(globals_, name)
        if (submodule := sys.modules.get(f"{self.__name__}.{name}")) is not None:
            return submodule
        message = f"module {self.__name__!r} has no attribute {name!r}"
        raise AttributeError(message, name=name, obj=self)

    def __setattr__(self, name: str, value: Value) -> None:
        if _is_pythons(name):
            super().__setattr__(name, value)
        # Python binds each submodule it imports. That must not replace the script's global.
        elif value is None or sys.modules.get(f"{self.__name__}.{name}") is not value:
            put(_program(self).globals, name, to_script(value))

    def __delattr__(self, name: str) -> None:
        if _is_pythons(name):
            super().__delattr__(name)
        else:
            getattr(self, name)  # Raises for a name that is not there.
            delete(_program(self).globals, name)

    def __dir__(self) -> list[str]:
        return [*filter(_is_pythons, vars(self)), *vars(_program(self).globals)]


def _program(module: ModuleType) -> Program:
    program: Program = vars(module)["__killa__"].program
    return program


def _is_pythons(name: str) -> bool:
    return name.startswith("__") and name.endswith("__")


def _exported_names(module: ModuleType) -> list[str]:
    """`from script import *` must not replace Python's `print`."""
    program = _program(module)
    return sorted(vars(program.globals).keys() - program.built_in_names)
