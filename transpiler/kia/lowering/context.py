"""What the lowering of each construct shares: the facts, the names, and where it stands."""

from __future__ import annotations

import ast
from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any

from killa.runtime.kia.library_facts import KEYWORD_NAMES
from killa.transpiler.kia import tree
from killa.transpiler.kia.analysis.arity import Arity
from killa.transpiler.kia.analysis.garbage import Garbage
from killa.transpiler.kia.analysis.inference import Inference
from killa.transpiler.kia.analysis.library import Library
from killa.transpiler.kia.analysis.promises import Promises
from killa.transpiler.kia.analysis.string_reads import StringReads
from killa.transpiler.kia.analysis.survey import Survey
from killa.transpiler.kia.analysis.types import FUNCTION
from killa.transpiler.kia.typecheck.context import Typing
from killa.transpiler.kia.typecheck.promises import promises_of
from killa.transpiler.python.building import Builder, as_target
from killa.transpiler.python.jumps import Label
from killa.transpiler.python.names import LocalNames, Names
from killa.transpiler.source import Span
from killa.transpiler.unit import Options

Rules = dict[type[tree.Node], Callable[["Lowering", Any], Any]]

# What base 1 imports in place of these.
_BY_BASE = frozenset(("Array", "Table", "length"))


@dataclass
class Frame:
    """The function being lowered."""

    function: tree.Function
    names: LocalNames
    # Its variables are the module's globals.
    is_module: bool = False
    varargs: str = ""
    loop_depth: int = 0
    try_depth: int = 0
    annotated: set[str] = field(default_factory=set)
    labels: dict[tree.Label, Label] = field(default_factory=dict)
    assigned_outside: dict[tree.Variable, None] = field(default_factory=dict)
    definitions: Counter[str] = field(default_factory=Counter)
    # For the statement being lowered: what must run before it, and the temporaries it holds.
    before: list[ast.stmt] = field(default_factory=list)
    temporaries: Counter[str] = field(default_factory=Counter)
    # The names of its temporaries and function expressions, which nothing reads after it.
    spent: list[str] = field(default_factory=list)
    # The statement after it.
    following: tree.Statement | None = None


