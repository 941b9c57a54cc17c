"""The function that lowers each kind of node."""

from killa.transpiler.microscript import tree
from killa.transpiler.microscript.lowering import (
    assignments,
    calls,
    control,
    functions,
    literals,
    loops,
    operators,
    reading,
    threads,
)
from killa.transpiler.microscript.lowering.context import ExpressionRules, StatementRules

# Each gives a Python expression.
EXPRESSIONS: ExpressionRules = {
    tree.Assign: assignments._assign,
    tree.Binary: operators._binary,
    tree.Call: calls._call,
    tree.Class: literals._object,
    tree.CompoundAssign: assignments._compound,
    tree.Delete: assignments._delete,
    tree.Field: reading._field,
    tree.Function: functions._function,
    tree.Group: reading._group,
    tree.If: control._if_value,
    tree.List: literals._list,
    tree.Logical: operators._logical,
    tree.Name: reading._name,
    tree.New: calls._new,
    tree.Number: literals._number,
    tree.Object: literals._object,
    tree.Sleep: threads._sleep,
    tree.String: literals._string,
    tree.Thread: threads._thread,
    tree.Unary: operators._unary,
}

# Each emits statements that take the node's value to a sink.
STATEMENTS: StatementRules = {
    tree.Break: control._jump,
    tree.Continue: control._jump,
    tree.ForIn: loops._for_in,
    tree.If: control._if,
    tree.Local: assignments._local,
    tree.NumericFor: loops._numeric_for,
    tree.Return: control._return,
    tree.While: loops._while,
}
