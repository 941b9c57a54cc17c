"""Arithmetic, bitwise operators and comparisons: Python's own wherever the types make it exact."""

import ast
from math import inf

from killa.transpiler.kia import tree
from killa.transpiler.kia.analysis import types
from killa.transpiler.kia.analysis.inference import is_negative_zero
from killa.transpiler.kia.analysis.types import (
    BOOLEAN,
    FLOAT,
    INT,
    MASK,
    NUMBER,
    OVERLOADING,
    STRING,
    UNKNOWN,
    Type,
)
from killa.transpiler.kia.lowering import logic, variables
from killa.transpiler.kia.lowering.context import Lowering
from killa.transpiler.kia.lowering.exactness import is_native
from killa.transpiler.kia.lowering.strings import unmarked

PYTHON_OPERATORS: dict[str, ast.operator] = {
    "+": ast.Add(),
    "-": ast.Sub(),
    "*": ast.Mult(),
    "/": ast.Div(),
    "%": ast.Mod(),
    "**": ast.Pow(),
    "&": ast.BitAnd(),
    "|": ast.BitOr(),
    "^": ast.BitXor(),
    "<<": ast.LShift(),
    ">>": ast.RShift(),
}
HELPERS = {
    "*": "mul",
    "/": "div",
    "%": "mod",
    "**": "power",
    "&": "bit_and",
    "|": "bit_or",
    "^": "bit_xor",
    "<<": "shift_left",
    ">>": "shift_right",
}
_ORDERS: dict[str, ast.cmpop] = {"<": ast.Lt(), "<=": ast.LtE(), ">": ast.Gt(), ">=": ast.GtE()}

_ANY_INT = (-inf, inf)


def unary(lo: Lowering, node: tree.Unary) -> ast.expr:
    py, operand = lo.py, node.operand
    if node.operator == "!":
        return logic.opposite(lo, operand)
    if node.operator == "$":
        is_name = isinstance(operand, tree.Name)
        value = variables.storage(lo, operand.variable) if is_name else unmarked(lo, operand)  # type: ignore[attr-defined]
        return lo.helper("length", value)
    if node.operator == "-":
        value = py.constant(0.0) if is_negative_zero(node) else _native_operand(lo, operand)
        return py.unary(ast.USub(), value)
    if lo.type_of(operand).kinds & ~types.WHOLE == INT:
        return _masked(lo, py.unary(ast.Invert(), as_int(lo, operand)))
    return lo.helper("bit_not", lo.value(operand))


def binary(lo: Lowering, node: tree.Binary) -> ast.expr:
    sign, left, right = node.operator, node.left, node.right
    if node.operator_span.line != node.span.line:
        lo.py.span = node.operator_span  # An error names the operator's line.
    if sign in ("==", "!="):
        test = _equality(lo, left, right)
        return test if sign == "==" else lo.py.negation(test)
    if sign in _ORDERS:
        return lo.py.compare(not_boolean(lo, left), _ORDERS[sign], not_boolean(lo, right))
    if sign in types.BITWISE:
        return _bitwise(lo, node)
    if is_native(lo, sign, left, right):
        first = _native_operand(lo, left)
        return lo.py.binary(first, PYTHON_OPERATORS[sign], right_operand(lo, sign, left, right))
    if sign == "*":
        return lo.helper("mul", not_boolean(lo, left), not_boolean(lo, right))
    first = _signed(lo, left) if sign == "**" else lo.value(left)
    return lo.helper(HELPERS[sign], first, _signed(lo, right) if sign == "/" else lo.value(right))


def right_operand(
    lo: Lowering, sign: str, left: tree.Expression, right: tree.Expression
) -> ast.expr:
    """The right side of a native operator. `+` needs a guard if both sides may be strings.

    So does a sum of two ints without bounds, which may double until no double holds it.
    """
    if sign in ("+", "-") and _is_boundless(lo.type_of(left)) and _is_boundless(lo.type_of(right)):
        return lo.helper("num", lo.value(right))
    if sign == "+" and all(lo.type_of(side).may(STRING | UNKNOWN) for side in (left, right)):
        return lo.helper("num", lo.value(right))
    return _native_operand(lo, right)


def _is_boundless(kind: Type) -> bool:
    return kind.kinds == INT and kind.high - kind.low == inf


def _native_operand(lo: Lowering, node: tree.Expression) -> ast.expr:
    """One of Python's arithmetic, which would not ask the strings' metatable."""
    is_string = lo.type_of(node).may(STRING)
    return lo.helper("num", lo.value(node)) if is_string else not_boolean(lo, node)


