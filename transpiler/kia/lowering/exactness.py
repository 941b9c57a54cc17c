"""Where Python's own arithmetic is exact enough to stand for Killa's."""

from killa.transpiler.kia import tree
from killa.transpiler.kia.analysis import types
from killa.transpiler.kia.analysis.types import (
    EXACT,
    NULL,
    NUMBER,
)
from killa.transpiler.kia.lowering.context import Lowering


def is_native(lo: Lowering, sign: str, left: tree.Expression, right: tree.Expression) -> bool:
    """Whether Python's arithmetic operator gives Killa's result, or fails where Killa's does."""
    if sign in ("+", "-"):
        return True
    left_type, right_type = lo.type_of(left), lo.type_of(right)
    if sign == "*":
        if left_type.is_never_int or right_type.is_never_int:
            return True
        are_whole = left_type.is_whole and right_type.is_whole
        if are_whole and (right in lo.promises.small or _is_even_term(lo, left, right)):
            return True
        are_numbers = types.join(left_type, right_type).only(NUMBER | types.SCALED | NULL)
        return are_numbers and _is_exact(types.product_bounds(left_type, right_type))
    if sign == "/":
        literal = (
            lo.promises.literals.get(right.variable) if isinstance(right, tree.Name) else right
        )
        is_float = isinstance(literal, tree.Constant) and type(literal.value) is float
        return right_type.is_nonzero_whole or (is_float and literal.value != 0)  # type: ignore[union-attr]
    if sign == "%":
        return types.has_exact_remainder(left_type, right_type)
    are_ints = left_type.is_whole and right_type.is_whole
    return are_ints and _is_exact(types.power_bounds(left_type, right_type))


def _is_even_term(lo: Lowering, left: tree.Expression, right: tree.Expression) -> bool:
    """In `score += 10 * n` the product lies between two ints, so it is below 2**54.

    Up to there a double holds every even number.
    """
    other = lo.promises.other_terms.get(right)
    if other is None or not lo.type_of(other).is_whole_within(1 - EXACT, EXACT - 1):
        return False
    return any(
        kind.low == kind.high and kind.low % 2 == 0 for kind in map(lo.type_of, (left, right))
    )


def _is_exact(bounds: tuple[float, float]) -> bool:
    return bounds[0] > -EXACT and bounds[1] < EXACT
