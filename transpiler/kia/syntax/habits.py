"""Reading a script that does not parse the way its author meant it."""

import re
from collections.abc import Iterator
from typing import ClassVar

from lark import Token

from killa.runtime.errors import KillaSyntaxError
from killa.transpiler.codes import Code
from killa.transpiler.kia.syntax import syntax_errors
from killa.transpiler.source import Source
from killa.transpiler.syntax.grammar import token_span
from killa.transpiler.syntax.lexer import UNREADABLE
from killa.transpiler.syntax.recovery import Recovery, Refusal

_VALUE_ENDS = {"NAME", "NUMBER", "STRING", "RAW_STRING", "NULL", "TRUE", "FALSE", "RPAR", "RSQB"}
_VALUE_STARTS = _VALUE_ENDS - {"RPAR", "RSQB"} | {"UNARY", "LBRACE", "FUNCTION", "NEW", "SUPER"}
_LONG_COMMENT = re.compile(r"--\[\[.*?\]\]", re.DOTALL)
_LINE_COMMENT = re.compile(r"--[^\n]*")
# After code, `-- x` may be a subtraction, but two words are prose.
_PROSE = re.compile(r"(?<=\s)-- *[^\W\d]\w*[ ']+\w[^\n]*")
_REST_OF_LINE = re.compile(r"[^\n]*")
_CURLY_STRING = re.compile("[\u201c\u2018][^\n\u201d\u2019]*[\u201d\u2019]")


def translate(tokens: list[Token], source: Source, errors: list[KillaSyntaxError]) -> list[Token]:
    """Report the habits whose meaning is certain, and put Killa's own tokens in their place."""
    tokens = list(_readable(tokens, source, errors))
    translated: list[Token] = []
    index = 0
    while index < len(tokens):
        token = tokens[index]
        previous = translated[-1] if translated else None
        following = tokens[index + 1] if index + 1 < len(tokens) else None
        sign = source.text[token.start_pos : (token.start_pos or 0) + 3]
        index += 1
        if sign in ("===", "!==") and following == "=":
            errors.append(syntax_errors.foreign_sign(sign, token_span(token), source))
            index += 1
        elif sign.startswith("~=") and following == "=":
            errors.append(syntax_errors.foreign_sign("~=", token_span(token), source))
            token = Token.new_borrow_pos("BINARY", "!=", token)
            index += 1
        elif following and (meant := _meant_by(previous, token, following)):
            errors.append(syntax_errors.foreign_word(token.value, token_span(token), source))
            translated += _tokens(meant, token)
            continue
        if token.type == "UNDEFINED":
            errors.append(syntax_errors.foreign_word(token.value, token_span(token), source))
            token = Token.new_borrow_pos("NULL", "null", token)
        translated.append(token)
    return translated


def _meant_by(previous: Token | None, word: Token, following: Token) -> str | None:
    """What stands for a foreign word, as `TERMINAL:text` pairs. Each is also a legal name."""
    if previous in (".", "::"):
        return None
    same_line = following.line == word.line
    if word in ("let", "local") and same_line:
        if previous is None or previous.end_line != word.line or previous in ("(", "{", "}", ";"):
            return {"NAME": "VAR:var", "FUNCTION": "PRIVATE:private"}.get(following.type)
    elif word in ("and", "or") and previous and previous.type in _VALUE_ENDS:
        if following.type in _VALUE_STARTS or following == "(":
            return "BINARY:&&" if word == "and" else "BINARY:||"
    elif word == "not" and same_line and following.type in _VALUE_STARTS:
        return "UNARY:!"
    elif word in ("elseif", "elif") and previous == "}" and following == "(":
        return "ELSE:else IF:if"
    elif word == "except" and previous == "}" and following in ("(", "{"):
        return "CATCH:catch"
    elif word == "raise" and same_line and following.type in ("NAME", "STRING", "NEW"):
        return "THROW:throw"
    return None


def _tokens(pairs: str, place: Token) -> list[Token]:
    parts = (pair.partition(":") for pair in pairs.split())
    return [Token.new_borrow_pos(kind, text, place) for kind, _, text in parts]


def _readable(
    tokens: list[Token], source: Source, errors: list[KillaSyntaxError]
) -> Iterator[Token]:
    """Leave out Lua's comments, strange spaces and the insides of unreadable strings."""
    text, resume, last_line, reported_line = source.text, 0, None, None
    for token in tokens:
        start = token.start_pos or 0
        if start < resume:
            continue
        if token == "-":
            line_pattern = _PROSE if token.line == last_line else _LINE_COMMENT
            if comment := _LONG_COMMENT.match(text, start) or line_pattern.match(text, start):
                errors.append(syntax_errors.foreign_sign("--", token_span(token), source))
                resume = comment.end()
                continue
        elif token.type == UNREADABLE:
            error = syntax_errors.unreadable_text(token, source)
            is_space = not token.isascii() and not token.isprintable()
            if token.line != reported_line or token in "\"'/":
                errors.append(error)
            reported_line = token.line
            if is_space:
                continue
            if error.code == Code.UNFINISHED_INPUT:
                yield token
                return
            pattern = _REST_OF_LINE if token in "\"'" else _CURLY_STRING
            if string := pattern.match(text, start):
                resume = string.end()
        last_line = token.end_line
        yield token


class KillaRecovery(Recovery):
    blocks: ClassVar = {"LBRACE": "RBRACE"}
    brackets: ClassVar = {"LPAR": "RPAR", "LSQB": "RSQB"}
    statement_keyword = "GOTO"
    separator = "SEMICOLON"
    continuations = frozenset({"{", "else", "elseif", "end", "until", "catch", "finally"})
    builds_bodies = True
    hides_names = False

    def explain(self, refusal: Refusal) -> KillaSyntaxError:
        return syntax_errors.unexpected_token(refusal, self.source)

    def bodies_of(self, opener: int, closer: int) -> list[range]:
        is_body = opener > 0 and self.tokens[opener - 1] in (")", "else", "do", "try", "finally")
        is_body &= self.tokens[opener + 1].type not in ("CASE", "DEFAULT")
        return [range(opener + 1, closer)] if is_body else []

    def stand_in(self, broken: list[Token]) -> list[Token]:
        # As in `var a b, c`, where the broken statement is the rest of another.
        span = token_span(broken[0])
        before = self.source.lines[span.line - 1][: span.column].rstrip()
        self.hides_names |= before[-1:].isalnum()
        has_visibility = len(broken) > 1 and broken[0] in ("public", "private", "export")
        head, *rest = broken[1:] if has_visibility else broken
        names = []
        if head == "function" and rest[1:2] not in (["."], ["::"], [":"]):
            names = rest[:1]
        elif head in ("class", "interface", "import", "static", "macro", "native"):
            self.hides_names = True
        elif head in ("var", "const"):
            for name, after in zip(rest[::2], [*rest[1::2], None], strict=False):
                names.append(name)
                if after != ",":
                    break
        public = "PUBLIC:public" if broken[0] == "public" else ""
        declarations = []
        for name in names:
            if name.type == "NAME":
                declarations += _tokens(f"{public} VAR:var", head)
                declarations += [name, *_tokens("EQUAL:= NULL:null SEMICOLON:;", name)]
        return declarations or _tokens("SEMICOLON:;", head)
