"""Finds what is legal in a resolved script but probably a mistake."""

from collections.abc import Iterator

from killa.runtime.errors import KillaSyntaxError
from killa.transpiler.codes import Code
from killa.transpiler.kia import tree
from killa.transpiler.source import Source

# Each node with its parent, parents first.
Parents = dict[tree.Node, tree.Node]

_LOOPS = (tree.While, tree.DoWhile, tree.For, tree.NumericFor, tree.GenericFor)


def unused_variables(parents: Parents, source: Source) -> Iterator[KillaSyntaxError]:
    targets = {name for node in parents if isinstance(node, tree.Assign) for name in node.targets}
    used: set[tree.Variable] = set()
    passed_on: set[tree.Variable] = set()
    for node, parent in parents.items():
        if isinstance(node, tree.Name) and node not in targets and not _declares(parent, node):
            used.add(node.variable)
            if not (isinstance(parent, tree.Call) and parent.function is node):
                passed_on.add(node.variable)

    def spare(kind: str, names: list[tree.Name]) -> Iterator[KillaSyntaxError]:
        for name in names:
            if name.variable not in used and not name.name.startswith("_"):
                fault = "assigned but never read" if name.variable.reassigned else "never used"
                yield source.error(
                    f"{kind} '{name.name}' is {fault}", name.span, Code.UNUSED_VARIABLE
                )

    def trailing(names: list[tree.Name]) -> list[tree.Name]:
        """Those after the last one in use. The others hold its position."""
        last = max((i for i, name in enumerate(names) if name.variable in used), default=-1)
        return names[last + 1 :]

    for node in parents:
        if isinstance(node, tree.Declare):
            is_unpacking = 0 < len(node.values) < len(node.names)
            yield from spare("variable", trailing(node.names) if is_unpacking else node.names)
        elif isinstance(node, tree.GenericFor):
            yield from spare("loop variable", trailing(node.names[1:]))
        elif isinstance(node, tree.DeclareFunction):
            yield from spare("function", [node.name])
            variable, function = node.name.variable, node.function
            # The parameters of a function that is handed on are chosen by whoever calls it.
            if variable in used and variable not in passed_on and not function.has_varargs:
                yield from spare("parameter", trailing(function.parameters))


def _declares(parent: tree.Node, name: tree.Name) -> bool:
    if isinstance(parent, tree.Declare | tree.GenericFor):
        return name in parent.names
    if isinstance(parent, tree.DeclareFunction | tree.NumericFor):
        return name is parent.name
    return isinstance(parent, tree.Function)


def unreachable_code(parents: Parents, source: Source) -> Iterator[KillaSyntaxError]:
    """Warns of the first statement of each stretch that cannot run."""
    # What control never runs off the end of, and what holds a `break` of the loop around it.
    dead_ends: set[tree.Node | None] = set()
    breaking: set[tree.Node] = set()
    for node, parent in reversed(parents.items()):
        if isinstance(node, tree.Break) or (node in breaking and not isinstance(node, _LOOPS)):
            breaking.add(parent)
        if isinstance(node, tree.Block):
            is_reached, has_warned = True, False
            for statement in node.statements:
                if isinstance(statement, tree.Label):
                    is_reached, has_warned = True, False
                elif is_reached:
                    is_reached = statement not in dead_ends
                elif not has_warned:
                    has_warned = True
                    yield source.error(
                        "this code is unreachable", statement.span, Code.UNREACHABLE_CODE
                    )
            if not is_reached:
                dead_ends.add(node)
        elif isinstance(node, tree.Return | tree.Break | tree.Goto):
            dead_ends.add(node)
        elif isinstance(node, tree.If):
            if dead_ends.issuperset([node.otherwise, *(branch.body for branch in node.branches)]):
                dead_ends.add(node)
        elif isinstance(node, tree.While | tree.DoWhile | tree.For) and node not in breaking:
            is_endless = isinstance(node.condition, tree.Constant) and node.condition.value is True
            if is_endless or (isinstance(node, tree.DoWhile) and node.body in dead_ends):
                dead_ends.add(node)
