"""Checks the members of classes and interfaces, and that each keeps the type that it inherits."""

from killa.transpiler.kia import tree
from killa.transpiler.kia.typecheck import declared, expressions, model, statements
from killa.transpiler.kia.typecheck.context import Checker
from killa.transpiler.kia.typecheck.fitting import fits


def declare_class(ch: Checker, node: tree.Class | tree.Interface) -> None:
    made = declared.of_variable(ch, node.name.variable)
    assert isinstance(made, model.Class)
    ch.classes.append(made)
    for member in node.members:
        if isinstance(member, tree.Field) and member.value is not None:
            wanted = ch.found.fields[member]
            expressions.expect(ch, member.value, wanted, f"value for field '{member.name}'")
        elif isinstance(member, tree.Method) and member.has_body:
            _method(ch, made, member)
    ch.classes.pop()
    for name, own in made.all_members().items():
        for parent in made.parents if name != "new" and not own.node.is_static else ():
            inherited = parent.find(name)
            if (
                inherited
                and inherited.node.visibility != "private"
                and not fits(own.type, inherited.type)
            ):
                place = own.node.key if own.owner == made else node.name
                problem = f"{inherited.type} expected, got {own.type}"
                ch.refuse(
                    f"'{name}' does not fit that of {inherited.owner} ({problem})", place.span
                )


def _method(ch: Checker, owner: model.Class, node: tree.Method) -> None:
    kind = ch.found.functions[node.function]
    if node.is_override:
        ch.found.overriding.add(node.function)
    if declared.has_this(node):
        statements.bind(ch, node.function.parameters[0], None, model.Instance(owner), False)
    statements.function(ch, node.function, kind)


def super_reference(ch: Checker, node: tree.Super) -> model.Type:
    base = ch.classes[-1].base if ch.classes else None
    return model.Instance(base) if base else model.ANY
