"""Checks the arguments of calls, and gives the types of their results."""

from collections.abc import Sequence
from dataclasses import replace

from killa.runtime.kia.numbers import parse_number
from killa.transpiler.codes import Code
from killa.transpiler.kia import signatures, tree
from killa.transpiler.kia.typecheck import expressions, library, model, narrowing
from killa.transpiler.kia.typecheck.context import UNKNOWN_VALUES, Checker, Values, name_of
from killa.transpiler.kia.typecheck.fitting import fits
from killa.transpiler.kia.typecheck.model import ANY, BOOLEAN, INT, NUMBER, STRING, Type

AnyCall = tree.Call | tree.MethodCall


def values_of(ch: Checker, nodes: Sequence[tree.Expression], wanted: Sequence[Type] = ()) -> Values:
    """Checks a list, whose last call spreads."""
    padded = (*wanted, *[ANY] * len(nodes))
    kinds = tuple(ch.type_of(node, kind) for node, kind in zip(nodes, padded, strict=False))
    if nodes and isinstance(nodes[-1], AnyCall | tree.Varargs):
        rest = ch.found.results.get(nodes[-1], UNKNOWN_VALUES)
        return Values(kinds[:-1] + rest.types, rest.is_open)
    return Values(kinds)


def call(ch: Checker, node: AnyCall) -> Type:
    mark = ch.annotations_used
    results = _call(ch, node, mark) if isinstance(node, tree.Call) else _method_call(ch, node, mark)
    ch.found.results[node] = results
    return results.types[0] if results.types else ANY if results.is_open else _no_value(ch, node)


def _no_value(ch: Checker, node: AnyCall) -> Type:
    return model.NULL if node in ch.found.annotated else ANY


def _call(ch: Checker, node: tree.Call, mark: int) -> Values:
    if isinstance(node.function, tree.Super):
        base = ch.classes[-1].base if ch.classes else None
        return _construct(ch, node, base) if base else _unchecked(ch, node)
    ch.type_of(node.function)
    callee = expressions.used(ch, node.function, mark)
    if isinstance(callee, model.Instance) and (method := callee.of.find("__call")):
        callee = method.type
    match callee:
        case model.Class():
            return _construct(ch, node, callee)
        case model.Function():
            return _declared_call(ch, node, callee)
        case model.Library(is_function=True):
            return _library_call(ch, node, callee.name, mark)
    is_closed = isinstance(callee, model.Instance) and not (
        callee.of.is_open or callee.of.is_interface
    )
    is_plain = callee in (NUMBER, INT, STRING, BOOLEAN) or isinstance(
        callee, model.Array | model.Map
    )
    if (is_closed or is_plain) and ch.annotations_used > mark:
        ch.refuse(f"attempt to call {expressions.described(node.function, callee)}", node.span)
    results = _unchecked(ch, node)
    return Values((model.Foreign(name_of(node.function) or "object"),)) if node.is_new else results


def _method_call(ch: Checker, node: tree.MethodCall, mark: int) -> Values:
    ch.type_of(node.receiver)
    owner = expressions.used(ch, node.receiver, mark)
    if owner == STRING and library.forms_of(f"string.{node.name}"):
        return _library_call(ch, node, f"string.{node.name}", mark, skipped=1)
    if isinstance(owner, model.EngineObject) and library.forms_of(f"{owner.name}::{node.name}"):
        return _library_call(ch, node, f"{owner.name}::{node.name}", mark)
    is_checked = ch.annotations_used > mark
    method = expressions.member(ch, node, owner, node.name, node.name_span, is_checked)
    if not isinstance(method, model.Function):
        return _unchecked(ch, node)
    if not isinstance(owner, model.Instance | model.Class):
        method = replace(method, parameters=method.parameters[1:])
    else:
        found = (owner.of if isinstance(owner, model.Instance) else owner).find(node.name)
        if found is None or not found.is_method:
            return _unchecked(ch, node)
    return _declared_call(ch, node, method)


