"""Constants, and joining strings with `..`."""

import ast
from itertools import pairwise

from killa.runtime.kia.strings import canonical
from killa.transpiler.kia import tree
from killa.transpiler.kia.analysis import types
from killa.transpiler.kia.lowering.context import Lowering

# Below this, an int prints the same with `%.14g` and with `str`.
_PLAIN_DIGITS = 10**14 - 1

_NUMERAL_CHARACTERS = frozenset("0123456789abcdefABCDEFxXpP+-. \t\n\v\f\r")


def constant(lo: Lowering, node: tree.Constant) -> ast.expr:
    value = node.value
    if node.is_hex and type(value) is int:
        return lo.py.hexadecimal(value)
    if isinstance(value, str) and type(canonical(value)) is not str:
        return lo.helper("canonical", lo.py.constant(value))
    return lo.py.constant(value)


def unmarked(lo: Lowering, node: tree.Expression) -> ast.expr:
    """A value that will only be compared for equality or joined, so a plain str will do."""
    if isinstance(node, tree.Constant) and isinstance(node.value, str):
        return lo.py.constant(node.value)
    return lo.value(node)


def message(lo: Lowering, node: tree.Expression) -> ast.expr:
    """An argument of `print` or `error`, which call `canonical` before a script can see it."""
    if not isinstance(node, tree.Concat | tree.Template):
        return unmarked(lo, node)
    outer, lo.py.span = lo.py.span, node.span
    lowered = concat(lo, node, True) if isinstance(node, tree.Concat) else template(lo, node, True)
    lo.py.span = outer
    return lowered


def concat(lo: Lowering, node: tree.Concat, is_message: bool = False) -> ast.expr:
    """`"hp: " .. 3 * n` is `f"hp: {3 * n}"` if the types allow, else `concat("hp: ", 3 * n)`."""
    operands = node.operands
    values = [unmarked(lo, operand) for operand in operands]
    kinds = [lo.type_of(operand) for operand in operands]
    return _joined(lo, operands, values, kinds, is_message, node in lo.promises.paths)


def template(lo: Lowering, node: tree.Template, is_message: bool = False) -> ast.expr:
    """An f-string, with `as_text` around each value that may be neither a string nor a number."""
    parts = [part for part in node.parts if not isinstance(part, tree.Constant) or part.value != ""]
    values, kinds = [], []
    for part in parts:
        value, kind = unmarked(lo, part), lo.type_of(part)
        if not kind.only(types.STRING) and not kind.only(types.NUMBER):
            value, kind = lo.helper("as_text", value), types.Type(types.STRING)
        values.append(value)
        kinds.append(kind)
    return _joined(lo, parts, values, kinds, is_message, node in lo.promises.paths)


def _joined(
    lo: Lowering,
    operands: list[tree.Expression],
    values: list[ast.expr],
    kinds: list[types.Type],
    is_message: bool,
    is_path: bool,
) -> ast.expr:
    is_text = all(kind.only(types.STRING) or kind.only(types.NUMBER) for kind in kinds)
    if not is_text or not all(map(_fits_in_f_string, values)):
        return lo.helper("concat", *values)
    parts: list[ast.expr] = []
    literal = ""
    for value, kind in zip(values, kinds, strict=True):
        if isinstance(value, ast.Constant) and isinstance(value.value, str):
            literal += value.value
            if parts and isinstance(parts[-1], ast.Constant):
                parts[-1].value = f"{parts[-1].value!s}{value.value}"
            elif value.value:
                parts.append(value)
        else:
            parts.append(_formatted(lo, value, kind))
    if not any(isinstance(part, ast.FormattedValue) for part in parts):
        return constant(lo, tree.Constant(lo.py.span, str(canonical(literal))))
    joined = lo.py.place(ast.JoinedStr(parts))
    if is_message:
        return joined
    has_unseen_text = any(
        kind.may(types.STRING) and not isinstance(operand, tree.Constant)
        for operand, kind in zip(operands, kinds, strict=True)
    )
    # A path needs no mark for its stray bytes, unless those of two values may make a character.
    if is_path and all(ast.Constant in map(type, pair) for pair in pairwise(parts)):
        has_unseen_text = False
    if has_unseen_text or _NUMERAL_CHARACTERS.issuperset(literal) or _has_stray_bytes(parts):
        return lo.helper("canonical", joined)
    return joined


def _has_stray_bytes(parts: list[ast.expr]) -> bool:
    literals = (str(part.value) for part in parts if isinstance(part, ast.Constant))
    return any("\udc80" <= character <= "\udcff" for text in literals for character in text)


def _formatted(lo: Lowering, value: ast.expr, kind: types.Type) -> ast.expr:
    py = lo.py
    is_plain = kind.only(types.STRING) or kind.is_int_within(-_PLAIN_DIGITS, _PLAIN_DIGITS)
    specification = None if is_plain else py.place(ast.JoinedStr([py.constant(".14g")]))
    return py.place(ast.FormattedValue(value, -1, specification))


def _fits_in_f_string(value: ast.expr) -> bool:
    """Python 3.11 allows little inside the braces, and a reader wants less."""
    if isinstance(value, ast.Constant | ast.Name):
        return True
    for count, part in enumerate(ast.walk(value)):
        is_string = isinstance(part, ast.Constant) and isinstance(part.value, str)
        if count > 30 or is_string or isinstance(part, ast.Lambda | ast.NamedExpr | ast.JoinedStr):
            return False
    return True
