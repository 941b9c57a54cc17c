"""The five loops. Those that count become `for ... in range` where that is exact."""

import ast

from killa.transpiler.kia import tree
from killa.transpiler.kia.analysis import types
from killa.transpiler.kia.analysis.survey import Counter, int_constant
from killa.transpiler.kia.lowering import calls, logic, operators, type_checks, variables
from killa.transpiler.kia.lowering.context import Lowering
from killa.transpiler.kia.typecheck import model
from killa.transpiler.python.building import as_target
from killa.transpiler.source import Span

_PURE = ("math.abs", "math.ceil", "math.floor", "math.max", "math.min")


def _body(lo: Lowering, *statements: tree.Statement | None) -> list[ast.stmt]:
    lo.frame.loop_depth += 1
    lowered = lo.statements(statement for statement in statements if statement)
    lo.frame.loop_depth -= 1
    return lowered


def _while(lo: Lowering, condition: ast.expr, body: list[ast.stmt]) -> ast.stmt:
    return lo.py.place(ast.While(condition, lo.py.suite(body), []))


def _for(
    lo: Lowering, names: list[tree.Name], rounds: ast.expr, body: tree.Block
) -> list[ast.stmt]:
    py = lo.py
    lo.frame.names.open_block()
    for variable in (name.variable for name in names):
        if variable.name == "_" and lo.survey.is_unused(variable):
            lo.variables[variable] = lo.frame.names.declare_unread(variable.name)
    targets = [py.name(variables.declare(lo, name.variable)) for name in names]
    target = as_target(targets[0] if len(targets) == 1 else py.tuple(targets))
    statements = variables.boxing(lo, names) + type_checks.of_loop_variables(lo, names)
    statements += lo.collection_step(body) + _body(lo, body)
    return [py.place(ast.For(target, rounds, py.suite(statements), [])), *lo.close_block()]


def while_loop(lo: Lowering, node: tree.While) -> list[ast.stmt]:
    condition = logic.test(lo, node.condition)
    return [_while(lo, condition, lo.collection_step(node.body) + _body(lo, node.body))]


def do_while(lo: Lowering, node: tree.DoWhile) -> list[ast.stmt]:
    """`while True:` with the condition last, where it sees the body's variables."""
    span = node.condition.span
    skippable = [_name_of(variable) for variable in lo.survey.skippable.get(node, [])]
    nulls = tree.Declare(node.span, skippable, []) if skippable else None
    match node.condition:
        case tree.Unary(operator="!", operand=is_done):
            pass
        case _:
            is_done = tree.Unary(span, "!", node.condition)
    leave = tree.Branch(span, is_done, tree.Block(span, [tree.Break(span)]))
    lo.frame.names.open_block()
    body = lo.collection_step(node.body)
    body += _body(lo, nulls, *node.body.statements, tree.If(span, [leave], None))
    return [_while(lo, lo.py.constant(True), body), *lo.close_block()]


def _name_of(variable: tree.Variable) -> tree.Name:
    name = tree.Name(variable.span, variable.name)
    name.variable = variable
    return name


def for_loop(lo: Lowering, node: tree.For) -> list[ast.stmt]:
    counter = lo.survey.counters.get(node)
    if counter is not None and _is_range(lo, counter, node.span):
        return _for(lo, [_name_of(counter.variable)], _counted(lo, counter), node.body)
    lo.frame.names.open_block()
    lo.frame.before += lo.statements([node.start] if node.start else [])
    condition = logic.test(lo, node.condition)
    body = lo.collection_step(node.body) + _body(lo, node.body, node.step)
    return [_while(lo, condition, body), *lo.close_block()]


def _is_range(lo: Lowering, counter: Counter, loop: Span) -> bool:
    if counter.variable.captured or not _is_whole(lo, counter.start):
        return False
    return _is_invariant(lo, counter.limit, loop)


def _is_whole(lo: Lowering, node: tree.Expression) -> bool:
    return lo.type_of(node).kinds & ~types.WHOLE == types.INT


