"""Literals. An object or class with methods becomes a class statement, where Python can spell it.

@literal(G, extends=G.Actor or "Actor")
class Runner:
    def speed(this, *_):
"""

import ast
import keyword
from functools import reduce

from killa.runtime.microscript.objects import OPERATOR_METHODS
from killa.runtime.microscript.values import INT_LIMIT
from killa.transpiler.microscript import tree
from killa.transpiler.microscript.lowering.context import Lowering
from killa.transpiler.microscript.lowering.functions import define
from killa.transpiler.microscript.lowering.naming import is_identifier
from killa.transpiler.microscript.survey import bare_name, is_maths
from killa.transpiler.walking import children

# A deeper expression may be cut into functions, which must not become members of a class.
_MAX_MEMBER_DEPTH = 8
_NEED_STATEMENTS = (tree.Block, tree.Assign, tree.CompoundAssign)


def _number(lo: Lowering, node: tree.Number) -> ast.expr:
    if node.value >= INT_LIMIT:
        return lo.py.constant(float(node.value))
    return lo.py.hexadecimal(int(node.value)) if node.is_hex else lo.py.constant(node.value)


def _string(lo: Lowering, node: tree.String) -> ast.expr:
    return lo.py.constant(node.value)


def _list(lo: Lowering, node: tree.List) -> ast.expr:
    if not node.items:
        return lo.helper("List")
    return lo.helper("List", lo.py.place(ast.List(lo.values(node.items), ast.Load())))


def _object(lo: Lowering, node: tree.Object | tree.Class) -> ast.expr:
    parent = node.parent if isinstance(node, tree.Class) else None
    if _fits_class_statement(lo, node.entries):
        return _class_statement(lo, node, parent)
    values = lo.values([*filter(None, [parent]), *(entry.value for entry in node.entries)])
    extends = _or_name(lo, parent, values.pop(0)) if parent else None
    members = _members(lo, node.entries, values)
    if extends or any(entry.key == "class" for entry in node.entries):
        return lo.helper("extend", extends or lo.py.constant(0), members)
    return members


def _or_name(lo: Lowering, parent: tree.Expression, value: ast.expr) -> ast.expr:
    name = bare_name(parent)
    return lo.py.boolean(ast.Or(), [value, lo.py.constant(name)]) if name else value


def _members(lo: Lowering, entries: list[tree.Entry], values: list[ast.expr]) -> ast.expr:
    py, keys = lo.py, [entry.key for entry in entries]
    if len(set(keys)) < len(keys) or not all(map(lo.names.is_usable, keys)):
        return lo.helper("Object", _dictionary(lo, keys, values))
    made = lo.helper("Object")
    for entry, value in zip(entries, values, strict=True):
        with lo.at(entry):
            made.keywords.append(py.place(ast.keyword(entry.key, value)))
    return made


def _dictionary(lo: Lowering, keys: list[str], values: list[ast.expr]) -> ast.expr:
    """A repeated key starts another display: `{"a": 1, "b": 2} | {"a": 3}`."""
    py = lo.py
    runs: list[dict[str, ast.expr]] = [{}]
    for key, value in zip(keys, values, strict=True):
        if key in runs[-1]:
            runs.append({})
        runs[-1][key] = value
    displays: list[ast.expr] = [
        py.place(ast.Dict([py.constant(key) for key in run], list(run.values()))) for run in runs
    ]
    return reduce(lambda left, right: py.place(ast.BinOp(left, ast.BitOr(), right)), displays)


def _fits_class_statement(lo: Lowering, entries: list[tree.Entry]) -> bool:
    keys = {entry.key for entry in entries}
    others = [entry.value for entry in entries if not isinstance(entry.value, tree.Function)]
    return (
        len(others) < len(entries) == len(keys)
        and all(key in OPERATOR_METHODS or (is_identifier(key) and key[-1] != "_") for key in keys)
        and all(_is_one_expression(lo, value, _MAX_MEMBER_DEPTH) for value in others)
        # Python runs a class statement on the C stack, so no recursion may pass through one.
        and (lo.is_top_level or not any(map(_may_call, others)))
    )


def _may_call(node: tree.Node) -> bool:
    """An operator may call a function too, unless it is given only numbers."""
    parts = list(children(node, tree.Node))
    if isinstance(node, tree.Call | tree.New) and not is_maths(node):
        return True
    if isinstance(node, tree.Binary | tree.Unary):
        return not all(isinstance(part, tree.Number) for part in parts)
    return any(map(_may_call, parts))


def _is_one_expression(lo: Lowering, node: tree.Node, depth: int) -> bool:
    """Whether it is sure to lower without statements."""
    parts = list(children(node, tree.Node))
    if depth == 0 or isinstance(node, _NEED_STATEMENTS):
        return False
    if isinstance(node, tree.Call | tree.New) and not lo.survey.acting.isdisjoint(parts):
        return False
    return all(_is_one_expression(lo, part, depth - 1) for part in parts)


def _class_statement(
    lo: Lowering, node: tree.Object | tree.Class, parent: tree.Expression | None
) -> ast.expr:
    py = lo.py
    name = lo.definition_name(node, "Anonymous")
    settings = {"extends": _or_name(lo, parent, lo.value(parent))} if parent else {}
    members: list[ast.FunctionDef | ast.expr] = []
    for entry in node.entries:
        with lo.at(entry):
            if isinstance(entry.value, tree.Function):
                members.append(define(lo, entry.value, entry.key, is_member=True))
            else:
                members.append(lo.value(entry.value))
    # A member must not hide a variable or a helper from the members after it.
    evaluated = [each.args if isinstance(each, ast.FunctionDef) else each for each in members]
    read = {part.id for each in evaluated for part in ast.walk(each) if isinstance(part, ast.Name)}
    body: list[ast.stmt] = []
    for entry, member in zip(node.entries, members, strict=True):
        key = OPERATOR_METHODS.get(entry.key, entry.key)
        while key in read or keyword.iskeyword(key):
            key += "_"
        if isinstance(member, ast.FunctionDef):
            member.name = key
        with lo.at(entry):
            body.append(member if isinstance(member, ast.stmt) else py.assign(py.name(key), member))
    definer = None if parent else lo.definer(node, name)
    lo.emit(py.class_(name, body, [definer or lo.helper("literal", lo.this(), **settings)]))
    return py.name(name)
