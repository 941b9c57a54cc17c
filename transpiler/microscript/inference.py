"""The kinds of values that scopes alone show, which let Python's own operators be used."""

import math
from typing import NamedTuple

from killa.runtime.microscript.values import INT_LIMIT
from killa.transpiler.microscript import tree
from killa.transpiler.microscript.survey import Survey, is_maths

COMPARISONS = ("<", "<=", ">", ">=", "==", "!=")

# Adding this much cannot overflow, and would take years to carry an int from INT_LIMIT to 2^53.
SMALL_STEP = 16


class Kind(NamedTuple):
    """`bound` is the greatest size that a number can have."""

    name: str
    bound: float = math.inf

    @property
    def is_number(self) -> bool:
        return self.name == "number"

    @property
    def is_small(self) -> bool:
        return self.bound <= SMALL_STEP


UNKNOWN = Kind("unknown")
NUMBER = Kind("number")
STRING = Kind("string")
FUNCTION = Kind("function")
HOLDER = Kind("object or list")
_TRUTH = Kind("number", 1)
_BITS = Kind("number", 2**31)


def either(kinds: list[Kind]) -> Kind:
    if any(kind.name != kinds[0].name for kind in kinds):
        return UNKNOWN
    return max(kinds)


def of_operation(operator: str, left: Kind, right: Kind) -> Kind:
    if operator in COMPARISONS:
        return _TRUTH
    if operator in ("<<", ">>"):
        return _BITS
    if operator == "^":
        return NUMBER
    if operator == "+" and not (left.is_number and right.is_number):
        return STRING if left == STRING or (left.is_number and right == STRING) else UNKNOWN
    if not left.is_number:
        return UNKNOWN
    if operator in ("&", "|"):
        return _BITS
    if operator == "%":
        return Kind("number", min(left.bound, right.bound))
    if operator == "/":
        return NUMBER
    bound = left.bound * right.bound if operator == "*" else left.bound + right.bound
    return Kind("number", bound) if bound < INT_LIMIT else NUMBER


class Inference:
    def __init__(self, survey: Survey, is_version_1: bool = False) -> None:
        self._is_version_1 = is_version_1
        self._variables: dict[tree.Variable, Kind] = {}
        self._known: dict[tree.Node, Kind] = {}
        # Each variable is taken to keep the kind of its first value, until that proves wrong.
        for variable, sources in survey.sources.items():
            self._variables[variable] = self._of_variable(variable, sources[:1])
        is_settled = False
        while not is_settled:
            is_settled = True
            self._known.clear()
            for variable, sources in survey.sources.items():
                before = self._variables[variable]
                self._variables[variable] = either([before, self._of_variable(variable, sources)])
                is_settled &= self._variables[variable] == before

    def of_variable(self, variable: tree.Variable) -> Kind:
        return self._variables.get(variable, UNKNOWN)

    def kind_of(self, node: tree.Node) -> Kind:
        if node not in self._known:
            self._known[node] = self._work_out(node)
        return self._known[node]

    def _of_variable(self, variable: tree.Variable, sources: list[tree.Node]) -> Kind:
        kinds = [self._of_source(variable, source) for source in sources]
        kind = either([*kinds, _TRUTH] if variable.may_be_unset else kinds)
        if variable.is_path_root and kind != HOLDER:
            return UNKNOWN
        return Kind(kind.name) if variable.reassigned else kind

    def _of_source(self, variable: tree.Variable, source: tree.Node) -> Kind:
        match source:
            case tree.Function():
                return self.of_variable(variable.original) if variable.original else HOLDER
            case tree.Local():
                return self.kind_of(source.value)
            case tree.NumericFor():
                ends = self.kind_of(source.first), self.kind_of(source.last)
                return Kind("number", max(end.bound for end in ends))
            case tree.Assign() | tree.CompoundAssign():
                return self.kind_of(source)
        return UNKNOWN

    def _work_out(self, node: tree.Node) -> Kind:
        kind_of = self.kind_of
        match node:
            case tree.Number():
                return Kind("number", node.value)
            case tree.String():
                return STRING
            case tree.Name(may_be_bare=True):
                return UNKNOWN
            case tree.Name(variable=tree.Variable() as variable):
                return self.of_variable(variable)
            case tree.Name(name="true" | "false") | tree.Unary(operator="not"):
                return _TRUTH
            case tree.Name(name="PI"):
                return Kind("number", math.pi)
            case tree.Name(name="global") | tree.List() | tree.Object() | tree.Class():
                return HOLDER
            case tree.New():
                return HOLDER
            case tree.Function():
                return FUNCTION
            case tree.Group(inner=inner) | tree.Assign(value=inner):
                return kind_of(inner)
            case tree.Unary() if kind_of(node.operand).is_number:
                return kind_of(node.operand)
            case tree.Binary():
                return of_operation(node.operator, kind_of(node.left), kind_of(node.right))
            case tree.CompoundAssign():
                return of_operation(node.operator, kind_of(node.target), kind_of(node.value))
            case tree.If(otherwise=tree.Block() as otherwise):
                blocks = [*(branch.body for branch in node.branches), otherwise]
                if all(len(block.statements) == 1 for block in blocks):
                    return either([kind_of(block.statements[0]) for block in blocks])
            case tree.Logical() if self._is_version_1:
                return _TRUTH
            case tree.Logical():
                return either([kind_of(operand) for operand in node.operands])
            case tree.Call(function=tree.Name(name="sin" | "cos" | "sind" | "cosd")):
                return Kind("number", 1)
        return NUMBER if is_maths(node) else UNKNOWN
