"""The names, annotations and starting values of variables."""

import ast

from killa.transpiler.python.building import as_target
from killa.transpiler.tudi import tree
from killa.transpiler.tudi.lowering.context import Lowering

_ZEROS: dict[str, int | float | str] = {"int": 0, "float": 0.0, "bool": False, "char": ""}


def declare_locals(lo: Lowering, function: tree.Function) -> list[ast.stmt]:
    """Names the function's own variables, and declares those that need it."""
    frame = lo.frame
    called = {node.name for node in frame.nodes if isinstance(node, tree.Call)}
    # A range takes the place of its loop's header, but for the start and the limit.
    gone = set()
    for loop, count in frame.counts.items():
        gone |= {loop.first.target, *tree.within(loop.step, loop.condition)}
        gone -= set(tree.within(count.limit))
    places = [node for node in frame.nodes if isinstance(node, tree.Place) and node not in gone]
    stores = {target for target in frame.targets if not target.indexes}
    assigned = {place.variable for place in places if place in stores}
    read = {place.variable for place in places if place not in stores}
    for variable in function.parameters + function.variables:
        name = lo.names.spelling(variable.name)
        if variable in assigned and variable not in read:
            name = lo.names.fresh(f"_{name.strip('_')}")  # Python's mark of an unused variable.
        elif variable.name in called:
            name = lo.names.fresh(f"{name}_")
        lo.spellings[variable] = name
    counters = {count.counter for count in frame.counts.values()}
    declarations = []
    for variable in function.variables:
        line = variable.span.line
        if variable in frame.liveness.on_entry:
            declarations.append(declaration(lo, variable))
        elif variable in assigned - counters and lo.commented_lines.isdisjoint((line - 1, line)):
            frame.unannotated.add(variable)
        elif variable in assigned:
            with lo.at(variable):
                declarations.append(_annotated(lo, variable, None))
    return declarations


def declaration(lo: Lowering, variable: tree.Variable) -> ast.stmt:
    with lo.at(variable):
        return _annotated(lo, variable, _zero(lo, variable.type))


def assignment(lo: Lowering, variable: tree.Variable, value: ast.expr) -> ast.stmt:
    """A local whose starting value is never read is declared where it is first assigned."""
    if variable not in lo.frame.unannotated:
        return lo.py.assign(lo.name(variable), value)
    lo.frame.unannotated.remove(variable)
    return _annotated(lo, variable, value)


def _annotated(lo: Lowering, variable: tree.Variable, value: ast.expr | None) -> ast.stmt:
    name = lo.py.name(lo.spellings[variable])
    as_target(name)
    return lo.py.place(ast.AnnAssign(name, annotation(lo, variable.type), value, 1))


def _zero(lo: Lowering, kind: tree.Type) -> ast.expr:
    py = lo.py
    zero, sizes = py.constant(_ZEROS[kind.scalar]), [py.constant(size) for size in kind.sizes]
    if len(sizes) == 2:
        return lo.helper("new_matrix", *sizes, zero)
    if sizes:
        return py.binary(py.place(ast.List([zero], ast.Load())), ast.Mult(), sizes[0])
    return zero


def annotation(lo: Lowering, kind: tree.Type) -> ast.expr:
    if kind == tree.VOID:
        return lo.py.constant(None)
    result = lo.builtin("str" if kind.scalar == "char" else kind.scalar)
    for _ in kind.sizes:
        result = lo.py.subscript(lo.builtin("list"), result)
    return result
