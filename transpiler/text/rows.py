"""Fills lines with a row of short literals, to which black would give a line each."""

import ast
import re

_WIDTH = 88
_FEWEST_ITEMS = 6
_SIMPLE_STATEMENTS = ast.Assign | ast.AnnAssign | ast.Expr | ast.Return
_SHORT_ITEM = re.compile(r""" *(-?[\w.+-]{1,12}|(\w+\()?"[^"\\]{0,12}"\)?),""")


def fill_rows(text: str, module: ast.Module) -> str:
    """`module` is the parsed text. Comments tell formatters to leave each such statement alone."""
    lines = text.split("\n")
    statements = [node for node in ast.walk(module) if isinstance(node, _SIMPLE_STATEMENTS)]
    for statement in sorted(statements, key=lambda node: node.lineno, reverse=True):
        first, last = statement.lineno - 1, statement.end_lineno or 0
        if last - first <= _FEWEST_ITEMS:
            continue
        rows = sorted(filter(None, (_row_of(node, lines) for node in ast.walk(statement))))
        for start, stop in reversed(rows):
            filled = _filled(lines[start:stop])
            lines[start:stop] = filled
            last -= stop - start - len(filled)
        if rows:
            indent = " " * statement.col_offset
            lines[first:last] = [indent + "# fmt: off", *lines[first:last], indent + "# fmt: on"]
    return "\n".join(lines)


def _row_of(node: ast.AST, lines: list[str]) -> tuple[int, int] | None:
    """The span of lines that a bracket's items take, if each has one line with no comment."""
    match node:
        case ast.Call(args=items) | ast.List(elts=items) | ast.Tuple(elts=items):
            if len(items) >= _FEWEST_ITEMS and all(map(_is_literal, items)):
                start, stop = items[0].lineno - 1, items[-1].lineno
                is_row = all(map(_SHORT_ITEM.fullmatch, lines[start:stop]))
                return (start, stop) if is_row and stop - start == len(items) else None
    return None


def _is_literal(node: ast.expr) -> bool:
    """A string that reads as a number comes inside a helper's call."""
    match node:
        case ast.UnaryOp(operand=inner) | ast.Call(args=[inner], keywords=[]):
            return isinstance(inner, ast.Constant)
    return isinstance(node, ast.Constant)


def _filled(items: list[str]) -> list[str]:
    lines = [items[0]]
    for item in items[1:]:
        longer = f"{lines[-1]} {item.lstrip()}"
        if len(longer) <= _WIDTH:
            lines[-1] = longer
        else:
            lines.append(item)
    return lines
