"""What a class's constructor is sure to do first."""

from killa.transpiler.kia import tree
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


def _uses(root: tree.Node, this: tree.Variable) -> bool:
    nodes = [root, *(node for node, _ in walk(root, tree.Node))]
    return any(isinstance(node, tree.Super | tree.Name) and node.variable is this for node in nodes)
