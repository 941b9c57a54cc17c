"""Statements, declarations and functions."""

import ast

from killa.runtime.crisol.values import NUMBER, STRING
from killa.transpiler.crisol import tree
from killa.transpiler.crisol.checking import always_returns
from killa.transpiler.crisol.lowering.context import Lowering
from killa.transpiler.crisol.lowering.expressions import (
    ARITHMETIC,
    blank,
    condition,
    converted,
    joined,
    operands_of_join,
    stored,
    value,
)
from killa.transpiler.python.building import as_target
from killa.transpiler.python.labelling import label
from killa.transpiler.source import Span
from killa.transpiler.walking import walk


def function(lo: Lowering, node: tree.Function) -> ast.stmt:
    """A script's functions are nested in its own, so each run has its own variables."""
    py = lo.py
    lo.name_variables(node)
    with lo.at(node):
        parameters = [_parameter(lo, parameter) for parameter in node.parameters]
        py.span = node.name_span
        body = _entry(lo, node) + _declarations(lo, node) + _statement(lo, node.body, node.type)
        if node.type == NUMBER and not always_returns(node.body):  # Only a script may end so.
            *_, line, column = node.span
            py.span = Span(line, column - len("end"), line, column)
            body.append(py.returning(lo.imported("TRUE")))
        py.span = node.span
        signature = ast.arguments([], parameters, None, [], [], None, [])
        definition = py.function(lo.spelling(node), signature, body)
        definition.returns = lo.annotation(node.type)
    label(definition, node.name)
    return definition


def _parameter(lo: Lowering, variable: tree.Variable) -> ast.arg:
    parameter = lo.py.parameter(lo.spelling(variable))
    parameter.annotation = lo.annotation(variable.type, is_boxed=variable.kind == "ref")
    return parameter


def _entry(lo: Lowering, node: tree.Function) -> list[ast.stmt]:
    py = lo.py
    shared = [v for v in node.outer_assignments if not (v.is_global or v.is_boxed)]
    out: list[ast.stmt] = []
    if shared:
        out.append(py.place(ast.Nonlocal(sorted(map(lo.spelling, shared)))))
    for parameter in node.parameters:
        if parameter.is_boxed and parameter.kind != "ref":
            name = lo.spelling(parameter)
            out.append(py.assign(py.name(name), lo.helper("Ref", py.name(name))))
    return out


def _declarations(lo: Lowering, node: tree.Function) -> list[ast.stmt]:
    """The functions follow the variables, unless an initialiser calls one.

    That one may use variables whose turn has not come, so those start blank ahead of it.
    """
    variables = node.variables
    calling = (index for index, v in enumerate(variables) if _calls_one_of(v, node.functions))
    first_late = next(calling, len(variables))
    used = {meaning for inner in node.functions for meaning in inner.outer_uses}
    late = variables[first_late:]
    out = [declaration(lo, variable, variable.value) for variable in variables[:first_late]]
    out += [declaration(lo, variable, None) for variable in late if variable in used]
    out += [function(lo, inner) for inner in node.functions]
    for variable in late:
        if variable not in used:
            out.append(declaration(lo, variable, variable.value))
        elif variable.value:
            with lo.at(variable):
                initial = stored(lo, variable.value, variable.type)
                out.append(lo.py.assign(lo.place_of(variable), initial))
    return out


def _calls_one_of(variable: tree.Variable, functions: list[tree.Function]) -> bool:
    nodes = (node for node, _ in walk(variable, tree.Node))
    return any(isinstance(node, tree.Call) and node.function in functions for node in nodes)


def declaration(lo: Lowering, variable: tree.Variable, initial: tree.Expression | None) -> ast.stmt:
    py = lo.py
    with lo.at(variable):
        result = stored(lo, initial, variable.type) if initial else blank(lo, variable.type)
        is_boxed = variable.is_boxed and not variable.is_global
        target = lo.place_of(variable)
        if is_boxed:
            target, result = py.name(lo.spelling(variable)), lo.helper("Ref", result)
        as_target(target)
        annotation = lo.annotation(variable.type, is_boxed)
        return py.place(ast.AnnAssign(target, annotation, result, int(not variable.is_global)))


def _statement(lo: Lowering, node: tree.Statement | None, result_type: str) -> list[ast.stmt]:
    if node is None:
        return []
    py = lo.py
    with lo.at(node):
        match node:
            case tree.Block():
                return [new for old in node.statements for new in _statement(lo, old, result_type)]
            case tree.Evaluate(value=tree.Assign() as assignment):
                return [_assignment(lo, assignment)]
            case tree.Evaluate(value=tree.Number() | tree.String()):
                return []  # A string would be taken for a docstring.
            case tree.Evaluate():
                return [py.statement(value(lo, node.value))]
            case tree.Return():
                return [py.returning(stored(lo, node.value, result_type) if node.value else None)]
        test = condition(lo, node.condition)
        with lo.at(node.body):
            body = py.suite(_statement(lo, node.body, result_type))
        if isinstance(node, tree.While):
            return [py.place(ast.While(test, body, []))]
        return [py.place(ast.If(test, body, _statement(lo, node.otherwise, result_type)))]


def _assignment(lo: Lowering, node: tree.Assign) -> ast.stmt:
    variable, right = node.target.variable, node.value
    assert variable is not None
    target = lo.place_of(variable)
    if isinstance(right, tree.Binary) and right.operator in ARITHMETIC:
        first, *rest = (
            operands_of_join(right) if right.type == STRING else (right.left, right.right)
        )
        if isinstance(first, tree.Name) and first.variable is variable and first.type == right.type:
            change = joined(lo, rest) if right.type == STRING else converted(lo, rest[0], NUMBER)
            as_target(target)
            return lo.py.place(ast.AugAssign(target, ARITHMETIC[right.operator](), change))
    return lo.py.assign(target, stored(lo, right, variable.type))
