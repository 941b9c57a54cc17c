"""Links each name to its variable and each goto to its label, and checks what scopes forbid."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any

from killa.runtime.errors import KillaSyntaxError
from killa.transpiler.checks.suggestions import closest
from killa.transpiler.codes import Code
from killa.transpiler.kia import tree
from killa.transpiler.kia.analysis import scopes_of_classes
from killa.transpiler.kia.analysis.name_advice import (
    foreign_advice,
    is_library_name,
    undeclared_advice,
)
from killa.transpiler.kia.annotations import NamedType
from killa.transpiler.source import Source, Span
from killa.transpiler.walking import rewrite, walk

# A guess at a spelling looks at every name in scope, so only this many errors get one.
_MAX_GUESSES = 100


def resolve(script: tree.Script, source: Source) -> None:
    """Fill in the tree's links and flags, in place. Raises KillaSyntaxError."""
    if errors := resolve_tolerantly(script, source):
        raise errors[0]


def resolve_tolerantly(script: tree.Script, source: Source) -> list[KillaSyntaxError]:
    """Resolve what can be, and give every error in the order of the text."""
    resolver = _Resolver(script, source)
    script.globals = resolver.resolve_main()
    return sorted(resolver.errors, key=lambda error: (error.lineno or 0, error.offset or 0))


@dataclass(slots=True)
class _Scope:
    # Each variable declared so far, with the one that it hides.
    declared: list[tuple[tree.Variable, tree.Variable | None]] = field(default_factory=list)
    labels: dict[str, _Target] = field(default_factory=dict)


@dataclass(slots=True)
class _Target:
    label: tree.Label
    # Only labels follow it, so it is outside its block's variables.
    ends_block: bool
    # How many variables its function had declared at the label; None until it is reached.
    position: int | None = None
    # The first goto ahead of it, and how many variables the label's scope had by then.
    first_jump: tuple[tree.Goto, int] | None = None


@dataclass(slots=True)
class _Frame:
    """The state of one function while its body is being resolved."""

    function: tree.Function
    outer: _Frame | None
    scopes: list[_Scope] = field(default_factory=list)
    variables: list[tree.Variable] = field(default_factory=list)
    captures: set[tree.Variable] = field(default_factory=set)
    loop_depth: int = 0
    switch_depth: int = 0
    # The loop depth of the step of a `for`, while that is being resolved.
    step_depth: int = 0
    # The stretches of `variables` that backward gotos run again, as start: end.
    reruns: dict[int, int] = field(default_factory=dict)


