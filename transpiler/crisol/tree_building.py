"""Builds the tree as the parser goes. Each method is a rule of grammar.lark."""

from typing import Any

from lark import Token, Transformer

from killa.transpiler.crisol import tree
from killa.transpiler.python.building import PREAMBLE
from killa.transpiler.source import Span, join
from killa.transpiler.syntax.grammar import Parts, between, token_span


def _span(first: Any, last: Any) -> Span:
    """From one token or node to another."""
    start, end = (token_span(end) if isinstance(end, Token) else end.span for end in (first, last))
    return join(start, end)


def _name(token: Token) -> tree.Name:
    return tree.Name(token_span(token), token.value)


def _nodes(parts: Parts) -> Parts:
    return [part for part in parts if not isinstance(part, Token)]


class TreeBuilder(Transformer[Token, Any]):
    def global_file(self, parts: Parts) -> tree.GlobalFile:
        keyword, variables, *scripts = parts
        for variable in variables:
            variable.is_global = True
        return tree.GlobalFile(token_span(keyword), variables, scripts)

    def script(self, parts: Parts) -> tree.Script:
        keyword, event, parameters, *imports, variables, functions, body = parts
        span, place = _span(keyword, body), token_span(event)
        main = tree.Function(
            span, event.value, place, "number", parameters, variables, functions, body
        )
        return tree.Script(span, imports, main)

    def library(self, parts: Parts) -> tree.Library:
        return tree.Library(parts[0].span if parts else PREAMBLE, parts)

    def path(self, parts: Parts) -> tree.Path:
        keyword, string, end = parts
        path = string[1:-1].replace("\\", "/")  # The original ran on Windows.
        return tree.Path(between(keyword, end), path, token_span(string))

    def functions(self, parts: Parts) -> Parts:
        return parts[1:]

    def function(self, parts: Parts) -> tree.Function:
        type_, _, name, parameters, variables, body = parts
        span, place = _span(type_, body), token_span(name)
        return tree.Function(
            span, name.value, place, type_.lower(), parameters, variables, [], body
        )

    def parameters(self, parts: Parts) -> Parts:
        return _nodes(parts)

    def parameter(self, parts: Parts) -> tree.Variable:
        ref, type_, name = parts
        span, place = between(ref or type_, name), token_span(name)
        return tree.Variable(span, name.value, place, type_.lower(), "ref" if ref else "parameter")

    def declarations(self, parts: Parts) -> list[tree.Variable]:
        return [variable for line in _nodes(parts) for variable in line]

    def constant(self, parts: Parts) -> list[tree.Variable]:
        type_, name, _, value, end = parts
        span, place = between(type_, end), token_span(name)
        return [tree.Variable(span, name.value, place, type_.lower(), "constant", value)]

    def variables(self, parts: Parts) -> list[tree.Variable]:
        variables = _nodes(parts)
        for variable in variables:
            variable.type = parts[0].lower()
        variables[0].span = _span(parts[0], variables[0])
        variables[-1].span = _span(variables[-1], parts[-1])
        return variables

    def variable(self, parts: Parts) -> tree.Variable:
        name, value = parts[0], parts[-1]
        span = _span(name, value or name)
        return tree.Variable(span, name.value, token_span(name), tree.UNKNOWN, "variable", value)

    def block(self, parts: Parts) -> tree.Block:
        return tree.Block(between(parts[0], parts[-1]), parts[1:-1])

    def empty(self, parts: Parts) -> tree.Block:
        return tree.Block(token_span(parts[0]), [])

    def evaluate(self, parts: Parts) -> tree.Evaluate:
        return tree.Evaluate(_span(*parts), parts[0])

    def return_statement(self, parts: Parts) -> tree.Return:
        keyword, value, end = parts
        return tree.Return(between(keyword, end), value)

    def while_loop(self, parts: Parts) -> tree.While:
        return tree.While(_span(parts[0], parts[-1]), parts[2], parts[-1])

    def if_statement(self, parts: Parts) -> tree.If:
        body, otherwise = parts[5], parts[-1]
        return tree.If(_span(parts[0], otherwise or body), parts[2], body, otherwise)

    def binary(self, parts: Parts) -> tree.Binary:
        left, operator, right = parts
        return tree.Binary(_span(left, right), operator.value, left, right)

    def unary(self, parts: Parts) -> tree.Unary:
        return tree.Unary(_span(*parts), parts[0].value, parts[1])

    def assign(self, parts: Parts) -> tree.Assign:
        name, _, value = parts
        return tree.Assign(_span(name, value), _name(name), value)

    def number(self, parts: Parts) -> tree.Number:
        return tree.Number(token_span(parts[0]), float(parts[0]))

    def string(self, parts: Parts) -> tree.String:
        return tree.String(token_span(parts[0]), parts[0][1:-1])

    def name(self, parts: Parts) -> tree.Name:
        return _name(parts[0])

    def group(self, parts: Parts) -> tree.Expression:
        inner: tree.Expression = parts[1]
        inner.span = between(parts[0], parts[2])
        return inner

    def call(self, parts: Parts) -> tree.Call:
        name, arguments = parts
        span = between(name, arguments[-1])
        return tree.Call(span, None, name.value, token_span(name), _nodes(arguments))

    def method_call(self, parts: Parts) -> tree.Call:
        receiver, _, name, arguments = parts
        span = between(receiver, arguments[-1])
        return tree.Call(span, _name(receiver), name.value, token_span(name), _nodes(arguments))

    def arguments(self, parts: Parts) -> Parts:
        return parts
