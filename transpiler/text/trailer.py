"""Writes the comment that maps a transpiled file's positions to its script's lines.

`killa.runtime.positions` describes the format and reads it.
"""

import ast
from collections import defaultdict
from typing import Any

from killa.runtime.decoding import as_utf8
from killa.runtime.positions import TRAILER_START, checksum
from killa.transpiler.source import Span
from killa.transpiler.text.unparsing import matching_children
from killa.transpiler.unit import Unit


def trailer(unit: Unit, text: str, printed: ast.Module) -> str:
    """The line to put after `text`, the final Python for `unit`, which parses to `printed`."""
    origins, function_ends = _origins(unit.module, printed)
    by_line = defaultdict(list)
    for span in sorted(origins, key=lambda span: (span.column, -span.end_line, -span.end_column)):
        by_line[span.line].append(span)

    steps: list[str] = []
    exceptions: list[str] = []
    previous = 1
    for line in range(1, text.count("\n") + 1):
        spans = by_line[line]
        usual = origins[spans[0]] if spans else previous
        step = usual - previous if steps else usual
        steps.append(str(step) if 0 <= step <= 9 else f"({step})")
        previous = usual
        around: list[Span] = []
        for span in spans:
            while around and around[-1][2:] < span[2:]:
                around.pop()
            if origins[span] != (origins[around[-1]] if around else usual):
                around.append(span)
                exceptions.append(",".join(map(str, (*span, origins[span]))))
    for (line, column), last_line in sorted(function_ends.items()):
        exceptions.append(f"{line},{column},{line},{column},{last_line}")

    inlined = [f"{line}={_escaped(name)}" for line, name in unit.source.inlined]
    heading = ["2" if inlined else "1", checksum(text.encode()), _escaped(unit.source.filename)]
    return TRAILER_START + " ".join([*heading, "".join(steps), *inlined, *exceptions]) + "\n"


def _escaped(filename: str) -> str:
    name = as_utf8(filename).encode("unicode_escape").decode("ascii")
    for special in " #;":  # They part fields, or begin a directive to some tool.
        name = name.replace(special, f"\\x{ord(special):02x}")
    return name


def _origins(
    module: ast.Module, printed_module: ast.Module
) -> tuple[dict[Span, int], dict[tuple[int, int], int]]:
    """For the position of each operation in the text, the line it has when compiled directly.

    With them, for the place just inside each function, the line where it ends.
    """
    origins, function_ends = {}, {}
    pending: list[tuple[Any, Any]] = [(module, printed_module)]
    while pending:
        original, printed = pending.pop()
        pending.extend(matching_children(original, printed))
        if isinstance(original, ast.Constant):
            continue
        if last_line := getattr(original, "last_line", 0):  # From `labelling.label`.
            first = [*getattr(printed, "decorator_list", ()), printed][0]
            function_ends[first.lineno, printed.col_offset + 1] = last_line
        if isinstance(original, ast.expr | ast.stmt | ast.ExceptHandler):
            end = printed.end_lineno, printed.end_col_offset
            origin = _name_at_end(original)
            line = origin[0] if origin else original.lineno
            origins[Span(printed.lineno, printed.col_offset, *end)] = line
            start = _name_at_end(printed)
            if start and start[0] != printed.lineno:
                origins[Span(*start, *end)] = line
    return origins, function_ends


def _name_at_end(node: Any) -> tuple[int, int] | None:
    """Where the name in `a.name` or `a.name(...)` starts.

    When such an operation spans lines, CPython places it at the name.
    """
    if isinstance(node, ast.Call):
        unpacks = any(isinstance(argument, ast.Starred) for argument in node.args)
        if unpacks or any(keyword.arg is None for keyword in node.keywords):
            return None
        node = node.func
    if isinstance(node, ast.Attribute) and node.end_lineno and node.end_col_offset is not None:
        return node.end_lineno, node.end_col_offset - len(node.attr)
    return None
