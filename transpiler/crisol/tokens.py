"""Turns a file into tokens and comments. Comments nest, which no pattern can follow."""

import re

from lark import Token

from killa.runtime.errors import KillaSyntaxError
from killa.transpiler.codes import Code
from killa.transpiler.source import Comment, Source, Span
from killa.transpiler.syntax.grammar import token_span, unexpected_character
from killa.transpiler.syntax.lexer import SinglePassLexer

_STRING_OR_COMMENT = re.compile(r'"[^"]*"?|//[^\n]*|/\*')
_COMMENT_MARK = re.compile(r"/\*|\*/")


def read_tokens(
    source: Source, lexer: SinglePassLexer, errors: list[KillaSyntaxError]
) -> tuple[list[Token], list[Comment]]:
    """Raises KillaSyntaxError for a string or a comment that swallows the rest of the file."""
    code, comments = _without_comments(source)
    tokens = list(lexer.lex(code, tolerant=True))
    refused: set[str] = set()
    for token in tokens:
        if token.type != "NAME":
            continue
        if token.isascii():
            token.type = lexer.keywords.get(token.lower(), "NAME")
        elif token.lower() not in refused:
            refused.add(token.lower())
            letter = next(letter for letter in token if not letter.isascii())
            errors.append(
                source.error(
                    unexpected_character(letter), token_span(token), Code.UNEXPECTED_CHARACTER
                )
            )
    return tokens, comments


def _without_comments(source: Source) -> tuple[str, list[Comment]]:
    """The text with blanks in place of its comments, and those."""
    text = source.text
    pieces: list[str] = []
    comments: list[Comment] = []
    done, line = 0, 1
    long_string = ""
    while match := _STRING_OR_COMMENT.search(text, done):
        start, mark = match.start(), match[0]
        line += text.count("\n", done, start)
        end = _comment_end(text, start) if mark == "/*" else match.end()
        if end is None:
            message = "unexpected end of file: this comment is never closed; comments nest"
            raise source.error(message, _span(text, line, start, start + 2), Code.UNFINISHED_INPUT)
        found = text[start:end]
        if mark[0] != '"':
            words = found[2:-2].removeprefix("*") if mark == "/*" else found[2:]
            comments.append(Comment(_span(text, line, start, end), words))
            found = re.sub(r"[^\n]", " ", found)
        elif found.count('"') == 1:
            message = f"unexpected end of file: this string is never closed{long_string}"
            raise source.error(message, _span(text, line, start, start + 1), Code.UNFINISHED_INPUT)
        elif "\n" in found and not long_string:
            # Strings may span lines, so a lost quote shows only at the last one of the file.
            long_string = f"; the string on line {line} runs over its line, and may lack a quote"
        pieces += [text[done:start], found]
        done, line = end, line + found.count("\n")
    return "".join(pieces) + text[done:], comments


def _comment_end(text: str, start: int) -> int | None:
    depth = 0
    for mark in _COMMENT_MARK.finditer(text, start):
        depth += 1 if mark[0] == "/*" else -1
        if not depth:
            return mark.end()
    return None


def _span(text: str, line: int, start: int, end: int) -> Span:
    column, end_column = (offset - text.rfind("\n", 0, offset) - 1 for offset in (start, end))
    return Span(line, column, line + text.count("\n", start, end), end_column)
