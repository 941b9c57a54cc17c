"""A language's parser, made on first use from its grammar and the builder of its tree.

_builder = TreeBuilder()
_parser = Parser(Path(__file__).with_name("grammar.lark"), _builder, COMMENT=_builder.keep)

with _parser.lock:
    _builder.reset(source)
    tokens = list(_parser.tokens(source))
    try:
        script = _parser.feed(tokens)
    except UnexpectedToken:
        recovery = MyRecovery(_parser.lark, source, tokens)  # See recovery.py.
        script, errors = recovery.build(), one_per_place(recovery.errors)
check_depth(script, source)
"""

import threading
from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from pathlib import Path
from typing import Any

from lark import Lark, Token, Transformer

from killa.runtime.errors import KillaSyntaxError
from killa.transpiler.source import Source
from killa.transpiler.syntax.grammar import feed, load_parser
from killa.transpiler.syntax.lexer import SinglePassLexer

# Past this many, the text is most likely not in the language at all.
MAX_ERRORS = 100


class Parser:
    """`callbacks` get each token of the terminal that they are named for, ignored ones too."""

    def __init__(
        self, grammar: Path, builder: Transformer[Token, Any], **callbacks: Callable[[Token], Token]
    ) -> None:
        self._grammar = grammar
        self._builder = builder
        self._callbacks = callbacks
        # Lark binds a parser to one builder, so threads take turns with it.
        self.lock = threading.Lock()

    @cached_property
    def lark(self) -> Lark:
        options = {"lexer": SinglePassLexer, "keep_all_tokens": True}
        return load_parser(self._grammar, self._builder, self._callbacks, **options)

    @cached_property
    def lexer(self) -> SinglePassLexer:
        return SinglePassLexer(self.lark.lexer_conf)

    def tokens(self, source: Source) -> Iterator[Token]:
        """A character that starts no token is a token of type UNREADABLE."""
        return self.lexer.lex(source.text, tolerant=True)

    def feed(self, tokens: Iterable[Token]) -> Any:
        """What the builder makes of them. Raises UnexpectedToken and TooDeepError."""
        return feed(self.lark, tokens)


def place_of(error: KillaSyntaxError) -> tuple[int, int]:
    return error.lineno or 0, error.offset or 0


def one_per_place(errors: list[KillaSyntaxError]) -> list[KillaSyntaxError]:
    """The first error at each place, in the order of the text, up to MAX_ERRORS."""
    by_place = {place_of(error): error for error in reversed(errors)}
    return [by_place[place] for place in sorted(by_place)[:MAX_ERRORS]]
