"""Checks that a native function does only what machine code can, and finds each value's kind.

A kind is `number`, `boolean`, `numbers` or `bytes`. An `int` is a `number` here.
"""

from typing import NoReturn

from killa.runtime.errors import KillaSyntaxError
from killa.transpiler.codes import Code
from killa.transpiler.kia import tree
from killa.transpiler.kia.typecheck import library, model
from killa.transpiler.kia.typecheck.context import Checker, name_of
from killa.transpiler.kia.typecheck.model import ANY, BOOLEAN, BYTES, INT, NUMBER, NUMBERS, Type
from killa.transpiler.walking import children

_ALLOWED = "number, int, boolean, numbers or bytes"
_KINDS: dict[Type, Type] = {INT: NUMBER, **{one: one for one in (NUMBER, BOOLEAN, NUMBERS, BYTES)}}
_FORBIDDEN = {
    tree.Record: "make a table",
    tree.Array: "make an array",
    tree.Function: "define a function",
    tree.DeclareFunction: "define a function",
    tree.Concat: "join strings",
    tree.Template: "use a template string",
    tree.Varargs: "use '...'",
    tree.MethodCall: "call a method",
    tree.GenericFor: "use 'for each (... in ...)'; count from 0 to the buffer's length",
    tree.Try: "use 'try'",
    tree.Throw: "use 'throw'",
    tree.Class: "declare a class",
    tree.Interface: "declare an interface",
}


def check_native(ch: Checker, node: tree.Function) -> None:
    """Run it after the checks that every function gets. It reports only the first fault."""
    try:
        _Native(ch, node).check()
    except KillaSyntaxError as error:
        ch.found.errors.insert(0, error)


def math_name(types: dict[tree.Expression, Type], node: tree.Expression) -> str | None:
    """The `floor` of `math.floor`, also through a constant that holds it."""
    kind = types.get(node)
    if isinstance(kind, model.Library) and kind.name.startswith("math."):
        return kind.name.removeprefix("math.")
    if isinstance(node, tree.Index) and types.get(node.table) == model.Library("math", False):
        return name_of(node).rpartition(".")[2] if kind == NUMBER else None
    return None


