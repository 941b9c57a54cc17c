"""Checks a call's arguments against the parameters, for typed languages.

    checker = PositionalArguments[Type](errors, wrong_count, wrong_type, accepts=converts_to)
    parameters = [Parameter("width", INT), Parameter("name", STRING)]
    arguments = [Argument(type_of(node), node.span) for node in call.arguments]
    matched = checker.check("f", call.span, parameters, arguments)

`check` reports every fault and gives, for each argument, its parameter, or None if it has none.
A type of None stands for an error that is already reported, and fits everything.
"""

import operator
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

from killa.transpiler.checks.symbols import Errors
from killa.transpiler.codes import Code
from killa.transpiler.source import Span

T = TypeVar("T")


@dataclass(frozen=True)
class Parameter(Generic[T]):
    name: str
    type: T | None


@dataclass(frozen=True)
class Argument(Generic[T]):
    type: T | None
    span: Span
    # For an argument that names its parameter. The place is `span` unless it is given.
    name: str = ""
    name_span: Span | None = None


@dataclass(frozen=True)
class PositionalArguments(Generic[T]):
    errors: Errors
    # From the callee, the number expected and the number given.
    wrong_count: Callable[[str, int, int], str]
    # From the callee, the position from 1, the parameter and the type given.
    wrong_type: Callable[[str, int, Parameter[T], T], str]
    # Whether a parameter of the first type takes a value of the second.
    accepts: Callable[[T, T], bool] = operator.eq

    def check(
        self,
        callee: str,
        span: Span,
        parameters: Sequence[Parameter[T]],
        arguments: Sequence[Argument[T]],
    ) -> list[Parameter[T] | None]:
        if len(parameters) != len(arguments):
            # Which one is missing or extra is unknown, so the types would only mislead.
            self.errors.add(
                self.wrong_count(callee, len(parameters), len(arguments)), span, Code.ARGUMENT_COUNT
            )
            return [None] * len(arguments)
        for position, (parameter, argument) in enumerate(zip(parameters, arguments, strict=True)):
            if (given := _misfit(parameter, argument, self.accepts)) is not None:
                message = self.wrong_type(callee, position + 1, parameter, given)
                self.errors.add(message, argument.span, Code.TYPE_MISMATCH)
        return list(parameters)


@dataclass(frozen=True)
class NamedArguments(Generic[T]):
    errors: Errors
    # From the callee, the name given and a near one, if there is any.
    unknown: Callable[[str, str, str | None], str]
    # From the callee and the name that is given twice.
    repeated: Callable[[str, str], str]
    # From the callee, the parameter and the type given.
    wrong_type: Callable[[str, Parameter[T], T], str]
    accepts: Callable[[T, T], bool] = operator.eq
    fold: Callable[[str], str] = str

    def check(
        self, callee: str, parameters: Sequence[Parameter[T]], arguments: Sequence[Argument[T]]
    ) -> list[Parameter[T] | None]:
        """Any parameter may be left out."""
        by_name = {self.fold(parameter.name): parameter for parameter in parameters}
        seen = set()
        for argument in arguments:
            key, name_span = self.fold(argument.name), argument.name_span or argument.span
            if key not in by_name:
                near = self.errors.suggest(key, by_name)
                similar = None if near is None else by_name[near].name
                self.errors.add(
                    self.unknown(callee, argument.name, similar), name_span, Code.UNKNOWN_ARGUMENT
                )
            elif key in seen:
                self.errors.add(
                    self.repeated(callee, argument.name), name_span, Code.REPEATED_ARGUMENT
                )
            elif (given := _misfit(by_name[key], argument, self.accepts)) is not None:
                self.errors.add(
                    self.wrong_type(callee, by_name[key], given), argument.span, Code.TYPE_MISMATCH
                )
            seen.add(key)
        return [by_name.get(self.fold(argument.name)) for argument in arguments]


def _misfit(
    parameter: Parameter[T], argument: Argument[T], accepts: Callable[[T, T], bool]
) -> T | None:
    """The argument's type, if the parameter does not take it."""
    if parameter.type is None or argument.type is None or accepts(parameter.type, argument.type):
        return None
    return argument.type
