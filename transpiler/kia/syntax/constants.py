"""Values that are known before a script runs: those of `-D`, and the conditions of `static if`."""

from collections.abc import Callable
from typing import Any

from killa.runtime.errors import KillaError
from killa.runtime.kia.metamethods import arithmetic, less_equal, less_than
from killa.runtime.kia.operators import concat, length, raw_equal, text_of
from killa.runtime.kia.strings import canonical
from killa.runtime.kia.values import truthy
from killa.transpiler.kia import tree
from killa.transpiler.kia.syntax import written
from killa.transpiler.kia.syntax.parsing import parse_tolerantly
from killa.transpiler.source import Source, Span
from killa.transpiler.walking import children

Known = None | bool | int | float | str

_EVENTS = {
    **{"+": "add", "-": "sub", "*": "mul", "/": "div", "%": "mod", "**": "pow"},
    **{"&": "bit_and", "|": "bit_or", "^": "bit_xor", "<<": "bit_lsh", ">>": "bit_rsh"},
}
_COMPARISONS: dict[str, Callable[[Any, Any], bool]] = {
    "==": raw_equal,
    "!=": lambda left, right: not raw_equal(left, right),
    "<": less_than,
    "<=": less_equal,
    ">": lambda left, right: less_than(right, left),
    ">=": lambda left, right: less_equal(right, left),
}
_UNARY: dict[str, Callable[[Any], Any]] = {
    "!": lambda value: not truthy(value),
    "-": lambda value: arithmetic("__unm", value, value),
    "~": lambda value: arithmetic("__bit_not", value, value),
    "$": length,
}
_OPERATORS = (written.Parenthesized, tree.Unary, tree.Binary, tree.Concat)


class NotKnown(Exception):
    """`problem` is what running the expression would say, if that is why."""

    def __init__(self, node: tree.Expression, problem: str = "") -> None:
        self.node = node
        self.problem = problem


def evaluate(node: tree.Expression, constant: Callable[[tree.Expression], Known]) -> Known:
    """`constant` gives the value of a name or a field, or raises NotKnown."""

    def value(node: tree.Expression) -> Any:
        try:
            return computed(node)
        except KillaError as error:
            raise NotKnown(node, str(error).rpartition(": ")[2]) from None

    def computed(node: tree.Expression) -> Any:
        match node:
            case written.Literal() | tree.Constant():
                return canonical(node.value) if isinstance(node.value, str) else node.value
            case written.Parenthesized():
                return value(node.inner)
            case tree.Unary():
                return _UNARY[node.operator](value(node.operand))
            case tree.Binary(operator=sign) if sign in _COMPARISONS:
                return _COMPARISONS[sign](value(node.left), value(node.right))
            case tree.Binary(operator=sign):
                return arithmetic("__" + _EVENTS[sign], value(node.left), value(node.right))
            case tree.Concat():
                return concat(*map(value, node.operands))
            case tree.Template():
                return concat(*(_text(value(part)) for part in node.parts))
            case tree.Logical():
                for operand in node.operands[:-1]:
                    if truthy(result := value(operand)) == (node.operator == "||"):
                        return result
                return value(node.operands[-1])
            case tree.Ternary():
                return value(node.if_true if truthy(value(node.condition)) else node.if_false)
        return constant(node)

    known: Known = value(node)
    return known


def _text(value: Known) -> str:
    text = text_of(value)
    return {None: "null", True: "true", False: "false"}[value] if text is None else text  # type: ignore[index]


def is_literal(node: tree.Node) -> bool:
    """Whether it is a literal, or only literals and operators, as `-1` and `60 * 60` are."""
    if isinstance(node, (*_OPERATORS, tree.Template)):
        return all(map(is_literal, children(node, tree.Node)))
    return isinstance(node, written.Literal)


def defined_value(text: str, span: Span) -> tree.Expression:
    """What follows `-D NAME=`: a literal, or else a string. It stands at `span`."""
    script, errors = parse_tolerantly(Source(f"return {text}", "define.kia"))
    statements = script.main.body.statements if script and not errors else []
    # `1 // 2` and `3;` are texts, though each begins with a literal.
    match statements:
        case [tree.Return(values=[value])] if value.span.end_column == len(f"return {text}"):
            match value:
                case written.Literal():
                    return written.Literal(span, value.text, value.value)
                case tree.Unary(operator="-", operand=written.Literal(value=number) as literal):
                    if type(number) in (int, float):
                        return tree.Unary(span, "-", written.Literal(span, literal.text, number))
    return written.Literal(span, '""', text)
