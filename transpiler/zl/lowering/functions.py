"""A subroutine as a def: its inputs are the parameters, and it returns its outputs."""

import ast
from copy import deepcopy
from typing import TypeVar

from killa.transpiler.python.labelling import label
from killa.transpiler.source import Span
from killa.transpiler.zl.lowering.context import Lowering, is_static, signature
from killa.transpiler.zl.lowering.naming import SELF, unread
from killa.transpiler.zl.lowering.statements import StatementLowering
from killa.transpiler.zl.model import NUMBER, Datum, Module, Routine
from killa.transpiler.zl.primitives import bound_names
from killa.transpiler.zl.words import python_spelling

_Node = TypeVar("_Node", bound=ast.AST)


def lower_routine(lo: Lowering, routine: Routine, owner: Module | None) -> ast.FunctionDef:
    with lo.at(routine.node.span):
        return _Function(lo, routine, owner).definition()


class _Function(StatementLowering):
    def definition(self) -> ast.FunctionDef:
        lo, py, routine, owner = self.lo, self.py, self.routine, self.owner
        has_self = owner is not None and not is_static(routine)
        parameters = [py.parameter(SELF)] if has_self else []
        for datum in routine.inputs:
            parameters.append(py.place(ast.arg(self.locals[datum], lo.annotation(datum.type))))
        name = python_spelling(routine.name) if owner else lo.names.function(routine)
        function = py.function(name, signature(parameters), self._body())
        outputs = [datum.type for datum in routine.outputs]
        if outputs[1:]:
            function.returns = lo.subscripted(lo.builtin("tuple"), outputs)
        else:
            function.returns = lo.annotation(outputs[0]) if outputs else py.constant(None)
        if owner and not has_self:
            function.decorator_list = [lo.builtin("staticmethod")]
        label(function, f"{owner.type.name}.{routine.name}" if owner else routine.name)
        return function

    def _body(self) -> list[ast.stmt]:
        node = self.routine.node
        body = self._python() if self.routine.python else self.block(node.body)
        with self.lo.at(Span(*node.body_span[2:], *node.span[2:])):
            body += self.leaving()
        mentions: dict[str, list[tuple[int, ast.Name]]] = {}
        for index, statement in enumerate(body):
            for name in ast.walk(statement):
                if isinstance(name, ast.Name):
                    mentions.setdefault(name.id, []).append((index, name))
        declarations = [
            declaration
            for datum, name in self.locals.items()
            if not datum.is_input and name in mentions
            if (declaration := self._declare(datum, mentions[name], body))
        ]
        return [*self._global_statement(), *declarations, *_returned_at_once(body)]

    def _declare(
        self, datum: Datum, mentions: list[tuple[int, ast.Name]], body: list[ast.stmt]
    ) -> ast.stmt | None:
        """A local's first statement, unless an assignment in `body` can be turned into it."""
        py, name = self.py, self.locals[datum]
        if not any(isinstance(mention.ctx, ast.Load) for _, mention in mentions):
            name = unread(name)
            for _, mention in mentions:
                mention.id = name
        first = mentions[0][0]
        is_alone = mentions[1:2] == [] or mentions[1][0] != first
        has_comment = any(
            comment.span.line == datum.span.end_line
            for comment in self.routine.module.script.comments
        )
        match body[first]:
            case ast.Assign(targets=[ast.Name() as target], value=value) as statement if (
                target is mentions[0][1] and is_alone and not has_comment
            ):
                annotated = ast.AnnAssign(target, self.lo.annotation(datum.type), value, 1)
                body[first] = ast.copy_location(annotated, statement)
                return None
        with self.lo.at(datum.span):
            return self.lo.declaration(py.name(name), datum.type)

    def _global_statement(self) -> list[ast.stmt]:
        data = [datum for datum in self.routine.data if datum.is_global and datum.is_assigned]
        if self.owner or not data:
            return []
        names = self.lo.names.globals_of(None)
        with self.lo.at(data[0].span):
            return [self.py.place(ast.Global([names[datum.key] for datum in data]))]

    def leaving(self) -> list[ast.stmt]:
        """The end of the subroutine. Python code may have left an `int` in a Numero."""
        py, routine = self.py, self.routine

        def value(datum: Datum) -> ast.expr:
            if routine.python and datum.is_assigned and datum.type == NUMBER:
                return py.call(self.lo.builtin("float"), self.variable(datum))
            return self.variable(datum)

        statements = [
            py.assign(self.variable(datum), value(datum))
            for datum in routine.data
            if routine.python and datum.is_global and datum.is_assigned and datum.type == NUMBER
        ]
        if values := [value(datum) for datum in routine.outputs]:
            statements.append(py.returning(py.tuple(values) if values[1:] else values[0]))
        return statements

    def _python(self) -> list[ast.stmt]:
        module = ast.Module(deepcopy(self.routine.python), [])
        ast.increment_lineno(module, self.lo.offset)
        _PythonLinker(self).visit(module)
        return module.body


class _PythonLinker(ast.NodeTransformer):
    """Points a `Primitiva`'s names at its data and types, and has `return` give its outputs."""

    def __init__(self, function: _Function) -> None:
        routine = function.routine
        self.function = function
        self.data = {python_spelling(datum.name): datum for datum in routine.data}
        bound = bound_names(routine.python)
        visible = routine.module.visible
        self.types = {other.type.name: other for other in visible if other.type.name not in bound}
        self.is_nested = False

    def visit_Name(self, node: ast.Name) -> ast.expr:
        if node.id in self.data:
            linked = self.function.variable(self.data[node.id])
        elif node.id in self.types:
            linked = self.function.lo.class_of(self.types[node.id])
        else:
            return node
        vars(linked)["ctx"] = node.ctx
        return _placed_like(node, [linked])[0]

    def visit_Return(self, node: ast.Return) -> ast.AST | list[ast.stmt]:
        if self.is_nested:
            return self.generic_visit(node)
        statements = _placed_like(node, self.function.leaving())
        return statements if self.function.routine.outputs else [*statements, node]

    def visit_FunctionDef(self, node: ast.FunctionDef | ast.Lambda) -> ast.AST:
        outer = self.data, self.is_nested
        hidden = {one.arg for one in ast.walk(node.args) if isinstance(one, ast.arg)}
        self.data = {name: datum for name, datum in self.data.items() if name not in hidden}
        self.is_nested = True
        self.generic_visit(node)
        self.data, self.is_nested = outer
        return node

    def visit_Lambda(self, node: ast.Lambda) -> ast.AST:
        return self.visit_FunctionDef(node)


def _placed_like(model: ast.AST, nodes: list[_Node]) -> list[_Node]:
    for root in nodes:
        for node in ast.walk(root):
            ast.copy_location(node, model)
    return nodes


def _returned_at_once(body: list[ast.stmt]) -> list[ast.stmt]:
    """`resultado: float = a + b` and `return resultado` make `return a + b`."""
    match body:
        case [
            *before,
            ast.AnnAssign(target=ast.Name(id=assigned), value=value) as last,
            ast.Return(value=ast.Name(id=returned)),
        ] if assigned == returned:
            return [*before, ast.copy_location(ast.Return(value), last)]
    return body
