"""Gives code objects the names that the script gave its functions, and their last lines.

A def's own name must suit Python and be free in its module. Tracebacks and profiles need neither.
"""

import ast
from collections.abc import Iterator
from opcode import opmap
from types import CodeType

from killa.runtime.positions import LENGTH_MARK

ANONYMOUS = "<anonymous>"
# Python's name for top-level code, which a script's top level keeps even if it runs in a def.
TOP_LEVEL = "<module>"

_LOAD_CONST = opmap["LOAD_CONST"]
_EXTENDED_ARG = opmap["EXTENDED_ARG"]

# By a function's line, column and Python name.
_Labels = dict[tuple[int | None, int | None, str], ast.FunctionDef | ast.Lambda]


def label(function: ast.FunctionDef | ast.Lambda, dotted_name: str, last_line: int = 0) -> None:
    """Records the script's name for a function, such as `Enemy.update`."""
    vars(function).update(label=dotted_name, last_line=last_line)


def labelled(code: CodeType, module: ast.Module) -> CodeType:
    """`code`, which was compiled from `module`, with the recorded names."""
    labels: _Labels = {
        (node.lineno, node.col_offset, getattr(node, "name", "<lambda>")): node
        for node in ast.walk(module)
        if isinstance(node, ast.FunctionDef | ast.Lambda) and "label" in vars(node)
    }
    return _with_labels(code, labels)


def _with_labels(code: CodeType, labels: _Labels) -> CodeType:
    if CodeType not in map(type, code.co_consts):
        return code
    constants = list(code.co_consts)
    for index, line, column in _functions_made(code):
        inner = _with_labels(code.co_consts[index], labels)
        if function := labels.get((line, column, inner.co_name)):
            name, last_line = vars(function)["label"], vars(function)["last_line"]
            mark = [(LENGTH_MARK, last_line - inner.co_firstlineno)] if last_line else []
            inner = inner.replace(
                co_name=name.rpartition(".")[2],
                co_qualname=name,
                co_consts=(*inner.co_consts, *mark),
            )
        constants[index] = inner
    return code.replace(co_consts=tuple(constants))


def _functions_made(code: CodeType) -> Iterator[tuple[int, int | None, int | None]]:
    """The index and place of each code constant. Only the instruction that loads it has a column,
    and one line may hold several lambdas.
    """
    instructions = zip(code.co_code[::2], code.co_code[1::2], code.co_positions(), strict=False)
    extension = 0
    for opcode, byte, (line, _, column, _) in instructions:
        operand = extension | byte
        extension = operand << 8 if opcode == _EXTENDED_ARG else 0
        if opcode == _LOAD_CONST and type(code.co_consts[operand]) is CodeType:
            yield operand, line, column
