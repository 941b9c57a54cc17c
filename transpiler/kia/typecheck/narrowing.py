"""What a test tells of the values in it. As in TypeScript, a call does not undo that."""

from collections.abc import Iterable

from killa.transpiler.kia import tree
from killa.transpiler.kia.typecheck import model
from killa.transpiler.kia.typecheck.context import Checker, Known, Path, path_of
from killa.transpiler.kia.typecheck.fitting import fits, join
from killa.transpiler.kia.typecheck.model import ANY, NULL, Type
from killa.transpiler.walking import walk


def test(ch: Checker, node: tree.Expression, wanted: Type = ANY) -> tuple[Known, Known]:
    """Checks a condition, and gives what is known if it is true, and if it is false."""
    if isinstance(node, tree.Unary) and node.operator == "!":
        if_true, if_false = test(ch, node.operand)
        ch.found.types[node] = model.BOOLEAN
        return if_false, if_true
    if isinstance(node, tree.Logical):
        return _chain(ch, node, wanted)
    ch.type_of(node, wanted)
    known = ch.known
    match node:
        case tree.Constant(value=value):
            return (None, known) if value is None or value is False else (known, None)
        case tree.Binary(operator="==" | "!=" as sign, left=left, right=right):
            equal, unequal = _equality(ch, left, right, known, known)
            equal, unequal = _equality(ch, right, left, equal, unequal)
            return (equal, unequal) if sign == "==" else (unequal, equal)
        case tree.Truncated(inner=call) | (tree.Call() as call) if _calls(
            ch, call, "isinstance", 2
        ):
            assert isinstance(call, tree.Call)
            subject, tested = call.arguments[0], ch.found.types[call.arguments[1]]
            kind: Type = model.Foreign("object")
            if isinstance(tested, model.Class):
                kind, before = model.Instance(tested), model.present(ch.found.types[subject])
                if isinstance(before, model.Instance) and tested in before.of.lineage():
                    kind = before
                elif isinstance(before, model.Instance) and not fits(kind, before):
                    kind = model.Foreign(tested.name)  # It is both at once.
            return narrowed(known, subject, kind), known
    return without_null(ch, known, node), known


def _calls(ch: Checker, node: tree.Expression, name: str, count: int) -> bool:
    if not isinstance(node, tree.Call) or len(node.arguments) != count:
        return False
    return path_of(node.function) == (ch.script.globals, name)


def _equality(
    ch: Checker, subject: tree.Expression, other: tree.Expression, equal: Known, unequal: Known
) -> tuple[Known, Known]:
    kind = ch.found.types[other]
    if _calls(ch, subject, "type", 1) and isinstance(other, tree.Constant):
        assert isinstance(subject, tree.Call)
        subject, kind = subject.arguments[0], NULL if other.value == "null" else kind
        # In an operator's method, `this` is the left operand, which may be any value.
        if other.value in ("number", "string") and isinstance(
            ch.found.types[subject], model.Instance
        ):
            return narrowed(equal, subject, model.BY_NAME[other.value]), unequal
    if kind == NULL:
        return equal, without_null(ch, unequal, subject)
    is_present = kind != ANY and not isinstance(kind, model.Optional)
    return without_null(ch, equal, subject) if is_present else equal, unequal


def _chain(ch: Checker, node: tree.Logical, wanted: Type) -> tuple[Known, Known]:
    before, is_or = ch.known, node.operator == "||"
    ended: list[Known] = []
    for operand in node.operands:
        if_true, if_false = test(ch, operand, model.optional(wanted) if is_or else ANY)
        ended.append(if_true if is_or else if_false)
        ch.known = if_false if is_or else if_true
    outcome = (merged(ended), ch.known) if is_or else (ch.known, merged(ended))
    ch.known = before
    *guards, kind = (ch.found.types[operand] for operand in node.operands)
    for guard in guards:
        if is_or:
            kind = kind if guard == NULL else join(model.present(guard), kind)
        elif model.is_unknown(guard) or model.present(guard) == model.BOOLEAN:
            kind = join(guard, kind)
        elif guard == NULL or isinstance(guard, model.Optional):
            kind = model.optional(kind)
    ch.found.types[node] = kind
    return outcome


def without_null(ch: Checker, known: Known, node: tree.Expression) -> Known:
    kind = ch.found.types[node]
    return narrowed(known, node, kind.inner) if isinstance(kind, model.Optional) else known


def narrowed(known: Known, node: tree.Expression, kind: Type) -> Known:
    path = path_of(node)
    return known if known is None or path is None else {**known, path: kind}


def forgetting(known: Known, paths: Iterable[Path | None]) -> Known:
    """Less what is known of these, of their fields, and of the items that they are keys of."""
    for path in filter(None, paths) if known else ():
        known = {
            other: kind
            for other, kind in (known or {}).items()
            if other[: len(path)] != path and not (len(path) == 1 and path[0] in other)
        }
    return known


def assigned_in(node: tree.Node) -> Iterable[Path | None]:
    for inner, _ in walk(node, tree.Node):
        if isinstance(inner, tree.Assign):
            yield from map(path_of, inner.targets)


def merged(states: Iterable[Known]) -> Known:
    """What is known where several ways meet."""
    reached = [state for state in states if state is not None]
    if not reached:
        return None
    first, *others = reached
    for other in others:
        first = {path: join(kind, other[path]) for path, kind in first.items() if path in other}
    return first
