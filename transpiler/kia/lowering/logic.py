"""Conditions, `!`, `&&`, `||` and the ternary. To Killa, unlike Python, 0 and "" are true."""

import ast

from killa.transpiler.kia import tree
from killa.transpiler.kia.analysis import types
from killa.transpiler.kia.analysis.arity import VARYING
from killa.transpiler.kia.analysis.types import BOOLEAN, FUNCTION, INSTANCE, NULL, TABLE
from killa.transpiler.kia.lowering import calls, variables
from killa.transpiler.kia.lowering.context import Lowering

# Python agrees with Killa on the truth of these.
_SAME_TRUTH = NULL | BOOLEAN | TABLE | FUNCTION | INSTANCE


def test(lo: Lowering, node: tree.Expression) -> ast.expr:
    """An expression that Python takes as true just when Killa takes `node` as true."""
    py = lo.py
    outer, py.span = py.span, node.span
    if isinstance(node, tree.Constant):
        lowered = py.constant(node.value is not None and node.value is not False)
    elif isinstance(node, tree.Logical):
        lowered = py.boolean(_python_operator(node), [test(lo, each) for each in node.operands])
    elif isinstance(node, tree.Call | tree.MethodCall) and lo.arity.of(node) == VARYING:
        lowered = lo.helper("truthy", calls.call(lo, node))
    else:
        lowered = _truth_of(lo, lo.value(node), lo.type_of(node))
    py.span = outer
    return lowered


def _truth_of(lo: Lowering, value: ast.expr, kind: types.Type) -> ast.expr:
    if kind.only(NULL | BOOLEAN):
        return value
    if _is_true_unless_null(kind) and (kind.may(NULL) or lo.promises.is_typed):
        return lo.py.compare(value, ast.IsNot(), lo.py.constant(None))
    return value if kind.only(_SAME_TRUTH) else lo.helper("truthy", value)


def _is_true_unless_null(kind: types.Type) -> bool:
    return kind._replace(kinds=kind.kinds & ~NULL).is_always_true


def opposite(lo: Lowering, node: tree.Expression) -> ast.expr:
    return lo.py.negation(test(lo, node))


def _python_operator(node: tree.Logical) -> ast.boolop:
    return ast.And() if node.operator == "&&" else ast.Or()


def ternary(lo: Lowering, node: tree.Ternary) -> ast.expr:
    condition = test(lo, node.condition)
    return lo.py.conditional(condition, lo.value(node.if_true), lo.value(node.if_false))


def logical(lo: Lowering, node: tree.Logical) -> ast.expr:
    """`a || b` is `a or b`, `either(a, b)` or `a if truthy(a) else b`: the first that is exact."""
    py = lo.py
    result = lo.value(node.operands[-1])
    for operand in reversed(node.operands[:-1]):
        kind = lo.type_of(operand)
        is_short = isinstance(operand, tree.Name) and _is_true_unless_null(kind)
        if node.operator == "||" and _is_guarded_value(lo, operand):
            assert isinstance(operand, tree.Logical)
            tests = [test(lo, guard) for guard in operand.operands[:-1]]
            condition = tests[0] if len(tests) == 1 else py.boolean(ast.And(), tests)
            result = py.conditional(condition, lo.value(operand.operands[-1]), result)
        elif kind.only(_SAME_TRUTH):
            operator = _python_operator(node)
            is_same = isinstance(result, ast.BoolOp) and type(result.op) is type(operator)
            rest = result.values if is_same else [result]  # type: ignore[attr-defined]
            result = py.boolean(operator, [lo.value(operand), *rest])
        elif node.operator == "||" and isinstance(result, ast.Constant | ast.Name) and not is_short:
            result = lo.helper("either", lo.value(operand), result)
        else:
            value, again = variables.twice(lo, operand, "left")
            branches = (again, result) if node.operator == "||" else (result, again)
            result = py.conditional(_truth_of(lo, value, kind), *branches)
    return result


def _is_guarded_value(lo: Lowering, node: tree.Expression) -> bool:
    """The `c && x` of `c && x || y`, Lua's way to write a ternary."""
    if not isinstance(node, tree.Logical) or node.operator != "&&":
        return False
    return lo.type_of(node.operands[-1]).is_always_true
