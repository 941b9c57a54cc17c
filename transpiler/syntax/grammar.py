"""Loading a language's Lark grammar, and wording what it cannot read."""

import hashlib
import io
import pickle
import sys
import unicodedata
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

import lark
from lark import Lark, Token

from killa.runtime.errors import KillaSyntaxError
from killa.runtime.files import write_atomically
from killa.runtime.stored import open_stored
from killa.transpiler.codes import Code
from killa.transpiler.limits import MAX_PENDING_SYMBOLS, DepthGuard, TooDeepError
from killa.transpiler.source import Source, Span
from killa.transpiler.wording import WORDING, Wording

# What a rule matched, punctuation included, with None for each part of a missing [option].
Parts = list[Any]

END_OF_FILE = "$END"
CLOSING_BRACKETS = {"(": ")", "[": "]", "{": "}"}

# What word processors and web pages put in place of the characters of code.
_LOOK_ALIKES = {
    **dict.fromkeys("\u2010\u2011\u2012\u2013\u2014\u2212", "-"),
    **{"\u00d7": "*", "\u00f7": "/", "\u2264": "<=", "\u2265": ">=", "\u037e": ";"},
}


def load_parser(
    path: Path,
    transformer: lark.Transformer[Token, Any] | None = None,
    lexer_callbacks: Mapping[str, Callable[[Token], Token]] | None = None,
    **options: Any,
) -> Lark:
    """The LALR parser of a .lark file, with its tables cached.

    `options` are Lark's own. The lexer is the basic one unless they say otherwise.
    """
    with open_stored(str(path)) as file:
        grammar = file.read().decode().replace("\r\n", "\n")
    options = {"parser": "lalr", "lexer": "basic", **options}
    key = f"{grammar}{options}{lark.__version__}".encode()
    tables = next(filter(None, (_read_cache(cache, key) for cache in _caches(path, key))), None)
    if tables is None:
        buffer = io.BytesIO()
        Lark(grammar, **options).save(buffer)
        tables = buffer.getvalue()
        for cache in _caches(path, key):
            if _write_cache(cache, key, tables):
                break
    # Lark.load takes no transformer, and Lark's own cache is not written atomically. This is the
    # entry point that its standalone parsers use.
    parser: Lark = Lark._load_from_dict(  # type: ignore[no-untyped-call]
        **pickle.loads(tables), transformer=transformer, lexer_callbacks=lexer_callbacks or {}
    )
    parser.parser.lexer = DepthGuard(parser.parser.lexer)
    return parser


def feed(parser: Lark, tokens: Iterable[Token]) -> Any:
    """What a parser makes of tokens from elsewhere. Raises UnexpectedToken and TooDeepError."""
    state = parser.parse_interactive("").parser_state
    for token in tokens:
        if len(state.state_stack) > MAX_PENDING_SYMBOLS:
            raise TooDeepError(token_span(token))
        state.feed_token(token)
    return state.feed_token(Token(END_OF_FILE, ""), True)


def _caches(path: Path, key: bytes) -> Iterator[Path]:
    """Where a grammar's tables may be kept: beside it, or for a read-only install, by the user."""
    name = f"{path.name}.{sys.implementation.cache_tag}"
    yield path.parent / "__pycache__" / f"{name}.tables"

    from platformdirs import user_cache_path

    # A user with no home has no such folder, and tables are never unpickled from the current one.
    with suppress(RuntimeError):
        folder = user_cache_path("killa", appauthor=False)
        if folder.is_absolute():
            # Installs of different versions share the folder.
            yield folder / f"{name}.{hashlib.sha256(key).hexdigest()[:16]}.tables"


def _read_cache(cache: Path, key: bytes) -> bytes | None:
    """The cached tables, unless they are missing, damaged or made for another key."""
    try:
        checksum, _, tables = cache.read_bytes().partition(b"\n")
    except OSError:
        return None
    return tables if checksum == _checksum(key, tables) else None


def _write_cache(cache: Path, key: bytes, tables: bytes) -> bool:
    try:
        cache.parent.mkdir(parents=True, exist_ok=True)
        write_atomically(str(cache), _checksum(key, tables) + b"\n" + tables)
    except OSError:
        return False
    return True


def _checksum(key: bytes, tables: bytes) -> bytes:
    return hashlib.sha256(key + tables).hexdigest().encode()


def token_span(token: Any) -> Span:
    """Where a Lark token stands. Its type leaves positions optional, but the lexer sets them."""
    return Span(token.line, token.column - 1, token.end_line, token.end_column - 1)


def between(first: Any, last: Any) -> Span:
    """From the start of one token to the end of another."""
    return Span(first.line, first.column - 1, last.end_line, last.end_column - 1)


def _spelt_out(character: str) -> str:
    """Names a character so that one that is invisible, or looks like another, can be found."""
    if character.isascii() and character.isprintable():
        return f"'{character}'"
    name = unicodedata.name(character, "").lower()
    return f"U+{ord(character):04X}" + (name and f" ({name})")


def unexpected_character(character: str, wording: Wording = WORDING) -> str:
    """The message for a character that starts no token, with what to type instead."""
    if "\udc80" <= character <= "\udcff":
        return wording.unexpected_byte.format(f"0x{ord(character) - 0xDC00:02X}")
    message = wording.unexpected_character.format(_spelt_out(character))
    if character.isascii():
        return message
    plain = _LOOK_ALIKES.get(character) or unicodedata.normalize("NFKC", character)
    if character in "\u00ab\u00b4\u00bb\u2018\u2019\u201a\u201c\u201d\u201e":
        return f"{message}; {wording.curly_quote}"
    if character.isspace():
        return f"{message}; {wording.odd_space}"
    if unicodedata.category(character) == "Cf":
        return f"{message}; {wording.invisible}"
    if character.isalpha():
        return f"{message}; {wording.odd_letter}"
    return f"{message}; {wording.look_alike.format(plain)}" if plain.isascii() else message


def stray_character(token: Token, source: Source, advice: Mapping[str, str]) -> KillaSyntaxError:
    """The error for an UNREADABLE token. `advice` is the language's own, by character."""
    message = unexpected_character(token.value, source.wording)
    if token.value in advice:
        message += f"; {advice[token.value]}"
    return source.error(message, token_span(token), Code.UNEXPECTED_CHARACTER)


def refusal_code(token: Token) -> Code:
    """The code of the error for a token that the grammar cannot take."""
    return Code.UNFINISHED_INPUT if token.type == END_OF_FILE else Code.UNEXPECTED_TOKEN


def one_of(choices: Iterable[str], wording: Wording = WORDING) -> str:
    """`a`, `a or b`, `a, b or c`."""
    *others, last = choices
    return wording.either.format(", ".join(others), last) if others else last
