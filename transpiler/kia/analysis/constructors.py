"""What a class's constructor is sure to do first."""

from killa.transpiler.kia import tree
from killa.transpiler.kia.analysis import lineage
from killa.transpiler.kia.analysis.survey import field_name
from killa.transpiler.walking import walk


def fields_assigned_at_once(node: tree.Class) -> set[str]:
    """The fields that the constructor assigns before anything could see them as null."""
    names: set[str] = set()
    if node.constructor is None:
        return names
    constructor = node.constructor.function
    this = constructor.parameters[0].variable
    if any(_uses(field.value, this) for field in node.instance_fields if field.value):
        return names
    for position, statement in enumerate(constructor.body.statements):
        is_harmless = position < len(constructor.optional) or type(statement) is tree.Declare
        if is_harmless and not _uses(statement, this):
            continue
        if _is_blind_super_call(statement, node, this):
            continue
        if type(statement) is not tree.Assign or any(_uses(v, this) for v in statement.values):
            break
        for target in statement.targets:
            match target:
                case tree.Index(
                    table=tree.Name(variable=owner), key=tree.Constant(value=str(name))
                ) if owner is this:
                    names.add(name)
                case _:
                    return names
    return names


def _is_blind_super_call(statement: tree.Statement, node: tree.Class, this: tree.Variable) -> bool:
    """Whether it is a `super(...)` that runs no code which could read this class's fields."""
    match statement:
        case tree.CallStatement(call=tree.Call(function=tree.Super()) as call):
            if any(_uses(argument, this) for argument in (*call.arguments, *call.named)):
                return False
            bases = lineage.ancestry(node)[1:]
            return lineage.is_all_known(node) and all(_only_uses_fields(base) for base in bases)
    return False


def _only_uses_fields(node: tree.Class) -> bool:
    """Whether all that its constructor does with `this` is to read and assign fields."""
    fields = {field.name for base in lineage.ancestry(node) for field in base.instance_fields}
    parts = [*node.instance_fields, *([node.constructor.function.body] if node.constructor else [])]
    for use, parent in (pair for part in parts for pair in walk(part, tree.Node)):
        is_this = isinstance(use, tree.Name) and use.variable.this_of is node
        is_field = isinstance(parent, tree.Index) and field_name(parent) in fields
        if (is_this and not is_field) or (isinstance(use, tree.Super) and not use.is_called):
            return False
    return True


def _uses(root: tree.Node, this: tree.Variable) -> bool:
    nodes = [root, *(node for node, _ in walk(root, tree.Node))]
    return any(isinstance(node, tree.Super | tree.Name) and node.variable is this for node in nodes)
