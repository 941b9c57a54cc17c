"""Classes, interfaces and `super`. runtime/kia/objects.py has what they extend."""

import ast
import textwrap

from killa.runtime.kia import operator_names
from killa.transpiler.kia import annotations, tree
from killa.transpiler.kia.analysis.lineage import definition_of
from killa.transpiler.kia.lowering import annotating, functions, variables
from killa.transpiler.kia.lowering.context import Lowering
from killa.transpiler.kia.lowering.spare_arguments import needs_no_rest
from killa.transpiler.python.names import is_plain
from killa.transpiler.source import Comment, Span


def class_statement(lo: Lowering, node: tree.Class) -> list[ast.stmt]:
    py = lo.py
    bases = [lo.value(node.base)] if node.base else []
    if not isinstance(definition_of(node.base), tree.Class):
        bases.append(lo.helper("Object").func)
    interfaces = [lo.value(each) for each in node.interfaces]
    variables.declare(lo, node.name.variable)
    body = _docstring(lo, node.span, node.name.span)
    for member in node.members:
        py.span = member.span
        if isinstance(member, tree.Method):
            body += _method(lo, member, node)
        elif isinstance(member, tree.Field):
            body += annotating.annotate_field(
                lo, member, lo.value(member.value) if member.value else None
            )
    py.span = node.span
    decorators: list[ast.expr] = [lo.helper("implements", *interfaces)] if interfaces else []
    return _defined(lo, node, bases, body, decorators)


def interface(lo: Lowering, node: tree.Interface) -> list[ast.stmt]:
    py = lo.py
    bases = [lo.value(base) for base in node.bases]
    if not bases or not all(map(definition_of, node.bases)):
        bases.append(lo.helper("Interface").func)
    variables.declare(lo, node.name.variable)
    body = _docstring(lo, node.span, node.name.span)
    for member in node.members:
        py.span = member.span
        if isinstance(member, tree.Method):
            body += _method(lo, member, None)
        elif isinstance(member, tree.Field):
            body.append(_listed_field(lo, member))
    py.span = node.span
    return _defined(lo, node, bases, body, [])


def _listed_field(lo: Lowering, node: tree.Field) -> ast.stmt:
    """`x: float` in an interface, or `x: float | None = None` for one that a table may lack."""
    py = lo.py
    is_optional = isinstance(node.annotation, annotations.OptionalType)
    value = py.constant(None) if is_optional else None
    if not is_plain(node.name):  # Python annotates only names.
        return py.assign(_in_class_body(lo, node.name), value or py.place(ast.Constant(...)))
    kind = annotating.annotation(lo, node.annotation) or py.name(lo.names.imported("typing", "Any"))
    return py.place(ast.AnnAssign(py.place(ast.Name(node.name, ast.Store())), kind, value, 1))


def super_reference(lo: Lowering, node: tree.Super) -> ast.expr:
    py = lo.py
    is_nested = node.variable.owner is not lo.frame.function
    arguments = (py.name("__class__"), variables.storage(lo, node.variable)) if is_nested else ()
    parent = lo.builtin("super", *arguments)
    return py.attribute(parent, "__init__") if node.is_called else parent


def _defined(
    lo: Lowering,
    node: tree.Class | tree.Interface,
    bases: list[ast.expr],
    body: list[ast.stmt],
    decorators: list[ast.expr],
) -> list[ast.stmt]:
    py, variable = lo.py, node.name.variable
    holder, is_boxed = lo.variables[variable], variables.is_boxed(lo, variable)
    definition = py.class_(lo.names.fresh(holder) if is_boxed else holder, body, decorators)
    definition.bases = bases
    _Unmangler(lo).generic_visit(definition)
    statements: list[ast.stmt] = [definition]
    if definition.name != variable.name:
        own_name = py.attribute(py.name(definition.name), "__name__")
        statements.append(py.assign(own_name, py.constant(variable.name)))
    if not is_boxed:
        return statements
    store = py.assign(variables.storage(lo, variable), py.name(definition.name))
    return [py.assign(py.name(holder), lo.helper("Box")), *statements, store]


