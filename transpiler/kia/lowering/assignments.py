"""`var`, assignment and compound assignment.

Killa evaluates a target's table and key before the value, and Python after it. Where that could
show, they go into temporaries first.
"""

import ast
from collections.abc import Collection

from killa.transpiler.kia import tree
from killa.transpiler.kia.analysis import types
from killa.transpiler.kia.analysis.survey import field_name
from killa.transpiler.kia.lowering import (
    annotating,
    calls,
    functions,
    naming,
    objects,
    operators,
    scaling,
    strings,
    tables,
    variables,
)
from killa.transpiler.kia.lowering.context import Lowering
from killa.transpiler.kia.lowering.exactness import is_native
from killa.transpiler.python.building import as_target
from killa.transpiler.python.names import is_plain

_SHORT_STRING = 12


def declare(lo: Lowering, node: tree.Declare) -> list[ast.stmt]:
    py = lo.py
    names = [variables.declare(lo, name.variable) for name in node.names]
    if len(names) == len(node.values) > 1 and not all(map(_is_short, node.values)):
        # No value can see the new variables, so they may as well be assigned in turn.
        pairs = zip(node.names, node.values, strict=True)
        singles = [tree.Declare(node.span, [name], [value]) for name, value in pairs]
        lo.frame.following = None
        return [statement for single in singles for statement in declare(lo, single)]
    if len(names) == len(node.values) == 1:
        value = node.values[0]
        if tables.is_likely_float(lo, value):
            lo.quotients.add(node.names[0].variable)
        if variables.is_boxed(lo, node.names[0].variable):
            return [py.assign(py.name(names[0]), lo.helper("Box", lo.value(value)))]
        if isinstance(value, tree.Function):
            return [functions.define(lo, value, names[0])]
        if made := objects.declared(lo, node):
            return [py.assign(py.name(names[0]), made)]
    targets: list[ast.expr] = [py.name(name) for name in names]
    if node.values:
        assignment = _assignment(lo, targets, node.values)
    else:
        assignment = py.place(ast.Assign(list(map(as_target, targets)), py.constant(None)))
    boxing = variables.boxing(lo, node.names)
    return (
        [assignment, *boxing] if boxing else annotating.annotate_declaration(lo, node, assignment)
    )


def _is_short(node: tree.Expression) -> bool:
    match node:
        case tree.Constant(value=str() as text):
            return len(text) <= _SHORT_STRING
        case tree.Unary(operand=operand) | tree.Index(table=operand, key=tree.Constant()):
            return isinstance(operand, tree.Name | tree.Constant)
    return isinstance(node, tree.Name | tree.Constant)


def _assignment(lo: Lowering, targets: list[ast.expr], values: list[tree.Expression]) -> ast.stmt:
    target = targets[0] if len(targets) == 1 else lo.py.tuple(targets)
    return lo.py.assign(target, calls.exactly(lo, len(targets), values))


def assign(lo: Lowering, node: tree.Assign) -> list[ast.stmt]:
    match node.targets, node.values:
        case [tree.Index(is_dotted=True) as target], [tree.Function() as function]:
            return _define_callback(lo, target, function) or [_define_member(lo, target, function)]
        case [tree.Name(variable=variable)], [tree.Function() as function]:
            if not variables.is_boxed(lo, variable):
                variables.target(lo, variable)
                return [functions.define(lo, function, lo.variables[variable])]
    several = len(node.targets) > 1
    assigned = [target.variable for target in node.targets if isinstance(target, tree.Name)]
    values_act = any(_may_act(lo, value) for value in node.values)
    targets_act = any(_may_act(lo, target) for target in node.targets)
    if targets_act and not several and _is_stable(lo, node.values[0], ()) and not values_act:
        targets_act = False
    in_order = several or values_act or targets_act
    targets = [_Target(lo, target, in_order, assigned).place() for target in node.targets]
    statements = [_assignment(lo, targets, node.values)]
    if any(isinstance(each, tree.Index) and field_name(each) == "__mode" for each in node.targets):
        statements.append(lo.py.statement(lo.helper("find_weak_tables")))
    return statements


def _define_callback(lo: Lowering, target: tree.Index, function: tree.Function) -> list[ast.stmt]:
    """`def draw` and `G.love["draw"] = draw`, if the def can have the name that tracebacks show.

    `G.love.draw = draw` would slow every inherited method of that name: see `_define_member`.
    """
    name = field_name(target) or ""
    is_plain_module = lo.frame.is_module and not lo.survey.inspection.sees_variables
    is_free = is_plain(name) and name not in lo.survey.globals_assigned
    if not (lo.library.is_love(target.table) and is_plain_module and is_free):
        return []
    if not lo.names.take(name):
        return []
    place = lo.py.subscript(lo.value(target.table), lo.py.constant(name))
    return [functions.define(lo, function, name), lo.py.assign(place, lo.py.name(name))]


def _define_member(lo: Lowering, target: tree.Index, function: tree.Function) -> ast.stmt:
    """`@member(Actor, "update")` over a def. Unlike `Actor.update = ...`, it tells the runtime
    that no null is stored under that name, so inherited methods stay quick to find.
    """
    decorator = lo.helper("member", lo.value(target.table), lo.py.constant(field_name(target)))
    definition = functions.define(lo, function, functions.name_for(lo, function))
    definition.decorator_list.append(decorator)
    return definition


