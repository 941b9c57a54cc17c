"""Finds in bytecode where the operands of one instruction came from.

It runs the code before the instruction on a stack of descriptions in place of values. Whatever
it does not understand, or two branches disagree on, becomes None. Bytecode changes with each
Python, so on one that is newer than this file, every instruction's action is "other".
"""

from __future__ import annotations

import sys
from opcode import HAVE_ARGUMENT, hasjrel, opname, stack_effect

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from types import CodeType
    from typing import Any


class Origin:
    """A `constant`, a `local`, `free` or `module` variable, a `field`, or a `call`."""

    __slots__ = ("alias", "kind", "name", "offsets", "parts")

    def __init__(self, kind: str, name: Any = None, *parts: Origin | None) -> None:
        self.kind = kind
        # A variable's or a field's name, or a constant's value.
        self.name = name
        # A field's owner, or a call's function and arguments.
        self.parts = parts
        # The variable that `:=` also stored it in.
        self.alias: str | None = None
        # Where the instruction that read a field lies.
        self.offsets = range(0)


class Site:
    """What an instruction does, and to what. A call's operands are its function and arguments."""

    __slots__ = ("action", "operands")

    def __init__(self, action: str, operands: tuple[Origin | None, ...] = ()) -> None:
        self.action = action
        self.operands = operands

    def operand(self, number: int) -> Origin | None:
        return self.operands[number] if number < len(self.operands) else None


_NEWEST_KNOWN = (3, 14)

# The slot that CPython keeps beside a function for a method's receiver.
_SPARE = Origin("spare")

# For each instruction but calls: its action, how many values it takes, and its first operand.
_ACTIONS = {
    "LOAD_ATTR": ("index", 1, 0),
    "LOAD_METHOD": ("index", 1, 0),
    "STORE_ATTR": ("index", 2, 1),
    "BINARY_SUBSCR": ("index", 2, 0),
    "STORE_SUBSCR": ("index", 3, 1),
    "BINARY_OP": ("arithmetic", 2, 0),
    "UNARY_NEGATIVE": ("arithmetic", 1, 0),
    "UNARY_INVERT": ("arithmetic", 1, 0),
    "COMPARE_OP": ("compare", 2, 0),
}
_SUBSCRIPT = 26
_CALLS = ("CALL", "CALL_KW", "CALL_FUNCTION_EX")
_ONLY_POP = ("STORE_", "POP_", "JUMP", "NOP", "NOT_TAKEN", "KW_NAMES", "LIST_APPEND", "LIST_EXTEND")
_ONLY_PUSH = ("LOAD_", "BUILD_")
_ENDS_BLOCK = ("JUMP_FORWARD", "JUMP_BACKWARD", "RETURN_", "RAISE_", "RERAISE")

# A script may fail at one place in every round of a loop. An entry keeps its code's id in use.
_CACHED_SITES = 256
_sites: dict[tuple[int, int, int], tuple[CodeType, Site]] = {}


def site_at(code: CodeType, lasti: int, passed: int = -1) -> Site:
    """`passed` is the offset of a field's read that is known to have run, whatever the branches."""
    key = id(code), lasti, passed
    entry = _sites.get(key)
    if entry is None:
        if len(_sites) >= _CACHED_SITES:
            _sites.clear()
        entry = _sites[key] = code, _find_site(code, lasti, passed)
    return entry[1]


def _find_site(code: CodeType, lasti: int, passed: int) -> Site:
    if sys.version_info[:2] > _NEWEST_KNOWN:
        return Site("other")
    try:
        return _Walk(code, passed).run_to(lasti)
    except (LookupError, ValueError):  # A name is not worth losing the script's own error for.
        return Site("other")


def _usual_name(opcode: int, argument: int) -> str:
    """3.14 has variants of the instructions that load a variable, and none for a subscript."""
    name = opname[opcode].replace("_BORROW", "")
    return "BINARY_SUBSCR" if (name, argument) == ("BINARY_OP", _SUBSCRIPT) else name


def _instructions(code: CodeType) -> Iterator[tuple[int, int, int, int]]:
    """The start, end, opcode and argument of each, its prefixes and caches included."""
    data = code.co_code
    start = end = argument = 0
    while end < len(data):
        opcode, argument = data[end], argument << 8 | data[end + 1]
        end += 2
        if opname[opcode] != "EXTENDED_ARG":
            while end < len(data) and opname[data[end]] == "CACHE":
                end += 2
            yield start, end, opcode, argument
            start, argument = end, 0


