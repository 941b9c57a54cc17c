"""Builds expression nodes as the parser reduces the rules of grammar.lark."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from lark import Token

from killa.runtime.errors import KillaSyntaxError
from killa.transpiler.codes import Code
from killa.transpiler.kia import tree
from killa.transpiler.kia.syntax import literals, written
from killa.transpiler.kia.syntax.parsing_types import TypeBuilder, key_of
from killa.transpiler.source import Source, Span, join
from killa.transpiler.syntax.grammar import Parts, between, token_span

_LOOSEST_FIRST = ["||", "&&", "== != < <= > >=", "..", "|", "^", "&", "<< >>", "+ -", "* / %"]
_PRECEDENCE = {sign: level for level, signs in enumerate(_LOOSEST_FIRST) for sign in signs.split()}
_SHIFTS = ("<<", ">>")
_KEYWORD_VALUES = {"null": None, "true": True, "false": False}


def name_of(token: Token) -> tree.Name:
    return tree.Name(token_span(token), token.value)


@dataclass(slots=True)
class Signature:
    span: Span
    parameters: list[tree.Name]
    has_varargs: bool
    result: tree.Annotation | None

    def with_body(self, keyword: Token, body: tree.Block) -> tree.Function:
        span = join(token_span(keyword), body.span)
        return tree.Function(span, self.parameters, self.has_varargs, body, result=self.result)


class ExpressionBuilder(TypeBuilder):
    """Each public method but `reset` handles the rule or alias of its name."""

    def reset(self, source: Source) -> None:
        self.source = source
        # Building goes on after an error, so that the others are found too.
        self.errors: list[KillaSyntaxError] = []

    def _refuse(self, message: str, span: Span, code: Code) -> None:
        self.errors.append(self.source.error(message, span, code))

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
            sign = token.value
            right = self._shifts(pending) if sign in _SHIFTS else self._climb(pending, level + 1)
            if sign in ("..", "&&", "||"):
                operands = [left, right]
                while pending and pending[-1].value == sign:
                    pending.pop()
                    operands.append(self._climb(pending, level + 1))
                span = join(left.span, operands[-1].span)
                if sign == "..":
                    left = tree.Concat(span, operands)
                else:
                    left = tree.Logical(span, sign, operands)
            else:
                left = self._binary(left, token, right)
        return left

    def _shifts(self, pending: Parts) -> tree.Expression:
        """Pop a chain of shifts, which group to the right, without recursing on its length."""
        tighter = _PRECEDENCE["<<"] + 1
        chain: Parts = [self._climb(pending, tighter)]
        while pending and pending[-1].value in _SHIFTS:
            chain += [pending.pop(), self._climb(pending, tighter)]
        right: tree.Expression = chain.pop()
        while chain:
            sign = chain.pop()
            right = self._binary(chain.pop(), sign, right)
        return right

    def _binary(self, left: tree.Expression, sign: Token, right: tree.Expression) -> tree.Binary:
        span = join(left.span, right.span)
        return tree.Binary(span, sign.value, left, right, token_span(sign))

    def power(self, parts: Parts) -> tree.Binary:
        return self._binary(*parts)

    def unary(self, parts: Parts) -> tree.Unary:
        sign, operand = parts
        return tree.Unary(join(token_span(sign), operand.span), sign.value, operand)

    def name(self, parts: Parts) -> tree.Name:
        return name_of(parts[0])

    def _suffixed(self, prefix: tree.Expression, last: Any) -> Span:
        start = prefix.span
        return Span(start.line, start.column, last.end_line, last.end_column - 1)

    def field(self, parts: Parts) -> tree.Index:
        table, _, name = parts
        return tree.Index(self._suffixed(table, name), table, key_of(name))

    def index(self, parts: Parts) -> tree.Index:
        table, _, key, closing = parts
        return tree.Index(self._suffixed(table, closing), table, key, is_dotted=False)

    def arguments(self, parts: Parts) -> tuple[list[tree.Expression], list[tree.NamedArgument]]:
        positional: list[tree.Expression] = []
        named: list[tree.NamedArgument] = []
        for part in parts[::2]:
            if isinstance(part, tree.NamedArgument):
                if any(other.name == part.name for other in named):
                    message = f"the argument '{part.name}' is given twice"
                    self._refuse(message, part.key.span, Code.REPEATED_ARGUMENT)
                named.append(part)
            else:
                if named:
                    message = "named arguments go last in a call"
                    self._refuse(message, part.span, Code.MISPLACED_CODE)
                positional.append(part)
        return positional, named

    def named_argument(self, parts: Parts) -> tree.NamedArgument:
        key, value = key_of(parts[0]), parts[2]
        return tree.NamedArgument(join(key.span, value.span), key, value)

    def call(self, parts: Parts) -> tree.Call:
        function, _, arguments, closing = parts
        positional, named = arguments or ([], [])
        return tree.Call(self._suffixed(function, closing), function, positional, named)

    def method_call(self, parts: Parts) -> tree.MethodCall:
        receiver, _, name, _, arguments, closing = parts
        span = self._suffixed(receiver, closing)
        positional, named = arguments or ([], [])
        return tree.MethodCall(span, receiver, name.value, positional, token_span(name), named)

    def new(self, parts: Parts) -> tree.Call:
        keyword, made, _, arguments, closing = parts
        positional, named = arguments or ([], [])
        return tree.Call(between(keyword, closing), made, positional, named, is_new=True)

    def super_reference(self, parts: Parts) -> tree.Super:
        return tree.Super(token_span(parts[0]))

    def group(self, parts: Parts) -> written.Parenthesized:
        return written.Parenthesized(between(parts[0], parts[2]), parts[1])

    def ternary(self, parts: Parts) -> tree.Ternary:
        opening, condition, _, _, if_true, _, if_false = parts
        span = join(token_span(opening), if_false.span)
        return tree.Ternary(span, condition, if_true, if_false)

    def _literal(
        self, token: Token, read: Callable[[str, Span, Source], float | str]
    ) -> written.Literal:
        span, value = token_span(token), None
        try:
            value = read(token.value, span, self.source)
        except KillaSyntaxError as error:
            self.errors.append(error)
        return written.Literal(span, token.value, value)

    def number(self, parts: Parts) -> written.Literal:
        return self._literal(parts[0], literals.number_value)

    def string(self, parts: Parts) -> written.Literal:
        return self._literal(parts[0], literals.string_value)

    def raw_string(self, parts: Parts) -> written.Literal:
        return self._literal(parts[0], literals.raw_string_value)

    def keyword_value(self, parts: Parts) -> written.Literal:
        (word,) = parts
        return written.Literal(token_span(word), word.value, _KEYWORD_VALUES[word.value])

    def varargs(self, parts: Parts) -> tree.Varargs:
        return tree.Varargs(token_span(parts[0]))

    def template(self, parts: Parts) -> tree.Template:
        span = between(parts[0], parts[-1])
        parts[::2] = [self._literal(piece, literals.template_value) for piece in parts[::2]]
        return tree.Template(span, parts)

    def function(self, parts: Parts) -> tree.Function:
        signature: Signature = parts[1]
        return signature.with_body(parts[0], parts[2])

    def signature(self, parts: Parts) -> Signature:
        opening, parameters, closing, result = parts
        names, has_varargs = parameters or ([], False)
        span = join(token_span(opening), result.span if result else token_span(closing))
        return Signature(span, names, has_varargs, result)

    def parameters(self, parts: Parts) -> tuple[list[tree.Name], bool]:
        return [part for part in parts if isinstance(part, tree.Name)], parts[-1] == "..."

    def parameter(self, parts: Parts) -> tree.Name:
        name: tree.Name = parts[0]
        if parts[2] is None:
            return name
        return written.Parameter(name.span, name.name, name.annotation, default=parts[2])

    def typed_name(self, parts: Parts) -> tree.Name:
        token, annotation = parts
        return tree.Name(token_span(token), token.value, annotation)

    def record(self, parts: Parts) -> tree.Record:
        return tree.Record(between(parts[0], parts[-1]), parts[1:-1:2])

    def named_entry(self, parts: Parts) -> tree.Entry:
        key, value = key_of(parts[0]), parts[2]
        return tree.Entry(join(key.span, value.span), key, value)

    def quoted_entry(self, parts: Parts) -> tree.Entry:
        key, value = self.string(parts), parts[2]
        return tree.Entry(join(key.span, value.span), key, value)

    def keyed_entry(self, parts: Parts) -> tree.Entry:
        opening, key, _, _, value = parts
        return tree.Entry(join(token_span(opening), value.span), key, value)

    def array(self, parts: Parts) -> tree.Array:
        return tree.Array(between(parts[0], parts[-1]), parts[1:-1:2])
