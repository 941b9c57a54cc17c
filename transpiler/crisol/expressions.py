"""Gives each expression its type and each name its meaning."""

from killa.runtime.crisol.methods import METHODS
from killa.runtime.crisol.values import ENTITY, NUMBER, STRING, VOID
from killa.runtime.crisol.vocabulary import API_FUNCTIONS, CONSTANTS
from killa.transpiler.checks.arguments import Argument, Parameter, PositionalArguments
from killa.transpiler.codes import Code
from killa.transpiler.crisol import tree
from killa.transpiler.crisol.scopes import OBJECTS, Scopes, hint
from killa.transpiler.crisol.tree import UNKNOWN
from killa.transpiler.walking import children

# A deeper expression may be cut into functions, from which `:=` could not reach its variable.
_DEEPEST_WITH_WALRUS = 7

_METHODS = {owner: {name.lower(): name for name in names} for owner, names in METHODS.items()}


def a(type_: str) -> str:
    return f"an {type_}" if type_ == ENTITY else f"a {type_}"


def converts(wanted: str, given: str) -> bool:
    return given == UNKNOWN or (wanted == ENTITY) == (given == ENTITY)


def _wrong_count(callee: str, wanted: int, given: int) -> str:
    return f"'{callee}' takes {wanted} argument{'' if wanted == 1 else 's'}, not {given}"


def _wrong_type(callee: str, position: int, parameter: Parameter[str], given: str) -> str:
    return f"argument {position} of '{callee}' must be {a(str(parameter.type))}, not {a(given)}"