def not_boolean(lo: Lowering, node: tree.Expression) -> ast.expr:
    """An operand, guarded if there is evidence of a boolean, or of a type with a metatable."""
    value = lo.value(node)
    is_suspect = lo.type_of(node).may(BOOLEAN) or may_share_operator(lo, node)
    return lo.helper("num", value) if is_suspect else value


def may_share_operator(lo: Lowering, node: tree.Expression) -> bool:
    return lo.survey.may_share_operators and not lo.type_of(node).only(NUMBER | types.TABLE)


def _signed(lo: Lowering, node: tree.Expression) -> ast.expr:
    """An operand whose zero decides the sign of an infinity, so `-n` must give -0."""
    is_negation = isinstance(node, tree.Unary) and node.operator == "-"
    if is_negation and lo.type_of(node).kinds == INT and not lo.type_of(node).is_nonzero_int:
        return lo.py.unary(ast.USub(), lo.builtin("float", lo.value(node.operand)))  # type: ignore[attr-defined]
    return lo.value(node)


def _bitwise(lo: Lowering, node: tree.Binary) -> ast.expr:
    sign = node.operator
    left_type, right_type = (
        kind._replace(kinds=kind.kinds & ~types.WHOLE)
        for kind in map(lo.type_of, (node.left, node.right))
    )
    is_shift = sign in ("<<", ">>")
    if left_type.kinds != INT or not right_type.is_int_within(*((0, 31) if is_shift else _ANY_INT)):
        return lo.helper(HELPERS[sign], lo.value(node.left), lo.value(node.right))
    left, right = as_int(lo, node.left), as_int(lo, node.right)
    left_fits, right_fits = left_type.is_int_within(0, MASK), right_type.is_int_within(0, MASK)
    if sign == ">>":
        return lo.py.binary(left if left_fits else _masked(lo, left), ast.RShift(), right)
    if sign == "<<":
        fits = left_fits and int(left_type.high) << int(right_type.high) <= MASK
    else:
        fits = left_fits or right_fits if sign == "&" else left_fits and right_fits
    result = lo.py.binary(left, PYTHON_OPERATORS[sign], right)
    return result if fits else _masked(lo, result)


def as_int(lo: Lowering, node: tree.Expression) -> ast.expr:
    """A whole number, where Python would refuse a float."""
    value = lo.value(node)
    return lo.builtin("int", value) if lo.type_of(node).may(types.WHOLE) else value


def _masked(lo: Lowering, value: ast.expr) -> ast.expr:
    return lo.py.binary(value, ast.BitAnd(), lo.py.hexadecimal(MASK))


def _equality(lo: Lowering, left: tree.Expression, right: tree.Expression) -> ast.expr:
    left_type, right_type = lo.type_of(left), lo.type_of(right)
    values = unmarked(lo, left), unmarked(lo, right)
    for singleton, other in ((right, left_type), (left, right_type)):
        is_singleton = isinstance(singleton, tree.Constant) and type(singleton.value) in _SINGLETONS
        # Python warns of `is` beside a literal.
        is_literal = not any(isinstance(side, tree.Name | tree.Index) for side in (left, right))
        # A host's value may be one of NumPy's booleans, which are other objects than Python's.
        if is_singleton and lo.type_of(singleton).only(BOOLEAN) and other.may(UNKNOWN):
            return lo.helper("equal", *values)
        if is_singleton and not (is_literal and other.only(NUMBER | STRING)):
            return lo.py.compare(values[0], ast.Is(), values[1])
    # An instance's `==` follows Killa's rules by itself.
    are_instances = types.join(left_type, right_type).only(types.INSTANCE | types.NULL)
    may_overload = left_type.may(OVERLOADING) and right_type.may(OVERLOADING) and not are_instances
    if may_overload or _may_confuse(left_type, right_type) or _may_confuse(right_type, left_type):
        return lo.helper("equal", *values)
    return lo.py.compare(values[0], ast.Eq(), values[1])


_SINGLETONS = (type(None), bool)


def _may_confuse(boolean: Type, number: Type) -> bool:
    """To Python, True == 1 and False == 0."""
    may_be_bit = number.may(FLOAT | UNKNOWN | types.COMPUTED) or (
        number.low <= 1 and number.high >= 0
    )
    return boolean.may(BOOLEAN | UNKNOWN) and may_be_bit
