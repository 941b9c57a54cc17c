"""Reading a script that does not parse the way its author meant it."""

import re
from bisect import bisect_right
from collections.abc import Iterator
from itertools import takewhile
from typing import ClassVar

from lark import Token

from killa.runtime.errors import KillaSyntaxError
from killa.transpiler.codes import Code
from killa.transpiler.microscript import syntax_errors
from killa.transpiler.source import Source
from killa.transpiler.syntax.grammar import END_OF_FILE, token_span
from killa.transpiler.syntax.lexer import UNREADABLE
from killa.transpiler.syntax.recovery import Recovery, Refusal

# None of these is ever legal. Each has the terminal that stands in for it, and what to write.
_FOREIGN_SIGNS = {
    "===": ("BINARY", "=="),
    "!==": ("BINARY", "!="),
    "~=": ("BINARY", "!="),
    "<>": ("BINARY", "!="),
    "=<": ("BINARY", "<="),
    "&&": ("AND", "and"),
    "||": ("OR", "or"),
    "**": ("BINARY", "^"),
    "..": ("PLUS", "+"),
    "^=": ("EQUAL", "x = x ^ y"),
    "<<=": ("EQUAL", "x = x << y"),
    ">>=": ("EQUAL", "x = x >> y"),
    "=>": (UNREADABLE, "function(...) ... end"),
}
_FOREIGN_SIGN = re.compile("|".join(map(re.escape, _FOREIGN_SIGNS)))
_FOREIGN_ELSIF = re.compile(
    r"(?:elseif|elif|elsIf|elseIf)\b(?:(?!\bif\b|\belsif\b|//).){1,500}?\bthen\b"
)
_HASH_COMMENT = re.compile(r"#[ !][^\n]*")
_CURLY_STRING = re.compile("[\u201c\u2018`][^\n\u201d\u2019`]{0,500}[\u201d\u2019`]")


def translate(
    tokens: list[Token], source: Source, errors: list[KillaSyntaxError]
) -> Iterator[Token]:
    """Report stray characters and foreign habits. A habit gives way to microScript's own token."""
    text, resume, reported_line = source.text, 0, None
    has_braces = False
    for token in tokens:
        start = token.start_pos or 0
        if start < resume:
            continue
        if sign := _FOREIGN_SIGN.match(text, start):
            resume = sign.end()
            yield _replace(token, sign[0], *_FOREIGN_SIGNS[sign[0]], source, errors)
        elif token.type == "NAME" and _FOREIGN_ELSIF.match(text, start):
            yield _replace(token, token.value, "ELSIF", "elsif", source, errors)
        elif token.type != UNREADABLE:
            yield token
        else:
            if token in "\"'":
                errors.append(syntax_errors.unclosed_string(token, tokens, source))
                yield token
                return
            has_braces |= token == "{"
            if token.line != reported_line and not (has_braces and token == "}"):
                errors.append(syntax_errors.stray_character(token, source))
                reported_line = token.line
            if comment := _HASH_COMMENT.match(text, start):
                resume = comment.end()
            elif string := _CURLY_STRING.match(text, start):
                resume = string.end()
                yield Token.new_borrow_pos("STRING", '""', token)
            elif token == "!":
                yield Token.new_borrow_pos("NOT", "not", token)
            elif token != ";" and token.isprintable():
                yield token


def _replace(
    token: Token, habit: str, kind: str, meant: str, source: Source, errors: list[KillaSyntaxError]
) -> Token:
    span = token_span(token)
    span = span._replace(end_column=span.column + len(habit))
    errors.append(
        source.error(f"microScript has no '{habit}'; write '{meant}'", span, Code.FOREIGN_SYNTAX)
    )
    return Token.new_borrow_pos(kind, "=" if kind == "EQUAL" else meant, token)


