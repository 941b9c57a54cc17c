"""One Killa or Lua script, indexed by what the editor asks: who declares, assigns and calls."""

from __future__ import annotations

from collections import defaultdict
from functools import cached_property

from killa.tools.language_server.places import EVERYWHERE, Place, end_of, holds, start_of
from killa.tools.language_server.trees import Reading
from killa.transpiler.kia import tree
from killa.transpiler.source import Source, Span
from killa.transpiler.walking import walk

AnyCall = tree.Call | tree.MethodCall


def key_of(node: tree.Index | tree.Entry) -> str | None:
    """None for a key that is no string, or is computed."""
    key = node.key
    return key.value if isinstance(key, tree.Constant) and isinstance(key.value, str) else None


def short_name(node: tree.Node) -> str | None:
    """The last word of `a.b.c`, or of what a call calls."""
    match node:
        case tree.Name() | tree.MethodCall() | tree.Member():
            return node.name
        case tree.Index() | tree.Entry():
            return key_of(node)
        case tree.Call():
            return None if isinstance(node.function, AnyCall) else short_name(node.function)
    return None


class Module:
    def __init__(self, source: Source) -> None:
        self.source = source
        self.reading = Reading(source)
        self.script = self.reading.script
        self.parents: dict[tree.Node, tree.Node] = dict(walk(self.script.main, tree.Node))
        self.declarations: dict[tree.Variable, list[tree.Name]] = defaultdict(list)
        self.exports: dict[str, list[tree.Name]] = defaultdict(list)
        # What each declared name and each target of an assignment is given.
        self.given: dict[tree.Node, tree.Node] = {}
        self.assigned_names: dict[tree.Variable, list[tree.Name]] = defaultdict(list)
        # These two go by their last word.
        self.assigned_fields: dict[str | None, list[tree.Index]] = defaultdict(list)
        self.calls: dict[str | None, list[AnyCall]] = defaultdict(list)
        self.returns: dict[tree.Node | None, list[tree.Expression]] = defaultdict(list)
        for node in self.parents:
            if type(node) not in (tree.Name, tree.Constant, tree.Index):
                self._index(node)
        for names in self.declarations.values():
            names.sort(key=lambda name: name.span)

    def _index(self, node: tree.Node) -> None:
        names: list[tree.Name] = []
        match node:
            case tree.Call() | tree.MethodCall():
                self.calls[short_name(node)].append(node)
            case tree.Assign():
                self.given.update(zip(node.targets, node.values, strict=False))
                for target in node.targets:
                    if isinstance(target, tree.Index):
                        self.assigned_fields[key_of(target)].append(target)
                    elif isinstance(target, tree.Name):
                        self.assigned_names[target.variable].append(target)
            case tree.Return():
                self.returns[self.around(node, tree.Function)] += node.values[:1]
            case tree.Declare():
                names = node.names
                self.given.update(zip(names, node.values, strict=False))
            case tree.DeclareFunction():
                names, self.given[node.name] = [node.name], node.function
            case tree.Class() | tree.Interface():
                names, self.given[node.name] = [node.name], node
            case tree.Function():
                names = node.parameters
            case tree.GenericFor() | tree.Import():
                names = node.names
            case tree.NumericFor(name=name) | tree.Catch(name=tree.Name() as name):
                names = [name]
        for name in names:
            self.declarations[name.variable].append(name)
            if getattr(node, "is_exported", False):
                self.exports[name.name].append(name)

    def around(self, node: tree.Node, *kinds: type[tree.Node]) -> tree.Node | None:
        """The nearest node of one of these kinds that holds `node`."""
        outer = self.parents.get(node)
        while outer is not None and not isinstance(outer, kinds):
            outer = self.parents.get(outer)
        return outer

    def visible_at(self, place: Place) -> dict[str, tree.Name]:
        """The declaration that each name has at a place."""
        return {name.name: name for scope, name in self._scopes if holds(scope, place)}

    def class_at(self, place: Place) -> tree.Class | None:
        classes = (node for node in self.given.values() if isinstance(node, tree.Class))
        holding = [node for node in classes if holds(node.span, place)]
        return max(holding, key=lambda node: node.span, default=None)

    @cached_property
    def _scopes(self) -> list[tuple[Span, tree.Name]]:
        """Outer ones first."""
        names = (name for names in self.declarations.values() for name in names)
        return sorted(((self._scope_of(name), name) for name in names), key=lambda pair: pair[0])

    def _scope_of(self, name: tree.Name) -> Span:
        parent = self.parents[name]
        if isinstance(parent, tree.Function):
            return Span(*start_of(parent.span), *self._end_of(parent.body))
        if isinstance(parent, tree.NumericFor | tree.GenericFor | tree.Catch):
            return Span(*start_of(parent.body.span), *self._end_of(parent.body))
        outer = self.around(parent, tree.Block, tree.For)
        block = outer.body if isinstance(outer, tree.For) else outer
        assert isinstance(block, tree.Block)
        if isinstance(parent, tree.Class | tree.Interface) and block is self.script.main.body:
            return EVERYWHERE
        start = end_of(parent.span) if isinstance(parent, tree.Declare) else start_of(name.span)
        return Span(*start, *self._end_of(block))

    def _end_of(self, block: tree.Block) -> Place:
        """The last place at which a block's variables can be used."""
        parent = self.parents[block]
        if parent is self.script.main:
            return end_of(EVERYWHERE)
        if isinstance(parent, tree.DoWhile):
            return end_of(parent.span)
        if isinstance(parent, tree.Case):
            switch = self.parents[parent]
            assert isinstance(switch, tree.Switch)
            later = [start_of(case.span) for case in switch.cases if case.span > parent.span]
            return min([*later, end_of(switch.span)])
        line, column = end_of(block.span)
        if self.source.lines[line - 1][:column].endswith(("}", "end", "else", "elseif")):
            return line, column - 1
        # It is not closed yet, so it goes on until a line is indented no more than its first.
        lines, margin = self.source.lines, self.source.indent(block.span.line)
        while line < len(lines) and (
            not lines[line].strip() or self.source.indent(line + 1) > margin
        ):
            line += 1
        return line + 1, 0
