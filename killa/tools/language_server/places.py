"""Places in a text, as the compiler and as the protocol count them.

The compiler counts lines from 1 and columns in characters. The protocol counts lines from 0, and
columns in units of the encoding that the editor chose: an emoji is two units of UTF-16.
"""

from lsprotocol import types

from killa.transpiler.source import Span

# A line and a column, as in a Span.
Place = tuple[int, int]

EVERYWHERE = Span(0, 0, 1 << 30, 0)

# The codec of each encoding that the protocol knows, and the bytes in its unit.
_UNITS = {"utf-8": ("utf-8", 1), "utf-16": ("utf-16-le", 2), "utf-32": ("utf-32-le", 4)}


def start_of(span: Span) -> Place:
    return span.line, span.column


def end_of(span: Span) -> Place:
    return span.end_line, span.end_column


def holds(span: Span, place: Place) -> bool:
    """A cursor just after a word is still on it."""
    return start_of(span) <= place <= end_of(span)


class Columns:
    """Converts places in one text. One that lies outside the text becomes the nearest inside."""

    def __init__(self, lines: list[str], encoding: str) -> None:
        self._lines = lines
        self._codec, self._unit = _UNITS[encoding]

    def place(self, position: types.Position) -> Place:
        if position.line >= len(self._lines):
            return len(self._lines), len(self._lines[-1])
        line, units = self._lines[position.line], 0
        for column, character in enumerate(line):
            if units >= position.character:
                return position.line + 1, column
            units += self._width(character)
        return position.line + 1, len(line)

    def position(self, place: Place) -> types.Position:
        number, column = min(max(place, (1, 0)), (len(self._lines), len(self._lines[-1])))
        return types.Position(number - 1, self._width(self._lines[number - 1][: max(column, 0)]))

    def range(self, span: Span) -> types.Range:
        return types.Range(self.position(start_of(span)), self.position(end_of(span)))

    def _width(self, text: str) -> int:
        return len(text.encode(self._codec, "surrogatepass")) // self._unit
