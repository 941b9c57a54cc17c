"""The types of expressions other than calls, and the check of a value against its place."""

from collections.abc import Iterable
from dataclasses import replace

from killa.runtime.kia.library_facts import STRING_FUNCTIONS
from killa.runtime.kia.numbers import EXACT, parse_number
from killa.transpiler.checks.suggestions import closest
from killa.transpiler.codes import Code
from killa.transpiler.kia import tree
from killa.transpiler.kia.analysis.types import BITWISE
from killa.transpiler.kia.typecheck import declared, library, model, narrowing
from killa.transpiler.kia.typecheck.context import Checker, Sink, name_of, path_of
from killa.transpiler.kia.typecheck.fitting import fields_of, fits, join, missing_field
from killa.transpiler.kia.typecheck.model import (
    ANY,
    BOOLEAN,
    INT,
    NULL,
    NUMBER,
    STRING,
    TABLE,
    Type,
)
from killa.transpiler.source import Span

_EVENTS = {
    **{"+": "add", "-": "sub", "*": "mul", "/": "div", "%": "mod", "**": "pow", "..": "concat"},
    **{"&": "bit_and", "|": "bit_or", "^": "bit_xor", "<<": "bit_lsh", ">>": "bit_rsh"},
}
_UNARY_EVENTS = {"-": "__unm", "~": "__bit_not", "$": "__len"}
_SEVERAL = tree.Call | tree.MethodCall | tree.Varargs
_BUFFER_ITEMS = {model.NUMBERS: NUMBER, model.BYTES: INT}


def expect(ch: Checker, node: tree.Expression, wanted: Type, what: str) -> Type:
    """Checks an expression that goes to an annotated place, which `what` names."""
    kind = ch.type_of(node, wanted)
    require(ch, node, kind, wanted, what)
    return kind


def require(
    ch: Checker, node: tree.Expression, kind: Type, wanted: Type, what: str, position: int = 0
) -> None:
    """`kind` is the type of the value at `position` among those that `node` gives."""
    if wanted != ANY and (not position or isinstance(node, _SEVERAL)):
        ch.found.sinks.setdefault(node, {})[position] = Sink(wanted, what, not _is_vague(kind))
    if not fits(kind, wanted):
        may_be_null = isinstance(kind, model.Optional) and fits(kind.inner, wanted)
        problem = f"{wanted} expected, got {kind}"
        if may_be_null:
            problem += ", which may be null"
        elif (kind, model.present(wanted)) == (NUMBER, INT):
            problem += "; math.floor gives an int"
        elif (fields := fields_of(model.present(wanted))) and (name := missing_field(kind, fields)):
            problem += f", which has no '{name}' of type {fields[name]}"
        code = Code.MAY_BE_NULL if may_be_null else Code.TYPE_MISMATCH
        ch.refuse(f"bad {what} ({problem})", node.span, code)


def _is_vague(kind: Type) -> bool:
    """Whether it may fit a type that its value is not of."""
    match kind:
        case model.Optional(inner=part) | model.Array(item=part) | model.Map(value=part):
            return _is_vague(part)
    return model.is_unknown(kind) or kind == TABLE


def used(ch: Checker, node: tree.Expression, mark: int) -> Type:
    """The type of a checked expression that is about to be used, which null cannot be."""
    kind = ch.found.types[node]
    if isinstance(kind, model.Optional) and not kind.is_soft and ch.annotations_used > mark:
        name = name_of(node)
        message = f"'{name}' may be null" if name else "this may be null"
        ch.refuse(f"{message} (it is {kind}); test it first", node.span, Code.MAY_BE_NULL)
    return model.present(kind)


def constant(ch: Checker, node: tree.Constant) -> Type:
    value = node.value
    if isinstance(value, float):
        return INT if value.is_integer() and value < EXACT else NUMBER
    return {type(None): NULL, bool: BOOLEAN, int: INT, str: STRING}[type(value)]


def name(ch: Checker, node: tree.Name) -> Type:
    ch.annotations_used += node.variable in ch.derived
    return (ch.known or {}).get((node.variable,)) or declared.of_variable(ch, node.variable)


