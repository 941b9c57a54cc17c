"""What `killa check` would say of an open script, in the protocol's terms."""

import os
import re

from lsprotocol import types

from killa.runtime.errors import KillaSyntaxError
from killa.tools.check import check_source, problems_of
from killa.tools.language_server.places import Columns
from killa.tools.language_server.project import Project
from killa.transpiler.codes import Code
from killa.transpiler.source import Source, Span

_FADED = (Code.UNUSED_VARIABLE, Code.UNREACHABLE_CODE)


def diagnostics_of(
    project: Project, source: Source, columns: Columns, host_names: list[str]
) -> list[types.Diagnostic]:
    # Compiling notes the files that it reads in the source, so it gets one of its own.
    checked = check_source(Source(source.text, source.filename, language=source.language))
    defined = set(host_names).union(*project.globals_around(source).values())
    found = []
    for severity, error in problems_of([checked], defined):
        span, message = _span_of(error), error.msg
        if error.filename != source.filename:  # It is in a file that this one reads.
            span = Span(1, 0, 1, len(source.lines[0]))
            message = f"{os.path.basename(error.filename or '')}:{error.lineno}: {message}"
        diagnostic = types.Diagnostic(columns.range(span), message, code=error.code, source="killa")
        diagnostic.severity = types.DiagnosticSeverity[severity.capitalize()]
        diagnostic.tags = [types.DiagnosticTag.Unnecessary] if error.code in _FADED else None
        found.append(diagnostic)
        if error.suggestion and (place := _place_of(error.suggestion[0], span, source)):
            diagnostic.data = types.TextEdit(columns.range(place), error.suggestion[1])
    return found


def _span_of(error: KillaSyntaxError) -> Span:
    line, column = error.lineno or 1, (error.offset or 1) - 1
    end = error.end_lineno or line, (error.end_offset or 1) - 1
    return Span(line, column, *max(end, (line, column)))


def _place_of(word: str, span: Span, source: Source) -> Span | None:
    """Of the last such word in the span's first line."""
    line = source.lines[min(span.line, len(source.lines)) - 1]
    end = span.end_column if span.end_line == span.line else len(line)
    matches = list(re.compile(rf"\b{re.escape(word)}\b").finditer(line, span.column, end))
    return Span(span.line, matches[-1].start(), span.line, matches[-1].end()) if matches else None
