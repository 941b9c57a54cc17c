"""`import` and `export`. A Python module gets Python's own statement."""

import ast

from killa.transpiler.kia import tree
from killa.transpiler.kia.lowering import variables
from killa.transpiler.kia.lowering.context import Lowering
from killa.transpiler.python.names import is_plain


def import_statement(lo: Lowering, node: tree.Import) -> list[ast.stmt]:
    py, module = lo.py, node.module_name
    names = [variables.declare(lo, name.variable) for name in node.names]
    keys = [str(member.key.value) for member in node.members]
    dotted = module.removeprefix("python:")
    if dotted != module and all(map(is_plain, [*dotted.split("."), *keys])):
        return [*_permission(lo, node), _python_import(lo, dotted, keys, names)]
    require = py.attribute(py.name(lo.script_name), "require")
    value = py.call(require, *map(py.constant, [module, *keys]))
    if not names:
        return [py.statement(value)]
    targets = [py.name(name) for name in names]
    assignment = py.assign(targets[0] if len(targets) == 1 else py.tuple(targets), value)
    return [assignment, *variables.boxing(lo, node.names)]


def exports(lo: Lowering, node: tree.Record) -> ast.expr:
    py = lo.py
    call = py.call(py.attribute(py.name(lo.script_name), "export"))
    for entry in node.entries:
        assert isinstance(entry.key, tree.Constant)
        name, value = str(entry.key.value), lo.value(entry.value)
        if not is_plain(name):
            value = py.place(ast.Dict([py.constant(name)], [value]))
        call.keywords.append(py.place(ast.keyword(name if is_plain(name) else None, value)))
    return call


def _permission(lo: Lowering, node: tree.Import) -> list[ast.stmt]:
    """A state may forbid Python, so the script asks before it imports from there."""
    statements = lo.survey.script.main.body.statements
    for earlier in statements[: statements.index(node)]:
        if not isinstance(earlier, tree.Import):
            break  # It may be jumped over.
        if earlier.module_name.startswith("python:"):
            return []
    return [lo.py.statement(lo.py.call(lo.py.attribute(lo.py.name(lo.script_name), "use_python")))]


def _python_import(lo: Lowering, module: str, keys: list[str], names: list[str]) -> ast.stmt:
    def alias(name: str, own_name: str) -> ast.alias:
        return lo.py.place(ast.alias(name, None if name == own_name else own_name))

    if keys:
        return lo.py.place(ast.ImportFrom(module, list(map(alias, keys, names)), 0))
    return lo.py.place(ast.Import([alias(module, names[0] if names else lo.names.fresh("_"))]))
