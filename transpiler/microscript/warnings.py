"""Finds what is legal in a resolved script but probably a mistake."""

import re
from collections.abc import Iterator
from itertools import pairwise

from killa.runtime.errors import KillaSyntaxError
from killa.transpiler.codes import Code
from killa.transpiler.microscript import tree
from killa.transpiler.source import Source, Span

# Each node with its parent, parents first.
Parents = dict[tree.Node, tree.Node]
Remarks = Iterator[tuple[str, Span, Code]]

_DECLARING_WORDS = frozenset({"var", "let", "const"})
_ORDERINGS = frozenset({"<", "<=", ">", ">="})
_COMPARISONS = _ORDERINGS | {"==", "!="}
_FIELD_OF_NUMBER = re.compile(r"(?<=\.)[^\W\d]")
_DOUBLED_SIGN = re.compile(r"(?<=[\w\])])(\+\+|--)(?![\w(.])")


def likely_mistakes(
    script: tree.Script, parents: Parents, source: Source
) -> Iterator[KillaSyntaxError]:
    remarks = [*_unused_locals(parents), *_open_comment(script, source)]
    for node in parents:
        remarks += _about_values(node)
        remarks += _about_browser(node)
        remarks += _about_control(node, source)
        remarks += _about_layout(node, source)
    return (source.error(message, span, code) for message, span, code in remarks)


def _unused_locals(parents: Parents) -> Remarks:
    declared = [node.name for node in parents if isinstance(node, tree.Local)]
    written = {node.target for node in parents if isinstance(node, tree.Assign)}.union(declared)
    read = {
        node.variable for node in parents if isinstance(node, tree.Name) and node not in written
    }
    for name in declared:
        variable = name.variable
        if variable and variable not in read and not (variable.captured or name.name[0] == "_"):
            fault = "assigned but never read" if variable.reassigned else "never used"
            yield f"local '{name.name}' is {fault}", name.span, Code.UNUSED_VARIABLE


def _open_comment(script: tree.Script, source: Source) -> Remarks:
    for comment in script.comments[-1:]:
        line, column, end_line, end_column = comment.span
        is_block = source.lines[line - 1].startswith("/*", column)
        if is_block and not source.lines[end_line - 1].endswith("*/", 0, end_column):
            yield (
                "this comment has no '*/', so it runs to the end of the file",
                comment.span,
                Code.UNFINISHED_COMMENT,
            )


def _about_values(node: tree.Node) -> Remarks:
    if isinstance(node, tree.Assign | tree.CompoundAssign | tree.Local):
        name = node.name if isinstance(node, tree.Local) else node.target
        if isinstance(name, tree.Name) and name.name in tree.FIXED_NAMES:
            yield (
                f"assigning to '{name.name}' does not change what it reads as",
                name.span,
                Code.NO_EFFECT,
            )
        elif isinstance(name, tree.Name) and name.variable and name.variable.original:
            advice = "keep shared state in an object"
            yield (
                f"this changes only this call's copy of '{name.name}'; {advice}",
                name.span,
                Code.NO_EFFECT,
            )
    elif isinstance(node, tree.Binary) and node.operator in _COMPARISONS:
        left = node.left
        # An operand in parentheses starts later than what holds it.
        if left.span[:2] != node.span[:2]:
            return
        if isinstance(left, tree.Unary) and left.operator == "not":
            yield (
                f"'not' applies before '{node.operator}'; write 'not (a {node.operator} b)'",
                left.span,
                Code.MISLEADING_SYNTAX,
            )
        elif isinstance(left, tree.Binary) and {left.operator, node.operator} <= _ORDERINGS:
            yield (
                "comparisons do not chain; join two with 'and'",
                node.operator_span,
                Code.MISLEADING_SYNTAX,
            )


def _about_browser(node: tree.Node) -> Remarks:
    match node:
        case tree.Field(
            owner=tree.Name(name="system", variable=None),
            key=tree.String(value="javascript" | "file" | "project" as member),
        ):
            yield (
                f"'system.{member}' needs a browser, so here it does nothing",
                node.span,
                Code.NO_EFFECT,
            )


def _about_control(node: tree.Node, source: Source) -> Remarks:
    if isinstance(node, tree.Jump) and node.loop is None:
        word = "break" if isinstance(node, tree.Break) else "continue"
        yield f"this '{word}' is in no loop, so it does nothing", node.span, Code.NO_EFFECT
    elif isinstance(node, tree.Branch) and isinstance(node.condition, tree.Assign):
        line, column = node.condition.span[:2]
        if not source.lines[line - 1][:column].rstrip().endswith("("):
            yield (
                "this condition assigns; write '==' to compare",
                node.condition.span,
                Code.MISLEADING_SYNTAX,
            )
    elif isinstance(node, tree.Block):
        for first, second in pairwise(node.statements):
            if isinstance(first, tree.Return) or (isinstance(first, tree.Jump) and first.loop):
                yield "this code is unreachable", second.span, Code.UNREACHABLE_CODE
                break
            if isinstance(first, tree.Name) and first.name in _DECLARING_WORDS:
                yield (
                    f"microScript has no '{first.name}'; declare a variable with 'local'",
                    first.span,
                    Code.FOREIGN_SYNTAX,
                )


def _about_layout(node: tree.Node, source: Source) -> Remarks:
    """Line breaks mean nothing, so what looks like two statements may be one."""
    if isinstance(node, tree.Return) and node.value and node.value.span.line > node.span.line:
        if node.value.span.column <= node.span.column:
            yield (
                "this 'return' takes the next statement as its value",
                node.span,
                Code.MISLEADING_SYNTAX,
            )
    elif isinstance(node, tree.Number):
        _, _, line, column = node.span
        if _FIELD_OF_NUMBER.match(source.lines[line - 1], column):
            yield (
                "a number takes no field; put it in parentheses",
                node.span,
                Code.MISLEADING_SYNTAX,
            )
    elif isinstance(node, tree.Binary) and node.operator in ("+", "-"):
        line, column = node.operator_span[:2]
        if doubled := _DOUBLED_SIGN.match(source.lines[line - 1], column):
            message = f"microScript has no '{doubled[0]}'; write '{node.operator}= 1'"
            yield message, Span(line, column, line, column + 2), Code.FOREIGN_SYNTAX
    elif isinstance(node, tree.Call) or (isinstance(node, tree.Field) and not node.is_dotted):
        before = node.function if isinstance(node, tree.Call) else node.owner
        _, _, line, column = before.span
        rest = source.lines[line - 1][column : column + 80].lstrip()
        if node.span[:2] == before.span[:2] and (not rest or rest.startswith("//")):
            sign = "(" if isinstance(node, tree.Call) else "["
            if node.span.end_line > line:
                yield (
                    f"the '{sign}' that starts a later line continues this expression",
                    before.span,
                    Code.MISLEADING_SYNTAX,
                )
