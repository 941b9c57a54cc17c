"""Where a script's statements lie in unformatted Python text, and additions to that text."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from dataclasses import dataclass
from typing import Any


@dataclass(eq=False)
class Piece:
    """A statement, or an item between brackets. `start` and `end` are offsets into the script."""

    start: int
    end: int
    printed: Any
    brackets: Any = None  # The printed literal or call that holds an item.

    @property
    def compound(self) -> bool:
        return hasattr(self.printed, "body") or hasattr(self.printed, "cases")

    @property
    def first_line(self) -> int:
        decorators = getattr(self.printed, "decorator_list", None)
        return int((decorators[0] if decorators else self.printed).lineno)


class Index:
    """Finds the pieces around an offset of the script."""

    def __init__(self, pieces: list[Piece]) -> None:
        # Of pieces with one span, the outermost and then the first is next, the last is previous.
        self.by_start = sorted(pieces, key=lambda piece: (piece.start, -piece.end))
        self.by_end = sorted(
            pieces,
            key=lambda piece: (piece.end, -piece.start, piece.printed.end_lineno, piece.compound),
        )

    def after(self, offset: int) -> Piece | None:
        index = bisect_left(self.by_start, offset, key=lambda piece: piece.start)
        return self.by_start[index] if index < len(self.by_start) else None

    def before(self, offset: int) -> Piece | None:
        index = bisect_right(self.by_end, offset, key=lambda piece: piece.end)
        return self.by_end[index - 1] if index else None

    def within(self, outer: Piece) -> list[Piece]:
        first = bisect_left(self.by_start, outer.start, key=lambda piece: piece.start)
        last = bisect_left(self.by_start, outer.end, key=lambda piece: piece.start)
        return self.by_start[first:last]

    def around(self, offsets: list[int]) -> list[Piece | None]:
        """The innermost piece that holds each of the ascending offsets."""
        found: list[Piece | None] = []
        stack: list[Piece] = []
        waiting = self.by_start[::-1]
        for offset in offsets:
            while waiting and waiting[-1].start < offset:
                piece = waiting.pop()
                # One loop or function may become several statements; its block stands for it.
                same = stack and (stack[-1].start, stack[-1].end) == (piece.start, piece.end)
                if not (same and stack[-1].compound):
                    stack.append(piece)
            while stack and stack[-1].end <= offset:
                stack.pop()
            found.append(stack[-1] if stack else None)
        return found


class Page:
    """Python text with one statement to a line, and what is to be added to it."""

    def __init__(self, code: str) -> None:
        self.lines = ["", *code.split("\n")]  # So that they count from 1.
        self.above: defaultdict[int, list[str]] = defaultdict(list)
        self.below: defaultdict[int, list[str]] = defaultdict(list)
        self.beside: defaultdict[int, list[str]] = defaultdict(list)
        self.inside: defaultdict[int, list[tuple[int, str]]] = defaultdict(list)
        self.spread: set[object] = set()

    def indented(self, lines: list[str], like: int) -> list[str]:
        model = self.lines[like]
        indent = model[: len(model) - len(model.lstrip(" "))]
        return [line and indent + line for line in lines]

    def insert(self, item: Piece, column: int, text: str) -> None:
        """Put text between the brackets that hold `item`."""
        insertions = self.inside[item.printed.lineno]
        insertions.append((column, text))
        if item.brackets not in self.spread:
            # A last comma stops black from joining the items, and their comments, on one line.
            self.spread.add(item.brackets)
            insertions.append((item.brackets.end_col_offset - 1, ","))

    def text(self) -> str:
        result: list[str] = []
        for number, line in enumerate(self.lines):
            code = "  ".join([self._with_insertions(number, line), *self.beside[number]])
            above = self.above[number]
            # A block does not open with a blank line.
            opens_block = self.lines[number - 1].endswith(":") and above[:1] == [""]
            for text in [*(above[1:] if opens_block else above), code, *self.below[number]]:
                if text or result and result[-1]:
                    result.append(text)
        return "\n".join(result)

    def _with_insertions(self, number: int, line: str) -> str:
        data, parts, done = line.encode(), [], 0
        for column, text in sorted(self.inside[number], key=lambda insertion: insertion[0]):
            parts += [data[done:column].decode(), text]
            done = column
        return "".join(parts) + data[done:].decode()
