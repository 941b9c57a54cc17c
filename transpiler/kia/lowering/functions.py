"""Functions and `return`."""

import ast

from killa.transpiler.kia import tree
from killa.transpiler.kia.analysis.arity import VARYING
from killa.transpiler.kia.analysis.survey import can_complete
from killa.transpiler.kia.lowering import annotating, calls, naming, natives, type_checks, variables
from killa.transpiler.kia.lowering.context import Frame, Lowering
from killa.transpiler.python.jumps import remove_jumps
from killa.transpiler.python.labelling import ANONYMOUS, TOP_LEVEL, label
from killa.transpiler.python.names import LocalNames, is_plain
from killa.transpiler.source import Span
from killa.transpiler.walking import walk


def function_value(lo: Lowering, node: tree.Function) -> ast.expr:
    """A lambda if it can be one. Otherwise a def before the statement: making it runs nothing."""
    definition = define(lo, node, "")
    match definition.body:
        case [ast.Return(value=ast.expr() as result)]:
            for parameter in definition.args.args:
                parameter.annotation = None
            function = lo.py.place(ast.Lambda(definition.args, result))
            label(function, _script_name(lo, node), node.span.end_line)
            return function
    definition.name = name_for(lo, node)
    lo.frame.before.append(definition)
    lo.frame.spent.append(definition.name)
    return lo.py.name(definition.name)


def name_for(lo: Lowering, node: tree.Function) -> str:
    hint = lo.survey.hints.get(node, "")
    if not (hint and is_plain(hint + "_x")):
        hint = "_anonymous"
    elif lo.survey.inspection.sees_variables:  # It must not pass for one of them.
        hint = "_" + hint.lstrip("_")
    elif hint in lo.survey.variable_names:
        hint += "_function"
    return lo.definition_name(hint)


def _script_name(lo: Lowering, node: tree.Function) -> str:
    if node is lo.survey.script.main:
        return TOP_LEVEL
    name = lo.survey.dotted_names.get(node, "")
    return name if name.replace(".", "_").isidentifier() else ANONYMOUS


def define(lo: Lowering, node: tree.Function, name: str) -> ast.FunctionDef:
    if node.is_native:
        return natives.define(lo, node, name)
    py = lo.py
    outer_span, outer = py.span, lo.frame
    py.span = node.span
    captures = [*node.captures, lo.survey.script.globals]
    lo.frame = Frame(node, LocalNames(lo.names, (lo.variables[each] for each in captures)))
    signature = _signature(lo, node, outer.function)
    with py.at(next(iter(node.body.statements), node).span):
        body = variables.boxing(lo, node.parameters)
    body += function_body(lo, node)
    is_varying = lo.arity.of_function(node) == VARYING
    if (is_varying or lo.survey.inspection.sees_lines) and can_complete(node.body):
        end = node.span
        py.span = Span(end.end_line, max(end.end_column - 1, 0), end.end_line, end.end_column)
        body.append(py.returning(lo.helper("nothing") if is_varying else None))
        py.span = node.span
    definition = py.function(name, signature, variables.outside_declarations(lo) + body)
    label(definition, _script_name(lo, node), node.span.end_line)
    if lo.arity.of_function(node) == 0:
        definition.returns = py.constant(None)
    annotating.annotate_function(lo, node, definition)
    py.span, lo.frame = outer_span, outer
    return definition


def function_body(lo: Lowering, node: tree.Function) -> list[ast.stmt]:
    for statement in node.body.statements if node is lo.survey.script.main else ():
        if isinstance(statement, tree.Class | tree.Interface):  # Functions above it may use it.
            variables.declare(lo, statement.name.variable)
    body = type_checks.of_parameters(lo, node) + lo.collection_step(node.body)
    body += lo.statements(node.body.statements)
    return remove_jumps(body, lo.names.fresh) if lo.frame.labels else body


