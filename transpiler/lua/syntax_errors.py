"""Words a token that the grammar refuses as Lua 5.2 does, since programs read these messages."""

import re

from lark import Token

from killa.runtime.errors import KillaSyntaxError
from killa.transpiler.codes import Code
from killa.transpiler.source import Source, Span
from killa.transpiler.syntax.grammar import (
    END_OF_FILE,
    refusal_code,
    token_span,
    unexpected_character,
)
from killa.transpiler.syntax.lexer import UNREADABLE
from killa.transpiler.syntax.recovery import Refusal

_BLOCK_ENDS = frozenset(("END", "UNTIL", "ELSE", "ELSEIF", END_OF_FILE))
_CLOSERS = {
    **dict.fromkeys(("FUNCTION", "IF", "WHILE", "FOR", "DO"), "end"),
    **{"REPEAT": "until", "LPAR": ")", "LBRACE": "}", "LSQB": "]"},
}
# Of the terminals that may come next, Lua names the first that is here.
_WANTED = {
    "THEN": "'then'",
    "DO": "'do'",
    "IN": "'in'",
    "RSQB": "']'",
    "EQUAL": "'='",
    "COMMA": "','",
    "LPAR": "'('",
    "DOUBLE_COLON": "'::'",
}

_NEWER = "is from Lua 5.{}, and this is Lua 5.2"
# By what is written at the refused token, or from one character before it.
_ADVICE = {
    "//": f"'//' {_NEWER.format(3)}: write math.floor(a / b)",
    "<<": f"'<<' {_NEWER.format(3)}: write bit32.lshift(a, b)",
    ">>": f"'>>' {_NEWER.format(3)}: write bit32.rshift(a, b)",
    "&&": "write 'and'",
    "||": "write 'or'",
    "!=": "write '~='",
    "&": f"'&' {_NEWER.format(3)}: write bit32.band(a, b)",
    "|": f"'|' {_NEWER.format(3)}: write bit32.bor(a, b)",
    "~(?!=)": f"'~' {_NEWER.format(3)}: write bit32.bxor(a, b) or bit32.bnot(a)",
    r"<\s*(?:const|close)\s*>": f"a variable's attribute {_NEWER.format(4)}",
    r"(?:[-+*/%]|\.\.)=": "Lua has no compound assignment: write 'x = x + 1'",
}
_NEXT_WORD = re.compile(r"\s*+(?:--[^\n]*+\s*+)*+(\w+|[=~<>]=|\.{1,3}|::|.|\Z)")


def refused(refusal: Refusal, source: Source) -> KillaSyntaxError:
    token = refusal.token
    span = token_span(token)
    if token.type == END_OF_FILE:
        span = _end_of(source)
    message = f"{_problem(refusal, span.end_line)} near {_shown(token)}"
    if advice := _advice(source, span):
        return source.error(f"{message}; {advice}", span, Code.FOREIGN_SYNTAX)
    if token.type != UNREADABLE:
        return source.error(message, span, refusal_code(token))
    if not token.isascii() and not "\udc80" <= token <= "\udcff":
        message += f"; {unexpected_character(token.value)}"
    return source.error(message, span, Code.UNEXPECTED_CHARACTER)


def error_after(expression: Span, source: Source, code: Code) -> KillaSyntaxError:
    """For an expression that can neither stand as a statement nor be assigned."""
    line, column = expression.end_line, expression.end_column
    rest = "\n".join(source.lines[line - 1 :])
    found = _NEXT_WORD.match(rest, column)
    assert found is not None
    if not found[1]:
        return source.error("syntax error near <eof>", _end_of(source), Code.UNFINISHED_INPUT)
    before = rest[: found.start(1)]
    line, column = line + before.count("\n"), len(before.rpartition("\n")[2])
    message = f"syntax error near '{found[1]}'"
    return source.error(message, Span(line, column, line, column + len(found[1])), code)


def never_closed(opener: Token, source: Source, at_end: bool) -> KillaSyntaxError:
    message = f"'{_CLOSERS[opener.type]}' expected (to close '{opener}' at line {opener.line})"
    code = Code.UNFINISHED_INPUT if at_end else Code.UNCLOSED_BRACKET
    return source.error(message, token_span(opener), code)


def _end_of(source: Source) -> Span:
    line, column = len(source.lines), len(source.lines[-1])
    return Span(line, column, line, column)


def _shown(token: Token) -> str:
    if token.type == END_OF_FILE:
        return "<eof>"
    if token.type == UNREADABLE and not (token.isascii() and token.isprintable()):
        return f"char({_first_byte(token.value)})"
    return f"'{token}'"


def _first_byte(character: str) -> int:
    is_loose_byte = "\udc80" <= character <= "\udcff"
    return character.encode(errors="surrogateescape" if is_loose_byte else "surrogatepass")[0]


def _problem(refusal: Refusal, line: int) -> str:
    token, before, accepted, _ = refusal
    last = before[-1].type if before else None
    ends_block = token.type in _BLOCK_ENDS
    if "BREAK" in accepted:
        if {"EQUAL", "DOT"} <= accepted and last in ("NAME", "RSQB"):
            return "syntax error"
        return _unclosed(before, line) if ends_block else "unexpected symbol"
    if "NUMBER" in accepted and not (last == "RETURN" and ends_block):
        return "unexpected symbol"
    if "NAME" in accepted and last != "RETURN":
        if "LPAR" in accepted:
            return "unexpected symbol"
        return "<name> or '...' expected" if "ELLIPSIS" in accepted else "<name> expected"
    if accepted & {"RPAR", "RBRACE", *_BLOCK_ENDS}:
        # The parentheses of a function's parameters are not told by their line.
        is_parameter = "RPAR" in accepted and "BINARY" not in accepted
        return "')' expected" if is_parameter else _unclosed(before, line)
    if {"EQUAL", "IN"} <= accepted:
        return "'=' or 'in' expected"
    if "STRING" in accepted and "DOT" not in accepted:
        return "function arguments expected"
    return next(f"{word} expected" for kind, word in _WANTED.items() if kind in accepted)


def _unclosed(before: list[Token], line: int) -> str:
    openers: list[Token] = []
    # The loops whose `do` is still to come.
    heads: list[int] = []
    for token in before:
        if token.type == "DO" and heads[-1:] == [len(openers)]:
            heads.pop()
        elif token.type in _CLOSERS:
            openers.append(token)
            if token.type in ("WHILE", "FOR"):
                heads.append(len(openers))
        elif openers and token == _CLOSERS[openers[-1].type]:
            openers.pop()
    if not openers:
        return "<eof> expected"
    opener = openers[-1]
    wanted = f"'{_CLOSERS[opener.type]}' expected"
    return (
        wanted if opener.line == line else f"{wanted} (to close '{opener}' at line {opener.line})"
    )


def _advice(source: Source, span: Span) -> str | None:
    text = source.lines[span.line - 1]
    for pattern, advice in _ADVICE.items():
        for column in (span.column, max(span.column - 1, 0)):
            found = re.compile(pattern).match(text, column)
            if found and found.end() > span.column:
                return advice
    return None
