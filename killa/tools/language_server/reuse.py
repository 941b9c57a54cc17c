"""Spares completion the parsing of a long file, by using the module of its last checked text.

What an edit adds is seen at once. What it removes may still be offered until the typist pauses.
"""

import re

from killa.tools.language_server.modules import Module
from killa.tools.language_server.places import Place
from killa.tools.language_server.project import Project
from killa.tools.language_server.values import Values
from killa.transpiler.source import Source

# Words that change what is in scope later in their line.
_OPENS_SCOPE = re.compile(r"\b(?:function|for|catch|macro|class|end|then|do)\b|[;{}]")
# A file up to this long is parsed whole before anyone notices.
_QUICK_LINES = 500


def values_at(
    project: Project, source: Source, place: Place, mended: Source
) -> tuple[Values, Module, Place]:
    """With the module that holds the cursor, and the cursor's place there.

    `mended` differs from `source` only in the cursor's line, and is more likely to parse.
    """
    last = project.last_module(source.filename)
    if last is not None and last.source.text == source.text:
        return Values(project, last), last, place
    if last is not None and _differs_only_in_line(last.source, source, place[0]):
        return Values(project, last), last, (place[0], 0)
    if last is None or len(source.lines) <= _QUICK_LINES:
        module = project.module(mended)
        return Values(project, module), module, place
    module = Module(_without_known_statements(mended, last, place[0]))
    values = Values(project, module)
    values.lean_on(last)
    return values, module, place


def _differs_only_in_line(old: Source, new: Source, number: int) -> bool:
    """The line may be a new one. It must open no scope, now or before."""
    before, after = new.lines[: number - 1], new.lines[number:]
    end = len(old.lines) - len(after)
    replaced = old.lines[len(before) : end]
    if end < len(before) or replaced[1:]:
        return False
    is_same_around = old.lines[: len(before)] + old.lines[end:] == before + after
    return is_same_around and not _OPENS_SCOPE.search(" ".join([*replaced, new.lines[number - 1]]))


def _without_known_statements(source: Source, last: Module, cursor_line: int) -> Source:
    """The text, with empty lines in place of the top-level statements that `last` has too."""
    known: dict[str, list[list[str]]] = {}
    for statement in last.script.main.body.statements:
        span = statement.span
        lines = last.source.lines[span.line - 1 : span.end_line]
        rest = lines[-1][span.end_column :].strip(" \t;")
        if span.column == 0 and (not rest or rest.startswith(("//", "-- "))):
            known.setdefault(lines[0], []).append(lines)
    kept, index = list(source.lines), 0
    while index < len(kept):
        same = (old for old in known.get(kept[index], ()) if kept[index : index + len(old)] == old)
        count = len(next(same, ()))
        if not index < cursor_line <= index + count:
            kept[index : index + count] = [""] * count
        index += count or 1
    return Source("\n".join(kept), source.filename, language=source.language)
