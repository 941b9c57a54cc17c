"""What the lowering of each construct shares: the facts, the names, and where it stands.

An expression lowers to a Python expression, and emits any statements that must come before it.
A statement is lowered for a `Sink`, which says where its value goes.
"""

from __future__ import annotations

import ast
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from killa.runtime.microscript.projects import VERSIONS_1
from killa.transpiler.microscript import tree
from killa.transpiler.microscript.inference import Inference
from killa.transpiler.microscript.lowering.naming import UnicodeNames
from killa.transpiler.microscript.survey import Survey, bare_name
from killa.transpiler.python.building import Builder
from killa.transpiler.python.names import LocalNames

ExpressionRules = dict[type[tree.Node], Callable[["Lowering", Any], ast.expr]]
StatementRules = dict[type[tree.Node], Callable[["Lowering", Any, "Sink"], None]]


class Sink(NamedTuple):
    """Returns the value, assigns it to `name`, or drops it. A scratch name is no script's."""

    returns: bool = False
    name: str = ""
    is_scratch: bool = False


DROP = Sink()
RETURN = Sink(returns=True)


@dataclass
class Frame:
    """The function being lowered."""

    function: tree.Function
    names: LocalNames
    this: str
    # The statements emitted so far in the innermost block.
    out: list[ast.stmt] = field(default_factory=list)
    # The names declared in that block, by the script's name.
    declared: dict[str, str] = field(default_factory=dict)
    # Variables on which Python's dot is known to work here.
    dotted: set[tree.Variable] = field(default_factory=set)
    # Python names whose value an expression may change.
    changing: set[str] = field(default_factory=set)
    # The temporaries that the statements being lowered hold, by hint.
    temporaries: Counter[str] = field(default_factory=Counter)
    # Where `break` and `continue` need the value of the innermost loop to be.
    loop_sink: Sink = DROP
    # The Python name of what `super` starts from.
    running: str = ""
    # Whether `this` is likely to be the global object, and which views of it the body has used.
    expects_globals: bool = True
    views: set[str] = field(default_factory=set)
    # Whether it reads bare names from `scope`.
    has_scope: bool = False


