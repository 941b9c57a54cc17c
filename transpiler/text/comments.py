"""Weaves a script's comments and blank lines into the Python made from it, by position."""

import ast
import re
import textwrap
from bisect import bisect_right
from itertools import accumulate
from typing import Any

from killa.transpiler.diagnostics import visible
from killa.transpiler.source import Comment
from killa.transpiler.text.layout import Index, Page, Piece
from killa.transpiler.text.unparsing import matching_children
from killa.transpiler.unit import Unit

# What formatters, linters and type checkers would obey at the start of a comment.
_DIRECTIVE = re.compile(
    r"(^|[#;])(\s*)((?:noqa|nosec|(?:fmt|yapf|type|ruff|flake8|isort|mypy|pyright|pylint|pragma)"
    r"\s*:)[^#;]*?)(?=\s*(?:[#;]|$))",
    re.IGNORECASE,
)


def as_comment(text: str) -> str:
    """One line of Python comment that says `text` and has no other effect."""
    return ("# " + _DIRECTIVE.sub(r'\1\2"\3"', visible(text))).rstrip()


def weave(unit: Unit, code: str, printed: ast.Module) -> str:
    """Add the comments to `code`, the unformatted text of `unit`, which parses to `printed`."""
    return _Weaver(unit, code, printed).run()


def quote_source(unit: Unit, code: str, printed: ast.Module) -> str:
    """Like `weave`, but add every line of the script, with its number, over its Python."""
    return _Weaver(unit, code, printed).quote_source()


