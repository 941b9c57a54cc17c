"""Finds what is legal in a resolved script but probably a mistake."""

from collections.abc import Iterator

from killa.runtime.errors import KillaSyntaxError
from killa.transpiler.codes import Code
from killa.transpiler.kia import annotations, tree
from killa.transpiler.source import Source

# Each node with its parent, parents first.
Parents = dict[tree.Node, tree.Node]

_BREAKABLE = (tree.While, tree.DoWhile, tree.For, tree.NumericFor, tree.GenericFor, tree.Switch)


def unused_variables(parents: Parents, source: Source) -> Iterator[KillaSyntaxError]:
    targets = {name for node in parents if isinstance(node, tree.Assign) for name in node.targets}
    used: set[tree.Variable] = set()
    passed_on: set[tree.Variable] = set()
    for node, parent in parents.items():
        if isinstance(node, tree.Name) and node not in targets and not _declares(parent, node):
            used.add(node.variable)
            if not (isinstance(parent, tree.Call) and parent.function is node):
                passed_on.add(node.variable)
        elif isinstance(node, annotations.NamedType) and node.variable:
            used.add(node.variable)
        elif getattr(node, "is_exported", False):
            exported = {name.variable for name in _declared_by(node)}
            used |= exported
            passed_on |= exported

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
        elif isinstance(node, tree.Import):
            yield from spare("import", node.names)
        elif isinstance(node, tree.Class | tree.Interface):
            yield from spare(type(node).__name__.lower(), [node.name])
        elif isinstance(node, tree.GenericFor):
            yield from spare("loop variable", trailing(node.names[1:]))
        elif isinstance(node, tree.DeclareFunction):
            yield from spare("function", [node.name])
            variable, function = node.name.variable, node.function
            # The parameters of a function that is handed on are chosen by whoever calls it.
            if variable in used and variable not in passed_on and not function.has_varargs:
                yield from spare("parameter", trailing(function.parameters))


def _declared_by(node: tree.Node) -> list[tree.Name]:
    if isinstance(node, tree.Declare | tree.GenericFor):
        return node.names
    name = getattr(node, "name", None)
    return [name] if isinstance(name, tree.Name) else []


def _declares(parent: tree.Node, name: tree.Name) -> bool:
    return isinstance(parent, tree.Function) or name in _declared_by(parent)


def written_receivers(parents: Parents, source: Source) -> Iterator[KillaSyntaxError]:
    """Python's habit. A method has `this` already, so such a parameter takes the first argument."""
    for node in parents:
        if isinstance(node, tree.Method) and not node.is_static:
            for name in node.function.parameters[1:2]:
                if name.name in ("self", "this"):
                    message = (
                        f"a method has 'this' without listing it; '{name.name}' is an argument"
                    )
                    yield source.error(message, name.span, Code.MISLEADING_SYNTAX)


def unreachable_code(parents: Parents, source: Source) -> Iterator[KillaSyntaxError]:
    """Warns of the first statement of each stretch that cannot run."""
    # What control never runs off the end of, and what holds a `break` of the loop around it.
    dead_ends: set[tree.Node | None] = set()
    breaking: set[tree.Node] = set()
    continuing: set[tree.Node] = set()
    for node, parent in reversed(parents.items()):
        if isinstance(node, tree.Break) or (node in breaking and not isinstance(node, _BREAKABLE)):
            breaking.add(parent)
        if isinstance(node, tree.Continue) or node in continuing:
            continuing.add(parent)
        if isinstance(node, tree.Block):
            is_reached, has_warned = True, False
            for statement in node.statements:
                if isinstance(statement, tree.Label):
                    is_reached, has_warned = True, False
                elif is_reached:
                    is_reached = statement not in dead_ends
                elif isinstance(parent, tree.Case) and isinstance(statement, tree.Break):
                    pass  # A habit from C.
                elif not has_warned:
                    has_warned = True
                    yield source.error(
                        "this code is unreachable", statement.span, Code.UNREACHABLE_CODE
                    )
            if not is_reached:
                dead_ends.add(node)
        elif isinstance(node, tree.Return | tree.Break | tree.Continue | tree.Goto | tree.Throw):
            dead_ends.add(node)
        elif isinstance(node, tree.If):
            if dead_ends.issuperset([node.otherwise, *(branch.body for branch in node.branches)]):
                dead_ends.add(node)
        elif isinstance(node, tree.While | tree.DoWhile | tree.For) and node not in breaking:
            is_endless = isinstance(node.condition, tree.Constant) and node.condition.value is True
            is_cut_short = isinstance(node, tree.DoWhile) and node.body in dead_ends
            if is_endless or (is_cut_short and node not in continuing):
                dead_ends.add(node)
