"""Checks statements in the order in which they run, and so knows what each test has narrowed."""

from collections.abc import Callable

from killa.transpiler.codes import Code
from killa.transpiler.kia import tree
from killa.transpiler.kia.typecheck import calls, declared, expressions, model, narrowing, natives
from killa.transpiler.kia.typecheck.context import Checker, Frame, Known, Values, name_of, path_of
from killa.transpiler.kia.typecheck.fitting import fits
from killa.transpiler.kia.typecheck.model import ANY, INT, NULL, NUMBER, Type
from killa.transpiler.kia.typecheck.narrowing import assigned_in, forgetting, merged
from killa.transpiler.source import Span

# Variables and functions


def bind(
    ch: Checker, name: tree.Name, annotated: Type | None, value: Type, is_derived: bool
) -> None:
    """A variable with no annotation has its value's type, unless something assigns it again."""
    variable = name.variable
    ch.known = forgetting(ch.known, [(variable,)])
    if annotated is not None:
        ch.found.annotated.add(variable)
        ch.found.variables[variable] = annotated
        _note_assigned(ch, name, annotated, value)
    else:
        ch.found.variables[variable] = ANY if variable.reassigned or value == NULL else value
    if ch.found.variables[variable] != ANY and (is_derived or annotated is not None):
        ch.derived.add(variable)


def _note_assigned(ch: Checker, target: tree.Expression, kind: Type, value: Type) -> None:
    if isinstance(kind, model.Optional) and value != NULL and not isinstance(value, model.Optional):
        ch.known = narrowing.narrowed(ch.known, target, kind.inner)


def _annotation(ch: Checker, name: tree.Name) -> Type | None:
    return declared.of_annotation(ch, name.annotation) if name.annotation else None


def _require_all(
    ch: Checker, nodes: list[tree.Expression], given: Values, places: list[tuple[Type, str]]
) -> None:
    for position, (wanted, what) in enumerate(places):
        extra = max(position + 1 - len(nodes), 0)
        expressions.require(ch, nodes[position - extra], given.at(position), wanted, what, extra)


def declare(ch: Checker, node: tree.Declare) -> None:
    mark = ch.annotations_used
    annotated = [_annotation(ch, name) for name in node.names]
    for name, value in zip(node.names, node.values, strict=False):
        if node.is_const and isinstance(value, tree.Constant):
            ch.found.literals[name.variable] = value
        if isinstance(value, tree.Function):
            declared.of_function(ch, value, name.name)
    given = calls.values_of(ch, node.values, [kind or ANY for kind in annotated])
    places = [
        (kind or ANY, f"value for '{name.name}'")
        for name, kind in zip(node.names, annotated, strict=True)
    ]
    # Like a field, a variable with no value starts as null whatever its type.
    ends_in_call = node.values and isinstance(node.values[-1], calls.AnyCall | tree.Varargs)
    _require_all(ch, node.values, given, places if ends_in_call else places[: len(node.values)])
    for position, (name, kind) in enumerate(zip(node.names, annotated, strict=True)):
        first = given.at(position)
        bind(ch, name, kind, kind if kind and first == ANY else first, ch.annotations_used > mark)


def declare_function(ch: Checker, node: tree.DeclareFunction) -> None:
    bind(ch, node.name, None, declared.of_function(ch, node.function, node.name.name), False)
    ch.type_of(node.function)
    if node.function.is_native:
        natives.check_native(ch, node.function)


def function(ch: Checker, node: tree.Function, kind: model.Function | None = None) -> Type:
    """`kind` is that of a method, which leaves out `this`."""
    kind = kind or declared.of_function(ch, node)
    outer = ch.frame, ch.known, ch.annotations_used
    ch.frame = Frame(kind)
    ch.known = {path: one for path, one in (ch.known or {}).items() if not path[0].reassigned}
    for name, parameter in zip(node.parameters[::-1], kind.parameters[::-1], strict=False):
        bind(ch, name, parameter.type if name.annotation else None, parameter.type, False)
    ch.run(node.body.statements)
    if (
        ch.known is not None
        and node.result
        and not all(fits(NULL, one) for one in kind.results or ())
    ):
        subject = f"'{kind.name}'" if kind.name else "this function"
        message = (
            f"{subject} must return {model.results_text(kind.results or ())}, but can reach its end"
        )
        end = node.span
        ch.refuse(
            message, Span(end.end_line, max(end.end_column - 1, 0), *end[2:]), Code.MISSING_RETURN
        )
    node.result_count = _result_count(node, kind, ch.frame)
    ch.frame, ch.known, ch.annotations_used = outer
    return kind


def _result_count(node: tree.Function, kind: model.Function, frame: Frame) -> int | None:
    """A function may give nothing in place of a last result that may be null."""
    if node.is_native:
        return len(kind.results or ())
    if not node.result or not kind.results or fits(NULL, kind.results[-1]):
        return None
    return None if frame.passes_results_on else len(kind.results)


