"""Tells ZL's keywords, names and numbers apart, and reads its literals."""

import re
import unicodedata
from collections.abc import Iterable

from lark import Token

from killa.runtime.javascript_numbers import parse_int
from killa.transpiler.checks.symbols import Errors
from killa.transpiler.codes import Code
from killa.transpiler.source import Comment, Span
from killa.transpiler.syntax.grammar import token_span
from killa.transpiler.zl.words import fold

KEYWORDS = frozenset(
    {
        *("algoritmo", "asincrona", "como", "datos", "de", "entrada", "es", "falso", "fin"),
        *("global", "hacer", "importar", "integrar", "interna", "mientras", "no", "o", "pausar"),
        *("primitiva", "repetir", "salida", "si", "subrutina", "veces", "verdadero", "y"),
    }
)

_NOT_OF_A_NAME = re.compile(r"[^a-zA-Z0-9áéíóúüñÁÉÍÓÚÜÑ]")
_DIGITS = {"2": "[01]+", "10": "[0-9]+", "16": "[0-9a-fA-F]+"}
_ESCAPE = re.compile(
    r"\\(u\{[0-9a-fA-F]+\}|u[0-9a-fA-F]{4}|x[0-9a-fA-F]{2}|[0-3][0-7]{0,2}|[4-7][0-7]?|.)", re.S
)
_CONTROLS = {"n": "\n", "t": "\t", "r": "\r", "b": "\b", "f": "\f", "v": "\v", "\n": ""}
_PAIR = re.compile("[\ud800-\udbff][\udc00-\udfff]")


def classified(raw: Iterable[Token], errors: Errors) -> list[Token]:
    """The tokens that the grammar takes."""
    tokens: list[Token] = []
    for token in raw:
        if token.type == "NAME":
            _classify(token, errors, is_first=not tokens)
        tokens.append(token)
        # One token of look-ahead cannot tell these from the operator `o` and from `si no x hacer`.
        if token.type == "HACER" and [last.type for last in tokens[-3:-1]] == ["SI", "NO"]:
            tokens[-3:] = [_joined("SI_NO_HACER", tokens[-3:])]
        elif token.type == "SI" and tokens[-2:-1] and tokens[-2].type == "O":
            tokens[-2:] = [_joined("O_SI", tokens[-2:])]
    return tokens


def read_comment(token: Token, errors: Errors) -> Comment:
    span, text = token_span(token), token[2:]
    if token.startswith("//"):
        return Comment(span, text)
    if not text.endswith("*/"):
        opener = Span(span.line, span.column, span.line, span.column + 2)
        errors.add("este comentario no se cierra; falta '*/'", opener, Code.UNFINISHED_COMMENT)
    return Comment(span, text.removesuffix("*/"))


def _classify(token: Token, errors: Errors, is_first: bool) -> None:
    if token[0] in "0123456789" or "|" in token:
        token.type = "NUMBER"
        return
    token.value = unicodedata.normalize("NFC", token.value)
    word = fold(token.value)
    # Only a file's first word can open the configuration, so elsewhere it is a name.
    if word in KEYWORDS or (is_first and word == "configuracion"):
        token.type = word.upper()
    elif wrong := _NOT_OF_A_NAME.search(token.value):
        message = f"un nombre solo puede tener letras y cifras; quita '{wrong[0]}' de '{token}'"
        errors.add(message, token_span(token), Code.UNEXPECTED_CHARACTER)


def _joined(kind: str, parts: list[Token]) -> Token:
    token = Token.new_borrow_pos(kind, " ".join(parts), parts[0])
    token.end_line, token.end_column = parts[-1].end_line, parts[-1].end_column
    return token


def number_value(token: Token, errors: Errors) -> float:
    digits, _, radix = token.partition("|")
    if not radix:
        return float(digits)
    if radix not in _DIGITS:
        errors.add(
            "la base de un número solo puede ser |2, |10 o |16",
            token_span(token),
            Code.MALFORMED_NUMBER,
        )
    elif not re.fullmatch(_DIGITS[radix], digits):
        errors.add(
            f"'{digits}' no es un número en base {radix}", token_span(token), Code.MALFORMED_NUMBER
        )
    else:
        return parse_int(digits, int(radix))
    return 0.0


def text_value(token: Token, errors: Errors) -> str:
    """What stands between the quotes, with JavaScript's escapes."""

    def character(match: re.Match[str]) -> str:
        escape = match[1]
        if escape[0] in "01234567":
            return chr(int(escape, 8))
        if escape[0] not in "ux":
            return _CONTROLS.get(escape, escape)
        if escape[1:] and (code := int(escape[1:].strip("{}"), 16)) <= 0x10FFFF:
            return chr(code)
        message = f"'\\{escape}' no es ningún carácter; para una barra escribe '\\\\'"
        errors.add(message, token_span(token), Code.MALFORMED_STRING)
        return "?"

    text = _ESCAPE.sub(character, token[1:-1])
    return _PAIR.sub(lambda pair: pair[0].encode("utf-16", "surrogatepass").decode("utf-16"), text)
