"""Which declaration each name means while macros expand, and the renaming that keeps it so.

A name is looked up where it was written. Its node may land where another variable of that name
hides the one that it means, and then one of the two is renamed.
"""

from __future__ import annotations

from collections import ChainMap
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Protocol

from killa.transpiler.kia import tree
from killa.transpiler.kia.syntax import written
from killa.transpiler.kia.syntax.constants import Known
from killa.transpiler.source import Source, Span


class Named(Protocol):
    name: str


@dataclass(eq=False)
class Binding:
    """A declared variable, with every node that spells its name."""

    name: str
    source: Source
    nodes: list[Named] = field(default_factory=list)
    # Callers or other files know it by its name.
    keeps_name: bool = False
    is_assignable: bool = False
    # For a constant: gives its value, or raises NotKnown.
    value: Callable[[], Known] | None = None
    # For `import name from "module"`: gives what the module exports.
    exports: Callable[[], dict[str, Meaning]] | None = None


@dataclass(eq=False)
class Macro:
    node: written.MacroDeclaration
    source: Source
    # What was visible at its declaration, and the macros that its block declares later.
    names: ChainMap[str, Meaning]


@dataclass(eq=False)
class Argument:
    """The tree that a macro's parameter stands for, and the place where it was written."""

    node: tree.Expression
    place: Place


Meaning = Binding | Macro | Argument


@dataclass(frozen=True)
class Place:
    """Where the code being copied was written."""

    names: ChainMap[str, Meaning]
    source: Source
    # Inside a macro: its name, and the outermost call, at which all its nodes stand.
    macro: str = ""
    site: Span | None = None
    # What its labels are renamed to.
    labels: dict[str, str] = field(default_factory=dict)
    # For a macro of another file: the import that led to it.
    through: tree.Import | None = None


class Scopes:
    """The variables that are in scope in the expanded code."""

    def __init__(self, taken: set[str]) -> None:
        self._taken = taken
        self._open: list[list[Binding]] = []
        self._visible: dict[str, list[Binding]] = {}

    def fresh(self, hint: str) -> str:
        number = 2
        name = hint
        while name in self._taken:
            name, number = f"{hint}_{number}", number + 1
        self._taken.add(name)
        return name

    @property
    def is_top_level(self) -> bool:
        return len(self._open) == 1

    @contextmanager
    def inner(self) -> Iterator[None]:
        self._open.append([])
        yield
        for binding in self._open.pop():
            self._visible[binding.name].remove(binding)

    def declare(self, binding: Binding) -> None:
        self._taken.add(binding.name)
        self._open[-1].append(binding)
        self._visible.setdefault(binding.name, []).append(binding)

    def use(self, node: Named, binding: Binding | None) -> None:
        """Makes `node` mean `binding`, or with none, a global."""
        if binding is not None:
            node.name = binding.name
            binding.nodes.append(node)
        namesakes = self._visible.get(node.name, [])
        hiding = namesakes[namesakes.index(binding) + 1 :] if binding in namesakes else namesakes[:]
        if binding in namesakes and not binding.keeps_name and any(b.keeps_name for b in hiding):
            hiding = [binding]
        for other in hiding:
            self._rename(other)

    def _rename(self, binding: Binding) -> None:
        self._visible[binding.name].remove(binding)
        binding.name = self.fresh(binding.name)
        self._visible[binding.name] = [binding]
        for node in binding.nodes:
            node.name = binding.name
