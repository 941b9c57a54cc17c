"""Builds Python AST nodes that carry the position of the source they stand for."""

import ast
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import TypeVar

from killa.transpiler.source import Span

# Where nodes stand that no source stands for, such as imports.
PREAMBLE = Span(1, 0, 1, 0)

NodeT = TypeVar("NodeT", bound=ast.AST)

_LOAD = ast.Load()
_STORE = ast.Store()


class Builder:
    """Every node that it makes gets `span`, which a lowering moves as it goes."""

    def __init__(self) -> None:
        self.span = PREAMBLE

    @contextmanager
    def at(self, span: Span) -> Iterator[None]:
        outer, self.span = self.span, span
        yield
        self.span = outer

    def place(self, node: NodeT) -> NodeT:
        node.lineno, node.col_offset, node.end_lineno, node.end_col_offset = self.span  # type: ignore[attr-defined]
        return node

    def name(self, name: str) -> ast.Name:
        return self.place(ast.Name(name, _LOAD))

    def constant(self, value: None | bool | int | float | str) -> ast.expr:
        if type(value) in (int, float) and value < 0:  # type: ignore[operator]
            return self.unary(ast.USub(), self.constant(-value))  # type: ignore[operator]
        return self.place(ast.Constant(value))

    def hexadecimal(self, value: int) -> ast.expr:
        node = self.constant(value)
        node.spelling = f"0x{value:X}"  # type: ignore[attr-defined]
        return node

    def attribute(self, owner: ast.expr, name: str) -> ast.Attribute:
        return self.place(ast.Attribute(owner, name, _LOAD))

    def subscript(self, owner: ast.expr, key: ast.expr) -> ast.Subscript:
        return self.place(ast.Subscript(owner, key, _LOAD))

    def call(self, function: ast.expr, /, *arguments: ast.expr, **named: ast.expr) -> ast.Call:
        keywords = [self.place(ast.keyword(name, value)) for name, value in named.items()]
        return self.place(ast.Call(function, list(arguments), keywords))

    def starred(self, values: ast.expr) -> ast.Starred:
        return self.place(ast.Starred(values, _LOAD))

    def tuple(self, items: Sequence[ast.expr]) -> ast.Tuple:
        return self.place(ast.Tuple(list(items), _LOAD))

    def unary(self, operator: ast.unaryop, operand: ast.expr) -> ast.expr:
        return self.place(ast.UnaryOp(operator, operand))

    def binary(self, left: ast.expr, operator: ast.operator, right: ast.expr) -> ast.expr:
        return self.place(ast.BinOp(left, operator, right))

    def compare(self, left: ast.expr, operator: ast.cmpop, right: ast.expr) -> ast.expr:
        return self.place(ast.Compare(left, [operator], [right]))

    def boolean(self, operator: ast.boolop, operands: Sequence[ast.expr]) -> ast.expr:
        return self.place(ast.BoolOp(operator, list(operands)))

    def conditional(self, test: ast.expr, if_true: ast.expr, if_false: ast.expr) -> ast.expr:
        return self.place(ast.IfExp(test, if_true, if_false))

    def negation(self, test: ast.expr) -> ast.expr:
        """`not test`, or the opposite comparison where that means the same."""
        if isinstance(test, ast.Compare) and type(test.ops[0]) in _OPPOSITES:
            return self.compare(test.left, _OPPOSITES[type(test.ops[0])](), test.comparators[0])
        return self.unary(ast.Not(), test)

    def walrus(self, name: str, value: ast.expr) -> ast.expr:
        return self.place(ast.NamedExpr(self.place(ast.Name(name, _STORE)), value))

    def assign(self, target: ast.expr, value: ast.expr) -> ast.stmt:
        return self.place(ast.Assign([as_target(target)], value))

    def statement(self, value: ast.expr) -> ast.stmt:
        return self.place(ast.Expr(value))

    def returning(self, value: ast.expr | None) -> ast.stmt:
        return self.place(ast.Return(value))

    def if_main(self, call: ast.expr) -> ast.stmt:
        """`if __name__ == "__main__": call`"""
        is_main = self.compare(self.name("__name__"), ast.Eq(), self.constant("__main__"))
        return self.place(ast.If(is_main, [self.statement(call)], []))

    def suite(self, statements: list[ast.stmt]) -> list[ast.stmt]:
        return statements or [self.place(ast.Pass())]

    def parameter(self, name: str) -> ast.arg:
        return self.place(ast.arg(name))

    def function(
        self, name: str, signature: ast.arguments, body: list[ast.stmt]
    ) -> ast.FunctionDef:
        node = ast.FunctionDef(name, signature, self.suite(body), [])
        if "type_params" in node._fields:
            node.type_params = []  # type: ignore[attr-defined, unused-ignore]
        return self.place(node)

    def class_(self, name: str, body: list[ast.stmt], decorators: list[ast.expr]) -> ast.ClassDef:
        node = ast.ClassDef(name, [], [], self.suite(body), decorators)
        if "type_params" in node._fields:
            node.type_params = []  # type: ignore[attr-defined, unused-ignore]
        return self.place(node)


_OPPOSITES: dict[type[ast.cmpop], type[ast.cmpop]] = {
    ast.Is: ast.IsNot,
    ast.IsNot: ast.Is,
    ast.Eq: ast.NotEq,
    ast.NotEq: ast.Eq,
}


def as_target(node: ast.expr) -> ast.expr:
    """Turns a name, attribute or subscript, or a tuple of them, into something to assign."""
    assert isinstance(node, ast.Name | ast.Attribute | ast.Subscript | ast.Tuple)
    node.ctx = _STORE
    if isinstance(node, ast.Tuple):
        for item in node.elts:
            as_target(item)
    return node
