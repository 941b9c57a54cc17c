"""Calls, and the lists whose last call or `...` spreads.

One result travels bare, and none or several as `Results`. Where the number is not known:

    x = f()        x = first(f())
    x, y = f()     x, y = take(2, f())
    print(f())     print(*results(f))
    g(a, f())      apply(g, a, apply(f))
    return f()     return tail(f)()
"""

import ast

from killa.runtime.kia.library_facts import GLOBAL_FUNCTIONS, LIBRARIES
from killa.transpiler.kia import tree
from killa.transpiler.kia.analysis import types
from killa.transpiler.kia.analysis.arity import VARYING
from killa.transpiler.kia.lowering import (
    literals,
    naming,
    objects,
    scaling,
    strings,
    tables,
    type_checks,
    variables,
)
from killa.transpiler.kia.lowering.context import Lowering
from killa.transpiler.kia.typecheck import model
from killa.transpiler.python.names import is_plain

AnyCall = tree.Call | tree.MethodCall

# CPython compiles a call with more, a method's receiver included, as one with a `*`.
_MOST_PLAIN_ARGUMENTS = 30


def first_result(lo: Lowering, node: AnyCall) -> ast.expr:
    count = lo.arity.of(node)
    if count == VARYING:
        return lo.helper("first", call(lo, node))
    if count == 0 and (node.named or _spreads_into(lo, node)):
        return lo.helper("first", call(lo, node))
    return lo.py.subscript(call(lo, node), lo.py.constant(0)) if count > 1 else call(lo, node)


def truncated(lo: Lowering, node: tree.Truncated) -> ast.expr:
    return lo.value(node.inner)


def first_vararg(lo: Lowering, node: tree.Varargs) -> ast.expr:
    py = lo.py
    head = py.subscript(_varargs(lo), py.constant(0))
    return py.conditional(_varargs(lo), head, py.constant(None))


def call_statement(lo: Lowering, node: tree.CallStatement) -> list[ast.stmt]:
    assert isinstance(node.call, AnyCall)
    return [] if node.call in lo.early_calls else [lo.py.statement(call(lo, node.call))]


def array(lo: Lowering, node: tree.Array) -> ast.expr:
    return literals.nested(lo, node) or lo.helper("Array", *starred_list(lo, node.items))


def _varargs(lo: Lowering) -> ast.expr:
    if lo.frame.is_module:
        return lo.py.attribute(lo.py.name(lo.script_name), "arguments")
    return lo.py.name(lo.frame.varargs)


def call(lo: Lowering, node: AnyCall, through: str = "", is_tail: bool = False) -> ast.expr:
    """The call itself, or the call `through` the helper `apply` or `results`."""
    py = lo.py
    outer, py.span = py.span, node.span
    naming.name_arguments(lo, node)
    lowered = _named_call(lo, node, through) if node.named else objects.call(lo, node)
    if lowered is None:
        function, arguments = _function_and_receiver(lo, node)
        if is_tail:
            function = lo.helper("tail", function)
        if _spreads_into(lo, node) or (through and _ends_in_several(lo, node)):
            arguments += [*map(lo.value, node.arguments[:-1]), packed(lo, node.arguments[-1])]
            through = through or "apply"
        elif _takes_messages(lo, node):
            arguments += (strings.message(lo, argument) for argument in node.arguments)
        elif product := _rounded_product(lo, node):
            arguments.append(product)
        elif _library_function(lo, node):
            arguments += starred_list(lo, node.arguments)
        else:
            arguments += map(lo.value, node.arguments)
        is_plain = not through
        lowered = (
            py.call(function, *arguments) if is_plain else lo.helper(through, function, *arguments)
        )
    lowered = type_checks.checked(
        lo, node, lowered, is_list=bool(through) or lo.arity.of(node) != 1
    )
    py.span = outer
    return lowered


def _named_call(lo: Lowering, node: AnyCall, through: str) -> ast.expr:
    py = lo.py
    function, arguments = _function_and_receiver(lo, node)
    arguments += map(lo.value, node.arguments)
    # A script's parameter of such a name may be spelled otherwise in Python.
    is_respelled = any(
        not is_plain(name) or name in GLOBAL_FUNCTIONS | LIBRARIES or name.startswith("__")
        for name in (argument.name for argument in node.named)
    )
    if through or is_respelled:
        lowered = lo.helper("call_named", function, *arguments)
    else:
        lowered = py.call(function, *arguments)
    for argument in node.named:
        value = lo.value(argument.value)
        with py.at(argument.span):
            if is_plain(argument.name):
                lowered.keywords.append(py.place(ast.keyword(argument.name, value)))
            else:
                entry = py.place(ast.Dict([py.constant(argument.name)], [value]))
                lowered.keywords.append(py.place(ast.keyword(None, entry)))
    return lo.helper("spread", lowered) if through == "results" else lowered


def _library_function(lo: Lowering, node: tree.Expression) -> str | None:
    return lo.library.function(node.function) if isinstance(node, tree.Call) else None


def _rounded_product(lo: Lowering, node: AnyCall) -> ast.expr | None:
    is_rounding = _library_function(lo, node) in ("math.floor", "math.ceil")
    if is_rounding and len(node.arguments) == 1:
        return scaling.guarded_product(lo, node.arguments[0])
    return None


def _takes_messages(lo: Lowering, node: AnyCall) -> bool:
    name = _library_function(lo, node)
    is_message = name == "print" or (name == "error" and len(node.arguments) == 1)
    return is_message and not _ends_in_several(lo, node)