class ExpressionChecker:
    def __init__(self, scopes: Scopes) -> None:
        self.scopes = scopes
        self.errors = scopes.errors
        self._arguments = PositionalArguments(self.errors, _wrong_count, _wrong_type, converts)

    def check(self, node: tree.Expression, is_statement: bool = False) -> str:
        """The type of a whole expression. Only a statement may be void."""
        type_ = self._typed(node) if is_statement else self._value(node)
        is_plain_assignment = is_statement and isinstance(node, tree.Assign)
        _box_if_deep(list(children(node, tree.Expression)) if is_plain_assignment else [node])
        return type_

    def check_assignable(self, variable: tree.Variable, value: tree.Expression) -> None:
        if not converts(variable.type, value.type):
            message = f"'{variable.name}' is {a(variable.type)}, so it cannot hold {a(value.type)}"
            self.errors.add(message, value.span, Code.TYPE_MISMATCH)

    def _value(self, node: tree.Expression) -> str:
        if self._typed(node) == VOID:
            assert isinstance(node, tree.Call)
            self.errors.add(
                f"'{node.name}' is void, so it gives no value", node.span, Code.TYPE_MISMATCH
            )
            node.type = UNKNOWN
        return node.type

    def _typed(self, node: tree.Expression) -> str:
        match node:
            case tree.Number():
                node.type = NUMBER
            case tree.String():
                node.type = STRING
            case tree.Name():
                node.type = self._name(node)
                if node.variable:
                    node.variable.is_read = True
            case tree.Unary():
                self._value(node.operand)
                node.type = self._numeric(node.operator, node.operand)
            case tree.Binary():
                node.type = self._binary(node)
            case tree.Assign():
                node.type = self._assign(node)
            case tree.Call():
                for argument in node.arguments:
                    self._value(argument)
                node.type = self._method(node, node.receiver) if node.receiver else self._call(node)
        return node.type

    def _name(self, node: tree.Name) -> str:
        meaning = self.scopes.resolve(node.name, node.span)
        if isinstance(meaning, tree.Variable):
            node.variable = meaning
            return meaning.type
        if isinstance(meaning, str) and (meaning == "NULL" or meaning in CONSTANTS):
            node.name = meaning
            return ENTITY if meaning == "NULL" else NUMBER
        if meaning in OBJECTS:
            self.errors.add(
                f"'{node.name}' is not a value; call one of its methods",
                node.span,
                Code.TYPE_MISMATCH,
            )
        elif meaning:
            self.errors.add(
                f"'{node.name}' is a function; call it with '(...)'", node.span, Code.TYPE_MISMATCH
            )
        return UNKNOWN

    def _numeric(self, operator: str, *operands: tree.Expression) -> str:
        for operand in operands:
            if operand.type not in (NUMBER, UNKNOWN):
                self.errors.add(
                    f"'{operator}' takes numbers, not {a(operand.type)}",
                    operand.span,
                    Code.TYPE_MISMATCH,
                )
        return NUMBER

    def _binary(self, node: tree.Binary) -> str:
        left, right = self._value(node.left), self._value(node.right)
        if node.operator in ("==", "!="):
            if left != UNKNOWN and not converts(left, right):
                self.errors.add(
                    f"cannot compare {a(left)} with {a(right)}", node.span, Code.TYPE_MISMATCH
                )
            return NUMBER
        if node.operator == "+":
            if ENTITY not in (left, right):
                return left
            entity = node.left if left == ENTITY else node.right
            self.errors.add(
                "'+' takes numbers and strings, not an entity", entity.span, Code.TYPE_MISMATCH
            )
            return UNKNOWN
        if node.operator == "/" and isinstance(node.right, tree.Number) and not node.right.value:
            self.errors.add("division by zero", node.right.span, Code.INVALID_VALUE)
        return self._numeric(node.operator, node.left, node.right)

    def _assign(self, node: tree.Assign) -> str:
        target = node.target
        target.type = self._name(target)
        self._value(node.value)
        if self._assigned(target):
            assert target.variable is not None
            self.check_assignable(target.variable, node.value)
            function = self.scopes.function
            if function and target.variable in function.outer_uses:
                function.outer_assignments.add(target.variable)
        elif target.type != UNKNOWN:
            self.errors.add(
                f"'{target.name}' is a constant, so it cannot be assigned",
                target.span,
                Code.INVALID_TARGET,
            )
        return target.type

    def _assigned(self, node: tree.Expression) -> tree.Variable | None:
        """The variable that `node` names, if it may be assigned."""
        variable = node.variable if isinstance(node, tree.Name) else None
        return variable if variable and variable.kind != "constant" else None

    def _call(self, node: tree.Call) -> str:
        meaning = self.scopes.resolve(node.name, node.name_span, is_call=True)
        if isinstance(meaning, tree.Function):
            node.function, node.name = meaning, meaning.name
            self._match(node, tuple(parameter.type for parameter in meaning.parameters))
            return meaning.type
        if isinstance(meaning, str) and meaning in API_FUNCTIONS:
            node.name = meaning
            self._match(node, API_FUNCTIONS[meaning][0])
            return API_FUNCTIONS[meaning][1]
        if meaning:
            self.errors.add(f"'{node.name}' is not a function", node.name_span, Code.TYPE_MISMATCH)
        return UNKNOWN

    def _method(self, node: tree.Call, receiver: tree.Name) -> str:
        owner = receiver.name.capitalize()
        if owner in OBJECTS:
            receiver.name = owner
        elif (owner := self._typed(receiver)) != ENTITY:
            if owner != UNKNOWN:
                message = f"'{receiver.name}' is {a(owner)}, which has no methods"
                self.errors.add(message, receiver.span, Code.TYPE_MISMATCH)
            return UNKNOWN
        key = node.name.lower()
        if key not in _METHODS[owner]:
            others = [_described(other) for other, names in _METHODS.items() if key in names]
            advice = hint(self.errors.suggest(node.name, METHODS[owner]))
            advice = f"; {others[0]} has" if others else advice
            message = f"{_described(owner)} has no method '{node.name}'{advice}"
            self.errors.add(message, node.name_span, Code.UNKNOWN_MEMBER)
            return UNKNOWN
        node.name = _METHODS[owner][key]
        parameter_types, result = METHODS[owner][node.name]
        self._match(node, parameter_types)
        return result

    def _match(self, node: tree.Call, types: tuple[str, ...]) -> None:
        node.parameter_types = types
        arguments = [Argument(argument.type, argument.span) for argument in node.arguments]
        if node.function and len(types) == len(arguments):
            for index, parameter in enumerate(node.function.parameters):
                if parameter.kind == "ref":
                    self._by_reference(node, index, parameter.type)
                    arguments[index] = Argument(None, node.span)
        parameters = [Parameter("", type_) for type_ in types]
        self._arguments.check(node.name, node.name_span, parameters, arguments)

    def _by_reference(self, call: tree.Call, index: int, type_: str) -> None:
        argument = call.arguments[index]
        variable = self._assigned(argument)
        if variable and variable.type == type_:
            variable.is_boxed = True
        elif argument.type != UNKNOWN:
            message = (
                f"argument {index + 1} of '{call.name}' is 'ref', so it must be {a(type_)} variable"
            )
            self.errors.add(message, argument.span, Code.TYPE_MISMATCH)


def _described(owner: str) -> str:
    return a(owner) if owner == ENTITY else owner


def _box_if_deep(level: list[tree.Expression]) -> None:
    depth, assigned = 0, []
    while level:
        assigned += [node.target.variable for node in level if isinstance(node, tree.Assign)]
        level = [child for node in level for child in children(node, tree.Expression)]
        depth += 1
    if depth > _DEEPEST_WITH_WALRUS:
        for variable in filter(None, assigned):
            variable.is_boxed = True
