"""One walk over a resolved script that gathers the facts which inference and lowering ask for."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

from killa.transpiler.kia import tree
from killa.transpiler.kia.analysis.inspection import inspection_by
from killa.transpiler.source import Span

_OPERATOR_EVENTS = frozenset(
    ("__pow", "__unm", "__len", "__concat")
    + tuple(f"__{c}{name}" for c in ("", "c") for name in ("add", "sub", "mul", "div", "mod"))
    + tuple(f"__bit_{name}" for name in ("and", "or", "xor", "lsh", "rsh", "not"))
)


class Binding(NamedTuple):
    """A variable gets the value at `position` of an expression list."""

    variable: tree.Variable
    values: list[tree.Expression]
    position: int


class Counter(NamedTuple):
    """The parts of `for (var i = start; i < limit; i += step)`."""

    variable: tree.Variable
    start: tree.Expression
    comparison: str
    limit: tree.Expression
    step: int


def int_constant(node: tree.Expression) -> int | None:
    if isinstance(node, tree.Unary) and node.operator == "-":
        value = int_constant(node.operand)
        return -value if value else None
    return node.value if isinstance(node, tree.Constant) and type(node.value) is int else None


def field_name(node: tree.Index) -> str | None:
    key = node.key
    return key.value if isinstance(key, tree.Constant) and isinstance(key.value, str) else None


def is_item(entry: tree.Entry) -> bool:
    """Whether it is the `b` of Lua's `{a = 1, b}`, whose key is not written. A last one spreads."""
    key = entry.key
    return key.span == entry.value.span and int_constant(key) is not None


def step_of(statement: tree.Statement | None) -> tuple[tree.Variable, int] | None:
    """The variable and the amount of `x += 1`, `x -= 1` or `x = x + 1`."""
    match statement:
        case tree.CompoundAssign(target=tree.Name() as name, operator="+" | "-" as sign):
            amount = int_constant(statement.value)
        case tree.Assign(
            targets=[tree.Name() as name],
            values=[tree.Binary(operator="+" | "-" as sign, left=tree.Name() as read) as value],
        ) if read.variable is name.variable:
            amount = int_constant(value.right)
        case _:
            return None
    if not amount or abs(amount) > 100:
        return None
    return name.variable, amount if sign == "+" else -amount


def _counter_of(loop: tree.For) -> Counter | None:
    match loop.start, loop.condition, step_of(loop.step):
        case (
            tree.Declare(names=[name], values=[start]),
            tree.Binary(operator=sign, left=tree.Name() as tested, right=limit),
            (variable, step),
        ) if name.variable is tested.variable is variable:
            if sign in (("<", "<=") if step > 0 else (">", ">=")):
                return Counter(variable, start, sign, limit, step)
    return None


def _way_to_shared_metatable(call: tree.Call) -> str | None:
    """Tells `getmetatable("")` and `debug.setmetatable(...)` from other calls."""
    match call.function:
        case tree.Name(name="getmetatable") | tree.Index(key=tree.Constant(value="getmetatable")):
            return "string" if tree.Constant in map(type, call.arguments) else None
        case tree.Index(
            table=tree.Name(name="debug") | tree.Index(key=tree.Constant(value="debug"))
        ):
            return "debug" if field_name(call.function) == "setmetatable" else None
    return None


def can_complete(block: tree.Block) -> bool:
    """Whether running a block may reach its end. When in doubt, it may."""
    match block.statements[-1:]:
        case [tree.Return() | tree.Goto() | tree.Throw()]:
            return False
        case [tree.Try(body=body, catches=catches, finally_body=final)]:
            can_end = can_complete(body) or any(can_complete(each.body) for each in catches)
            return can_end and (final is None or can_complete(final))
        case [tree.Block() as inner]:
            return can_complete(inner)
        case [tree.If(branches=branches, otherwise=tree.Block() as otherwise)]:
            return can_complete(otherwise) or any(can_complete(each.body) for each in branches)
        case [tree.While(condition=tree.Constant(value=True), body=body)]:
            return _breaks(body)
    return True


