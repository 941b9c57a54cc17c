"""What the operators do when their operands are not two plain numbers."""

from __future__ import annotations

import _operator as operator
import sys
from types import FunctionType

from killa.runtime.kia import numbers
from killa.runtime.kia.calls import invoke
from killa.runtime.kia.numbers import MASK, parse_number, to_bits
from killa.runtime.kia.numpy_values import plain
from killa.runtime.kia.shared_metatables import shared_metamethod
from killa.runtime.kia.stack import fault, misuse
from killa.runtime.kia.values import Value, core, first, truthy, type_name
from killa.runtime.positions import is_script

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    Operation = Callable[[Value, Value], Value]

# For each event: what it does to two numbers, and the Python operator that a host object gets.
_OPERATIONS: dict[str, tuple[Operation, Operation]] = {
    "__add": (operator.add, operator.add),
    "__sub": (operator.sub, operator.sub),
    "__mul": (numbers.multiply, operator.mul),
    "__div": (numbers.divide, operator.truediv),
    "__mod": (numbers.remainder, operator.mod),
    "__pow": (numbers.raise_to, operator.pow),
    "__unm": (lambda a, _: -a, lambda a, _: -a),
    "__bit_and": (lambda a, b: to_bits(a) & to_bits(b), operator.and_),
    "__bit_or": (lambda a, b: to_bits(a) | to_bits(b), operator.or_),
    "__bit_xor": (lambda a, b: to_bits(a) ^ to_bits(b), operator.xor),
    "__bit_lsh": (lambda a, b: to_bits(a) << (to_bits(b) & 31) & MASK, operator.lshift),
    "__bit_rsh": (lambda a, b: to_bits(a) >> (to_bits(b) & 31), operator.rshift),
    "__bit_not": (lambda a, _: to_bits(a) ^ MASK, lambda a, _: ~a),
}

# `+=` is Python's own, which may change a host's vector in place. So the others must be too.
_IN_PLACE: dict[str, Operation] = {
    "__add": operator.iadd,
    "__sub": operator.isub,
    "__mul": operator.imul,
    "__div": operator.itruediv,
    "__mod": operator.imod,
}


def metamethod(value: Value, event: str) -> Value:
    """The handler that a table's or a userdata's metatable holds for `event`, read raw.

    An instance's is a method of its class.
    """
    if isinstance(value, Operand):
        return None if value.__meta__ is None else value.__meta__.__dict__.get(event)
    return getattr(type(value), event, None) if type_name(value) == "object" else None


def any_metamethod(value: Value, event: str) -> Value:
    """The same for a value of any type."""
    return (metamethod if isinstance(value, Operand) else shared_metamethod)(value, event)


def binary_metamethod(event: str, left: Value, right: Value) -> Value:
    handler = any_metamethod(left, event)
    return any_metamethod(right, event) if handler is None else handler


def is_host_object(value: Value) -> bool:
    """Whether Python's rules hold for it, as they also do for an instance of a script's class."""
    return type_name(value) in ("userdata", "object") and not isinstance(value, Operand)


def to_number(value: Value) -> float | None:
    if isinstance(value, str):
        return parse_number(value)
    if type(value) is int or type(value) is float:
        return value
    value = plain(value)
    return value if isinstance(value, (int, float)) and type(value) is not bool else None


@core.twin
def arithmetic(event: str, left: Value, right: Value) -> Value:
    if isinstance(left, Operand) and type(handler := metamethod(left, event)) is FunctionType:
        return first(invoke(handler, left, _bare(right)))
    left, right = _bare(left), _bare(right)
    if (type(left) is str and len(left) == 1) or (type(right) is str and len(right) == 1):
        left, right = _without_characters(left, right)
    on_numbers, on_hosts = _OPERATIONS[event]
    left_number, right_number = to_number(left), to_number(right)
    if left_number is not None and right_number is not None:
        return on_numbers(left_number, right_number)
    handler = binary_metamethod(event, left, right)
    if handler is not None:
        return first(invoke(handler, left, right))
    if is_host_object(left) or is_host_object(right):
        if not isinstance(left, Operand) and not isinstance(right, Operand):
            return on_hosts(left, right)
        # Python has asked a host object on the left already, and will ask one on the right.
        if is_host_object(right):
            return on_hosts(tuple(left), right)
        return on_hosts(left, tuple(right))
    culprit = 0 if left_number is None else 1
    raise misuse("perform arithmetic on", (left, right)[culprit], culprit)


