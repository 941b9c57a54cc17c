"""Works out the type of each variable and expression.

A variable has one type for its whole life: the join of all that flows into it. Each flow is
run again whenever a slot that it read has grown, until nothing grows.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Callable
from functools import partial
from typing import Any

from killa.runtime.kia.library_facts import RESULTS
from killa.transpiler.kia import tree
from killa.transpiler.kia.analysis import types
from killa.transpiler.kia.analysis.library import Library
from killa.transpiler.kia.analysis.promises import Promises, kept, of_math
from killa.transpiler.kia.analysis.survey import Counter, Survey, can_complete
from killa.transpiler.kia.analysis.types import ANY_NUMBER, ANYTHING, NEVER, Type, ints, join

# No run is long enough to step a variable more often than this.
_MOST_STEPS = 2**44
_CHANGES_BEFORE_WIDENING = 4

_SEVERAL = tree.Call | tree.MethodCall | tree.Varargs
_NULL = Type(types.NULL)
_LIBRARY_RESULTS = {
    "nothing": _NULL,
    "any": ANYTHING,
    "boolean": Type(types.BOOLEAN),
    "table": Type(types.TABLE),
    "function": Type(types.FUNCTION),
    "string": Type(types.STRING),
    "count": ints(0, types.MASK),
    "float": Type(types.FLOAT),
    "number": ANY_NUMBER,
    "number or null": join(ANY_NUMBER, _NULL),
}


class _Slot:
    """The type so far of a variable, or of one of a function's results."""

    __slots__ = ("changes", "readers", "type")

    def __init__(self) -> None:
        self.type = NEVER
        self.changes = 0
        self.readers: dict[_Flow, None] = {}


class _Flow:
    __slots__ = ("compute", "is_queued", "target")

    def __init__(self, target: _Slot, compute: Callable[[], Type]) -> None:
        self.target = target
        self.compute = compute
        self.is_queued = True


