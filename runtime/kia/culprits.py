"""Names a misused value as its script does: `local 'x'`, `field 'target'`, `method 'draw'`.

It knows the shapes that the compiler generates, and gives no name rather than a wrong one.
"""

from __future__ import annotations

import os
from itertools import pairwise
from opcode import opname
from types import FunctionType, MethodDescriptorType

from killa.runtime.core import original
from killa.runtime.kia.indexable import IndexableString
from killa.runtime.kia.values import MISSING, Box, Value
from killa.runtime.operands import Origin, Site, site_at
from killa.runtime.positions import position

TYPE_CHECKING = False
if TYPE_CHECKING:
    from types import FrameType

_VARIABLES = ("local", "free", "module")

# Helpers whose result stands for their argument.
_WRAPPERS = ("first", "num", "flat", "tail", "fields", "methods", "indexable", "callee")
_CALLERS = ("apply", "results")

# The instructions that refuse a null, and how many bytes ahead one is looked for.
_USES = (
    "BINARY_",
    "UNARY_",
    "COMPARE_OP",
    "CALL",
    "LOAD_ATTR",
    "LOAD_METHOD",
    "STORE_ATTR",
    "STORE_SUBSCR",
)
_FARTHEST_USE = 300


class Scene:
    """One instruction of a script's frame, read as the Killa that it came from."""

    def __init__(self, frame: FrameType, lasti: int, passed: int = -1) -> None:
        self.frame = frame
        self.lasti = lasti
        self.site = site_at(frame.f_code, lasti, passed)
        self.script: Value = frame.f_globals["__killa__"]

    def operand_name(self, number: int) -> str | None:
        """The name of an operand of Python's operator, or of the helper that stands for one."""
        if self.site.action != "call":
            return self._name(self.site.operand(number))
        return self._name(self.site.operand(number + 1)) if self.helper() else None

    def is_read_from_string(self, number: int) -> bool:
        """Whether an operand is `s[k]` of a string: a character to Python, and null to Killa."""
        if self.site.action != "arithmetic" and not self.helper():
            return False
        origin = self._unwrapped(self.site.operand(number + (self.site.action == "call")))
        is_subscript = origin is not None and origin.kind == "field" and origin.name is None
        return bool(origin and is_subscript and isinstance(self.value(origin.parts[0]), str))

    def indexed_name(self) -> str | None:
        """Lua names a string constant that is indexed, though not one in arithmetic."""
        is_helper = self.site.action == "call"
        origin = self._unwrapped(self.site.operand(is_helper))
        if origin is not None and origin.kind == "constant" and isinstance(origin.name, str):
            return f"constant '{origin.name}'"
        return self.operand_name(0)

    def callee_name(self) -> str | None:
        if self.site.action != "call":
            return None
        call = Site("call", self.site.operands[self.helper() in _CALLERS :])
        callee = self._unwrapped(call.operand(0))
        if callee is not None and callee.kind == "field" and callee.name is not None:
            owner, receiver = callee.parts[0], self._unwrapped(call.operand(1))
            if self._result_of(owner) == "methods" or _is_same(self._unwrapped(owner), receiver):
                return f"method '{callee.name}'"
        if callee is not None and callee.kind == "constant" and isinstance(callee.name, str):
            return f"constant '{callee.name}'"
        return self._name(callee)

    def user_of_field(self) -> tuple[Scene, int] | None:
        """The instruction that would have taken the field read here, and as which operand."""
        code = self.frame.f_code.co_code
        for offset in range(self.lasti + 2, min(len(code), self.lasti + _FARTHEST_USE), 2):
            if opname[code[offset]].startswith(_USES):
                scene = Scene(self.frame, offset, self.lasti)
                for number, operand in enumerate(scene.site.operands):
                    origin = scene._unwrapped(operand)
                    is_this_one = origin is not None and self.lasti in origin.offsets
                    if is_this_one and (number == 0 or scene.helper() not in _WRAPPERS):
                        return scene, number
        return None

    def helper(self) -> str | None:
        """Which of the runtime's functions the instruction calls."""
        return self._helper(self.site.operand(0)) if self.site.action == "call" else None

    def library_called(self) -> str | None:
        """The module of the library that has the function which the instruction calls."""
        function = original(self.value(self.site.operand(0)))
        package, _, module = str(getattr(function, "__module__", "")).rpartition(".")
        return module if package == "killa.stdlib.kia" else None

    def value(self, origin: Origin | None) -> Value:
        """What an operand holds now, or MISSING if finding out could run code."""
        if origin is None:
            return MISSING
        if origin.kind == "constant":
            return origin.name
        if origin.kind in _VARIABLES:
            variables = self.frame.f_globals if origin.kind == "module" else self.frame.f_locals
            return variables.get(origin.name, self.frame.f_builtins.get(origin.name, MISSING))
        if origin.kind == "field" and origin.name is not None:
            return _stored_field(self.value(origin.parts[0]), origin.name)
        return self.value(origin.parts[1]) if self._result_of(origin) == "tail" else MISSING

    def _helper(self, origin: Origin | None) -> str | None:
        function = original(self.value(origin)) if origin and origin.kind == "module" else None
        if type(function) is FunctionType and str(function.__module__).startswith("killa.runtime."):
            return function.__name__
        return None

    def _result_of(self, origin: Origin | None) -> str | None:
        is_call = origin is not None and origin.kind == "call" and len(origin.parts) > 1
        return self._helper(origin.parts[0]) if origin and is_call else None

    def _unwrapped(self, origin: Origin | None) -> Origin | None:
        while origin is not None and self._result_of(origin) in _WRAPPERS:
            origin = origin.parts[1]
        if origin and origin.kind == "field" and type(self.value(origin.parts[0])) is Box:
            return origin.parts[0]
        return origin

    def _name(self, origin: Origin | None) -> str | None:
        origin = self._unwrapped(origin)
        if origin is None or self._helper(origin):
            return None
        if origin.kind == "field" and origin.name is None:
            # Lua's word for a computed key. The compiler has subscripts too, on values of its own.
            is_scripts = self.script.environment.is_lua and self._name(origin.parts[0])
            return "field '?'" if is_scripts else None
        if origin.kind == "field":
            kind = "global" if self._is_globals(self._unwrapped(origin.parts[0])) else "field"
            return f"{kind} '{origin.name}'"
        name = script_name(origin.name, self.frame) if origin.kind in _VARIABLES else None
        return name and f"{self._scope(origin)} '{name}'"

    def _is_globals(self, origin: Origin | None) -> bool:
        if origin is None or origin.kind not in _VARIABLES:
            return False
        # A script may have a `G` of its own, and may declare another `global`.
        stem: str = origin.name.rstrip("_0123456789")
        if stem in ("global", "_ENV"):
            return stem == "_ENV" or script_name(origin.name, self.frame) == stem
        return origin.kind == "module" and holds_globals(origin.name, self.frame.f_globals)

    def _scope(self, variable: Origin) -> str:
        code = self.frame.f_code
        if variable.kind == "module":
            if variable.name in self.script.linked:
                return "global"
            return "local" if code.co_name == "<module>" else "upvalue"
        # A closure takes a loop's variable as the default of a keyword-only parameter.
        captured = code.co_varnames[code.co_argcount :][: code.co_kwonlyargcount]
        return "upvalue" if variable.kind == "free" or variable.name in captured else "local"


