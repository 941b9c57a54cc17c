"""Checks declarations and statements."""

from killa.runtime.crisol.values import ENTITY, NUMBER, VOID
from killa.runtime.crisol.vocabulary import EVENTS
from killa.transpiler.codes import Code
from killa.transpiler.crisol import tree
from killa.transpiler.crisol.expressions import ExpressionChecker, a, converts
from killa.transpiler.crisol.scopes import Scopes, hint

_EVENTS = {name.lower(): name for name in EVENTS}


class Checker:
    def __init__(self, file: tree.File, scopes: Scopes) -> None:
        self.file = file
        self.scopes = scopes
        self.errors = scopes.errors
        self.expressions = ExpressionChecker(scopes)

    def script(self, main: tree.Function, imported: list[tree.Function]) -> None:
        self._event(main)
        self._function(main, imported)

    def library(self, functions: list[tree.Function]) -> None:
        for function in functions:
            self.scopes.declare(function)
        self._functions(functions)

    def declare_variables(self, variables: list[tree.Variable]) -> None:
        for variable in variables:
            value = variable.value
            if variable.type == ENTITY and isinstance(value, tree.Number) and value.value == 0:
                variable.value = value = tree.Name(value.span, "NULL")
            if value:
                self.expressions.check(value)
                self.expressions.check_assignable(variable, value)
            self.scopes.declare(variable)

    def _event(self, main: tree.Function) -> None:
        for parameter in main.parameters:
            if parameter.kind == "ref":
                self.errors.add(
                    "a script's parameter cannot be 'ref'", parameter.span, Code.INVALID_DECLARATION
                )
        if main.name.lower() not in _EVENTS:
            similar = self.errors.suggest(main.name, EVENTS)
            self.errors.add(
                f"'{main.name}' is not an event{hint(similar)}",
                main.name_span,
                Code.UNDECLARED_NAME,
            )
            return
        main.name = _EVENTS[main.name.lower()]
        wanted = EVENTS[main.name]
        given = tuple(parameter.type for parameter in main.parameters)
        if given != wanted:
            expected, found = (", ".join(types) or VOID for types in (wanted, given))
            self.errors.add(
                f"{main.name} takes ({expected}), not ({found})",
                main.name_span,
                Code.INVALID_DECLARATION,
            )

    def _functions(self, functions: list[tree.Function]) -> None:
        for function in functions:
            self._function(function, [])
            if function.type != VOID and not (always_returns(function.body) or self.file.has_gaps):
                message = f"'{function.name}' must return {a(function.type)} on every path"
                self.errors.add(message, function.name_span, Code.MISSING_RETURN)

    def _function(self, function: tree.Function, imported: list[tree.Function]) -> None:
        with self.scopes.inside(function):
            for parameter in function.parameters:
                parameter.is_boxed = parameter.kind == "ref"
                self.scopes.declare(parameter)
            for inner in (*imported, *function.functions):
                self.scopes.declare(inner)
            self.declare_variables(function.variables)
            self._functions(function.functions)
            self._statement(function.body, function)

    def _statement(self, node: tree.Statement | None, function: tree.Function) -> None:
        match node:
            case tree.Block():
                for statement in node.statements:
                    self._statement(statement, function)
            case tree.Evaluate():
                self.expressions.check(node.value, is_statement=True)
            case tree.Return():
                self._return(node, function)
            case tree.While() | tree.If():
                type_ = self.expressions.check(node.condition)
                if type_ not in (NUMBER, tree.UNKNOWN):
                    message = f"a condition must be a number, not {a(type_)}"
                    advice = "; compare it with NULL" if type_ == ENTITY else ""
                    self.errors.add(message + advice, node.condition.span, Code.TYPE_MISMATCH)
                self._statement(node.body, function)
                if isinstance(node, tree.If):
                    self._statement(node.otherwise, function)

    def _return(self, node: tree.Return, function: tree.Function) -> None:
        name, wanted = function.name, function.type
        if node.value is None:
            if wanted != VOID:
                self.errors.add(f"'{name}' must return {a(wanted)}", node.span, Code.MISSING_RETURN)
            return
        given = self.expressions.check(node.value)
        if wanted == VOID:
            self.errors.add(
                f"'{name}' is void, so it returns no value", node.value.span, Code.TYPE_MISMATCH
            )
        elif not converts(wanted, given):
            self.errors.add(
                f"'{name}' must return {a(wanted)}, not {a(given)}",
                node.value.span,
                Code.TYPE_MISMATCH,
            )


def always_returns(node: tree.Statement | None) -> bool:
    match node:
        case tree.Block():
            return any(map(always_returns, node.statements))
        case tree.If():
            return always_returns(node.body) and always_returns(node.otherwise)
    return isinstance(node, tree.Return)