def compound_assign(lo: Lowering, node: tree.CompoundAssign) -> list[ast.stmt]:
    py, sign, left, right = lo.py, node.operator, node.target, node.value
    kind = lo.type_of(left)
    may_overload = kind.may(types.OVERLOADING)
    is_boolean = kind.may(types.BOOLEAN) and not may_overload
    may_share = operators.may_share_operator(lo, left)
    current: ast.expr
    if sign != ".." and not is_boolean and not may_share and is_native(lo, sign, left, right):
        place = as_target(_Target(lo, left, in_order=False).place())
        assert isinstance(place, ast.Name | ast.Attribute | ast.Subscript)
        value = scaling.guarded_product(lo, right) or operators.right_operand(lo, sign, left, right)
        return [py.place(ast.AugAssign(place, operators.PYTHON_OPERATORS[sign], value))]
    target = _Target(lo, left, in_order=True)
    if sign == ".." and isinstance(left, tree.Name) and left.variable in lo.survey.ropes:
        value = lo.helper("append", target.place(), strings.unmarked(lo, right))
    elif sign == ".." and isinstance(left, tree.Name):
        rest = right.operands if isinstance(right, tree.Concat) else [right]
        value = lo.value(tree.Concat(node.span, [left, *rest]))
    elif sign == "..":
        value = lo.helper("concat", target.place(), strings.unmarked(lo, right))
    elif not may_overload:
        value = lo.value(tree.Binary(node.span, sign, left, right, node.span))
    elif sign in ("+", "-"):
        function = lo.names.imported("operator", "iadd" if sign == "+" else "isub")
        current = lo.helper("num", target.place())
        value = py.call(py.name(function), current, operators.not_boolean(lo, right))
    else:
        current = lo.value(left) if isinstance(left, tree.Name) else target.place()
        value = lo.helper("i" + operators.HELPERS[sign], current, operators.not_boolean(lo, right))
    return [py.assign(target.place(), value)]


class _Target:
    """Something to assign. With `in_order`, its parts are evaluated now, and only once."""

    def __init__(
        self,
        lo: Lowering,
        node: tree.Expression,
        in_order: bool,
        assigned: Collection[tree.Variable] = (),
    ) -> None:
        self._lo = lo
        self._node = node
        self._saved: dict[tree.Expression, str] = {}
        if not in_order or not isinstance(node, tree.Index):
            return
        # The original, too, reads a variable that holds the table only when it stores.
        is_table_variable = (
            isinstance(node.table, tree.Name) and node.table.variable not in assigned
        )
        for part, hint in ((node.table, "table"), (node.key, "key")):
            if not (part is node.table and is_table_variable) and not _is_stable(
                lo, part, assigned
            ):
                name = self._saved[part] = lo.temporary(naming.value_hint(part) or hint)
                value = lo.value(part)
                lo.frame.before.append(lo.py.assign(lo.py.name(name), value))

    def place(self) -> ast.expr:
        lo, node = self._lo, self._node
        if isinstance(node, tree.Name):
            return variables.target(lo, node.variable)
        assert isinstance(node, tree.Index)
        owner, name = self._part(node.table), field_name(node)
        if node.is_dotted and name is not None:
            return tables.field(lo, owner, lo.type_of(node.table), name)
        return tables.subscript(lo, node, owner, self._part(node.key))

    def _part(self, part: tree.Expression) -> ast.expr:
        return self._lo.py.name(self._saved[part]) if part in self._saved else self._lo.value(part)


def _is_stable(lo: Lowering, node: tree.Expression, assigned: Collection[tree.Variable]) -> bool:
    """Whether evaluating it later, or again, gives the same value and does nothing else."""
    match node:
        case tree.Constant():
            return True
        case tree.Name(variable=variable):
            return variable not in assigned and not (variable.reassigned and variable.captured)
        case tree.Binary(operator="+" | "-", left=left, right=tree.Constant(value=int())):
            return _is_stable(lo, left, assigned) and not _may_be_overloaded(lo, [left])
        case tree.Binary(left=left, right=right) if lo.type_of(node).only(types.NUMBER):
            return _is_stable(lo, left, assigned) and _is_stable(lo, right, assigned)
    return False


def _may_act(lo: Lowering, node: tree.Expression) -> bool:
    """Whether it holds a call that could change what other expressions give."""
    match node:
        case tree.Call() if _is_pure(lo.library.function(node.function) or ""):
            parts = node.arguments
        case tree.Call() | tree.MethodCall() | tree.Template():
            return True
        case tree.Index() if lo.reads_may_act:
            return True
        case tree.Index():
            parts = [node.table, node.key]
        case tree.Unary():
            parts = [node.operand]
        case tree.Truncated():
            parts = [node.inner]
        case tree.Binary():
            parts = [node.left, node.right]
        case tree.Logical() | tree.Concat():
            parts = node.operands
        case tree.Ternary():
            parts = [node.condition, node.if_true, node.if_false]
        case tree.Array():
            parts = node.items
        case tree.Record():
            parts = [part for entry in node.entries for part in (entry.key, entry.value)]
        case _:
            return False
    if isinstance(node, tree.Unary | tree.Binary | tree.Concat) and _may_be_overloaded(lo, parts):
        return True
    return any(_may_act(lo, part) for part in parts)


def _may_be_overloaded(lo: Lowering, operands: list[tree.Expression]) -> bool:
    return lo.survey.overloads_operators and any(
        lo.type_of(operand).may(types.OVERLOADING) for operand in operands
    )


def _is_pure(library_function: str) -> bool:
    return library_function.startswith("math.") and "random" not in library_function
