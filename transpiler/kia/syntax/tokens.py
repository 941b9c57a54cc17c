"""What the lexer cannot tell alone: the pieces of templates, and words that depend on place."""

import re
from collections.abc import Iterator
from typing import Any

from lark import Token

from killa.transpiler.syntax.lexer import UNREADABLE, SinglePassLexer

_TEMPLATE_REST = re.compile(r"\}(?:[^`\\$]++|\\[\s\S]|\$(?!\{))*+(`|\$\{)")
_NESTING = frozenset(("LBRACE", "RBRACE", "TEMPLATE_HEAD"))

# A colon may follow these as themselves, in a switch or a ternary. The grammar takes them as keys.
_BEFORE_COLON = frozenset(("default", "null", "true", "false"))
# Names that begin a declaration ahead of one of these, and are only names elsewhere.
_INTRODUCERS = {
    "export": {"FUNCTION", "CLASS", "INTERFACE", "CONST", "VAR", "NAME", "DEFAULT"},
    "macro": {"NAME"},
    "native": {"FUNCTION"},
}
# No statement begins after one of these.
_OPEN_ENDS = frozenset(
    {"BINARY", "MINUS", "UNARY", "POWER", "EQUAL", "COMPOUND", "COMMA", "COLON", "LPAR", "LSQB"}
    | {"VAR", "CONST", "GOTO", "RETURN", "THROW", "NEW", "IMPORT", "MACRO"}
    | {"CLASS", "INTERFACE", "EXTENDS", "IMPLEMENTS"}
)


def read_tokens(lexer: SinglePassLexer, text: str) -> list[Token]:
    """A character that starts no token is a token of type UNREADABLE."""
    tokens = list(_with_templates(lexer, text))
    special = {*lexer.keywords, *_INTRODUCERS, "undefined"}
    for index, token in enumerate(tokens):
        if token.value in special:
            token.type = _kind_of_word(tokens, index)
    return tokens


def _kind_of_word(tokens: list[Token], index: int) -> str:
    word = tokens[index]
    before = tokens[index - 1].type if index else ""
    after = tokens[index + 1].type if index + 1 < len(tokens) else ""
    if before in ("DOT", "DOUBLE_COLON"):
        return "NAME"
    if word.value in _INTRODUCERS:
        introduces = after in _INTRODUCERS[word.value] and before not in _OPEN_ENDS
        if after == "NAME" and word == "export":
            introduces &= tokens[index + 1].value in ("macro", "native")
        return word.upper() if introduces else "NAME"
    # After a colon, `function` may be a type, and the word after it the next statement's.
    is_named = before == "FUNCTION" and after == "LPAR" and tokens[max(index - 2, 0)] != ":"
    if is_named or before in ("VAR", "CONST") or (after == "COLON" and word not in _BEFORE_COLON):
        return "WORD"
    return "UNDEFINED" if word == "undefined" else word.type


def _with_templates(lexer: SinglePassLexer, text: str) -> Iterator[Token]:
    """The lexer's tokens, with the text that follows each `${...}` of a template."""
    # For each `${` that is open, how many braces are open inside it.
    braces: list[int] = []
    stream = lexer.lex(text, tolerant=True)
    while True:
        for token in stream:
            if token.type in _NESTING:
                if token.type == "TEMPLATE_HEAD":
                    braces.append(0)
                elif braces:
                    braces[-1] += 1 if token.type == "LBRACE" else -1
                    if braces[-1] < 0:
                        break
            yield token
        else:
            return
        piece = _template_rest(token, text)
        yield piece
        if piece.type == UNREADABLE:
            return
        braces[-1:] = [0] if piece.type == "TEMPLATE_MIDDLE" else []
        stream = lexer.lex(text, tolerant=True, after_token=piece)


def _template_rest(brace: Any, text: str) -> Token:
    rest = _TEMPLATE_REST.match(text, brace.start_pos)
    if rest is None:
        return Token.new_borrow_pos(UNREADABLE, "`", brace)
    value = rest[0]
    newlines = value.count("\n")
    end_column = len(value) - value.rfind("\n") if newlines else brace.column + len(value)
    kind = "TEMPLATE_TAIL" if rest[1] == "`" else "TEMPLATE_MIDDLE"
    line, column = brace.line, brace.column
    return Token(kind, value, rest.start(), line, column, line + newlines, end_column, rest.end())
