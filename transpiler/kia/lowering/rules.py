"""The function that lowers each kind of node."""

from killa.transpiler.kia import tree
from killa.transpiler.kia.lowering import (
    assignments,
    calls,
    control,
    functions,
    logic,
    loops,
    mixed,
    operators,
    strings,
    tables,
    variables,
)
from killa.transpiler.kia.lowering.context import Rules

RULES: Rules = {
    # An expression's rule gives one Python expression.
    tree.Constant: strings.constant,
    tree.Varargs: calls.first_vararg,
    tree.Name: variables.read,
    tree.Index: tables.index,
    tree.Call: calls.first_result,
    tree.MethodCall: calls.first_result,
    tree.Function: functions.function_value,
    tree.Unary: operators.unary,
    tree.Binary: operators.binary,
    tree.Logical: logic.logical,
    tree.Concat: strings.concat,
    tree.Ternary: logic.ternary,
    tree.Truncated: calls.truncated,
    tree.Record: mixed.record,
    tree.Array: calls.array,
    # A statement's rule gives a list of Python statements.
    tree.Block: control.block,
    tree.Declare: assignments.declare,
    tree.DeclareFunction: functions.declare_function,
    tree.Assign: assignments.assign,
    tree.CompoundAssign: assignments.compound_assign,
    tree.CallStatement: calls.call_statement,
    tree.If: control.if_statement,
    tree.While: loops.while_loop,
    tree.DoWhile: loops.do_while,
    tree.For: loops.for_loop,
    tree.NumericFor: loops.numeric_for,
    tree.GenericFor: loops.generic_for,
    tree.Return: functions.return_statement,
    tree.Break: control.break_statement,
    tree.Label: control.label,
    tree.Goto: control.goto,
}
