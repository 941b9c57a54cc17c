"""The values of Lua's strings and numbers, and the words of its comments."""

import re

from lark import Token

from killa.runtime.errors import KillaSyntaxError
from killa.transpiler.codes import Code
from killa.transpiler.kia.syntax import literals
from killa.transpiler.source import Source
from killa.transpiler.syntax.grammar import token_span

_LONG_BRACKET = re.compile(r"\[(=*)\[")
_VALID_START = re.compile(
    r"""(?:[^\\]++|\\(?:[abfnrtvz\\"'\n]|x[0-9A-Fa-f]{2}"""
    r"|25[0-5]|2[0-4][0-9]|[01][0-9]{2}|[0-9]{1,2}+(?![0-9])))*+"
)
_BAD_ESCAPE = re.compile(r"\\(?:[0-9]{3}|x[0-9A-Fa-f]?.?|.?)", re.DOTALL)


def number_value(token: Token, source: Source) -> int | float:
    text, span = token.value, token_span(token)
    if len(text) < 16 and text.isdigit():
        return int(text)
    try:
        return literals.number_value(text, span, source)
    except KillaSyntaxError:
        message = f"malformed number near '{text}'"
        if text.endswith("LL"):
            message += "; 64-bit integers belong to LuaJIT's ffi, which cannot run on Python"
        raise source.error(message, span, Code.MALFORMED_NUMBER) from None


def string_value(token: Token, source: Source) -> str:
    text, span = token.value, token_span(token)
    if token.type == "LONG_STRING":
        body = _inside_long_brackets(text, "string", token, source)
        return literals.raw_string_value(f'"""{body}"""', span, source)
    body = text[1:-1]
    is_escaped = (len(body) - len(body.rstrip("\\"))) % 2
    if len(text) < 2 or text[-1] != text[0] or is_escaped:
        if problem := _escape_problem(text):
            raise source.error(problem, span, Code.MALFORMED_STRING)
        raise _unfinished_string(token, source)
    try:
        return literals.string_value(text, span, source)
    except KillaSyntaxError as error:
        error.msg = _escape_problem(text) or error.msg
        raise


def comment_text(token: Token, source: Source) -> str:
    text: str = token.value[2:]
    if _LONG_BRACKET.match(text):
        return _inside_long_brackets(text, "comment", token, source).strip()
    # Documentation starts with three dashes, but a rule made of dashes is kept whole.
    return (text.removeprefix("-") if not text.startswith("--") else text).strip()


def _inside_long_brackets(text: str, kind: str, token: Token, source: Source) -> str:
    opening = text[: text.index("[", 1) + 1]
    body = text.removeprefix(opening)
    if not body.endswith(opening.replace("[", "]")):
        message = f"unfinished long {kind} near <eof>"
        raise source.error(message, token_span(token), Code.UNFINISHED_INPUT)
    return body[: -len(opening)]


def _unfinished_string(token: Token, source: Source) -> KillaSyntaxError:
    near = "<eof>" if token.end_pos == len(source.text) else f"'{token}'"
    # Only after a backslash may a string go on in the next line.
    goes_on = near == "<eof>" and token.rstrip().endswith(("\\", "\\z"))
    code = Code.UNFINISHED_INPUT if goes_on else Code.UNFINISHED_STRING
    return source.error(f"unfinished string near {near}", token_span(token), code)


def _escape_problem(text: str) -> str | None:
    valid = _VALID_START.match(text)
    found = valid and _BAD_ESCAPE.match(text, valid.end())
    if not found or found[0] == "\\":
        return None
    escape = found[0]
    if escape[1] in "0123456789":
        return f"decimal escape too large near '{escape}'"
    if escape[1] == "x":
        return f"hexadecimal digit expected near '{escape}'"
    message = f"invalid escape sequence near '{escape}'"
    if text.startswith("\\u{", found.start()):
        message += "; '\\u{...}' is from Lua 5.3, and this is Lua 5.2: write utf8.char(0x...)"
    return message