def _unchecked(ch: Checker, node: AnyCall) -> Values:
    values_of(ch, [*node.arguments, *(named.value for named in node.named)])
    return UNKNOWN_VALUES


def _construct(ch: Checker, node: tree.Call, made: model.Class) -> Values:
    constructor = made.find("new")
    if constructor is not None and isinstance(constructor.type, model.Function):
        _declared_call(ch, node, constructor.type)
    else:
        _unchecked(ch, node)
        is_bare = not made.is_open and any(one.is_annotated for one in made.all_members().values())
        if node.arguments and is_bare:
            ch.refuse(f"'{made.name}' takes no arguments", node.span, Code.ARGUMENT_COUNT)
    ch.annotations_used += any(member.is_annotated for member in made.all_members().values())
    ch.found.annotated.discard(node)
    return (
        UNKNOWN_VALUES if isinstance(node.function, tree.Super) else Values((model.Instance(made),))
    )


def _declared_call(ch: Checker, node: AnyCall, callee: model.Function) -> Values:
    if not callee.is_annotated:
        return _unchecked(ch, node)
    ch.annotations_used += 1
    name = (
        callee.name or (name_of(node.function) if isinstance(node, tree.Call) else node.name) or "?"
    )
    wanted = {
        one.name: model.optional(one.type) if one.has_default else one.type
        for one in callee.parameters
    }
    kinds = [model.optional(one.type) if one.has_default else one.type for one in callee.parameters]
    given = values_of(ch, node.arguments, kinds)
    if node.named:  # They end the list, so no call spreads.
        given = Values(tuple(ch.found.types[argument] for argument in node.arguments))
    for position, kind in enumerate(kinds[: max(len(given.types), len(node.arguments))]):
        extra = max(position + 1 - len(node.arguments), 0)
        argument = node.arguments[position - extra]
        what = f"argument #{position + 1} to '{name}'"
        expressions.require(ch, argument, given.at(position), kind, what, extra)
    for named in node.named:
        if named.name not in wanted and callee.node is not None:
            message = f"'{name}' has no parameter '{named.name}'"
            ch.refuse_name(message, named.name, wanted, named.key.span, Code.UNKNOWN_ARGUMENT)
        what = f"argument '{named.name}' to '{name}'"
        expressions.expect(ch, named.value, wanted.get(named.name, ANY), what)
    if problem := _count_problem(node, callee, given, name):
        ch.refuse(problem, node.span, Code.ARGUMENT_COUNT)
    ch.found.callees[node] = callee
    if callee.results is None:
        return UNKNOWN_VALUES
    ch.found.annotated.add(node)
    return Values(callee.results, is_open=ANY in callee.results[-1:])


def _count_problem(node: AnyCall, callee: model.Function, given: Values, name: str) -> str | None:
    """The further results of a last call may go unused."""
    most = len(callee.parameters)
    if len(node.arguments) > most and callee.rest is None:
        least = sum(parameter.is_required for parameter in callee.parameters)
        count = f"{'' if least == most else 'at most '}{most} argument{'' if most == 1 else 's'}"
        return f"'{name}' takes {count}, not {len(node.arguments)}"
    named = {argument.name for argument in node.named}
    for position, parameter in enumerate(callee.parameters):
        is_given = given.is_open or position < max(len(given.types), len(node.arguments))
        if parameter.is_required and not is_given and parameter.name not in named:
            problem = f"{parameter.type} expected, got no value"
            return f"missing argument #{position + 1} to '{name}' ({problem})"
    return None


def _library_call(ch: Checker, node: AnyCall, name: str, mark: int, skipped: int = 0) -> Values:
    if name == "table.insert" and len(node.arguments) in (2, 3):
        return _insertion(ch, node, mark)
    if name == "assert" and node.arguments:
        if_true, _ = narrowing.test(ch, node.arguments[0])
        values_of(ch, node.arguments[1:])
        ch.known = if_true
        return Values((model.present(ch.found.types[node.arguments[0]]),), is_open=True)
    given = values_of(ch, node.arguments)
    values_of(ch, [named.value for named in node.named])
    if name in ("error", "os.exit"):
        ch.known = None
    if name == "table.remove" and isinstance(array := given.at(0), model.Array):
        return Values((array.item,), is_open=True)
    return _library_results(ch, node, name, given, mark, skipped)


