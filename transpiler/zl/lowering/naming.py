"""Python names for a program's own. ZL's have no underscore, so one is added where they clash."""

import ast
import builtins
import keyword
import re
import unicodedata
from collections.abc import Container

from killa.transpiler.python.names import Names
from killa.transpiler.zl.model import Datum, Module, Routine, Type
from killa.transpiler.zl.primitives import all_nodes, bound_names
from killa.transpiler.zl.words import python_spelling

SELF = "self"


def _avoiding(name: str, taken: Container[str]) -> str:
    name = python_spelling(name)
    while name in taken:
        name += "_"
    return name


def unread(name: str) -> str:
    """The name of a variable that nothing reads, in the form that linters know."""
    return "_" + unicodedata.normalize("NFD", name).encode("ascii", "ignore").decode().rstrip("_")


def maker_name(parameter: Type) -> str:
    """The attribute that makes a new value of `Generico(n)`."""
    assert parameter.parameter_of is not None
    return f"nuevo_{parameter.parameter_of.type.arguments.index(parameter) + 1}"


class ProgramNames(Names):
    def __init__(self, main: Module, modules: list[Module]) -> None:
        routines = [routine for one in modules if not one.library for routine in one.routines]
        own = {one.name for routine in routines for one in (routine, *routine.data)}  # type: ignore[attr-defined]
        python = [statement for routine in routines for statement in routine.python]
        mentioned = {node.id for node in all_nodes(python) if isinstance(node, ast.Name)}
        super().__init__({SELF, *own, *(name + "_" for name in own), *bound_names(python)})
        # What a `Primitiva` may want of Python's must stay in its sight.
        self._builtins = mentioned & vars(builtins).keys()
        self._main = main
        self._globals: dict[Module | None, dict[str, str]] = {}

    def is_usable(self, name: str) -> bool:
        return name.isidentifier() and not keyword.iskeyword(name)

    def new_class(self, module: Module) -> str:
        name = re.sub(r"[^0-9A-Za-záéíóúüñÁÉÍÓÚÜÑ]", "", module.type.name)
        return self.fresh(name if name[:1].isalpha() else "Modulo" + name)

    def function(self, routine: Routine) -> str:
        """For a subroutine of the main program. A method or a bundled one keeps its spelling."""
        return _avoiding(routine.name, self._builtins)

    def globals_of(self, owner: Module | None) -> dict[str, str]:
        """The attributes of a class, or for None the main program's variables, by key."""
        if owner not in self._globals:
            module = owner or self._main
            routines = [routine for routine in module.all_routines() if not routine.module.library]
            if owner:
                taken = {python_spelling(routine.name) for routine in routines}
            else:
                taken = {*map(self.function, routines), *self._builtins}
            data = module.all_globals().items()
            self._globals[owner] = {key: _avoiding(datum.name, taken) for key, datum in data}
        return self._globals[owner]

    def local(self, routine: Routine, datum: Datum) -> str:
        """It must not hide a subroutine that this one calls."""
        if routine.module.library:
            return python_spelling(datum.name)
        called = (self.function(other) for other in routine.uses if not other.module.library)
        return _avoiding(datum.name, {SELF, *called})
