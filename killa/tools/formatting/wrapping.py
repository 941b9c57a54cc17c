"""Chooses where to break the lines that are too long. One call breaks one level of each."""

from killa.tools.formatting.layout import INDENT, WIDTH, Line
from killa.tools.formatting.pieces import Group, Kind, Piece

# The operators that may start a line, loosest first.
_BREAKING = (("||",), ("&&",), ("..",), ("+", "-"))


def wrap(lines: list[Line]) -> bool:
    """Marks the pieces and groups that are to break. Says whether there were any."""
    plain = [line for line in lines if line.pieces and "\n" not in line.text]
    wrapped = [_wrap(line) for line in plain if _end_of(line.pieces[-1]) > WIDTH]
    return any(wrapped)


def _end_of(piece: Piece) -> int:
    return piece.column + len(piece.text)


def _wrap(line: Line) -> bool:
    closed = {piece.closes for piece in line.pieces}
    # The groups that lie whole on this line, by the bracket that opens them.
    whole = {p: p.opens for p in line.pieces if p.opens and p.opens.pieces and p.opens in closed}
    for group in whole.values():
        if group.kind is Kind.BODY:
            group.is_broken = True
            return True
    inner = set(whole.values())
    outer = [piece for piece in line.pieces if piece.group not in inner]
    items = [piece for piece in outer[1:] if piece.is_first and piece.group is outer[0].group]
    if items and items[0].group.kind is not Kind.BODY:
        return _fill(line, items, INDENT * line.level)
    if _break_at_operators(line, outer[1:]):
        return True
    openers = [piece for piece in outer if piece in whole and piece.column < WIDTH]
    if openers:
        _break(_hugged(max((whole[piece] for piece in openers), key=_width_of)))
    return bool(openers)


def _break_at_operators(line: Line, pieces: list[Piece]) -> bool:
    """Only if each operand then fits. Otherwise it is better to open the brackets of one."""
    operators = [piece for piece in pieces if piece.kind in ("BINARY", "MINUS", "TERNARY")]
    if choices := [piece for piece in operators if piece.kind == "TERNARY"]:
        for piece in choices:
            piece.newlines = 1
        return True
    margin = INDENT * (line.level + 1)
    for signs in _BREAKING:
        if chain := [piece for piece in operators if piece.text in signs]:
            widths = [end - piece.column for piece, end in _with_ends(line, chain)]
            fits = chain[0].column <= WIDTH + 1 and len(margin) + max(widths) <= WIDTH
            return fits and _fill(line, chain, margin)
    return False


def _with_ends(line: Line, starts: list[Piece]) -> list[tuple[Piece, int]]:
    ends = [piece.column - 1 for piece in starts[1:]] + [_end_of(line.pieces[-1])]
    return list(zip(starts, ends, strict=True))


def _fill(line: Line, starts: list[Piece], margin: str) -> bool:
    """Puts as much on each line as fits."""
    shift = 0
    for piece, end in _with_ends(line, starts):
        if end - shift > WIDTH:
            piece.newlines, shift = 1, piece.column - len(margin)
    return any(piece.newlines for piece in starts)


def _width_of(group: Group) -> int:
    return group.pieces[-1].column + len(group.pieces[-1].text) - group.pieces[0].column


def _hugged(group: Group) -> Group:
    """A table that ends a call opens in place of the call, if it is most of it."""
    last = group.pieces[-1].closes
    if group.kind is Kind.PLAIN and last and last.kind is Kind.LIST and last.pieces:
        opener = group.pieces[-2]
        if opener.is_first and opener.column < WIDTH and _width_of(last) * 2 > _width_of(group):
            return last
    return group


def _break(group: Group) -> None:
    """Arguments and plain values share lines. Fields and nested tables get one each."""
    group.is_broken = True
    if group.kind is Kind.LIST and any(piece.opens or piece.text == ":" for piece in group.pieces):
        for piece in group.pieces:
            if piece.is_first:
                piece.newlines = 1
