"""A lexer for Lark that gives the tokens of its basic lexer in less than half the time."""

import re
from collections.abc import Iterator
from typing import Any

from lark import Token, UnexpectedCharacters
from lark.common import LexerConf
from lark.lexer import Lexer, PatternStr

UNREADABLE = "_unreadable"


class SinglePassLexer(Lexer):
    """Runs one regular expression over the text, skipping what is ignored ahead of each token.

    Terminals must not differ in priority or have flags, and no token may begin with ignored text.
    """

    def __init__(self, conf: LexerConf) -> None:
        self.callbacks = conf.callbacks
        self.ignored = frozenset(conf.ignore)
        patterns = {terminal.name: terminal.pattern for terminal in conf.terminals}
        # A fixed word that a pattern also matches is a keyword: it renames that pattern's token.
        expressions = [p.to_regexp() for p in patterns.values() if not isinstance(p, PatternStr)]
        any_expression = re.compile("|".join(expressions))
        self.keywords = {
            pattern.value: name
            for name, pattern in patterns.items()
            if isinstance(pattern, PatternStr) and any_expression.fullmatch(pattern.value)
        }
        skipped, kept = [], []
        for name in sorted(patterns, key=lambda name: -patterns[name].max_width):
            if name in self.ignored and name not in self.callbacks:
                skipped.append(patterns[name].to_regexp())
            elif name not in self.keywords.values():
                kept.append(f"(?P<{name}>{patterns[name].to_regexp()})")
        kept.append(rf"(?P<{UNREADABLE}>[\s\S]|\Z)")
        self.scanner = re.compile(f"(?:{'|'.join(skipped)})*+(?:{'|'.join(kept)})")

    def lex(  # type: ignore[override]
        self, text: str, tolerant: bool = False, after_token: Any = None
    ) -> Iterator[Token]:
        """If `tolerant`, a character that starts no token is a token of type UNREADABLE.

        It begins at the end of `after_token`, if there is one.
        """
        keywords, callbacks, ignored = self.keywords, self.callbacks, self.ignored
        terminated = text + "\n"
        # The newlines before and after the current line.
        position, line, before = 0, 1, -1
        if after_token is not None:
            position, line = after_token.end_pos, after_token.end_line
            before = position - after_token.end_column
        after = terminated.find("\n", position)
        for match in self.scanner.finditer(text, position):
            kind = match.lastgroup or UNREADABLE
            start, end = match.span(kind)
            while start > after:
                line, before, after = line + 1, after, terminated.find("\n", after + 1)
            if kind == UNREADABLE:
                if start == end:
                    return
                if not tolerant:
                    raise UnexpectedCharacters(text, start, line, start - before)  # type: ignore[no-untyped-call]
            value = text[start:end]
            # Token's own constructor takes longer than all the rest of this loop.
            token = str.__new__(Token, value)
            token.type = kind = keywords.get(value, kind)
            token.value = value
            token.start_pos = start
            token.line = line
            token.column = start - before
            while end > after:
                line, before, after = line + 1, after, terminated.find("\n", after + 1)
            token.end_pos = end
            token.end_line = line
            token.end_column = end - before
            if kind in callbacks:
                token = callbacks[kind](token)
            if kind not in ignored:
                yield token