def _breaks(statement: tree.Statement | None) -> bool:
    match statement:
        case tree.Block():
            return any(map(_breaks, statement.statements))
        case tree.If():
            return any(map(_breaks, [statement.otherwise, *(b.body for b in statement.branches)]))
        case tree.For():
            return _breaks(statement.start)
        case tree.Try(body=body, catches=catches, finally_body=final):
            return any(map(_breaks, [body, final, *(each.body for each in catches)]))
    return isinstance(statement, tree.Break)


class Survey:
    def __init__(self, script: tree.Script) -> None:
        self.script = script
        self.variable_names: set[str] = set()
        self._declared: list[tree.Name] = []
        # Each function, inner ones first, with its return statements.
        self.returns: dict[tree.Function, list[tree.Return]] = {}
        # Names for the functions and records that have none.
        self.hints: dict[tree.Expression, str] = {}
        # What a value is first stored as, such as `Enemy.update`.
        self.dotted_names: dict[tree.Expression, str] = {}
        # The dotted names of the tables whose fields are assigned. None for those with no name.
        self.filled: set[str | None] = set()

        # The names in all classes.
        self.member_names: set[str] = set()

        # The declarations of classes, imports and caught errors, which may hold any value.
        self.opaque: list[tree.Name] = []
        self.bindings: list[Binding] = []
        self.updates: list[tree.CompoundAssign] = []
        self.steps: defaultdict[tree.Variable, list[int]] = defaultdict(list)
        self.numeric_loops: list[tree.NumericFor] = []
        self.generic_loops: list[tree.GenericFor] = []
        self.counters: dict[tree.For, Counter] = {}
        # Reads of a loop's limit inside the loop, where it must exceed the counter's start.
        self.floors: dict[tree.Name, int] = {}
        self._floors: dict[tree.Variable, int] = {}
        self.assignments: defaultdict[tree.Variable, list[Span]] = defaultdict(list)
        # Variables that `..=` may grow many times.
        self.ropes: set[tree.Variable] = set()
        # Variables of a `do` body that a goto may skip on its way to the condition.
        self.skippable: dict[tree.DoWhile, list[tree.Variable]] = {}

        self._definitions: dict[tree.Variable, tree.Function] = {}
        self._calls: defaultdict[tree.Variable, list[tree.Call]] = defaultdict(list)
        # Variables that their own function's body uses.
        self.recursive: set[tree.Variable] = set()
        # Variables that are read other than to be called.
        self.escaped: set[tree.Variable] = set()
        # Calls that end a list, where the number of their results matters.
        self.spreading: set[tree.Expression] = set()

        # Every string that it writes, the names of fields among them.
        self.words: set[str] = set()
        self.globals_read: set[str] = set()
        self.globals_assigned: dict[str, None] = {}
        self.fields_assigned: set[str] = set()
        # Globals that are read other than for one named field.
        self.globals_escaped: set[str] = set()
        self.assigns_computed_key = False
        # Whether the script names an operator's metamethod, which may give any value.
        self.overloads_operators = False
        # How it reaches the metatable that all values of a type share: "string" for that of
        # strings, and "debug" for any.
        self.shares_through: set[str] = set()

        self._function = script.main
        self._returns: list[tree.Return] = []
        self._loop_depth = 0
        self._visit_function(script.main)
        self.variable_names.update(name.name for name in self._declared)
        self.inspection = inspection_by(self.words)
        # The variables that `debug` may assign. Native code is closed to it.
        self.changeable = {
            variable: None
            for variable in (name.variable for name in self._declared)
            if not (variable.fixed_as or variable.owner.is_native)
            and not self._definitions.get(variable, script.main).is_native
        }
        if self.inspection.assigns_variables:
            self._distrust_variables()
        # Python's `+=` would meet the rope itself.
        self.ropes -= self.steps.keys()
        for update in self.updates:
            if update.operator != ".." and isinstance(update.target, tree.Name):
                self.ropes.discard(update.target.variable)

        # The functions whose every call can be seen in this file, with those calls.
        self.closed = {
            function: self._calls[variable]
            for variable, function in self._definitions.items()
            if variable in self._calls and not variable.reassigned and variable not in self.escaped
        }

    def global_name(self, node: tree.Expression) -> str | None:
        """The name in `global.name`, when that is the script's own `global`."""
        if isinstance(node, tree.Index) and isinstance(node.table, tree.Name):
            return field_name(node) if node.table.variable is self.script.globals else None
        return None

    def may_share(self, *events: str) -> bool:
        """Whether the script may give one of these metamethods to all values of a type."""
        return bool(self.shares_through) and not self.words.isdisjoint(events)

    @property
    def may_share_operators(self) -> bool:
        return self.may_share(*_OPERATOR_EVENTS, "__lt", "__le")

    def is_unused(self, variable: tree.Variable) -> bool:
        # `collectgarbage` could tell what a variable keeps alive.
        if "collectgarbage" in self.globals_read or self.inspection.sees_variables:
            return False
        is_read = variable in self.escaped or variable in self._calls
        return not (is_read or variable.reassigned or variable.captured)

    def _visit(self, nodes: Iterable[tree.Node | None]) -> None:
        for node in nodes:
            if node is not None:
                _VISITORS[type(node)](self, node)

    def _visit_list(self, values: list[tree.Expression]) -> None:
        self.spreading.update(values[-1:])
        self._visit(values)

    def _visit_loop(self, *parts: tree.Node | None) -> None:
        self._loop_depth += 1
        self._visit(parts)
        self._loop_depth -= 1

    def _declare(self, names: Iterable[tree.Name]) -> None:
        self._declared += names

    def _distrust_variables(self) -> None:
        for variable in self.changeable:
            variable.reassigned = True
            self.bindings.append(Binding(variable, [tree.Varargs(variable.span)], 0))
        self.counters.clear()
        self.floors.clear()

    def _visit_function(self, node: tree.Function) -> None:
        outer = self._function, self._returns, self._loop_depth
        self._function, self._returns, self._loop_depth = node, [], 0
        self._declare(node.parameters)
        self._visit(node.body.statements)
        self.returns[node] = self._returns
        self._function, self._returns, self._loop_depth = outer

    def _visit_name(self, node: tree.Name) -> None:
        self.escaped.add(node.variable)
        if node.variable in self._floors:
            self.floors[node] = self._floors[node.variable]

    def _visit_constant(self, node: tree.Constant) -> None:
        self.overloads_operators |= node.value in _OPERATOR_EVENTS
        if isinstance(node.value, str):
            self.words.add(node.value)

    def _visit_index(self, node: tree.Index) -> None:
        if name := self.global_name(node):
            self.globals_read.add(name)
            self.globals_escaped.add(name)
        elif (name := self.global_name(node.table)) and (field := field_name(node)):
            self.globals_read.add(name)
            self.words.add(field)
        else:
            self._visit((node.table, node.key))

    def _visit_call(self, node: tree.Call) -> None:
        if isinstance(node.function, tree.Name):
            self._calls[node.function.variable].append(node)
        else:
            self._visit((node.function,))
        self._visit_list(node.arguments)
        self._visit(node.named)
        if way := _way_to_shared_metatable(node):
            self.shares_through.add(way)

    def _visit_method_call(self, node: tree.MethodCall) -> None:
        self._visit((node.receiver,))
        self._visit_list(node.arguments)
        self._visit(node.named)

    def _visit_record(self, node: tree.Record) -> None:
        if node not in self.hints and self._function in self.hints:
            self.hints[node] = self.hints[self._function]
        for entry in node.entries:
            if isinstance(entry.key, tree.Constant) and isinstance(entry.key.value, str):
                self.hints[entry.value] = self.dotted_names[entry.value] = entry.key.value
            self._visit((entry.key, entry.value))
        self.spreading.update(entry.value for entry in node.entries[-1:] if is_item(entry))

    def _visit_declare(self, node: tree.Declare) -> None:
        self._declare(node.names)
        for position, name in enumerate(node.names):
            self.bindings.append(Binding(name.variable, node.values, position))
        for name, value in zip(node.names, node.values, strict=False):
            self.hints[value] = self.dotted_names[value] = name.name
            if isinstance(value, tree.Function):
                self._definitions[name.variable] = value
        self._visit(node.values)

    def _visit_declare_function(self, node: tree.DeclareFunction) -> None:
        self.dotted_names[node.function] = node.name.name
        self._visit_declare(tree.Declare(node.span, [node.name], [node.function]))
        if node.name.variable in node.function.captures and not node.function.is_native:
            self.recursive.add(node.name.variable)

    def _visit_target(self, target: tree.Expression) -> None:
        if isinstance(target, tree.Name):
            self.assignments[target.variable].append(target.span)
            return
        assert isinstance(target, tree.Index)
        if name := self.global_name(target):
            self.globals_assigned[name] = None
            return
        if name := field_name(target):
            self.fields_assigned.add(name)
            self.filled.add(self._hint_for(target.table))
        elif not isinstance(target.key, tree.Constant):
            self.assigns_computed_key = True
        self._visit((target.table, target.key))

    def _visit_assign(self, node: tree.Assign) -> None:
        step = step_of(node)
        if step:
            self.steps[step[0]].append(step[1])
        for position, target in enumerate(node.targets):
            self._visit_target(target)
            if isinstance(target, tree.Name) and not step:
                self.bindings.append(Binding(target.variable, node.values, position))
        for target, value in zip(node.targets, node.values, strict=False):
            if hint := self._hint_for(target):
                self.dotted_names[value] = hint
                self.hints[value] = hint.replace(".", "_")
        self._visit(node.values)

    def _hint_for(self, target: tree.Expression) -> str | None:
        if not isinstance(target, tree.Index):
            return target.name if isinstance(target, tree.Name) else None
        name, owner = field_name(target), self._hint_for(target.table)
        if name is None or owner in (None, "global", "this", "_ENV", "self"):
            return name or owner
        return f"{owner}.{name}"

    def _visit_compound_assign(self, node: tree.CompoundAssign) -> None:
        self._visit_target(node.target)
        self._visit((node.value,))
        if not isinstance(node.target, tree.Name):
            return
        variable = node.target.variable
        if step := step_of(node):
            self.steps[variable].append(step[1])
        else:
            self.updates.append(node)
        if node.operator == ".." and (self._loop_depth or variable.owner is not self._function):
            self.ropes.add(variable)

    def _visit_do_while(self, node: tree.DoWhile) -> None:
        self._visit_loop(node.body, node.condition)
        statements = node.body.statements
        if statements and isinstance(statements[-1], tree.Label):
            names = [
                name for each in statements if type(each) is tree.Declare for name in each.names
            ]
            names += [each.name for each in statements if type(each) is tree.DeclareFunction]
            self.skippable[node] = [name.variable for name in names]
            for variable in self.skippable[node]:
                variable.reassigned = True
                self.bindings.append(Binding(variable, [], 0))

    def _visit_for(self, node: tree.For) -> None:
        self._visit((node.start,))
        self._visit_loop(node.condition, node.step)
        counter = _counter_of(node)
        outer = self._floors
        match counter:
            case Counter(start=start, comparison="<", limit=tree.Name(variable=limit)):
                if not limit.reassigned and (first := int_constant(start)) is not None:
                    self._floors = {**outer, limit: first + 1}
        self._visit_loop(node.body)
        self._floors = outer
        if counter is not None and len(self.assignments[counter.variable]) == 1:
            self.counters[node] = counter

    def _visit_numeric_for(self, node: tree.NumericFor) -> None:
        self._declare([node.name])
        self.numeric_loops.append(node)
        self._visit((node.first, node.last, node.step))
        self._visit_loop(node.body)

    def _visit_generic_for(self, node: tree.GenericFor) -> None:
        self._declare(node.names)
        self.generic_loops.append(node)
        self._visit(node.values)
        self._visit_loop(node.body)

    def _visit_return(self, node: tree.Return) -> None:
        self._returns.append(node)
        self._visit_list(node.values)

    def _visit_import(self, node: tree.Import) -> None:
        self._declare_opaque(node.names)
        # Another file's classes may have operators.
        self.overloads_operators |= any(
            isinstance(variable.declaration, tree.Class) and _has_operators(variable.declaration)
            for variable in node.exports.values()
        )

    def _visit_catch(self, node: tree.Catch) -> None:
        self._declare_opaque([node.name] if node.name else [])
        self._visit((node.kind, node.body))

    def _visit_class(self, node: tree.Class | tree.Interface) -> None:
        self._declare_opaque([node.name])
        self._visit(node.bases if isinstance(node, tree.Interface) else node.interfaces)
        if isinstance(node, tree.Class):
            self._visit((node.base,))
            self.overloads_operators |= _has_operators(node)
        for member in node.members:
            self.member_names.add(member.name)
            if isinstance(member, tree.Method):
                self.dotted_names[member.function] = f"{node.name.name}.{member.name}"
                self._visit_function(member.function)
                if node.name.variable in member.function.captures:
                    self.recursive.add(node.name.variable)

    def _declare_opaque(self, names: list[tree.Name]) -> None:
        self._declare(names)
        self.opaque += names


