"""Settles the words whose meaning depends on their neighbours or on the language's version."""

from collections.abc import Iterable, Iterator

from lark import Token

from killa.runtime.microscript.projects import VERSIONS_1

_SCALES = {"millisecond": 1, "second": 1000, "minute": 60_000, "hour": 3_600_000, "day": 86_400_000}
MILLISECONDS_IN = _SCALES | {unit + "s": scale for unit, scale in _SCALES.items()}

KEYWORDS_OF_VERSION_2 = frozenset({"after", "every", "do", "sleep", "delete"})
KEYWORDS = KEYWORDS_OF_VERSION_2 | (
    {"if", "then", "elsif", "else", "end", "for", "to", "by", "in", "while", "break", "continue"}
    | {"return", "function", "local", "object", "class", "extends", "new", "and", "or", "not"}
)
_OPENERS = frozenset({"FUNCTION", "IF", "FOR", "WHILE", "OBJECT", "CLASS"})


def classified(tokens: Iterable[Token], dialect: str) -> Iterator[Token]:
    """The tokens as the grammar wants them."""
    previous = None
    for token in tokens:
        kind, word = token.type, token.value
        if word in MILLISECONDS_IN:
            token.type = "UNIT"
        elif dialect in VERSIONS_1 and word in KEYWORDS_OF_VERSION_2:
            token.type = "NAME"
        if previous is not None:
            if previous.type == "DOT" and word in KEYWORDS:
                token.type = "NAME"
            elif kind == "EQUAL" and is_keyword(previous) and previous.type != "END":
                previous.type = "KEY"
            yield previous
        previous = token
    if previous is not None:
        yield previous


def without_spare_end(tokens: list[Token], length: int) -> list[Token]:
    """Version 1 overlooks one `end` too many, if the text ends with it."""
    depth = sum((token.type in _OPENERS) - (token.type == "END") for token in tokens)
    is_last = bool(tokens) and tokens[-1].type == "END" and tokens[-1].end_pos == length
    return tokens[:-1] if depth == -1 and is_last else tokens


def is_keyword(token: Token) -> bool:
    return token.value in KEYWORDS and token.type != "NAME"
