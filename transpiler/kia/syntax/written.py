"""The nodes that only the written tree has. Desugaring replaces each with those of tree.py.

The written tree is what the parser gives: these nodes, among those of tree.py that need no
rewriting. It is for tools that must know what the author typed. A `tree.Constant` in it is a bare
word used as a key, as in `t.k` and `{k: 1}`. Separators leave no node, and lie between the spans.
"""

import typing
from dataclasses import dataclass

from killa.transpiler.kia import tree

Visibility = typing.Literal["public", "private"] | None


@dataclass(slots=True, eq=False)
class Literal(tree.Expression):
    """A number, a string, `null`, `true` or `false`. `text` has its quotes and escapes."""

    text: str
    value: None | bool | int | float | str


@dataclass(slots=True, eq=False)
class Parenthesized(tree.Expression):
    """One pair of parentheses, other than those that a ternary or a statement requires."""

    inner: tree.Expression


@dataclass(slots=True, eq=False)
class VarDeclaration(tree.Statement):
    visibility: Visibility
    names: list[tree.Name]
    values: list[tree.Expression]


@dataclass(slots=True, eq=False)
class FunctionDeclaration(tree.Statement):
    """`function name.a.b() {}`. In a method, `::` comes before the last of the fields."""

    visibility: Visibility
    name: tree.Name
    fields: list[tree.Constant]
    is_method: bool
    function: tree.Function


def without_parentheses(node: tree.Expression) -> tree.Expression:
    while isinstance(node, Parenthesized):
        node = node.inner
    return node
