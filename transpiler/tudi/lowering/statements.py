"""Statements."""

import ast

from killa.transpiler.python.building import as_target
from killa.transpiler.source import join
from killa.transpiler.tudi import tree
from killa.transpiler.tudi.counting import Count
from killa.transpiler.tudi.lowering.context import Lowering
from killa.transpiler.tudi.lowering.expressions import (
    ARITHMETIC,
    copy_of,
    element,
    index,
    is_harmless,
    is_inside,
    test,
    value,
    whole,
)
from killa.transpiler.tudi.lowering.variables import assignment


def block(lo: Lowering, statements: list[tree.Node]) -> list[ast.stmt]:
    result = []
    for node in _with_prints_joined(lo, statements):
        with lo.at(node):
            result += _statement(lo, node)
    return result


def _with_prints_joined(lo: Lowering, statements: list[tree.Node]) -> list[tree.Node]:
    """The Prints of one line become one call, up to one that could fail or print for itself."""
    joined: list[tree.Node] = []
    for node in statements:
        match joined[-1:], node:
            case [tree.Command(name="Print") as last], tree.Command(name="Print") if (
                last.span.line == node.span.line and is_harmless(lo, node.arguments[0])
            ):
                arguments = last.arguments + node.arguments
                joined[-1] = tree.Command(join(last.span, node.span), "Print", arguments)
            case _:
                joined.append(node)
    return joined


def _statement(lo: Lowering, node: tree.Node) -> list[ast.stmt]:
    py = lo.py
    match node:
        case tree.Assign():
            return _assign(lo, node)
        case tree.Evaluation():
            return [py.statement(value(lo, node.value))]
        case tree.Command():
            return _command(lo, node)
        case tree.Return():
            array = tree.variable_of(node.value) if node.value.type.sizes else None
            if array and (array.is_global or array in lo.frame.borrowed):
                return [py.returning(copy_of(lo, array))]
            return [py.returning(value(lo, node.value))]
        case tree.If():
            condition, body = test(lo, node.condition), _suite(lo, node)
            return [py.place(ast.If(condition, body, block(lo, node.otherwise)))]
    assert isinstance(node, tree.While | tree.For)
    if isinstance(node, tree.For) and node in lo.frame.counts:
        return [_counted_loop(lo, node, lo.frame.counts[node])]
    return _tested_loop(lo, node)


def _suite(lo: Lowering, node: tree.If | tree.While | tree.For) -> list[ast.stmt]:
    return lo.py.suite(block(lo, node.body))


def _tested_loop(lo: Lowering, loop: tree.While | tree.For) -> list[ast.stmt]:
    before = block(lo, [loop.first]) if isinstance(loop, tree.For) else []
    lo.frame.loop_depth += 1
    condition, body = test(lo, loop.condition), block(lo, tree.turn_of(loop))
    # A void function cannot return, so this is the program's main loop, and its turns are frames.
    if lo.frame.is_void and isinstance(loop.condition, tree.Literal) and loop.condition.value:
        condition = lo.game("next_frame")
    lo.frame.loop_depth -= 1
    return [*before, lo.py.place(ast.While(condition, lo.py.suite(body), []))]


def _counted_loop(lo: Lowering, loop: tree.For, count: Count) -> ast.stmt:
    py, frame = lo.py, lo.frame
    start, limit = tree.whole_value(loop.first.value), tree.whole_value(count.limit)
    bounds = [value(lo, loop.first.value), _plus(lo, count.limit, count.overshoot)]
    if count.step != 1:
        bounds.append(whole(lo, count.step))
    elif start == 0:
        del bounds[0]
    if count.step < 0 and start is not None:
        frame.ceilings[count.counter] = start
    elif count.step > 0 and limit is not None:
        frame.ceilings[count.counter] = limit + count.overshoot - 1
    frame.loop_depth += 1
    body = _suite(lo, loop)
    frame.loop_depth -= 1
    frame.ceilings.pop(count.counter, None)
    numbers = py.call(lo.builtin("range"), *bounds)
    return py.place(ast.For(as_target(lo.name(count.counter)), numbers, body, []))