def assign(ch: Checker, node: tree.Assign) -> None:
    places = [_target(ch, target) for target in node.targets]
    given = calls.values_of(ch, node.values, [kind for kind, _ in places])
    _require_all(ch, node.values, given, places)
    ch.known = forgetting(ch.known, map(path_of, node.targets))
    for position, (target, (kind, _)) in enumerate(zip(node.targets, places, strict=True)):
        _note_assigned(ch, target, kind, given.at(position))


def _target(ch: Checker, node: tree.Expression) -> tuple[Type, str]:
    if isinstance(node, tree.Index):
        kind = expressions.place(ch, node, is_assigned=True)
        is_item = not isinstance(node.key, tree.Constant) or not isinstance(node.key.value, str)
        what = (
            f"item of '{name_of(node.table) or '?'}'" if is_item else f"value for '{name_of(node)}'"
        )
    else:
        assert isinstance(node, tree.Name)
        kind, what = ch.found.variables.get(node.variable, ANY), f"value for '{node.name}'"
    ch.found.types[node] = kind
    # A method may be replaced by any function.
    return ANY if isinstance(kind, model.Function) and kind.node else kind, what


def compound_assign(ch: Checker, node: tree.CompoundAssign) -> None:
    start, count = ch.annotations_used, len(ch.found.errors)
    wanted, what = _target(ch, node.target)
    del ch.found.errors[count:]  # Reading it says the same.
    for operand in (node.target, node.value):
        mark = ch.annotations_used
        ch.type_of(operand)
        expressions.used(ch, operand, mark)
    kind = expressions.operation(
        ch, node.operator, [node.target, node.value], start, is_update=True
    )
    result = tree.Binary(node.value.span, node.operator, node.target, node.value, node.span)
    expressions.require(ch, result, kind, wanted, what)
    if result in ch.found.sinks:
        ch.found.updates[node] = ch.found.sinks.pop(result)[0]


def return_statement(ch: Checker, node: tree.Return) -> None:
    kind = ch.frame.function
    wanted = kind.results if kind and kind.node and kind.node.result else None
    given = calls.values_of(ch, node.values, wanted or ())
    ch.known = None
    ch.frame.passes_results_on |= given.is_open
    if kind is None or wanted is None:
        return
    subject = f"'{kind.name}'" if kind.name else "this function"
    is_passed_on = not wanted and len(node.values) == 1 and not given.types
    count = max(len(given.types), len(node.values))
    if count > len(wanted) and ANY not in wanted[-1:] and not is_passed_on:
        message = f"{subject} returns {model.results_text(wanted)}, but this gives {count}"
        message += " values" if count > 1 else " value"
        if wanted and len(node.values) <= len(wanted):
            message += "; parentheses keep only a call's first"
        ch.refuse(message, node.values[-1].span)
    elif node.values:
        numbers = [f" #{number}" if wanted[1:] else "" for number in range(1, len(wanted) + 1)]
        places = [
            (one, f"result{number} of {subject}")
            for one, number in zip(wanted, numbers, strict=True)
        ]
        _require_all(ch, node.values, given, places)
    elif not all(fits(NULL, one) for one in wanted):
        message = f"{subject} must return {model.results_text(wanted)}"
        ch.refuse(message, node.span, Code.MISSING_RETURN)


# Control


def if_statement(ch: Checker, node: tree.If) -> None:
    ends = []
    for branch in node.branches:
        ch.known, if_false = narrowing.test(ch, branch.condition)
        ch.run([branch.body])
        ends.append(ch.known)
        ch.known = if_false
    ch.run([node.otherwise])
    ch.known = merged([*ends, ch.known])


def _loop(ch: Checker, one_round: Callable[[], Known]) -> None:
    """`one_round` gives what is known when the loop ends by itself, and checks the round.

    A trial round finds what still holds when the next begins.
    """
    if ch.known and not ch.is_trial:
        before, count = ch.known, len(ch.found.errors)
        ch.is_trial = True
        _round(ch, one_round)
        ch.is_trial = False
        del ch.found.errors[count:]
        ch.known = merged([before, ch.known])
    ch.known = merged(_round(ch, one_round))


def _round(ch: Checker, one_round: Callable[[], Known]) -> list[Known]:
    ch.frame.breaks.append([])
    ch.frame.continues.append([])
    ended = one_round()
    ch.frame.continues.pop()
    return [ended, *ch.frame.breaks.pop()]


def _body(ch: Checker, body: tree.Block) -> None:
    ch.run([body])
    ch.known = merged([ch.known, *ch.frame.continues[-1]])


def while_loop(ch: Checker, node: tree.While | tree.For) -> None:
    def one_round() -> Known:
        ch.known, ended = narrowing.test(ch, node.condition)
        _body(ch, node.body)
        ch.run([getattr(node, "step", None)])
        return ended

    ch.run([getattr(node, "start", None)])
    _loop(ch, one_round)