def _is_invariant(lo: Lowering, node: tree.Expression, loop: Span) -> bool:
    match node:
        case tree.Constant():
            return True
        case tree.Name(variable=variable) if variable.reassigned:
            places = lo.survey.assignments[variable]
            is_assigned_inside = any(loop[:2] <= place[:2] < loop[2:] for place in places)
            return not variable.captured and not is_assigned_inside
        case tree.Name():
            return True
        case tree.Unary() if not lo.type_of(node.operand).may(types.OVERLOADING):
            return _is_invariant(lo, node.operand, loop)
        case tree.Binary() if lo.type_of(node).only(types.NUMBER):
            return _is_invariant(lo, node.left, loop) and _is_invariant(lo, node.right, loop)
        case tree.Call() if lo.library.function(node.function) in _PURE and lo.promises.is_typed:
            return all(_is_invariant(lo, argument, loop) for argument in node.arguments)
    return False


def _counted(lo: Lowering, counter: Counter) -> ast.expr:
    py = lo.py
    if _is_whole(lo, counter.limit):
        is_inclusive = counter.comparison.endswith("=")
        return _range(lo, counter.start, counter.limit, counter.step, is_inclusive)
    step = [] if counter.step == 1 else [py.constant(counter.step)]
    start, comparison = operators.as_int(lo, counter.start), py.constant(counter.comparison)
    return lo.helper("counting", start, comparison, lo.value(counter.limit), *step)


def _range(
    lo: Lowering, first: tree.Expression, limit: tree.Expression, step: int, is_inclusive: bool
) -> ast.expr:
    start = operators.as_int(lo, first)
    stop = _plus(lo, limit, is_inclusive * (1 if step > 0 else -1))
    if step != 1:
        return lo.builtin("range", start, stop, lo.py.constant(step))
    return lo.builtin("range", *([stop] if int_constant(first) == 0 else [start, stop]))


def _plus(lo: Lowering, node: tree.Expression, amount: int) -> ast.expr:
    """An int plus a constant, folded so that `n - 1` plus 1 reads `n`."""
    py = lo.py
    if amount == 0:
        return operators.as_int(lo, node)
    if (value := int_constant(node)) is not None:
        return py.constant(value + amount)
    if isinstance(node, tree.Binary) and node.operator in ("+", "-"):
        offset = int_constant(node.right)
        if offset is not None and _is_whole(lo, node.left):
            return _plus(lo, node.left, amount + (offset if node.operator == "+" else -offset))
    return py.binary(
        operators.as_int(lo, node), ast.Add() if amount > 0 else ast.Sub(), py.constant(abs(amount))
    )


def _sign(lo: Lowering, node: tree.Expression) -> int:
    """1 or -1 for an int that is surely on that side of zero, and otherwise 0."""
    kind = lo.type_of(node)
    return (kind.low > 0) - (kind.high < 0) if kind.kinds == types.INT else 0


def numeric_for(lo: Lowering, node: tree.NumericFor) -> list[ast.stmt]:
    step = int_constant(node.step) if node.step else 1
    are_whole = _is_whole(lo, node.first) and _is_whole(lo, node.last)
    if step and are_whole:
        rounds = _range(lo, node.first, node.last, step, is_inclusive=True)
    elif are_whole and isinstance(node.step, tree.Name) and (sign := _sign(lo, node.step)):
        start, stop = operators.as_int(lo, node.first), _plus(lo, node.last, sign)
        rounds = lo.builtin("range", start, stop, lo.value(node.step))
    else:
        parts = (node.first, node.last, node.step)
        rounds = lo.helper("upto", *(lo.value(part) for part in parts if part))
    return _for(lo, [node.name], rounds, node.body)


def generic_for(lo: Lowering, node: tree.GenericFor) -> list[ast.stmt]:
    is_single = len(node.values) == 1
    is_array = isinstance(lo.typing.types.get(node.values[0]), model.Array) and lo.promises.is_typed
    if is_single and is_array and len(node.names) == 1 == lo.arity.of(node.values[0]):
        return _for(lo, node.names, lo.value(node.values[0]), node.body)
    values = calls.padded(lo, node.values[0]) if is_single else calls.packed_list(lo, node.values)
    count = [] if len(node.names) == 2 else [lo.py.constant(len(node.names))]
    with lo.py.at(node.values[0].span):  # Where a value that is no iterator is reported.
        rounds = lo.helper("each", values, *count)
    return _for(lo, node.names, rounds, node.body)