class _Native:
    def __init__(self, ch: Checker, function: tree.Function) -> None:
        self.ch = ch
        self.function = function
        self.header = ch.found.functions[function]
        self.kinds = ch.found.native_kinds

    def refuse(self, action: str, node: tree.Node) -> NoReturn:
        message = f"native function '{self.header.name}' cannot {action}"
        raise self.ch.source.error(message, node.span, Code.NOT_NATIVE)

    def check(self) -> None:
        function = self.function
        if function.has_varargs or function.optional:
            self.refuse("take '...'" if function.has_varargs else "have defaults", function)
        for name, parameter in zip(function.parameters, self.header.parameters, strict=True):
            what = (
                f"a parameter of type {parameter.type}"
                if name.annotation
                else f"'{name.name}' with no type"
            )
            self.kinds[name.variable] = self.allowed(parameter.type, f"take {what}", name)
        for kind in self.header.results or ():
            self.allowed(kind, f"return {kind}", function.result or function)
        self.statement(function.body)

    def allowed(self, kind: Type, action: str, node: tree.Node) -> Type:
        if kind not in _KINDS:
            self.refuse(f"{action}; it has only {_ALLOWED}", node)
        return _KINDS[kind]

    # Statements

    def statement(self, node: tree.Node) -> None:
        match node:
            case _ if type(node) in _FORBIDDEN:
                self.refuse(_FORBIDDEN[type(node)], node)
            case tree.Declare():
                self.declare(node)
            case tree.Assign():
                for target, kind in zip(
                    node.targets, self.values(node, len(node.targets)), strict=True
                ):
                    self.same(self.target(target), kind, target)
            case tree.CompoundAssign():
                if node.operator == "..":
                    self.refuse("join strings", node)
                self.same(NUMBER, self.target(node.target), node.target)
                self.expect(NUMBER, node.value)
            case tree.CallStatement():
                self.results(node.call)
            case tree.Return():
                wanted = [_KINDS[kind] for kind in self.header.results or ()]
                if node.values and not wanted:
                    self.refuse(
                        "return a value unless it declares its result, as in ': number'", node
                    )
                for kind, given in zip(wanted, self.values(node, len(wanted)), strict=True):
                    self.same(kind, given, node)
            case tree.NumericFor():
                for part in filter(None, (node.first, node.last, node.step)):
                    self.expect(NUMBER, part)
                self.kinds[node.name.variable] = NUMBER
                self.statement(node.body)
            case tree.Switch():
                kind = self.scalar(node.subject)
                for case in node.cases:
                    for value in case.values:
                        self.expect(kind, value)
                    self.statement(case.body)
            case tree.Expression():
                self.scalar(node)
            case _:
                for child in children(node, tree.Node):
                    self.statement(child)

    def declare(self, node: tree.Declare) -> None:
        given = self.values(node, len(node.names)) if node.values else [None] * len(node.names)
        for name, kind in zip(node.names, given, strict=True):
            if name.annotation:
                declared = self.ch.found.variables[name.variable]
                own = self.allowed(declared, f"have a variable of type {declared}", name)
                self.same(own, kind or own, name)
                kind = own
            if not node.values and kind in (NUMBERS, BYTES):
                self.refuse(f"leave '{name.name}' without a buffer", name)
            self.kinds[name.variable] = kind or NUMBER

    def target(self, node: tree.Expression) -> Type:
        if isinstance(node, tree.Name) and node.variable.owner is not self.function:
            self.refuse(f"assign '{node.name}', which is declared outside it", node)
        return self.kind(node)

    def values(self, node: tree.Declare | tree.Assign | tree.Return, count: int) -> list[Type]:
        """One value for each place, or one call that gives them all."""
        values = node.values
        kinds = (
            self.results(values[0]) if len(values) == 1 and count > 1 else [*map(self.kind, values)]
        )
        if len(kinds) < count or len(values) > count:
            self.refuse(
                f"give {len(kinds)} value{'s' * (len(kinds) != 1)} where {count} must go", node
            )
        return kinds[:count]

    # Expressions

    def same(self, wanted: Type, given: Type, node: tree.Node) -> None:
        if given != wanted:
            self.refuse(f"use a {given} value in place of a {wanted} value", node)

    def expect(self, wanted: Type, node: tree.Expression) -> Type:
        self.same(wanted, self.kind(node), node)
        return wanted

    def scalar(self, node: tree.Expression) -> Type:
        kind = self.kind(node)
        if kind in (NUMBERS, BYTES):
            self.refuse("test or compare a buffer", node)
        return kind

    def kind(self, node: tree.Expression) -> Type:
        kind = self.kinds[node] = self._kind(node)
        return kind

    def _kind(self, node: tree.Expression) -> Type:
        if math_name(self.ch.found.types, node) in ("pi", "huge"):
            return NUMBER
        match node:
            case tree.Constant(value=None | str() as value):
                self.refuse("use null" if value is None else "use a string", node)
            case tree.Constant():
                return BOOLEAN if isinstance(node.value, bool) else NUMBER
            case tree.Name():
                return self.kinds.get(node.variable) or self.constant(node)
            case tree.Index(key=tree.Constant(value=str() as key)):
                is_global = name_of(node) == key and isinstance(node.table, tree.Name)
                self.refuse(
                    f"use {'the global' if is_global else 'the field'} '{name_of(node)}'", node
                )
            case tree.Index():
                self.buffer(node.table)
                return self.expect(NUMBER, node.key)
            case tree.Call():
                kinds = self.results(node)
                return (
                    kinds[0]
                    if kinds
                    else self.refuse("use the result of a function that gives none", node)
                )
            case tree.Truncated():
                return self.kind(node.inner)
            case tree.Unary(operator="$"):
                self.buffer(node.operand)
                return NUMBER
            case tree.Unary(operator="!"):
                self.scalar(node.operand)
                return BOOLEAN
            case tree.Unary():
                return self.expect(NUMBER, node.operand)
            case tree.Binary(operator="==" | "!="):
                self.expect(self.scalar(node.left), node.right)
                return BOOLEAN
            case tree.Binary():
                self.expect(NUMBER, node.left)
                self.expect(NUMBER, node.right)
                return BOOLEAN if node.operator in ("<", "<=", ">", ">=") else NUMBER
            case tree.Logical():
                for operand in node.operands:
                    if self.kind(operand) != BOOLEAN:
                        self.refuse(
                            f"use '{node.operator}' on what is no boolean; write (test)? a : b",
                            operand,
                        )
                return BOOLEAN
            case tree.Ternary():
                self.scalar(node.condition)
                return self.expect(self.kind(node.if_true), node.if_false)
        return self.refuse(_FORBIDDEN.get(type(node), "use this"), node)

    def buffer(self, node: tree.Expression) -> None:
        if (kind := self.kind(node)) not in (NUMBERS, BYTES):
            self.refuse(f"use a {kind} value in place of a buffer", node)

    def constant(self, node: tree.Name) -> Type:
        kind = self.ch.found.types[node]
        if not node.variable.fixed_as and not isinstance(kind, model.Function):
            self.refuse(
                f"use '{node.name}', which is no constant; declare it with 'const', or pass it",
                node,
            )
        if kind not in (ANY, NUMBER, INT, BOOLEAN):
            advice = "; pass it as an argument" if kind in (NUMBERS, BYTES) else ""
            self.refuse(f"use '{node.name}', which is of type {kind}{advice}", node)
        return _KINDS.get(kind, NUMBER)

    def results(self, node: tree.Expression) -> list[Type]:
        if not isinstance(node, tree.Call):
            return [self.kind(node)]
        callee = self.ch.found.types[node.function]
        if node.named:
            self.refuse("name the arguments of a call", node.named[0])
        if name := math_name(self.ch.found.types, node.function):
            for argument in node.arguments:
                self.expect(NUMBER, argument)
            forms = library.forms_of(f"math.{name}")
            count = len(node.arguments)
            if not any(sum(one.is_required for one in form.parameters) <= count for form in forms):
                self.refuse(f"call 'math.{name}' with too few arguments", node)
            return [NUMBER] * len(forms[0].results or ())
        if not (isinstance(callee, model.Function) and callee.node and callee.node.is_native):
            what = f"'{name_of(node.function)}'" if name_of(node.function) else "this"
            self.refuse(f"call {what}, which is not a native function", node.function)
        if not isinstance(node.function, tree.Name) or node.function.variable.reassigned:
            self.refuse(
                f"call '{name_of(node.function)}' but by a name of its own; import or 'const' it",
                node,
            )
        if len(node.arguments) != len(callee.parameters):
            self.refuse(
                f"call '{callee.name}' with other than one argument for each parameter", node
            )
        for argument, parameter in zip(node.arguments, callee.parameters, strict=True):
            self.expect(_KINDS.get(parameter.type, NUMBER), argument)
        return [_KINDS.get(kind, NUMBER) for kind in callee.results or ()]
