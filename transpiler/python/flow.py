"""Jump markers, and the small pieces that the passes over control flow share."""

import ast
from collections.abc import Callable, Iterator
from typing import TypeVar

Block = list[ast.stmt]
Fresh = Callable[[str], str]
Node = TypeVar("Node", bound=ast.stmt | ast.expr)


class Label(ast.stmt):
    """A place to jump to. Labels are told apart by identity; the name is for readers."""

    _fields = ()

    def __init__(self, name: str) -> None:
        self.name = name


class Goto(ast.stmt):
    """A jump to a label in the same statement list or an enclosing one."""

    _fields = ()

    def __init__(self, label: Label) -> None:
        self.label = label


def placed(node: Node, origin: ast.AST) -> Node:
    """Give the position of `origin` to a new node and to the new nodes under it."""
    pending: list[ast.AST] = [node]
    while pending:
        part = pending.pop()
        if not hasattr(part, "lineno"):
            ast.copy_location(part, origin)
            pending.extend(ast.iter_child_nodes(part))
    return node


def load(name: str) -> ast.expr:
    return ast.Name(name, ast.Load())


def assign(name: str, value: ast.expr, origin: ast.AST) -> ast.stmt:
    return placed(ast.Assign([ast.Name(name, ast.Store())], value), origin)


def goto(label: Label, origin: ast.AST) -> ast.stmt:
    return placed(Goto(label), origin)


_OPPOSITES: dict[type[ast.cmpop], type[ast.cmpop]] = {
    ast.Eq: ast.NotEq,
    ast.NotEq: ast.Eq,
    ast.Is: ast.IsNot,
    ast.IsNot: ast.Is,
}


def negated(test: ast.expr) -> ast.expr:
    """The opposite condition. `<` does not become `>=`, because NaN fails both."""
    match test:
        case ast.UnaryOp(ast.Not(), operand):
            return operand
        case ast.Compare(left, [operator], right) if type(operator) in _OPPOSITES:
            return placed(ast.Compare(left, [_OPPOSITES[type(operator)]()], right), test)
    return placed(ast.UnaryOp(ast.Not(), test), test)


def blocks_of(statement: ast.stmt) -> list[Block]:
    """The statement lists directly inside a statement."""
    if not hasattr(statement, "body"):
        return []
    if isinstance(statement, ast.Try):
        handlers = [handler.body for handler in statement.handlers]
        return [statement.body, *handlers, statement.orelse, statement.finalbody]
    if isinstance(statement, ast.If | ast.While | ast.For):
        return [statement.body, statement.orelse]
    return [statement.body]


def open_blocks(block: Block) -> Iterator[Block]:
    """A block, and all those in it from which `break` would leave the same loop."""
    pending = [block]
    while pending:
        block = pending.pop()
        yield block
        for statement in block:
            if isinstance(statement, ast.While | ast.For):
                pending.append(statement.orelse)
            elif not isinstance(statement, ast.FunctionDef):
                pending.extend(blocks_of(statement))


def rewrite(block: Block, replace: Callable[[ast.stmt], Block]) -> None:
    """Replace, in place, each statement of the open blocks."""
    for inner in list(open_blocks(block)):
        inner[:] = [new for old in inner for new in replace(old)]


def label_loop_jumps(body: Block, again: Label, after: Label) -> None:
    """Turn a loop body's `continue` and `break` into gotos, which survive being put in a loop."""

    def replace(statement: ast.stmt) -> Block:
        if isinstance(statement, ast.Continue):
            return [goto(again, statement)]
        if isinstance(statement, ast.Break):
            return [goto(after, statement)]
        return [statement]

    rewrite(body, replace)
