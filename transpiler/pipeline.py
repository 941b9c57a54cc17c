"""From a script's text to a code object, or to Python text. Both come from one lowering."""

import ast
import re
from collections.abc import Callable, Sequence
from itertools import accumulate
from types import CodeType
from typing import TypeVar

from killa.runtime.bytecode import rewritten
from killa.runtime.decoding import as_letters
from killa.runtime.errors import KillaSyntaxError
from killa.runtime.positions import origin
from killa.transpiler.codes import Code
from killa.transpiler.dumping import outline
from killa.transpiler.headroom import with_headroom
from killa.transpiler.limits import TooDeepError, check_size, too_deep
from killa.transpiler.python.labelling import labelled
from killa.transpiler.source import Comment, Source, Span
from killa.transpiler.unit import Options, Unit

T = TypeVar("T")

_STRAY_BYTE = (
    "this string keeps the byte 0x{:02x}, which is not UTF-8; "
    "save the file as UTF-8, or name its encoding with --encoding"
)


def to_code(source: Source, options: Options) -> CodeType:
    """Compile a script. The code carries the script's file name, lines and columns."""
    return within_limits(source, lambda: _code(_lower(source, options)))


def to_text(source: Source, options: Options, stage: str = "python", annotate: bool = False) -> str:
    """Transpile a script to the text of a Python module, or show its "tree" or "ast" stage."""
    return to_text_and_loads(source, options, stage, annotate)[0]


def to_text_and_loads(
    source: Source, options: Options, stage: str = "python", annotate: bool = False
) -> tuple[str, Sequence[str]]:
    """That text, and the scripts that the module loads when it runs."""

    def stages() -> tuple[str, Sequence[str]]:
        unit = _lower(source, options)
        return _text(unit, stage, annotate), unit.loads

    return within_limits(source, stages)


def within_limits(source: Source, stages: Callable[[], T]) -> T:
    """Run stages of the compiler on a script. Passing a limit raises KillaSyntaxError."""
    check_size(source)

    def run() -> T:
        try:
            return stages()
        except TooDeepError as error:
            raise error.error_in(source) from None
        except RecursionError:
            raise too_deep(source, Span(1, 0, 1, 0)) from None

    return with_headroom(run)


def _lower(source: Source, options: Options) -> Unit:
    unit: Unit = source.language.frontend.lower(source, options)
    if not source.text.isascii() and (place := _stray_byte(source, unit.comments)):
        byte = ord(source.lines[place.line - 1][place.column]) & 0xFF
        source.warnings.append(source.error(_STRAY_BYTE.format(byte), place, Code.BAD_ENCODING))
    return unit


def _stray_byte(source: Source, comments: list[Comment]) -> Span | None:
    """The first byte that is not UTF-8 and not in a comment, and so is in a string."""
    spans = iter(sorted(comment.span for comment in comments))
    comment = next(spans, None)
    for number, line in enumerate(source.lines, 1):
        for found in re.finditer("[\udc80-\udcff]", line):
            place = number, found.start()
            while comment and comment[2:] <= place:
                comment = next(spans, None)
            if not (comment and comment[:2] <= place):
                return Span(*place, number, found.end())
    return None


def _code(unit: Unit) -> CodeType:
    source = unit.source
    if not source.text.isascii():
        _count_columns_in_bytes(unit)
    filename = source.filename.replace("\0", "\\0")
    try:
        code = compile(unit.module, filename, "exec", dont_inherit=True)
        code = labelled(code, unit.module)
        return _in_own_files(code, source) if source.inlined else code
    except SyntaxError as error:
        line = error.lineno or 1
        message = source.wording.python_refuses.format(error.msg)
        raise source.error(message, Span(line, 0, line, 0), Code.PYTHON_LIMIT) from None
    except RecursionError:
        raise _too_deep(unit, source.wording.too_deep_for_python) from None


def _in_own_files(code: CodeType, source: Source) -> CodeType:
    """Gives the functions of an inlined script that script's name and lines."""

    def placed(code: CodeType) -> CodeType:
        filename, line = origin(code.co_filename, source.inlined, code.co_firstlineno)
        return code.replace(co_filename=filename, co_firstlineno=line)

    return rewritten(code, placed)


def _text(unit: Unit, stage: str, annotate: bool) -> str:
    if stage == "tree":
        return outline(unit.tree)
    if stage == "ast":
        return ast.dump(unit.module, indent=2) + "\n"
    from killa.transpiler.text.emitting import NestingError, emit  # Brings in black.

    try:
        return emit(unit, annotate)
    except (NestingError, RecursionError):
        raise _too_deep(unit, unit.source.wording.too_deep_for_text) from None


def _count_columns_in_bytes(unit: Unit) -> None:
    """Python's tools take columns as UTF-8 offsets; front ends count characters."""
    offsets = {
        number: [0, *accumulate(map(_byte_length, line))]
        for number, line in enumerate(unit.source.lines, 1)
        if not line.isascii()
    }
    # A set, because one node may stand in several places and must be converted once.
    for node in set(ast.walk(unit.module)):
        fields = vars(node)
        for line, column in (("lineno", "col_offset"), ("end_lineno", "end_col_offset")):
            if table := offsets.get(fields.get(line, 0)):
                fields[column] = table[min(fields[column], len(table) - 1)]


def _byte_length(character: str) -> int:
    if "\udc80" <= character <= "\udcff":  # Tools are given a letter in its place.
        character = as_letters(character)
    return len(character.encode("utf-8", "surrogatepass"))


def _too_deep(unit: Unit, message: str) -> KillaSyntaxError:
    # The walk is breadth first, so it ends at the deepest node.
    lines = [node.lineno for node in ast.walk(unit.module) if isinstance(node, ast.expr | ast.stmt)]
    place = Span(lines[-1], 0, lines[-1], 0)
    return unit.source.error(message, place, Code.TOO_DEEP)
