"""What a script's annotations promise, in the terms of the inference. The lowering trusts it."""

from dataclasses import dataclass, field
from functools import reduce

from killa.transpiler.kia import tree
from killa.transpiler.kia.analysis import types
from killa.transpiler.kia.analysis.types import Type


@dataclass
class Promises:
    is_typed: bool = False
    variables: dict[tree.Variable, Type] = field(default_factory=dict)
    # The type of a field or an item, and those of the first results of a call.
    values: dict[tree.Expression, tuple[Type, ...]] = field(default_factory=dict)
    # The literal that a constant holds, also an imported one.
    literals: dict[tree.Variable, tree.Constant] = field(default_factory=dict)
    # How many results a call gives, and how many arguments its callee takes.
    result_counts: dict[tree.Expression, int] = field(default_factory=dict)
    parameter_counts: dict[tree.Expression, int] = field(default_factory=dict)
    # The strings that only name a file to the engine.
    paths: set[tree.Expression] = field(default_factory=set)
    # The right sides of the products that go straight to an `int`, and so need no rounding.
    small: set[tree.Expression] = field(default_factory=set)
    # By its right side, what a product is added to where the sum goes straight to an `int`.
    other_terms: dict[tree.Expression, tree.Expression] = field(default_factory=dict)


def kept(found: Type, promised: Type) -> Type:
    """The type of a value that keeps a promise, if what was `found` of it says less.

    Evidence of null or false stays: `var next: Bat = bats[i]` is often tested afterwards.
    """
    if promised.may(types.UNKNOWN) or not found.kinds:
        return found
    is_vague = found.may(types.UNKNOWN | types.COMPUTED)
    if is_vague or (promised.is_whole and found.may(types.INT) and found.may(types.FLOAT)):
        return types.join(promised, Type(found.kinds & (types.NULL | types.BOOLEAN)))
    if promised.is_whole and found.is_whole:
        return found._replace(low=max(found.low, promised.low), high=min(found.high, promised.high))
    return found


def of_math(name: str, arguments: list[Type], quotient: tuple[Type, Type] | None) -> Type | None:
    """The result of a `math` function, where its arguments tell. `quotient` is a lone `a / b`."""
    if quotient and name in ("math.floor", "math.ceil"):
        dividend, divisor = quotient
        if dividend.is_whole and divisor.is_nonzero_whole:
            size = max(-dividend.low, dividend.high)
            return types.wholes(0 if dividend.low >= 0 < divisor.low else -size, size)
    if not arguments or not all(each.is_whole for each in arguments):
        is_choice = name in ("math.max", "math.min") and arguments
        are_numbers = all(each.only(types.NUMBER) for each in arguments)
        return reduce(types.join, arguments) if is_choice and are_numbers else None
    # A negative zero stays a float, but that can only come of a float.
    kinds = types.INT | max(each.kinds & types.WHOLE for each in arguments)
    lows, highs = [each.low for each in arguments], [each.high for each in arguments]
    bounds = {
        "math.max": (max(lows), max(highs)),
        "math.min": (min(lows), min(highs)),
        "math.abs": (0, max(-lows[0], highs[0])),
        "math.floor": (lows[0], highs[0]),
        "math.ceil": (lows[0], highs[0]),
        "math.random": (min(1, *lows), max(highs)),
    }
    return Type(kinds, *bounds[name]) if name in bounds else None