class Lowering:
    frame: Frame

    def __init__(self, script: tree.Script, options: Options, typing: Typing, rules: Rules) -> None:
        self._rules = rules
        self.options = options
        self.typing = typing
        self.survey = Survey(script)
        self.library = Library(self.survey, is_linked=options.mode == "module")
        # What is checked when it runs is not taken on trust.
        self.promises = Promises() if options.switches.check_types else promises_of(typing)
        self.inference = Inference(self.survey, self.library, self.promises)
        self.type_of = self.inference.type_of
        self.arity = Arity(self.survey, self.library, self.inference, self.promises)
        self.garbage = Garbage(self.survey)
        self.string_reads = StringReads(self.survey, self.library, self.inference)
        # Whether the script gives `__index` a function, so that reading a field may run code.
        self.reads_may_act = any(
            name.endswith("__index") and self.type_of(value).may(FUNCTION)
            for value, name in self.survey.dotted_names.items()
        )
        self.py = Builder()
        self.names = Names(
            self.survey.variable_names, reserved=[*self.library.names, *KEYWORD_NAMES.values()]
        )
        self.script_name = self.names.fresh("script")
        self.varargs_name = self.names.fresh("args")
        self.variables = {script.globals: self.names.fresh("G")}
        # The function whose variables are the module's globals, if there is one.
        self.top_level: tree.Function | None = None
        # What the preamble must define.
        self.uses_globals = False
        self.links: set[str] = set()
        self.record_makers: dict[tuple[tuple[str, ...], str], str] = {}
        # The calls of `setmetatable` that were made with the table, a statement early.
        self.early_calls: set[tree.Expression] = set()
        # The variables declared with a value that is likely a float.
        self.quotients: set[tree.Variable] = set()
        # The most arguments that a member of each name is called with, once that is asked.
        self.argument_counts: dict[str, float] = {}
        self._temporaries: dict[tuple[str, int], str] = {}
        self._definitions: dict[tuple[str, int], str] = {}

    def value(self, node: tree.Expression) -> ast.expr:
        """An expression's one value."""
        py = self.py
        outer, py.span = py.span, node.span
        lowered: ast.expr = self._rules[type(node)](self, node)
        py.span = outer
        return lowered

    def statements(self, nodes: Iterable[tree.Statement]) -> list[ast.stmt]:
        py, frame = self.py, self.frame
        outer = py.span, frame.before, frame.spent
        lowered: list[ast.stmt] = []
        for node, following in pairwise([*nodes, None]):
            assert node is not None
            py.span, frame.before, frame.following = node.span, lowered, following
            frame.temporaries.clear()
            frame.spent = []
            lowered += self._made_indexable(self.string_reads.before.get(node, ()), [])
            freed_before = 0 if isinstance(node, tree.Label) else len(frame.names.freed)
            own = self._rules[type(node)](self, node)
            lowered += own + self._made_indexable(self.string_reads.after.get(node, ()), own)
            if not isinstance(node, tree.Return):
                lowered += self._released(frame.spent)
            if following is not None:
                lowered += self._deleted(freed_before)
        py.span, frame.before, frame.spent = outer
        return lowered

    def _made_indexable(
        self, variables: Iterable[tree.Variable], assignments: list[ast.stmt]
    ) -> list[ast.stmt]:
        """`x = indexable(x)` for each, unless the call can go into one of the assignments."""
        statements = []
        for variable in variables:
            name = tree.Name(self.py.span, variable.name)
            name.variable = variable
            may_be_boxed = variable.repeats or self.survey.inspection.sees_variables
            for assignment in assignments:
                match assignment:
                    case ast.Assign(targets=[ast.Name(id=target)]) if not may_be_boxed:
                        if target == self.variables[variable]:
                            assignment.value = self.helper("indexable", assignment.value)
                            break
            else:
                value = self.helper("indexable", self.value(name))
                statements.append(self.py.assign(self.value(name), value))
        return statements

    def collection_step(self, body: tree.Block) -> list[ast.stmt]:
        """What a loop's or a function's body starts with, so that weak tables and `__gc` act."""
        py = self.py
        if body in self.garbage.waiting:
            rounds = self.names.fresh("_rounds")
            self.frame.before.append(py.assign(py.name(rounds), py.constant(0)))
            return [py.assign(py.name(rounds), self.helper("collect_step", py.name(rounds)))]
        return [py.statement(self.helper("collect_step"))] if body in self.garbage.stepping else []

    def block(self, node: tree.Block) -> list[ast.stmt]:
        self.frame.names.open_block()
        lowered = self.statements(node.statements)
        return lowered + self.close_block()

    def close_block(self) -> list[ast.stmt]:
        return self._released(self.frame.names.close_block())

    def _released(self, names: Iterable[str]) -> list[ast.stmt]:
        """Python keeps spent variables alive, which only a weak table or a finalizer can notice."""
        if not self.garbage.is_watched_in(self.frame.function):
            return []
        return [self.py.assign(self.py.name(name), self.py.constant(None)) for name in names]

    def _deleted(self, start: int) -> list[ast.stmt]:
        """Hides from `debug.getlocal` the variables of the blocks that have ended since `start`.

        It follows the whole statement, or a label, as a jump would skip the end of a block.
        """
        if not self.survey.inspection.sees_variables:
            return []
        py, local_names = self.py, self.frame.names
        names = list(filter(local_names.is_free, dict.fromkeys(local_names.freed[start:])))
        if not names:
            return []
        with py.at(Span(*py.span[2:], *py.span[2:])):
            # Python refuses to delete a variable whose declaration did not run.
            nulls = ast.Assign([as_target(py.name(name)) for name in names], py.constant(None))
            deletion = ast.Delete([py.place(ast.Name(name, ast.Del())) for name in names])
            return [py.place(nulls), py.place(deletion)]

    def helper(self, name: str, /, *arguments: ast.expr, **named: ast.expr) -> ast.Call:
        """A call of something from `killa.kia`."""
        exported = name + "1" if self.options.base and name in _BY_BASE else name
        function = self.py.name(self.names.imported("killa.kia", exported, alias=name))
        return self.py.call(function, *arguments, **named)

    def builtin(self, name: str, *arguments: ast.expr) -> ast.Call:
        return self.py.call(self.py.name(self.names.imported("builtins", name)), *arguments)

    def definition_name(self, hint: str) -> str:
        """For the def of a function value. Only the function that it stands in reads the name."""
        self.frame.definitions[hint] += 1
        key = hint, self.frame.definitions[hint]
        if key not in self._definitions:
            self._definitions[key] = self.names.fresh(hint)
        return self._definitions[key]

    def temporary(self, hint: str) -> str:
        """A name to hold a value until the end of the statement."""
        self.frame.temporaries[hint] += 1
        key = hint, self.frame.temporaries[hint]
        if key not in self._temporaries:
            self._temporaries[key] = self.names.fresh("_" + hint)
        self.frame.spent.append(self._temporaries[key])
        return self._temporaries[key]
