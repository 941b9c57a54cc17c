"""Builds the tree as the parser reduces the rules of grammar.lark."""

from decimal import Decimal
from typing import Any

from lark import Token, Transformer

from killa.transpiler.checks.symbols import Errors
from killa.transpiler.codes import Code
from killa.transpiler.source import Comment, Span, join
from killa.transpiler.syntax.grammar import Parts, token_span
from killa.transpiler.tudi import tree

_MAX_SIZE = 2**31 - 1


class TreeBuilder(Transformer[Token, list[tree.Node]]):
    """Each public method but the first two handles the rule or alias of its name."""

    def reset(self, errors: Errors) -> None:
        self.comments: list[Comment] = []
        # Building goes on after an error, so that the others are found too.
        self.errors = errors

    def keep_comment(self, token: Token) -> Token:
        is_block = token.startswith("/*")
        if is_block and not token[2:].endswith("*/"):
            line, column, _, _ = token_span(token)
            message = "this comment is never closed with '*/'"
            self.errors.add(message, Span(line, column, line, column + 2), Code.UNFINISHED_COMMENT)
        text = token[2:-2] if is_block else token[2:]
        self.comments.append(Comment(token_span(token), text.strip()))
        return token

    def start(self, parts: Parts) -> list[tree.Node]:
        return parts

    def block(self, parts: Parts) -> Parts:
        return parts

    def title(self, parts: Parts) -> tree.Title:
        return tree.Title(_span(parts), parts[1].value)

    def canvas(self, parts: Parts) -> tree.Canvas:
        return tree.Canvas(_span(parts), self._size(parts[2]), self._size(parts[4]))

    def declare(self, parts: Parts) -> tree.Declare:
        return tree.Declare(_span(parts), parts[1][1:-1])

    def declaration(self, parts: Parts) -> tree.Declaration:
        (_, kind), names = parts[0], parts[1::2]
        variables = [tree.Variable(token_span(name), name.value, kind) for name in names]
        return tree.Declaration(_span([parts[0][0], parts[-1]]), variables)

    def function(self, parts: Parts) -> tree.Function:
        _, name, _, result, _, parameters, _, block = parts
        kind = tree.VOID if isinstance(result, Token) else result[1]
        return tree.Function(
            _span(parts), name.value, token_span(name), kind, parameters or [], [], block[1:-1]
        )

    def parameters(self, parts: Parts) -> list[tree.Variable]:
        pairs = zip(parts[::3], parts[1::3], strict=True)
        return [tree.Variable(token_span(name), name.value, kind) for (_, kind), name in pairs]

    def type(self, parts: Parts) -> tuple[Token, tree.Type]:
        sizes = [part for part in parts if part is not None and part.type == "WHOLE"]
        kind = tree.Type(parts[0].value, tuple(map(self._size, sizes)))
        if 0 in kind.sizes:
            message = "array dimensions must be greater than 0"
            self.errors.add(message, token_span(sizes[kind.sizes.index(0)]), Code.INVALID_VALUE)
            kind = tree.UNKNOWN
        return parts[0], kind

    def _size(self, token: Token) -> int:
        size = _whole(token)
        if size > _MAX_SIZE:
            message = f"this size is too large; the limit is {_MAX_SIZE:,}"
            self.errors.add(message, token_span(token), Code.INVALID_VALUE)
        return min(size, _MAX_SIZE)

    def terminated(self, parts: Parts) -> Any:
        return parts[0]

    def assignment(self, parts: Parts) -> tree.Assign:
        return tree.Assign(_span(parts), parts[0], parts[2])

    def evaluation(self, parts: Parts) -> tree.Evaluation:
        return tree.Evaluation(_span(parts), parts[0])

    def command_call(self, parts: Parts) -> tree.Command:
        return tree.Command(_span(parts), parts[0].value, parts[2] or [])

    def bare_command(self, parts: Parts) -> tree.Command:
        return tree.Command(_span(parts), parts[0].value, [])

    def return_statement(self, parts: Parts) -> tree.Return:
        return tree.Return(_span(parts), parts[1])

    def while_loop(self, parts: Parts) -> tree.While:
        return tree.While(_span(parts), parts[2], parts[4][1:-1])

    def for_loop(self, parts: Parts) -> tree.For:
        return tree.For(_span(parts), parts[2], parts[4], parts[6], parts[8][1:-1])

    def conditional(self, parts: Parts) -> tree.If:
        rest = parts[-1]
        otherwise = [rest] if isinstance(rest, tree.If) else (rest or [])[1:-1]
        return tree.If(_span(parts), parts[2], parts[4][1:-1], otherwise)

    def binary(self, parts: Parts) -> tree.Binary:
        return tree.Binary(_span(parts), parts[0], parts[1].value, parts[2])

    def unary(self, parts: Parts) -> tree.Unary:
        return tree.Unary(_span(parts), parts[0].value, parts[1])

    def group(self, parts: Parts) -> Any:
        parts[1].span = _span(parts)
        return parts[1]

    def literal(self, parts: Parts) -> tree.Literal:
        token, span = parts[0], _span(parts)
        match token.type:
            case "WHOLE":
                return tree.Literal(span, _whole(token), type=tree.INT)
            case "FRACTIONAL":
                return tree.Literal(span, float(token), type=tree.FLOAT)
            case "STRING":
                return tree.Literal(span, token[1:-1].replace("\\n", "\n"), type=tree.STRING)
        return tree.Literal(span, token == "true", type=tree.BOOL)

    def place(self, parts: Parts) -> tree.Place:
        return tree.Place(_span(parts), parts[0].value, parts[2] or [])

    def call(self, parts: Parts) -> tree.Call:
        return tree.Call(_span(parts), parts[0].value, parts[2] or [])

    def cast(self, parts: Parts) -> tree.Cast:
        return tree.Cast(_span(parts), parts[0].value, parts[2])

    def arguments(self, parts: Parts) -> Parts:
        return parts[::2]


def _whole(token: Token) -> int:
    """By way of Decimal, which has no limit on digits."""
    return int(Decimal(token.value))


def _span(parts: Parts) -> Span:
    last = next(part for part in reversed(parts) if part is not None)
    ends = parts[0], last[-1] if isinstance(last, list) else last
    return join(*(token_span(end) if isinstance(end, Token) else end.span for end in ends))
