"""Names and fields as values.

score       G.score at the top level, and scope.score in a function
x           this.x or lookup(this, "x"), in a method too small for a scope
mouse.x     scope.mouse.x, for the engine's own objects
a.x         fields(a).x, or a.x where `a` is known to be an object or a list
a[k]        get(a, k)
"""

import ast
import math

from killa.runtime.microscript.services import PARTS, SERVICES
from killa.transpiler.microscript import tree
from killa.transpiler.microscript.inference import HOLDER
from killa.transpiler.microscript.lowering.context import Lowering
from killa.transpiler.microscript.lowering.naming import is_attribute
from killa.transpiler.microscript.survey import MATHS, bare_name, text_key

_CONSTANTS = {"true": 1, "false": 0, "PI": math.pi}


def _name(lo: Lowering, node: tree.Name) -> ast.expr:
    py = lo.py
    if node.may_be_bare:
        bare = _name(lo, tree.Name(node.span, node.name))
        return py.conditional(is_undeclared(lo, node), bare, py.name(lo.declare(node.variable)))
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
    if lo.frame.has_scope and is_attribute(node.name) and not service_name(node):
        return py.attribute(lo.view("scope"), node.name)
    found = lo.operation("lookup", lo.this(), py.constant(node.name))
    if node.name in lo.survey.field_names and is_attribute(node.name):
        return py.boolean(ast.Or(), [py.attribute(lo.this(), node.name), found])
    return found


def is_undeclared(lo: Lowering, node: tree.Name) -> ast.expr:
    """The test that a name which `may_be_bare` is so."""
    return lo.py.compare(lo.py.name(lo.declare(node.variable)), ast.Is(), lo.py.constant(None))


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
    if dotted := _of_service(lo, node.owner, key):
        return lo.py.attribute(dotted, key)
    owner = lo.value(node.owner)
    is_dotted = isinstance(node.owner, tree.Name) and node.owner.variable in lo.frame.dotted
    if not is_dotted and lo.kind_of(node.owner) != HOLDER:
        owner = lo.helper("fields", owner)
    return lo.py.attribute(owner, key)


def _of_service(lo: Lowering, owner: tree.Expression, key: str) -> ast.expr | None:
    """`scope.keyboard` or `scope.keyboard.press`, if Python's dot can read the key from it."""
    if not lo.frame.has_scope:
        return None
    if name := service_name(owner):
        return None if key in SERVICES[name] or key in PARTS.get(name, ()) else service(lo, name)
    if isinstance(owner, tree.Field):
        name, part = service_name(owner.owner), text_key(owner) or ""
        if part in PARTS.get(name, ()):
            return lo.py.attribute(service(lo, name), part)
    return None


def service_name(node: tree.Node) -> str:
    """The name of one of the engine's own objects, or else ""."""
    return name if (name := bare_name(node)) in SERVICES else ""


def service(lo: Lowering, name: str) -> ast.expr:
    """It is no value of the script's: only a dot may follow."""
    return lo.py.attribute(lo.view("scope"), name)


def read(lo: Lowering, holder: ast.expr, key: ast.expr) -> ast.expr:
    """A field of what is known to be an object or a list."""
    name = key_text(key)
    return lo.py.attribute(holder, name) if is_attribute(name) else lo.helper("get", holder, key)


def key_text(key: ast.expr) -> str | None:
    return key.value if isinstance(key, ast.Constant) and isinstance(key.value, str) else None


def is_this(node: tree.Node) -> bool:
    return isinstance(node, tree.Name) and node.name == "this" and node.variable is None


def asks_type(lo: Lowering, node: tree.Field) -> bool:
    """`.type` is a real field in the middle of a chain, and in version 1."""
    if lo.is_version_1:
        return False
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
