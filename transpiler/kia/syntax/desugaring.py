"""Turns the written tree into the plain one that later stages know.

To add a form that others can express, give it a node in written.py and a row in `_RULES`.
"""

from collections.abc import Callable
from typing import Any

from killa.transpiler.kia import tree
from killa.transpiler.kia.syntax import desugaring_classes, written
from killa.transpiler.limits import check_depth
from killa.transpiler.source import Source, join
from killa.transpiler.walking import rewrite


def desugar(script: tree.Script, source: Source) -> None:
    """Rewrites a script in place. Raises KillaSyntaxError if the result is too deep."""
    rewrite(script.main, tree.Node, _plain)
    check_depth(script, source)


def _plain(node: tree.Node) -> tree.Node:
    while rule := _RULES.get(type(node)):
        node = rule(node)
    if type(node) is tree.Function:
        _open_with_defaults(node)
    elif type(node) is tree.Method:
        desugaring_classes.add_this(node)
    elif type(node) is tree.Catch:
        desugaring_classes.add_caught_class(node)
    return node


def _open_with_defaults(function: tree.Function) -> None:
    """`function(a = 1) { }` is `function(a) { if (a == null) { a = 1 } }`."""
    checks: list[tree.Statement] = []
    for parameter in function.parameters:
        if isinstance(parameter, written.Parameter):
            name, place = parameter.name, parameter.span
            span = join(place, parameter.default.span)
            null = tree.Constant(place, None)
            is_null = tree.Binary(place, "==", tree.Name(place, name), null, place)
            assign = tree.Assign(span, [tree.Name(place, name)], [parameter.default])
            branch = tree.Branch(span, is_null, tree.Block(span, [assign]))
            checks.append(tree.If(span, [branch], None))
            function.optional += (name,)
    function.body.statements[:0] = checks


def _literal(node: written.Literal) -> tree.Constant:
    return tree.Constant(node.span, node.value, is_hex=node.text.startswith(("0x", "0X")))


def _parenthesized(node: written.Parenthesized) -> tree.Expression:
    if isinstance(node.inner, tree.Call | tree.MethodCall | tree.Varargs):
        return tree.Truncated(node.span, node.inner)
    return node.inner


def _var_declaration(node: written.VarDeclaration) -> tree.Statement:
    if node.visibility != "public":
        return tree.Declare(node.span, node.names, node.values, node.is_const)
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


def _native_declaration(node: written.NativeDeclaration) -> tree.Statement:
    node.function.is_native = True
    return tree.DeclareFunction(node.span, node.name, node.function)


def _export(node: written.Export) -> tree.Node:
    declaration = node.declaration
    plain = _RULES[type(declaration)](declaration) if type(declaration) in _RULES else declaration
    if isinstance(plain, tree.Declare | tree.DeclareFunction | tree.Class | tree.Interface):
        plain.is_exported = True
    return plain


# A rule rewrites one node, parents first. What it gives may still be, or hold, written nodes.
_RULES: dict[type[tree.Node], Callable[[Any], tree.Node]] = {
    written.Literal: _literal,
    written.Export: _export,
    written.Parenthesized: _parenthesized,
    written.Parameter: lambda node: tree.Name(node.span, node.name, node.annotation),
    written.VarDeclaration: _var_declaration,
    written.FunctionDeclaration: _function_declaration,
    written.NativeDeclaration: _native_declaration,
}
