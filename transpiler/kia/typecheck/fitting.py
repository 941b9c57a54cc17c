"""Which type may stand where another is expected, and the type that covers two."""

from killa.transpiler.kia import signatures
from killa.transpiler.kia.typecheck import model
from killa.transpiler.kia.typecheck.model import ANY, FUNCTION, INT, NULL, NUMBER, TABLE, Type

_TABLES = (model.Array, model.Map, model.Record, model.Module)

# The pairs being compared, so that an interface that names itself does not recur for ever.
Assumed = frozenset[tuple[Type, Type]]


def fits(given: Type, wanted: Type, assumed: Assumed = frozenset()) -> bool:
    if given == wanted or ANY in (given, wanted) or (given, wanted) in assumed:
        return True
    if isinstance(wanted, model.Optional):
        return given == NULL or fits(model.present(given), wanted.inner, assumed)
    if given == NULL or isinstance(given, model.Optional):
        return False
    if isinstance(given, model.Foreign) or isinstance(wanted, model.Foreign):
        return True
    if isinstance(given, model.Library):
        given = FUNCTION if given.is_function else TABLE
    match given, wanted:
        case model.Array(), model.Array():
            return fits(given.item, wanted.item, assumed)
        case model.Array(), model.Map():
            return fits(INT, wanted.key) and fits(given.item, wanted.value, assumed)
        case model.Map(), model.Map():
            return fits(given.key, wanted.key, assumed) and fits(given.value, wanted.value, assumed)
        case model.Map(), model.Array():
            return model.is_number(given.key) and fits(given.value, wanted.item, assumed)
        case model.Record(), model.Map():
            values = (fits(model.present(kind), wanted.value, assumed) for _, kind in given.fields)
            return fits(model.STRING, wanted.key) and all(values)
        case model.Function(), model.Function():
            return _function_fits(given, wanted, assumed)
        case model.EngineObject(), model.EngineObject():
            return wanted.name in signatures.lineage(given.name)
        case model.Instance(), model.Instance() if wanted.of in given.of.lineage():
            return True
        case model.Instance(), model.Instance() if not wanted.of.is_interface:
            return given.of.is_open
    if (fields := fields_of(wanted)) is not None:
        return missing_field(given, fields, assumed | {(given, wanted)}) is None
    if wanted == FUNCTION or isinstance(wanted, model.Function):
        is_callable = isinstance(given, model.Instance) and given.of.find("__call") is not None
        return is_callable or given == FUNCTION or isinstance(given, model.Function | model.Class)
    if wanted == TABLE:
        is_interface = isinstance(given, model.Instance) and given.of.is_interface
        return given == TABLE or is_interface or isinstance(given, _TABLES)
    return (given, wanted) == (INT, NUMBER) or (given == TABLE and isinstance(wanted, _TABLES))


def fields_of(wanted: Type) -> dict[str, Type] | None:
    """What a value needs to fit a record type or an interface. None for any other type."""
    if isinstance(wanted, model.Record):
        return dict(wanted.fields)
    if isinstance(wanted, model.Instance) and wanted.of.is_interface:
        members = wanted.of.all_members().items()
        return {name: FUNCTION if member.is_method else member.type for name, member in members}
    return None


def missing_field(
    given: Type, fields: dict[str, Type], assumed: Assumed = frozenset()
) -> str | None:
    """The first that `given` lacks or has with another type. Empty if it can have no fields."""
    match given:
        case model.Record():
            own = dict(given.fields)
        case model.Module():
            own = given.exports
        case model.Instance() if not given.of.is_open:
            own = {name: member.type for name, member in given.of.all_members().items()}
        case model.Map():
            own = dict.fromkeys(fields, given.value)
        case model.Instance() | model.Library() | model.EngineObject() | model.Class():
            return None
        case _:
            return None if given == TABLE else ""
    wrong = (name for name, kind in fields.items() if not fits(own.get(name, NULL), kind, assumed))
    lacking = (name for name, kind in fields.items() if kind == ANY and name not in own)
    return next(wrong, None) or (next(lacking, None) if isinstance(given, model.Instance) else None)


def _function_fits(given: model.Function, wanted: model.Function, assumed: Assumed) -> bool:
    """It may ignore arguments. As in TypeScript, a parameter may ask for a subclass."""
    for position, own in enumerate(given.parameters):
        if position >= len(wanted.parameters):
            if own.is_required and wanted.rest is None:
                return False
            continue
        passed = wanted.parameters[position].type
        is_subclass = isinstance(own.type, model.Instance) and fits(own.type, passed, assumed)
        taken = model.optional(own.type) if own.has_default else own.type
        if not is_subclass and not fits(passed, taken, assumed):
            return False
    if given.results is None or not wanted.results:
        return True
    results = (*given.results, *[NULL] * len(wanted.results))
    return all(
        fits(one, other, assumed) for one, other in zip(results, wanted.results, strict=False)
    )


def join(one: Type, other: Type) -> Type:
    if one == other:
        return one
    if NULL in (one, other):
        return model.optional(other if one == NULL else one)
    optionals = [each for each in (one, other) if isinstance(each, model.Optional)]
    if optionals:
        inner = join(model.present(one), model.present(other))
        return ANY if inner == ANY else model.Optional(inner, all(o.is_soft for o in optionals))
    if model.is_number(one) and model.is_number(other):
        return NUMBER
    if isinstance(one, model.Instance) and isinstance(other, model.Instance):
        shared = (each for each in one.of.lineage() if each in other.of.lineage())
        return next(map(model.Instance, shared), ANY)
    return ANY
