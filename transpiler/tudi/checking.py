"""Links each name to its declaration, gives each expression its type, and finds the errors."""

from killa.transpiler.checks.arguments import Argument, Parameter, PositionalArguments
from killa.transpiler.checks.symbols import Errors, NameWording, SymbolTable
from killa.transpiler.codes import Code
from killa.transpiler.syntax.grammar import one_of
from killa.transpiler.tudi import tree
from killa.transpiler.tudi.tree import BOOL, CHAR, FLOAT, INT, NUMBERS, STRING, UNKNOWN, VOID, Type

_SCALARS = (*NUMBERS, CHAR)
_FILL_COLOURS = ("BLACK", "WHITE", "RED", "GREEN", "BLUE")
# For each argument of a command: what it must be, the kind of node, and the types that fit.
_Slot = tuple[str, type[tree.Expression], tuple[Type, ...]]
_AN_INT: _Slot = ("an int", tree.Expression, (INT,))
_A_BOUND: _Slot = ("an int literal without a sign", tree.Literal, (INT,))
_A_COLOUR: _Slot = ("a colour's name in quotes", tree.Literal, (STRING,))
_A_PLACE: _Slot = ("a scalar variable or an element", tree.Place, _SCALARS)
_AN_INT_PLACE: _Slot = ("an int variable or element", tree.Place, (INT,))
_COMMANDS: dict[str, list[_Slot]] = {
    "Print": [("a string or a scalar", tree.Expression, (*_SCALARS, STRING))],
    "Read": [_A_PLACE],
    "random": [_A_BOUND, _A_BOUND, _AN_INT_PLACE],
    "get_event": [_AN_INT_PLACE],
    "set_fill": [_A_COLOUR],
    "draw_rect": [_A_COLOUR, _AN_INT, _AN_INT, _AN_INT, _AN_INT],
    "write_screen": [_A_PLACE],
    "tick": [_AN_INT],
    "init_game": [],
    "update_game": [],
    "game_over": [],
}


def check_program(program: tree.Program, errors: Errors) -> None:
    checker = _Checker(program, errors)
    for function in program.functions:
        checker.check_function(function)


def _hint(similar: str | None) -> str:
    return f"; did you mean '{similar}'?" if similar else ""


def _wording(kind: str) -> NameWording:
    return NameWording(
        lambda name, similar: f"{kind} '{name}' was not declared{_hint(similar)}",
        lambda name, first: f"{kind} '{name}' is already declared on line {first.line}",
    )


def _wrong_count(callee: str, expected: int, given: int) -> str:
    return f"'{callee}' expected {expected} argument{'s' * (expected != 1)}, but got {given}"


def _wrong_type(callee: str, position: int, parameter: Parameter[Type], given: Type) -> str:
    expected = f"argument {position} ('{parameter.name}') of type {parameter.type}"
    return f"'{callee}' expected {expected}, but got {given}{_cast_hint(parameter.type, given)}"


def _cast_hint(wanted: Type | None, given: Type) -> str:
    return f"; convert it with {wanted}(...)" if wanted in NUMBERS and given in NUMBERS else ""


def _fits(wanted: Type, given: Type) -> bool:
    return wanted == given or UNKNOWN in (wanted, given)