class _Resolver:
    def __init__(self, script: tree.Script, source: Source) -> None:
        self.script = script
        self.source = source
        self.wording = source.wording
        self.frame = _Frame(script.main, None)
        self.visible: dict[str, tree.Variable] = {}
        self.errors: list[KillaSyntaxError] = []
        # Their errors are worded last, when all of the script's public names are known.
        self.undeclared: list[tuple[tree.Name, str | None]] = []
        self.public_lines: dict[str, int] = {}
        # The undeclared names that stand for the library's, with the fields of `global` they mean.
        self.library_reads: dict[tree.Node, tree.Index] = {}
        # The top-level classes, which functions see even from above them.
        self.announced: dict[str, tree.Variable] = {}
        # The innermost method with its class, and the constructors that call `super`.
        self.method: tuple[tree.Method, tree.Class] | None = None
        self.calling_super: set[tree.Method] = set()

    def resolve_main(self) -> tree.Variable:
        main, name = self.frame.function, self.wording.globals_name
        variable = self.visible[name] = tree.Variable(name, main.span, main)
        self.script.exports = []
        scopes_of_classes.announce_classes(self)
        self.function_body()
        scopes_of_classes.check_module_results(self)
        if self.library_reads:
            self.replace_library_reads()
        for count, (node, similar) in enumerate(self.undeclared):
            if not similar and count < _MAX_GUESSES:
                public = closest(node.name, self.public_lines)
                similar = public and f"global.{public}"
            advice = undeclared_advice(node.name, similar, self.public_lines.get(node.name))
            self.refuse(f"'{node.name}' is not declared; {advice}", node.span, Code.UNDECLARED_NAME)
            if node.name in self.public_lines:
                similar = f"global.{node.name}"
            self.errors[-1].suggesting(node.name, None if foreign_advice(node.name) else similar)
        return variable

    def replace_library_reads(self) -> None:
        rewrite(self.script.main, tree.Node, lambda node: self.library_reads.get(node, node))

    def refuse(self, message: str, span: Span, code: Code) -> None:
        self.errors.append(self.source.error(message, span, code))

    # Variables

    def open_scope(self) -> None:
        self.frame.scopes.append(_Scope())

    def close_scope(self) -> None:
        for variable, hidden in reversed(self.frame.scopes.pop().declared):
            if hidden:
                self.visible[variable.name] = hidden
            else:
                del self.visible[variable.name]

    def declare(
        self, name: tree.Name, fixed_as: str = "", announced: tree.Variable | None = None
    ) -> tree.Variable:
        frame = self.frame
        if name.annotation:
            self.link_types(name.annotation)
        variable = announced or tree.Variable(
            name.name, name.span, frame.function, frame.loop_depth > 0
        )
        variable.fixed_as = fixed_as
        frame.scopes[-1].declared.append((variable, self.visible.get(name.name)))
        if not announced:
            frame.variables.append(variable)
        name.variable = self.visible[name.name] = variable
        return variable

    def link_types(self, annotation: tree.Annotation | None) -> None:
        inner = (node for node, _ in walk(annotation, tree.Node)) if annotation else ()
        for node in (annotation, *inner):
            if isinstance(node, NamedType):
                node.variable = self.visible.get(node.name) or self.announced.get(node.name)

    def is_known(self, name: str) -> bool:
        return name in self.visible or name in self.announced

    def find(self, name: str) -> tree.Variable | None:
        return self.visible.get(name) or (self.announced.get(name) if self.frame.outer else None)

    def name(self, node: tree.Name, is_assigned: bool = False) -> None:
        variable = self.find(node.name)
        if variable is None:
            variable = tree.Variable(node.name, node.span, self.frame.function)
            if node.name in self.announced:
                line = self.announced[node.name].span.line
                message = f"'{node.name}' is used above its declaration on line {line}"
                self.refuse(message, node.span, Code.UNDECLARED_NAME)
            elif not is_assigned and is_library_name(node.name):
                self.library_reads[node] = tree.global_field(node)
                self.index(self.library_reads[node])
            elif meant := scopes_of_classes.member_meant(self, node.name):
                message = f"'{node.name}' is not declared; write '{meant}'"
                self.refuse(message, node.span, Code.UNDECLARED_NAME)
                self.errors[-1].suggesting(node.name, meant)
            else:
                guesses = len(self.undeclared) < _MAX_GUESSES
                similar = closest(node.name, self.visible) if guesses else None
                self.undeclared.append((node, similar))
        node.variable = variable
        self.capture(variable)

    def capture(self, variable: tree.Variable) -> None:
        frame: _Frame | None = self.frame
        while frame and frame.function is not variable.owner and variable not in frame.captures:
            variable.captured = True
            frame.captures.add(variable)
            frame.function.captures.append(variable)
            frame = frame.outer

    # Expressions

    def visit(self, nodes: Iterable[tree.Node | None]) -> None:
        for node in nodes:
            if node is not None:
                _VISITORS[type(node)](self, node)

    def prefix(self, node: tree.Expression, whole: tree.Node, called: bool) -> tree.Expression:
        """Resolve what a suffix applies to. Ahead of a call, an undeclared name is a global."""
        if isinstance(node, tree.Super):
            scopes_of_classes.resolve_super(self, node, is_called=isinstance(whole, tree.Call))
            return node
        # Parentheses end a chain of suffixes. They show only in where the two nodes start.
        if called and (node.span[:2] == whole.span[:2] or getattr(whole, "is_new", False)):
            if isinstance(node, tree.Index):
                self.index(node, called=True)
                return node
            if isinstance(node, tree.Name) and not self.is_known(node.name):
                node = tree.global_field(node)
        self.visit([node])
        return node

    def index(self, node: tree.Index, called: bool = False) -> None:
        node.table = self.prefix(node.table, node, called)
        self.visit([node.key])

    def call(self, node: tree.Call) -> None:
        node.function = self.prefix(node.function, node, called=True)
        self.script.has_new_or_named |= node.is_new
        self.arguments(node)

    def method_call(self, node: tree.MethodCall) -> None:
        node.receiver = self.prefix(node.receiver, node, called=True)
        self.arguments(node)

    def arguments(self, node: tree.Call | tree.MethodCall) -> None:
        self.visit(node.arguments)
        if node.named:
            self.script.has_new_or_named = True
            self.visit(node.named)

    def varargs(self, node: tree.Varargs) -> None:
        if not self.frame.function.has_varargs:
            self.refuse(self.wording.no_varargs, node.span, Code.MISPLACED_CODE)

    def function(self, node: tree.Function, prologue: Callable[[], None] | None = None) -> None:
        """`prologue` resolves what sees only the first parameter."""
        outer = self.frame
        self.frame = _Frame(node, outer)
        self.function_body(prologue)
        self.frame = outer

    def function_body(self, prologue: Callable[[], None] | None = None) -> None:
        frame = self.frame
        self.open_scope()
        if frame.function.result:
            self.link_types(frame.function.result)
        for parameter in frame.function.parameters:
            self.declare(parameter)
            if prologue and parameter is frame.function.parameters[0]:
                prologue()
        self.statements(frame.function.body.statements)
        self.close_scope()
        rerun_end = 0
        for position, variable in enumerate(frame.variables):
            rerun_end = max(rerun_end, frame.reruns.get(position, 0))
            variable.repeats |= position < rerun_end

    # Statements

    def statements(self, statements: list[tree.Statement]) -> None:
        """Resolve a block's statements in the open scope."""
        scope = self.frame.scopes[-1]
        ends_block = True
        for statement in reversed(statements):
            if not isinstance(statement, tree.Label):
                ends_block = False
            elif later := scope.labels.get(statement.name):
                message = self.wording.repeated_label.format(
                    label=statement.name, line=statement.span.line
                )
                self.refuse(message, later.label.span, Code.REDECLARED_NAME)
            else:
                scope.labels[statement.name] = _Target(statement, ends_block)
        self.visit(statements)

    def block(self, node: tree.Block) -> None:
        self.open_scope()
        self.statements(node.statements)
        self.close_scope()

    def declare_variables(self, node: tree.Declare) -> None:
        self.visit(node.values)
        for name in node.names:
            self.declare(name, "a constant" if node.is_const else "")
        if node.is_exported:
            scopes_of_classes.note_exports(self, node, node.names)

    def declare_function(self, node: tree.DeclareFunction) -> None:
        self.declare(node.name)
        if node.is_exported:
            scopes_of_classes.note_exports(self, node, [node.name])
        self.function(node.function)

    def target(self, node: tree.Expression) -> None:
        if not isinstance(node, tree.Name):
            self.visit([node])
            return
        self.name(node, is_assigned=True)
        node.variable.reassigned = True
        if what := node.variable.fixed_as:
            self.refuse(f"cannot assign to '{node.name}', {what}", node.span, Code.INVALID_TARGET)

    def assign(self, node: tree.Assign) -> None:
        # In `function a.b() {}` the function spans the statement, and `a` may be undeclared.
        is_declaration = node.values[0].span == node.span
        for target in node.targets:
            if is_declaration and isinstance(target, tree.Index):
                self.index(target, called=True)
            else:
                self.target(target)
            match target:
                case tree.Index(table=tree.Name(name="global"), key=tree.Constant(value=str(name))):
                    self.public_lines.setdefault(name, target.span.line)
        self.visit(node.values)

    def compound_assign(self, node: tree.CompoundAssign) -> None:
        self.target(node.target)
        self.visit([node.value])

    def loop(
        self,
        statements: list[tree.Statement],
        names: Sequence[tree.Name] = (),
        condition: tree.Expression | None = None,
    ) -> None:
        """Resolve a scope that runs each round: its variables, its body, and a `do` condition."""
        self.frame.loop_depth += 1
        self.open_scope()
        for name in names:
            self.declare(name)
        self.statements(statements)
        self.visit([condition])
        self.close_scope()
        self.frame.loop_depth -= 1

    def while_loop(self, node: tree.While) -> None:
        self.visit([node.condition])
        self.loop(node.body.statements)

    def do_loop(self, node: tree.DoWhile) -> None:
        self.loop(node.body.statements, condition=node.condition)

    def for_loop(self, node: tree.For) -> None:
        self.open_scope()
        if node.start:
            self.statements([node.start])
            # The start is a block of its own to a goto, though its variables outlast it.
            self.frame.scopes[-1].labels.clear()
        self.visit([node.condition])
        if node.step:
            outer, self.frame.step_depth = self.frame.step_depth, self.frame.loop_depth + 1
            self.loop([node.step])
            self.frame.step_depth = outer
        self.loop(node.body.statements)
        self.close_scope()

    def numeric_loop(self, node: tree.NumericFor) -> None:
        self.visit([node.first, node.last, node.step])
        self.loop(node.body.statements, [node.name])

    def generic_loop(self, node: tree.GenericFor) -> None:
        self.visit(node.values)
        self.loop(node.body.statements, node.names)

    # Jumps

    def break_statement(self, node: tree.Break) -> None:
        if not self.frame.loop_depth and not self.frame.switch_depth:
            message = self.wording.no_loop.format(line=node.span.line)
            self.refuse(message, node.span, Code.INVALID_JUMP)

    def goto(self, node: tree.Goto) -> None:
        frame = self.frame
        for scope in reversed(frame.scopes):
            if target := scope.labels.get(node.name):
                break
        else:
            message = self.wording.no_label.format(label=node.name, line=node.span.line)
            labels = (name for scope in frame.scopes for name in scope.labels)
            similar = closest(node.name, labels) if len(self.errors) < _MAX_GUESSES else None
            if similar:
                message += f"; did you mean '{similar}'?"
            self.refuse(message, node.span, Code.UNDECLARED_LABEL)
            self.errors[-1].suggesting(node.name, similar)
            return
        node.label = target.label
        if target.position is not None:
            frame.reruns[target.position] = len(frame.variables)
        elif target.first_jump is None:
            target.first_jump = node, len(scope.declared)

    def label(self, node: tree.Label) -> None:
        scope = self.frame.scopes[-1]
        target = scope.labels[node.name]
        target.position = len(self.frame.variables)
        if target.first_jump and not target.ends_block:
            goto, count = target.first_jump
            if count < len(scope.declared):
                skipped, _ = scope.declared[count]
                message = self.wording.skipped_variable.format(
                    label=node.name, line=goto.span.line, variable=skipped.name
                )
                self.refuse(message, goto.span, Code.INVALID_JUMP)


