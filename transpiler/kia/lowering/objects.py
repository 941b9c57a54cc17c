"""`setmetatable` on a new table. A table is quickest if it never has to change its Python class.

setmetatable({ x: 1 }, M)                 new_M(x=1, metatable=M)
var o = { x: 1 }; setmetatable(o, M)      o = new_M(x=1, metatable=M)
setmetatable(o, { __index: C })           setmetatable(o, inheriting(C))
"""

import ast

from killa.transpiler.kia import tree
from killa.transpiler.kia.lowering import tables
from killa.transpiler.kia.lowering.context import Lowering


def call(lo: Lowering, node: tree.Call | tree.MethodCall) -> ast.expr | None:
    """A call of `setmetatable` in one of the forms above, or None for any other call."""
    if not _sets_metatable(lo, node):
        return None
    assert isinstance(node, tree.Call)
    table, metatable = node.arguments
    if node in lo.early_calls:
        return lo.value(table)
    if isinstance(table, tree.Record) and tables.has_maker(lo, table):
        return _made(lo, table, metatable)
    if _parent_in(lo, metatable) is None:
        return None
    function = tables.library_function(lo, node.function)
    return lo.py.call(function, lo.value(table), _metatable(lo, metatable))


def declared(lo: Lowering, node: tree.Declare) -> ast.expr | None:
    """The value of `var o = {...}`, if the next statement gives it a metatable."""
    match node, lo.frame.following:
        case (
            tree.Declare(names=[name], values=[tree.Record() as record]),
            tree.CallStatement(call=tree.Call() as later)
            | tree.Return(values=[tree.Call() as later]),
        ) if _sets_metatable(lo, later) and tables.has_maker(lo, record):
            table, metatable = later.arguments
            source = _parent_in(lo, metatable) or metatable
            if _variable_in(table) is name.variable and _can_be_read_early(lo, source, name):
                lo.early_calls.add(later)
                outer, lo.py.span = lo.py.span, later.span  # An error names the call's line.
                value = _made(lo, record, metatable)
                lo.py.span = outer
                return value
    return None


def _sets_metatable(lo: Lowering, node: tree.Call | tree.MethodCall) -> bool:
    if not isinstance(node, tree.Call) or lo.library.function(node.function) != "setmetatable":
        return False
    return len(node.arguments) == 2 and lo.arity.of(node.arguments[1]) == 1


def _variable_in(node: tree.Expression) -> tree.Variable | None:
    return node.variable if isinstance(node, tree.Name) else None


def _can_be_read_early(lo: Lowering, node: tree.Expression, declared: tree.Name) -> bool:
    if isinstance(node, tree.Name):
        return node.variable is not declared.variable
    return lo.survey.global_name(node) is not None


def _parent_in(lo: Lowering, metatable: tree.Expression) -> tree.Expression | None:
    """The `C` of a `{ __index: C }` that may be made many times."""
    match metatable:
        case tree.Record(entries=[tree.Entry(key=tree.Constant(value="__index")) as entry]):
            if tables.has_maker(lo, metatable) and not isinstance(entry.value, tree.Function):
                return entry.value
    return None


def _metatable(lo: Lowering, node: tree.Expression) -> ast.expr:
    parent = _parent_in(lo, node)
    return lo.value(node) if parent is None else lo.helper("inheriting", lo.value(parent))


def _made(lo: Lowering, record: tree.Record, metatable: tree.Expression) -> ast.expr:
    owner = _parent_in(lo, metatable) or metatable
    kind = owner.name if isinstance(owner, tree.Name) else lo.survey.global_name(owner)
    made = tables.made(lo, record, kind if kind and kind[0].isupper() else "")
    made.keywords.append(lo.py.place(ast.keyword("metatable", _metatable(lo, metatable))))
    return made
