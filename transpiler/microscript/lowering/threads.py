"""`do`, `after`, `every` and `sleep`. A thread's body is a function."""

import ast

from killa.transpiler.microscript import tree
from killa.transpiler.microscript.lowering.context import DROP, Lowering
from killa.transpiler.microscript.lowering.functions import define


def _sleep(lo: Lowering, node: tree.Sleep) -> ast.expr:
    return lo.world("sleep", _milliseconds(lo, node.duration))


def _thread(lo: Lowering, node: tree.Thread) -> ast.Call:
    delay = [_milliseconds(lo, node.delay)] if node.delay else []
    name = lo.names.fresh("repeated" if node.keyword == "every" else "later")
    lo.emit(define(lo, node.function, name, DROP))
    return lo.world(node.keyword, *delay, lo.py.name(name))


def start_into(lo: Lowering, node: tree.Thread, name: str) -> None:
    """`local name = every ...`, whose body gets its copy of the handle before it first runs."""
    py = lo.py
    start = _thread(lo, node)
    lo.assign(name, start)
    for copy in node.function.copies:
        if copy.is_self:
            copies = py.attribute(start.args[-1], "__kwdefaults__")
            lo.emit(py.assign(py.subscript(copies, py.constant(lo.declare(copy))), py.name(name)))


def _milliseconds(lo: Lowering, node: tree.Duration) -> ast.expr:
    amount = lo.value(node.amount)
    if node.scale == 1:
        return amount
    if isinstance(node.amount, tree.Number):
        return lo.py.binary(amount, ast.Mult(), lo.py.constant(node.scale))
    return lo.helper("mul", lo.py.constant(node.scale), amount)
