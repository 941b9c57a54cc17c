"""Operators. Python's own is used where inference shows that it gives microScript's result."""

import ast
import math

from killa.runtime.javascript_numbers import from_text
from killa.runtime.microscript.values import INT_LIMIT
from killa.transpiler.microscript import tree
from killa.transpiler.microscript.inference import COMPARISONS, STRING, UNKNOWN
from killa.transpiler.microscript.lowering.context import Lowering

_HELPERS = {
    "+": "add",
    "-": "sub",
    "*": "mul",
    "/": "div",
    "%": "mod",
    "^": "power",
    "&": "bit_and",
    "|": "bit_or",
    "<<": "shift_left",
    ">>": "shift_right",
    "<": "less",
    "<=": "at_most",
    ">": "greater",
    ">=": "at_least",
}
_ARITHMETIC = {"+": ast.Add, "-": ast.Sub, "*": ast.Mult, "/": ast.Div}
_COMPARISONS = dict(
    zip(COMPARISONS, (ast.Lt, ast.LtE, ast.Gt, ast.GtE, ast.Eq, ast.NotEq), strict=True)
)


def _binary(lo: Lowering, node: tree.Binary) -> ast.expr:
    if node.operator in COMPARISONS:
        return lo.py.call(lo.builtin("int"), condition(lo, node))
    left, right = lo.values([node.left, node.right])
    if prepared := _prepared_operand(lo, node):
        return lo.py.binary(prepared, _ARITHMETIC[node.operator](), right)
    return arithmetic(lo, node, left, right)


def arithmetic(
    lo: Lowering, node: tree.Binary | tree.CompoundAssign, left: ast.expr, right: ast.expr
) -> ast.expr:
    is_compound = isinstance(node, tree.CompoundAssign)
    first, second = (
        (node.left, node.right) if isinstance(node, tree.Binary) else (node.target, node.value)
    )
    sign, py = node.operator, lo.py
    if _is_native(lo, node, first, second):
        return py.binary(left, _ARITHMETIC[sign](), right)
    if lo.kind_of(node) == STRING:
        left = left if lo.kind_of(first) == STRING else lo.helper("to_text", left)
        # Beside a literal, two halves of a surrogate pair cannot meet.
        if not (_is_text(left.right if isinstance(left, ast.BinOp) else left) or _is_text(right)):
            return lo.helper("join", left, right)
        right = right if lo.kind_of(second) == STRING else lo.helper("to_text", right)
        return py.binary(left, ast.Add(), right)
    if is_compound and sign == "+" and isinstance(right, ast.Call) and _is_product(second):
        return lo.helper("iadd_product", left, *right.args)
    if is_compound and sign in "+-" and not lo.kind_of(first).is_number:
        return lo.helper("i" + _HELPERS[sign], left, right)
    return lo.helper(_HELPERS[sign], left, right)


def _is_product(node: tree.Expression) -> bool:
    return isinstance(node, tree.Binary) and node.operator == "*"


def _is_text(value: ast.expr) -> bool:
    return isinstance(value, ast.Constant) and value.value != ""


def _is_native(
    lo: Lowering,
    node: tree.Binary | tree.CompoundAssign,
    first: tree.Expression,
    second: tree.Expression,
) -> bool:
    """Whether both are numbers, and the result can neither overflow nor outgrow a double."""
    left, right = lo.kind_of(first), lo.kind_of(second)
    if not (left.is_number and right.is_number and node.operator in _ARITHMETIC):
        return False
    if node.operator == "/":
        return isinstance(second, tree.Number) and second.value >= 1
    if lo.kind_of(node).bound < INT_LIMIT:
        return True
    if node.operator == "*":
        return min(left.bound, right.bound) <= 1
    return left.is_small or right.is_small


