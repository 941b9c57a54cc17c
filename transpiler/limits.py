"""How large and how deep a script may be. docs/reference/limits.md states the numbers."""

from collections.abc import Iterator
from typing import Any

from killa.runtime.errors import KillaSyntaxError
from killa.runtime.script_size import MAX_BYTES, too_large
from killa.transpiler.codes import Code
from killa.transpiler.source import Source, Span
from killa.transpiler.walking import child_fields

# Levels of a front end's tree. An operator takes one, and a block or a function two to five.
MAX_DEPTH = 2_500
# Symbols that a parser holds unfinished, which is up to a dozen for a level of the source.
MAX_PENDING_SYMBOLS = 4 * MAX_DEPTH


class TooDeepError(Exception):
    """Raised by a stage that knows a place but not the script that it is in."""

    def __init__(self, span: Span, is_for_python: bool = False) -> None:
        self.span = span
        self.is_for_python = is_for_python

    def error_in(self, source: Source) -> KillaSyntaxError:
        wording = source.wording
        message = wording.too_deep_for_python if self.is_for_python else wording.too_much_open
        return source.error(message, self.span, Code.TOO_DEEP)


def too_deep(source: Source, span: Span) -> KillaSyntaxError:
    return source.error(source.wording.too_deep.format(MAX_DEPTH), span, Code.TOO_DEEP)


def check_size(source: Source) -> None:
    if len(source.text) > MAX_BYTES:
        raise too_large(source.filename, source.wording.too_large)


class DepthGuard:
    """Wraps a Lark lexer to stop at once on runaway nesting, brackets that leave no node too."""

    def __init__(self, lexer: Any) -> None:
        self.lexer = lexer

    def lex(self, lexer_state: Any, parser_state: Any) -> Iterator[Any]:
        pending = parser_state.state_stack if parser_state else ()
        for token in self.lexer.lex(lexer_state, parser_state):
            if len(pending) > MAX_PENDING_SYMBOLS:
                line, column = token.line, token.column
                raise TooDeepError(Span(line, column - 1, line, column))
            yield token


def check_depth(tree: object, source: Source) -> None:
    """Refuse a tree of dataclasses that is too deep. Call it before any stage recurses on one.

    A node's place is its `span`. Links that are no children must have `repr=False`.
    """
    level: list[Any] = [tree]
    place = Span(1, 0, 1, 0)
    for _ in range(MAX_DEPTH):
        found = [getattr(node, name, None) for node in level for name in child_fields(type(node))]
        level = []
        for value in found:
            if type(value) in (list, tuple):
                found += value  # type: ignore[arg-type]
            elif child_fields(type(value)):
                level.append(value)
        if not level:
            return
        place = getattr(level[0], "span", place)
    raise too_deep(source, place)