class _Weaver:
    def __init__(self, unit: Unit, code: str, printed: ast.Module) -> None:
        self.source = unit.source
        self.line_starts = [0, 0, *accumulate(len(line) + 1 for line in unit.source.lines)]
        self.comments = sorted(unit.comments, key=lambda comment: comment.span)
        self.page = Page(code)
        statements, items = self._pieces(unit.module, printed)
        self.statements, self.items = Index(statements), Index(items)
        self.first_lines: dict[Piece, int] = {}

    def run(self) -> str:
        starts = [self._offset(*comment.span[:2]) for comment in self.comments]
        ends = [self._offset(*comment.span[2:]) for comment in self.comments]
        code_before = self._code_before(starts, ends)
        holders = self.statements.around(starts)
        opening = self._opening_count(ends)
        self._set_preamble_apart()
        for index, comment in enumerate(self.comments):
            lines = _comment_lines(comment)
            previous_code = code_before[index]
            trailing = len(lines) == 1 and previous_code > self._offset(comment.span.line, 0)
            if self._follows_blank(comment.span.line) and not trailing:
                lines.insert(0, "")
            if index < opening:
                self.page.above[0] += lines
            else:
                self._place(lines, starts[index], previous_code, holders[index], trailing)
        self._keep_blank_lines()
        return self.page.text()

    def quote_source(self) -> str:
        self._set_preamble_apart()
        numbered = enumerate(self.source.lines, 1)
        quoted = [(number, text) for number, text in numbered if text.strip()]
        starts = [self._offset(number, len(text) - len(text.lstrip())) for number, text in quoted]
        holders = self.statements.around(starts)
        for (number, text), start, holder in zip(quoted, starts, holders, strict=True):
            lines = [""] if self._follows_blank(number) else []
            lines.append(as_comment(f"{number}: {text.strip()}"))
            self._place_quote(lines, start, self._offset(number, len(text)), holder)
        return self.page.text()

    def _place_quote(self, lines: list[str], start: int, end: int, holder: Piece | None) -> None:
        """Place the quotation of the script's line that runs from `start` to `end`."""
        page = self.page
        before, after = self.statements.before(end), self.statements.after(start)
        is_punctuation = not any(map(str.isalnum, self.source.text[start:end]))
        if after and after.start < end:
            self._place_above(lines, after)
        elif holder and not holder.compound:
            page.above[holder.first_line] += page.indented(lines, holder.first_line)
        elif before and (before.end > start or not after or is_punctuation):  # It closes a block.
            # Black would set a comment that is not inside a function two lines below it.
            is_function = isinstance(before.printed, ast.FunctionDef) and before.end > start
            like = before.printed.body[0].lineno if is_function else before.first_line
            page.below[before.printed.end_lineno] += page.indented(lines, like)
        elif after:
            line = self._first_line(after)
            if page.lines[line - 1].strip() == "else:" and not page.above[line - 1]:
                line -= 1
            page.above[line] += page.indented(lines, line)
        else:
            page.below[len(page.lines) - 1] += lines

    def _set_preamble_apart(self) -> None:
        if first := self.statements.after(0):
            self.page.above[self._first_line(first)].append("")

    def _place(
        self, lines: list[str], at: int, previous_code: int, holder: Piece | None, trailing: bool
    ) -> None:
        """Place the comment at offset `at`, which lies inside the statement `holder`, if any."""
        page = self.page
        before, after = self.statements.before(at), self.statements.after(at)
        if holder and before and before.start < holder.start:
            before = None
        if holder and after and after.start >= holder.end:
            after = None
        if before and before.end >= previous_code:
            self._place_after(lines, before, after, at, trailing)
        elif holder and not holder.compound:
            self._place_inside(lines, holder, at, trailing)
        elif trailing and holder and not before:
            page.beside[holder.printed.lineno] += lines
        elif after and trailing and page.lines[self._first_line(after) - 1].strip() == "else:":
            page.beside[self._first_line(after) - 1] += lines
        elif after:
            self._place_above(lines, after)
        elif holder:
            last = holder.printed.end_lineno
            like = before.first_line if before else holder.printed.lineno + 1
            page.below[last] += page.indented(lines, like)
        else:
            page.below[len(page.lines) - 1] += lines

    def _place_after(
        self, lines: list[str], before: Piece, after: Piece | None, at: int, trailing: bool
    ) -> None:
        """Place a comment that comes straight after the statement `before`."""
        line = self._line(at)
        on_one_line = self._line(before.start) == line
        if trailing and before.compound and not on_one_line:
            # The last statement of its block may share the comment's line.
            parts = self.statements.within(before)
            beside = [part for part in parts if not part.compound and self._line(part.end) == line]
            before = beside[-1] if beside else before
        if trailing and not before.compound:
            self.page.beside[before.printed.end_lineno] += lines
        elif trailing and on_one_line:
            self.page.beside[before.printed.lineno] += lines
        elif after and not trailing and self._continues(before, after):
            self._place_above(lines, after)
        else:
            indented = self.page.indented(lines, before.first_line)
            self.page.below[before.printed.end_lineno] += indented

    def _continues(self, before: Piece, after: Piece) -> bool:
        """Whether no block ends between two statements that are neighbours in the script."""
        between = range(before.printed.end_lineno + 1, self._first_line(after) + 1)
        return all(
            self.page.lines[line].startswith(" " * before.printed.col_offset) for line in between
        )

    def _place_above(self, lines: list[str], statement: Piece) -> None:
        line = self._first_line(statement)
        self.page.above[line] += self.page.indented(lines, line)

    def _place_inside(self, lines: list[str], holder: Piece, at: int, trailing: bool) -> None:
        """Keep a comment in a long literal or call beside the item that it is about."""
        line = holder.printed.lineno
        before, after = self.items.before(at), self.items.after(at)
        text = ("  " if trailing else "\n") + "\n".join(lines) + "\n"
        if before and (before.printed.lineno != line or before.start < holder.start):
            before = None
        if after and (after.printed.lineno != line or after.start >= holder.end):
            after = None
        if before and (not after or trailing and self._line(before.end) == self._line(at)):
            # Black moves the comma that follows in front of the comment.
            self.page.insert(before, before.printed.end_col_offset, text)
        elif after:
            self.page.insert(after, after.printed.col_offset, text)
        elif trailing:
            self.page.beside[holder.printed.end_lineno] += lines
        else:
            self._place_above(lines, holder)

    def _keep_blank_lines(self) -> None:
        previous = 0
        for statement in self.statements.by_start:
            line = self._line(statement.start)
            if line != previous and self._follows_blank(line):
                self._place_above([""], statement)
            previous = line

    def _first_line(self, statement: Piece) -> int:
        """Where the Python for a statement begins: parts of it may have been moved above it."""
        if statement not in self.first_lines:
            parts = [statement, *self.statements.within(statement)]
            self.first_lines[statement] = min(part.first_line for part in parts)
        return self.first_lines[statement]

    def _opening_count(self, ends: list[int]) -> int:
        """How many comments are about the whole file, and so go above the preamble.

        They end at a blank line or at the first statement. One that touches a function is its own.
        """
        first = self.statements.after(0)
        for index, comment in enumerate(self.comments):
            if first and ends[index] > first.start:
                break
            if self._follows_blank(comment.span.end_line + 2):
                return index + 1
        if not first or self._first_line(first) == 1 or isinstance(first.printed, ast.FunctionDef):
            return 0
        return bisect_right(ends, first.start)

    def _code_before(self, starts: list[int], ends: list[int]) -> list[int]:
        """For each comment, the offset at which the last code before it ends."""
        offsets, code_end, done = [], 0, 0
        for start, end in zip(starts, ends, strict=True):
            if code := self.source.text[done:start].rstrip("; \t\n\f\v"):
                code_end = done + len(code)
            offsets.append(code_end)
            done = end
        return offsets

    def _pieces(self, module: ast.Module, printed: ast.Module) -> tuple[list[Piece], list[Piece]]:
        """The statements and the bracketed items that come from the script, in Python's order."""
        statements: list[Piece] = []
        items: list[Piece] = []
        pending: list[tuple[Any, Any, Any]] = [(module, printed, None)]
        while pending:
            ours, theirs, parent = pending.pop()
            is_item = isinstance(parent, ast.List | ast.Set | ast.Dict | ast.Call)
            if isinstance(ours, ast.stmt) or is_item and isinstance(ours, ast.expr | ast.keyword):
                start = self._offset(ours.lineno, ours.col_offset)
                end = self._offset(ours.end_lineno or ours.lineno, ours.end_col_offset or 0)
                if end and isinstance(ours, ast.stmt):  # The preamble ends at offset 0.
                    statements.append(Piece(start, end, theirs))
                elif end and theirs is not getattr(parent, "func", None):
                    items.append(Piece(start, end, theirs, parent))
            if not isinstance(ours, ast.JoinedStr):
                children = list(matching_children(ours, theirs))
                pending += [(*pair, theirs) for pair in reversed(children)]
        return statements, items

    def _offset(self, line: int, column: int) -> int:
        return self.line_starts[min(line, len(self.source.lines))] + column

    def _line(self, offset: int) -> int:
        return bisect_right(self.line_starts, offset) - 1

    def _follows_blank(self, line: int) -> bool:
        return 2 <= line <= len(self.source.lines) + 1 and not self.source.lines[line - 2].strip()


def _comment_lines(comment: Comment) -> list[str]:
    first, _, rest = comment.text.partition("\n")
    if not rest:  # Indentation across a run of line comments is kept.
        return [as_comment(first.removeprefix(" "))]
    text = f"{first.strip()}\n{textwrap.dedent(rest)}".strip("\n").rstrip()
    return [as_comment(line) for line in text.split("\n")]
