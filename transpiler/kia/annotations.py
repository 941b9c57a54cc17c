"""The nodes of type annotations, which are the same in the written tree and the plain one."""

from dataclasses import dataclass, field

from killa.transpiler.kia import tree
from killa.transpiler.source import Span


@dataclass(slots=True, eq=False)
class NamedType(tree.Annotation):
    """`number`, a bare `function`, `Bat` or `pygame.Rect`, whose `Rect` is in `fields`."""

    name: str
    name_span: Span
    fields: list[tree.Constant]
    # What `name` means where it stands. None if it is not declared, as `number` is not.
    variable: tree.Variable | None = field(default=None, repr=False)


@dataclass(slots=True, eq=False)
class OptionalType(tree.Annotation):
    """`T?`"""

    inner: tree.Annotation


@dataclass(slots=True, eq=False)
class ArrayType(tree.Annotation):
    """`T[]`"""

    item: tree.Annotation


@dataclass(slots=True, eq=False)
class MapType(tree.Annotation):
    """`{[K]: V}`"""

    key: tree.Annotation
    value: tree.Annotation


@dataclass(slots=True, eq=False)
class Slot(tree.Node):
    """A field of a record type, or a parameter of a function type, which may have no name."""

    key: tree.Constant | None
    annotation: tree.Annotation


@dataclass(slots=True, eq=False)
class RecordType(tree.Annotation):
    """`{x: number, y: number}`"""

    fields: list[Slot]


@dataclass(slots=True, eq=False)
class FunctionType(tree.Annotation):
    """`function(number, name: string, ...): boolean`"""

    parameters: list[Slot]
    has_varargs: bool
    result: tree.Annotation | None


@dataclass(slots=True, eq=False)
class ResultsType(tree.Annotation):
    """`(number, string)`: two results or more. Parentheses around one type leave no node."""

    items: list[tree.Annotation]
