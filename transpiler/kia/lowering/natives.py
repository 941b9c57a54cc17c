"""A native function: a `def` under `@native.function`, in the part of Python that Numba knows."""

import ast
from collections.abc import Callable, Iterable

from killa.transpiler.kia import tree
from killa.transpiler.kia.analysis.survey import int_constant
from killa.transpiler.kia.lowering import variables
from killa.transpiler.kia.lowering.context import Frame, Lowering
from killa.transpiler.kia.lowering.native_values import NativeValues
from killa.transpiler.kia.lowering.operators import PYTHON_OPERATORS
from killa.transpiler.kia.typecheck import model
from killa.transpiler.python import jumps
from killa.transpiler.python.building import as_target
from killa.transpiler.python.names import LocalNames
from killa.transpiler.walking import walk

Statements = list[ast.stmt]

_PYTHON_TYPES = {model.NUMBER: "float", model.INT: "int", model.BOOLEAN: "bool"}


def define(lo: Lowering, node: tree.Function, name: str) -> ast.FunctionDef:
    outer = lo.frame
    lo.frame = Frame(node, LocalNames(lo.names, (lo.variables[each] for each in node.captures)))
    with lo.py.at(node.span):
        definition = _Native(lo, lo.typing).definition(node, name)
    lo.frame = outer
    return definition


