"""Names and fields as values.

score       G.score at the top level, scope.score in a function, lookup(this, "score") in a method
x           this.x or lookup(this, "x"), where it is likely to be a field
a.x         fields(a).x, or a.x where `a` is known to be an object or a list
a[k]        get(a, k)
"""

import ast
import math

from killa.transpiler.microscript import tree
from killa.transpiler.microscript.inference import HOLDER
from killa.transpiler.microscript.lowering.context import Lowering
from killa.transpiler.microscript.lowering.naming import is_attribute
from killa.transpiler.microscript.survey import MATHS, bare_name, text_key

_CONSTANTS = {"true": 1, "false": 0, "PI": math.pi}


def _name(lo: Lowering, node: tree.Name) -> ast.expr:
    py = lo.py
    if node.variable:
        return py.name(lo.declare(node.variable))
    if node.name == "PI":
        return py.name(lo.names.imported("math", "pi"))
    if node.name in _CONSTANTS:
        return py.constant(_CONSTANTS[node.name])
    if node.name == "global":
        return lo.globals()
    if node.name == "this":
        return lo.this() if lo.is_top_level else lo.helper("itself", lo.this())
    if lo.is_top_level:
        return read(lo, lo.this(), py.constant(node.name))
    if lo.frame.expects_globals and is_attribute(node.name):
        return py.attribute(lo.view("scope"), node.name)
    found = lo.operation("lookup", lo.this(), py.constant(node.name))
    if node.name in lo.survey.field_names and is_attribute(node.name):
        return py.boolean(ast.Or(), [py.attribute(lo.this(), node.name), found])
    return found


def _group(lo: Lowering, node: tree.Group) -> ast.expr:
    return lo.value(node.inner)


def _field(lo: Lowering, node: tree.Field) -> ast.expr:
    if asks_type(lo, node):
        return _type_of(lo, node.owner)
    key = text_key(node)
    if not is_attribute(key):
        return lo.helper("get", *lo.values([node.owner, node.key]))
    if is_this(node.owner):
        return lo.py.attribute(lo.this(), key)
    owner = lo.value(node.owner)
    is_dotted = isinstance(node.owner, tree.Name) and node.owner.variable in lo.frame.dotted
    if not is_dotted and lo.kind_of(node.owner) != HOLDER:
        owner = lo.helper("fields", owner)
    return lo.py.attribute(owner, key)


def read(lo: Lowering, holder: ast.expr, key: ast.expr) -> ast.expr:
    """A field of what is known to be an object or a list."""
    name = key_text(key)
    return lo.py.attribute(holder, name) if is_attribute(name) else lo.helper("get", holder, key)


def key_text(key: ast.expr) -> str | None:
    return key.value if isinstance(key, ast.Constant) and isinstance(key.value, str) else None


def is_this(node: tree.Node) -> bool:
    return isinstance(node, tree.Name) and node.name == "this" and node.variable is None


def asks_type(lo: Lowering, node: tree.Field) -> bool:
    """`.type` is a real field in the middle of a chain."""
    parent = lo.survey.parents[node]
    return text_key(node) == "type" and not (
        isinstance(parent, tree.Field) and parent.owner is node
    )


def _type_of(lo: Lowering, node: tree.Expression) -> ast.expr:
    py = lo.py
    if isinstance(node, tree.Field):
        return lo.helper("field_type", *lo.values([node.owner, node.key]))
    name = bare_name(node)
    if not name:
        return lo.helper("type_of", lo.value(node))
    if name in MATHS:
        return py.constant("function")
    of_global = lo.helper("field_type", lo.globals(), py.constant(name))
    if lo.is_top_level:
        return of_global
    return py.boolean(ast.Or(), [lo.helper("field_type", lo.this(), py.constant(name)), of_global])
