"""Builds the tree as the parser reduces. Each method is a rule of grammar.lark."""

from typing import Any

from lark import Token, Transformer

from killa.transpiler.checks.symbols import Errors
from killa.transpiler.codes import Code
from killa.transpiler.python.building import PREAMBLE
from killa.transpiler.source import Comment, Span, join
from killa.transpiler.syntax.grammar import Parts, between, token_span
from killa.transpiler.zl import tree
from killa.transpiler.zl.tokens import number_value, read_comment, text_value
from killa.transpiler.zl.words import fold


def _word(token: Token) -> tree.Word:
    return tree.Word(token_span(token), token.value)


def _nodes(parts: Parts) -> Parts:
    return [part for part in parts if isinstance(part, tree.Node)]


def _extent(parts: Parts) -> Span:
    present = [part for part in parts if part is not None]
    first, last = (
        token_span(part) if isinstance(part, Token) else part.span
        for part in (present[0], present[-1])
    )
    return join(first, last)


class TreeBuilder(Transformer[Token, Any]):
    # The parser sets these for each file.
    errors: Errors
    comments: list[Comment]

    def keep_comment(self, token: Token) -> Token:
        self.comments.append(read_comment(token, self.errors))
        return token

    def start(self, parts: Parts) -> tree.Script:
        return tree.Script(PREAMBLE, parts[0] or [], parts[1:])

    def configuration(self, parts: Parts) -> Parts:
        return _nodes(parts)

    def load(self, parts: Parts) -> tree.Load:
        return tree.Load(_extent(parts), self.text(parts[1:]), parts[0].type == "INTEGRAR")

    def setting(self, parts: Parts) -> tree.Setting:
        value = self.text(parts[2:]) if parts[2].type == "TEXT" else self.number(parts[2:])
        return tree.Setting(_extent(parts), _word(parts[0]), value)

    def subroutine(self, parts: Parts) -> tree.Subroutine:
        first, (*modifiers, name), _, data, opener, body, last = parts
        inside = Span(*token_span(opener)[2:], *token_span(last)[:2])
        return tree.Subroutine(between(first, last), name, modifiers, data, body, inside)

    def heading(self, parts: Parts) -> Parts:
        return [_word(part) for part in parts]

    def declarations(self, parts: Parts) -> Parts:
        return parts

    def declaration(self, parts: Parts) -> tree.Declaration:
        modifiers = [fold(part.value) for part in parts[3:] if part.type != "DE"]
        return tree.Declaration(_extent(parts), _word(parts[0]), parts[2], modifiers)

    def type_name(self, parts: Parts) -> tree.TypeName:
        return tree.TypeName(_extent(parts), parts[0].value, _nodes(parts))

    def block(self, parts: Parts) -> Parts:
        return parts

    def assignment(self, parts: Parts) -> tree.Assignment:
        return tree.Assignment(_extent(parts), parts[0], parts[2])

    def call(self, parts: Parts) -> tree.Call:
        name = next(part for part in parts if isinstance(part, Token) and part.type == "NAME")
        return tree.Call(_extent(parts), parts[0], _word(name), _nodes(parts[1:]))

    def input(self, parts: Parts) -> tree.Argument:
        return tree.Argument(_extent(parts), _word(parts[0]), parts[2], is_output=False)

    def output(self, parts: Parts) -> tree.Argument:
        return tree.Argument(_extent(parts), _word(parts[0]), parts[2], is_output=True)

    def conditional(self, parts: Parts) -> tree.Conditional:
        return tree.Conditional(_extent(parts), _nodes(parts), parts[-2] or [])

    def branch(self, parts: Parts) -> tree.Branch:
        test, opener, body = parts
        return tree.Branch(_extent([test, opener, *body]), test, body)

    def repeat(self, parts: Parts) -> tree.Repeat:
        return tree.Repeat(_extent(parts), parts[1], parts[3])

    def loop(self, parts: Parts) -> tree.While:
        return tree.While(_extent(parts), parts[1], parts[3])

    def pause(self, parts: Parts) -> tree.Pause:
        return tree.Pause(_extent(parts))

    def index(self, parts: Parts) -> tree.Expression:
        span = _extent(parts)
        owner: tree.Expression = parts[0]
        for key in _nodes(parts[1:]):
            owner = tree.Index(span, owner, key)
        return owner

    def binary(self, parts: Parts) -> tree.Binary:
        operator = tree.Word(token_span(parts[1]), fold(parts[1].value))
        return tree.Binary(_extent(parts), operator, parts[0], parts[2])

    def unary(self, parts: Parts) -> tree.Unary:
        return tree.Unary(_extent(parts), fold(parts[0].value), parts[1])

    def conversion(self, parts: Parts) -> tree.Conversion:
        return tree.Conversion(_extent(parts), parts[0], parts[2])

    def group(self, parts: Parts) -> Any:
        parts[1].span = _extent(parts)
        return parts[1]

    def list_literal(self, parts: Parts) -> tree.ListLiteral:
        return tree.ListLiteral(_extent(parts), _nodes(parts))

    def variable(self, parts: Parts) -> tree.Variable:
        return tree.Variable(token_span(parts[0]), parts[0].value)

    def number(self, parts: Parts) -> tree.Number:
        return tree.Number(token_span(parts[0]), number_value(parts[0], self.errors))

    def text(self, parts: Parts) -> tree.Text:
        return tree.Text(token_span(parts[0]), text_value(parts[0], self.errors))

    def letter(self, parts: Parts) -> tree.Letter | tree.Text:
        span, value = token_span(parts[0]), text_value(parts[0], self.errors)
        if len(value) == 1:
            return tree.Letter(span, value)
        message = "entre comillas simples va una sola letra; un texto va entre comillas dobles"
        self.errors.add(message, span, Code.MALFORMED_STRING)
        return tree.Text(span, value)

    def boolean(self, parts: Parts) -> tree.Boolean:
        return tree.Boolean(token_span(parts[0]), parts[0].type == "VERDADERO")
