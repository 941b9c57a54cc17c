"""The statements of one subroutine."""

import ast
from copy import deepcopy

from killa.transpiler.python.building import as_target
from killa.transpiler.source import join
from killa.transpiler.zl import tree
from killa.transpiler.zl.lowering.expressions import ExpressionLowering, whole_literal
from killa.transpiler.zl.model import NUMBER, TEXT, Datum, Type
from killa.transpiler.zl.words import python_spelling

_UNUSED = "_"


class StatementLowering(ExpressionLowering):
    def block(self, statements: list[tree.Statement]) -> list[ast.stmt]:
        result = []
        for node in statements:
            with self.lo.at(node.span):
                result += self._statement(node)
        return result

    def _suite(self, statements: list[tree.Statement]) -> list[ast.stmt]:
        return self.py.suite(self.block(statements))

    def _statement(self, node: tree.Statement) -> list[ast.stmt]:
        py = self.py
        match node:
            case tree.Assignment(target=tree.Variable() as target):
                return [self._assignment(target, node.value)]
            case tree.Assignment(target=tree.Index() as element):
                return self._element_assignment(element, node.value)
            case tree.Call():
                return self._call(node)
            case tree.Conditional():
                return self._conditional(node)
            case tree.While():
                return [py.place(ast.While(self.expression(node.test), self._suite(node.body), []))]
            case tree.Repeat():
                if (whole := whole_literal(node.count)) is not None:
                    turns = py.call(self.lo.builtin("range"), py.constant(whole))
                else:
                    turns = py.call(self.lo.imported("veces"), self.expression(node.count))
                counter = as_target(py.name(_UNUSED))
                return [py.place(ast.For(counter, turns, self._suite(node.body), []))]
            case _:
                return [py.statement(py.call(self.lo.imported("pausar")))]

    def _assignment(self, target: tree.Variable, node: tree.Expression) -> ast.stmt:
        """`n <- n + 1` is `n += 1.0`."""
        place, value = self.variable(target.datum), self.expression(node)
        is_step = (
            isinstance(node, tree.Binary)
            and isinstance(node.left, tree.Variable)
            and node.left.datum is target.datum
            and target.type in (NUMBER, TEXT)
        )
        if is_step and isinstance(value, ast.BinOp):
            return self.py.place(ast.AugAssign(as_target(place), value.op, value.right))  # type: ignore[arg-type]
        return self.py.assign(place, value)

    def _element_assignment(self, node: tree.Index, value: tree.Expression) -> list[ast.stmt]:
        if not _stores_back(node):
            owner = self.expression(node.owner)
            return [self._write(node, owner, self.key(node), self.expression(value))]
        # Each index on the way is used to read and then to write, but is worked out once.
        chain = [node]
        while isinstance(chain[0].owner, tree.Index):
            chain.insert(0, chain[0].owner)
        statements: list[ast.stmt] = []
        owners, keys = [self.expression(chain[0].owner)], []
        for link in chain[:-1]:
            keys.append(self._saved(self.key(link), "indice", statements))
            element = self.element(link, deepcopy(owners[-1]), deepcopy(keys[-1]))
            owners.append(self._saved(element, "elemento", statements))
        keys.append(self.key(node))
        result = self.expression(value)
        for link, owner, key in reversed(list(zip(chain, owners, keys, strict=True))):
            if not _stores_back(link):
                return [*statements, self._write(link, owner, key, result)]
            result = self._written(link, owner, key, result)
        return [*statements, self.py.assign(self.expression(chain[0].owner), result)]

    def _saved(self, value: ast.expr, hint: str, statements: list[ast.stmt]) -> ast.expr:
        if isinstance(value, ast.Constant):
            return value
        name = self.lo.names.fresh(hint)
        statements.append(self.py.assign(self.py.name(name), value))
        return self.py.name(name)

    def _write(self, node: tree.Index, owner: ast.expr, key: ast.expr, value: ast.expr) -> ast.stmt:
        assert node.writer is not None
        if node.writer.module.is_bundled_class:
            return self.py.assign(self.py.subscript(owner, key), value)
        return self.py.statement(self._written(node, owner, key, value))

    def _written(self, node: tree.Index, *operands: ast.expr) -> ast.expr:
        assert node.writer is not None
        types = [node.owner.type, node.key.type, node.type]
        return self.overload(node.writer, list(operands), types, node.owner.type)

    def _call(self, node: tree.Call) -> list[ast.stmt]:
        """`dividir [ a <- 7 b <- 2 resto -> r ]` is `_, r = dividir(a=7.0, b=2.0)`."""
        py, routine = self.py, node.routine
        before = []
        if node.receiver is None:
            function = self.callee(routine)
        elif routine.module.library and not routine.module.is_bundled_class:
            # The receiver's module integrates it, and a bundled function has no instance.
            function = self.callee(routine)
            if isinstance(node.receiver, tree.Index):
                before.append(py.statement(self.expression(node.receiver)))
        else:
            function = py.attribute(self.expression(node.receiver), python_spelling(routine.name))
        call = py.place(ast.Call(function, [], self._inputs(node)))
        # Of two outputs that go to one datum, the one written last stays.
        sources = {
            argument.value.datum: argument.parameter
            for argument in node.arguments
            if argument.is_output and isinstance(argument.value, tree.Variable)
        }
        if not sources:
            return [*before, py.statement(call)]
        places = {output: self.variable(datum) for datum, output in sources.items()}
        targets = [places.get(output) or py.name(_UNUSED) for output in routine.outputs]
        return [*before, py.assign(py.tuple(targets) if targets[1:] else targets[0], call)]

    def _inputs(self, node: tree.Call) -> list[ast.keyword]:
        """In the order written, then those that were left out, and what fills a list."""
        py, names, routine = self.py, self.lo.names, node.routine
        keywords: dict[Datum, ast.keyword] = {}
        for argument in node.arguments:
            if not argument.is_output:
                with self.lo.at(argument.span):
                    name, value = names.local(routine, argument.parameter), argument.value
                    keywords[argument.parameter] = py.place(
                        ast.keyword(name, self.expression(value))
                    )
        bindings: dict[Type, Type] = {}
        if node.receiver and (kind := node.receiver.type) and kind.module:
            bindings = dict(zip(kind.module.type.arguments, kind.arguments, strict=True))
        for datum in routine.inputs:
            # Left to its default in Python, a colour is opaque.
            is_opacity = routine.module.library == "color" and datum.key == "transparencia"
            if datum not in keywords and not is_opacity:
                initial = self.lo.initial(datum.type and datum.type.given(bindings))
                keywords[datum] = py.place(ast.keyword(names.local(routine, datum), initial))
        if routine.module.library == "lista":
            (item,) = bindings.values()
            return [*keywords.values(), *self.lo.filler(item)]
        return list(keywords.values())

    def _conditional(self, node: tree.Conditional) -> list[ast.stmt]:
        chain: list[ast.If] = []
        for branch in node.branches:
            with self.lo.at(join(branch.span, node.span) if chain else node.span):
                test = self.expression(branch.test)
                chain.append(self.py.place(ast.If(test, self._suite(branch.body), [])))
        rest = self.block(node.otherwise)
        for statement in reversed(chain):
            statement.orelse, rest = rest, [statement]
        return rest


def _stores_back(node: tree.Index) -> bool:
    """Whether the operator that writes this element may give out another `izquierda`."""
    if node.writer is None or not node.writer.outputs[0].is_assigned:
        return False
    return not isinstance(node.owner, tree.Index) or node.owner.writer is not None
