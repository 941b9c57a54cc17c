"""What `--check-types` adds: `checked(value, "number", "argument #1 to 'heal'")`.

runtime/kia/type_checks.py says how a type is written.
"""

import ast
from collections.abc import Callable
from typing import Any

from killa.transpiler.kia import tree
from killa.transpiler.kia.lowering.context import Lowering
from killa.transpiler.kia.typecheck import model
from killa.transpiler.kia.typecheck.context import Sink, path_of
from killa.transpiler.kia.typecheck.fitting import fields_of


def needed(lo: Lowering, node: tree.Expression) -> dict[int, Sink]:
    """The annotated places that the values of an expression go to unproven, by position."""
    sinks = lo.typing.sinks.get(node, {}) if lo.options.switches.check_types else {}
    return {position: sink for position, sink in sinks.items() if not sink.is_proven}


def checking(rule: Callable[[Lowering, Any], Any]) -> Callable[[Lowering, Any], Any]:
    """The rule for a kind of node, with its checks. `calls.call` adds those of a call."""

    def lower(lo: Lowering, node: tree.Node) -> Any:
        lowered = rule(lo, node)
        if isinstance(node, tree.CompoundAssign):
            return lowered + _of_update(lo, node)
        if isinstance(node, tree.Expression) and not isinstance(node, tree.Call | tree.MethodCall):
            return checked(lo, node, lowered, is_list=False)
        return lowered

    return lower


def checked(lo: Lowering, node: tree.Expression, value: ast.expr, is_list: bool) -> ast.expr:
    """With `is_list`, `value` is all the results of a call."""
    for position, sink in needed(lo, node).items():
        if is_list or not position:
            value = _check(lo, value, sink, position if is_list else None)
    return value


def of_parameters(lo: Lowering, node: tree.Function) -> list[ast.stmt]:
    """Any caller may be one that the checker cannot see."""
    kind = lo.typing.functions.get(node)
    if kind is None or not lo.options.switches.check_types:
        return []
    statements = []
    names = node.parameters[len(node.parameters) - len(kind.parameters) :]
    for number, (name, parameter) in enumerate(zip(names, kind.parameters, strict=True), 1):
        wanted = model.optional(parameter.type) if parameter.has_default else parameter.type
        sink = Sink(wanted, f"argument #{number} to '{kind.name or '?'}'")
        statements += _statement(lo, name, sink)
    return statements


def of_loop_variables(lo: Lowering, names: list[tree.Name]) -> list[ast.stmt]:
    sinks = ((name, sink) for name in names for sink in needed(lo, name).values())
    return [statement for name, sink in sinks for statement in _statement(lo, name, sink)]


def _of_update(lo: Lowering, node: tree.CompoundAssign) -> list[ast.stmt]:
    """It reads the target again, so that must be one whose parts do nothing."""
    sink = lo.typing.updates.get(node)
    if sink is None or sink.is_proven or path_of(node.target) is None:
        return []
    return _statement(lo, node.target, sink)


def _statement(lo: Lowering, node: tree.Expression, sink: Sink) -> list[ast.stmt]:
    if _written(lo, sink.type) is None:
        return []
    if isinstance(node, tree.Name):  # The declaration itself may be what is checked.
        node = tree.use_of(node.variable, node.span)
    with lo.py.at(node.span):
        return [lo.py.statement(_check(lo, lo.value(node), sink, None))]


def _check(lo: Lowering, value: ast.expr, sink: Sink, position: int | None) -> ast.expr:
    kind = _written(lo, sink.type)
    if kind is None:
        return value
    at = [] if position is None else [lo.py.constant(position)]
    return lo.helper("checked", value, kind, lo.py.constant(sink.what), *at)


def _written(
    lo: Lowering, kind: model.Type, inside: tuple[model.Type, ...] = ()
) -> ast.expr | None:
    """None for a type that has no test. `inside` ends an interface that names itself."""
    py = lo.py

    def part(inner: model.Type) -> ast.expr:
        return _written(lo, inner, (*inside, kind)) or py.constant("any")

    if model.is_unknown(kind) or kind in inside or isinstance(kind, model.EngineObject):
        return None
    if (fields := fields_of(kind)) is not None:
        return py.place(ast.Dict([*map(py.constant, fields)], [*map(part, fields.values())]))
    match kind:
        case model.Optional():
            inner = _written(lo, kind.inner, inside)
            if isinstance(inner, ast.Constant):
                return py.constant(f"{inner.value!s}?")
            return inner and py.tuple([inner, py.constant(None)])
        case model.Array():
            return py.place(ast.List([part(kind.item)], ast.Load()))
        case model.Map():
            return py.tuple([part(kind.key), part(kind.value)])
    return py.constant("function" if isinstance(kind, model.Function) else str(kind))
