"""The expressions of a native function, as Python that Numba compiles to the same results.

Python's ints never overflow and Numba's do, so nearly every number is a float. Only what is surely
small stays an int: an `int` parameter, a counter, a length, bits, and sums of those.
"""

import ast

from killa.transpiler.kia import tree
from killa.transpiler.kia.analysis.survey import int_constant
from killa.transpiler.kia.analysis.types import BITWISE, MASK
from killa.transpiler.kia.lowering import variables
from killa.transpiler.kia.lowering.context import Lowering
from killa.transpiler.kia.lowering.operators import PYTHON_OPERATORS
from killa.transpiler.kia.typecheck import model
from killa.transpiler.kia.typecheck.context import Typing
from killa.transpiler.kia.typecheck.natives import math_name

_COMPARISONS = {
    "==": ast.Eq,
    "!=": ast.NotEq,
    "<": ast.Lt,
    "<=": ast.LtE,
    ">": ast.Gt,
    ">=": ast.GtE,
}
_OPERATIONS = {"/": "div", "%": "mod", "**": "power"}


class NativeValues:
    def __init__(self, lo: Lowering, typing: Typing) -> None:
        self.lo, self.py, self.typing = lo, lo.py, typing
        self.kinds = typing.native_kinds
        self.ints: set[tree.Variable] = set()
        # The counters that stay inside a buffer, each with that buffer.
        self.inside: dict[tree.Variable, tree.Variable] = {}

    def operation(self, name: str, *arguments: ast.expr) -> ast.expr:
        return self.py.call(self.member(name), *arguments)

    def member(self, name: str) -> ast.expr:
        return self.py.attribute(self.py.name(self.lo.names.imported("killa", "native")), name)

    def is_int(self, node: tree.Expression) -> bool:
        match node:
            case tree.Name():
                return node.variable in self.ints
            case tree.Unary(operator="$" | "~"):
                return True
            case tree.Binary(operator="+" | "-"):
                return self.is_int(node.left) and self.is_int(node.right)
            case tree.Binary():
                return node.operator in BITWISE
        return int_constant(node) is not None

    def stored(self, node: tree.Expression) -> ast.expr:
        """A float, if it is a number."""
        if (value := int_constant(node)) is not None:
            return self.py.constant(float(value))
        return self.lo.builtin("float", self.value(node)) if self.is_int(node) else self.value(node)

    def test(self, node: tree.Expression) -> ast.expr:
        """Every number is true."""
        if self.kinds.get(node, model.BOOLEAN) == model.BOOLEAN:  # A switch's tests have none.
            return self.value(node)
        return (
            self.py.compare(self.value(node), ast.IsNot(), self.py.constant(None))
            if not isinstance(node, tree.Constant)
            else self.py.constant(True)
        )

    def value(self, node: tree.Expression) -> ast.expr:
        with self.py.at(node.span):
            return self._value(node)

    def _value(self, node: tree.Expression) -> ast.expr:
        py = self.py
        if name := math_name(self.typing.types, node):
            return self.member(name)
        match node:
            case tree.Constant(value=int() as value) if node.is_hex:
                return py.hexadecimal(value)
            case tree.Constant():
                return py.constant(node.value)
            case tree.Name():
                return variables.storage(self.lo, node.variable)
            case tree.Index():
                return self.read(node, self.slot(node))
            case tree.Call():
                is_several = len(self.typing.results[node].types) > 1
                return (
                    py.subscript(self.call(node), py.constant(0)) if is_several else self.call(node)
                )
            case tree.Truncated():
                return self.value(node.inner)
            case tree.Unary():
                return self._unary(node)
            case tree.Binary():
                return self.binary(node.operator, node.left, node.right)
            case tree.Logical():
                operator = ast.And() if node.operator == "&&" else ast.Or()
                return py.boolean(operator, [*map(self.value, node.operands)])
        assert isinstance(node, tree.Ternary)
        return py.conditional(
            self.test(node.condition), self.stored(node.if_true), self.stored(node.if_false)
        )

    def slot(self, node: tree.Index) -> ast.expr:
        match node.table, node.key:
            case tree.Name(variable=buffer), tree.Name(variable=key) if (
                self.inside.get(key) is buffer
            ):
                return self.value(node.key)
        return self.operation("slot", self.value(node.table), self.value(node.key))

    def read(self, node: tree.Index, slot: ast.expr) -> ast.expr:
        item = self.py.subscript(self.value(node.table), slot)
        return self.lo.builtin("float", item) if self.kinds[node.table] == model.BYTES else item

    def _unary(self, node: tree.Unary) -> ast.expr:
        py, operand = self.py, node.operand
        if node.operator == "!":
            return py.negation(self.test(operand))
        if node.operator == "$":
            return self.lo.builtin("len", self.value(operand))
        if node.operator == "~":
            return py.binary(self._bits(operand), ast.BitXor(), py.hexadecimal(MASK))
        return py.unary(
            ast.USub(), self.value(operand) if self.is_int(node) else self.stored(operand)
        )

    def _bits(self, node: tree.Expression) -> ast.expr:
        is_bits = getattr(node, "operator", "") in (*BITWISE, "~")
        if is_bits or 0 <= (int_constant(node) or -1) <= MASK:
            return self.value(node)
        return self.operation("bits", self.value(node))

    def binary(self, sign: str, left: tree.Expression, right: tree.Expression) -> ast.expr:
        py = self.py
        if sign in _COMPARISONS:
            return py.compare(
                self._beside(left, right), _COMPARISONS[sign](), self._beside(right, left)
            )
        if sign in ("<<", ">>"):
            count = self._bits(right)
            if not 0 <= (int_constant(right) or -1) < 32:
                count = py.binary(count, ast.BitAnd(), py.constant(31))
            shifted = py.binary(self._bits(left), PYTHON_OPERATORS[sign], count)
            return (
                shifted if sign == ">>" else py.binary(shifted, ast.BitAnd(), py.hexadecimal(MASK))
            )
        if sign in BITWISE:
            return py.binary(self._bits(left), PYTHON_OPERATORS[sign], self._bits(right))
        if sign in ("+", "-"):
            return py.binary(
                self._beside(left, right), PYTHON_OPERATORS[sign], self._beside(right, left)
            )
        needs_float = self.is_int(right) and int_constant(right) is None
        return self.scaled(sign, self.stored(left) if needs_float else self._factor(left), right)

    def scaled(self, sign: str, left: ast.expr, right: tree.Expression) -> ast.expr:
        """`left sign right`, where one side is a float."""
        if self.is_plain(sign, right):
            return self.py.binary(left, PYTHON_OPERATORS[sign], self._factor(right))
        return self.operation(_OPERATIONS[sign], left, self._factor(right))

    def is_plain(self, sign: str, right: tree.Expression) -> bool:
        """Whether Python's own operator gives Killa's result."""
        is_nonzero = isinstance(right, tree.Constant) and bool(right.value)
        return sign not in _OPERATIONS or (sign == "/" and is_nonzero)

    def _factor(self, node: tree.Expression) -> ast.expr:
        return self.value(node) if int_constant(node) is None else self.stored(node)

    def _beside(self, node: tree.Expression, other: tree.Expression) -> ast.expr:
        """A literal takes the form of the other operand."""
        return self.value(node) if self.is_int(other) else self._factor(node)

    def call(self, node: tree.Call) -> ast.expr:
        if name := math_name(self.typing.types, node.function):
            return self._math(name, [*map(self.stored, node.arguments)])
        callee = self.typing.types[node.function]
        assert isinstance(callee, model.Function)
        arguments = [
            self._whole(argument) if parameter.type == model.INT else self.stored(argument)
            for argument, parameter in zip(node.arguments, callee.parameters, strict=True)
        ]
        return self.py.call(self.value(node.function), *arguments)

    def _whole(self, node: tree.Expression) -> ast.expr:
        is_sum = isinstance(node, tree.Binary) and node.operator not in BITWISE
        is_step = isinstance(node, tree.Binary) and abs(int_constant(node.right) or 2**10) < 2**10
        is_safe = self.is_int(node) and (not is_sum or is_step)
        return self.value(node) if is_safe else self.operation("whole", self.value(node))

    def _math(self, name: str, arguments: list[ast.expr]) -> ast.expr:
        if name in ("min", "max"):
            best = arguments[0]
            for other in arguments[1:]:
                best = self.operation(name, best, other)
            return best
        if name == "random":
            zeros = [self.py.constant(0.0) for _ in range(2 - len(arguments))]
            return self.operation(name, self.py.constant(len(arguments)), *arguments, *zeros)
        if name == "log" and len(arguments) == 2:
            name = "log_in"
        return self.operation("power" if name == "pow" else name, *arguments)