def _library_results(
    ch: Checker, node: AnyCall, name: str, given: Values, mark: int, skipped: int = 0
) -> Values:
    forms = [replace(form, parameters=form.parameters[skipped:]) for form in library.forms_of(name)]
    problems = [_mismatch(node, form, given) for form in forms]
    fitting = [form for form, problem in zip(forms, problems, strict=True) if problem is None]
    if not fitting or node.named:
        if not node.named and ch.is_checked(mark):
            position, message, code = max(filter(None, problems), key=lambda problem: problem[0])
            place = node.arguments[position] if 0 <= position < len(node.arguments) else node
            ch.refuse(message, place.span, code)
        return UNKNOWN_VALUES
    # `math.max` gives an int only for arguments that surely are.
    is_sure = not given.is_open and all(kind == INT for kind in given.types)
    chosen = fitting[0] if is_sure else fitting[-1]
    if (
        not is_sure
        and (given.is_open or ANY in given.types)
        and len({one.results for one in fitting}) > 1
    ):
        return Values((ANY,))
    ch.found.callees[node] = chosen
    if ch.is_checked(mark) and signatures.has_fixed_results(name):
        ch.found.trusted.add(node)
    if ch.is_checked(mark) and name.startswith("love."):
        pairs = zip(node.arguments, chosen.parameters, strict=False)
        ch.found.paths.update(value for value, parameter in pairs if parameter.name == "path")
    results = chosen.results or ()
    return Values(results, is_open=name == "string.byte" or ANY in results[-1:] or not results)


def _mismatch(node: AnyCall, form: model.Function, given: Values) -> tuple[int, str, Code] | None:
    """Why the arguments do not fit this form, and how many fitted before that."""
    name = form.name.replace("::", ".").rpartition(".")[2]
    if problem := _count_problem(node, form, given, name):
        return -1, problem, Code.ARGUMENT_COUNT
    wanted = [
        *(parameter.type for parameter in form.parameters),
        *[form.rest or ANY] * len(given.types),
    ]
    for position, (kind, expected) in enumerate(zip(given.types, wanted, strict=False)):
        argument = node.arguments[min(position, len(node.arguments) - 1)]
        if not _library_takes(argument, kind, expected):
            may_be_null = _library_takes(argument, model.present(kind), expected)
            problem = f"{expected} expected, got {kind}{', which may be null' * may_be_null}"
            code = Code.MAY_BE_NULL if may_be_null else Code.TYPE_MISMATCH
            return position, f"bad argument #{position + 1} to '{name}' ({problem})", code
    return None


def _library_takes(node: tree.Expression, kind: Type, wanted: Type) -> bool:
    """The library rounds a number to an int, writes one as a string, and tests any value."""
    if isinstance(kind, model.Optional) and kind.is_soft:
        kind = kind.inner
    plain = model.present(wanted)
    if plain in (INT, STRING) and model.is_number(model.present(kind)):
        return plain != wanted or not isinstance(kind, model.Optional)
    is_numeral = isinstance(node, tree.Constant) and parse_number(str(node.value)) is not None
    return plain == BOOLEAN or (is_numeral and model.is_number(plain)) or fits(kind, wanted)


def _insertion(ch: Checker, node: AnyCall, mark: int) -> Values:
    *others, item = node.arguments
    kinds = tuple(map(ch.type_of, others))
    array = model.present(kinds[0])
    wanted = array.item if isinstance(array, model.Array) else ANY
    expressions.expect(ch, item, wanted, f"argument #{len(node.arguments)} to 'insert'")
    return _library_results(ch, node, "table.insert", Values((*kinds, ANY)), mark)
