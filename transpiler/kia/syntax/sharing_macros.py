"""Lets an exported macro use its own file's variables from another file.

Its file exports each under a hidden name, which the other file imports. A `var` can change, so what
is exported for it is a table whose `value` reads and assigns it.
"""

from collections.abc import Iterator

from killa.transpiler.kia import annotations, tree
from killa.transpiler.kia.syntax import written
from killa.transpiler.kia.syntax.bindings import Binding, Macro
from killa.transpiler.kia.syntax.parsing import parse
from killa.transpiler.source import Source, Span
from killa.transpiler.walking import walk

_BOX = """return global.setmetatable({}, {
    __index: function() { return VARIABLE },
    __newindex: function(_table, _key, _value) { VARIABLE = _value }
})"""


def variables_of(macro: Macro, seen: set[Macro]) -> Iterator[Binding]:
    """Those that its expansion may use."""
    seen.add(macro)
    parameters = {name.name for name in macro.node.parameters}
    for node, _ in walk(macro.node.body, tree.Node):
        if isinstance(node, tree.Name | annotations.NamedType) and node.name not in parameters:
            meaning = macro.names.get(node.name)
            if isinstance(meaning, Binding):
                yield meaning
            elif isinstance(meaning, Macro) and meaning not in seen:
                yield from variables_of(meaning, seen)


def hidden_export(name: str, is_boxed: bool, span: Span) -> tuple[tree.Statement, list[tree.Name]]:
    """`export const name = ...`, and the nodes in it that must mean the variable."""
    returned = parse(Source(_BOX if is_boxed else "return VARIABLE", "macro.kia")).main
    nodes = [node for node, _ in walk(returned, tree.Node)]
    for node in nodes:
        node.span = span
    statement = returned.body.statements[0]
    assert isinstance(statement, tree.Return)
    declaration = written.VarDeclaration(
        span, None, [tree.Name(span, name)], statement.values, True
    )
    uses = [node for node in nodes if isinstance(node, tree.Name) and node.name == "VARIABLE"]
    return written.Export(span, declaration), uses
