"""The nodes that only the written tree has. Desugaring replaces each with those of tree.py.

The written tree is what the parser gives: these nodes, among those of tree.py that need no
rewriting. It is for tools that must know what the author typed. A `tree.Constant` in it is a bare
word used as a key, as in `t.k` and `{k: 1}`. Separators leave no node, and lie between the spans.
"""

import typing
from dataclasses import dataclass, field

from killa.transpiler.kia import tree

Visibility = typing.Literal["public", "private"] | None


@dataclass(slots=True, eq=False)
class Literal(tree.Expression):
    """A number, a string, `null`, `true` or `false`. `text` has its quotes and escapes.

    It is also a piece of a template's text, with the backtick, `${` or `}` at each end.
    """

    text: str
    value: None | bool | int | float | str


@dataclass(slots=True, eq=False)
class Parenthesized(tree.Expression):
    """One pair of parentheses, other than those that a ternary or a statement requires."""

    inner: tree.Expression


@dataclass(slots=True, eq=False)
class Parameter(tree.Name):
    """A parameter that has a default. Its span is still that of its name."""

    default: tree.Expression = field(kw_only=True)


@dataclass(slots=True, eq=False)
class VarDeclaration(tree.Statement):
    visibility: Visibility
    names: list[tree.Name]
    values: list[tree.Expression]
    is_const: bool = False


@dataclass(slots=True, eq=False)
class FunctionDeclaration(tree.Statement):
    """`function name.a.b() {}`. In a method, `::` comes before the last of the fields."""

    visibility: Visibility
    name: tree.Name
    fields: list[tree.Constant]
    is_method: bool
    function: tree.Function


@dataclass(slots=True, eq=False)
class Export(tree.Statement):
    """`export` and a constant, a function, a class, an interface, a macro or a native function."""

    declaration: tree.Statement


@dataclass(slots=True, eq=False)
class StaticIf(tree.Statement):
    """After `else`, `static if` and `if` mean the same. A branch's span begins at its `if`."""

    branches: list[tree.Branch]
    otherwise: tree.Block | None


@dataclass(slots=True, eq=False)
class MacroDeclaration(tree.Statement):
    name: tree.Name
    parameters: list[tree.Name]
    body: tree.Block


@dataclass(slots=True, eq=False)
class MacroLine(tree.Expression):
    """`macro.line`, inside a macro."""


@dataclass(slots=True, eq=False)
class MacroText(tree.Expression):
    """`macro.text(argument)`, inside a macro."""

    argument: tree.Expression


@dataclass(slots=True, eq=False)
class NativeDeclaration(tree.Statement):
    name: tree.Name
    function: tree.Function


def without_parentheses(node: tree.Expression) -> tree.Expression:
    while isinstance(node, Parenthesized):
        node = node.inner
    return node
