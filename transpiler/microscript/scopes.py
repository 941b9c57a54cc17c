"""Links each name to its local variable, and each `break` and `continue` to its loop."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from killa.runtime.microscript.projects import INTERPRETED_1, VERSIONS_1
from killa.transpiler.microscript import tree
from killa.transpiler.walking import children

_Loop = tree.While | tree.NumericFor | tree.ForIn


def resolve(script: tree.Script, dialect: str = "") -> None:
    """Fill in the links of the tree. No name is an error, since an unknown one reads as 0."""
    _FunctionScope(script.main, None, dialect).visit(script.main.body)


class _FunctionScope:
    """What is known at one point of a function, as its text is read in order."""

    def __init__(
        self,
        function: tree.Function,
        outer: _FunctionScope | None,
        dialect: str,
        own_name: tree.Variable | None = None,
    ) -> None:
        self.function = function
        self.outer = outer
        self.dialect = dialect
        self.is_version_1 = dialect in VERSIONS_1
        # To version 1's interpreter, the locals of a file's top level are globals.
        self.declares_globals = outer is None and dialect == INTERPRETED_1
        # The outer variable that this function, or its thread, is about to be stored in.
        self.own_name = own_name
        # By name, the innermost last.
        self.visible: dict[str, list[tree.Variable]] = {}
        self.declared: list[tree.Variable] = []
        self.copies: dict[str, tree.Variable | None] = {}
        # The variables that hold a value on every path to here, as an ordered set.
        self.surely_set: dict[tree.Variable, None] = {}
        self.loop: _Loop | None = None
        self.repeats = False

    def visit(self, node: tree.Node) -> None:
        match node:
            case tree.Name():
                if node.name not in tree.FIXED_NAMES:
                    node.variable = self._find(node)
            case tree.Assign() | tree.CompoundAssign():
                self._assignment(node)
            case tree.Local():
                self._local(node)
            case tree.Block():
                self._block(node)
            case tree.Function():
                self._function(node)
            case tree.If():
                first, *others = node.branches
                self.visit(first)
                self._visit_optional(*others, node.otherwise)
            case tree.Logical():
                self.visit(node.operands[0])
                self._visit_optional(*node.operands[1:])
            case tree.Call(function=callee) | tree.New(class_=callee):
                # It is written before the arguments, but may run after them.
                self._visit_optional(callee)
                for argument in node.arguments:
                    self.visit(argument)
            case tree.While() | tree.NumericFor() | tree.ForIn():
                self._loop(node)
            case tree.Jump():
                node.loop = self.loop
            case tree.Delete(target=tree.Name()):
                pass
            case _:
                for child in children(node, tree.Node):
                    self.visit(child)

    @contextmanager
    def _optional(self) -> Iterator[None]:
        """Code that may not run, so that nothing after it can count on what it sets."""
        count = len(self.surely_set)
        yield
        while len(self.surely_set) > count:
            self.surely_set.popitem()

    def _visit_optional(self, *nodes: tree.Node | None) -> None:
        with self._optional():
            for node in filter(None, nodes):
                self.visit(node)

    def _block(self, block: tree.Block) -> None:
        if self.declares_globals:
            block.statements[:] = map(_as_assignment, block.statements)
        count = len(self.declared)
        self._visit_optional(*block.statements)
        while len(self.declared) > count and not self.is_version_1:
            self.visible[self.declared.pop().name].pop()

    def _declare(self, name: tree.Name) -> tree.Variable:
        namesakes = self.visible.setdefault(name.name, [])
        if self.is_version_1 and namesakes:
            variable = namesakes[-1]
            variable.reassigned = True
        else:
            variable = tree.Variable(name.name, name.span, self.function)
            namesakes.append(variable)
            self.declared.append(variable)
            self.function.variables.append(variable)
        variable.repeats |= self.repeats
        self.surely_set[variable] = None
        name.variable = variable
        return variable

    def _find(self, name: tree.Name) -> tree.Variable | None:
        if namesakes := self.visible.get(name.name):
            variable = namesakes[-1]
            if variable not in self.surely_set:
                variable.may_be_unset = True
                name.may_be_bare = self.dialect == INTERPRETED_1
            return variable
        if self.outer is None:
            return None
        function = self.function
        if name.name == "arguments":
            function.arguments = function.arguments or tree.Variable(name.name, name.span, function)
            return function.arguments
        if self.is_version_1:
            return None
        if name.name not in self.copies:
            copy = None
            if original := self.outer._find(name):
                original.captured = True
                is_self = original is self.own_name
                copy = tree.Variable(name.name, name.span, function, original, is_self)
                function.copies.append(copy)
            self.copies[name.name] = copy
        return self.copies[name.name]

    def _local(self, node: tree.Local) -> None:
        value = node.value
        if isinstance(value, tree.Function):
            self._function(value, self._declare(node.name))
        elif isinstance(value, tree.Thread):
            # The delay is worked out before there is a handle.
            self._visit_optional(value.delay)
            self._function(value.function, self._declare(node.name))
        else:
            self.visit(value)
            self._declare(node.name)

    def _assignment(self, node: tree.Assign | tree.CompoundAssign) -> None:
        root: tree.Expression = node.target
        if isinstance(root, tree.Name):
            root.variable = self._find(root)
            if root.variable:
                root.variable.reassigned = True
        else:
            self.visit(root)
            while isinstance(root, tree.Field):
                root = root.owner
            if isinstance(root, tree.Name) and root.variable:
                root.variable.is_path_root = True
        self.visit(node.value)

    def _function(self, function: tree.Function, own_name: tree.Variable | None = None) -> None:
        inner = _FunctionScope(function, self, self.dialect, own_name)
        for parameter in function.parameters:
            inner._visit_optional(parameter.default)
            inner._declare(parameter.name)
        inner.visit(function.body)

    def _loop(self, node: _Loop) -> None:
        around = self.loop, self.repeats
        if isinstance(node, tree.While):
            self.repeats = True
            self.visit(node.condition)
        else:
            _, *header, _ = children(node, tree.Node)
            for part in header:
                self.visit(part)
        with self._optional():
            variable = None if isinstance(node, tree.While) else self._declare(node.name)
            self.loop, self.repeats = node, True
            if variable and self.declares_globals:
                self._body_with_global(node.body, variable)
            else:
                self.visit(node.body)
        self.loop, self.repeats = around
        # Without a step, a counting loop always runs.
        if variable and isinstance(node, tree.NumericFor) and node.step is None:
            self.surely_set[variable] = None

    def _body_with_global(self, body: tree.Block, counter: tree.Variable) -> None:
        """Each turn starts by setting the global, which is all that the script's names mean."""
        del self.visible[counter.name]
        self.visit(body)
        name, span = counter.name, counter.span
        setting = tree.Assign(span, tree.Name(span, name), tree.Name(span, name, counter))
        body.statements.insert(0, setting)


def _as_assignment(node: tree.Statement) -> tree.Statement:
    return tree.Assign(node.span, node.name, node.value) if isinstance(node, tree.Local) else node