def do_while(ch: Checker, node: tree.DoWhile) -> None:
    def one_round() -> Known:
        _body(ch, node.body)
        ch.known, ended = narrowing.test(ch, node.condition)
        return ended

    _loop(ch, one_round)


def _for_each(
    ch: Checker, names: list[tree.Name], given: Values, body: tree.Block, mark: int
) -> None:
    is_derived = ch.annotations_used > mark

    def one_round() -> Known:
        ended = ch.known
        for position, name in enumerate(names):
            annotated = _annotation(ch, name)
            what = f"value for '{name.name}'"
            expressions.require(ch, name, given.at(position), annotated or ANY, what)
            bind(ch, name, annotated, given.at(position), is_derived)
        _body(ch, body)
        return ended

    _loop(ch, one_round)


def numeric_for(ch: Checker, node: tree.NumericFor) -> None:
    mark, kinds = ch.annotations_used, []
    for part in filter(None, (node.first, node.step, node.last)):
        before = ch.annotations_used
        kinds.append(ch.type_of(part))
        if ch.annotations_used > before and not getattr(kinds[-1], "is_soft", False):
            expressions.require(ch, part, kinds[-1], NUMBER, "bound of 'for each'")
    steps = set(kinds[:-1])
    kind = INT if steps == {INT} else NUMBER if all(map(model.is_number, steps)) else ANY
    _for_each(ch, [node.name], Values((kind,)), node.body, mark)


def generic_for(ch: Checker, node: tree.GenericFor) -> None:
    mark = ch.annotations_used
    calls.values_of(ch, node.values)
    subject = node.values[0]
    kinds: tuple[Type, ...] = ()
    callee = ch.found.callees.get(subject)
    if (
        callee
        and callee.name in ("ipairs", "pairs")
        and isinstance(subject, tree.Call)
        and subject.arguments
    ):
        table = expressions.used(ch, subject.arguments[0], mark)
        if isinstance(table, model.Array | model.Map):
            kinds = (
                (INT, table.item) if isinstance(table, model.Array) else (table.key, table.value)
            )
    elif isinstance(table := expressions.used(ch, subject, mark), model.Array | model.Map):
        kinds = (table.item if isinstance(table, model.Array) else table.value,)
    elif (
        model.is_number(table) or table in (model.STRING, model.BOOLEAN)
    ) and ch.annotations_used > mark:
        ch.refuse(f"attempt to loop over {expressions.described(subject, table)}", subject.span)
    for name, kind in zip(node.names, kinds, strict=False):
        if not name.variable.reassigned and kind != ANY:
            ch.found.annotated.add(name.variable)
    _for_each(ch, node.names, Values(kinds, is_open=True), node.body, mark)


def switch(ch: Checker, node: tree.Switch) -> None:
    ch.type_of(node.subject)
    before, ends = ch.known, []
    ch.frame.breaks.append([])
    # A case may be `null`, after which the others know that the subject is not.
    tested = [ch.type_of(value) for case in node.cases for value in case.values]
    sharing: list[tree.Expression | None] = []
    for case in node.cases:
        sharing += case.values or [None]
        if case.body.statements or case is node.cases[-1]:
            kinds = [
                ch.found.types[value] if value else ANY if NULL not in tested else INT
                for value in sharing
            ]
            may_be_null = any(fits(NULL, kind) for kind in kinds)
            ch.known = before if may_be_null else narrowing.without_null(ch, before, node.subject)
            ch.run([case.body])
            ends.append(ch.known)
            sharing = []
    has_default = any(not case.values for case in node.cases)
    ch.known = merged([*ends, *ch.frame.breaks.pop(), None if has_default else before])


def try_statement(ch: Checker, node: tree.Try) -> None:
    interrupted = forgetting(ch.known, assigned_in(node.body))
    ch.run([node.body])
    ends = [ch.known]
    for catch in node.catches:
        ch.known = interrupted
        if catch.name is not None:
            bind(ch, catch.name, _annotation(ch, catch.name), ANY, False)
        ch.run([catch.body])
        ends.append(ch.known)
    ch.known = merged(ends)
    if node.finally_body is not None:
        after = forgetting(ch.known, assigned_in(node.finally_body))
        ch.known = forgetting(interrupted, assigned_in(node))
        ch.run([node.finally_body])
        ch.known = None if after is None or ch.known is None else {**after, **ch.known}


def jump(ch: Checker, node: tree.Break | tree.Continue | tree.Goto | tree.Throw) -> None:
    if isinstance(node, tree.Throw):
        ch.type_of(node.value)
    elif isinstance(node, tree.Goto):
        ch.frame.gotos.setdefault(node.label, []).append(ch.known)
    else:
        (ch.frame.breaks if isinstance(node, tree.Break) else ch.frame.continues)[-1].append(
            ch.known
        )
    ch.known = None


def label(ch: Checker, node: tree.Label) -> None:
    ch.known = merged([ch.known, *ch.frame.gotos.pop(node, [])]) or {}
