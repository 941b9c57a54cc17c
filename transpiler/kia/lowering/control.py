"""Blocks, `if`, `break` and `goto`. Labels stay as markers for `remove_jumps`."""

import ast

from killa.transpiler.kia import tree
from killa.transpiler.kia.lowering import logic
from killa.transpiler.kia.lowering.context import Lowering
from killa.transpiler.python import jumps


def block(lo: Lowering, node: tree.Block) -> list[ast.stmt]:
    return lo.block(node)


def if_statement(lo: Lowering, node: tree.If) -> list[ast.stmt]:
    py = lo.py
    lowered: list[ast.stmt] = []
    rest = lowered
    for branch in node.branches:
        py.span = branch.span._replace(end_line=node.span.end_line, end_column=node.span.end_column)
        condition = logic.test(lo, branch.condition)
        statement = py.place(ast.If(condition, py.suite(lo.block(branch.body)), []))
        rest.append(statement)
        rest = statement.orelse
    if node.otherwise:
        rest += lo.block(node.otherwise)
    return lowered


def break_statement(lo: Lowering, node: tree.Break) -> list[ast.stmt]:
    return [lo.py.place(ast.Break())]


def label(lo: Lowering, node: tree.Label) -> list[ast.stmt]:
    return [lo.py.place(_marker(lo, node))]


def goto(lo: Lowering, node: tree.Goto) -> list[ast.stmt]:
    return [lo.py.place(jumps.Goto(_marker(lo, node.label)))]


def _marker(lo: Lowering, node: tree.Label) -> jumps.Label:
    if node not in lo.frame.labels:
        lo.frame.labels[node] = jumps.Label(node.name)
    return lo.frame.labels[node]
