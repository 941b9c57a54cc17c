"""Checks what modules declare: types, data and subroutines, and that loaded modules agree."""

from functools import cache

from killa.transpiler.codes import Code
from killa.transpiler.source import Span
from killa.transpiler.zl import tree
from killa.transpiler.zl.model import (
    BASIC_TYPES,
    CONVERTS,
    READS,
    WRITES,
    Datum,
    Module,
    Routine,
    Type,
)
from killa.transpiler.zl.modules import LIBRARIES, library_module, library_path
from killa.transpiler.zl.words import fold, hint

_ROLES = {
    "OperadorSuma": "+",
    "OperadorResta": "-",
    "OperadorProducto": "*",
    "OperadorDivision": "/",
    "OperadorAccesoLectura": READS,
    "OperadorAccesoEscritura": WRITES,
    "Conversora": CONVERTS,
}
_MODIFIERS = {fold(name): name for name in (*_ROLES, "Interna", "Asincrona", "Primitiva")}
_OTHER_TYPE_NAMES = {
    **dict.fromkeys(("entero", "real", "decimal", "int", "float"), "Numero"),
    **dict.fromkeys(("cadena", "string"), "Texto"),
    **{"caracter": "Letra", "logico": "Booleano", "bool": "Booleano"},
}


def declare_routines(module: Module) -> None:
    for node in module.script.subroutines:
        data = [_datum(module, declaration) for declaration in node.data]
        routine = Routine(node, module, data, {fold(word.text) for word in node.modifiers})
        module.routines.append(routine)
        for word in node.modifiers:
            _add_modifier(routine, word)


def _datum(module: Module, node: tree.Declaration) -> Datum:
    is_input, is_output, is_global = (m in node.modifiers for m in ("entrada", "salida", "global"))
    if is_global and (is_input or is_output):
        message = f"'{node.name.text}' es Global, así que no puede ser de Entrada ni de Salida"
        module.errors.add(message, node.span, Code.INVALID_DECLARATION)
    kind = resolve_type(module, node.type)
    return Datum(node.name.text, node.span, kind, is_input, is_output, is_global)


def _add_modifier(routine: Routine, word: tree.Word) -> None:
    errors = routine.module.errors
    name = _MODIFIERS.get(fold(word.text))
    if name is None:
        similar = errors.suggest(word.text, _MODIFIERS.values())
        advice = hint(similar) or "; el nombre de una subrutina es una sola palabra"
        errors.add(
            f"'{word.text}' no es un modificador de subrutina{advice}",
            word.span,
            Code.INVALID_DECLARATION,
        )
    elif name in _ROLES:
        wanted = _wanted_data(routine, _ROLES[name])
        if wanted is None:
            routine.roles.add(_ROLES[name])
        elif not routine.node.is_partial:
            errors.add(
                f"una subrutina {name} debe tener {wanted}, y ninguno más",
                word.span,
                Code.INVALID_DECLARATION,
            )


def _wanted_data(routine: Routine, role: str) -> str | None:
    """The inputs and outputs that an overload must have, if it has others."""
    inputs = sorted(datum.key for datum in routine.inputs)
    outputs = [datum.key for datum in routine.outputs]
    if role == CONVERTS:
        fits = len(inputs) == len(outputs) == 1
        return None if fits else "un dato de Entrada y uno de Salida"
    if role == WRITES:
        fits = inputs == ["derecha", "izquierda", "resultado"] and outputs == ["izquierda"]
        wanted = "los datos 'izquierda' de Entrada de Salida, y 'derecha' y 'resultado' de Entrada"
    else:
        fits = inputs == ["derecha", "izquierda"] and outputs == ["resultado"]
        wanted = "los datos 'izquierda' y 'derecha' de Entrada, y 'resultado' de Salida"
    return None if fits else wanted


def resolve_type(module: Module, node: tree.TypeName) -> Type | None:
    """None, with an error, if there is no such type."""
    key = fold(node.name)
    if key == "generico":
        return _parameter(module, node)
    known = {fold(other.name): other.type for other in reversed(module.visible)}
    known |= {fold(kind.name): kind for kind in BASIC_TYPES} | {"estemodulo": module.type}
    if key not in known:
        if not module.is_partial:
            advice = _advice_on_type(module, key, known)
            module.errors.add(
                f"no existe el tipo '{node.name}'{advice}", node.span, Code.UNDECLARED_NAME
            )
        return None
    kind = known[key]
    if key == "estemodulo" and not node.arguments:
        return kind
    names = [argument for argument in node.arguments if isinstance(argument, tree.TypeName)]
    if not len(names) == len(node.arguments) == len(kind.arguments):
        module.errors.add(_wrong_arguments(kind), node.span, Code.INVALID_DECLARATION)
        return None
    arguments = [resolve_type(module, name) for name in names]
    if None in arguments:
        return None
    return Type(kind.name, kind.module, tuple(filter(None, arguments)))