def _plus(lo: Lowering, node: tree.Expression, amount: int) -> ast.expr:
    if (number := tree.whole_value(node)) is not None:
        return whole(lo, number + amount)
    if not amount:
        return value(lo, node)
    if isinstance(node, tree.Binary) and node.left.type == tree.INT:
        undoing = "-" if amount > 0 else "+"
        if node.operator == undoing and tree.whole_value(node.right) == abs(amount):
            return value(lo, node.left)
    sign = ast.Add() if amount > 0 else ast.Sub()
    return lo.py.binary(value(lo, node), sign, whole(lo, abs(amount)))


def _assign(lo: Lowering, node: tree.Assign) -> list[ast.stmt]:
    py, target, source = lo.py, node.target, node.value
    if target.type.sizes:
        return [_assign_array(lo, target.variable, source)]
    match source:
        case tree.Binary(left=left) if source.operator in ARITHMETIC and _same(left, target):
            place = as_target(value(lo, left))
            assert isinstance(place, ast.Name | ast.Subscript)
            operator = ARITHMETIC[source.operator]()
            return [py.place(ast.AugAssign(place, operator, value(lo, source.right)))]
    return _store(lo, target, value(lo, source), lo.effects.of(source).is_noticed)


def _same(first: tree.Expression, second: tree.Expression) -> bool:
    """Whether two expressions are alike and free of calls, so that they give one value."""
    match first, second:
        case tree.Literal(), tree.Literal():
            return first.type == second.type and first.value == second.value
        case tree.Place(), tree.Place() if first.variable is second.variable:
            return all(map(_same, first.indexes, second.indexes))
        case tree.Binary(), tree.Binary() if first.operator == second.operator:
            return _same(first.left, second.left) and _same(first.right, second.right)
    return False


def _assign_array(lo: Lowering, array: tree.Variable, source: tree.Expression) -> ast.stmt:
    py = lo.py
    if not array.is_global:
        original = tree.variable_of(source)
        return assignment(lo, array, copy_of(lo, original) if original else value(lo, source))
    # A global is filled in place, since the caller may be halfway through indexing it.
    if len(array.type.sizes) == 2:
        return py.statement(lo.helper("fill_matrix", lo.name(array), value(lo, source)))
    return py.assign(py.subscript(lo.name(array), py.place(ast.Slice())), value(lo, source))


def _store(lo: Lowering, target: tree.Place, stored: ast.expr, is_noticed: bool) -> list[ast.stmt]:
    """Python works out the target after the value. Where that could show, its indexes go first."""
    if not target.indexes:
        return [assignment(lo, target.variable, stored)]
    py, before, indexes = lo.py, [], []
    order_shows = is_noticed or lo.effects.of(target).is_noticed
    sizes = target.variable.type.sizes
    hints = ("row", "column") if len(sizes) == 2 else ("index",)
    for node, size, hint in zip(target.indexes, sizes, hints, strict=False):
        if order_shows and not is_inside(lo, node, size):
            checked = lo.helper("in_bounds", value(lo, node), py.constant(size))
            before.append(py.assign(lo.temporary(hint), checked))
            indexes.append(lo.temporary(hint))
        else:
            indexes.append(index(lo, node))
    return [*before, py.assign(element(lo, target, indexes), stored)]


def _command(lo: Lowering, node: tree.Command) -> list[ast.stmt]:
    target = node.target
    arguments = [value(lo, argument) for argument in node.arguments if argument is not target]
    if node.name == "Print":
        call = lo.helper("write", *arguments)
    elif node.name == "Read" and target:
        call = lo.helper(f"read_{target.type}")
    else:
        call = lo.game(node.name, *arguments)
    return _store(lo, target, call, is_noticed=False) if target else [lo.py.statement(call)]
