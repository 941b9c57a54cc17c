"""`if`, `return`, `break` and `continue`."""

import ast

from killa.transpiler.microscript import tree
from killa.transpiler.microscript.lowering.context import RETURN, Lowering, Sink
from killa.transpiler.microscript.lowering.operators import condition


def _if(lo: Lowering, node: tree.If, sink: Sink) -> None:
    frame = lo.frame
    outer = frame.out, frame.dotted
    for index, branch in enumerate(node.branches):
        test = condition(lo, branch.condition)
        statement = lo.py.place(ast.If(test, lo.py.suite(_branch(lo, branch.body, sink)), []))
        if index:
            statement.lineno, statement.col_offset = branch.span[:2]
        lo.emit(statement)
        frame.out, frame.dotted = statement.orelse, set(frame.dotted)
    frame.out, frame.dotted = outer
    if node.otherwise:
        statement.orelse = _branch(lo, node.otherwise, sink)
        return
    with lo.at(node), lo.suite() as otherwise:
        lo.py.span = node.span._replace(line=node.span.end_line, column=node.span.end_column)
        lo.deliver(lo.py.constant(0), sink)
    (frame.out if sink.returns else statement.orelse).extend(otherwise)


def _branch(lo: Lowering, block: tree.Block, sink: Sink) -> list[ast.stmt]:
    with lo.block() as statements:
        match block.statements:
            case [tree.Jump(loop=tree.Node()) as jump, *_]:  # The `if` has had no value yet.
                with lo.at(jump):
                    lo.deliver(lo.py.constant(0), lo.frame.loop_sink)
        lo.sequence(block.statements, sink)
    return statements


def _if_value(lo: Lowering, node: tree.If) -> ast.expr:
    """A conditional expression, if there is one branch and each side is one plain expression."""
    branch, *others = node.branches
    sides = [branch.body.statements, node.otherwise.statements if node.otherwise else []]
    nodes = [side[0] for side in sides if len(side) == 1 and isinstance(side[0], tree.Expression)]
    if others or len(nodes) < sum(map(len, sides)):
        return lo.through_statements(node)
    py = lo.py
    test = condition(lo, branch.condition)
    values, suites = [], []
    for side in sides:
        with lo.block() as statements:
            values.append(lo.value(nodes.pop(0)) if side else py.constant(0))
        suites.append(statements)
    if not any(suites):
        return py.conditional(test, *values)
    name = lo.temporary("result")
    for statements, value in zip(suites, values, strict=True):
        statements.append(py.assign(py.name(name), value))
    lo.emit(py.place(ast.If(test, suites[0], suites[1])))
    return py.name(name)


def _return(lo: Lowering, node: tree.Return, _: Sink) -> None:
    if node.value is None:
        lo.deliver(lo.py.constant(0), RETURN)
    elif node.value in lo.survey.jumping:
        lo.deliver(lo.value(node.value), RETURN)
    else:
        lo.run(node.value, RETURN)


def _jump(lo: Lowering, node: tree.Jump, _: Sink) -> None:
    lo.emit(lo.py.place(ast.Break() if isinstance(node, tree.Break) else ast.Continue()))
