"""What Python sees of an imported script: its public names and the fields of its result.

The module's `__dict__` is where the generated code keeps its own variables and imports. Those
stay out of sight, and Python's assignments never land among them.
"""

from __future__ import annotations

import sys
from types import CodeType, FunctionType, ModuleType

from killa.runtime.kia.boundary import in_killas_words, to_host, to_script
from killa.runtime.kia.script import Script
from killa.runtime.kia.table import BaseTable, is_dunder
from killa.runtime.kia.values import NOTHING, Value, first
from killa.runtime.recursion import with_room

# In a module's namespace: what Python added to it, such as submodules.
_ADDED = "__killa_added__"
# The names that Python has deleted, and whether each was a field of the result. `mock.patch`
# deletes a name, and restores it only if it is then absent.
_DELETED = "__killa_deleted__"

# Unlike `vars`, this does not go through `__getattribute__`.
_namespace_of = vars(ModuleType)["__dict__"].__get__


class ScriptModule(ModuleType):
    def __getattribute__(self, name: str) -> Value:
        if "__" in name and is_dunder(name):
            return _exported_names(self) if name == "__all__" else super().__getattribute__(name)
        namespace = _namespace_of(self)
        script: Script = namespace["__killa__"]
        # A game reads `module.update` every frame, so the usual cases make few calls.
        table = script.result
        if table is NOTHING:
            value = None
        elif not isinstance(table, BaseTable) or (value := table.__dict__.get(name)) is None:
            value = _field(script, name)
        if value is None and (name not in script.exported or name in namespace.get(_DELETED, ())):
            if name not in script.public or _is_deleted(namespace, name):
                if name in namespace.get(_ADDED, ()):
                    return namespace[_ADDED][name]
                message = f"module {self.__name__!r} has no attribute {name!r}"
                raise AttributeError(message, name=name, obj=self)
            value = _public_value(script, name)
        return to_host(value)

    def __setattr__(self, name: str, value: Value) -> None:
        script: Script = self.__killa__
        if is_dunder(name):
            super().__setattr__(name, value)
        elif _is_submodule(self, name, value):
            # Python binds each submodule it imports. That must not replace the script's field.
            vars(self).setdefault(_ADDED, {})[name] = value
        elif _field(script, name) is not None or vars(self).get(_DELETED, {}).pop(name, False):
            first(script.result)[name] = to_script(value)
        elif name in script.public:
            script.functions.pop(name, None)
            script.globals[name] = to_script(value)
        else:
            vars(self).setdefault(_ADDED, {})[name] = value

    def __delattr__(self, name: str) -> None:
        if is_dunder(name):
            super().__delattr__(name)
            return
        getattr(self, name)  # Raises for a name that is not there.
        is_field = _field(self.__killa__, name) is not None
        setattr(self, name, None)
        vars(self).setdefault(_DELETED, {})[name] = is_field
        vars(self).get(_ADDED, {}).pop(name, None)

    def __dir__(self) -> list[str]:
        namespace = vars(self)
        return [*{*filter(is_dunder, namespace), *namespace.get(_ADDED, ()), *self.__all__}]


def adopt(module: ModuleType, script: Script) -> None:
    """Makes `module` show a script that has already run."""
    vars(module)["__killa__"] = script
    module.__class__ = ScriptModule


def run_module(module: ModuleType, code: CodeType) -> None:
    """Runs generated code for `import`. A reload that fails keeps the module's old result."""
    script = vars(module).get("__killa__")
    before = (script.public, script.result) if isinstance(script, Script) else None
    try:
        with_room(exec, code, vars(module))
    except Exception as error:
        if before is not None:
            current = vars(module)["__killa__"]
            current.public, current.result = before
        killas = in_killas_words(error)
        if killas is error:
            raise
        raise killas from None


def _is_deleted(namespace: dict[str, Value], name: str) -> bool:
    return name in namespace.get(_DELETED, ()) and namespace["__killa__"].globals[name] is None


def _is_submodule(module: ScriptModule, name: str, value: Value) -> bool:
    return isinstance(value, ModuleType) and sys.modules.get(f"{module.__name__}.{name}") is value


def _public_value(script: Script, name: str) -> Value:
    value = script.globals.__dict__.get(name)
    if value is None:
        value = script.globals[name]  # A metatable may supply it.
    author = _author(value)
    return value if author is None or author is script else script.functions.get(name, value)


def _author(value: Value) -> Script | None:
    """The script that defined a function."""
    return value.__globals__.get("__killa__") if type(value) is FunctionType else None


def _field(script: Script, name: str) -> Value:
    table = first(script.result)
    return table[name] if isinstance(table, BaseTable) else None


def _exported_names(module: ScriptModule) -> list[str]:
    script: Script = module.__killa__
    table = first(script.result)
    fields = vars(table) if isinstance(table, BaseTable) else {}
    names = {*script.public, *(name for name, value in fields.items() if value is not None)}
    return sorted(name for name in names.union(script.exported) if not is_dunder(name))
