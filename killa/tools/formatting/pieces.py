"""A script's tokens, each with its comments, its brackets and what may stand ahead of it."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import NamedTuple

from killa.tools.formatting.marks import Marks, Place
from killa.transpiler.kia import tree
from killa.transpiler.kia.syntax.parsing import tokens_of
from killa.transpiler.source import Source
from killa.transpiler.syntax.grammar import token_span

_OPENERS, _CLOSERS = ("(", "[", "{"), (")", "]", "}")
# A `(` or `[` after one of these is a call, an index, parameters or part of a type.
_TAKE_SUFFIXES = frozenset(("NAME", "WORD", "FUNCTION", "SUPER", "RPAR", "RSQB", "RBRACE", "QMARK"))
_OPERATORS = frozenset(("BINARY", "MINUS", "POWER", "TERNARY"))


class Kind(Enum):
    BODY = auto()  # Statements, members or cases.
    LIST = auto()  # Items that a comma may end: a table, a record type or imported names.
    PLAIN = auto()


@dataclass(slots=True, eq=False)
class Group:
    """What lies between two brackets. A broken one has them on other lines than its items."""

    kind: Kind
    outer: Group | None
    is_broken: bool = False
    # The body of a function that is a value, which is indented from the line that opens it.
    is_value: bool = False
    # Without those of inner groups, but for their brackets.
    pieces: list[Piece] = field(default_factory=list)
    closer: Piece | None = None
    has_separators: bool = False
    # The indentation of its brackets, which layout sets.
    level: int = 0


class Remark(NamedTuple):
    """A comment with its markers."""

    text: str
    newlines: int


@dataclass(slots=True, eq=False)
class Piece:
    text: str
    # The grammar's name for it, or SIGN for a unary operator, or TERNARY for `?` and its `:`.
    kind: str
    group: Group
    comments: list[Remark]
    # The line ends between it and the token or comment before it.
    newlines: int
    opens: Group | None = None
    closes: Group | None = None
    is_spaced: bool = False
    # It starts a statement, or an item of a list.
    is_first: bool = False
    may_break: bool = False
    # What `Marks` says of the statement that it is in.
    is_in_case: bool = False
    is_beside_case: bool = False
    # It is a `(` that would call the statement before it, but for a semicolon.
    needs_semicolon: bool = False
    # Where layout put it.
    column: int = 0


class _Token(NamedTuple):
    text: str
    kind: str
    start: Place
    end: Place


def pieces_of(source: Source, script: tree.Script) -> list[Piece]:
    """The last is empty, and closes the file. Layout puts back the separators that are left out."""
    return _Reader(source, script).read()


def _tokens(source: Source) -> Iterator[_Token]:
    """A template is one token, with all that is inside it."""
    open_templates = []
    for token in tokens_of(source):
        first = token
        if token.type == "TEMPLATE_HEAD":
            open_templates.append(token)
        elif token.type == "TEMPLATE_TAIL":
            first = open_templates.pop()
        if not open_templates:
            start, end = token_span(first)[:2], token_span(token)[2:]
            yield _Token(source.text[first.start_pos : token.end_pos], token.type, start, end)


class _Reader:
    def __init__(self, source: Source, script: tree.Script) -> None:
        self._source, self._marks = source, Marks(script)
        self._comments = deque(comment.span for comment in script.comments)
        self._group = Group(Kind.BODY, None, is_broken=True)
        self._pieces: list[Piece] = []
        # Where the last token or comment ended that a line end may be counted from.
        self._line = 1

    def read(self) -> list[Piece]:
        tokens = list(_tokens(self._source))
        kinds = self._kinds_of_groups(tokens)
        for index, token in enumerate(tokens):
            following = tokens[index + 1].text if index + 1 < len(tokens) else ""
            if token.text in (",", ";"):
                self._separator(token, following)
            else:
                self._word(token, tokens[max(index - 2, 0) : index], kinds.get(index))
        end = (len(self._source.lines) + 1, 0)
        last = self._add(_Token("", "END", end, end))
        last.closes = self._group
        return self._pieces

    def _kinds_of_groups(self, tokens: list[_Token]) -> dict[int, Kind]:
        """By the index of the bracket that opens each."""
        kinds, openers = {}, []
        for index, token in enumerate(tokens):
            if token.text in _OPENERS:
                openers.append(index)
            elif token.text in _CLOSERS:
                opener = openers.pop()
                is_map_type = tokens[opener + 1].text == "["
                if token.end in self._marks.bodies:
                    kinds[opener] = Kind.BODY
                elif tokens[opener].start in self._marks.tables or (
                    token.text == "}" and not is_map_type
                ):
                    kinds[opener] = Kind.LIST
                else:
                    kinds[opener] = Kind.PLAIN
        return kinds

    def _separator(self, token: _Token, following: str) -> None:
        group = self._group
        if group.kind is Kind.LIST:
            if following in _CLOSERS:
                return
            token = token._replace(text=",")
        elif group.kind is Kind.BODY and token.text == ";":
            return
        group.has_separators = True
        group.pieces.append(self._add(token, is_joined=True))

    def _word(self, token: _Token, earlier: list[_Token], opens: Kind | None) -> None:
        marks, is_statement = self._marks, token.start in self._marks.statements
        if token.text in _CLOSERS:
            self._close(token)
            return
        if token.start in marks.signs:
            token = token._replace(kind="SIGN")
        elif token.text in ("?", ":"):
            # The `)` of the condition lies between it and the `?`.
            part = earlier[0] if token.text == "?" else earlier[-1]
            if part.end in marks.ternary_parts and (token.text == ":" or earlier[-1].text == ")"):
                token = token._replace(kind="TERNARY")
        group = self._group
        piece = self._add(token, is_joined=opens is Kind.BODY and not is_statement)
        if group.kind is Kind.BODY:
            piece.is_first = is_statement
            was_in_case = bool(group.pieces) and group.pieces[-1].is_in_case
            piece.is_in_case = token.start in marks.in_cases if is_statement else was_in_case
            piece.is_beside_case = token.start in marks.beside_cases
            if token.text == "(" and is_statement and group.pieces:
                piece.needs_semicolon = earlier[-1].text == ";"
        else:
            piece.is_first = not group.pieces or group.pieces[-1].text in (",", ";")
        piece.may_break |= piece.is_first
        piece.is_spaced |= is_statement
        group.pieces.append(piece)
        if opens is not None:
            is_value = token.start in marks.function_values
            self._group = piece.opens = Group(opens, group, is_value=is_value)

    def _close(self, token: _Token) -> None:
        group = self._group
        assert group.outer is not None
        self._group = group.outer
        closer = group.closer = self._add(token)
        closer.closes, closer.is_in_case = group, self._group.pieces[-1].is_in_case
        self._group.pieces.append(closer)
        if not group.pieces and not closer.comments:
            return
        if group.kind is Kind.BODY:
            is_tall = token.end in self._marks.tall_bodies
            group.is_broken = is_tall or self._spans_lines(group)
        elif group.kind is Kind.LIST:
            firsts = [piece for piece in group.pieces if piece.is_first]
            group.is_broken = any(map(_starts_line, [*firsts, closer]))
        else:
            group.is_broken = _starts_line([*group.pieces, closer][0])

    def _spans_lines(self, group: Group) -> bool:
        for piece in reversed(self._pieces):
            if piece.opens is group:
                return False
            is_tall = piece.closes is not None and piece.closes.is_broken
            if is_tall or _starts_line(piece) or "\n" in piece.text:
                break
        return True

    def _add(self, token: _Token, is_joined: bool = False) -> Piece:
        """A joined token moves up to the line of the one before it, ahead of any comment."""
        piece = Piece(token.text, token.kind, self._group, [], 0)
        if not is_joined or token.start[0] == self._line:
            piece.comments = list(self._comments_before(token.start))
            piece.newlines = token.start[0] - self._line
            self._line = token.end[0]
            # A comment inside a template is part of that token.
            while self._comments and self._comments[0][:2] < token.end:
                self._comments.popleft()
        if self._pieces:
            piece.is_spaced = _is_spaced(self._pieces[-1], piece)
            piece.may_break = _may_break(self._pieces[-1], piece)
        self._pieces.append(piece)
        return piece

    def _comments_before(self, place: Place) -> Iterator[Remark]:
        while self._comments and self._comments[0][:2] < place:
            span = self._comments.popleft()
            yield Remark(self._source.text_at(span).rstrip(), span.line - self._line)
            self._line = span.end_line


def _starts_line(piece: Piece) -> bool:
    return bool(piece.newlines or any(comment.newlines for comment in piece.comments))


def _is_spaced(before: Piece, piece: Piece) -> bool:
    if piece.kind == "TERNARY" or before.kind == "TERNARY":
        return True
    if piece.text in (",", ";", ":", "?", ".", "::", ")", "]"):
        return False
    if before.kind == "SIGN":
        return before.text == "-" == piece.text
    if before.text in ("(", "[", ".", "::") or (before.text, piece.text) == ("{", "}"):
        return False
    return not (piece.text in ("(", "[") and before.kind in _TAKE_SUFFIXES)


def _may_break(before: Piece, piece: Piece) -> bool:
    """Whether a line end that the author put between them stays."""
    if piece.kind in _OPERATORS or before.kind in _OPERATORS or piece.text in (".", "::"):
        return True
    is_assigned = before.kind in ("EQUAL", "COMPOUND") and piece.text not in ("{", "[", "function")
    return is_assigned or before.text == ","
