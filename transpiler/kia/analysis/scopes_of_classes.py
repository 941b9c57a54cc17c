"""The rules of scopes.py for classes, modules, `switch` and `try`."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from killa.transpiler.codes import Code
from killa.transpiler.kia import tree
from killa.transpiler.walking import children

# That of scopes.py, which imports this module.
Resolver = Any

# Modules


def _import(resolver: Resolver, node: tree.Import) -> None:
    if node not in resolver.script.main.body.statements:
        resolver.refuse("'import' stands only at the top level", node.span, Code.INVALID_IMPORT)
    if node.module_name.endswith(".kia") or node.module_name.startswith("../"):
        message = "name a module by its path from the main script's folder, with no '.kia'"
        resolver.refuse(message, node.module.span, Code.INVALID_IMPORT)
    resolver.script.has_classes_or_imports = True
    for name in node.names:
        resolver.declare(name, fixed_as="an imported name").declaration = node


def note_exports(resolver: Resolver, node: tree.Statement, names: list[tree.Name]) -> None:
    script = resolver.script
    if node not in script.main.body.statements:
        resolver.refuse("'export' stands only at the top level", node.span, Code.MISPLACED_CODE)
        return
    for name in names:
        if any(name.name == other.name for other in script.exports):
            resolver.refuse(f"'{name.name}' is exported twice", name.span, Code.REDECLARED_NAME)
        name.variable.fixed_as = name.variable.fixed_as or "an exported name"
        script.exports.append(name)


def check_module_results(resolver: Resolver) -> None:
    for node in _returns_in(resolver.script.main) if resolver.script.exports else ():
        if node.values:
            message = "a file with 'export' cannot also return a value"
            resolver.refuse(message, node.span, Code.MISPLACED_CODE)


def _returns_in(function: tree.Function) -> list[tree.Return]:
    pending: list[tree.Node] = [function.body]
    for node in pending:
        if not isinstance(node, tree.Expression):
            pending += children(node, tree.Node)
    return [node for node in pending if isinstance(node, tree.Return)]


# Classes


def announce_classes(resolver: Resolver) -> None:
    """Lets functions use the top-level classes that come after them."""
    main = resolver.script.main
    for node in main.body.statements:
        if isinstance(node, tree.Class | tree.Interface):
            name = node.name
            if earlier := resolver.announced.get(name.name):
                message = f"'{name.name}' is already declared on line {earlier.span.line}"
                resolver.refuse(message, name.span, Code.REDECLARED_NAME)
            else:
                variable = tree.Variable(name.name, name.span, main, fixed_as="a class")
                resolver.announced[name.name], variable.declaration = variable, node


def _declare(resolver: Resolver, node: tree.Class | tree.Interface) -> None:
    resolver.script.has_classes_or_imports = True
    variable = resolver.announced.get(node.name.name)
    if variable and variable.declaration is not node:
        variable = None
    fixed_as = "a class" if isinstance(node, tree.Class) else "an interface"
    resolver.declare(node.name, fixed_as, variable).declaration = node
    if node.is_exported:
        note_exports(resolver, node, [node.name])


def _class(resolver: Resolver, node: tree.Class) -> None:
    # As ahead of a call, an undeclared name is a global.
    if node.base:
        node.base = resolver.prefix(node.base, node.base, called=True)
    node.interfaces = [resolver.prefix(each, each, called=True) for each in node.interfaces]
    _declare(resolver, node)
    _members(resolver, node)


def _interface(resolver: Resolver, node: tree.Interface) -> None:
    node.bases = [resolver.prefix(each, each, called=True) for each in node.bases]
    _declare(resolver, node)
    _members(resolver, node)


def _members(resolver: Resolver, node: tree.Class | tree.Interface) -> None:
    outer = resolver.method
    if isinstance(node, tree.Class) and node.instance_fields and not node.constructor:
        span = node.instance_fields[0].span
        function = tree.Function(span, [tree.Name(span, "this")], False, tree.Block(span, []))
        node.implied_constructor = tree.Method(
            span, (), tree.Constant(span, "new"), function, has_body=False
        )
        _method(resolver, node.implied_constructor, node)
    for member in node.members:
        resolver.method = None
        if isinstance(member, tree.Field):
            resolver.link_types(member.annotation)
            resolver.visit([member.value] if member.is_static else [])
        elif isinstance(member, tree.Method) and isinstance(node, tree.Class):
            _method(resolver, member, node)
        elif isinstance(member, tree.Method):
            resolver.function(member.function)
    resolver.method = outer


def _method(resolver: Resolver, method: tree.Method, owner: tree.Class) -> None:
    resolver.method = method, owner

    def prologue() -> None:
        """The fields' values see `this`, but not the constructor's other parameters."""
        this = method.function.parameters[0].variable
        this.fixed_as, this.this_of = "the instance", owner
        if method.is_constructor:
            has_varargs, method.function.has_varargs = method.function.has_varargs, False
            resolver.visit(field.value for field in owner.instance_fields)
            method.function.has_varargs = has_varargs

    resolver.function(method.function, None if method.is_static else prologue)
    if method.is_constructor and method.has_body:
        _check_constructor(resolver, method, owner)


def _check_constructor(resolver: Resolver, method: tree.Method, owner: tree.Class) -> None:
    for node in _returns_in(method.function):
        if node.values:
            resolver.refuse("a constructor cannot return a value", node.span, Code.MISPLACED_CODE)
    if owner.base and method not in resolver.calling_super:
        message = f"the constructor of {owner.name.name} must call 'super(...)'"
        resolver.refuse(message, method.key.span, Code.MISSING_PART)


def member_meant(resolver: Resolver, name: str) -> str | None:
    """How to write an undeclared name, if the class around it has such a member."""
    owner = resolver.method and resolver.method[1]
    for member in owner.members if owner else ():
        if member.name == name:
            return f"{owner.name.name if member.is_static else 'this'}.{name}"
    return None


def resolve_super(resolver: Resolver, node: tree.Super, is_called: bool) -> None:
    member, owner = resolver.method or (None, None)
    node.is_called = is_called
    if member is None or owner is None or member.is_static:
        message = "'super' stands only in a method that is not static"
    elif owner.base is None:
        message = f"{owner.name.name} extends no class, so it has no 'super'"
    elif is_called and not member.is_constructor:
        message = f"only a constructor calls 'super(...)'; write 'super.{member.name}(...)'"
    else:
        node.variable = member.function.parameters[0].variable
        resolver.capture(node.variable)
        if is_called:
            resolver.calling_super.add(member)
        return
    resolver.refuse(message, node.span, Code.MISPLACED_CODE)


def _lone_super(resolver: Resolver, node: tree.Super) -> None:
    message = "'super' is no value; write 'super(...)' or 'super.method(...)'"
    resolver.refuse(message, node.span, Code.MISPLACED_CODE)


# Statements


def _switch(resolver: Resolver, node: tree.Switch) -> None:
    resolver.script.jumping_functions[resolver.frame.function] = None
    resolver.visit([node.subject])
    resolver.frame.switch_depth += 1
    for case in node.cases:
        resolver.visit([*case.values, case.body])
    resolver.frame.switch_depth -= 1


def _continue(resolver: Resolver, node: tree.Continue) -> None:
    resolver.script.jumping_functions[resolver.frame.function] = None
    if resolver.frame.loop_depth in (0, resolver.frame.step_depth):
        message = "'continue' is not inside a loop of this function"
        resolver.refuse(message, node.span, Code.INVALID_JUMP)


def _try(resolver: Resolver, node: tree.Try) -> None:
    resolver.visit([node.body])
    for clause in node.catches:
        resolver.visit([clause.kind])
        resolver.open_scope()
        if clause.name:
            resolver.declare(clause.name)
        resolver.statements(clause.body.statements)
        resolver.close_scope()
    resolver.visit([node.finally_body])


VISITORS: dict[type[tree.Node], Callable[[Resolver, Any], None]] = {
    tree.Template: lambda resolver, node: resolver.visit(node.parts),
    tree.NamedArgument: lambda resolver, node: resolver.visit([node.value]),
    tree.Super: _lone_super,
    tree.Import: _import,
    tree.Class: _class,
    tree.Interface: _interface,
    tree.Switch: _switch,
    tree.Continue: _continue,
    tree.Try: _try,
    tree.Throw: lambda resolver, node: resolver.visit([node.value]),
}