def _signature(lo: Lowering, node: tree.Function, enclosing: tree.Function) -> ast.arguments:
    """`(a=None, b=None, *_)`, less whatever the known callers never need."""
    py, frame = lo.py, lo.frame
    names = [variables.declare(lo, name.variable) for name in node.parameters]
    known_calls = lo.survey.closed.get(node)
    counts = {calls.argument_count(lo, call) for call in known_calls} if known_calls else {VARYING}
    optional = len(names) if VARYING in counts else max(len(names) - min(counts), 0)
    rest = ""
    if node.has_varargs:
        rest = frame.varargs = frame.names.declare(lo.varargs_name, captured=True)
    elif VARYING in counts or max(counts) > len(names):
        rest = "_" if frame.names.is_free("_") else lo.names.shared("_extra")
    this_round = [
        lo.variables[variable]
        for variable in node.captures
        if variables.is_default(lo, variable, enclosing)
    ]
    return ast.arguments(
        posonlyargs=[],
        args=[py.parameter(name) for name in names],
        vararg=py.parameter(rest) if rest else None,
        kwonlyargs=[py.parameter(name) for name in this_round],
        kw_defaults=[py.name(name) for name in this_round],
        defaults=[py.constant(None) for _ in range(optional)],
    )


def declare_function(lo: Lowering, node: tree.DeclareFunction) -> list[ast.stmt]:
    py, variable = lo.py, node.name.variable
    name = variables.declare(lo, variable)
    if not variables.is_boxed(lo, variable):
        return [define(lo, node.function, name)]
    definition = define(lo, node.function, name_for(lo, node.function))
    box = py.assign(py.name(name), lo.helper("Box"))
    return [box, definition, py.assign(variables.storage(lo, variable), py.name(definition.name))]


def return_statement(lo: Lowering, node: tree.Return) -> list[ast.stmt]:
    py, function, values = lo.py, lo.frame.function, node.values
    naming.name_results(lo, values)
    if lo.frame.is_module:
        results = [*map(lo.value, values[:-1]), *(calls.packed(lo, last) for last in values[-1:])]
        return [py.statement(py.call(py.attribute(py.name(lo.script_name), "finish"), *results))]
    match values:
        case [] if lo.arity.of_function(function) == VARYING:
            return [py.returning(lo.helper("nothing"))]
        case []:
            return [py.returning(py.constant(None) if lo.arity.of_function(function) else None)]
        case [tree.Call() | tree.MethodCall() as call]:
            return _tail_call(lo, call)
    if lo.arity.returns_plain_tuple(function):
        return [py.returning(py.tuple([lo.value(value) for value in values]))]
    return [py.returning(calls.packed_list(lo, values))]


def _has_tail_call(function: tree.Function | None) -> bool:
    if function is None:  # It is the library's, or an engine's.
        return False
    returns = (node for node, _ in walk(function, tree.Node) if isinstance(node, tree.Return))
    lone = (node.values[0] for node in returns if len(node.values) == 1)
    return any(
        isinstance(value, calls.AnyCall) and not getattr(value, "is_new", 0) for value in lone
    )


def _tail_call(lo: Lowering, node: calls.AnyCall) -> list[ast.stmt]:
    py = lo.py
    if lo.arity.of(node) == 0:
        if lo.survey.inspection.sees_calls and lo.inference.callee(node):
            return [py.returning(calls.call(lo, node, is_tail=True))]
        return [py.statement(calls.call(lo, node)), py.returning(lo.helper("nothing"))]
    callee = lo.inference.callee(node)
    if (
        lo.frame.try_depth
        or node.named
        or (isinstance(node, tree.Call) and node.is_new)
        or type_checks.needed(lo, node)
    ):
        may_recur = False
    elif callee is None and node in lo.promises.result_counts:
        # A cycle that hides behind methods with no tail calls runs through one that overrides.
        may_recur = lo.frame.function in lo.typing.overriding or _has_tail_call(
            lo.typing.callees[node].node
        )
    elif isinstance(node, tree.Call) and node.methods and lo.arity.of(node) == 1:
        later = (each for each in node.methods if each.span[2:] >= lo.frame.function.span[2:])
        may_recur = any(map(_has_tail_call, later))
    elif callee is None:
        may_recur = calls.may_give_none_for_nothing(lo, node)
    else:
        # Every cycle of calls has one whose callee does not end before its caller does.
        may_recur = callee.span[2:] >= lo.frame.function.span[2:]
    if may_recur and not lo.arity.returns_plain_tuple(callee):
        return [py.returning(calls.call(lo, node, is_tail=True))]
    return [py.returning(calls.packed(lo, node))]
