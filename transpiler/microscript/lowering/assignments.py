"""Assignments, `local` and `delete`. An assignment is a statement; its value is then read back.

p.x += 1            p = holder(p)
                    p.x = iadd(p.x, 1)
ship.hull.hp = 3    link(root(this, "ship"), "hull").hp = 3
"""

import ast
from copy import copy

from killa.runtime.microscript.projects import INTERPRETED_1
from killa.transpiler.microscript import tree
from killa.transpiler.microscript.inference import HOLDER
from killa.transpiler.microscript.lowering import functions, threads
from killa.transpiler.microscript.lowering.context import DROP, Lowering, Sink
from killa.transpiler.microscript.lowering.naming import is_attribute
from killa.transpiler.microscript.lowering.operators import arithmetic
from killa.transpiler.microscript.lowering.reading import is_this, is_undeclared, key_text, read
from killa.transpiler.microscript.survey import text_key


def _local(lo: Lowering, node: tree.Local, sink: Sink) -> None:
    value = node.value
    name = lo.declare(node.name.variable)
    if isinstance(value, tree.Function):
        lo.emit(functions.define(lo, value, name))
    elif isinstance(value, tree.Thread):
        threads.start_into(lo, value, name)
    else:
        _store_local(lo, name, value)
    lo.deliver(lo.py.name(name), sink)


def _store_local(lo: Lowering, name: str, value: tree.Expression) -> None:
    if isinstance(value, tree.If) and value not in lo.survey.jumping and _is_long(value):
        lo.run(value, Sink(name=name))
    else:
        lo.assign(name, lo.value(value))


def _is_long(node: tree.If) -> bool:
    return len(node.branches) > 1 or len(node.branches[0].body.statements) > 1


def _assign(lo: Lowering, node: tree.Assign) -> ast.expr:
    target, py = node.target, lo.py
    if isinstance(target, tree.Field):
        owner, key = _place(lo, target, node.value, is_read=False)
        return _store(lo, owner, key, lo.value(node.value))
    if target.may_be_bare:
        value = lo.saved(lo.value(node.value))
        with lo.suite() as if_bare:
            lo.deliver(_store(lo, lo.this(), py.constant(target.name), copy(value)), DROP)
        _store_if_declared(lo, target, copy(value), if_bare)
        return value
    if target.variable:
        name = lo.declare(target.variable)
        _store_local(lo, name, node.value)
        return py.name(name)
    value = lo.value(node.value)
    if node.value in lo.defined:
        return value
    if isinstance(node.value, tree.Class):
        return lo.helper("define_class", lo.this(), py.constant(target.name), value)
    return _store(lo, lo.this(), py.constant(target.name), value)


def _compound(lo: Lowering, node: tree.CompoundAssign) -> ast.expr:
    target, py = node.target, lo.py
    if isinstance(target, tree.Field):
        owner, key = _place(lo, target, node.value, is_read=True)
        old = read(lo, copy(owner), copy(key))
        if lo.is_version_1:  # It never starts from a class's field.
            old = lo.helper("own_field", copy(owner), copy(key))
        with lo.suite() as before:
            change = lo.value(node.value)
        old = lo.saved(old) if before else old
        lo.frame.out += before
        return _store(lo, owner, key, arithmetic(lo, node, old, change))
    if target.may_be_bare:
        change = lo.saved(lo.value(node.value))
        with lo.suite() as if_bare:
            lo.deliver(_change_nearest(lo, node, target.name, copy(change)), DROP)
        changed = arithmetic(lo, node, py.name(lo.declare(target.variable)), change)
        _store_if_declared(lo, target, changed, if_bare)
        return lo.value(target)
    if lo.is_version_1 and not target.variable and not lo.is_top_level:
        return _compound_of_version_1(lo, node, target.name)
    value = arithmetic(lo, node, *lo.values([target, node.value]))
    if not target.variable:
        return _store(lo, lo.this(), py.constant(target.name), value)
    name = lo.declare(target.variable)
    match value:
        case ast.BinOp(ast.Name(id=left), operator, right) if left == name:
            lo.emit(py.place(ast.AugAssign(py.place(ast.Name(name, ast.Store())), operator, right)))
        case _:
            lo.assign(name, value)
    return py.name(name)


def _compound_of_version_1(lo: Lowering, node: tree.CompoundAssign, name: str) -> ast.expr:
    """The interpreter changes the global unless `this` has the field. Neither reads a class's."""
    py, acts = lo.py, node.value in lo.survey.acting
    if lo.dialect == INTERPRETED_1:
        change = lo.value(node.value)
        return _change_nearest(lo, node, name, lo.saved(change) if acts else change)
    old: ast.expr = lo.helper("own_field", lo.this(), py.constant(name))
    old = lo.saved(old) if acts else old
    return _store(lo, lo.this(), py.constant(name), arithmetic(lo, node, old, lo.value(node.value)))