def takes_operand(lo: Lowering, node: tree.Node, use: tree.Node) -> bool:
    """Whether Python's operator would do, if `use` had been through the helper `operand`."""
    if not isinstance(node, tree.Binary) or node.left is not use:
        return False
    if node.operator in ("+", "-"):
        return lo.kind_of(node.right).is_small
    return node.operator in ("<", "<=", ">", ">=") and lo.kind_of(node.right).is_number


def _prepared_operand(lo: Lowering, node: tree.Binary) -> ast.expr | None:
    match node.left:
        case tree.Name(variable=tree.Variable() as variable) if variable in lo.operands:
            if takes_operand(lo, node, node.left):
                return lo.py.name(lo.operands[variable])
    return None


def condition(lo: Lowering, node: tree.Expression) -> ast.expr:
    """An expression of which only the truth matters."""
    with lo.at(node):
        match node:
            case tree.Binary() if node.operator in COMPARISONS:
                return _comparison(lo, node)
            case tree.Unary(operator="not"):
                return lo.py.negation(condition(lo, node.operand))
            case tree.Logical():
                return _logical(lo, node, is_condition=True)
            case tree.Name(name="true", variable=None):
                return lo.py.constant(True)
    return lo.value(node)


def _comparison(lo: Lowering, node: tree.Binary) -> ast.expr:
    left, right = lo.values([node.left, node.right])
    if prepared := _prepared_operand(lo, node):
        left = prepared
    elif node.operator in ("==", "!="):
        if lo.is_version_1 and _may_convert(lo, node.left, node.right):
            is_equal = lo.helper("equal", left, right)
            return is_equal if node.operator == "==" else lo.py.negation(is_equal)
    else:
        are_numbers = lo.kind_of(node.left).is_number, lo.kind_of(node.right).is_number
        if not any(are_numbers):
            return lo.helper(_HELPERS[node.operator], left, right)
        left = left if are_numbers[0] else lo.helper("to_number", left)
        right = right if are_numbers[1] else lo.helper("to_number", right)
    return lo.py.compare(left, _COMPARISONS[node.operator](), right)


def _may_convert(lo: Lowering, *sides: tree.Expression) -> bool:
    """Whether the `==` of version 1 may find two different kinds of value equal."""
    left, right = (lo.kind_of(side).name for side in sides)
    if left == right != UNKNOWN.name:
        return False
    words = [side.value for side in sides if isinstance(side, tree.String)]
    return not any(math.isnan(from_text(word)) for word in words)


def _unary(lo: Lowering, node: tree.Unary) -> ast.expr:
    if node.operator == "not":
        return lo.py.call(lo.builtin("int"), condition(lo, node))
    operand = lo.value(node.operand)
    if lo.kind_of(node.operand).is_number:
        return lo.py.unary(ast.USub(), operand)
    return lo.helper("neg", operand)


def _logical(lo: Lowering, node: tree.Logical, is_condition: bool = False) -> ast.expr:
    """An operand that needs statements goes in an `if`, so that they too may be skipped."""
    py = lo.py
    if lo.is_version_1 and not is_condition:
        return py.conditional(condition(lo, node), py.constant(1), py.constant(0))
    is_and = node.operator == "and"

    def lower(operand: tree.Expression) -> ast.expr:
        return condition(lo, operand) if is_condition else lo.value(operand)

    def joined(values: list[ast.expr]) -> ast.expr:
        return py.boolean(ast.And() if is_and else ast.Or(), values) if values[1:] else values[0]

    values = [lower(node.operands[0])]
    name = ""
    for operand in node.operands[1:]:
        with lo.suite() as before:
            value = lower(operand)
        if before:
            if not name or values[1:]:
                name = name or lo.temporary("result")
                lo.assign(name, joined(values))
            test = py.name(name) if is_and else py.negation(py.name(name))
            lo.emit(py.place(ast.If(test, [*before, py.assign(py.name(name), value)], [])))
            values = [py.name(name)]
        else:
            values.append(value)
    return joined(values)