def _ends_in_several(lo: Lowering, node: AnyCall) -> bool:
    """Whether the call's last argument may give other than one value that the callee uses."""
    if not node.arguments or lo.arity.of(node.arguments[-1]) == 1:
        return False
    if node in lo.promises.parameter_counts:
        return len(node.arguments) < lo.promises.parameter_counts[node]
    callee = lo.inference.callee(node)
    return callee is None or callee.has_varargs or len(node.arguments) < len(callee.parameters)


def _spreads_into(lo: Lowering, node: AnyCall) -> bool:
    """Whether the call needs `apply`. A `*` would put deep recursion on the C stack."""
    is_wide = len(node.arguments) >= _MOST_PLAIN_ARGUMENTS
    return (is_wide or _ends_in_several(lo, node)) and not _library_function(lo, node)


def argument_count(lo: Lowering, node: AnyCall) -> int:
    return VARYING if _ends_in_several(lo, node) else len(node.arguments)


def _function_and_receiver(lo: Lowering, node: AnyCall) -> tuple[ast.expr, list[ast.expr]]:
    if isinstance(node, tree.Call):
        name = _library_function(lo, node)
        return (tables.library_function if name else _callee)(lo, node.function), []
    kind = lo.type_of(node.receiver)
    if node in lo.promises.parameter_counts and kind.only(types.INSTANCE | types.NULL):
        return tables.field(lo, lo.value(node.receiver), kind, node.name), []
    # o::m(x) is methods(o).m(o, x), or o.m(o, x) for a known table.
    receiver, again = variables.twice(lo, node.receiver, "this")
    is_engines = (
        isinstance(lo.typing.types.get(node.receiver), model.EngineObject) and lo.promises.is_typed
    )
    if not kind.only(types.TABLE | types.NULL) and not is_engines:
        receiver = lo.helper("methods", receiver)
    return tables.field(lo, receiver, types.Type(types.TABLE), node.name), [again]


def _callee(lo: Lowering, node: tree.Expression) -> ast.expr:
    """Python would not ask the metatable of a string, or of null, for `__call`."""
    kind, value = lo.type_of(node), lo.value(node)
    may_share = lo.survey.may_share("__call") and not kind.only(types.FUNCTION | types.TABLE)
    return lo.helper("callee", value) if may_share or kind.may(types.STRING) else value


def packed(lo: Lowering, node: tree.Expression) -> ast.expr:
    """All of an expression's values, as one bare value or as Results."""
    count = lo.arity.of(node)
    if count == 1:
        return lo.value(node)
    if isinstance(node, tree.Varargs):
        return lo.helper("Results", type_checks.checked(lo, node, _varargs(lo), is_list=True))
    assert isinstance(node, AnyCall)
    if lo.arity.returns_plain_tuple(lo.inference.callee(node)):
        return lo.helper("Results", call(lo, node))
    return call(lo, node, through="apply" if may_give_none_for_nothing(lo, node) else "")


def may_give_none_for_nothing(lo: Lowering, node: AnyCall) -> bool:
    is_known = lo.inference.callee(node) is not None or _library_function(lo, node)
    return lo.arity.of(node) == 0 or not (is_known or node in lo.promises.result_counts)


def packed_list(lo: Lowering, nodes: list[tree.Expression]) -> ast.expr:
    if len(nodes) == 1:
        return packed(lo, nodes[0])
    return lo.helper("Results", lo.py.tuple(starred_list(lo, nodes)))


def starred_list(lo: Lowering, nodes: list[tree.Expression]) -> list[ast.expr]:
    """The items of a Python call or tuple."""
    if not nodes or lo.arity.of(nodes[-1]) == 1:
        return [lo.value(node) for node in nodes]
    values, last = [lo.value(node) for node in nodes[:-1]], nodes[-1]
    if isinstance(last, AnyCall):
        rest = call(lo, last, through="" if lo.arity.of(last) > 1 else "results")
    else:
        rest = type_checks.checked(lo, last, _varargs(lo), is_list=True)
    return [*values, lo.py.starred(rest)]


def exactly(lo: Lowering, count: int, nodes: list[tree.Expression]) -> ast.expr:
    """A list cut or padded to `count` values: a tuple, or for one, the value itself."""
    py = lo.py
    missing = count - len(nodes)
    if missing <= 0 or not nodes or lo.arity.of(nodes[-1]) == 1:
        values = [*map(lo.value, nodes), *(py.constant(None) for _ in range(missing))]
        if missing >= 0:
            return values[0] if count == 1 else py.tuple(values)
        kept = py.constant(0) if count == 1 else py.place(ast.Slice(upper=py.constant(count)))
        return py.subscript(py.tuple(values), kept)
    values, last = [lo.value(node) for node in nodes[:-1]], nodes[-1]
    if isinstance(last, AnyCall) and lo.arity.of(last) == missing + 1:
        rest = call(lo, last)
    else:
        rest = lo.helper("take", py.constant(missing + 1), padded(lo, last))
    return py.tuple([*values, py.starred(rest)]) if values else rest


def padded(lo: Lowering, node: tree.Expression) -> ast.expr:
    """Like `packed`, for a use that pads with null and so takes None for no values."""
    if isinstance(node, AnyCall) and lo.arity.of(node) == VARYING:
        return call(lo, node)
    return packed(lo, node)
