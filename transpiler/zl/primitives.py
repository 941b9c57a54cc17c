"""Reads the body of a `Primitiva` subroutine, which is Python inside a block comment."""

import ast
import builtins
import io
import re
import textwrap
import tokenize
import warnings
from collections.abc import Iterator

from killa.runtime.errors import KillaSyntaxError
from killa.transpiler.codes import Code
from killa.transpiler.source import Comment, Source, Span
from killa.transpiler.zl.model import Routine
from killa.transpiler.zl.words import fold, hint, python_spelling

_JAVASCRIPT = re.compile(
    r"\$[a-z]|\b(?:var|let|const|new) +\w|\bfunction\b|\bthis\.|===|!==|&&|\|\||\+\+|=>|^\s*//"
    r"|\)\s*\{\s*$",
    re.MULTILINE,
)
_JAVASCRIPT_NAMES = {"alert", "console", "document", "window", "Math", "JSON", "Date", "this"}
_NOT_PYTHON = (
    "este código es JavaScript, pero aquí una Primitiva se escribe en Python; "
    "usa cada dato por su nombre, como en 'resultado = numero * 2'"
)
_SCOPES = ast.FunctionDef | ast.AsyncFunctionDef | ast.Lambda | ast.ClassDef


def read_python(routine: Routine) -> None:
    """Fills `routine.python`, with the positions that the code has in the ZL file."""
    node, errors = routine.node, routine.module.errors
    source, comments = errors.source, routine.module.script.comments
    blocks = [
        comment
        for comment in comments
        if node.body_span[:2] <= comment.span[:2] < node.body_span[2:]
        and source.lines[comment.span.line - 1].startswith("/*", comment.span.column)
    ]
    if node.body or not blocks:
        message = "el Algoritmo de una Primitiva solo lleva código Python entre '/*' y '*/'"
        errors.add(message, node.body[0].span if node.body else node.name.span, Code.INVALID_PYTHON)
        return
    try:
        for block in blocks:
            comments.remove(block)
            code = _Code(block, source)
            routine.python += code.statements()
            comments += code.comments()
    except KillaSyntaxError as error:
        errors.include(error)
        return
    _check_statements(routine)
    _check_names(routine)


class _Code:
    """One comment's Python, without its margin."""

    def __init__(self, block: Comment, source: Source) -> None:
        self.block, self.source = block, source
        first, *rest = block.text.split("\n")
        # Code that follows the `/*` stands at its own column, unless the rest lies to its left.
        column = block.span.column + 2
        written = [" " * column + first, *rest]
        margin = min((_indent(line) for line in rest if line.strip()), default=column)
        if first.strip() and not (margin > _indent(written[0]) or first.rstrip().endswith(":")):
            lines = [first.lstrip(), *textwrap.dedent("\n".join(rest)).split("\n")][: len(written)]
        elif first.strip():
            lines = [first.lstrip(), *rest]
        else:
            lines = textwrap.dedent("\n".join(written)).split("\n")
        self.lines = lines
        self.margins = [len(old) - len(new) for old, new in zip(written, lines, strict=True)]
        self.text = "\n".join(lines) + "\n"

    def place(self, line: int, column: int) -> tuple[int, int]:
        index = min(max(line, 1), len(self.lines)) - 1
        return self.block.span.line + index, self.margins[index] + column

    def statements(self) -> list[ast.stmt]:
        try:
            with warnings.catch_warnings(action="ignore"):
                module = ast.parse(self.text)
                _compile_as_function(module.body)
        except (SyntaxError, ValueError, MemoryError, RecursionError) as error:
            raise self._error(error) from None
        for node in ast.walk(module):
            fields = vars(node)
            for line, column in (("lineno", "col_offset"), ("end_lineno", "end_col_offset")):
                if line in fields and column in fields:
                    before = self.lines[fields[line] - 1].encode()[: fields[column]]
                    characters = len(before.decode(errors="ignore"))
                    fields[line], fields[column] = self.place(fields[line], characters)
        return module.body

    def comments(self) -> Iterator[Comment]:
        for token in tokenize.generate_tokens(io.StringIO(self.text).readline):
            if token.type == tokenize.COMMENT:
                span = Span(*self.place(*token.start), *self.place(*token.end))
                yield Comment(span, token.string[1:])

    def _error(self, error: Exception) -> KillaSyntaxError:
        line, column = getattr(error, "lineno", None) or 1, getattr(error, "offset", None) or 1
        start = self.place(line, max(column - 1, 0))
        if _JAVASCRIPT.search(self.text):
            message = _NOT_PYTHON
        elif isinstance(error, IndentationError):
            message = "la sangría de esta línea de Python no es correcta"
        else:
            message = "el código Python de esta Primitiva está mal escrito"
            message += f" (Python dice: {error.msg})" if isinstance(error, SyntaxError) else ""
        return self.source.error(message, Span(*start, *start), Code.INVALID_PYTHON)


