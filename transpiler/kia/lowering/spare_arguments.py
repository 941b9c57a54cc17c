"""Finds the annotated methods that need no `*_`, which slows every call."""

from math import inf

from killa.transpiler.kia import tree
from killa.transpiler.kia.analysis import lineage
from killa.transpiler.kia.analysis.arity import VARYING
from killa.transpiler.kia.analysis.survey import field_name
from killa.transpiler.kia.lowering import calls
from killa.transpiler.kia.lowering.context import Lowering


def needs_no_rest(lo: Lowering, method: tree.Method, owner: tree.Class) -> bool:
    """A call with too many arguments breaks the annotations, but a callback may get any number.

    So the method must never be passed on, which can be seen only if no other file has its class.
    """
    survey, function = lo.survey, method.function
    kind = lo.typing.functions.get(function)
    if not (lo.promises.is_typed and kind and kind.is_annotated and kind.rest is None):
        return False
    is_shared = survey.returns[survey.script.main] or survey.globals_assigned
    if is_shared or method.name.startswith("__") or not lineage.is_all_known(owner):
        return False
    if not lo.argument_counts:
        lo.argument_counts = _most_arguments(lo)
    return lo.argument_counts.get(method.name, 0) <= len(kind.parameters)


def _most_arguments(lo: Lowering) -> dict[str, float]:
    """By a member's name. The checker has counted those of constructors, unless they spread."""
    most: dict[str, float] = {"new": 0}
    called = {node.function for node in lo.typing.types if isinstance(node, tree.Call)}
    for node in lo.typing.types:
        match node:
            case tree.Call() if node.is_new or isinstance(node.function, tree.Super):
                name, count = "new", inf if calls.argument_count(lo, node) == VARYING else 0
            case tree.Call(function=tree.Index() as member):
                name, count = field_name(member) or "", calls.argument_count(lo, node)
            case tree.MethodCall():
                name, count = node.name, calls.argument_count(lo, node)
            case tree.Index() if node not in called:
                name, count = field_name(node) or "", inf
            case _:
                continue
        most[name] = max(most.get(name, 0), inf if count == VARYING else count)
    return most