def _wrong_arguments(kind: Type) -> str:
    count = len(kind.arguments)
    if not count:
        return f"el tipo {kind.name} no lleva nada entre paréntesis"
    wanted = "un tipo" if count == 1 else f"{count} tipos"
    example = ", ".join(["Numero"] * count)
    return f"{kind.name} lleva {wanted} entre paréntesis, como en {kind.name}({example})"


def _parameter(module: Module, node: tree.TypeName) -> Type | None:
    match node.arguments:
        case [tree.Number(value=number)] if number in range(1, module.generics + 1):
            return module.type.arguments[int(number) - 1]
    if module.generics:
        message = f"Generico lleva un número del 1 al {module.generics}, como en Generico(1)"
    else:
        message = 'para usar Generico, escribe en la Configuracion: genericos <- "cualquiera"'
    module.errors.add(message, node.span, Code.INVALID_DECLARATION)
    return None


def _advice_on_type(module: Module, key: str, known: dict[str, Type]) -> str:
    if key == fold(module.name):
        return "; dentro de su propio módulo se llama EsteModulo"
    if key in LIBRARIES and _is_class(key):
        return advice_to_load("importar", key)
    similar = module.errors.suggest(key, [*known, *filter(_is_class, LIBRARIES)])
    if similar == "estemodulo":
        return hint("EsteModulo")
    if similar:
        return hint(known[similar].name if similar in known else similar.capitalize())
    return hint(_OTHER_TYPE_NAMES.get(key))


@cache
def _is_class(library: str) -> bool:
    return library_module(library).is_bundled_class


def advice_to_load(verb: str, library: str) -> str:
    return f'; añade a la Configuracion: {verb} "{library_path(library)}"'


@cache
def library_routines() -> dict[str, str]:
    """For each subroutine of a library that can be integrated, that library."""
    return {
        fold(node.name.text): library
        for library in LIBRARIES
        if not _is_class(library)
        for node in library_module(library).script.subroutines
    }


def check_agreement(module: Module) -> None:
    """Reports what a module and those that it loads define twice, or in two ways."""
    _check_type_names(module)
    routines: dict[str, Routine] = {}
    globals_: dict[str, tuple[Routine, Datum]] = {}
    for part in _bundled_first(module):
        for routine in part.routines:
            first = routines.setdefault(fold(routine.name), routine)
            if first is not routine:
                place = _place(first.module, first.node.span, part)
                message = f"ya hay una subrutina '{first.name}' en {place}; cambia este nombre"
                part.errors.add(message, routine.node.name.span, Code.REDECLARED_NAME)
            for datum in routine.data:
                if not datum.is_global or datum.type is None:
                    continue
                owner, earlier = globals_.setdefault(datum.key, (routine, datum))
                if earlier.type != datum.type:
                    place = _place(owner.module, earlier.span, part)
                    message = f"el dato global '{datum.name}' es {earlier.type} en {place}"
                    part.errors.add(
                        f"{message}, así que no puede ser {datum.type}",
                        datum.span,
                        Code.TYPE_MISMATCH,
                    )


def _bundled_first(module: Module) -> list[Module]:
    """Its parts, in an order that puts the blame on the user's file and the one that loads."""
    return sorted(module.parts, key=lambda part: bool(part.library))[::-1]


def _check_type_names(module: Module) -> None:
    taken: dict[str, Module | None] = {fold(kind.name): None for kind in BASIC_TYPES}
    taken |= {"estemodulo": None, "generico": None}
    for part in _bundled_first(module):
        for other, load in part.imported:
            if other.name and taken.setdefault(fold(other.name), other) is not other:
                message = (
                    f"ya hay un tipo {other.type.name}; cambia el nombreModulo de uno de ellos"
                )
                part.errors.add(message, load.path.span, Code.REDECLARED_NAME)


def _place(module: Module, span: Span, seen_from: Module) -> str:
    if module.library:
        return f"la biblioteca {module.library}"
    if module is seen_from:
        return f"la línea {span.line}"
    return f"la línea {span.line} de {module.errors.source.filename}"