class Lowering:
    frame: Frame

    def __init__(
        self,
        script: tree.Script,
        dialect: str,
        values: ExpressionRules,
        statements: StatementRules,
    ) -> None:
        self._values = values
        self._statements = statements
        self.main = script.main
        self.dialect = dialect
        self.is_version_1 = dialect in VERSIONS_1
        self.survey = Survey(script)
        self.inference = Inference(self.survey, self.is_version_1)
        self.kind_of = self.inference.kind_of
        self.py = Builder()
        self.names = UnicodeNames((each.name for each in self.survey.sources), ("this", "_"))
        # The names of a file's functions come before those of the helpers.
        self._definitions = {
            statement.value: self.names.fresh(name)
            for statement in script.main.body.statements
            if isinstance(statement, tree.Assign)
            and isinstance(statement.value, tree.Function)
            and (name := bare_name(statement.target))
        }
        self.world_name = self.names.fresh("world")
        self.globals_name = self.names.fresh("G")
        self.variables: dict[tree.Variable, str] = {}
        # The functions whose value nobody uses.
        self.procedures: set[tree.Function] = set()
        # The values that their decorator puts in a global.
        self.defined: set[tree.Node] = set()
        # The names of parameters in the form that `operand` gives.
        self.operands: dict[tree.Variable, str] = {}
        # The world's operations that the preamble must fetch, with their Python names.
        self.operations: dict[str, str] = {}
        # The global functions that the preamble must make ready, and their most arguments.
        self.called: dict[str, int] = {}
        self._shared_names: dict[tuple[str, int], str] = {}

    def at(self, node: tree.Node) -> AbstractContextManager[None]:
        return self.py.at(node.span)

    def value(self, node: tree.Expression) -> ast.expr:
        outer, self.py.span = self.py.span, node.span
        rule = self._values.get(type(node))
        lowered = rule(self, node) if rule else self.through_statements(node)
        self.py.span = outer
        return lowered

    def through_statements(self, node: tree.Expression) -> ast.expr:
        sink = self.scratch()
        self._statements[type(node)](self, node, sink)
        return self.py.name(sink.name)

    def values(self, nodes: Sequence[tree.Expression]) -> list[ast.expr]:
        """Values in order. One is saved first if a later one emits statements."""
        out = self.frame.out
        lowered, ends = [], []
        for node in nodes:
            lowered.append(self.value(node))
            ends.append(len(out))
        for index in range(len(nodes) - 1, -1, -1):
            end = ends[index]
            if end < len(out) and not all(isinstance(each, ast.FunctionDef) for each in out[end:]):
                later = out[end:]
                del out[end:]
                lowered[index] = self.saved(lowered[index])
                out += later
        return lowered

    def saved(self, value: ast.expr, hint: str = "value") -> ast.expr:
        """The value as it is now, in a form that later statements cannot change."""
        if isinstance(value, ast.Constant):
            return value
        if isinstance(value, ast.Name) and value.id not in self.frame.changing:
            return value
        name = self.temporary(hint)
        self.assign(name, value)
        return self.py.name(name)

    def run(self, node: tree.Statement, sink: Sink) -> None:
        frame = self.frame
        held = frame.temporaries.copy()
        with self.at(node):
            if rule := self._statements.get(type(node)):
                rule(self, node, sink)
            else:
                assert isinstance(node, tree.Expression)
                self.deliver(self.value(node), sink)
        frame.temporaries = held

    def deliver(self, value: ast.expr, sink: Sink) -> None:
        if sink.returns:
            self.emit(self.py.returning(value))
        elif sink.name:
            self.assign(sink.name, value)
        elif not isinstance(value.value if isinstance(value, ast.Attribute) else value, _INERT):
            self.emit(self.py.statement(value))

    def sequence(self, statements: list[tree.Statement], sink: Sink) -> None:
        """The last statement gives the value, and so does one that a jump follows or is in."""
        # A jump outside any loop does nothing.
        statements = [each for each in statements if getattr(each, "loop", each) is not None]
        if not statements:
            self.deliver(self.py.constant(0), sink)
        for node, following in zip(statements, [*statements[1:], None], strict=False):
            if following is None:
                self.run(node, sink)
            elif node in self.survey.jumping or isinstance(following, tree.Jump):
                self.run(node, self.frame.loop_sink)
            else:
                self.run(node, DROP)

    @contextmanager
    def suite(self) -> Iterator[list[ast.stmt]]:
        """Collects statements that may not run."""
        frame = self.frame
        outer = frame.out, frame.dotted
        frame.out, frame.dotted = [], set(frame.dotted)
        yield frame.out
        frame.out, frame.dotted = outer

    @contextmanager
    def block(self) -> Iterator[list[ast.stmt]]:
        """A suite with locals of its own."""
        frame = self.frame
        outer, frame.declared = frame.declared, {}
        frame.names.open_block()
        with self.suite() as statements:
            yield statements
        frame.names.close_block()
        frame.declared = outer

    def declare(self, variable: tree.Variable | None) -> str:
        assert variable is not None
        if variable not in self.variables:
            frame = self.frame
            lasts = variable.may_be_unset or self.is_version_1
            hint = self.survey.python_hint(variable)
            # Nothing can reach an earlier namesake in the same block any more.
            is_shared = not lasts and hint == variable.name
            earlier = frame.declared.get(variable.name) if is_shared else None
            name = earlier or frame.names.declare(hint, captured=lasts)
            self.variables[variable] = name
            if is_shared:
                frame.declared[variable.name] = name
            if earlier or variable.reassigned or variable.is_path_root:
                frame.changing.add(name)
        return self.variables[variable]

    def definition_name(self, node: tree.Expression, default: str) -> str:
        """A name for the def or class statement of a value."""
        if node in self._definitions:
            return self._definitions[node]
        hint = self.survey.name_for(node)
        return self.names.fresh(hint if hint.isidentifier() else default)

    def definer(self, node: tree.Expression, name: str) -> ast.expr | None:
        """The decorator for a def or class statement that has the name of the global it sets."""
        parent = self.survey.parents.get(node)
        target = bare_name(parent.target) if isinstance(parent, tree.Assign) else ""
        if not self.is_top_level or target != name:
            return None
        self.defined.add(node)
        method = "define_class" if isinstance(node, tree.Class) else "define"
        return self.py.attribute(self.py.name(self.world_name), method)

    def emit(self, statement: ast.stmt) -> None:
        self.frame.out.append(statement)

    def assign(self, name: str, value: ast.expr) -> None:
        self.emit(self.py.assign(self.py.name(name), value))

    def this(self) -> ast.expr:
        return self.py.name(self.frame.this)

    def globals(self) -> ast.expr:
        return self.py.name(self.globals_name)

    @property
    def is_top_level(self) -> bool:
        return self.frame.function is self.main

    def exported(self, name: str) -> ast.expr:
        return self.py.name(self.names.imported("killa.microscript", name))

    def helper(self, name: str, /, *arguments: ast.expr, **named: ast.expr) -> ast.Call:
        """A call of something from `killa.microscript`."""
        return self.py.call(self.exported(name), *arguments, **named)

    def operation(self, name: str, /, *arguments: ast.expr, **named: ast.expr) -> ast.Call:
        """A call of one of the operations that belong to the world."""
        if name not in self.operations:
            self.operations[name] = self.names.fresh(name)
        return self.py.call(self.py.name(self.operations[name]), *arguments, **named)

    def view(self, name: str) -> ast.expr:
        """`scope` or `calls`, whose attributes are the bare names, to read or to call."""
        self.frame.views.add(name)
        return self.py.name(self.shared_name(name))

    def world(self, method: str, *arguments: ast.expr) -> ast.Call:
        return self.py.call(self.py.attribute(self.py.name(self.world_name), method), *arguments)

    def builtin(self, name: str) -> ast.expr:
        return self.py.name(self.names.imported("builtins", name))

    def shared_name(self, hint: str, number: int = 0) -> str:
        """A name that is not the script's, and that every function may use for a local."""
        if (hint, number) not in self._shared_names:
            self._shared_names[hint, number] = self.names.fresh(hint)
        return self._shared_names[hint, number]

    def temporary(self, hint: str) -> str:
        """A name to hold a value until the end of the statement."""
        hint = "_" + hint.lstrip("_") if hint.strip("_").isidentifier() else "_value"
        self.frame.temporaries[hint] += 1
        return self.shared_name(hint, self.frame.temporaries[hint])

    def scratch(self) -> Sink:
        return Sink(name=self.temporary("result"), is_scratch=True)


_INERT = (ast.Name, ast.Constant)