class MicroScriptRecovery(Recovery):
    blocks: ClassVar = dict.fromkeys(
        ["FUNCTION", "IF", "FOR", "WHILE", "OBJECT", "CLASS", "DO"], "END"
    )
    brackets: ClassVar = {"LPAR": "RPAR", "LSQB": "RSQB"}
    statement_keyword = "BREAK"
    continuations = frozenset({"then", "elsif", "else"})
    dividers = frozenset({"ELSIF", "ELSE"})

    def explain(self, refusal: Refusal) -> KillaSyntaxError:
        return syntax_errors.unexpected_token(refusal, self.source)

    def stand_in(self, broken: list[Token]) -> list[Token]:
        return [Token.new_borrow_pos("BREAK", "break", broken[0])]

    def bodies_of(self, opener: int, closer: int) -> list[range]:
        """A header may be the broken part, so it is taken to end with its line."""
        tokens = self.tokens
        if tokens[opener].type in ("OBJECT", "CLASS"):
            return []
        bodies, index = [], opener
        while index < closer:
            header, start = tokens[index], None
            is_in_header = header.type not in ("DO", "ELSE")
            index += 1
            while index < closer and tokens[index].type not in self.dividers:
                if tokens[index].type == "THEN" and header.type in ("IF", "ELSIF"):
                    start, is_in_header = None, False
                elif start is None and (
                    not is_in_header or tokens[index].line != tokens[index - 1].end_line
                ):
                    start = index
                index = self.closer_of.get(index, index) + 1
            if start is not None:
                bodies.append(range(start, min(index, closer)))
        return bodies

    def never_closed(self, opener: Token, at_end: bool) -> KillaSyntaxError:
        code = Code.UNFINISHED_INPUT if at_end else Code.UNCLOSED_BRACKET
        return self.source.error(
            f"this '{opener}' {self._fault_of(opener)}", token_span(opener), code
        )

    def _note_on(self, opener: Token) -> str:
        return f"the '{opener}' on line {opener.line} {self._fault_of(opener)}"

    def _fault_of(self, opener: Token) -> str:
        after = bisect_right(self.tokens, opener.start_pos or 0, key=lambda one: one.start_pos or 0)
        line = takewhile(lambda token: token.line == opener.line, self.tokens[after : after + 100])
        fault = syntax_errors.never_closed(opener, list(line))
        if opener == "if" and self._has_else_if(after - 1):
            fault += "; 'else if' opens a second 'if', so write 'elsif'"
        return fault

    def _has_else_if(self, index: int) -> bool:
        """Whether the `if` at `index` follows an `else`, or its own `else` has an `if` after it."""
        depth = 0
        for place in range(max(index - 1, 0), len(self.tokens) - 1):
            token, following = self.tokens[place : place + 2]
            if depth <= 1 and (token.type, following.type) == ("ELSE", "IF"):
                return token.line == following.line
            if place >= index:
                depth += (token.type in self.blocks) - (token.type == "END")
                if depth == 0:
                    break
        return False

    def first_error(self) -> KillaSyntaxError | None:
        """The error at the offending token, or at the innermost block that the file leaves open."""
        refusal = self.first_refusal()
        if refusal is None or refusal.token.type == UNREADABLE:
            return None
        if refusal.token.type != END_OF_FILE or refusal.bracket is None:
            return self.explain(refusal)
        openers = self.still_open(self.tokens)
        opener = next((one for one in reversed(openers) if one.type in self.blocks), openers[-1])
        message = f"unexpected end of file: this '{opener}' {self._fault_of(opener)}"
        if openers[-1] is not opener:
            message += f", and {self._note_on(openers[-1])}"
        elif ";" not in message:
            # The last `end` closes the wrong block when one further in lacks its own.
            inner = next(iter(self.unclosed_blocks()), opener)
            if inner is not opener:
                message += f"; by the indentation, {self._note_on(inner)}"
        return self.source.error(message, token_span(opener), Code.UNFINISHED_INPUT)