def _indent(line: str) -> int:
    return len(line) - len(line.lstrip())


def _compile_as_function(body: list[ast.stmt]) -> None:
    """Finds what only the compiler refuses, such as `break` outside a loop."""
    if body:
        signature = ast.arguments([], [], None, [], [], None, [])
        function = ast.FunctionDef("primitiva", signature, body, [])
        vars(function).setdefault("type_params", [])
        module = ast.fix_missing_locations(ast.Module([function], []))
        compile(module, "primitiva", "exec", dont_inherit=True)


def own_nodes(body: list[ast.stmt]) -> Iterator[ast.AST]:
    """The nodes of a function's body, but for the insides of the functions that it defines."""
    pending: list[ast.AST] = list(body)
    for node in pending:
        yield node
        if not isinstance(node, _SCOPES):
            pending += ast.iter_child_nodes(node)


def all_nodes(body: list[ast.stmt]) -> Iterator[ast.AST]:
    return (node for statement in body for node in ast.walk(statement))


def bound_names(body: list[ast.stmt]) -> set[str]:
    """Every name that the code gives a value, in any scope."""
    names = set()
    for node in all_nodes(body):
        if isinstance(node, ast.Name):
            if not isinstance(node.ctx, ast.Load):
                names.add(node.id)
        elif isinstance(node, ast.alias):
            names.add(node.asname or node.name.partition(".")[0])
        elif not isinstance(node, ast.keyword):
            names.update(filter(None, (vars(node).get(key) for key in ("name", "arg", "rest"))))
    return names


def _span(node: ast.stmt | ast.expr) -> Span:
    return Span(node.lineno, node.col_offset, node.end_lineno or 0, node.end_col_offset or 0)


def _check_statements(routine: Routine) -> None:
    errors = routine.module.errors
    for node in own_nodes(routine.python):
        if isinstance(node, ast.Yield | ast.YieldFrom) or (
            isinstance(node, ast.Return) and node.value
        ):
            message = "una Primitiva no devuelve valores; guárdalos en sus datos de Salida"
            errors.add(message, _span(node), Code.INVALID_PYTHON)
        elif isinstance(node, ast.Global):
            errors.add(
                "declara el dato como Global en los Datos, y quita esta línea",
                _span(node),
                Code.INVALID_PYTHON,
            )


def _check_names(routine: Routine) -> None:
    """Python sees the subroutine's data as they were spelt, and the types in sight."""
    errors, bound = routine.module.errors, bound_names(routine.python)
    data = {python_spelling(datum.name): datum for datum in routine.data}
    by_key = {datum.key: name for name, datum in data.items()}
    known = {*data, *bound, *vars(builtins), *(other.type.name for other in routine.module.visible)}
    names = [node for node in all_nodes(routine.python) if isinstance(node, ast.Name)]
    for name, datum in data.items():
        datum.is_assigned = name in bound
        datum.is_read = any(node.id == name and isinstance(node.ctx, ast.Load) for node in names)
    for node in names:
        if node.id in known or routine.node.is_partial or routine.module.is_partial:
            continue
        if node.id in _JAVASCRIPT_NAMES:
            errors.add(_NOT_PYTHON, _span(node), Code.INVALID_PYTHON)
            return
        similar = by_key.get(fold(node.id)) or errors.suggest(node.id, known)
        errors.add(
            f"el código Python usa '{node.id}', que no existe{hint(similar)}",
            _span(node),
            Code.UNDECLARED_NAME,
        )