_VISITORS: dict[type[tree.Node], Callable[[_Resolver, Any], None]] = {
    tree.Constant: lambda self, node: None,
    tree.Varargs: _Resolver.varargs,
    tree.Name: _Resolver.name,
    tree.Index: _Resolver.index,
    tree.Call: _Resolver.call,
    tree.MethodCall: _Resolver.method_call,
    tree.Function: _Resolver.function,
    tree.Unary: lambda self, node: self.visit([node.operand]),
    tree.Binary: lambda self, node: self.visit([node.left, node.right]),
    tree.Logical: lambda self, node: self.visit(node.operands),
    tree.Concat: lambda self, node: self.visit(node.operands),
    tree.Ternary: lambda self, node: self.visit([node.condition, node.if_true, node.if_false]),
    tree.Truncated: lambda self, node: self.visit([node.inner]),
    tree.Entry: lambda self, node: self.visit([node.key, node.value]),
    tree.Record: lambda self, node: self.visit(node.entries),
    tree.Array: lambda self, node: self.visit(node.items),
    tree.Block: _Resolver.block,
    tree.Declare: _Resolver.declare_variables,
    tree.DeclareFunction: _Resolver.declare_function,
    tree.Assign: _Resolver.assign,
    tree.CompoundAssign: _Resolver.compound_assign,
    tree.CallStatement: lambda self, node: self.visit([node.call]),
    tree.Branch: lambda self, node: self.visit([node.condition, node.body]),
    tree.If: lambda self, node: self.visit([*node.branches, node.otherwise]),
    tree.While: _Resolver.while_loop,
    tree.DoWhile: _Resolver.do_loop,
    tree.For: _Resolver.for_loop,
    tree.NumericFor: _Resolver.numeric_loop,
    tree.GenericFor: _Resolver.generic_loop,
    tree.Return: lambda self, node: self.visit(node.values),
    tree.Break: _Resolver.break_statement,
    tree.Goto: _Resolver.goto,
    tree.Label: _Resolver.label,
    **scopes_of_classes.VISITORS,
}