class _Unmangler(ast.NodeTransformer):
    """Inside a class, Python would read `t.__index` as `t._Bat__index`."""

    def __init__(self, lo: Lowering) -> None:
        self._lo = lo

    def visit_Attribute(self, node: ast.Attribute) -> ast.AST:
        self.generic_visit(node)
        if not node.attr.startswith("__") or node.attr.endswith("__"):
            return node
        py = self._lo.py
        with py.at(Span(node.lineno, node.col_offset, node.end_lineno, node.end_col_offset)):  # type: ignore[arg-type]
            item = py.subscript(self._lo.helper("fields", node.value), py.constant(node.attr))
        item.ctx = node.ctx
        return item


def _in_class_body(lo: Lowering, name: str) -> ast.expr:
    if is_plain(name):
        return lo.py.name(name)
    return lo.py.subscript(lo.builtin("locals"), lo.py.constant(name))


def _method(lo: Lowering, node: tree.Method, owner: tree.Class | None) -> list[ast.stmt]:
    py = lo.py
    name = "__init__" if node.is_constructor else operator_names.PYTHON_NAMES.get(node.name)
    name = name or node.name
    is_keyword = not is_plain(name) and not name.startswith("__")
    definition = functions.define(lo, node.function, name + "_" if is_keyword else name)
    definition.lineno, definition.col_offset = node.span[:2]
    signature = definition.args
    if owner is None:
        definition.returns = annotating.annotation(lo, node.function.result)
    if node.is_static:
        definition.decorator_list.append(lo.builtin("staticmethod").func)
    elif len(signature.defaults) == len(signature.args):
        del signature.defaults[0]
    operands = 2 if node.name in operator_names.BINARY else node.name in operator_names.UNARY
    if operands == len(signature.args) > 0 and not node.function.has_varargs:
        signature.defaults, signature.vararg = [], None
    if owner and needs_no_rest(lo, node, owner):
        signature.vararg = None
    if owner and owner.base and not node.has_body:
        _pass_arguments_on(lo, definition)
    if owner is None:
        definition.body = [py.place(ast.Raise(lo.builtin("NotImplementedError").func, None))]
    if docstring := _docstring(lo, node.span, node.key.span):
        is_empty = isinstance(definition.body[0], ast.Pass)
        definition.body[:is_empty] = docstring
    if not is_keyword:
        return [definition]
    return [definition, py.assign(_in_class_body(lo, name), py.name(definition.name))]


def _pass_arguments_on(lo: Lowering, constructor: ast.FunctionDef) -> None:
    """Ends a constructor that was made only to give the fields their values."""
    py, signature = lo.py, constructor.args
    assert signature.vararg
    name = "kwargs" if "kwargs" not in lo.survey.variable_names else lo.names.fresh("kwargs")
    signature.kwarg = py.parameter(name)
    call = py.call(
        py.attribute(lo.builtin("super"), "__init__"), py.starred(py.name(signature.vararg.arg))
    )
    call.keywords.append(py.place(ast.keyword(None, py.name(name))))
    constructor.body.append(py.statement(call))


def _docstring(lo: Lowering, declaration: Span, name: Span) -> list[ast.stmt]:
    """Takes the comment that stands straight above a declaration, so that `help` shows it."""
    comments = lo.survey.script.comments
    line = declaration.line
    taken: list[Comment] = []
    for comment in reversed(comments):
        # An `export` may stand before the declaration.
        is_aligned = comment.span.column in (
            declaration.column,
            declaration.column - len("export "),
        )
        if comment.span.end_line == line - 1 and is_aligned:
            line = comment.span.line
            taken.insert(0, comment)
    lines = [line for comment in taken for line in textwrap.dedent(comment.text).split("\n")]
    text = "\n".join(line.strip().removeprefix("*").strip() for line in lines).strip()
    if not text or not text.replace("\n", "").isprintable():
        return []
    for comment in taken:
        comments.remove(comment)
    with lo.py.at(name):
        return [lo.py.statement(lo.py.constant(text + "\n" * ("\n" in text)))]