def _has_operators(node: tree.Class) -> bool:
    return any(member.name in _OPERATOR_EVENTS for member in node.members)


def _ignore(survey: Survey, node: tree.Node) -> None:
    pass


_VISITORS: dict[type[tree.Node], Callable[[Survey, Any], None]] = {
    tree.Constant: Survey._visit_constant,
    tree.Varargs: _ignore,
    tree.Name: Survey._visit_name,
    tree.Index: Survey._visit_index,
    tree.Call: Survey._visit_call,
    tree.MethodCall: Survey._visit_method_call,
    tree.Function: Survey._visit_function,
    tree.Unary: lambda self, node: self._visit((node.operand,)),
    tree.Binary: lambda self, node: self._visit((node.left, node.right)),
    tree.Logical: lambda self, node: self._visit(node.operands),
    tree.Concat: lambda self, node: self._visit(node.operands),
    tree.Ternary: lambda self, node: self._visit((node.condition, node.if_true, node.if_false)),
    tree.Truncated: lambda self, node: self._visit((node.inner,)),
    tree.Record: Survey._visit_record,
    tree.Array: lambda self, node: self._visit_list(node.items),
    tree.Block: lambda self, node: self._visit(node.statements),
    tree.Declare: Survey._visit_declare,
    tree.DeclareFunction: Survey._visit_declare_function,
    tree.Assign: Survey._visit_assign,
    tree.CompoundAssign: Survey._visit_compound_assign,
    tree.CallStatement: lambda self, node: self._visit((node.call,)),
    tree.Branch: lambda self, node: self._visit((node.condition, node.body)),
    tree.If: lambda self, node: self._visit((*node.branches, node.otherwise)),
    tree.While: lambda self, node: self._visit_loop(node.condition, node.body),
    tree.DoWhile: Survey._visit_do_while,
    tree.For: Survey._visit_for,
    tree.NumericFor: Survey._visit_numeric_for,
    tree.GenericFor: Survey._visit_generic_for,
    tree.Return: Survey._visit_return,
    tree.Break: _ignore,
    tree.Goto: _ignore,
    tree.Label: _ignore,
    tree.Super: _ignore,
    tree.Template: lambda self, node: self._visit(node.parts),
    tree.NamedArgument: lambda self, node: self._visit((node.value,)),
    tree.Throw: lambda self, node: self._visit((node.value,)),
    tree.Try: lambda self, node: self._visit((node.body, *node.catches, node.finally_body)),
    tree.Catch: Survey._visit_catch,
    tree.Import: Survey._visit_import,
    tree.Class: Survey._visit_class,
    tree.Interface: Survey._visit_class,
}
