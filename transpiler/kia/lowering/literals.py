"""Constant tables inside tables, as one call: `nested([[0, 1], {"x": 2}])`."""

import ast

from killa.runtime.kia.strings import canonical
from killa.transpiler.kia import tree
from killa.transpiler.kia.analysis.survey import int_constant
from killa.transpiler.kia.lowering.context import Lowering
from killa.transpiler.python.names import is_plain


def nested(lo: Lowering, node: tree.Array | tree.Record) -> ast.expr | None:
    """It reads better than a call for each table but is slower, so it is for what runs once."""
    runs_once = lo.frame.function is lo.survey.script.main and not lo.frame.loop_depth
    if not (lo.promises.is_typed and runs_once) or lo.options.base:
        return None
    has_tables = any(isinstance(part, tree.Array | tree.Record) for part in _parts(node))
    return lo.helper("nested", _display(lo, node)) if has_tables and _is_constant(node) else None


def _parts(node: tree.Array | tree.Record) -> list[tree.Expression]:
    return node.items if isinstance(node, tree.Array) else [entry.value for entry in node.entries]


def _is_constant(node: tree.Expression) -> bool:
    match node:
        case tree.Record() if not all(_is_plain_key(entry.key) for entry in node.entries):
            return False
        case tree.Array() | tree.Record():
            return all(map(_is_constant, _parts(node)))
        case tree.Constant(value=str() as text):
            return type(canonical(text)) is str
        case tree.Unary(operator="-", operand=tree.Constant(value=float())):
            return True
    return isinstance(node, tree.Constant) or int_constant(node) is not None


def _is_plain_key(key: tree.Expression) -> bool:
    name = key.value if isinstance(key, tree.Constant) else None
    return isinstance(name, str) and is_plain(name) and not name.startswith("__")


def _display(lo: Lowering, node: tree.Expression) -> ast.expr:
    if not isinstance(node, tree.Array | tree.Record):
        return lo.value(node)
    values = [_display(lo, part) for part in _parts(node)]
    with lo.py.at(node.span):
        if isinstance(node, tree.Array):
            return lo.py.place(ast.List(values, ast.Load()))
        return lo.py.place(ast.Dict([lo.value(entry.key) for entry in node.entries], values))
