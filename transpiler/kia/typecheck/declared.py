"""The types that annotations, function headers and classes declare."""

import os

from killa.transpiler.codes import Code
from killa.transpiler.kia import annotations, signatures, tree
from killa.transpiler.kia.analysis.constructors import fields_assigned_at_once
from killa.transpiler.kia.typecheck import model
from killa.transpiler.kia.typecheck.context import Checker, name_of
from killa.transpiler.kia.typecheck.model import ANY, VOID, Type

_FROM_ELSEWHERE = {
    **{"float": "number", "double": "number", "integer": "int", "str": "string"},
    **{"bool": "boolean", "object": "table", "list": "any[]", "array": "any[]", "dict": "table"},
}


def of_annotation(ch: Checker, node: tree.Annotation | None) -> Type:
    """The type of one value."""
    match node:
        case annotations.NamedType():
            kind = _named(ch, node)
            if kind == VOID:
                ch.refuse("only a function's result can be 'void'", node.span)
            return ANY if kind == VOID else kind
        case annotations.OptionalType():
            return model.optional(of_annotation(ch, node.inner))
        case annotations.ArrayType():
            return model.Array(of_annotation(ch, node.item))
        case annotations.MapType():
            return model.Map(of_annotation(ch, node.key), of_annotation(ch, node.value))
        case annotations.RecordType():
            return model.Record(tuple(_slot(ch, slot) for slot in node.fields))
        case annotations.FunctionType():
            parameters = tuple(model.Parameter(*_slot(ch, slot)) for slot in node.parameters)
            rest = ANY if node.has_varargs else None
            return model.Function(parameters, rest, results_of(ch, node.result))
    return ANY


def _slot(ch: Checker, slot: annotations.Slot) -> tuple[str, Type]:
    return str(slot.key.value) if slot.key else "", of_annotation(ch, slot.annotation)


def results_of(ch: Checker, node: tree.Annotation | None) -> tuple[Type, ...] | None:
    if node is None:
        return None
    if isinstance(node, annotations.NamedType) and node.name == "void":
        return ()
    items = node.items if isinstance(node, annotations.ResultsType) else [node]
    return tuple(of_annotation(ch, item) for item in items)


def _named(ch: Checker, node: annotations.NamedType) -> Type:
    later = (variable for variable in ch.class_nodes if variable.name == node.name)
    variable = node.variable or next(later, None)
    value = of_variable(ch, variable) if variable else None
    names = [node.name, *(str(key.value) for key in node.fields)]
    for position, name in enumerate(names[1:], 1):
        if isinstance(value, model.Module) and name not in value.exports:
            message, span = (
                f"module '{value.name}' has no type '{name}'",
                node.fields[position - 1].span,
            )
            ch.refuse_name(message, name, value.exports, span, Code.UNKNOWN_TYPE)
        value = value.exports.get(name, ANY) if isinstance(value, model.Module) else value and ANY
    if isinstance(value, model.Class):
        return model.Instance(value)
    if node.name in model.BY_NAME and not node.fields:
        return model.BY_NAME[node.name]
    if value is not None and (model.is_unknown(value) or value == model.TABLE):
        return model.Foreign(".".join(names))
    if signatures.lineage(node.name) and not node.fields:
        return model.EngineObject(node.name)
    message = f"'{'.'.join(names)}' is not a type"
    if similar := _FROM_ELSEWHERE.get(node.name.lower()):
        ch.refuse(f"{message}; write '{similar}'", node.span, Code.UNKNOWN_TYPE)
    else:
        engines = filter(signatures.lineage, signatures.declared())
        known = [*model.BY_NAME, *(each.name for each in ch.class_nodes), *engines]
        ch.refuse_name(message, node.name, known, node.span, Code.UNKNOWN_TYPE)
    return ANY


def of_variable(ch: Checker, variable: tree.Variable) -> Type:
    """A class is worked out when it is first named, which may be above its declaration."""
    if variable not in ch.found.variables and variable in ch.class_nodes:
        _declare_class(ch, ch.class_nodes[variable])
    return ch.found.variables.get(variable, ANY)


def of_function(
    ch: Checker, node: tree.Function, name: str = "", has_this: bool = False
) -> model.Function:
    """With `has_this`, the type of the method once it is bound."""
    if node not in ch.found.functions:
        parameters = tuple(
            model.Parameter(
                each.name, of_annotation(ch, each.annotation), each.name in node.optional
            )
            for each in node.parameters[has_this:]
        )
        is_annotated = bool(node.result or any(each.annotation for each in node.parameters))
        rest, results = ANY if node.has_varargs else None, results_of(ch, node.result)
        ch.found.functions[node] = model.Function(
            parameters, rest, results, name, is_annotated, node
        )
    return ch.found.functions[node]


def has_this(method: tree.Method) -> bool:
    return [name.name for name in method.function.parameters[:1]] == ["this"]


def _declare_class(ch: Checker, node: tree.Class | tree.Interface) -> None:
    key = (os.path.realpath(ch.source.filename), node.name.span)
    made = model.Class(key, node.name.name, isinstance(node, tree.Interface))
    ch.found.variables[node.name.variable] = made
    for parent in node.bases if isinstance(node, tree.Interface) else [node.base, *node.interfaces]:
        known = _class_named(ch, parent) if parent else None
        if known is not None:
            made.parents.append(known)
        elif parent is not None:
            made.has_unknown_parent = True
    assigned = fields_assigned_at_once(node) if isinstance(node, tree.Class) else set()
    for member in node.members:
        if isinstance(member, tree.Method):
            name = made.name if member.name == "new" else member.name
            kind: Type = of_function(ch, member.function, name, has_this(member))
        else:
            assert isinstance(member, tree.Field)
            kind = ch.found.fields[member] = of_annotation(ch, member.annotation)
        is_null = getattr(member, "value", True) is None and member.name not in assigned
        made.members.setdefault(member.name, model.Member(kind, made, member, is_null))


def _class_named(ch: Checker, node: tree.Expression) -> model.Class | None:
    found: Type | None = None
    if isinstance(node, tree.Name):
        found = of_variable(ch, node.variable)
    elif isinstance(node, tree.Index) and isinstance(node.table, tree.Name):
        module = of_variable(ch, node.table.variable)
        if isinstance(module, model.Module):
            found = module.exports.get(name_of(node).rpartition(".")[2])
    return found if isinstance(found, model.Class) else None
