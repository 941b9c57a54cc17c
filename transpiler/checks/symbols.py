"""Symbol tables and error collection for the checkers of typed languages.

    errors = Errors(source)
    wording = NameWording(
        undeclared=lambda name, similar: f"'{name}' is not declared" + hint(similar),
        redeclared=lambda name, first: f"'{name}' is already declared on line {first.line}",
    )
    globals_ = SymbolTable[Variable](errors, wording, fold=str.casefold)
    locals_ = globals_.child()
    locals_.declare("score", span, Variable(...))
    variable = locals_.resolve("scroe", span)  # None, and an error that suggests "score".
    errors.raise_first()  # In `lower`; `check` gives `errors.in_order()`.

A language with several name spaces keeps a table for each.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import Generic, TypeVar

from killa.runtime.errors import KillaSyntaxError
from killa.transpiler.checks.suggestions import closest
from killa.transpiler.codes import Code
from killa.transpiler.source import Source, Span

T = TypeVar("T")

# A search for a near name reads every name in sight, so a file full of errors gets only so many.
_MAX_SUGGESTIONS = 100


class Errors:
    """The errors, or the warnings, of one file. A checker goes on after each."""

    def __init__(self, source: Source) -> None:
        self.source = source
        self._found: dict[tuple[object, ...], KillaSyntaxError] = {}

    def __len__(self) -> int:
        return len(self._found)

    def add(self, message: str, span: Span, code: Code) -> None:
        self.include(self.source.error(message, span, code))

    def include(self, error: KillaSyntaxError) -> None:
        """Takes an error as it is, such as one in a file that this one reads."""
        self._found.setdefault((error.filename, error.lineno, error.offset, error.msg), error)

    def in_order(self) -> list[KillaSyntaxError]:
        """Those of other files first, since they may be the cause; then these by place."""
        own = self.source.filename
        return sorted(
            self._found.values(),
            key=lambda error: (error.lineno, error.offset) if error.filename == own else (0, 0),
        )

    def raise_first(self) -> None:
        if self._found:
            raise self.in_order()[0]

    def suggest(self, name: str, candidates: Iterable[str]) -> str | None:
        """The near name to offer in the next error."""
        return closest(name, candidates) if len(self) < _MAX_SUGGESTIONS else None


@dataclass(frozen=True)
class NameWording:
    # From the name and a near one, if there is any.
    undeclared: Callable[[str, str | None], str]
    # From the name and the place of its first declaration.
    redeclared: Callable[[str, Span], str]


@dataclass
class Symbol(Generic[T]):
    """`name` is spelt as it was declared, and `value` is the language's own record."""

    name: str
    span: Span
    value: T


class SymbolTable(Generic[T]):
    """One scope. Names that `fold` makes equal are one name."""

    def __init__(
        self,
        errors: Errors,
        wording: NameWording,
        fold: Callable[[str], str] = str,
        parent: SymbolTable[T] | None = None,
    ) -> None:
        self.errors = errors
        self.wording = wording
        self.fold = fold
        self.parent = parent
        self._symbols: dict[str, Symbol[T]] = {}

    def __iter__(self) -> Iterator[Symbol[T]]:
        """This scope's own symbols, in the order of their declarations."""
        return iter(self._symbols.values())

    def child(self) -> SymbolTable[T]:
        """A scope whose names hide these."""
        return SymbolTable(self.errors, self.wording, self.fold, self)

    def declare(self, name: str, span: Span, value: T) -> bool:
        """False, with an error, if this scope has the name already. The first one stays."""
        if first := self.own(name):
            self.errors.add(self.wording.redeclared(name, first.span), span, Code.REDECLARED_NAME)
            return False
        self._symbols[self.fold(name)] = Symbol(name, span, value)
        return True

    def own(self, name: str) -> Symbol[T] | None:
        """Looks in this scope alone. It reports nothing."""
        return self._symbols.get(self.fold(name))

    def find(self, name: str) -> Symbol[T] | None:
        """Looks here and then outwards. It reports nothing."""
        key = self.fold(name)
        return next((scope._symbols[key] for scope in self._chain() if key in scope._symbols), None)

    def resolve(self, name: str, span: Span) -> T | None:
        """A use of a name. None, with an error, if it is not declared."""
        if symbol := self.find(name):
            return symbol.value
        self.errors.add(
            self.wording.undeclared(name, self.similar(name)), span, Code.UNDECLARED_NAME
        )
        return None

    def similar(self, name: str) -> str | None:
        """The name in sight that `name` may be a slip for, spelt as it was declared."""
        keys = (key for scope in self._chain() for key in scope._symbols)
        key = self.errors.suggest(self.fold(name), keys)
        symbol = None if key is None else self.find(key)
        return None if symbol is None else symbol.name

    def _chain(self) -> Iterator[SymbolTable[T]]:
        scope: SymbolTable[T] | None = self
        while scope is not None:
            yield scope
            scope = scope.parent
