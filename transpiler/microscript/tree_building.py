"""Builds the tree as the parser reduces the rules of grammar.lark."""

import re
from typing import Any

from lark import Token, Transformer

from killa.runtime.errors import KillaSyntaxError
from killa.runtime.microscript.projects import VERSIONS_1
from killa.transpiler.codes import Code
from killa.transpiler.microscript import literals, tree
from killa.transpiler.microscript.tokens import MILLISECONDS_IN
from killa.transpiler.source import Comment, Source, Span, join
from killa.transpiler.syntax.grammar import Parts, between, token_span

_LOOSEST_FIRST = "or, and, |, &, >>, <<, !=, ==, >=, >, <=, <, + -, %, *, /, ^"
_PRECEDENCE = {
    sign: level for level, signs in enumerate(_LOOSEST_FIRST.split(",")) for sign in signs.split()
}
_BITWISE = frozenset({"&", "|", "<<", ">>", "&=", "|="})
_INDEX = re.compile(r"0|[1-9][0-9]{0,8}")


class TreeBuilder(Transformer[Token, tree.Script]):
    """Each public method but the first two handles the rule or alias of its name."""

    def reset(self, source: Source, dialect: str) -> None:
        self.source = source
        self.dialect = dialect
        self.comments: list[Comment] = []
        # Building goes on after an error, so that the others are found too.
        self.errors: list[KillaSyntaxError] = []
        # Most parentheses leave no node, but the span of whatever holds them has to cover them.
        self._extents: dict[tree.Node, Span] = {}

    def keep_comment(self, token: Token) -> Token:
        text = token[2:] if token.startswith("//") else token[2:].removesuffix("*/")
        self.comments.append(Comment(token_span(token), text.strip()))
        return token

    def _span(self, first: Any, last: Any) -> Span:
        """From the start of one token or node to the end of another."""
        return join(self._extent(first), self._extent(last))

    def _extent(self, part: Token | tree.Node) -> Span:
        return token_span(part) if isinstance(part, Token) else self._extents.get(part, part.span)

    def _refuse(self, message: str, part: Token | tree.Node, code: Code) -> None:
        self.errors.append(self.source.error(message, self._extent(part), code))

    def _check_version(self, sign: Token) -> None:
        if self.dialect in VERSIONS_1 and sign.value in _BITWISE:
            self._refuse(
                f"version 1 of microScript has no '{sign}'", sign, Code.NEEDS_NEWER_VERSION
            )

    # Statements

    def start(self, parts: Parts) -> tree.Script:
        lines = self.source.lines
        span = Span(1, 0, len(lines), len(lines[-1]))
        return tree.Script(tree.Function(span, [], tree.Block(span, parts)), self.comments)

    def block(self, parts: Parts) -> list[tree.Statement]:
        return parts

    def _block(self, before: Any, statements: list[tree.Statement]) -> tree.Block:
        """An empty block stands at the end of what comes before it."""
        if statements:
            return tree.Block(self._span(statements[0], statements[-1]), statements)
        _, _, line, column = self._extent(before)
        return tree.Block(Span(line, column, line, column), [])

    def return_statement(self, parts: Parts) -> tree.Return:
        keyword, value = parts
        return tree.Return(self._span(keyword, value or keyword), value)

    def break_statement(self, parts: Parts) -> tree.Break:
        return tree.Break(token_span(parts[0]))

    def continue_statement(self, parts: Parts) -> tree.Continue:
        return tree.Continue(token_span(parts[0]))

    def local(self, parts: Parts) -> tree.Local:
        keyword, name, _, value = parts
        return tree.Local(self._span(keyword, value), name, value)

    # Operators

    def expression(self, parts: Parts) -> tree.Expression:
        parts.reverse()
        return self._climb(parts, 0)

    def _climb(self, rest: Parts, loosest: int) -> tree.Expression:
        """Group the operators of a level or tighter. `rest` is reversed, and is used up."""
        left: tree.Expression = rest.pop()
        chain = None
        while rest and (level := _PRECEDENCE[rest[-1].value]) >= loosest:
            sign = rest.pop()
            right = self._climb(rest, level + 1)
            span = self._span(left, right)
            if sign.value not in ("and", "or"):
                self._check_version(sign)
                left = tree.Binary(span, sign.value, left, right, token_span(sign))
            elif chain and chain.operator == sign.value:
                chain.span = span
                chain.operands.append(right)
            else:
                left = chain = tree.Logical(span, sign.value, [left, right])
        return left

    def unary(self, parts: Parts) -> tree.Unary:
        sign, operand = parts
        return tree.Unary(self._span(sign, operand), sign.value, operand)

    def plus(self, parts: Parts) -> tree.Expression:
        operand: tree.Expression = parts[1]
        self._extents[operand] = self._span(*parts)
        return operand

    def _target(self, node: tree.Expression, action: str) -> tree.Name | tree.Field:
        if isinstance(node, tree.Name | tree.Field):
            return node
        self._refuse(
            f"cannot {action} this; expected a variable or a field", node, Code.INVALID_TARGET
        )
        return tree.Field(node.span, node, tree.Number(node.span, 0), is_dotted=False)

    def assign(self, parts: Parts) -> tree.Expression:
        left, sign, value = parts
        span, target = self._span(left, value), self._target(left, "assign to")
        if sign == "=":
            return tree.Assign(span, target, value)
        self._check_version(sign)
        return tree.CompoundAssign(span, target, sign[:-1], value)

    def delete(self, parts: Parts) -> tree.Delete:
        return tree.Delete(self._span(*parts), self._target(parts[1], "delete"))

    # Fields and calls

    def member(self, parts: Parts) -> list[tree.Expression]:
        """The keys after a dot. What looks like the number `1.0` there is two."""
        token = parts[-1]
        span = token_span(token)
        if token.type == "STRING":
            return [self.string([token])]
        return [
            tree.Number(span, int(key)) if _INDEX.fullmatch(key) else tree.String(span, key)
            for key in token.strip(".").split(".")
        ]

    def field(self, parts: Parts) -> tree.Expression:
        owner: tree.Expression = parts[0]
        for key in parts[1]:
            owner = tree.Field(self._span(owner, key), owner, key, is_dotted=True)
        return owner

    def index(self, parts: Parts) -> tree.Field:
        owner, _, key, closing = parts
        return tree.Field(self._span(owner, closing), owner, key, is_dotted=False)

    def arguments(self, parts: Parts) -> tree.List:
        return self.list_literal(parts)

    def call(self, parts: Parts) -> tree.Call:
        function, arguments = parts
        return tree.Call(self._span(function, arguments), function, arguments.items)

    def new(self, parts: Parts) -> tree.New:
        keyword, class_, arguments = parts
        span = self._span(keyword, arguments or class_)
        return tree.New(span, class_, arguments.items if arguments else [])

    # Values

    def number(self, parts: Parts) -> tree.Number:
        (token,) = parts
        return tree.Number(token_span(token), literals.number_value(token), literals.is_hex(token))

    def string(self, parts: Parts) -> tree.String:
        return tree.String(token_span(parts[0]), literals.string_value(parts[0].value))

    def name(self, parts: Parts) -> tree.Name:
        return tree.Name(token_span(parts[0]), parts[0].value)

    def group(self, parts: Parts) -> tree.Expression:
        span = between(parts[0], parts[2])
        inner: tree.Expression = parts[1]
        if isinstance(inner, tree.Name | tree.Field | tree.Function | tree.Thread):
            return tree.Group(span, inner)
        self._extents[inner] = span
        return inner

    def list_literal(self, parts: Parts) -> tree.List:
        return tree.List(between(parts[0], parts[-1]), _nodes(parts))

    def entry(self, parts: Parts) -> tree.Entry:
        key, _, value = parts
        text = literals.string_value(key.value) if key.type == "STRING" else key.value
        return tree.Entry(self._span(key, value), text, value)

    def object_literal(self, parts: Parts) -> tree.Object:
        return tree.Object(between(parts[0], parts[-1]), parts[1:-1])

    def class_literal(self, parts: Parts) -> tree.Class:
        keyword, _, parent, *entries, end = parts
        return tree.Class(between(keyword, end), parent, entries)

    def parameter(self, parts: Parts) -> tree.Parameter:
        name, _, default = parts
        return tree.Parameter(self._span(name, default or name), name, default)

    def function(self, parts: Parts) -> tree.Function:
        keyword, *parameters, closing, body, end = parts
        return tree.Function(between(keyword, end), _nodes(parameters), self._block(closing, body))

    # Control

    def branch(self, parts: Parts) -> tree.Branch:
        condition, then, statements = parts
        body = self._block(then, statements)
        return tree.Branch(self._span(condition, body), condition, body)

    def if_expression(self, parts: Parts) -> tree.If:
        *chain, else_, otherwise, end = parts
        for keyword, branch in zip(chain[::2], chain[1::2], strict=True):
            branch.span = self._span(keyword, branch)
        block = self._block(else_, otherwise) if else_ else None
        return tree.If(between(chain[0], end), chain[1::2], block)

    def numeric_for(self, parts: Parts) -> tree.NumericFor:
        keyword, name, _, first, _, last, _, step, statements, end = parts
        body = self._block(step or last, statements)
        return tree.NumericFor(between(keyword, end), name, first, last, step, body)

    def for_in(self, parts: Parts) -> tree.ForIn:
        keyword, name, _, collection, body, end = parts
        return tree.ForIn(between(keyword, end), name, collection, self._block(collection, body))

    def while_loop(self, parts: Parts) -> tree.While:
        keyword, condition, body, end = parts
        return tree.While(between(keyword, end), condition, self._block(condition, body))

    # Threads

    def duration(self, parts: Parts) -> tree.Duration:
        amount, unit = parts
        scale = MILLISECONDS_IN[unit.value] if unit else 1
        return tree.Duration(self._span(amount, unit or amount), amount, scale)

    def timer(self, parts: Parts) -> tree.Thread:
        keyword, delay, *rest = parts
        function = self.thread(rest).function
        return tree.Thread(self._span(keyword, function), keyword.value, delay, function)

    def thread(self, parts: Parts) -> tree.Thread:
        keyword, body, end = parts
        span = between(keyword, end)
        return tree.Thread(span, "do", None, tree.Function(span, [], self._block(keyword, body)))

    def sleep(self, parts: Parts) -> tree.Sleep:
        return tree.Sleep(self._span(*parts), parts[1])


def _nodes(parts: Parts) -> Parts:
    """Without the brackets and commas."""
    return [part for part in parts if isinstance(part, tree.Node)]
