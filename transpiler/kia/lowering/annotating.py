"""Writes a script's annotations as Python's. Python never evaluates them."""

import ast

from killa.transpiler.kia import annotations, tree
from killa.transpiler.kia.lowering.context import Lowering
from killa.transpiler.kia.typecheck import model
from killa.transpiler.python.building import as_target
from killa.transpiler.python.names import is_plain

_BY_NAME = {
    "number": ("builtins", "float"),
    "int": ("builtins", "int"),
    "string": ("builtins", "str"),
    "boolean": ("builtins", "bool"),
    "table": ("killa.kia", "Table"),
    "numbers": ("killa.native", "Numbers"),
    "bytes": ("killa.native", "Bytes"),
}


def annotation(lo: Lowering, node: tree.Annotation | None) -> ast.expr | None:
    """None where it would say nothing, as for `any`."""
    if node is None or _is_vague(node):
        return None
    lo.names.imported("__future__", "annotations")
    return _python_type(lo, node)


def _is_vague(node: tree.Annotation) -> bool:
    if isinstance(node, annotations.OptionalType):
        return _is_vague(node.inner)
    if not isinstance(node, annotations.NamedType):
        return False
    return node.name == "any" or (node.variable is None and node.name not in model.BY_NAME)


def _python_type(lo: Lowering, node: tree.Annotation | None) -> ast.expr:
    py = lo.py

    def named(module: str, name: str, *parameters: ast.expr) -> ast.expr:
        head = py.name(lo.names.imported(module, name))
        if not parameters:
            return head
        return py.subscript(head, py.tuple(parameters) if parameters[1:] else parameters[0])

    match node:
        case _ if node is None or _is_vague(node):
            return named("typing", "Any")
        case annotations.OptionalType():
            return _or_none(lo, _python_type(lo, node.inner))
        case annotations.ArrayType():
            return named("killa.kia", "Array", _python_type(lo, node.item))
        case annotations.ResultsType():
            return named("builtins", "tuple", *(_python_type(lo, item) for item in node.items))
        case annotations.NamedType(variable=tree.Variable() as variable) if (
            node.fields or node.name not in model.BY_NAME or _is_class(lo, variable)
        ):
            lowered: ast.expr = py.name(lo.variables.get(variable) or lo.names.spelling(node.name))
            for key in node.fields:
                lowered = py.attribute(lowered, str(key.value))
            return lowered
        case annotations.NamedType(name="void"):
            return py.constant(None)
        case annotations.NamedType(name="function") | annotations.FunctionType():
            # A script's function takes any number of arguments.
            result = _python_type(lo, getattr(node, "result", None))
            return named("collections.abc", "Callable", py.place(ast.Constant(...)), result)
        case annotations.NamedType():
            return named(*_BY_NAME[node.name])
    return named("killa.kia", "Table")


def _is_class(lo: Lowering, variable: tree.Variable) -> bool:
    return isinstance(lo.typing.variables.get(variable), model.Class)


def _or_none(lo: Lowering, kind: ast.expr) -> ast.expr:
    is_optional = isinstance(kind, ast.BinOp)
    return kind if is_optional else lo.py.binary(kind, ast.BitOr(), lo.py.constant(None))


def annotate_function(lo: Lowering, node: tree.Function, definition: ast.FunctionDef) -> None:
    signature = definition.args
    if not lo.options.switches.check_types:  # Its checks word the error for a missing argument.
        signature.defaults = signature.defaults[: len(signature.args) - _required_count(lo, node)]
    first_optional = len(signature.args) - len(signature.defaults)
    for position, (name, parameter) in enumerate(zip(node.parameters, signature.args, strict=True)):
        kind = annotation(lo, name.annotation)
        parameter.annotation = _or_none(lo, kind) if kind and position >= first_optional else kind
    # The runtime reads `-> None` as "gives no values", so only the arity may say that.
    if definition.returns is None and getattr(node.result, "name", "") != "void":
        definition.returns = annotation(lo, node.result)


def _required_count(lo: Lowering, node: tree.Function) -> int:
    """How many parameters, from the first on, every call must fill. `this` is one."""
    kind = lo.typing.functions.get(node)
    if kind is None or not kind.is_annotated:
        return 0
    count = len(node.parameters) - len(kind.parameters)
    for parameter in kind.parameters:
        if not parameter.is_required:
            break
        count += 1
    return count


def annotate_field(lo: Lowering, node: tree.Field, value: ast.expr | None) -> list[ast.stmt]:
    """What stands for it in the class's body: `hp: float`, `count: int = 0` or `count = 0`."""
    py = lo.py
    kind = annotation(lo, node.annotation) if is_plain(node.name) else None
    if kind is None:
        return [py.assign(py.name(node.name), value)] if value else []
    return [py.place(ast.AnnAssign(py.place(ast.Name(node.name, ast.Store())), kind, value, 1))]


def annotate_declaration(lo: Lowering, node: tree.Declare, assignment: ast.stmt) -> list[ast.stmt]:
    """`x: int = 1` for one variable. Several are annotated on the lines above."""
    statements: list[ast.stmt] = []
    for name in node.names if node.values else ():
        own = lo.variables[name.variable]
        # Python gives a name one type, though blocks that are apart may share the name.
        if own in lo.frame.annotated or not (kind := annotation(lo, name.annotation)):
            continue
        lo.frame.annotated.add(own)
        target = as_target(lo.py.name(own))
        assert isinstance(target, ast.Name) and isinstance(assignment, ast.Assign)
        if len(node.names) == 1:
            return [lo.py.place(ast.AnnAssign(target, kind, assignment.value, 1))]
        statements.append(lo.py.place(ast.AnnAssign(target, kind, None, 1)))
    return [*statements, assignment]
