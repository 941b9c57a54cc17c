"""Turns the written tree into the plain one that later stages know.

To add a form that others can express, give it a node in written.py and a row in `_RULES`.
"""

from collections.abc import Callable
from typing import Any

from killa.transpiler.kia import tree
from killa.transpiler.kia.syntax import written
from killa.transpiler.limits import check_depth
from killa.transpiler.source import Source, join
from killa.transpiler.walking import child_fields


def desugar(script: tree.Script, source: Source) -> None:
    """Rewrites a script in place. Raises KillaSyntaxError if the result is too deep."""
    # A loop, since the tree may be too deep to recurse on.
    pending: list[tree.Node] = [script.main]
    while pending:
        parent = pending.pop()
        for name in child_fields(type(parent)):
            child = getattr(parent, name)
            if isinstance(child, list):
                child[:] = map(_plain, child)
                pending += child
            elif isinstance(child, tree.Node):
                child = _plain(child)
                setattr(parent, name, child)
                pending.append(child)
    check_depth(script, source)


def _plain(node: tree.Node) -> tree.Node:
    while rule := _RULES.get(type(node)):
        node = rule(node)
    return node


def _literal(node: written.Literal) -> tree.Constant:
    return tree.Constant(node.span, node.value, is_hex=node.text.startswith(("0x", "0X")))


def _parenthesized(node: written.Parenthesized) -> tree.Expression:
    if isinstance(node.inner, tree.Call | tree.MethodCall | tree.Varargs):
        return tree.Truncated(node.span, node.inner)
    return node.inner


def _var_declaration(node: written.VarDeclaration) -> tree.Statement:
    if node.visibility != "public":
        return tree.Declare(node.span, node.names, node.values)
    name = node.names[0]
    # The parser has reported a missing value, but `killa check` goes on.
    values = node.values or [tree.Constant(name.span, None)]
    return tree.Assign(node.span, [tree.global_field(name)], values)


def _function_declaration(node: written.FunctionDeclaration) -> tree.Statement:
    name, function, is_public = node.name, node.function, node.visibility == "public"
    if not is_public and not node.fields:
        return tree.DeclareFunction(node.span, name, function)
    target: tree.Expression = tree.global_field(name) if is_public else name
    for key in node.fields:
        target = tree.Index(join(name.span, key.span), target, key)
    if node.is_method:
        function.parameters.insert(0, tree.Name(node.fields[-1].span, "this"))
    return tree.Assign(node.span, [target], [function])


# A rule rewrites one node, parents first. What it gives may still be, or hold, written nodes.
_RULES: dict[type[tree.Node], Callable[[Any], tree.Node]] = {
    written.Literal: _literal,
    written.Parenthesized: _parenthesized,
    written.VarDeclaration: _var_declaration,
    written.FunctionDeclaration: _function_declaration,
}