class _Walk:
    def __init__(self, code: CodeType, passed: int) -> None:
        self.code = code
        self.passed = passed
        cells = [name for name in code.co_cellvars if name not in code.co_varnames]
        self.variables = (*code.co_varnames, *cells, *code.co_freevars)
        self.stack: list[Origin | None] = []
        self.offsets = range(0)

    def run_to(self, lasti: int) -> Site:
        # A loop keeps no operand on the stack between rounds, so only forward jumps matter.
        arrivals: dict[int, list[list[Origin | None]]] = {}
        falls_through = True
        for start, end, opcode, argument in _instructions(self.code):
            name = _usual_name(opcode, argument)
            if start in arrivals:
                self.join(arrivals.pop(start) + ([self.stack] if falls_through else []))
            elif not falls_through:
                self.stack = []
            if lasti < end:
                # Once it has run often, 3.11's PRECALL makes a call of C code itself.
                return self.take_operands("CALL" if name == "PRECALL" else name, argument)
            if opcode in hasjrel and "BACKWARD" not in name:
                before = self.stack.copy()
                self.step_blindly(opcode, argument, jump=True)
                arrivals.setdefault(end + 2 * argument, []).append(self.stack)
                self.stack = before
            self.offsets = range(start, end)
            if not self.step(name, argument):
                self.step_blindly(opcode, argument, jump=False)
            falls_through = not name.startswith(_ENDS_BLOCK)
        return Site("other")

    def join(self, stacks: list[list[Origin | None]]) -> None:
        slots = zip(*map(reversed, stacks), strict=False)
        self.stack = [self.agreed(slot) for slot in slots][::-1]

    def agreed(self, origins: tuple[Origin | None, ...]) -> Origin | None:
        if len(set(origins)) == 1:
            return origins[0]
        return next((each for each in origins if each and self.passed in each.offsets), None)

    def pop(self, count: int) -> list[Origin | None]:
        values = [self.stack.pop() if self.stack else None for _ in range(count)]
        return values[::-1]

    def take_operands(self, name: str, argument: int) -> Site:
        if name in _ACTIONS:
            action, count, skipped = _ACTIONS[name]
            return Site(action, tuple(self.pop(count)[skipped:]))
        # Python 3.11 comes to call a C function from the PRECALL before its CALL.
        if name not in _CALLS and name != "PRECALL":
            return Site("other")
        if name == "CALL_FUNCTION_EX":
            self.pop(2 if sys.version_info >= (3, 14) else 1 + (argument & 1))
            argument = 0
        elif name == "CALL_KW":
            self.pop(1)
        lower, upper, *arguments = self.pop(argument + 2)
        return Site("call", (upper if lower is _SPARE else lower, *arguments))

    def step(self, name: str, argument: int) -> bool:
        """Runs an instruction that says something about its result; false for any other."""
        names, stack = self.code.co_names, self.stack
        if name in ("LOAD_FAST", "LOAD_FAST_CHECK", "LOAD_DEREF"):
            stack.append(self.variable(argument))
        elif name == "LOAD_FAST_LOAD_FAST":
            stack += self.variable(argument >> 4), self.variable(argument & 15)
        elif name == "STORE_FAST_LOAD_FAST":
            self.store(self.variables[argument >> 4])
            stack.append(self.variable(argument & 15))
        elif name in ("STORE_FAST", "STORE_DEREF"):
            self.store(self.variables[argument])
        elif name in ("STORE_NAME", "STORE_GLOBAL"):
            self.store(names[argument])
        elif name == "LOAD_NAME":
            stack.append(Origin("module", names[argument]))
        elif name == "LOAD_GLOBAL":
            loaded = [Origin("module", names[argument >> 1]), *[_SPARE] * (argument & 1)]
            stack += loaded if sys.version_info >= (3, 13) else loaded[::-1]
        elif name == "LOAD_CONST":
            stack.append(Origin("constant", self.code.co_consts[argument]))
        elif name == "LOAD_SMALL_INT":
            stack.append(Origin("constant", argument))
        elif name == "PUSH_NULL":
            stack.append(_SPARE)
        elif name in ("LOAD_ATTR", "LOAD_METHOD"):
            is_method = name == "LOAD_METHOD"
            if sys.version_info >= (3, 12):
                argument, is_method = argument >> 1, bool(argument & 1)
            field = self.field(names[argument], *self.pop(1))
            stack += [field, _SPARE] if is_method else [field]
        elif name == "BINARY_SUBSCR":
            owner, key = self.pop(2)
            text = key.name if key and key.kind == "constant" else None
            stack.append(self.field(text if isinstance(text, str) else None, owner))
        elif name in _CALLS:
            stack.append(Origin("call", None, *self.take_operands(name, argument).operands))
        elif name == "COPY":
            values = self.pop(argument)
            stack += [*values, values[0]]
        elif name == "SWAP":
            values = self.pop(argument)
            values[0], values[-1] = values[-1], values[0]
            stack += values
        else:
            return name == "PRECALL"  # Its declared effect is really the CALL's.
        return True

    def step_blindly(self, opcode: int, argument: int, jump: bool) -> None:
        name = opname[opcode]
        effect = stack_effect(opcode, argument if opcode >= HAVE_ARGUMENT else None, jump=jump)
        if effect <= 0 and name.startswith(_ONLY_POP):
            self.pop(-effect)
        elif effect > 0 and name.startswith(_ONLY_PUSH):
            self.stack += [None] * effect
        else:
            self.pop(1 + max(-effect, 0))
            self.stack += [None] * (1 + max(effect, 0))

    def field(self, name: str | None, owner: Origin | None) -> Origin:
        origin = Origin("field", name, owner)
        origin.offsets = self.offsets
        return origin

    def variable(self, number: int) -> Origin:
        name = self.variables[number]
        return Origin("free" if name in self.code.co_freevars else "local", name)

    def store(self, name: str) -> None:
        (value,) = self.pop(1)
        if value is not None and self.stack and self.stack[-1] is value:
            value.alias = name
