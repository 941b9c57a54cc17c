"""`new`, named arguments, and `::` on what is known to be an instance.

After this, `is_new` means that the callee is surely a class, so the call gives one value.
"""

from killa.transpiler.kia import tree
from killa.transpiler.kia.analysis import lineage
from killa.transpiler.walking import rewrite

_OPAQUE = (tree.Truncated, tree.Super)


def simplify_calls(script: tree.Script) -> None:
    statements: set[tree.Node] = set()

    def simplified(node: tree.Node) -> tree.Node:
        if isinstance(node, tree.CallStatement):
            statements.add(node.call)
        if not isinstance(node, tree.Call | tree.MethodCall):
            return node
        if node.named and node.arguments:
            node.arguments[-1] = one_value(node.arguments[-1])
        if isinstance(node, tree.MethodCall):
            return _as_plain_call(node) if _is_instance(node.receiver) else node
        was_new = node.is_new
        is_class = isinstance(lineage.definition_of(node.function), tree.Class)
        node.is_new = is_class or (was_new and lineage.is_from_python(node.function))
        if node.named and not node.is_new and not isinstance(node.function, _OPAQUE):
            # What the lowering knows of a function or the library holds for positional calls.
            node.function = tree.Truncated(node.function.span, node.function)
        if was_new and not node.is_new and node not in statements:
            return tree.Truncated(node.span, node)
        return node

    rewrite(script.main, tree.Node, simplified)


def one_value(node: tree.Expression) -> tree.Expression:
    is_multiple = isinstance(node, tree.Call | tree.MethodCall | tree.Varargs)
    return tree.Truncated(node.span, node) if is_multiple else node


def _is_instance(node: tree.Expression) -> bool:
    if isinstance(node, tree.Name) and node.variable.this_of:
        return True
    return isinstance(node, tree.Super) or lineage.definition_of(node) is not None


def _as_plain_call(node: tree.MethodCall) -> tree.Call:
    span = node.span._replace(end_line=node.name_span[2], end_column=node.name_span[3])
    method = tree.Index(span, node.receiver, tree.Constant(node.name_span, node.name))
    return tree.Call(node.span, method, node.arguments, node.named)
