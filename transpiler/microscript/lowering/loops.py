"""Loops. One whose value is wanted keeps it in a temporary."""

import ast
from collections.abc import Iterator
from contextlib import contextmanager

from killa.runtime.microscript.projects import INTERPRETED_1, TRANSPILED_1
from killa.transpiler.microscript import tree
from killa.transpiler.microscript.lowering.context import DROP, Lowering, Sink
from killa.transpiler.microscript.lowering.functions import prepare
from killa.transpiler.microscript.lowering.operators import condition
from killa.transpiler.python.building import as_target
from killa.transpiler.python.flow import rewrite


@contextmanager
def _result(lo: Lowering, sink: Sink) -> Iterator[Sink]:
    """Gives the sink for the loop's body, and hands what it gets on to the loop's own.

    In version 1 a loop's value is a list of each turn's, or 0 if it is transpiled.
    """
    if lo.dialect == TRANSPILED_1:
        yield DROP
        lo.deliver(lo.py.constant(0), sink)
        return
    inner = sink if sink == DROP or sink.is_scratch else lo.scratch()
    lo.deliver(lo.helper("List") if _lists_turns(lo, inner) else lo.py.constant(0), inner)
    yield inner
    if inner != sink:
        lo.deliver(lo.py.name(inner.name), sink)


def _lists_turns(lo: Lowering, sink: Sink) -> bool:
    return lo.dialect == INTERPRETED_1 and sink != DROP


def _body(lo: Lowering, block: tree.Block, sink: Sink) -> None:
    py, outer = lo.py, lo.frame.loop_sink
    if _lists_turns(lo, sink):
        # A turn that jumps leaves the 0.
        lo.emit(py.statement(py.call(py.attribute(py.name(sink.name), "append"), py.constant(0))))
        lo.frame.loop_sink, turn = DROP, lo.scratch()
        lo.sequence(block.statements, turn)
        lo.emit(py.assign(py.subscript(py.name(sink.name), py.constant(-1)), py.name(turn.name)))
    else:
        lo.frame.loop_sink = sink
        lo.sequence(block.statements, sink)
    lo.frame.loop_sink = outer


def _while(lo: Lowering, node: tree.While, sink: Sink) -> None:
    py = lo.py
    with _result(lo, sink) as inner:
        with lo.suite() as before:
            test = condition(lo, node.condition)
        after = _pass_jumps_on(lo, before) if node.condition in lo.survey.jumping else []
        if before:
            with lo.at(node.condition):
                before.append(py.place(ast.If(py.negation(test), [py.place(ast.Break())], [])))
            test = py.constant(True)
        with lo.block() as statements:
            _body(lo, node.body, inner)
        lo.emit(py.place(ast.While(test, py.suite(before + statements), [])))
        lo.frame.out += after


def _pass_jumps_on(lo: Lowering, statements: list[ast.stmt]) -> list[ast.stmt]:
    """A jump in a loop's condition is for the loop around. Gives what must follow the inner one."""
    py, name = lo.py, lo.temporary("jump")
    lo.assign(name, py.constant(None))
    after: list[ast.stmt] = []

    def replace(statement: ast.stmt) -> list[ast.stmt]:
        if not isinstance(statement, ast.Break | ast.Continue):
            return [statement]
        number = len(after)
        is_taken = py.compare(py.name(name), ast.Eq(), py.constant(number))
        after.append(py.place(ast.If(is_taken, [statement], [])))
        return [py.assign(py.name(name), py.constant(number)), py.place(ast.Break())]

    rewrite(statements, replace)
    return after


def _for_in(lo: Lowering, node: tree.ForIn, sink: Sink) -> None:
    settings = {"skips_gaps": lo.py.constant(True)} if lo.dialect == TRANSPILED_1 else {}
    walker = "each_counted" if lo.is_version_1 else "each"
    items = lo.helper(walker, lo.value(node.collection), **settings)
    if not lo.is_version_1 and _is_used_after(lo, node):
        items.args[0] = lo.saved(items.args[0], "items")
        lo.assign(lo.declare(node.name.variable), lo.py.constant(0))
    _for(lo, node, items, sink)


def _numeric_for(lo: Lowering, node: tree.NumericFor, sink: Sink) -> None:
    py, variable = lo.py, node.name.variable
    assert variable is not None
    limits = lo.values([node.first, node.last, *filter(None, [node.step])])
    name = lo.declare(variable)
    # Version 1's interpreter counts by itself, and only copies the count to the variable.
    is_counter = lo.dialect != INTERPRETED_1
    if is_counter and node.step and _is_used_after(lo, node):
        limits = [lo.saved(limit, "limit") for limit in limits]
        # A loop that does not run leaves its variable at the first value.
        first = lo.helper("counting", limits[0], limits[0])
        is_number = lo.kind_of(node.first).is_number
        lo.assign(name, limits[0] if is_number else py.call(lo.builtin("min"), first))
    if is_counter and (variable.reassigned or variable.is_path_root):
        nothing = ast.arguments([], [], None, [], [], None, [])
        items = lo.helper("counting", *limits, current=py.place(ast.Lambda(nothing, py.name(name))))
    else:
        items = _range(lo, limits) or lo.helper("counting" if node.step else "from_to", *limits)
    _for(lo, node, items, sink)


def _range(lo: Lowering, limits: list[ast.expr]) -> ast.Call | None:
    numbers = [number for number in map(_whole_number, limits) if number is not None]
    if len(numbers) < len(limits):
        return None
    first, last, step, *_ = *numbers, 0
    step = step or (1 if last > first else -1)
    bounds = [first, last + 1, step] if step > 0 else [first, last - 1, step]
    if step == 1:
        bounds = bounds[:2] if first else bounds[1:2]
    return lo.py.call(lo.builtin("range"), *map(lo.py.constant, bounds))


def _whole_number(value: ast.expr) -> int | None:
    match value:
        case ast.Constant(int(number)):
            return number
        case ast.UnaryOp(ast.USub(), ast.Constant(int(number))):
            return -number
    return None


def _is_used_after(lo: Lowering, node: tree.ForIn | tree.NumericFor) -> bool:
    assert node.name.variable is not None
    uses = lo.survey.uses[node.name.variable]
    is_shared = lo.is_version_1 and node.name.variable.reassigned
    return is_shared or any(use.span[:2] >= node.span[2:] for use in uses)


def _for(lo: Lowering, node: tree.ForIn | tree.NumericFor, items: ast.expr, sink: Sink) -> None:
    py = lo.py
    name = lo.declare(node.name.variable)
    with _result(lo, sink) as inner:
        with lo.block() as statements:
            if not _is_used_after(lo, node):
                with lo.at(node.name):
                    prepare(lo, node.name.variable)
            _body(lo, node.body, inner)
        lo.emit(py.place(ast.For(as_target(py.name(name)), items, py.suite(statements), [])))
