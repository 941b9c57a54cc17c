"""Cut expressions that are too deep into pieces, each a function that is called in its place.

    def part():
        return a.b.c
    x = part().d.e

A call in place keeps the order of evaluation and short-circuiting. The functions stand side by
side before the statement, however deep the expression is.
"""

import ast
import sys
from collections.abc import Iterator
from dataclasses import dataclass, field

from killa.transpiler.python.flow import Block, Fresh, assign, load, placed

MAX_DEPTH = 40
# Python 3.11 needs another kind of quote for each nested f-string, so only two levels may fit.
F_STRING_DEPTH = 13

# Fields that hold no part of the node's own expressions.
_OTHER_FIELDS = {"body", "orelse", "finalbody", "handlers"}
_LEAF_FIELDS = {"ctx", "op", "ops", "attr", "arg", "name", "conversion", "type_comment"}
_COMPREHENSIONS = (ast.ListComp, ast.SetComp, ast.DictComp, ast.GeneratorExp)


class _FieldTable(dict[type[ast.AST], tuple[str, ...]]):
    """For each kind of node, the fields that may hold expressions."""

    def __missing__(self, kind: type[ast.AST]) -> tuple[str, ...]:
        skipped = _LEAF_FIELDS | _OTHER_FIELDS if issubclass(kind, ast.stmt) else _LEAF_FIELDS
        names = getattr(kind, "_fields", ()) if kind not in (ast.Name, ast.Constant) else ()
        self[kind] = tuple(name for name in names if name not in skipped)
        return self[kind]


_FIELDS = _FieldTable()


def has_deep_expression(statement: ast.stmt) -> bool:
    """Whether one of the statement's own expressions needs cutting. This runs on all code."""
    pending: list[tuple[ast.AST, int]] = [(statement, 0)]
    for node, depth in pending:
        kind = type(node)
        depth += F_STRING_DEPTH if kind is ast.FormattedValue else 1
        if depth > MAX_DEPTH:
            return True
        for name in _FIELDS[kind]:
            value = getattr(node, name, None)
            if type(value) is list:
                for item in value:
                    if _FIELDS[type(item)]:
                        pending.append((item, depth))
            elif _FIELDS[type(value)]:  # type: ignore[index]
                pending.append((value, depth))  # type: ignore[arg-type]
    return False


def outline(statement: ast.stmt, in_function: bool, fresh: Fresh) -> Block:
    """Shorten the statement's own expressions in place; return what must come before it."""
    outliner = _Outliner(fresh)
    scope = _Scope(in_function)
    outliner.shorten(statement, scope)
    return outliner.lambda_bodies + scope.preamble(statement)


@dataclass
class _Scope:
    """Where an expression runs: the statement's function or module, or a lambda in it."""

    in_function: bool
    # The variables of this lambda and of the lambdas around it.
    lambda_variables: frozenset[str] = frozenset()
    parts: Block = field(default_factory=list)
    # Targets of `:=` that moved into a part. They stay variables of this scope.
    temporaries: set[str] = field(default_factory=set)

    def preamble(self, origin: ast.AST) -> Block:
        names = sorted(self.temporaries) if self.in_function else []
        return [assign(name, ast.Constant(None), origin) for name in names] + self.parts


class _Outliner:
    def __init__(self, fresh: Fresh) -> None:
        self.fresh = fresh
        self.lambda_bodies: Block = []

    def shorten(self, node: ast.AST, scope: _Scope) -> int:
        """Cut what is too deep under a node, and return the height that is left."""
        if isinstance(node, ast.Lambda):
            return 1 + max(self.shorten(node.args, scope), self.shorten_lambda(node, scope))
        if isinstance(node, _COMPREHENSIONS):
            # A part could not see the comprehension's variables, so it only moves as a whole.
            return MAX_DEPTH // 2
        own = F_STRING_DEPTH if isinstance(node, ast.FormattedValue) else 1
        tallest = 0
        for name in _FIELDS[type(node)]:
            value = getattr(node, name, None)
            children = value if isinstance(value, list) else [value]
            for index, child in enumerate(children):
                if not isinstance(child, ast.AST):
                    continue
                height = self.shorten(child, scope)
                if own + height >= MAX_DEPTH and name != "format_spec" and _is_value(child):
                    assert isinstance(child, ast.expr)
                    children[index], height = self.cut(child, scope), 2
                    if children is not value:
                        setattr(node, name, children[index])
                tallest = max(tallest, height)
        return own + tallest

    def cut(self, value: ast.expr, scope: _Scope) -> ast.expr:
        body: Block = [ast.Return(value)]
        if temporaries := sorted(_bound_names(value)):
            scope.temporaries.update(temporaries)
            body.insert(0, (ast.Nonlocal if scope.in_function else ast.Global)(temporaries))
        return self.define([], body, scope.parts, value)

    def shorten_lambda(self, node: ast.Lambda, outer: _Scope) -> int:
        """If the body is deep, make it a function of the lambda variables that it reads.

        The lambda itself stays, so its defaults are evaluated when they were before.
        """
        signature = node.args
        parameters = [*signature.posonlyargs, *signature.args, *signature.kwonlyargs]
        parameters += filter(None, [signature.vararg, signature.kwarg])
        names = {parameter.arg for parameter in parameters}
        scope = _Scope(True, outer.lambda_variables | names | _bound_names(node.body))
        height = self.shorten(node.body, scope)
        if not scope.parts and height + 1 < MAX_DEPTH:
            return height
        body = [*scope.preamble(node), ast.Return(node.body)]
        used = [each for line in body for each in ast.walk(line) if isinstance(each, ast.Name)]
        bound = {each.id for each in used if isinstance(each.ctx, ast.Store)}
        passed = ({each.id for each in used} - bound) & scope.lambda_variables
        node.body = self.define(sorted(passed), body, self.lambda_bodies, node.body)
        return 2

    def define(self, parameters: list[str], body: Block, into: Block, origin: ast.AST) -> ast.expr:
        """Add a function to a block; return a call whose arguments are the same names."""
        name = self.fresh("part")
        signature = ast.arguments([], [ast.arg(p) for p in parameters], None, [], [], None, [])
        function = ast.FunctionDef(name, signature, body, [], None)
        if sys.version_info >= (3, 12):
            function.type_params = []
        into.append(placed(function, origin))
        return placed(ast.Call(load(name), [load(each) for each in parameters], []), origin)


def _is_value(node: ast.AST) -> bool:
    """Whether a call could stand in for the node."""
    if isinstance(node, ast.Tuple) and any(isinstance(item, ast.Slice) for item in node.elts):
        return False
    return (
        isinstance(node, ast.expr)
        and not isinstance(node, ast.Starred | ast.Slice | ast.FormattedValue)
        and not isinstance(getattr(node, "ctx", None), ast.Store | ast.Del)
    )


def _bound_names(value: ast.expr) -> set[str]:
    """The names that `:=` binds in the scope where the expression runs."""
    return {node.target.id for node in _same_scope(value) if isinstance(node, ast.NamedExpr)}


def _same_scope(root: ast.AST) -> Iterator[ast.AST]:
    pending = [root]
    for node in pending:
        yield node
        pending += [node.args] if isinstance(node, ast.Lambda) else ast.iter_child_nodes(node)