def index(ch: Checker, node: tree.Index) -> Type:
    kind = place(ch, node)
    return (ch.known or {}).get(path_of(node) or (), kind)


def place(ch: Checker, node: tree.Index, is_assigned: bool = False) -> Type:
    """The declared type of a field or an item."""
    mark = ch.annotations_used
    ch.type_of(node.table)
    owner = used(ch, node.table, mark)
    is_checked = ch.annotations_used > mark
    key = node.key.value if isinstance(node.key, tree.Constant) else None
    if isinstance(owner, model.Map):
        expect(ch, node.key, NUMBER if owner.key == INT else owner.key, "key")
        return _annotated(ch, node, model.optional(owner.value) if is_assigned else owner.value)
    if isinstance(key, str):
        ch.type_of(node.key)
        return member(ch, node, owner, key, node.key.span, is_checked, is_assigned)
    if isinstance(owner, model.Array):
        expect(ch, node.key, NUMBER, "index")
        ch.found.positions.add(node.key)
        return _annotated(ch, node, model.optional(owner.item) if is_assigned else owner.item)
    if owner in _BUFFER_ITEMS and is_checked:
        expect(ch, node.key, NUMBER, "index")
        ch.found.filled.add(node)
        return NUMBER if is_assigned else _annotated(ch, node, _BUFFER_ITEMS[owner])
    ch.type_of(node.key)
    if is_checked and (
        owner in (NUMBER, INT, BOOLEAN, STRING) or isinstance(owner, model.Function)
    ):
        ch.refuse(f"attempt to index {described(node.table, owner)}", node.span)
    return ANY


def _annotated(ch: Checker, node: tree.Expression, kind: Type) -> Type:
    if kind != ANY:
        ch.annotations_used += 1
        ch.found.annotated.add(node)
    return kind


def member(
    ch: Checker,
    node: tree.Index | tree.MethodCall,
    owner: Type,
    key: str,
    span: Span,
    is_checked: bool,
    is_assigned: bool = False,
) -> Type:
    holder = node.table if isinstance(node, tree.Index) else node.receiver
    names: Iterable[str] | None = None
    match owner:
        case model.Instance(of=kind) | (model.Class() as kind):
            if found := kind.find(key):
                _check_access(ch, found, span)
                is_field = not found.is_method and isinstance(node, tree.Index)
                if isinstance(owner, model.Class) and not found.node.is_static:
                    return ANY
                if not found.starts_as_null:
                    ch.found.filled.add(node)
                return _annotated(ch, node, found.type) if is_field else found.type
            names = None if kind.is_open else kind.all_members()
            is_checked |= ch.is_checked(ch.annotations_used)
        case model.Record():
            if key in (names := dict(owner.fields)):
                ch.found.filled.add(node)
                return _annotated(ch, node, dict(owner.fields)[key]) if is_checked else ANY
        case model.Module():
            ch.annotations_used += key in owner.declared
            return ANY if is_assigned else owner.exports.get(key, ANY)
        case model.Array():
            names = ()
        case _ if owner in (NUMBER, INT, BOOLEAN) or (owner == STRING and is_assigned):
            if is_checked:
                ch.refuse(f"attempt to index {described(holder, owner)}", span)
        case _ if owner == STRING:
            if (
                library.of_name(f"string.{key}") == ANY
                and (ch.script.globals, "string", key) not in ch.assigned
            ):
                names = STRING_FUNCTIONS if isinstance(node, tree.Index) or _is_near(key) else None
        case _:
            return ANY if is_assigned else _by_path(ch, node, owner, key)
    if names is not None and is_checked:
        hint = f"; its length is ${name_of(holder)}" if key == "length" and not names else ""
        message = f"{owner} has no member '{key}'{hint}"
        ch.refuse_name(message, key, names, span, Code.UNKNOWN_MEMBER)
    return ANY


def _is_near(method: str) -> bool:
    """Another file may add methods to strings, so only a slip of the hand is refused."""
    return closest(method, STRING_FUNCTIONS) is not None


