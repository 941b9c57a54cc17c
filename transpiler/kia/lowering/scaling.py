"""A product with a parameter, where that is likely a float: `x += v * dt`, `math.floor(v * dt)`.

Python's `*` is exact if either side is a float, so a test for one saves the call of `mul`:

    x += v * dt if type(dt) is float else mul(v, dt)

Both factors are written twice, so they must be short. Any other product reads better as `mul`.
"""

import ast

from killa.transpiler.kia import tree
from killa.transpiler.kia.analysis import types
from killa.transpiler.kia.lowering.context import Lowering
from killa.transpiler.kia.lowering.exactness import is_native


def guarded_product(lo: Lowering, node: tree.Expression) -> ast.expr | None:
    if not isinstance(node, tree.Binary) or not _is_short_mul(lo, node):
        return None
    scale = next((side for side in (node.right, node.left) if _is_open_parameter(lo, side)), None)
    if scale is None:
        return None
    py = lo.py
    outer, py.span = py.span, node.span
    float_class = py.name(lo.names.imported("builtins", "float"))
    is_float = py.compare(lo.builtin("type", lo.value(scale)), ast.Is(), float_class)
    product = py.binary(lo.value(node.left), ast.Mult(), lo.value(node.right))
    lowered = py.conditional(is_float, product, lo.value(node))
    py.span = outer
    return lowered


def _is_short_mul(lo: Lowering, node: tree.Binary) -> bool:
    return (
        node.operator == "*"
        and node.span.line == node.span.end_line
        and lo.type_of(node).only(types.COMPUTED)
        and not is_native(lo, "*", node.left, node.right)
        and all(_is_plain_factor(lo, side) for side in (node.left, node.right))
    )


def _is_plain_factor(lo: Lowering, node: tree.Expression) -> bool:
    if lo.type_of(node).may(types.BOOLEAN | types.STRING):
        return False
    if isinstance(node, tree.Index):
        return node.is_dotted and isinstance(node.table, tree.Name)
    return isinstance(node, tree.Name | tree.Constant)


def _is_open_parameter(lo: Lowering, node: tree.Expression) -> bool:
    """Whether it is a parameter that may hold anything, and keeps it while the other is read."""
    if not isinstance(node, tree.Name) or node.variable.reassigned:
        return False
    parameters = (name.variable for name in node.variable.owner.parameters)
    return node.variable in parameters and lo.type_of(node) == types.ANYTHING
