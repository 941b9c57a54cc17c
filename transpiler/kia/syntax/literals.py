"""The values of number and string literals."""

import math
import re

from killa.transpiler.codes import Code
from killa.transpiler.source import Source, Span

_EXACT_LIMIT = 2**53
_DECIMAL = re.compile(r"(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:e[+-]?[0-9]+)?")
_HEX = re.compile(r"0x(?:[0-9a-f]+(?:\.[0-9a-f]*)?|\.[0-9a-f]+)(?:p[+-]?[0-9]+)?")
_ESCAPE = re.compile(r"\\(x[0-9A-Fa-f]{2}|[0-9]{1,3}|z\s*|.)", re.ASCII | re.DOTALL)
_SIMPLE_ESCAPES = dict(zip("abfnrtv\\\"'\n", "\a\b\f\n\r\t\v\\\"'\n", strict=True))
_TEMPLATE_ESCAPES = {**_SIMPLE_ESCAPES, "`": "`", "$": "$"}


def number_value(text: str, span: Span, source: Source) -> int | float:
    """A whole number below 2**53 is an int, unless it is written with a point."""
    digits = text.replace("_", "").lower()
    if _DECIMAL.fullmatch(digits):
        value = float(digits)
    elif _HEX.fullmatch(digits):
        try:
            value = float.fromhex(digits)
        except OverflowError:
            value = math.inf
    else:
        advice = "; put a space between a number and '..'" if ".." in text else ""
        raise source.error(f"malformed number '{text}'{advice}", span, Code.MALFORMED_NUMBER)
    if value < _EXACT_LIMIT and value.is_integer() and "." not in digits:
        return int(value)
    return value


def string_value(text: str, span: Span, source: Source) -> str:
    """The value of a string in single or double quotes."""
    return _unescaped(text[1:-1], _SIMPLE_ESCAPES, text, span, source)


def template_value(text: str, span: Span, source: Source) -> str:
    """The value of a piece of a template, which ends with a backtick or with `${`."""
    body = text[1:-1] if text.endswith("`") else text[1:-2]
    return _unescaped(body, _TEMPLATE_ESCAPES, text, span, source)


def _unescaped(body: str, simple: dict[str, str], text: str, span: Span, source: Source) -> str:
    if "\\" not in body:
        return _as_decoded_bytes(body, span, source)

    def unescape(escape: re.Match[str]) -> str:
        code = escape[1]
        if code in simple:
            return simple[code]
        if code[0] == "z":
            return ""
        if code == "x":
            message = "the escape '\\x' needs two hexadecimal digits"
        elif code[0] not in "x0123456789":
            message = f"unknown escape '\\{code}' in a string; write '\\\\' for a backslash"
        else:
            byte = int(code[1:], 16) if code[0] == "x" else int(code)
            if byte <= 255:
                return chr(byte if byte < 128 else 0xDC00 + byte)
            message = f"the escape '\\{code}' is too large; a byte is at most 255"
        raise source.error(
            message,
            _span_within(text, span, escape.start() + 1, len(escape[0])),
            Code.MALFORMED_STRING,
        )

    return _as_decoded_bytes(_ESCAPE.sub(unescape, body), span, source)


def raw_string_value(text: str, span: Span, source: Source) -> str:
    """The value of a string in triple quotes."""
    return _as_decoded_bytes(text[3:-3].removeprefix("\n"), span, source)


def _as_decoded_bytes(text: str, span: Span, source: Source) -> str:
    """Join loose bytes that spell UTF-8, so that equal bytes always give an equal str."""
    if text.isascii():
        return text
    try:
        return text.encode("utf-8", "surrogateescape").decode("utf-8", "surrogateescape")
    except UnicodeEncodeError:
        raise source.error(
            "this string holds half of a surrogate pair", span, Code.MALFORMED_STRING
        ) from None


def _span_within(text: str, span: Span, offset: int, length: int) -> Span:
    newlines = text.count("\n", 0, offset)
    column = offset - text.rfind("\n", 0, offset) - 1 if newlines else span.column + offset
    return Span(span.line + newlines, column, span.line + newlines, column + length)