def _by_path(ch: Checker, node: tree.Index | tree.MethodCall, owner: Type, key: str) -> Type:
    """A name of the library, or an annotated function that is a global or a field of a table."""
    holder = path_of(node.table if isinstance(node, tree.Index) else node.receiver)
    values = ch.assigned.get((*holder, key), []) if holder else []
    match values:
        case [tree.Function() as function] if holder and not holder[0].reassigned:
            return replace(declared.of_function(ch, function, key), node=None)
        case [] if holder == (ch.script.globals,) and not ch.script.globals.reassigned:
            return library.of_name(key)
        case [] if isinstance(owner, model.Library):
            return library.of_name(f"{owner.name}.{key}")
    return ANY


def _check_access(ch: Checker, found: model.Member, span: Span) -> None:
    word = found.node.visibility
    allowed = (
        found.owner in (each.lineage() if word == "protected" else [each]) for each in ch.classes
    )
    if word != "public" and not any(allowed):
        ch.refuse(f"'{found.node.name}' is {word} in {found.owner}", span, Code.UNKNOWN_MEMBER)


def described(node: tree.Expression, kind: Type) -> str:
    text = str(kind)
    value = f"{'an' if text[0] in 'aeiouAEIOU' else 'a'} {text} value"
    return f"'{name_of(node)}' ({value})" if name_of(node) else value


def _overloaded(ch: Checker, events: list[str], nodes: list[tree.Expression]) -> Type | None:
    """The result, if an operand may bring the operator's meaning with it."""
    for position, node in enumerate(nodes):
        kind = model.present(ch.found.types[node])
        if isinstance(kind, model.Instance):
            for method in filter(None, map(kind.of.find, events)):
                if not isinstance(function := method.type, model.Function):
                    return ANY
                if (
                    position == 0
                    and len(nodes) == 2
                    and len(function.parameters) == 1 == len(events)
                ):
                    wanted = function.parameters[0].type
                    require(
                        ch, nodes[1], ch.found.types[nodes[1]], wanted, f"operand of '{events[0]}'"
                    )
                return function.results[0] if function.results else ANY
            if kind.of.is_open or kind.of.is_interface:
                return ANY
        elif (
            model.is_unknown(kind)
            or kind == TABLE
            or isinstance(kind, model.Record | model.EngineObject)
        ):
            return ANY
    return None


def _operands(
    ch: Checker, verb: str, nodes: list[tree.Expression], allowed: tuple[Type, ...], mark: int
) -> bool:
    """Refuses the first that is of no allowed type, and says whether all are."""
    for node in nodes:
        kind = model.present(ch.found.types[node])
        is_numeral = isinstance(node, tree.Constant) and parse_number(str(node.value)) is not None
        if kind not in allowed and not is_numeral:
            if ch.is_checked(mark):
                ch.refuse(f"attempt to {verb} {described(node, kind)}", node.span)
            return False
    return True


def unary(ch: Checker, node: tree.Unary) -> Type:
    if node.operator == "!":
        narrowing.test(ch, node)
        return BOOLEAN
    mark = ch.annotations_used
    ch.type_of(node.operand)
    kind = used(ch, node.operand, mark)
    if node.operator == "$" and isinstance(kind, model.Array | model.Map):
        return INT
    if result := _overloaded(ch, [_UNARY_EVENTS[node.operator]], [node.operand]):
        return result
    if node.operator == "$":
        _operands(ch, "get length of", [node.operand], (STRING, *_BUFFER_ITEMS), mark)
        return INT
    _operands(ch, "perform arithmetic on", [node.operand], (NUMBER, INT), mark)
    return INT if node.operator == "~" else kind if model.is_number(kind) else ANY


def binary(ch: Checker, node: tree.Binary) -> Type:
    marks = [ch.annotations_used]
    for operand in (node.left, node.right):
        ch.type_of(operand)
        if node.operator not in ("==", "!="):
            used(ch, operand, marks[-1])
        marks.append(ch.annotations_used)
    if node.operator in ("==", "!="):
        return BOOLEAN
    return operation(ch, node.operator, [node.left, node.right], marks[0])