class _Native(NativeValues):
    def definition(self, node: tree.Function, name: str) -> ast.FunctionDef:
        py, header = self.py, self.typing.functions[node]
        self.results = header.results or ()
        # Where gotos make the flow hard to follow, Numba needs one type for each name.
        self.has_jumps = any(type(each) is tree.Goto for each, _ in walk(node, tree.Node))
        parameters, body = [], []
        for each, parameter in zip(node.parameters, header.parameters, strict=True):
            own = self.declare(each.variable)
            parameters.append(py.place(ast.arg(own, self.annotation(parameter.type))))
            if parameter.type == model.INT and each.variable.reassigned:
                body.append(py.assign(py.name(own), self.lo.builtin("float", py.name(own))))
            elif parameter.type == model.INT:
                self.ints.add(each.variable)
        body += self.statements(node.body.statements)
        if self.lo.frame.labels:
            body = jumps.remove_jumps(body, self.lo.names.fresh)
        definition = py.function(name, ast.arguments([], parameters, None, [], [], None, []), body)
        definition.decorator_list.append(self.member("function"))
        kinds = [self.annotation(model.NUMBER if one == model.INT else one) for one in self.results]
        definition.returns = kinds[0] if kinds else py.constant(None)
        if len(kinds) > 1:
            definition.returns = py.subscript(self.builtin_name("tuple"), py.tuple(kinds))
        return definition

    def builtin_name(self, name: str) -> ast.expr:
        return self.py.name(self.lo.names.imported("builtins", name))

    def annotation(self, kind: model.Type) -> ast.expr:
        name = _PYTHON_TYPES.get(kind)  # type: ignore[call-overload]
        return self.builtin_name(name) if name else self.member(str(kind).title())

    def declare(self, variable: tree.Variable) -> str:
        if variable not in self.lo.variables:
            self.lo.variables[variable] = self.lo.frame.names.declare(variable.name, self.has_jumps)
        return self.lo.variables[variable]

    def statements(self, nodes: Iterable[tree.Statement | None]) -> Statements:
        lowered: Statements = []
        for node in filter(None, nodes):
            with self.py.at(node.span):
                lowered += self.statement(node)
        return lowered

    def scoped(self, lower: Callable[[], Statements]) -> Statements:
        self.lo.frame.names.open_block()
        lowered = lower()
        self.lo.frame.names.close_block()
        return lowered

    def statement(self, node: tree.Statement) -> Statements:
        py = self.py
        match node:
            case tree.Block():
                return self.scoped(lambda: self.statements(node.statements))
            case tree.Declare():
                return self.declaration(node)
            case tree.Assign():
                return self.assignment(node.targets, node.values)
            case tree.CompoundAssign():
                return self.update(node)
            case tree.CallStatement(call=tree.Call() as call):
                return [py.statement(self.call(call))]
            case tree.Return():
                return self.result(node.values)
            case tree.If():
                return self.branches(
                    [(self.test(one.condition), self.statement(one.body)) for one in node.branches],
                    self.statements([node.otherwise]),
                )
            case tree.While():
                return self.loop(self.test(node.condition), self.statement(node.body))
            case tree.DoWhile():
                return self.scoped(lambda: self.do_while(node))
            case tree.For():
                return self.scoped(lambda: self.for_loop(node))
            case tree.NumericFor():
                return self.scoped(lambda: self.numeric_for(node))
            case tree.Break():
                return [py.place(ast.Break())]
            case tree.Goto():
                return [py.place(jumps.Goto(self.marker(node.label)))]
        assert isinstance(node, tree.Label)
        return [py.place(self.marker(node))]

    def marker(self, label: tree.Label) -> jumps.Label:
        return self.lo.frame.labels.setdefault(label, jumps.Label(label.name))

    # Assignment

    def declaration(self, node: tree.Declare) -> Statements:
        for name in node.names:
            self.declare(name.variable)
        values = node.values or [
            tree.Constant(name.span, False if self.kinds[name.variable] == model.BOOLEAN else 0.0)
            for name in node.names
        ]
        for name, value in zip(node.names, values, strict=False):
            if not name.variable.reassigned and self.is_int(value):
                self.ints.add(name.variable)
        return self.assignment([*node.names], values)

    def assignment(
        self, targets: list[tree.Expression], values: list[tree.Expression]
    ) -> Statements:
        py = self.py
        before: Statements = []
        # Killa works out where each value goes before it evaluates any.
        is_late = len(targets) == 1 and not self.may_act(*targets, *values)
        places = [self.place(target, None if is_late else before) for target in targets]
        if len(values) < len(targets):
            names = [
                self.lo.names.fresh("_result") if self.is_byte(one) else None for one in targets
            ]
            direct = [
                py.name(name) if name else place for name, place in zip(names, places, strict=True)
            ]
            before.append(self.unpacking(direct, values[0]))
            pairs = zip(names, places, strict=True)
            return before + [
                py.assign(place, self.operation("byte", py.name(name)))
                for name, place in pairs
                if name
            ]
        stored = [
            self.value_for(target, value) for target, value in zip(targets, values, strict=True)
        ]
        if len(places) == 1:
            return [*before, py.assign(places[0], stored[0])]
        return [*before, py.assign(py.tuple(places), py.tuple(stored))]

    def unpacking(self, places: list[ast.expr], call: tree.Expression) -> ast.stmt:
        assert isinstance(call, tree.Call)
        spare = len(self.typing.results[call].types) - len(places)
        unread = [self.py.name(self.lo.names.fresh("_unused")) for _ in range(spare)]
        return self.py.assign(self.py.tuple(places + unread), self.call(call))

    def value_for(self, target: tree.Expression, value: tree.Expression) -> ast.expr:
        if self.is_byte(target):
            return self.operation("byte", self.value(value))
        return self.value(value) if self.is_int(target) else self.stored(value)

    def is_byte(self, target: tree.Expression) -> bool:
        return isinstance(target, tree.Index) and self.kinds[target.table] == model.BYTES

    def may_act(self, *nodes: tree.Expression) -> bool:
        """Whether a call in them could change a buffer or draw a random number."""
        parts = [*nodes, *(part for node in nodes for part, _ in walk(node, tree.Node))]
        callees = [
            self.typing.types[part.function] for part in parts if isinstance(part, tree.Call)
        ]
        return any(not isinstance(one, model.Library) or "random" in one.name for one in callees)

    def place(self, target: tree.Expression, before: Statements | None) -> ast.expr:
        """With `before`, an item's index is worked out there."""
        if isinstance(target, tree.Name):
            return variables.storage(self.lo, target.variable)
        assert isinstance(target, tree.Index)
        slot = self.slot(target)
        if before is not None and not isinstance(slot, ast.Name):
            name = self.lo.names.fresh("_slot")
            before.append(self.py.assign(self.py.name(name), slot))
            slot = self.py.name(name)
        return self.py.subscript(self.value(target.table), slot)

    def update(self, node: tree.CompoundAssign) -> Statements:
        py, target, sign = self.py, node.target, node.operator
        if self.is_plain(sign, node.value) and not self.is_byte(target):
            place = as_target(self.place(target, None))
            assert isinstance(place, ast.Name | ast.Subscript)
            return [py.place(ast.AugAssign(place, PYTHON_OPERATORS[sign], self.stored(node.value)))]
        before: Statements = []
        place = self.place(target, before)
        if isinstance(target, tree.Index) and isinstance(place, ast.Subscript):
            current = self.read(target, place.slice)
        else:
            current = self.value(target)
        value = self.scaled(sign, current, node.value)
        return [
            *before,
            py.assign(place, self.operation("byte", value) if self.is_byte(target) else value),
        ]

    def result(self, values: list[tree.Expression]) -> Statements:
        py = self.py
        if len(values) < len(self.results):
            assert isinstance(values[0], tree.Call)
            return [py.returning(self.call(values[0]))]
        stored = [*map(self.stored, values)]
        return [
            py.returning(py.tuple(stored) if len(stored) > 1 else stored[0] if stored else None)
        ]

    # Control

    def branches(
        self, branches: list[tuple[ast.expr, Statements]], otherwise: Statements
    ) -> Statements:
        for test, body in reversed(branches):
            statement = ast.copy_location(ast.If(test, self.py.suite(body), otherwise), test)
            otherwise = [statement]
        return otherwise

    def loop(self, test: ast.expr, body: Statements) -> Statements:
        return [self.py.place(ast.While(test, self.py.suite(body), []))]

    def do_while(self, node: tree.DoWhile) -> Statements:
        # A jump may skip a variable that the condition reads, which then holds zero.
        skippable = [
            tree.use_of(each, node.span) for each in self.lo.survey.skippable.get(node, [])
        ]
        scalars = [name for name in skippable if self.kinds[name.variable] in _PYTHON_TYPES]
        zeros = self.declaration(tree.Declare(node.span, scalars, [])) if scalars else []
        body = zeros + self.statements(node.body.statements)
        is_done = self.py.negation(self.test(node.condition))
        leave = self.branches([(is_done, [self.py.place(ast.Break())])], [])
        return self.loop(self.py.constant(True), body + leave)

    def is_fixed(self, node: tree.Expression) -> bool:
        """Whether it is an int that no loop can change."""
        parts = [node, *(part for part, _ in walk(node, tree.Node))]
        may_change = (
            part.variable.reassigned
            if isinstance(part, tree.Name)
            else isinstance(part, tree.Index | tree.Call)
            for part in parts
        )
        return self.is_int(node) and not any(may_change)

    def counted(
        self,
        variable: tree.Variable,
        bounds: tuple[tree.Expression, tree.Expression],
        step: int,
        is_inclusive: bool,
        body: tree.Block,
    ) -> Statements:
        py, (first, limit) = self.py, bounds
        arguments = [self.value(first), self.value(limit), py.constant(step)]
        if is_inclusive:
            arguments[1] = py.binary(
                arguments[1], ast.Add() if step > 0 else ast.Sub(), py.constant(1)
            )
        if step == 1:
            arguments = arguments[int_constant(first) == 0 : 2]
        match limit:
            case tree.Unary(operator="$", operand=tree.Name(variable=buffer)) if (
                not buffer.reassigned
            ):
                if step > 0 and not is_inclusive and isinstance(first, tree.Constant):
                    self.inside[variable] = buffer
        self.ints.add(variable)
        target = as_target(py.name(self.declare(variable)))
        statements = py.suite(self.statement(body))
        return [py.place(ast.For(target, self.lo.builtin("range", *arguments), statements, []))]

    def for_loop(self, node: tree.For) -> Statements:
        counter = self.lo.survey.counters.get(node)
        if counter and self.is_int(counter.start) and self.is_fixed(counter.limit):
            bounds, is_inclusive = (counter.start, counter.limit), counter.comparison.endswith("=")
            return self.counted(counter.variable, bounds, counter.step, is_inclusive, node.body)
        start = self.statements([node.start])
        test = self.test(node.condition)
        return start + self.loop(test, self.statements([node.body, node.step]))

    def numeric_for(self, node: tree.NumericFor) -> Statements:
        py, variable = self.py, node.name.variable
        amount = int_constant(node.step) if node.step else 1
        if (
            amount
            and self.is_int(node.first)
            and self.is_int(node.last)
            and not variable.reassigned
        ):
            return self.counted(variable, (node.first, node.last), amount, True, node.body)
        at, last, step = (self.lo.names.fresh(hint) for hint in ("_at", "_last", "_step"))
        values = [
            self.stored(node.first),
            self.stored(node.last),
            self.stored(node.step or tree.Constant(node.span, 1)),
        ]
        # The original steps back and then forward, which can round.
        rounded = py.binary(
            py.binary(py.name(at), ast.Sub(), py.name(step)), ast.Add(), py.name(step)
        )
        start = [
            py.assign(py.tuple([*map(py.name, (at, last, step))]), py.tuple(values)),
            py.assign(py.name(at), rounded),
        ]
        rises = py.compare(py.name(step), ast.Gt(), py.constant(0.0))
        test = py.conditional(
            rises,
            *(py.compare(py.name(at), sign, py.name(last)) for sign in (ast.LtE(), ast.GtE())),
        )
        advance = [
            py.assign(py.name(self.declare(variable)), py.name(at)),
            py.assign(py.name(at), py.binary(py.name(at), ast.Add(), py.name(step))),
        ]
        return start + self.loop(test, advance + self.statement(node.body))
