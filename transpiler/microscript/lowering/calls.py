"""Calls. Their arguments are worked out before the callee, which shows only if one of them acts.

f(x)            calls.f(x), or call(this, "f", x) in a method
o.f(x)          invoke(o, "f", x), or invoke_many with over two arguments
screen.clear()  scope.screen.clear()
new C(g())      _argument = calls.g()
                new(scope.C, _argument), or create(this, "C", ...) in a method
local(x)        callee(local)(x)
"""

import ast

from killa.runtime.microscript.passing import MOST_PLAIN_ARGUMENTS
from killa.runtime.microscript.projects import INTERPRETED_1
from killa.runtime.microscript.services import SERVICES
from killa.transpiler.microscript import tree
from killa.transpiler.microscript.inference import FUNCTION
from killa.transpiler.microscript.lowering.context import Lowering
from killa.transpiler.microscript.lowering.naming import is_attribute
from killa.transpiler.microscript.lowering.reading import is_this, service, service_name
from killa.transpiler.microscript.survey import MATHS, bare_name, is_maths, text_key


def _call(lo: Lowering, node: tree.Call) -> ast.expr:
    py, function = lo.py, node.function
    if isinstance(function, tree.Name) and is_maths(node):
        arguments = lo.values(node.arguments[: MATHS[function.name]])
        return py.call(py.attribute(lo.exported("maths"), function.name), *arguments)
    if isinstance(function, tree.Field):
        return _method_call(lo, function, node.arguments)
    if name := bare_name(function):
        return _call_by_name(lo, name, node)
    *arguments, called = _arguments_first(lo, node.arguments, [function])
    if lo.is_version_1:
        this = lo.globals() if lo.dialect == INTERPRETED_1 else lo.this()
        called = lo.helper("callee", called, this)
    elif lo.kind_of(function) != FUNCTION:
        called = lo.helper("callee", called)
    if len(arguments) > MOST_PLAIN_ARGUMENTS:
        called = lo.helper("counted", called)
    return py.call(called, *arguments)


def _call_by_name(lo: Lowering, name: str, node: tree.Call) -> ast.expr:
    py, arguments = lo.py, lo.values(node.arguments)
    if name == "super" and lo.frame.running:
        return lo.helper("call_super", lo.this(), py.name(lo.frame.running), *arguments)
    is_wide = len(arguments) > MOST_PLAIN_ARGUMENTS
    if is_wide or not (lo.frame.expects_globals and is_attribute(name)):
        return _passing(lo, "call", [lo.this(), py.constant(name)], arguments)
    _save_arguments(lo, node.arguments, [node.function], arguments)
    lo.called[name] = max(len(arguments), lo.called.get(name, 0))
    calls = py.name(lo.shared_name("G_calls")) if lo.is_top_level else lo.view("calls")
    return py.call(py.attribute(calls, name), *arguments)


def _method_call(lo: Lowering, field: tree.Field, nodes: list[tree.Expression]) -> ast.expr:
    name, method = service_name(field.owner), text_key(field) or ""
    is_direct = lo.frame.has_scope and name and len(nodes) <= MOST_PLAIN_ARGUMENTS
    if is_direct and method in SERVICES[name]:
        arguments = lo.values(nodes)
        _save_arguments(lo, nodes, [field.owner], arguments)
        return lo.py.call(lo.py.attribute(service(lo, name), method), *arguments)
    *arguments, owner, key = _arguments_first(lo, nodes, [field.owner, field.key])
    return _passing(lo, "invoke", [owner, key], arguments)


def _new(lo: Lowering, node: tree.New) -> ast.expr:
    name = bare_name(node.class_)
    if name and not lo.frame.expects_globals:
        arguments = lo.values(node.arguments)
        return _passing(lo, "create", [lo.this(), lo.py.constant(name)], arguments)
    *arguments, class_ = _arguments_first(lo, node.arguments, [node.class_])
    return _passing(lo, "new", [class_], arguments)


def _passing(lo: Lowering, name: str, callee: list[ast.expr], values: list[ast.expr]) -> ast.expr:
    return lo.operation(f"{name}_many" if len(values) > 2 else name, *callee, *values)


def _arguments_first(
    lo: Lowering, arguments: list[tree.Expression], callee: list[tree.Expression]
) -> list[ast.expr]:
    """The values of both, such that Python may take the callee's first."""
    values = lo.values([*arguments, *callee])
    _save_arguments(lo, arguments, callee, values)
    return values


def _save_arguments(
    lo: Lowering,
    arguments: list[tree.Expression],
    callee: list[tree.Expression],
    values: list[ast.expr],
) -> None:
    if not _order_shows(lo, arguments, callee):
        return
    acting = lo.survey.acting
    for index, node in enumerate(arguments):
        # What comes after the last action may as well come after the callee.
        if not _is_fixed(node) and not acting.isdisjoint([*arguments[index:], *callee]):
            values[index] = lo.saved(values[index], "argument")


def _order_shows(
    lo: Lowering, arguments: list[tree.Expression], callee: list[tree.Expression]
) -> bool:
    if lo.is_version_1:  # It takes the callee first, as Python does.
        return False
    if all(map(_is_fixed, arguments)) or all(map(_is_fixed, callee)):
        return False
    return not lo.survey.acting.isdisjoint([*arguments, *callee])


def _is_fixed(node: tree.Expression) -> bool:
    """Whether no call can change its value."""
    if isinstance(node, tree.Name):
        return is_this(node) or not bare_name(node)
    return isinstance(node, tree.Number | tree.String | tree.Function)
