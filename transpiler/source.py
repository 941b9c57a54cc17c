"""A script's text, and places in it."""

import re
from typing import NamedTuple

from killa.runtime.decoding import with_plain_line_ends
from killa.runtime.errors import KillaSyntaxError
from killa.runtime.positions import origin
from killa.transpiler.languages import LUA, Language, language_of


class Span(NamedTuple):
    """A stretch of source. Lines count from 1, columns in characters from 0; the end is outside."""

    line: int
    column: int
    end_line: int
    end_column: int


def join(first: Span, last: Span) -> Span:
    return Span(first.line, first.column, last.end_line, last.end_column)


class Comment(NamedTuple):
    """A comment's words, without its markers. A block comment may hold newlines."""

    span: Span
    text: str


class Source:
    """The text of one script, with `\\n` line ends. Bytes that are not UTF-8 are surrogates."""

    def __init__(
        self,
        text: str,
        filename: str,
        encoding: str | None = None,
        language: Language | None = None,
    ) -> None:
        self.filename = filename
        self.language = language or language_of(filename)
        if self.language is LUA:  # It takes LF CR for one line end too.
            text = re.sub("\r\n|\n\r", "\n", text)
        self.text = with_plain_line_ends(text)
        self.wording = self.language.wording
        self.lines = self.text.split("\n")
        # For `read_neighbour`: the encoding that was asked for, the path that led here from the
        # folder of the script being compiled, and the bytes of each file read for it, by such path.
        self.encoding = encoding
        self.route = ""
        self.dependencies: dict[str, bytes] = {}
        # For a text that joins a script and others: the first line and the name of each other.
        self.inlined: list[tuple[int, str]] = []
        # The name of the macro that is called at each place, for the errors of what it expands to.
        self.macro_calls: dict[Span, str] = {}
        # What a user should hear of even when only running the script.
        self.warnings: list[KillaSyntaxError] = []
        self._indents: dict[int, int] = {}

    def indent(self, number: int) -> int:
        """The width of a line's margin, with a tab stop every four columns."""
        if number not in self._indents:
            line = self.lines[number - 1]
            self._indents[number] = len(line[: len(line) - len(line.lstrip())].expandtabs(4))
        return self._indents[number]

    def text_at(self, span: Span) -> str:
        chosen = self.lines[span.line - 1 : span.end_line] or [""]
        chosen[-1] = chosen[-1][: span.end_column]
        chosen[0] = chosen[0][span.column :]
        return "\n".join(chosen)

    def error(
        self, message: str, span: Span, code: str = KillaSyntaxError.code
    ) -> KillaSyntaxError:
        """An error or a warning at `span`. Take `code` from `codes.Code`."""
        for site, macro in self.macro_calls.items():
            if site[:2] <= span[:2] and span[2:] == site[2:] and f"macro '{macro}'" not in message:
                message += f" (in macro '{macro}')"
                break
        line = self.lines[min(span.line, len(self.lines)) - 1]
        filename, number = origin(self.filename, self.inlined, span.line)
        end = (number + span.end_line - span.line, span.end_column + 1)
        error = KillaSyntaxError(message, (filename, number, span.column + 1, line, *end))
        error.code = str(code)
        return error
