"""What the lowering of one file shares: its builder, and the Python name of everything."""

import ast
import os
import re
from contextlib import AbstractContextManager

from killa.runtime.crisol.values import NUMBER, STRING, VOID, python_name
from killa.transpiler.crisol import tree
from killa.transpiler.python.building import Builder
from killa.transpiler.python.names import Names
from killa.transpiler.walking import walk

_BUILTIN_TYPES = {NUMBER: "float", STRING: "str"}


class Lowering:
    def __init__(self, file: tree.File) -> None:
        self.py = Builder()
        declared = (node for node, _ in walk(file, tree.Node))
        self._spellings: dict[tree.Variable | tree.Function, str] = {
            node: python_name(node.name)
            for node in declared
            if isinstance(node, tree.Variable | tree.Function)
        }
        self.names = Names(self._spellings.values())
        self._own_names: dict[str, str] = {}
        # The variable that holds each library whose functions are called.
        self.libraries: dict[tree.Path, str] = {}

    def at(self, node: tree.Node) -> AbstractContextManager[None]:
        return self.py.at(node.span)

    def imported(self, name: str) -> ast.expr:
        return self.py.name(self.names.imported("killa.crisol", name))

    def helper(self, name: str, *arguments: ast.expr) -> ast.expr:
        return self.py.call(self.imported(name), *arguments)

    def builtin(self, name: str) -> ast.expr:
        return self.py.name(self.names.imported("builtins", name))

    def own(self, hint: str) -> ast.Name:
        """A variable of the generated code, which gives way to the script's names."""
        if hint not in self._own_names:
            self._own_names[hint] = self.names.fresh(hint)
        return self.py.name(self._own_names[hint])

    def has_used(self, hint: str) -> bool:
        return hint in self._own_names

    def annotation(self, type_: str, is_boxed: bool = False) -> ast.expr:
        if is_boxed:
            return self.py.subscript(self.imported("Ref"), self.annotation(type_))
        if type_ in _BUILTIN_TYPES:
            return self.builtin(_BUILTIN_TYPES[type_])
        return self.py.constant(None) if type_ == VOID else self.imported("Entity")

    def spelling(self, meaning: tree.Variable | tree.Function) -> str:
        return self._spellings.get(meaning) or python_name(meaning.name)

    def name_variables(self, function: tree.Function) -> None:
        """Call it before lowering the function, and after naming the one around it."""
        # An initialiser may use an outer name that a later declaration hides.
        outer = {self.spelling(used) for used in function.outer_uses if not _is_attribute(used)}
        for variable in function.variables:
            name = self._spellings[variable]
            if not variable.is_read:  # This is how Python says that it is meant.
                self._spellings[variable] = self.names.fresh("_" + (name.strip("_") or "unused"))
            elif name in outer:
                self._spellings[variable] = self.names.fresh(name)

    def function(self, function: tree.Function) -> ast.expr:
        name, library = self.spelling(function), function.library
        if library is None:
            return self.py.name(name)
        if library not in self.libraries:
            stem = os.path.basename(library.path).removesuffix(".cst")
            hint = re.sub(r"\W+", "_", stem, flags=re.ASCII).strip("_")
            self.libraries[library] = self.names.fresh(hint if hint.isidentifier() else "library")
        return self.py.attribute(self.py.name(self.libraries[library]), name)

    def place_of(self, variable: tree.Variable) -> ast.Name | ast.Attribute:
        """What to read or assign."""
        if variable.is_global:
            return self.py.attribute(self.own("G"), self.spelling(variable))
        name = self.py.name(self.spelling(variable))
        return self.py.attribute(name, "value") if variable.is_boxed else name

    def reference_to(self, variable: tree.Variable) -> ast.expr:
        name = self.spelling(variable)
        if variable.is_global:
            return self.helper("GlobalRef", self.own("G"), self.py.constant(name))
        return self.py.name(name)


def _is_attribute(meaning: tree.Variable | tree.Function) -> bool:
    return meaning.is_global if isinstance(meaning, tree.Variable) else bool(meaning.library)
