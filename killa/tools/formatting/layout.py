"""Puts pieces on lines, and indents those."""

from dataclasses import dataclass, field
from itertools import groupby

from killa.tools.formatting.pieces import Group, Kind, Piece, Remark

INDENT = "    "
WIDTH = 100
_CLAUSES = ("else", "catch", "finally", "while")


@dataclass(slots=True)
class Line:
    level: int
    # With its indentation. A raw string, a template or a comment may hold line ends.
    text: str
    pieces: list[Piece] = field(default_factory=list)
    # A `//` comment after code.
    comment: str = ""


def lay_out(pieces: list[Piece]) -> list[Line]:
    page = _Page()
    for piece in pieces:
        page.put(piece)
    return page.lines


def text_of(lines: list[Line]) -> str:
    """The comments that end neighbouring lines start in one column, if they fit there."""
    texts = []
    for _, neighbours in groupby(lines, lambda line: (line.level, _can_align(line))):
        run = list(neighbours)
        width = max(len(line.text) for line in run)
        if not _can_align(run[0]) or any(width + len(line.comment) >= WIDTH for line in run):
            width = 0
        texts += [f"{line.text:{width}} {line.comment}".rstrip(" ") for line in run]
    text = "\n".join(texts).strip("\n")
    return text and text + "\n"


def _can_align(line: Line) -> bool:
    return bool(line.comment) and "\n" not in line.text


class _Page:
    def __init__(self) -> None:
        self.lines = [Line(0, "")]
        self._last: Piece | None = None
        # What a bracket that opens now is indented from.
        self._anchor = 0
        # Nothing has followed the last bracket, so no blank line may.
        self._is_at_start = True

    def put(self, piece: Piece) -> None:
        closed = piece.closes
        if piece.needs_semicolon:
            self.lines[-1].text += ";"
        elif closed and closed.kind is Kind.LIST and closed.is_broken and closed.pieces:
            self.lines[-1].text += ","
        level = _level_of(piece)
        for comment in piece.comments:
            self._put_comment(comment, _inside(closed) if closed else level)
        if _starts_line(piece):
            self._new_line(level, piece.newlines > 1 and piece.is_first)
        is_spaced = piece.text not in (",", ";", ")", "]") if piece.comments else piece.is_spaced
        piece.column = self._write(piece.text, is_spaced)
        self.lines[-1].pieces.append(piece)
        if opened := piece.opens:
            is_statement = opened.kind is Kind.BODY and not opened.is_value
            opened.level = _item_level(piece) if is_statement else self._anchor
        elif closed:
            self._anchor = closed.level
        self._last, self._is_at_start = piece, piece.opens is not None

    def _put_comment(self, comment: Remark, level: int) -> None:
        if comment.newlines:
            self._new_line(level, comment.newlines > 1)
        line, is_whole_line = self.lines[-1], comment.text.startswith("//")
        if is_whole_line and line.text.strip():
            line.comment = comment.text
        else:
            is_spaced = not line.text.endswith(("(", "["))
            self._write(_indented(comment.text, INDENT * line.level), is_spaced)
        self._is_at_start &= not comment.newlines and self._last is not None

    def _new_line(self, level: int, after_blank: bool) -> None:
        if after_blank and not self._is_at_start:
            self.lines.append(Line(0, ""))
        self.lines.append(Line(level, INDENT * level))
        self._anchor = level

    def _write(self, text: str, is_spaced: bool) -> int:
        """Gives the column at which it starts."""
        line = self.lines[-1]
        if is_spaced and len(line.text) > len(INDENT) * line.level:
            line.text += " "
        column = len(line.text)
        line.text += text
        return column


def _starts_line(piece: Piece) -> bool:
    if piece.newlines and (piece.comments or piece.may_break):
        return True
    if piece.closes:
        return piece.closes.is_broken
    group = piece.group
    if not (piece.is_first and group.is_broken) or piece.is_beside_case:
        return False
    is_behind_comment = any(comment.newlines for comment in piece.comments)
    is_at_top = piece is group.pieces[0]
    if is_at_top and group.outer is None:
        return False
    return (group.kind is Kind.BODY or is_at_top) and not is_behind_comment


def _inside(group: Group) -> int:
    return group.level + 1 if group.outer else 0


def _item_level(piece: Piece) -> int:
    return _inside(piece.group) + piece.is_in_case


def _level_of(piece: Piece) -> int:
    """Its indentation, if it starts a line."""
    if piece.closes:
        return piece.closes.level
    group = piece.group
    is_alone = group.kind is Kind.PLAIN and not group.has_separators
    is_clause = group.kind is Kind.BODY and piece.text in _CLAUSES
    goes_on = group.is_broken and not (piece.is_first or is_clause or is_alone)
    return _item_level(piece) + goes_on


def _indented(comment: str, margin: str) -> str:
    """Only a comment with a column of stars is moved as a whole. Others may be drawings."""
    first, *rest = comment.split("\n")
    if not all(line.lstrip().startswith("*") for line in rest):
        return comment
    return "\n".join([first, *(f"{margin} {line.strip()}" for line in rest)])
