"""Finds the reads that may meet a string, and where to put the `indexable` that makes them exact.

On a string `s.kind` is null, where Python raises an error. A read needs no help if its null
would be an error anyway, or if the code before it has shown that its owner is no string. Of the
rest, a lone read is `indexable(s).kind`, and several share one `s = indexable(s)`.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from enum import Enum, auto

from killa.runtime.kia.library_facts import STRING_FUNCTIONS
from killa.transpiler.kia import tree
from killa.transpiler.kia.analysis import lineage, types
from killa.transpiler.kia.analysis.inference import Inference
from killa.transpiler.kia.analysis.library import Library
from killa.transpiler.kia.analysis.survey import Survey, can_complete, field_name
from killa.transpiler.python.names import is_plain
from killa.transpiler.walking import children, walk

_PYTHON_METHODS = frozenset(dir(str))
_NEED_A_TABLE = ("pairs", "ipairs", "next", "setmetatable", "rawget", "rawset", "table.")

_Loop = tree.While | tree.DoWhile | tree.For | tree.NumericFor | tree.GenericFor
# The statements around a read, outermost first, each with the block that holds it.
_Path = tuple[tuple[tree.Node, tree.Statement], ...]
_Variables = frozenset[tree.Variable]
_NONE: _Variables = frozenset()


class _Use(Enum):
    """What the code around an expression accepts without an error."""

    ANY = auto()
    NOT_NULL = auto()
    # Nor the character that Python's `s[0]` gives.
    NOT_NULL_OR_TEXT = auto()


@dataclass
class _Group:
    """The reads that find one value in one variable."""

    first: tree.Index
    # The last statement that runs before them all.
    start: _Path
    is_lone: bool


class StringReads:
    def __init__(self, survey: Survey, library: Library, inference: Inference) -> None:
        # The reads that call `indexable` themselves.
        self.lone: set[tree.Index] = set()
        # The variables to make indexable just before a statement, and just after it.
        self.before: defaultdict[tree.Statement, list[tree.Variable]] = defaultdict(list)
        self.after: defaultdict[tree.Statement, list[tree.Variable]] = defaultdict(list)

        self._survey, self._library, self._type_of = survey, library, inference.type_of
        self._function = survey.script.main
        self._path: _Path = ()
        # The variables that hold no string at this point.
        self._safe = _NONE
        # For `var kind = type(value)`, the variable that each kind is of.
        self._kinds: dict[tree.Variable, tree.Variable] = {}
        # How many statements surround each declaration, and what each loop assigns.
        self._depths: dict[tree.Variable, int] = {}
        self._changed_by: dict[tree.Statement, _Variables] = {}
        self._in_loop_header = False
        # A variable's version changes wherever its value may, and any value may at a label.
        self._versions: Counter[tree.Variable] = Counter()
        self._labels = 0
        self._assigned: list[tree.Variable] = []
        self._groups: dict[tuple[tree.Variable, int, int], _Group] = {}
        # Variables that several functions use are made indexable wherever they get a value.
        self._shared: dict[tree.Variable, None] = {}
        self._bindings: defaultdict[tree.Variable, list[list[tree.Variable]]] = defaultdict(list)

        self._visit_function(survey.script.main)
        self._place()

    def _place(self) -> None:
        for variable in self._shared:
            for place in self._bindings[variable]:
                place.append(variable)
        for (variable, _, _), group in self._groups.items():
            if variable in self._shared:
                continue
            if group.is_lone:
                self.lone.add(group.first)
            elif variable not in (place := self.before[group.start[-1][1]]):
                place.append(variable)

    # Reads

    def _visit_index(self, node: tree.Index, use: _Use) -> None:
        name = field_name(node) if node.is_dotted else None
        fails_anyway = use is _Use.NOT_NULL_OR_TEXT or (use is _Use.NOT_NULL and name is not None)
        fails_anyway &= not self._survey.shares_through
        is_final = fails_anyway and name not in _PYTHON_METHODS and name not in STRING_FUNCTIONS
        self._visit(node.table, _Use.NOT_NULL_OR_TEXT if is_final else _Use.NOT_NULL)
        self._visit(node.key)
        if is_final:
            self._note_no_string(node.table)
        elif not fails_anyway and not _goes_through_fields(name) and self._hides_string(node.table):
            self._add_read(node)

    def _hides_string(self, owner: tree.Expression) -> bool:
        """Whether it may be a string that the types give no hint of. A hint gets other helpers."""
        if isinstance(owner, tree.Name) and owner.variable in self._safe:
            return False
        if lineage.is_never_string(owner) or self._library.is_love(owner):
            return False
        kind = self._type_of(owner)
        is_open = kind.may(types.UNKNOWN | types.COMPUTED) and not kind.may(types.STRING)
        return is_open and not self._library.table(owner)

    def _add_read(self, node: tree.Index) -> None:
        if not isinstance(node.table, tree.Name):
            self.lone.add(node)
            return
        variable, path = node.table.variable, self._path
        if variable.owner is not self._function or not _is_steady(variable):
            self._shared[variable] = None
            return
        loop = self._outermost_loop_around(variable)
        if loop is None and self._in_loop_header:
            self.lone.add(node)
            return
        path = path if loop is None else path[: loop + 1]
        key = variable, self._versions[variable], self._labels
        if group := self._groups.get(key):
            group.start, group.is_lone = _start_of_both(group.start, path), False
        else:
            self._groups[key] = _Group(node, path, is_lone=loop is None)

    def _outermost_loop_around(self, variable: tree.Variable) -> int | None:
        """The depth of the outermost loop in all of whose rounds the variable has one value."""
        for depth in range(self._depths.get(variable, 0), len(self._path)):
            changed = self._changed_by.get(self._path[depth][1])
            if changed is not None and variable not in changed:
                return depth
        return None

    # What shows that a variable holds no string

    def _note_no_string(self, node: tree.Expression) -> None:
        if isinstance(node, tree.Name) and _is_steady(node.variable):
            self._safe |= {node.variable}

    def _shown_by(self, test: tree.Expression, outcome: bool) -> _Variables:
        match test:
            case tree.Unary(operator="!"):
                return self._shown_by(test.operand, not outcome)
            case tree.Logical():
                shown = [self._shown_by(operand, outcome) for operand in test.operands]
                all_agree = outcome == (test.operator == "&&")
                return _NONE.union(*shown) if all_agree else frozenset.intersection(*shown)
            case tree.Binary(operator="==" | "!=", right=tree.Constant(value=str() as kind)):
                variable = self._asked_for_type(test.left)
                if variable and (outcome == (test.operator == "==")) != (kind == "string"):
                    return frozenset((variable,))
        return _NONE

    def _asked_for_type(self, node: tree.Expression) -> tree.Variable | None:
        match node:
            case tree.Call(arguments=[tree.Name(variable=variable)]) if _is_steady(variable):
                return variable if self._library.function(node.function) == "type" else None
            case tree.Name():
                return self._kinds.get(node.variable)
        return None

    # Expressions

    def _visit(self, node: tree.Expression, use: _Use = _Use.ANY) -> None:
        match node:
            case tree.Name() | tree.Constant():
                pass
            case tree.Index():
                self._visit_index(node, use)
            case tree.Call():
                self._visit_call(node)
                self._visit_all(each.value for each in node.named)
            case tree.MethodCall():
                self._visit(node.receiver, _Use.NOT_NULL)
                self._visit_all([*node.arguments, *(each.value for each in node.named)])
            case tree.Binary(operator="==" | "!="):
                self._visit_all((node.left, node.right))
            case tree.Binary(operator=sign) if sign in types.COMPARISONS:
                for side, other in ((node.left, node.right), (node.right, node.left)):
                    is_numeric = self._type_of(other).only(types.NUMBER)
                    self._visit(side, _Use.NOT_NULL_OR_TEXT if is_numeric else _Use.NOT_NULL)
            case tree.Binary():
                self._visit_all((node.left, node.right), _Use.NOT_NULL_OR_TEXT)
            case tree.Unary(operator=sign):
                use = {"!": _Use.ANY, "$": _Use.NOT_NULL}.get(sign, _Use.NOT_NULL_OR_TEXT)
                self._visit(node.operand, use)
            case tree.Concat():
                self._visit_all(node.operands, _Use.NOT_NULL)
            case tree.Logical():
                self._visit_logical(node, use)
            case tree.Ternary():
                self._visit(node.condition)
                safe = self._safe
                for outcome, branch in ((True, node.if_true), (False, node.if_false)):
                    self._safe |= self._shown_by(node.condition, outcome)
                    self._visit(branch, use)
                    self._safe = safe
            case tree.Function():
                self._visit_function(node)
            case tree.Record():
                for entry in node.entries:
                    self._visit_all((entry.key, entry.value))
            case _:
                self._visit_all(_expressions_in(node))

    def _visit_all(self, nodes: Iterable[tree.Expression], use: _Use = _Use.ANY) -> None:
        for node in nodes:
            self._visit(node, use)

    def _visit_logical(self, node: tree.Logical, use: _Use) -> None:
        self._visit(node.operands[0])
        safe = self._safe
        for earlier, operand in zip(node.operands, node.operands[1:], strict=False):
            self._safe |= self._shown_by(earlier, node.operator == "&&")
            self._visit(operand, use if operand is node.operands[-1] else _Use.ANY)
        self._safe = safe

    def _visit_call(self, node: tree.Call) -> None:
        name = self._library.function(node.function) or ""
        if not name:
            self._visit(node.function, _Use.ANY if _may_call_method(node) else _Use.NOT_NULL)
        for argument in node.arguments[:1]:
            if name.startswith(_NEED_A_TABLE):
                self._visit(argument, _Use.NOT_NULL_OR_TEXT)
            else:
                self._visit(argument, _Use.NOT_NULL if name.startswith("math.") else _Use.ANY)
        self._visit_all(node.arguments[1:])
        if name.startswith(_NEED_A_TABLE) and not self._survey.shares_through:
            for argument in node.arguments[:1]:
                self._note_no_string(argument)

    def _visit_function(self, node: tree.Function) -> None:
        outer = self._function, self._path, self._safe, self._in_loop_header, self._labels
        self._function, self._path, self._in_loop_header = node, (), False
        self._declare_for(node.body, node.parameters)
        self._visit_block(node.body)
        self._function, self._path, self._safe, self._in_loop_header, self._labels = outer

    # Statements

    def _declare_for(self, body: tree.Block, names: list[tree.Name]) -> None:
        for name in names:
            self._depths[name.variable] = len(self._path)
            if body.statements and name.variable.captured:
                self._bindings[name.variable].append(self.before[body.statements[0]])

    def _visit_block(self, block: tree.Block) -> None:
        safe, start = self._safe, len(self._assigned)
        for statement in block.statements:
            if isinstance(statement, tree.Label):
                self._labels += 1
                self._safe = frozenset(each for each in safe if not each.reassigned)
            else:
                self._visit_inside(block, statement)
        self._versions.update(self._assigned[start:])

    def _visit_inside(self, holder: tree.Node, node: tree.Statement) -> None:
        outer, start = self._path, len(self._assigned)
        self._path += ((holder, node),)
        self._visit_statement(node)
        self._path = outer
        self._versions.update(self._assigned[start:])

    def _visit_statement(self, node: tree.Statement) -> None:
        match node:
            case tree.Block():
                self._visit_block(node)
            case tree.If():
                self._visit_if(node)
            case tree.Declare():
                self._visit_declare(node)
            case tree.DeclareFunction():
                self._depths[node.name.variable] = len(self._path) - 1
                self._visit_function(node.function)
            case tree.Assign():
                self._visit_assign(node)
            case tree.CompoundAssign():
                self._visit_target(node.target, is_early=True)
                use = _Use.NOT_NULL if node.operator == ".." else _Use.NOT_NULL_OR_TEXT
                self._visit(node.value, use)
                self._bind(node, [node.target], None)
            case tree.Try():
                self._visit_try(node)
            case tree.Import():
                self._depths.update((name.variable, len(self._path) - 1) for name in node.names)
                self._bind(node, node.names, None)
            case tree.Class() | tree.Interface():
                self._visit_all(_expressions_in(node))
                for method in (each for each in node.members if isinstance(each, tree.Method)):
                    self._visit_function(method.function)
            case _ if isinstance(node, _Loop):
                self._visit_loop(node)
            case _:
                self._visit_all(_expressions_in(node))

    def _visit_if(self, node: tree.If) -> None:
        ends: list[_Variables] = []
        for branch in node.branches:
            self._visit(branch.condition)
            otherwise = self._safe | self._shown_by(branch.condition, False)
            self._safe |= self._shown_by(branch.condition, True)
            self._visit_block(branch.body)
            if _reaches_end(branch.body):
                ends.append(self._safe)
            self._safe = otherwise
        if node.otherwise:
            self._visit_block(node.otherwise)
        if not node.otherwise or _reaches_end(node.otherwise):
            ends.append(self._safe)
        self._safe = frozenset.intersection(*ends) if ends else self._safe

    def _visit_try(self, node: tree.Try) -> None:
        """An error may cut any of its blocks short, so none shows anything to the next."""
        safe = self._safe - _assigned_in([node])
        self._visit_block(node.body)
        for clause in node.catches:
            self._safe = safe
            if clause.name and clause.kind:
                self._visit_header(clause.kind)
                self._note_no_string(clause.name)
            self._declare_for(clause.body, [clause.name] if clause.name else [])
            self._visit_block(clause.body)
        if node.finally_body:
            self._safe = safe
            self._visit_block(node.finally_body)
        self._safe = safe

    def _visit_declare(self, node: tree.Declare) -> None:
        self._visit_all(node.values)
        for name in node.names:
            self._depths[name.variable] = len(self._path) - 1
        self._bind(node, node.names, node.values)
        for name, value in zip(node.names, node.values, strict=False):
            asked = self._asked_for_type(value)
            if asked and not asked.reassigned and not name.variable.reassigned:
                self._kinds[name.variable] = asked

    def _visit_assign(self, node: tree.Assign) -> None:
        # If the store is bound to fail, and nothing is called first, a read may as well fail.
        is_early = all(map(_calls_nothing, node.values))
        for target in node.targets:
            self._visit_target(target, is_early)
        self._visit_all(node.values)
        for target in node.targets:
            self._note_store(target)
        self._bind(node, node.targets, node.values)

    def _visit_target(self, target: tree.Expression, is_early: bool) -> None:
        if isinstance(target, tree.Index):
            self._visit(target.table, _Use.NOT_NULL_OR_TEXT)
            if is_early:
                self._note_store(target)
            self._visit(target.key)

    def _note_store(self, target: tree.Expression) -> None:
        if isinstance(target, tree.Index) and not self._survey.shares_through:
            self._note_no_string(target.table)

    def _bind(
        self,
        node: tree.Statement,
        targets: Iterable[tree.Expression],
        values: list[tree.Expression] | None,
    ) -> None:
        """`values` is None where they cannot be told."""
        unsure: list[tree.Variable] = []
        sure: list[tree.Name] = []
        for position, target in enumerate(targets):
            if not isinstance(target, tree.Name):
                continue
            self._assigned.append(target.variable)
            value = values[position] if values and position < len(values) else None
            if values == [] or (value and not self._may_be_string(value)):
                sure.append(target)
            else:
                unsure.append(target.variable)
        for name in sure:
            self._note_no_string(name)
        self._safe = self._safe.difference(unsure)
        for variable in unsure:
            if variable.captured:
                self._bindings[variable].append(self.after[node])

    def _may_be_string(self, node: tree.Expression) -> bool:
        return self._type_of(node).may(types.STRING) or self._hides_string(node)

    def _visit_loop(self, node: _Loop) -> None:
        repeated: list[tree.Statement] = [node.body]
        names: list[tree.Name] = []
        match node:
            case tree.NumericFor():
                once = [part for part in (node.first, node.last, node.step) if part]
                self._visit_all(once, _Use.NOT_NULL)
                names = [node.name]
            case tree.GenericFor():
                self._visit_all(node.values)
                names = node.names
            case tree.For():
                repeated += [part for part in (node.start, node.step) if part]
                if node.start:
                    self._visit_inside(node, node.start)
        changed = self._changed_by[node] = _assigned_in(repeated)
        self._versions.update(changed)
        safe = self._safe = self._safe - changed
        self._declare_for(node.body, names)
        if isinstance(node, tree.While | tree.For):
            self._visit_header(node.condition)
            self._safe |= self._shown_by(node.condition, True)
        self._visit_block(node.body)
        if isinstance(node, tree.DoWhile):
            self._visit_header(node.condition)
        elif isinstance(node, tree.For) and node.step:
            self._safe = safe
            self._visit_header(node.step)
        self._safe = safe

    def _visit_header(self, node: tree.Expression | tree.Statement) -> None:
        """A part of a loop that runs in each round, and before which no statement can stand."""
        outer, self._in_loop_header = self._in_loop_header, True
        if isinstance(node, tree.Expression):
            self._visit(node)
        else:
            self._visit_statement(node)
        self._in_loop_header = outer


def _goes_through_fields(name: str | None) -> bool:
    """Whether the lowering reads it with the helper `fields`, which knows strings."""
    return name is not None and (name in STRING_FUNCTIONS or not is_plain(name))


def _is_steady(variable: tree.Variable) -> bool:
    """Whether no call can change it."""
    return not (variable.reassigned and variable.captured)


def _start_of_both(earlier: _Path, later: _Path) -> _Path:
    for depth, (one, other) in enumerate(zip(earlier, later, strict=False)):
        if one != other:
            return earlier[: depth + (one[0] is other[0])]
    return min(earlier, later, key=len)


def _expressions_in(node: tree.Node) -> list[tree.Expression]:
    return [child for child in children(node, tree.Node) if isinstance(child, tree.Expression)]


def _reaches_end(block: tree.Block) -> bool:
    return can_complete(block) and not any(
        type(last) is tree.Break for last in block.statements[-1:]
    )


def _may_call_method(node: tree.Call) -> bool:
    """Whether the callee may be a method of Python's `str`, or one added to `string`."""
    match node.function, node.arguments:
        case tree.Index(table=tree.Name() as owner), [tree.Name() as receiver, *_] if (
            owner.variable is receiver.variable
        ):
            return True
        case tree.Index() as callee, _:
            return field_name(callee) in _PYTHON_METHODS
        case tree.Logical() | tree.Ternary(), _:
            return True
    return False


def _calls_nothing(node: tree.Node) -> bool:
    if isinstance(node, tree.Call | tree.MethodCall):
        return False
    return isinstance(node, tree.Function) or all(map(_calls_nothing, children(node, tree.Node)))


def _assigned_in(statements: list[tree.Statement]) -> _Variables:
    targets: list[tree.Expression] = []
    for statement in statements:
        for node in (statement, *(node for node, _ in walk(statement, tree.Node))):
            if isinstance(node, tree.Assign):
                targets += node.targets
            elif isinstance(node, tree.CompoundAssign):
                targets.append(node.target)
    return frozenset(target.variable for target in targets if isinstance(target, tree.Name))
