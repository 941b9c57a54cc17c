"""Variables.

A Python closure sees one variable for all rounds of a loop, where Killa makes a new one each
round. So a closure takes such a variable as a keyword-only default, `lambda *, i=i: i`. If it
is also assigned, what the closures take is a Box: `i = Box(0)`, `i.value += 1`.
"""

import ast

from killa.transpiler.kia import tree
from killa.transpiler.kia.lowering import naming
from killa.transpiler.kia.lowering.context import Lowering


def _is_inspected(lo: Lowering, variable: tree.Variable) -> bool:
    return lo.survey.inspection.sees_variables and variable in lo.survey.changeable


def is_boxed(lo: Lowering, variable: tree.Variable) -> bool:
    if _is_inspected(lo, variable):
        return variable.captured
    if not (variable.repeats and variable.captured):
        return False
    return variable.reassigned or variable in lo.survey.recursive


def is_default(lo: Lowering, variable: tree.Variable, enclosing: tree.Function) -> bool:
    """Whether a closure that is made in `enclosing` takes the variable as a default."""
    return _is_inspected(lo, variable) or (variable.repeats and variable.owner is enclosing)


def declare(lo: Lowering, variable: tree.Variable) -> str:
    if variable not in lo.variables:
        name, members = variable.name, lo.survey.member_names
        # A class's body mangles `__name`, and its members hide what its methods take as defaults.
        may_be_default = variable.repeats or _is_inspected(lo, variable)
        is_hidden = may_be_default and variable.captured and name in members
        if is_hidden or (members and name.startswith("__")):
            name = lo.names.shared(name.lstrip("_") + "_" if name.strip("_") else "underscores")
        outlives_block = variable.captured and not _is_inspected(lo, variable)
        lo.variables[variable] = lo.frame.names.declare(name, outlives_block)
    return lo.variables[variable]


def boxing(lo: Lowering, names: list[tree.Name]) -> list[ast.stmt]:
    """Puts variables that have just been given their first values into their boxes."""
    py = lo.py
    boxed = [lo.variables[name.variable] for name in names if is_boxed(lo, name.variable)]
    return [py.assign(py.name(name), lo.helper("Box", py.name(name))) for name in boxed]


def storage(lo: Lowering, variable: tree.Variable) -> ast.expr:
    lo.uses_globals |= variable is lo.survey.script.globals
    name = lo.py.name(lo.variables[variable])
    return lo.py.attribute(name, "value") if is_boxed(lo, variable) else name


def target(lo: Lowering, variable: tree.Variable) -> ast.expr:
    is_outside = variable.owner is not lo.frame.function or variable is lo.survey.script.globals
    if is_outside and not is_boxed(lo, variable):
        lo.frame.assigned_outside[variable] = None
    return storage(lo, variable)


def read(lo: Lowering, node: tree.Name) -> ast.expr:
    stored = storage(lo, node.variable)
    return lo.helper("flat", stored) if node.variable in lo.survey.ropes else stored


def outside_declarations(lo: Lowering) -> list[ast.stmt]:
    """The `global` and `nonlocal` statements of the function being lowered."""
    module_level: list[str] = []
    enclosing: list[str] = []
    for variable in lo.frame.assigned_outside:
        is_global = variable.owner is lo.top_level or variable is lo.survey.script.globals
        (module_level if is_global else enclosing).append(lo.variables[variable])
    statements: list[ast.stmt] = []
    if module_level:
        statements.append(lo.py.place(ast.Global(module_level)))
    if enclosing:
        statements.append(lo.py.place(ast.Nonlocal(enclosing)))
    return statements


def twice(lo: Lowering, node: tree.Expression, hint: str) -> tuple[ast.expr, ast.expr]:
    """An expression to evaluate, and one that then gives the same value again."""
    if isinstance(node, tree.Name | tree.Constant):
        return lo.value(node), lo.value(node)
    name = lo.temporary(naming.value_hint(node) or hint)
    return lo.py.walrus(name, lo.value(node)), lo.py.name(name)
