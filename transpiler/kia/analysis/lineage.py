"""Tells which class or interface a name stands for, also across imports, and what it inherits."""

import builtins
from collections.abc import Iterator

from killa.transpiler.kia import tree

Definition = tree.Class | tree.Interface


def definition_of(node: tree.Expression | None) -> Definition | None:
    """The class or interface of `Bat` or `enemies.Bat`, if the compiler can see it."""
    variable = node.variable if isinstance(node, tree.Name) else None
    if origin := _imported_as(node):
        variable = origin[0].exports.get(origin[1])
    found = variable and variable.declaration
    return found if isinstance(found, Definition) else None


def _imported_as(node: tree.Expression | None) -> tuple[tree.Import, str] | None:
    """The import, and the name in its module, of `Bat` or `enemies.Bat`."""
    match node:
        case tree.Name(variable=tree.Variable(declaration=tree.Import() as statement)):
            for member in statement.members:
                if member.name.variable is node.variable:
                    return statement, str(member.key.value)
        case tree.Index(
            table=tree.Name(variable=tree.Variable(declaration=tree.Import() as statement)),
            key=tree.Constant(value=str(key)),
        ) if statement.name:
            return statement, key
    return None


def is_from_python(node: tree.Expression) -> bool:
    while isinstance(node, tree.Index):
        node = node.table
    found = node.variable.declaration if isinstance(node, tree.Name) else None
    return isinstance(found, tree.Import) and found.module_name.startswith("python:")


def is_never_string(node: tree.Expression) -> bool:
    """Whether it is `this`, `super`, a class, a module, or a name imported from Python."""
    match node:
        case tree.Name(variable=variable):
            found = variable.declaration
            if variable.this_of or (isinstance(found, tree.Import) and found.name):
                return True
            return is_from_python(node) or definition_of(node) is not None
        case tree.Call():
            return node.is_new
    return isinstance(node, tree.Super) or definition_of(node) is not None


def ancestry(node: tree.Class) -> list[tree.Class]:
    """The class and its bases, as far as they are known to be Killa's."""
    line = [node]
    while isinstance(base := definition_of(line[-1].base), tree.Class) and base not in line:
        line.append(base)
    return line


def is_all_known(node: tree.Class) -> bool:
    return ancestry(node)[-1].base is None


def members_of(classes: list[tree.Class]) -> Iterator[tuple[tree.Member, tree.Class]]:
    for owner in classes:
        yield from ((member, owner) for member in owner.members if not member.is_constructor)


def find_member(classes: list[tree.Class], name: str) -> tuple[tree.Member, tree.Class] | None:
    return next((pair for pair in members_of(classes) if pair[0].name == name), None)


def interfaces_of(named: list[tree.Expression]) -> list[tree.Interface]:
    """Those that are named, and all that they extend."""
    found: list[tree.Interface] = []
    pending = list(named)
    for node in pending:
        if isinstance(interface := definition_of(node), tree.Interface) and interface not in found:
            found.append(interface)
            pending += interface.bases
    return found


def builtin_exception(node: tree.Expression | None) -> type[BaseException] | None:
    """The exception of Python's `builtins` that a class is, or that it extends."""
    made = definition_of(node)
    origin = _imported_as(ancestry(made)[-1].base if isinstance(made, tree.Class) else node)
    if origin is None or origin[0].module_name != "python:builtins":
        return None
    kind = getattr(builtins, origin[1], None)
    return kind if isinstance(kind, type) and issubclass(kind, BaseException) else None