def operation(
    ch: Checker, sign: str, nodes: list[tree.Expression], mark: int, is_update: bool = False
) -> Type:
    """Of operands that have been checked."""
    kinds = [model.present(ch.found.types[node]) for node in nodes]
    if sign not in _EVENTS:
        is_natural = all(map(model.is_number, kinds)) or kinds == [STRING, STRING]
        if not is_natural and not _overloaded(ch, ["__lt", "__le"], nodes) and ch.is_checked(mark):
            ch.refuse(f"attempt to compare {kinds[0]} with {kinds[1]}", nodes[1].span)
        return BOOLEAN
    events = [f"__c{_EVENTS[sign]}"] * is_update + [f"__{_EVENTS[sign]}"]
    if result := _overloaded(ch, events, nodes):
        return result
    if sign == "..":
        _operands(ch, "concatenate", nodes, (STRING, NUMBER, INT), mark)
        return STRING
    if not _operands(ch, "perform arithmetic on", nodes, (NUMBER, INT), mark) or STRING in kinds:
        return ANY
    is_inverse = sign == "**" and isinstance(nodes[1], tree.Unary)
    is_whole = kinds == [INT, INT] and sign != "/" and not is_inverse
    return INT if is_whole or sign in BITWISE else NUMBER


def concat(ch: Checker, node: tree.Concat) -> Type:
    start = ch.annotations_used
    for operand in node.operands:
        mark = ch.annotations_used
        ch.type_of(operand)
        used(ch, operand, mark)
    return operation(ch, "..", node.operands, start)


def template(ch: Checker, node: tree.Template) -> Type:
    for part in node.parts:
        ch.type_of(part)
    return STRING


def logical(ch: Checker, node: tree.Logical) -> Type:
    wanted = ch.wanted
    narrowing.test(ch, node, wanted)
    kind, last = ch.found.types[node], node.operands[-1]
    if kind == ANY and node.operator == "||" and not fits(ch.found.types[last], wanted):
        return ch.found.types[last]
    return kind


def ternary(ch: Checker, node: tree.Ternary) -> Type:
    before, wanted, kinds = ch.known, ch.wanted, []
    for known, branch in zip(
        narrowing.test(ch, node.condition), (node.if_true, node.if_false), strict=True
    ):
        ch.known = known
        kinds.append(ch.type_of(branch, wanted))
    ch.known = before
    joined = join(*kinds)
    return (
        next((kind for kind in kinds if not fits(kind, wanted)), ANY) if joined == ANY else joined
    )


def array(ch: Checker, node: tree.Array) -> Type:
    """A constructor has the type that it is wanted as. Otherwise it is any table."""
    wanted = model.present(ch.wanted)
    item = wanted.item if isinstance(wanted, model.Array) else None
    if isinstance(wanted, model.Map) and fits(INT, wanted.key):
        item = wanted.value
    for each in node.items:
        expect(ch, each, item or ANY, f"item of {wanted}")
    needs_fields = not fits(model.Record(()), wanted) and fields_of(wanted)
    return wanted if item else model.Array(ANY) if needs_fields else TABLE


def record(ch: Checker, node: tree.Record) -> Type:
    wanted = model.present(ch.wanted)
    fields, given = fields_of(wanted), set()
    for entry in node.entries:
        key = entry.key.value if isinstance(entry.key, tree.Constant) else None
        given.add(key)
        if isinstance(wanted, model.Map | model.Array):
            kinds = (
                (wanted.key, wanted.value)
                if isinstance(wanted, model.Map)
                else (NUMBER, wanted.item)
            )
            expect(ch, entry.key, kinds[0], f"key of {wanted}")
            expect(ch, entry.value, kinds[1], f"value of {wanted}")
        else:
            ch.type_of(entry.key)
            expect(ch, entry.value, (fields or {}).get(str(key), ANY), f"value for field '{key}'")
    for field, kind in (fields or {}).items():
        if field not in given and not fits(NULL, kind) and None not in given:
            ch.refuse(f"this table has no field '{field}', which {wanted} needs", node.span)
    return wanted if fields is not None or isinstance(wanted, model.Map | model.Array) else TABLE
