"""The names that Python sees on an imported Killa or Lua script, and what each is given."""

from typing import NamedTuple

from killa.transpiler.kia import tree
from killa.transpiler.walking import walk


class Attribute(NamedTuple):
    # The statement or the entry that the comment stands over.
    place: tree.Node
    # The function, class or literal behind any variables. None if it changes or is not known.
    value: tree.Node | None
    annotation: tree.Annotation | None = None
    is_constant: bool = False


class Surface:
    def __init__(self, script: tree.Script) -> None:
        self.attributes: dict[str, Attribute] = {}
        # It may have more attributes than these.
        self.is_open = False
        self._parents = dict(walk(script.main, tree.Node))
        self._variables = dict(_declared(script.main.body))
        self._add_fields_of(script.globals)
        for name in script.exports:
            self.attributes[name.name] = self._variables[name.variable]
        last = script.main.body.statements[-1:]
        for node in self._parents:
            if isinstance(node, tree.Return) and node.values and self._is_top(node, script):
                self.is_open |= node not in last
                self._add_result(node.values[0])

    def _is_top(self, node: tree.Node, script: tree.Script) -> bool:
        while not isinstance(node, tree.Function):
            node = self._parents[node]
        return node is script.main

    def _add_result(self, result: tree.Expression) -> None:
        table = self._attribute(result, result).value
        if not isinstance(table, tree.Record):
            self.is_open = True
        for entry in table.entries if isinstance(table, tree.Record) else ():
            self._add(entry.key, self._attribute(entry, entry.value))
        if isinstance(result, tree.Name):
            self._add_fields_of(result.variable, may_escape=True)

    def _add_fields_of(self, owner: tree.Variable, may_escape: bool = False) -> None:
        """A table that is handed to a function, such as `setmetatable`, may gain other fields."""
        assigned: set[object] = set()
        uses = (n for n in self._parents if isinstance(n, tree.Name) and n.variable is owner)
        for use in sorted(uses, key=lambda use: use.span):
            field = self._parents[use]
            statement = self._parents[field]
            self.is_open |= may_escape and isinstance(field, tree.Call)
            if not isinstance(field, tree.Index) or field.table is not use:
                continue
            if isinstance(statement, tree.Assign) and field in statement.targets:
                given = dict(zip(statement.targets, statement.values, strict=False)).get(field)
                key = getattr(field.key, "value", None)
                is_again = key in assigned or key in self.attributes
                self._add(field.key, self._attribute(statement, None if is_again else given))
                assigned.add(key)

    def _add(self, key: tree.Expression, attribute: Attribute) -> None:
        if not isinstance(key, tree.Constant):
            self.is_open = True
        elif isinstance(key.value, str):
            self.attributes[key.value] = attribute._replace(is_constant=False)

    def _attribute(self, place: tree.Node, value: tree.Expression | None) -> Attribute:
        if isinstance(value, tree.Name):
            return self._variables.get(value.variable, Attribute(place, None))
        return Attribute(place, value)


def _declared(block: tree.Block) -> list[tuple[tree.Variable, Attribute]]:
    found: list[tuple[tree.Name, Attribute]] = []
    for node in block.statements:
        if isinstance(node, tree.Declare):
            values = dict(zip(node.names, node.values, strict=False))
            for name in node.names:
                found.append(
                    (name, Attribute(node, values.get(name), name.annotation, node.is_const))
                )
        elif isinstance(node, tree.DeclareFunction):
            found.append((node.name, Attribute(node, node.function)))
        elif isinstance(node, tree.Class | tree.Interface):
            found.append((node.name, Attribute(node, node)))
    return [
        (name.variable, each._replace(value=None) if name.variable.reassigned else each)
        for name, each in found
    ]
