"""The name of a running function, which as in Lua is the one that its caller used."""

from __future__ import annotations

from opcode import opname

from killa.runtime.kia.culprits import Scene
from killa.runtime.kia.stack import is_killa, running_offset, script_caller, tail_caller

TYPE_CHECKING = False
if TYPE_CHECKING:
    from types import FrameType

# The metamethods that an instruction, one of Python's operators or a helper may run.
_EVENTS = {
    "LOAD_ATTR": "__index",
    "LOAD_METHOD": "__index",
    "BINARY_SUBSCR": "__index",
    "STORE_ATTR": "__newindex",
    "STORE_SUBSCR": "__newindex",
    "UNARY_NEGATIVE": "__unm",
    "[]": "__index",
    "+": "__add",
    "-": "__sub",
    "*": "__mul",
    "/": "__div",
    "%": "__mod",
    "**": "__pow",
    "<": "__lt",
    ">": "__lt",
    "<=": "__le",
    ">=": "__le",
    "index": "__index",
    "mul": "__mul",
    "imul": "__mul",
    "div": "__div",
    "idiv": "__div",
    "mod": "__mod",
    "imod": "__mod",
    "power": "__pow",
    "equal": "__eq",
    "concat": "__concat",
    "append": "__concat",
    "length": "__len",
    "length1": "__len",
    "bit_and": "__bit_and",
    "bit_or": "__bit_or",
    "bit_xor": "__bit_xor",
    "bit_not": "__bit_not",
    "shift_left": "__bit_lsh",
    "shift_right": "__bit_rsh",
}


def called_name(frame: FrameType) -> tuple[str, str] | None:
    """The kind of name, such as "local", "method" or "metamethod", and the name."""
    caller = None if tail_caller(frame) else script_caller(frame)
    if caller is None or not is_killa(caller.f_globals):
        return None
    scene = Scene(caller, caller.f_lasti)
    operation = scene.helper() if scene.site.action == "call" else _operation(caller)
    if operation in _EVENTS:
        return "metamethod", _EVENTS[operation]
    if operation == "FOR_ITER":
        return "for iterator", "for iterator"
    kind, _, quoted = (scene.callee_name() or "").partition(" ")
    return (kind, quoted[1:-1]) if kind else None


def _operation(frame: FrameType) -> str:
    """The sign of the operator that a frame stands at, or else its instruction's name."""
    code, offset = frame.f_code.co_code, running_offset(frame)
    if opname[code[offset]] not in ("BINARY_OP", "COMPARE_OP"):
        return opname[code[offset]]
    import dis

    step = next(each for each in dis.get_instructions(frame.f_code) if each.offset == offset)
    return str(step.argval) if step.opname == "COMPARE_OP" else step.argrepr.removesuffix("=")
