"""Finds the calls of methods for which this file holds every function that could run."""

from killa.transpiler.kia import tree
from killa.transpiler.kia.analysis import lineage
from killa.transpiler.walking import walk

Parents = dict[tree.Node, tree.Node]


def link_methods(script: tree.Script) -> None:
    """Fills in `methods` of those calls."""
    parents = dict(walk(script.main, tree.Node))
    finder = _Finder(parents)
    for node in parents:
        match node:
            case tree.Call(function=tree.Index(table=owner, key=tree.Constant(value=str(name)))):
                node.methods = finder.methods_for(owner, name)


class _Finder:
    def __init__(self, parents: Parents) -> None:
        self.classes = [node for node in parents if isinstance(node, tree.Class)]
        self.lines = {node: lineage.ancestry(node) for node in self.classes}
        # The classes that code elsewhere could extend.
        self.open = {node for node in self.classes if node.is_exported}
        # The variables that only ever hold what one `new` made.
        self.made: dict[tree.Variable, tree.Expression] = {}
        self.assigned_fields: set[object] = set()
        for node, parent in parents.items():
            if isinstance(node, tree.Name) and not _only_uses(parent, node):
                found = node.variable.declaration
                self.open |= {found} if isinstance(found, tree.Class) else set()
            elif isinstance(node, tree.Declare):
                pairs = zip(node.names, node.values, strict=False)
                self.made |= {n.variable: value for n, value in pairs if not n.variable.reassigned}
            elif isinstance(node, tree.Assign):
                keys = (each.key for each in node.targets if isinstance(each, tree.Index))
                self.assigned_fields |= {getattr(key, "value", None) for key in keys}

    def methods_for(self, owner: tree.Expression, name: str) -> tuple[tree.Function, ...]:
        functions = []
        for start in self._classes_of(owner, name) if name not in self.assigned_fields else ():
            found = lineage.find_member(self.lines.get(start, []), name)
            if not found or not isinstance(found[0], tree.Method) or found[1] not in self.lines:
                return ()
            functions.append(found[0].function)
        return tuple(dict.fromkeys(functions))

    def _classes_of(self, owner: tree.Expression, name: str) -> list[tree.Class]:
        """Each class at which the search for the member may start. Empty if any could."""
        if isinstance(owner, tree.Super):
            own = owner.variable.this_of
            return self.lines[own][1:2] if own else []
        if isinstance(owner, tree.Name) and (own := owner.variable.this_of):
            found = lineage.find_member([own], name)
            if found and found[0].visibility == "private":
                return [own]
            family = [node for node in self.classes if own in self.lines[node]]
            return family if self.open.isdisjoint(family) else []
        value = self.made.get(owner.variable, owner) if isinstance(owner, tree.Name) else owner
        value = value.inner if isinstance(value, tree.Truncated) else value
        kind = value.function if isinstance(value, tree.Call) and value.is_new else owner
        exact = lineage.definition_of(kind)
        return [exact] if isinstance(exact, tree.Class) else []


def _only_uses(parent: tree.Node, name: tree.Name) -> bool:
    """Whether a class's name stands where it hands the class to no other code."""
    match parent:
        case tree.Call(
            function=tree.Index(table=tree.Name(name="global"), key=tree.Constant(value=key))
        ):
            return key == "isinstance"
        case tree.Call():
            return parent.function is name
        case tree.Index():
            return parent.table is name
    return isinstance(parent, tree.Class | tree.Catch)