class _Checker:
    def __init__(self, program: tree.Program, errors: Errors) -> None:
        self.program = program
        self.errors = errors
        self.arguments = PositionalArguments[Type](errors, _wrong_count, _wrong_type, _fits)
        self.functions = SymbolTable[tree.Function](errors, _wording("function"))
        self.globals = self.scope = SymbolTable[tree.Variable](errors, _wording("variable"))
        self._declare(program.variables)

    def check_function(self, function: tree.Function) -> None:
        self.functions.declare(function.name, function.name_span, function)
        self.function, self.scope = function, self.globals.child()
        self._declare(function.parameters + function.variables)
        self._block(function.body)

    def _declare(self, variables: list[tree.Variable]) -> None:
        for variable in variables:
            self.scope.declare(variable.name, variable.span, variable)

    def _block(self, statements: list[tree.Node]) -> None:
        for statement in statements:
            self._statement(statement)

    def _statement(self, node: tree.Node) -> None:
        match node:
            case tree.Assign(target=target):
                wanted, given = self._type(target), self._type(node.value)
                if not _fits(wanted, given):
                    what = f"{'an element of' if target.indexes else 'variable'} '{target.name}'"
                    message = f"cannot assign a value of type {given} to {what} of type {wanted}"
                    self.errors.add(
                        message + _cast_hint(wanted, given), node.value.span, Code.TYPE_MISMATCH
                    )
            case tree.Evaluation(value=tree.Call() as call):
                self._call(call)
            case tree.Evaluation():
                self._type(node.value)
            case tree.Command():
                self._command(node)
            case tree.Return():
                self._return(node)
            case tree.If():
                self._condition(node.condition)
                self._block(node.body + node.otherwise)
            case tree.While():
                self._condition(node.condition)
                self._block(node.body)
            case tree.For():
                self._condition(node.condition)
                self._block([node.first, node.step, *node.body])

    def _return(self, node: tree.Return) -> None:
        wanted, given = self.function.result, self._type(node.value)
        if wanted == VOID:
            self.errors.add(
                f"'{self.function.name}' is void, so it returns no value",
                node.span,
                Code.TYPE_MISMATCH,
            )
        elif not _fits(wanted, given):
            message = f"return expected a value of type {wanted}, but got {given}"
            self.errors.add(
                message + _cast_hint(wanted, given), node.value.span, Code.TYPE_MISMATCH
            )

    def _condition(self, node: tree.Expression) -> None:
        if self._type(node) not in (*NUMBERS, UNKNOWN):
            self.errors.add(
                f"a condition must be a bool, int or float, not {node.type}",
                node.span,
                Code.TYPE_MISMATCH,
            )

    def _command(self, node: tree.Command) -> None:
        slots, errors_before = _COMMANDS[node.name], len(self.errors)
        for argument in node.arguments:
            self._type(argument)
        if len(slots) != len(node.arguments):
            self.errors.add(
                _wrong_count(node.name, len(slots), len(node.arguments)),
                node.span,
                Code.ARGUMENT_COUNT,
            )
            return
        for position, (slot, argument) in enumerate(zip(slots, node.arguments, strict=True), 1):
            words, kind, types = slot
            message = f"argument {position} of '{node.name}' must be {words}"
            if argument.type not in (*types, UNKNOWN):
                self.errors.add(
                    f"{message}, not {argument.type}", argument.span, Code.TYPE_MISMATCH
                )
            elif not isinstance(argument, kind):
                self.errors.add(message, argument.span, Code.TYPE_MISMATCH)
        if len(self.errors) == errors_before:
            self._literal_arguments(node)

    def _literal_arguments(self, node: tree.Command) -> None:
        match node.name, node.arguments:
            case "random", [tree.Literal(value=int(low)), tree.Literal(value=int(high)), _]:
                if low >= high:
                    message = "'random' excludes its upper bound, which must be above the lower"
                    self.errors.add(message, node.span, Code.INVALID_VALUE)
            case "set_fill", [tree.Literal(value=str(colour), span=span)]:
                if colour not in _FILL_COLOURS:
                    hint = _hint(self.errors.suggest(colour, _FILL_COLOURS))
                    self.errors.add(
                        f"'set_fill' takes {one_of(_FILL_COLOURS)}{hint}", span, Code.INVALID_VALUE
                    )

    def _type(self, node: tree.Expression) -> Type:
        match node:
            case tree.Place():
                node.type = self._place(node)
            case tree.Call():
                node.type = self._call(node)
                if node.type == VOID:
                    self.errors.add(
                        f"'{node.name}' is void, so it gives no value",
                        node.span,
                        Code.TYPE_MISMATCH,
                    )
                    node.type = UNKNOWN
            case tree.Cast():
                if (given := self._type(node.operand)) not in (*_SCALARS, STRING, UNKNOWN):
                    self.errors.add(
                        f"cannot convert {given} to {node.to}", node.span, Code.TYPE_MISMATCH
                    )
                if node.to == "char":
                    self.errors.add(
                        "there is no cast to char; one comes only from Read",
                        node.span,
                        Code.TYPE_MISMATCH,
                    )
                node.type = Type(node.to)
            case tree.Unary():
                node.type = self._unary(node)
            case tree.Binary():
                node.type = self._binary(node)
        return node.type

    def _unary(self, node: tree.Unary) -> Type:
        given = self._type(node.operand)
        allowed = (BOOL,) if node.operator == "no" else (INT, FLOAT)
        if given in (*allowed, UNKNOWN):
            return given
        message = f"'{node.operator}' takes {one_of(map(str, allowed))}, not {given}"
        self.errors.add(message, node.span, Code.TYPE_MISMATCH)
        return UNKNOWN

    def _binary(self, node: tree.Binary) -> Type:
        left, right, operator = self._type(node.left), self._type(node.right), node.operator
        is_arithmetic = operator in ("+", "-", "*", "/")
        if UNKNOWN in (left, right):
            return UNKNOWN
        if left in NUMBERS and right in NUMBERS:
            if not is_arithmetic:
                return BOOL
            return FLOAT if operator == "/" or FLOAT in (left, right) else INT
        if left == right == CHAR and not is_arithmetic and operator not in ("y", "o"):
            return BOOL
        self.errors.add(
            f"'{operator}' cannot be applied to {left} and {right}", node.span, Code.TYPE_MISMATCH
        )
        return UNKNOWN

    def _place(self, node: tree.Place) -> Type:
        name = node.name
        for index in node.indexes:
            if not _fits(INT, self._type(index)):
                message = f"an index of '{name}' must be an int, not {index.type}"
                self.errors.add(
                    message + _cast_hint(INT, index.type), index.span, Code.TYPE_MISMATCH
                )
        symbol = self.scope.find(name)
        if symbol is None:
            self._undeclared_variable(node)
            return UNKNOWN
        variable = node.variable = symbol.value
        sizes = variable.type.sizes
        if not node.indexes or variable.type == UNKNOWN:
            return variable.type
        if len(sizes) == len(node.indexes):
            return Type(variable.type.scalar)
        if sizes:
            needs = "one index" if len(sizes) == 1 else "two indexes, as in [row, column]"
            self.errors.add(
                f"'{name}' is of type {variable.type}, so it takes {needs}",
                node.span,
                Code.TYPE_MISMATCH,
            )
        else:
            self.errors.add(
                f"variable '{name}' is not an array or a matrix", node.span, Code.TYPE_MISMATCH
            )
        return UNKNOWN

    def _undeclared_variable(self, node: tree.Place) -> None:
        name = node.name
        if name in self.program.doubtful:
            return
        if self.functions.find(name):
            hint = f"; to call the function, write '{name}(...)'"
        else:
            words = ("true", "false", "init_game", "update_game", "game_over")
            hint = _hint(self.scope.similar(name) or self.errors.suggest(name, words))
        self.errors.add(
            self.scope.wording.undeclared(name, None) + hint, node.span, Code.UNDECLARED_NAME
        )

    def _call(self, node: tree.Call) -> Type:
        given = [Argument(self._type(argument), argument.span) for argument in node.arguments]
        symbol = self.functions.find(node.name)
        if symbol is None:
            self._undeclared_function(node)
            return UNKNOWN
        node.function = symbol.value
        parameters = [Parameter(each.name, each.type) for each in node.function.parameters]
        self.arguments.check(node.name, node.span, parameters, given)
        return node.function.result

    def _undeclared_function(self, node: tree.Call) -> None:
        name = node.name
        if name in self.program.doubtful:
            return
        if later := next((each for each in self.program.functions if each.name == name), None):
            hint = f" yet; it is on line {later.span.line}, and must be above its callers"
        else:
            hint = _hint(self.functions.similar(name) or self.errors.suggest(name, _COMMANDS))
        self.errors.add(
            self.functions.wording.undeclared(name, None) + hint, node.span, Code.UNDECLARED_NAME
        )