def _without_characters(*operands: Value) -> list[Value]:
    """`a[i] * 2` has no guard against a string, for speed, so Python's `[]` is put right here."""
    from killa.runtime.kia.culprits import Scene

    frame = sys._getframe(1).f_back
    while frame is not None and str(frame.f_globals.get("__name__")).startswith("killa.runtime."):
        frame = frame.f_back
    scene = Scene(frame, frame.f_lasti) if frame and is_script(frame) else None
    return [
        None if scene and type(value) is str and scene.is_read_from_string(number) else value
        for number, value in enumerate(operands)
    ]


def compound(event: str, target: Value, operand: Value) -> Value:
    """`target += operand` and its kin, which try `__cadd` on the target before `__add`."""
    target = _bare(target)
    handler = metamethod(target, "__c" + event[2:])
    if handler is not None:
        return first(invoke(handler, target, _bare(operand)))
    if not isinstance(operand, Operand) and is_host_object(target):
        return _IN_PLACE[event](target, _bare(operand))
    return arithmetic(event, target, operand)


def less_than(left: Value, right: Value) -> bool:
    left, right = _bare(left), _bare(right)
    if _have_natural_order(left, right):
        return bool(left < right)
    handler = binary_metamethod("__lt", left, right)
    if handler is None:
        raise fault(comparison_message(type_name(left), type_name(right)))
    return truthy(invoke(handler, left, right))


def less_equal(left: Value, right: Value) -> bool:
    left, right = _bare(left), _bare(right)
    if _have_natural_order(left, right):
        return bool(left <= right)
    handler = binary_metamethod("__le", left, right)
    if handler is not None:
        return truthy(invoke(handler, left, right))
    handler = binary_metamethod("__lt", right, left)
    if handler is None:
        raise fault(comparison_message(type_name(left), type_name(right)))
    return not truthy(invoke(handler, right, left))


def _have_natural_order(left: Value, right: Value) -> bool:
    if isinstance(left, Operand) or isinstance(right, Operand):
        return False
    kinds = {type_name(left), type_name(right)}
    return kinds in ({"number"}, {"string"}) or "userdata" in kinds


def comparison_message(left: str, right: str) -> str:
    if left == right:
        return f"attempt to compare two {left} values"
    return f"attempt to compare {left} with {right}"


def _forward(event: str) -> Operation:
    return lambda self, other: arithmetic(event, self, other)


def _reflected(event: str) -> Operation:
    return lambda self, other: arithmetic(event, other, self)


def _in_place(event: str) -> Operation:
    return lambda self, other: compound(event, self, other)


class _KillaOperators:
    """Sends Python's operators to Killa's, so that generated code can write `a + b`."""

    __slots__ = ()

    __add__, __radd__, __iadd__ = _forward("__add"), _reflected("__add"), _in_place("__add")
    __sub__, __rsub__, __isub__ = _forward("__sub"), _reflected("__sub"), _in_place("__sub")
    __mul__, __rmul__, __imul__ = _forward("__mul"), _reflected("__mul"), _in_place("__mul")
    __mod__, __rmod__, __imod__ = _forward("__mod"), _reflected("__mod"), _in_place("__mod")
    __truediv__, __rtruediv__ = _forward("__div"), _reflected("__div")
    __itruediv__ = _in_place("__div")
    __pow__, __rpow__ = _forward("__pow"), _reflected("__pow")

    def __neg__(self) -> Value:
        return arithmetic("__unm", self, self)

    def __lt__(self, other: Value) -> bool:
        return less_than(self, other)

    def __le__(self, other: Value) -> bool:
        return less_equal(self, other)

    def __gt__(self, other: Value) -> bool:
        return less_than(other, self)

    def __ge__(self, other: Value) -> bool:
        return less_equal(other, self)


class Operand(_KillaOperators):
    """A value with a metatable of its own: a table or a userdata."""

    __slots__ = ("__meta__",)
    __meta__: Value


core.share(Operand=Operand)


class Checked(_KillaOperators):
    """A value on its way into an operator that Python would refuse or apply to it wrongly."""

    __slots__ = ("value",)

    def __init__(self, value: Value) -> None:
        self.value = value


def _bare(value: Value) -> Value:
    return value.value if type(value) is Checked else value