def holds_globals(name: str, namespace: dict[str, Value]) -> bool:
    """Whether a module's variable is the script's `global`, which it sets right after `script`.

    `setfenv` makes others of its name and a number: `G@1`.
    """
    name = name.partition("@")[0]
    if name.rstrip("_0123456789") != "G":
        return False
    pairs = pairwise(namespace.items())
    return any(one[1] is namespace["__killa__"] and other[0] == name for one, other in pairs)


def _stored_field(owner: Value, name: str) -> Value:
    if isinstance(owner, IndexableString):  # Its fields are the script's, not Python's methods.
        return MISSING
    try:
        return object.__getattribute__(owner, "__dict__")[name]
    except (AttributeError, KeyError):
        method = getattr(type(owner), name, None)
        return method if type(method) is MethodDescriptorType else MISSING


def _is_same(owner: Origin | None, receiver: Origin | None) -> bool:
    if owner is None or receiver is None or receiver.kind not in _VARIABLES:
        return False
    return receiver.name in (owner.alias, owner.name if owner.kind == receiver.kind else None)


def script_name(name: str, frame: FrameType) -> str | None:
    """What the script calls a Python variable or function; None for the compiler's own."""
    if name.startswith("_") or not name.isidentifier():
        return None
    stem, underscore, suffix = name.rpartition("_")
    if not underscore or (suffix and not suffix.isdigit()):
        return name
    # `x_2` may be the author's spelling or a renamed `x`. Only the source can tell.
    words = words_of(position(frame)[0])
    if name in words:
        return name
    stem = stem.rstrip("_")
    if stem in words:
        return stem
    from keyword import iskeyword

    return stem if iskeyword(stem) else None


def words_of(path: str) -> set[str]:
    import re

    if not os.path.isfile(path):  # A chunk's name, or a pipe that must not be read again.
        return set()
    try:
        # Names are ASCII, which UTF-16 pads with zeros.
        with open(path, encoding="latin-1") as file:
            return set(re.findall(r"\w+", file.read().replace("\0", "")))
    except OSError:
        return set()
