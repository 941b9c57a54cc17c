"""What the checker knows of a program: its modules, their subroutines, data and types."""

from __future__ import annotations

import ast
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property

from killa.transpiler.checks.symbols import Errors
from killa.transpiler.source import Span
from killa.transpiler.zl import tree
from killa.transpiler.zl.words import fold

# What a subroutine defines besides its name: one of these, or the sign of an operator.
CONVERTS, READS, WRITES = "como", "()", "() <-"


@dataclass(frozen=True)
class Type:
    name: str
    # The module that it is an instance of.
    module: Module | None = None
    arguments: tuple[Type, ...] = ()
    # For `Generico(n)`, the module whose parameter it is.
    parameter_of: Module | None = None

    def __str__(self) -> str:
        arguments = ", ".join(map(str, self.arguments))
        return f"{self.name}({arguments})" if arguments else self.name

    def given(self, bindings: Mapping[Type, Type]) -> Type:
        """This type with its parameters replaced."""
        if self.module is None:
            return bindings.get(self, self)
        return Type(self.name, self.module, tuple(a.given(bindings) for a in self.arguments))


NUMBER, BOOLEAN, TEXT, LETTER = BASIC_TYPES = tuple(
    Type(name) for name in ("Numero", "Booleano", "Texto", "Letra")
)


@dataclass(eq=False)
class Datum:
    name: str
    span: Span
    # None after an error in its declaration.
    type: Type | None
    is_input: bool
    is_output: bool
    is_global: bool
    is_read: bool = False
    # As a whole, as opposed to an element of it.
    is_assigned: bool = False

    @property
    def key(self) -> str:
        return fold(self.name)


@dataclass(eq=False)
class Routine:
    node: tree.Subroutine
    module: Module
    data: list[Datum]
    modifiers: set[str]
    roles: set[str] = field(default_factory=set)
    # The subroutines that it calls without an instance, and the overloads that it uses.
    uses: set[Routine] = field(default_factory=set)
    # The body of a `Primitiva`.
    python: list[ast.stmt] = field(default_factory=list)

    @property
    def name(self) -> str:
        return self.node.name.text

    @property
    def inputs(self) -> list[Datum]:
        return [datum for datum in self.data if datum.is_input]

    @property
    def outputs(self) -> list[Datum]:
        return [datum for datum in self.data if datum.is_output]

    @property
    def operands(self) -> list[Datum]:
        """An overload's inputs, in the order in which they are written where it is used."""
        order = {"izquierda": 0, "derecha": 1}
        return sorted(self.inputs, key=lambda datum: order.get(datum.key, 2))


@dataclass(eq=False)
class Module:
    """One file. What it means does not depend on who loads it."""

    errors: Errors
    script: tree.Script
    # Its name among the bundled libraries, if it is one.
    library: str = ""
    name: str = ""
    generics: int = 0
    settings: dict[str, float] = field(default_factory=dict)
    integrated: list[tuple[Module, tree.Load]] = field(default_factory=list)
    imported: list[tuple[Module, tree.Load]] = field(default_factory=list)
    routines: list[Routine] = field(default_factory=list)

    @property
    def is_bundled_class(self) -> bool:
        """Whether Python has a class for it, as for Lista, and not a module of functions."""
        names = (fold(node.name.text) for node in self.script.subroutines)
        return bool(self.library) and "inicio" in names

    @cached_property
    def type(self) -> Type:
        """`EsteModulo`."""
        numbers = range(1, self.generics + 1)
        parameters = tuple(Type(f"Generico({number})", parameter_of=self) for number in numbers)
        return Type(self.name[:1].upper() + self.name[1:] or "EsteModulo", self, parameters)

    @cached_property
    def parts(self) -> list[Module]:
        """Itself, and then all that it integrates at any depth."""
        found: dict[Module, None] = {}
        pending = [self]
        while pending:
            if (module := pending.pop()) not in found:
                found[module] = None
                pending += [other for other, _ in reversed(module.integrated)]
        return list(found)

    @cached_property
    def visible(self) -> list[Module]:
        """The modules whose types it can name."""
        return list({other: None for part in self.parts for other, _ in part.imported})

    @cached_property
    def is_partial(self) -> bool:
        """Whether an error has hidden something that it may rely on."""
        modules = (part for module in (self, *self.visible) for part in module.parts)
        return any(module.script.is_partial for module in modules)

    @cached_property
    def by_name(self) -> dict[str, Routine]:
        return {fold(routine.name): routine for routine in reversed(list(self.all_routines()))}

    def all_routines(self) -> Iterator[Routine]:
        return (routine for part in self.parts for routine in part.routines)

    def all_globals(self) -> dict[str, Datum]:
        """The first declaration of each global."""
        found: dict[str, Datum] = {}
        for routine in self.all_routines():
            for datum in routine.data:
                if datum.is_global:
                    found.setdefault(datum.key, datum)
        return found
