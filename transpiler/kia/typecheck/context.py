"""What the parts of the checker share, and what they find."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from killa.runtime.errors import KillaSyntaxError
from killa.transpiler.checks.suggestions import closest
from killa.transpiler.codes import Code
from killa.transpiler.kia import tree
from killa.transpiler.kia.typecheck import model
from killa.transpiler.kia.typecheck.model import ANY, Type
from killa.transpiler.source import Source, Span

# A variable, and the fields that lead on from it: `this.goal`.
Path = tuple[Any, ...]
# The types that tests have narrowed at one point of a function. None where no run can be.
Known = dict[Path, Type] | None


class Values(NamedTuple):
    """The types of a list of values. An open one may go on with any number more."""

    types: tuple[Type, ...]
    is_open: bool = False

    def at(self, position: int) -> Type:
        return (
            self.types[position]
            if position < len(self.types)
            else ANY
            if self.is_open
            else model.NULL
        )


UNKNOWN_VALUES = Values((), is_open=True)


class Sink(NamedTuple):
    """An annotated place that a value goes to. `what` names it, as in "variable 'x'"."""

    type: Type
    what: str
    # Whether the checker knows that the value fits.
    is_proven: bool = False


@dataclass
class Typing:
    """All that checking a script found."""

    errors: list[KillaSyntaxError] = field(default_factory=list)
    # Of the first value of each expression, narrowed.
    types: dict[tree.Expression, Type] = field(default_factory=dict)
    variables: dict[tree.Variable, Type] = field(default_factory=dict)
    functions: dict[tree.Function, model.Function] = field(default_factory=dict)
    fields: dict[tree.Field, Type] = field(default_factory=dict)
    exports: dict[str, Type] = field(default_factory=dict)
    # The exports whose types come from annotations.
    declared_exports: set[str] = field(default_factory=set)
    # The variables that have an annotation, and the reads and calls whose type one gives.
    annotated: set[tree.Variable | tree.Expression] = field(default_factory=set)
    # The function or the library's form that each call runs, and the types of all its results.
    callees: dict[tree.Expression, model.Function] = field(default_factory=dict)
    results: dict[tree.Expression, Values] = field(default_factory=dict)
    # The calls of LÖVE's functions in annotated code whose results the compiler may rely on.
    trusted: set[tree.Expression] = field(default_factory=set)
    # The arguments, in annotated code, that LÖVE takes as the names of files.
    paths: set[tree.Expression] = field(default_factory=set)
    # Where each of an expression's values goes, by its position among them.
    sinks: dict[tree.Expression, dict[int, Sink]] = field(default_factory=dict)
    # The literal that each constant holds.
    literals: dict[tree.Variable, tree.Constant] = field(default_factory=dict)
    # The reads of fields that never hold null, and the indexes into arrays.
    filled: set[tree.Expression] = field(default_factory=set)
    positions: set[tree.Expression] = field(default_factory=set)
    # The methods that may stand in for others.
    overriding: set[tree.Function] = field(default_factory=set)
    # The kind of each variable and expression of a native function.
    native_kinds: dict[tree.Variable | tree.Expression, Type] = field(default_factory=dict)
    updates: dict[tree.CompoundAssign, Sink] = field(default_factory=dict)


@dataclass
class Frame:
    """The function being checked."""

    function: model.Function | None = None
    # Whether it returns what a call gives, which may be any number of values.
    passes_results_on: bool = False
    # What is known at each `break` and `continue` of the open loops, and at each `goto`.
    breaks: list[list[Known]] = field(default_factory=list)
    continues: list[list[Known]] = field(default_factory=list)
    gotos: dict[tree.Label, list[Known]] = field(default_factory=dict)


Rules = dict[type[tree.Node], Callable[["Checker", Any], Any]]


class Checker:
    def __init__(self, script: tree.Script, source: Source, rules: Rules) -> None:
        self.script = script
        self.source = source
        self._rules = rules
        self.found = Typing()
        self.frame = Frame()
        self.known: Known = {}
        # The classes whose bodies are open, innermost last.
        self.classes: list[model.Class] = []
        # The values assigned to each path from a variable, such as `global.print` or `M.update`.
        self.assigned: dict[Path, list[tree.Expression | None]] = {}
        self.class_nodes: dict[tree.Variable, tree.Class | tree.Interface] = {}
        # Counts each use of a type that an annotation gave. Only then is code ever refused.
        self.annotations_used = 0
        self.derived: set[tree.Variable] = set()
        # The type that the expression being checked will be given to, if that is known.
        self.wanted: Type = ANY
        # Whether a loop is being tried, to see what its rounds change.
        self.is_trial = False

    def type_of(self, node: tree.Expression, wanted: Type = ANY) -> Type:
        outer, self.wanted = self.wanted, wanted
        found: Type = self._rules[type(node)](self, node)
        self.wanted = outer
        if self.known is None:  # No run gets here, so no test has narrowed anything.
            found = model.present(found)
        self.found.types[node] = found
        return found

    def run(self, nodes: Iterable[tree.Statement | None]) -> None:
        for node in filter(None, nodes):
            self._rules[type(node)](self, node)

    def is_checked(self, mark: int) -> bool:
        """Whether mistakes count in code that began when `annotations_used` was `mark`."""
        function = self.frame.function
        return self.annotations_used > mark or (function is not None and function.is_annotated)

    def refuse(self, message: str, span: Span, code: Code = Code.TYPE_MISMATCH) -> None:
        self.found.errors.append(self.source.error(message, span, code))

    def refuse_name(
        self, message: str, name: str, names: Iterable[str], span: Span, code: Code
    ) -> None:
        similar = closest(name, names)
        self.refuse(f"{message}; did you mean '{similar}'?" if similar else message, span, code)
        if similar:
            self.found.errors[-1].suggesting(name, similar)


def path_of(node: tree.Expression) -> Path | None:
    match node:
        case tree.Name():
            return (node.variable,)
        case tree.Index(key=tree.Constant(value=key)) | tree.Index(key=tree.Name(variable=key)):
            owner = path_of(node.table)
            return owner and (*owner, key)
    return None


def name_of(node: tree.Expression) -> str:
    """`hero.weapon`, for a message. Empty for what has no such name."""
    match node:
        case tree.Name():
            return node.name
        case tree.Index(key=tree.Constant(value=str(key))):
            owner = name_of(node.table)
            return f"{owner}.{key}" if owner and owner != "global" else key
    return ""