class Inference:
    def __init__(self, survey: Survey, library: Library, promises: Promises) -> None:
        self._promises = promises
        self._survey = survey
        self._library = library
        self._variables: dict[tree.Variable, _Slot] = {}
        self._results: dict[tuple[tree.Function, int], _Slot] = {}
        self._queue: deque[_Flow] = deque()
        self._running: _Flow | None = None
        self._settled: dict[tree.Expression, Type] = {}
        self._add_flows()
        self._settle()

    def type_of(self, node: tree.Expression) -> Type:
        if self._running is not None:
            return _RULES[type(node)](self, node)
        found = self._settled.get(node)
        if found is None:
            found = _RULES[type(node)](self, node)
            if self._survey.overloads_operators and found.may(types.COMPUTED):
                found = join(found, ANYTHING)
            # Code that no value ever reaches is lowered as if any could.
            found = self._settled[node] = found if found.kinds else ANYTHING
        return found

    def callee(self, node: tree.Expression) -> tree.Function | None:
        """The script function that a call is certain to run, if it runs any."""
        if not isinstance(node, tree.Call):
            return None
        called = self.type_of(node.function)
        return called.function if called.only(types.FUNCTION | types.NULL) else None

    # Flows

    def _add_flows(self) -> None:
        survey = self._survey
        self._flow(self._slot(survey.script.globals), lambda: Type(types.TABLE))
        closed = survey.closed
        unknown = [name for loop in survey.generic_loops for name in loop.names]
        unknown += [
            name for each in survey.returns if each not in closed for name in each.parameters
        ]
        # What a stepped variable is given is kept apart from how far its steps can take it.
        origins = {variable: _Slot() for variable in survey.steps}

        def into(variable: tree.Variable, compute: Callable[[], Type]) -> None:
            self._flow(origins.get(variable) or self._slot(variable), self._kept(variable, compute))

        for name in unknown + survey.opaque:
            into(name.variable, lambda: ANYTHING)
        for loop in survey.numeric_loops:
            into(loop.name.variable, partial(self._of_loop_variable, loop))
        for variable, values, position in survey.bindings:
            into(variable, partial(self._at, values, position))
        for function, calls in closed.items():
            for position, name in enumerate(function.parameters):
                for call in calls:
                    into(name.variable, partial(self._at, call.arguments, position))
        for update in survey.updates:
            assert isinstance(update.target, tree.Name)
            into(update.target.variable, partial(self._of_update, update))
        counters = {counter.variable: counter for counter in survey.counters.values()}
        for variable, origin in origins.items():
            stepped = partial(
                self._of_stepped, origin, survey.steps[variable], counters.get(variable)
            )
            self._flow(self._slot(variable), self._kept(variable, stepped))

    def _kept(self, variable: tree.Variable, compute: Callable[[], Type]) -> Callable[[], Type]:
        promised = self._promises.variables.get(variable)
        return compute if promised is None else lambda: kept(compute(), promised)

    def _promised(self, node: tree.Expression, position: int = 0) -> Type:
        promised = self._promises.values.get(node, ())
        return promised[position] if position < len(promised) else ANYTHING

    def _slot(self, variable: tree.Variable) -> _Slot:
        slot = self._variables.get(variable)
        if slot is None:
            slot = self._variables[variable] = _Slot()
        return slot

    def _flow(self, target: _Slot, compute: Callable[[], Type]) -> None:
        self._queue.append(_Flow(target, compute))

    def _read(self, slot: _Slot) -> Type:
        if self._running is not None:
            slot.readers[self._running] = None
        return slot.type

    def _settle(self) -> None:
        while self._queue:
            flow = self._running = self._queue.popleft()
            flow.is_queued = False
            slot = flow.target
            grown = join(slot.type, flow.compute())
            if grown == slot.type:
                continue
            slot.changes += 1
            is_restless = slot.changes > _CHANGES_BEFORE_WIDENING
            slot.type = types.widen(grown, slot.type) if is_restless else grown
            for reader in slot.readers:
                if not reader.is_queued:
                    reader.is_queued = True
                    self._queue.append(reader)
        self._running = None

    # What flows

    def _at(self, values: list[tree.Expression], position: int) -> Type:
        if position < len(values):
            return self.type_of(values[position])
        if values and isinstance(values[-1], tree.Call):
            return self._of_call(values[-1], position - len(values) + 1)
        if values and isinstance(values[-1], tree.MethodCall | tree.Varargs):
            return self._promised(values[-1], position - len(values) + 1)
        return _NULL

    def _of_call(self, node: tree.Call, position: int = 0) -> Type:
        if name := self._library.function(node.function):
            if name not in RESULTS:
                return ANYTHING
            return _NULL if position else self._of_library_call(node, name)
        # Asking twice would double the work at each link of `f()()()`.
        called = self.type_of(node.function)
        function = called.function if called.only(types.FUNCTION | types.NULL) else None
        if function is None:
            return NEVER if called.only(types.NULL) else self._promised(node, position)
        slot = self._results.get((function, position))
        if slot is None:
            slot = self._results[function, position] = _Slot()
            for statement in self._survey.returns[function]:
                self._flow(slot, partial(self._at, statement.values, position))
            if can_complete(function.body):
                self._flow(slot, lambda: _NULL)
            if self._running is None:
                self._settle()
        return kept(self._read(slot), self._promised(node, position))

    def _of_library_call(self, node: tree.Call, name: str) -> Type:
        declared = _LIBRARY_RESULTS[RESULTS[name]]
        may_spread = any(isinstance(last, _SEVERAL) for last in node.arguments[-1:])
        if not self._promises.is_typed or not name.startswith("math."):
            return declared
        match node.arguments:
            case [*_, tree.Call() as last] if self._library.function(last.function) in RESULTS:
                may_spread = False
            case [tree.Binary(operator="/", left=left, right=right)]:
                sides = self.type_of(left), self.type_of(right)
                return (
                    of_math(name, [], sides) or declared if all(s.kinds for s in sides) else NEVER
                )
        arguments = [self.type_of(argument) for argument in node.arguments]
        if not all(each.kinds for each in arguments):
            return NEVER
        return declared if may_spread else of_math(name, arguments, None) or declared

    def _of_name(self, node: tree.Name) -> Type:
        found = self._read(self._slot(node.variable))
        floor = self._survey.floors.get(node)
        if floor is None or not found.may(types.INT):
            return found
        return found._replace(low=max(found.low, floor), high=max(found.high, floor))

    def _of_unary(self, node: tree.Unary) -> Type:
        if is_negative_zero(node):
            return Type(types.FLOAT)
        if node.operator == "$" and not self._survey.overloads_operators:
            return ints(0, types.MASK)
        return types.of_unary(node.operator, self.type_of(node.operand))

    def _of_update(self, node: tree.CompoundAssign) -> Type:
        target, value = self.type_of(node.target), self.type_of(node.value)
        if node.operator == "..":
            return types.of_concat([target, value])
        return types.of_binary(node.operator, target, value)

    def _of_stepped(self, origin: _Slot, steps: list[int], counter: Counter | None) -> Type:
        start = self._read(origin)
        reach = ints(min(0, *steps) * _MOST_STEPS, max(0, *steps) * _MOST_STEPS)
        stepped = types.of_binary("+", start, reach)
        if counter is not None and start.is_whole:
            stepped = _stopped(stepped, self.type_of(counter.limit), counter.step, counter.step)
        return join(start, stepped)

    def _of_loop_variable(self, loop: tree.NumericFor) -> Type:
        first, last = self.type_of(loop.first), self.type_of(loop.last)
        step = self.type_of(loop.step) if loop.step else ints(1, 1)
        if not first.kinds or not step.kinds:
            return NEVER
        if types.FLOAT in (first.kinds, step.kinds):
            return Type(types.FLOAT)
        if not (first.is_whole and step.kinds == types.INT):
            return ANY_NUMBER
        reach = ints(min(0, step.low) * _MOST_STEPS, max(0, step.high) * _MOST_STEPS)
        stepped = types.of_binary("+", first, reach)
        if not step.is_nonzero_int:
            return stepped
        return join(first, _stopped(stepped, last, int(step.low > 0) * 2 - 1, 0))


