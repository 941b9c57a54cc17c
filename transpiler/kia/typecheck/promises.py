"""Puts what the checker found into the terms of the inference."""

from killa.runtime.kia.library_facts import RESULTS
from killa.transpiler.kia import tree
from killa.transpiler.kia.analysis import types
from killa.transpiler.kia.analysis.promises import Promises
from killa.transpiler.kia.typecheck import model
from killa.transpiler.kia.typecheck.context import Typing
from killa.transpiler.walking import children

_INT = types.wholes(1 - types.EXACT, types.EXACT - 1)
_NULL = types.Type(types.NULL)
_SIMPLE: dict[model.Type, types.Type] = {
    model.NUMBER: types.ANY_NUMBER,
    model.INT: _INT,
    model.STRING: types.Type(types.STRING),
    model.BOOLEAN: types.Type(types.BOOLEAN),
}


def promises_of(typing: Typing) -> Promises:
    promises = Promises(is_typed=bool(typing.types), literals=typing.literals, paths=typing.paths)
    for variable, kind in typing.variables.items():
        if variable in typing.annotated or variable.this_of:
            promises.variables[variable] = _kind(kind)
    for variable, literal in typing.literals.items():
        promises.variables[variable] = types.of_constant(literal.value)
    for node, kind in typing.types.items():
        if isinstance(node, tree.Index) and node in typing.annotated:
            may_lack = node not in typing.filled
            promises.values[node] = (types.join(_kind(kind), _NULL) if may_lack else _kind(kind),)
    for node, values in typing.results.items():
        if node in typing.annotated or getattr(node, "is_new", False):
            promises.values[node] = tuple(map(_kind, values.types))
    for node, callee in typing.callees.items():
        if callee.node and callee.node.result_count is not None and node in typing.annotated:
            promises.result_counts[node] = callee.node.result_count
        elif node in typing.trusted and callee.results:
            promises.result_counts[node] = len(callee.results)
            promises.values[node] = tuple(map(_kind, callee.results))
        elif [type(kind) for kind in callee.results or ()] == [model.EngineObject]:
            promises.result_counts[node] = 1
        elif isinstance(node, tree.MethodCall) and RESULTS.get(callee.name) == "string":
            promises.result_counts[node], promises.values[node] = 1, (_SIMPLE[model.STRING],)
        if callee.node is not None and callee.rest is None:
            promises.parameter_counts[node] = len(callee.parameters)
    for node, sinks in typing.sinks.items():
        if 0 in sinks and sinks[0].type == model.INT:
            promises.small.update(_last_factors([node]))
            if isinstance(node, tree.Binary) and node.operator in ("+", "-"):
                for side, other in ((node.left, node.right), (node.right, node.left)):
                    promises.other_terms.update(dict.fromkeys(_last_factors([side]), other))
    for update, sink in typing.updates.items():
        if update.operator == "*" and sink.type == model.INT:
            promises.small.add(update.value)
        elif update.operator in ("+", "-") and sink.type == model.INT:
            promises.other_terms.update(dict.fromkeys(_last_factors([update.value]), update.target))
    for node in typing.types:
        # Rounding does not change how a product compares with an int.
        if isinstance(node, tree.Binary) and node.operator in types.COMPARISONS:
            for side, other in ((node.left, node.right), (node.right, node.left)):
                is_declared = (
                    isinstance(other, tree.Name | tree.Index) and typing.types[other] == model.INT
                )
                is_declared &= (
                    other in typing.annotated
                    or getattr(other, "variable", None) in typing.annotated
                )
                promises.small.update(_last_factors([side]) if is_declared else ())
    for key in typing.positions:
        # An index that is past 2**53 finds nothing, however it is rounded.
        is_sum = isinstance(key, tree.Binary) and key.operator in ("+", "-")
        factors = _last_factors([*children(key, tree.Node)] if is_sum else [key])
        promises.small.update(factors if len(factors) == 1 else ())
    return promises


def _last_factors(nodes: list[tree.Node]) -> list[tree.Expression]:
    return [node.right for node in nodes if isinstance(node, tree.Binary) and node.operator == "*"]


def _kind(kind: model.Type) -> types.Type:
    if kind in _SIMPLE:
        return _SIMPLE[kind]
    if model.is_unknown(kind) or kind == model.NULL:
        return types.ANYTHING
    if isinstance(kind, model.Optional):
        return types.join(_kind(kind.inner), _NULL)
    if isinstance(kind, model.Array | model.Map):
        return types.Type(types.TABLE)
    is_own = isinstance(kind, model.Instance) and not (kind.of.is_open or kind.of.is_interface)
    return types.Type(types.INSTANCE if is_own else types.OBJECT)
