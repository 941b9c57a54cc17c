"""Makes the variables of an entry at the prompt outlast it.

They become fields of a table that every entry takes as its first parameter. Later entries may
store anything there, and inference assumes nothing about a field of a table from outside.
"""

from typing import Any

from killa.transpiler.codes import Code
from killa.transpiler.kia import annotations, tree
from killa.transpiler.kia.analysis.scopes import resolve
from killa.transpiler.source import Source, Span
from killa.transpiler.unit import PromptNames
from killa.transpiler.walking import child_fields, walk


def declared_names(script: tree.Script) -> dict[tree.Name, bool]:
    """What a desugared script declares outside any block, and whether each is a constant."""
    names: dict[tree.Name, bool] = {}
    for statement in script.main.body.statements:
        if isinstance(statement, tree.Declare | tree.Import):
            names |= dict.fromkeys(statement.names, getattr(statement, "is_const", True))
        elif isinstance(statement, tree.DeclareFunction | tree.Class | tree.Interface):
            names[statement.name] = not isinstance(statement, tree.DeclareFunction)
    return names


def share_variables(script: tree.Script, source: Source, known: PromptNames) -> None:
    """Rewrites a desugared entry in place, ready to be resolved. Raises KillaSyntaxError."""
    main = script.main
    start = Span(1, 0, 1, 0)
    earlier = [tree.Name(start, name) for name in sorted(known.variables)]
    public = [
        tree.Name(start, name) for name in sorted(known.globals - known.variables - {"global"})
    ]
    # A trial resolution, with the known names as parameters, tells which uses mean them.
    main.parameters = earlier + public
    resolve(script, source)
    for name in script.exports:
        raise source.error("'export' stands only in a file", name.span, Code.MISPLACED_CODE)
    _check_constants(main, {n.variable for n in earlier if n.name in known.constants}, source)

    table = "variables"
    while table in source.text:
        table += "_"
    # Classes and imports never change, so their own entry uses them as they are.
    names = [*earlier, *declared_names(script)]
    shared = {name.variable for name in names if not name.variable.declaration}
    global_names = {name.variable for name in public}

    def field_of(name: tree.Name) -> tree.Index:
        span = name.span
        return tree.Index(span, tree.Name(span, table), tree.Constant(span, name.name))

    def copies_for(node: Any) -> list[tree.Statement]:
        """A native function can read no table, so it gets the prompt's constants as locals."""
        names = _outer_names(node, shared, source) if _is_native(node) else []
        return [
            tree.Declare(
                node.span,
                [tree.Name(node.span, name.name)],
                [field_of(name)],
                is_const=bool(name.variable.fixed_as) or name.name in known.constants,
            )
            for name in names
        ]

    def rewritten(node: Any) -> Any:
        if isinstance(node, list):
            return [each for item in node for each in (*copies_for(item), rewritten(item))]
        if _is_native(node):
            node.function.captures = []
            return node
        if isinstance(node, tree.Name):
            node.annotation = rewritten(node.annotation)
            if node.variable in shared:
                return field_of(node)
            return tree.global_field(node) if node.variable in global_names else node
        if isinstance(node, annotations.NamedType) and node.variable in shared:
            return annotations.NamedType(node.span, "any", node.name_span, [])
        if isinstance(node, tree.Function):
            node.captures = []
        if isinstance(node, tree.Node):
            for field in child_fields(type(node)):
                setattr(node, field, rewritten(getattr(node, field)))
        return node

    def stored(node: tree.Statement, names: list[tree.Name]) -> tree.Statement:
        targets: list[tree.Expression] = [field_of(name) for name in names]
        return tree.Assign(node.span, targets, [tree.Name(name.span, name.name) for name in names])

    def shared_form(node: tree.Statement) -> list[tree.Statement]:
        if isinstance(node, tree.Import | tree.Class | tree.Interface):
            names = node.names if isinstance(node, tree.Import) else [node.name]
            return [rewritten(node), *([stored(node, names)] if names else [])]
        if isinstance(node, tree.DeclareFunction) and node.function.is_native:
            return [tree.Block(node.span, [*rewritten([node]), stored(node, [node.name])])]
        if isinstance(node, tree.DeclareFunction):
            node = tree.Declare(node.span, [node.name], [node.function])
        if not isinstance(node, tree.Declare):
            return [rewritten(node)]
        # Passing through locals gives functions their own names in tracebacks.
        declare = tree.Declare(node.span, node.names, rewritten(node.values))
        return [tree.Block(node.span, [declare, stored(node, node.names)])]

    main.body.statements = [each for node in main.body.statements for each in shared_form(node)]
    main.parameters = [tree.Name(start, table)]


def _is_native(node: object) -> bool:
    return isinstance(node, tree.DeclareFunction) and node.function.is_native


def _outer_names(
    node: tree.DeclareFunction, shared: set[tree.Variable], source: Source
) -> list[tree.Name]:
    names: dict[str, tree.Name] = {}
    for name, parent in walk(node.function, tree.Node):
        if isinstance(name, tree.Name) and name.variable in shared - {node.name.variable}:
            if isinstance(parent, tree.Call) and parent.function is name:
                message = f"at the prompt, a native function cannot call '{name.name}'"
                raise source.error(f"{message}; put both in a file", name.span, Code.NOT_NATIVE)
            names[name.name] = name
    return list(names.values())


def _check_constants(main: tree.Function, constants: set[tree.Variable], source: Source) -> None:
    for node, parent in walk(main, tree.Node):
        if isinstance(node, tree.Name) and node.variable in constants:
            is_compound = isinstance(parent, tree.CompoundAssign) and node is parent.target
            if is_compound or (isinstance(parent, tree.Assign) and node in parent.targets):
                message = f"cannot assign to '{node.name}', a constant"
                raise source.error(message, node.span, Code.INVALID_TARGET)