def _change_nearest(
    lo: Lowering, node: tree.CompoundAssign, name: str, change: ast.expr
) -> ast.expr:
    py = lo.py
    owner = lo.saved(lo.helper("changed_by", lo.this(), lo.globals(), py.constant(name)), "owner")
    old = read(lo, copy(owner), py.constant(name))
    return _store(lo, owner, py.constant(name), arithmetic(lo, node, old, change))


def _store_if_declared(
    lo: Lowering, target: tree.Name, value: ast.expr, if_bare: list[ast.stmt]
) -> None:
    py = lo.py
    store = py.assign(py.name(lo.declare(target.variable)), value)
    lo.emit(py.place(ast.If(is_undeclared(lo, target), if_bare, [store])))


def _is_stored_by_dot(key: str | None) -> bool:
    return is_attribute(key) and key != "length"  # A list may refuse a length.


def _store(lo: Lowering, owner: ast.expr, key: ast.expr, value: ast.expr) -> ast.expr:
    name = key_text(key)
    if name is None or not _is_stored_by_dot(name):
        return lo.helper("put", owner, key, value)
    lo.emit(lo.py.assign(lo.py.attribute(owner, name), value))
    is_plain = isinstance(value, ast.Name | ast.Constant)
    return copy(value) if is_plain else lo.py.attribute(copy(owner), name)


def _place(
    lo: Lowering, target: tree.Field, value: tree.Expression, is_read: bool
) -> tuple[ast.expr, ast.expr]:
    """The owner and the key of a target, worked out before the value and only once."""
    owner, key = _owner_and_key(lo, target)
    may_change = value in lo.survey.assigning
    if not is_read and not may_change:
        if isinstance(value, tree.Number | tree.String | tree.Function):
            return owner, key
        # `put` takes its arguments in the right order, unless the value needs statements.
        if not _is_stored_by_dot(text_key(target)) and _is_plain(lo, value):
            return owner, key
    if may_change or not isinstance(owner, ast.Name):
        owner = lo.saved(owner, _last_name(target.owner))
    return owner, lo.saved(key, "key") if may_change or not isinstance(key, ast.Name) else key


def _is_plain(lo: Lowering, node: tree.Expression) -> bool:
    """Whether any statements that the value needs could neither see nor change a field."""
    match node:
        case tree.Binary():
            return _is_plain(lo, node.left) and _is_plain(lo, node.right)
        case tree.Field():
            return _is_plain(lo, node.owner) and _is_plain(lo, node.key)
        case tree.List():
            return all(_is_plain(lo, item) for item in node.items)
    return isinstance(node, tree.Number | tree.String | tree.Name)


def _last_name(node: tree.Expression) -> str:
    if isinstance(node, tree.Field):
        return text_key(node) or "item"
    return node.name if isinstance(node, tree.Name) else "owner"


def _owner_and_key(lo: Lowering, node: tree.Field) -> tuple[ast.expr, ast.expr]:
    owner = _holder(lo, node.owner)
    with lo.suite() as before:
        key = lo.value(node.key)
    owner = lo.saved(owner, _last_name(node.owner)) if before else owner
    lo.frame.out += before
    return owner, key


def _holder(lo: Lowering, node: tree.Expression) -> ast.expr:
    """A link of a target, which is made an object unless it is one or a list."""
    py = lo.py
    if isinstance(node, tree.Field):
        return lo.helper("link", *_owner_and_key(lo, node))
    if is_this(node):
        return lo.this()
    if lo.kind_of(node) == HOLDER:
        return lo.value(node)
    if not isinstance(node, tree.Name):
        return lo.helper("holder", lo.value(node))
    if node.variable is None:
        finder = "own_root" if lo.is_version_1 else "root"
        return lo.operation(finder, lo.this(), py.constant(node.name))
    name = lo.declare(node.variable)
    if node.may_be_bare:
        replace = py.assign(py.name(name), lo.helper("holder", py.name(name)))
        lo.emit(py.place(ast.If(py.negation(is_undeclared(lo, node)), [replace], [])))
        bare = _holder(lo, tree.Name(node.span, node.name))
        return py.conditional(is_undeclared(lo, node), bare, py.name(name))
    if node.variable not in lo.frame.dotted:
        lo.assign(name, lo.helper("holder", py.name(name)))
        if not node.variable.reassigned:
            lo.frame.dotted.add(node.variable)
    return py.name(name)


def _delete(lo: Lowering, node: tree.Delete) -> ast.expr:
    target = node.target
    if isinstance(target, tree.Name):
        return lo.helper("delete", lo.this(), lo.py.constant(target.name))
    return lo.helper("delete", *lo.values([target.owner, target.key]))
