"""Makes the variables of an entry at the prompt outlast it.

They become fields of a table that every entry takes as its first parameter. Later entries may
store anything there, and inference assumes nothing about a field of a table from outside.
"""

from dataclasses import fields
from typing import Any

from killa.transpiler.kia import tree
from killa.transpiler.kia.analysis.scopes import resolve
from killa.transpiler.source import Source, Span
from killa.transpiler.unit import PromptNames


def declared_names(script: tree.Script) -> list[tree.Name]:
    """What a desugared script declares outside any block."""
    names: list[tree.Name] = []
    for statement in script.main.body.statements:
        if isinstance(statement, tree.Declare):
            names += statement.names
        elif isinstance(statement, tree.DeclareFunction):
            names.append(statement.name)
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

    table = "variables"
    while table in source.text:
        table += "_"
    shared = {name.variable for name in earlier + declared_names(script)}
    global_names = {name.variable for name in public}

    def rewritten(node: Any) -> Any:
        if isinstance(node, list):
            return [rewritten(item) for item in node]
        if isinstance(node, tree.Name):
            if node.variable in shared:
                key = tree.Constant(node.span, node.name)
                return tree.Index(node.span, tree.Name(node.span, table), key)
            return tree.global_field(node) if node.variable in global_names else node
        if isinstance(node, tree.Function):
            node.captures = []
        if isinstance(node, tree.Node):
            for field in fields(node):
                setattr(node, field.name, rewritten(getattr(node, field.name)))
        return node

    def shared_form(node: tree.Statement) -> Any:
        if isinstance(node, tree.DeclareFunction):
            node = tree.Declare(node.span, [node.name], [node.function])
        if not isinstance(node, tree.Declare):
            return rewritten(node)
        # Passing through locals gives functions their own names in tracebacks.
        declare = tree.Declare(node.span, node.names, rewritten(node.values))
        values: list[tree.Expression] = [tree.Name(name.span, name.name) for name in node.names]
        store = tree.Assign(node.span, rewritten(node.names), values)
        return tree.Block(node.span, [declare, store])

    main.body.statements = [shared_form(node) for node in main.body.statements]
    main.parameters = [tree.Name(start, table)]