def _stopped(stepped: Type, limit: Type, direction: int, overshoot: int) -> Type:
    """The part of a counter's reach that its limit allows."""
    if not limit.kinds:
        return NEVER
    if not limit.is_whole:
        return stepped
    if direction > 0:
        return stepped._replace(high=min(stepped.high, limit.high + overshoot))
    return stepped._replace(low=max(stepped.low, limit.low + overshoot))


def is_negative_zero(node: tree.Unary) -> bool:
    operand = node.operand
    is_zero = (
        isinstance(operand, tree.Constant) and type(operand.value) is int and not operand.value
    )
    return node.operator == "-" and is_zero


def _of_binary(inference: Inference, node: tree.Binary) -> Type:
    if node.operator in types.COMPARISONS:
        return Type(types.BOOLEAN)
    left, right = inference.type_of(node.left), inference.type_of(node.right)
    return types.of_binary(node.operator, left, right)


_RULES: dict[type[tree.Expression], Callable[[Inference, Any], Type]] = {
    tree.Constant: lambda self, node: types.of_constant(node.value),
    tree.Varargs: lambda self, node: ANYTHING,
    tree.Name: Inference._of_name,
    tree.Index: Inference._promised,
    tree.Call: Inference._of_call,
    tree.MethodCall: Inference._promised,
    # What a native function gives is made by its decorator, not by its body.
    tree.Function: lambda self, node: Type(
        types.FUNCTION, function=None if node.is_native else node
    ),
    tree.Unary: Inference._of_unary,
    tree.Binary: _of_binary,
    tree.Logical: lambda self, node: types.of_logical(
        node.operator, [self.type_of(operand) for operand in node.operands]
    ),
    tree.Concat: lambda self, node: types.of_concat([self.type_of(each) for each in node.operands]),
    tree.Ternary: lambda self, node: join(self.type_of(node.if_true), self.type_of(node.if_false)),
    tree.Truncated: lambda self, node: self.type_of(node.inner),
    tree.Super: lambda self, node: ANYTHING,
    tree.Template: lambda self, node: Type(types.STRING),
    tree.Record: lambda self, node: Type(types.TABLE),
    tree.Array: lambda self, node: Type(types.TABLE),
}
