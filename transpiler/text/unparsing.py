"""Writes a Python AST as unformatted text, and matches text that was parsed back with the AST."""

import ast
import math
import re
from collections.abc import Iterator
from typing import Any

_BITWISE = ast.BitAnd | ast.BitOr | ast.BitXor | ast.LShift | ast.RShift
_BLANK_BEFORE_DEFINITION = re.compile(r"^\n(?= *(?:def |class |@))", re.MULTILINE)


def unparse(module: ast.Module) -> str:
    """Like `ast.unparse`, which puts each statement on one line, but with exact literals."""
    # Black adds the blank lines that a definition needs, and would keep those that it does not.
    return _BLANK_BEFORE_DEFINITION.sub("", ast.unparse(_printable(module)))


def matching_children(original: ast.AST, printed: ast.AST) -> Iterator[tuple[Any, Any]]:
    """Pair the children of a node with those of the same node parsed back from text."""
    if type(original) is not type(printed):  # Such as -1, which comes back as an operation.
        return
    if isinstance(original, ast.JoinedStr) and isinstance(printed, ast.JoinedStr):
        yield from zip(_fields(original), _fields(printed), strict=False)
        return
    for name in printed._fields:
        ours, theirs = getattr(original, name, None), getattr(printed, name, None)
        if isinstance(ours, ast.AST) and isinstance(theirs, ast.AST):
            yield ours, theirs
        elif isinstance(ours, list) and isinstance(theirs, list):
            pairs = zip(ours, theirs, strict=False)
            yield from (pair for pair in pairs if isinstance(pair[1], ast.AST))


def _fields(string: ast.JoinedStr) -> list[ast.expr]:
    return [part.value for part in string.values if isinstance(part, ast.FormattedValue)]


def _printable(node: Any) -> Any:
    """A copy of the tree in which values that need care are names holding their own text."""
    if isinstance(node, list):
        return [_printable(item) for item in node]
    if not isinstance(node, ast.AST) or not node._fields:
        return node
    if isinstance(node, ast.Constant):
        return _number(node) if type(node.value) in (int, float) else node
    if isinstance(node, ast.JoinedStr):
        return _f_string(node)
    fields = {name: _printable(value) for name, value in ast.iter_fields(node)}
    if isinstance(node, ast.Attribute) and hasattr(node.value, "spelling"):
        fields["value"] = ast.Name(f"({ast.unparse(fields['value'])})")  # The dot is no fraction.
    if isinstance(node, ast.Return | ast.Assign) and _is_several(node.value):
        fields["value"] = ast.Name(ast.unparse(fields["value"])[1:-1])  # As in `return a, b`.
    if isinstance(node, ast.Call):
        fields["args"] = [_bare_walrus(argument) for argument in fields["args"]]
    if isinstance(node, ast.BoolOp):
        fields["values"] = [_bare_test(operand) for operand in fields["values"]]
    if isinstance(node, ast.BinOp) and isinstance(node.op, _BITWISE):
        for side in ("left", "right"):  # Few readers know how these operators rank.
            if isinstance(fields[side], ast.BinOp) and type(fields[side].op) is not type(node.op):
                fields[side] = ast.Name(f"({ast.unparse(fields[side])})")
    return ast.copy_location(type(node)(**fields), node)


def _bare_walrus(argument: ast.expr) -> ast.expr:
    """`f(x := 1)` needs no second pair of parentheses."""
    if isinstance(argument, ast.NamedExpr):
        return ast.Name(ast.unparse(argument)[1:-1])
    return argument


def _bare_test(operand: ast.expr) -> ast.expr:
    """`ast.unparse` would write `a and b and (c < d)`, with more parentheses the further right."""
    if isinstance(operand, ast.Compare | ast.UnaryOp | ast.BinOp):
        return ast.Name(ast.unparse(operand))
    return operand


def _is_several(value: ast.expr | None) -> bool:
    return isinstance(value, ast.Tuple) and len(value.elts) > 1


def _number(node: Any) -> ast.expr:
    # `ast.unparse` gives a negative constant no parentheses, so (-2) ** x would change meaning.
    negative = node.value < 0 or (node.value == 0 and math.copysign(1, node.value) < 0)
    size = -node.value if negative else node.value
    spelling = getattr(node, "spelling", "").removeprefix("-")
    digits = ast.Name(spelling) if _spells(spelling, size) else ast.Constant(size)
    return ast.UnaryOp(ast.USub(), digits) if negative else digits


def _spells(spelling: str, number: float) -> bool:
    """Whether Python reads `spelling` as this very number; it refuses 007 and 0x1p4."""
    if not spelling:
        return False
    try:
        value = ast.literal_eval(spelling)
    except (SyntaxError, ValueError):
        return False
    return type(value) is type(number) and value == number


def _f_string(node: ast.JoinedStr) -> ast.expr:
    """One spelling for every Python version; `ast.unparse` has one for each."""
    parts = []
    for part in node.values:
        if isinstance(part, ast.Constant):
            # The added quote makes repr choose single quotes.
            text = repr(f'"{part.value!s}')[2:-1].replace("{", "{{").replace("}", "}}")
        else:
            text = ast.unparse(ast.JoinedStr([part]))[2:-1]
            if "'" in text or '"' in text:  # The field holds a string, which limits our quotes.
                return node
        parts.append(text)
    return ast.Name(f"f'{''.join(parts)}'")
