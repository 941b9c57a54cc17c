"""Finds the script file and line that a running frame stands at.

Directly compiled code carries the script's positions itself. A transpiled file ends with a
comment that maps its own positions to the script's lines. People keep such files, so a version
of the format never changes once released. Version 1 is one line of fields parted by spaces:

    # killa-positions 1 CHECKSUM FILE STEPS [SPAN ...]

CHECKSUM  CRC-32, in hex, of the text above the comment, taken with LF line ends. A file that was
          edited or reformatted fails it and reports its own positions.
FILE      The script's name, in Python's `unicode_escape` encoding.
STEPS     For each Python line, what to add to the script line of the one before (0 at first):
          one digit, or any number in parentheses.
SPAN      `line,column,end_line,end_column,script_line`: Python code that comes from another script
          line than what surrounds it. Columns count UTF-8 bytes. The last span that starts on an
          instruction's line and holds the instruction wins. An empty span holds none. It may
          stand one column into a function, and gives the line where the script ends that function.

Version 2 is for a module made of several scripts, whose lines are counted on from one to the next.
For each script after FILE, a field `first_line=name` stands among the SPANs.
"""

from __future__ import annotations

import os

from killa.runtime import stored

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from types import CodeType, FrameType

TRAILER_START = "# killa-positions "
# Directly compiled code may have a constant of this and how many lines follow its first.
LENGTH_MARK = b"lines"


def is_script(frame: FrameType) -> bool:
    return "__killa__" in frame.f_globals


def position(frame: FrameType, lasti: int | None = None) -> tuple[str, int]:
    """The script's file name and line for the instruction at `lasti`, or for the current one."""
    code = frame.f_code
    line: int | None
    if lasti is None:
        lasti, line = frame.f_lasti, frame.f_lineno
    else:
        line = next((line for start, end, line in code.co_lines() if start <= lasti < end), None)
    line = line or code.co_firstlineno
    trailer = _trailer_of(code.co_filename)
    if trailer is None or line > len(trailer.lines):
        return code.co_filename, line
    if line in trailer.spans:
        from itertools import islice

        # There is one position for each two-byte code unit.
        place = next(islice(code.co_positions(), lasti // 2, None))
        return origin(trailer.filename, trailer.inlined, trailer.script_line(line, *place[1:]))
    return origin(trailer.filename, trailer.inlined, trailer.lines[line - 1])


class Extent:
    """Where a function stands in its script. `lines` are those that run, and its last."""

    def __init__(self, filename: str, first: int, last: int | None, lines: set[int]) -> None:
        self.filename, self.first = filename, first
        self.last = last or max(lines, default=first)
        self.lines = lines | {self.last}


def extent(code: CodeType) -> Extent:
    first = code.co_firstlineno
    # What sets a call up has no column, or no width.
    places = {
        (line, end_line, column, end_column)
        for line, end_line, column, end_column in code.co_positions()
        if line and (column or end_column or line != first)
    }
    trailer = _trailer_of(code.co_filename)
    if trailer is None or any(place[0] > len(trailer.lines) for place in places):
        marks = (each for each in code.co_consts if type(each) is tuple and len(each) == 2)
        last = next((first + count for mark, count in marks if mark == LENGTH_MARK), None)
        return Extent(code.co_filename, first, last, {place[0] for place in places})
    lines = {trailer.script_line(*place) for place in places}
    # Of the functions that start on one line, a lambda is the last before its own code.
    columns = [column for line, _, column, _ in places if line == first and column]
    ends = [
        script_line
        for start, end, script_line in trailer.spans.get(first, ())
        if end == (first, start) and (start <= min(columns) if columns else True)
    ]
    last = (ends[-1] if columns else ends[0]) if ends else None
    return Extent(trailer.filename, trailer.lines[first - 1], last, lines)


def origin(filename: str, inlined: Sequence[tuple[int, str]], line: int) -> tuple[str, int]:
    """The file and line of a text in which other files, each from its first line, follow one."""
    for first_line, name in reversed(inlined):
        if line >= first_line:
            return name, line - first_line + 1
    return filename, line


def script_name(path: str) -> str | None:
    """The script that the file at `path` was transpiled from, even if it was edited since."""
    try:
        if path.endswith(".pyc") or stored.is_frozen(path):  # These have no comments.
            suffix = stored.suffix_of_generated(stored.python_code(path))
            return suffix and os.path.basename(path).partition(".")[0] + suffix
        with stored.open_stored(path) as file:
            _, found, rest = file.read().rpartition(b"\n" + TRAILER_START.encode())
        return rest.split()[2].decode("unicode_escape") if found else None
    except (OSError, IndexError, ValueError):
        return None


def transpiled_form(path: str) -> str | None:
    """The file that `transpile` made of the script at `path`, if it lies beside that place."""
    # The long name is for a script such as random.kia, whose short one would hide a module.
    names = (stem + end for end in (".py", ".pyc") for stem in (path, os.path.splitext(path)[0]))
    return next((name for name in names if stored.is_stored(name) and script_name(name)), None)


def checksum(text: bytes) -> str:
    from binascii import crc32

    return f"{crc32(text):08x}"


class _Trailer:
    def __init__(self, filename: str, steps: str, *spans: str) -> None:
        self.filename = filename.encode("ascii").decode("unicode_escape")
        self.lines: list[int] = []
        current = 0
        for part in steps.split("("):
            number, _, digits = part.rpartition(")")
            for step in [number, *digits] if number else digits:
                current += int(step)
                self.lines.append(current)
        self.spans: dict[int, list[tuple[int, tuple[int, int], int]]] = {}
        self.inlined: list[tuple[int, str]] = []
        for span in spans:
            if "=" in span:
                first_line, _, name = span.partition("=")
                self.inlined.append((int(first_line), name.encode().decode("unicode_escape")))
                continue
            line, column, end_line, end_column, script_line = map(int, span.split(","))
            self.spans.setdefault(line, []).append((column, (end_line, end_column), script_line))

    def script_line(
        self, line: int, end_line: int | None, column: int | None, end_column: int | None
    ) -> int:
        if end_line is not None and column is not None and end_column is not None:
            for start, end, script_line in reversed(self.spans.get(line, ())):
                if start <= column and (end_line, end_column) <= end:
                    return script_line
        return self.lines[line - 1]


_trailers: dict[str, tuple[tuple[int, int] | None, _Trailer | None]] = {}


def _trailer_of(path: str) -> _Trailer | None:
    if path in _trailers:
        stamp, trailer = _trailers[path]
        # A game may transpile a file again and reload it.
        if trailer is None or _stamp(path) in (stamp, None):
            return trailer
    elif not stored.is_stored(path):  # A chunk's name, or a pipe that must not be read again.
        return None
    _trailers[path] = _stamp(path), _read_trailer(path)
    return _trailers[path][1]


def _stamp(path: str) -> tuple[int, int] | None:
    try:
        status = os.stat(path)
    except OSError:
        return None
    return status.st_mtime_ns, status.st_size


def _read_trailer(path: str) -> _Trailer | None:
    try:
        with stored.open_stored(path) as file:
            text = file.read().replace(b"\r\n", b"\n")
        above, found, rest = text.rpartition(b"\n" + TRAILER_START.encode())
        if not found:
            return None
        version, expected, *fields = rest.partition(b"\n")[0].decode("ascii").split(" ")
        if version not in ("1", "2") or expected != checksum(above + b"\n") or len(fields) < 2:
            return None
        return _Trailer(*fields)
    except (OSError, ValueError):
        return None
