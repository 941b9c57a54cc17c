"""The types that annotations name. `str` of one is how a script would write it."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from killa.transpiler.kia import tree


class Type:
    pass


@dataclass(frozen=True)
class Simple(Type):
    name: str

    def __str__(self) -> str:
        return self.name


ANY, NUMBER, INT, STRING, BOOLEAN = map(Simple, ("any", "number", "int", "string", "boolean"))
TABLE, FUNCTION, VOID, NULL = map(Simple, ("table", "function", "void", "null"))
NUMBERS, BYTES = Simple("numbers"), Simple("bytes")
BY_NAME = {
    one.name: one
    for one in (ANY, NUMBER, INT, STRING, BOOLEAN, TABLE, FUNCTION, VOID, NUMBERS, BYTES)
}


@dataclass(frozen=True)
class Optional(Type):
    inner: Type
    # A library function said so, not the script. Only an annotation then refuses the null.
    is_soft: bool = field(default=False, compare=False)

    def __str__(self) -> str:
        return f"{_grouped(self.inner)}?"


@dataclass(frozen=True)
class Array(Type):
    item: Type

    def __str__(self) -> str:
        return f"{_grouped(self.item)}[]"


@dataclass(frozen=True)
class Map(Type):
    key: Type
    value: Type

    def __str__(self) -> str:
        return f"{{[{self.key}]: {self.value}}}"


@dataclass(frozen=True)
class Record(Type):
    fields: tuple[tuple[str, Type], ...]

    def __str__(self) -> str:
        return "{" + ", ".join(f"{name}: {kind}" for name, kind in self.fields) + "}"


class Parameter(NamedTuple):
    name: str
    type: Type
    has_default: bool = False

    @property
    def is_required(self) -> bool:
        return not (self.has_default or self.type == ANY or isinstance(self.type, Optional))


@dataclass(frozen=True)
class Function(Type):
    parameters: tuple[Parameter, ...]
    # The type of each further argument, if it takes any.
    rest: Type | None
    # None if they are not declared.
    results: tuple[Type, ...] | None
    name: str = field(default="", compare=False)
    is_annotated: bool = field(default=True, compare=False)
    # The definition that a call runs, unless a subclass overrides it.
    node: tree.Function | None = field(default=None, compare=False)

    def __str__(self) -> str:
        parts = [f"{name}: {kind}" if name else str(kind) for name, kind, _ in self.parameters]
        text = f"function({', '.join(parts + ['...'] * (self.rest is not None))})"
        return text if self.results is None else f"{text}: {results_text(self.results)}"


@dataclass(frozen=True)
class Library(Type):
    """A table or a function that has declared signatures, such as "love.graphics"."""

    name: str
    is_function: bool

    def __str__(self) -> str:
        return "function" if self.is_function else "table"


@dataclass(frozen=True)
class EngineObject(Type):
    """Of a type that the signatures declare, such as an Image."""

    name: str

    def __str__(self) -> str:
        return self.name


@dataclass(frozen=True)
class Foreign(Type):
    """Of a class that the compiler cannot see, such as Python's. It is only known to be no null."""

    name: str

    def __str__(self) -> str:
        return self.name


@dataclass(frozen=True, eq=False)
class Module(Type):
    """What `import name from "module"` gives for a file that has exports."""

    name: str
    exports: dict[str, Type]
    # Those whose types come from annotations.
    declared: set[str]
    # Those that are annotated constants, and the literals of those that hold one.
    annotated: set[str]
    literals: dict[str, tree.Constant]

    def __str__(self) -> str:
        return "table"


@dataclass(eq=False)
class Member:
    type: Type
    owner: Class
    node: tree.Member
    starts_as_null: bool = False

    @property
    def is_method(self) -> bool:
        return isinstance(self.node, tree.Method)

    @property
    def is_annotated(self) -> bool:
        return self.type.is_annotated if isinstance(self.type, Function) else self.type != ANY


@dataclass(unsafe_hash=True)
class Class(Type):
    """A class or an interface itself, as a value. One file may be read twice, so `key` tells."""

    key: tuple[object, ...]
    name: str = field(compare=False)
    is_interface: bool = field(compare=False)
    # Its base first, if that is known, and then its interfaces.
    parents: list[Class] = field(default_factory=list, compare=False, repr=False)
    has_unknown_parent: bool = field(default=False, compare=False)
    members: dict[str, Member] = field(default_factory=dict, compare=False, repr=False)

    def __str__(self) -> str:
        return f"{'interface' if self.is_interface else 'class'} {self.name}"

    def lineage(self) -> Iterator[Class]:
        """Itself and all that it extends or implements, classes ahead of interfaces."""
        found = [self]
        for each in found:
            found += (parent for parent in each.parents if parent not in found)
        return iter(sorted(found, key=lambda each: each.is_interface))

    def find(self, name: str) -> Member | None:
        return next((each.members[name] for each in self.lineage() if name in each.members), None)

    def all_members(self) -> dict[str, Member]:
        """Inherited ones too."""
        return {name: one for each in [*self.lineage()][::-1] for name, one in each.members.items()}

    @property
    def base(self) -> Class | None:
        return next((parent for parent in self.parents if not parent.is_interface), None)

    @property
    def is_open(self) -> bool:
        """Whether it may have members that the compiler cannot see."""
        return any(each.has_unknown_parent for each in self.lineage())


@dataclass(frozen=True)
class Instance(Type):
    of: Class

    def __str__(self) -> str:
        return self.of.name


def _grouped(kind: Type) -> str:
    return f"({kind})" if isinstance(kind, Function) and kind.results is not None else str(kind)


def results_text(results: tuple[Type, ...]) -> str:
    return f"({', '.join(map(str, results))})" if results[1:] else str((*results, VOID)[0])


def optional(kind: Type) -> Type:
    return kind if kind in (ANY, NULL) or isinstance(kind, Optional) else Optional(kind)


def present(kind: Type) -> Type:
    """The type less its null."""
    return kind.inner if isinstance(kind, Optional) else kind


def is_number(kind: Type) -> bool:
    return kind in (NUMBER, INT)


def is_unknown(kind: Type) -> bool:
    return kind == ANY or isinstance(kind, Foreign)
