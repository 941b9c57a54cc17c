"""The names in sight: built-in ones, globals, a script's and a function's."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from killa.runtime.crisol.vocabulary import API_FUNCTIONS, CONSTANTS
from killa.transpiler.checks.symbols import Errors, NameWording, SymbolTable
from killa.transpiler.codes import Code
from killa.transpiler.crisol import tree
from killa.transpiler.python.building import PREAMBLE
from killa.transpiler.source import Span

OBJECTS = ("Game", "World")

# A built-in name stands for its own right spelling.
Meaning = tree.Variable | tree.Function | str


def hint(similar: str | None) -> str:
    return f"; did you mean '{similar}'?" if similar else ""


_WORDING = NameWording(
    undeclared=lambda name, similar: f"'{name}' is not declared{hint(similar)}",
    redeclared=lambda name, first: f"'{name}' is already declared on line {first.line}",
)


class Scopes:
    """`find_globals` is asked only when a name is not the file's own."""

    def __init__(self, errors: Errors, find_globals: Callable[[], list[tree.Variable]]) -> None:
        self.errors = errors
        # Whether an import failed, so that an unknown function may well be one of its own.
        self.lacks_functions = False
        self.function: tree.Function | None = None
        self._find_globals: Callable[[], list[tree.Variable]] | None = find_globals
        self._built_in = SymbolTable[Meaning](errors, _WORDING, str.lower)
        for name in (*OBJECTS, "NULL", *CONSTANTS, *API_FUNCTIONS):
            self._built_in.declare(name, PREAMBLE, name)
        self._globals = self._built_in.child()
        self._table = self._globals.child()

    @contextmanager
    def inside(self, function: tree.Function) -> Iterator[None]:
        outer = self.function, self._table
        self.function, self._table = function, self._table.child()
        yield
        self.function, self._table = outer

    def declare(self, meaning: tree.Variable | tree.Function) -> None:
        name, span = meaning.name, meaning.name_span
        if isinstance(meaning, tree.Function) and meaning.library:
            span = meaning.library.path_span
        if self._built_in.own(name):
            self.errors.add(
                f"'{name}' is a built-in name; choose another", span, Code.RESERVED_WORD
            )
        elif (other := self._table.own(name)) and other.span > span:
            # Functions are declared ahead of the variables that come before them.
            self.errors.add(_WORDING.redeclared(other.name, span), other.span, Code.REDECLARED_NAME)
            other.value = meaning
        else:
            self._table.declare(name, span, meaning)

    def resolve(self, name: str, span: Span, is_call: bool = False) -> Meaning | None:
        if not self._table.find(name):
            if is_call and self.lacks_functions:
                return None
            self._add_globals()
        meaning = self._table.resolve(name, span)
        if self.function and meaning and not isinstance(meaning, str) and not self._table.own(name):
            self.function.outer_uses.add(meaning)
        return meaning

    def _add_globals(self) -> None:
        if self._find_globals is None:
            return
        for variable in self._find_globals():
            if not self._globals.find(variable.name):
                self._globals.declare(variable.name, variable.name_span, variable)
        self._find_globals = None
