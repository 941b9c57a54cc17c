"""Builds Killa's expression nodes as the parser reduces the rules of grammar.lark."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from typing import NamedTuple

from lark import Token, Transformer

from killa.runtime.errors import KillaSyntaxError
from killa.transpiler.kia import tree
from killa.transpiler.lua import literals
from killa.transpiler.source import Source, Span, join
from killa.transpiler.syntax.grammar import Parts, between, token_span

# The variable whose fields the globals are.
ENVIRONMENT = "_ENV"

_LOOSEST_FIRST = ["or", "and", "== ~= < <= > >=", "..", "+ -", "* / %"]
_PRECEDENCE = {sign: level for level, signs in enumerate(_LOOSEST_FIRST) for sign in signs.split()}
# Where the tree spells an operator in another way.
_OPERATORS = {"or": "||", "and": "&&", "~=": "!=", "^": "**", "not": "!", "#": "$"}
_KEYWORD_VALUES = {"nil": None, "true": True, "false": False}


def name_of(token: Token) -> tree.Name:
    return tree.Name(token_span(token), token.value)


def key_of(token: Token) -> tree.Constant:
    return tree.Constant(token_span(token), token.value)


class Arguments(NamedTuple):
    span: Span
    values: list[tree.Expression]


class ExpressionBuilder(Transformer[Token, tree.Script]):
    """Each method that takes `parts` handles the rule or alias of its name."""

    def reset(self, source: Source) -> None:
        self.source = source
        # Building goes on after an error, so that the others are found too.
        self.errors: list[KillaSyntaxError] = []
        # How many local variables of each name are in scope. Any other name is a global.
        self._locals: defaultdict[str, int] = defaultdict(int, {ENVIRONMENT: 1})
        # Parentheses leave no node, but belong to the span of the node around them.
        self._parenthesized: dict[tree.Expression, Span] = {}

    def enter_scope(self, names: Iterable[tree.Name]) -> None:
        for name in names:
            self._locals[name.name] += 1

    def leave_scope(self, names: Iterable[tree.Name]) -> None:
        for name in names:
            self._locals[name.name] -= 1

    def extent(self, node: tree.Expression) -> Span:
        """The span of an expression with any parentheses around it."""
        return self._parenthesized.get(node, node.span)

    def _across(self, first: tree.Expression, last: tree.Expression) -> Span:
        return join(self.extent(first), self.extent(last))

    def expressions(self, parts: Parts) -> list[tree.Expression]:
        return parts[::2]

    def expression(self, parts: Parts) -> tree.Expression:
        parts.reverse()
        return self._climb(parts, 0)

    def _climb(self, pending: Parts, lowest: int) -> tree.Expression:
        """Pop an operand, and the operators that follow it down to precedence `lowest`."""
        left: tree.Expression = pending.pop()
        while pending and (level := _PRECEDENCE[pending[-1].value]) >= lowest:
            token = pending.pop()
            sign, right = token.value, self._climb(pending, level + 1)
            if sign not in ("..", "and", "or"):
                left = self._binary(left, token, right)
                continue
            operands = [left, right]
            while pending and pending[-1].value == sign:
                pending.pop()
                operands.append(self._climb(pending, level + 1))
            span = self._across(left, operands[-1])
            if sign == "..":
                left = tree.Concat(span, operands)
            else:
                left = tree.Logical(span, _OPERATORS[sign], operands)
        return left

    def _binary(self, left: tree.Expression, sign: Token, right: tree.Expression) -> tree.Binary:
        operator = _OPERATORS.get(sign.value, sign.value)
        return tree.Binary(self._across(left, right), operator, left, right, token_span(sign))

    def power(self, parts: Parts) -> tree.Binary:
        return self._binary(*parts)

    def unary(self, parts: Parts) -> tree.Unary:
        sign, operand = parts
        span = join(token_span(sign), self.extent(operand))
        return tree.Unary(span, _OPERATORS.get(sign.value, sign.value), operand)

    def name(self, parts: Parts) -> tree.Name | tree.Index:
        span, name = token_span(parts[0]), parts[0].value
        if self._locals[name]:
            return tree.Name(span, name)
        return tree.Index(span, tree.Name(span, ENVIRONMENT), tree.Constant(span, name))

    def field(self, parts: Parts) -> tree.Index:
        table, key = parts[0], key_of(parts[2])
        return tree.Index(join(self.extent(table), key.span), table, key)

    def index(self, parts: Parts) -> tree.Index:
        table, _, key, closing = parts
        span = join(self.extent(table), token_span(closing))
        return tree.Index(span, table, key, is_dotted=False)

    def arguments(self, parts: Parts) -> Arguments:
        return Arguments(between(parts[0], parts[2]), parts[1] or [])

    def sole_argument(self, parts: Parts) -> Arguments:
        return Arguments(parts[0].span, parts)

    def call(self, parts: Parts) -> tree.Call:
        function, (span, values) = parts
        return tree.Call(join(self.extent(function), span), function, values)

    def method_call(self, parts: Parts) -> tree.MethodCall:
        receiver, _, name, (span, values) = parts
        span = join(self.extent(receiver), span)
        return tree.MethodCall(span, receiver, name.value, values, token_span(name))

    def group(self, parts: Parts) -> tree.Expression:
        span = between(parts[0], parts[2])
        inner: tree.Expression = parts[1]
        if isinstance(inner, tree.Call | tree.MethodCall | tree.Varargs):
            return tree.Truncated(span, inner)
        self._parenthesized[inner] = span
        return inner

    def _constant(
        self, token: Token, read: Callable[[Token, Source], float | str]
    ) -> tree.Constant:
        constant = tree.Constant(token_span(token), None)
        try:
            constant.value = read(token, self.source)
        except KillaSyntaxError as error:
            self.errors.append(error)
        return constant

    def number(self, parts: Parts) -> tree.Constant:
        constant = self._constant(parts[0], literals.number_value)
        constant.is_hex = parts[0].startswith(("0x", "0X"))
        return constant

    def string(self, parts: Parts) -> tree.Constant:
        return self._constant(parts[0], literals.string_value)

    def keyword_value(self, parts: Parts) -> tree.Constant:
        return tree.Constant(token_span(parts[0]), _KEYWORD_VALUES[parts[0].value])

    def varargs(self, parts: Parts) -> tree.Varargs:
        return tree.Varargs(token_span(parts[0]))

    def function(self, parts: Parts) -> tree.Function:
        function: tree.Function = parts[1]
        function.span = join(token_span(parts[0]), function.span)
        return function

    def function_body(self, parts: Parts) -> tree.Function:
        (opening, names, has_varargs), block, end = parts
        self.leave_scope(names)
        block.span = between(opening, end)
        return tree.Function(block.span, names, has_varargs, block)

    def parameters(self, parts: Parts) -> tuple[Token, list[tree.Name], bool]:
        names = [name_of(part) for part in parts if part.type == "NAME"]
        self.enter_scope(names)
        return parts[0], names, parts[-2] == "..."

    def table(self, parts: Parts) -> tree.Record | tree.Array:
        span, inside = between(parts[0], parts[-1]), parts[1:-1:2]
        keyed = sum(type(part) is tree.Entry for part in inside)
        if keyed == len(inside):
            return tree.Record(span, inside)
        if not keyed:
            return tree.Array(span, inside)
        # Among entries, an item is an entry too, whose key stands where its value does.
        items = [part for part in inside if type(part) is not tree.Entry]
        entries = {
            item: tree.Entry(item.span, tree.Constant(item.span, key), item)
            for key, item in enumerate(items, 1)
        }
        return tree.Record(span, [entries.get(part) or part for part in inside])

    def named_entry(self, parts: Parts) -> tree.Entry:
        key, value = key_of(parts[0]), parts[2]
        return tree.Entry(join(key.span, self.extent(value)), key, value)

    def keyed_entry(self, parts: Parts) -> tree.Entry:
        opening, key, _, _, value = parts
        return tree.Entry(join(token_span(opening), self.extent(value)), key, value)
