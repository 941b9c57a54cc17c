"""The decorator of a native function, which checks each call and picks the way to run it.

The function's own code trusts its arguments. It sees a buffer as a memoryview, a constant as a
float, and another native function as bare code with no checks.
"""

from __future__ import annotations

import gc
import os
import sys
from importlib.util import find_spec
from math import copysign
from types import CellType, FunctionType, ModuleType

from killa.runtime.kia.buffers import Bytes, Numbers
from killa.runtime.kia.numbers import EXACT, number_text, tidy, to_float
from killa.runtime.kia.stack import fault
from killa.runtime.kia.values import MISSING, Results, Value, type_name

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

_KINDS = {float: "number", int: "int", bool: "boolean", Numbers: "numbers", Bytes: "bytes"}
_FORMATS = {"numbers": ("d", "@d"), "bytes": ("B", "@B")}
_SCRIPT_NAMES = ("__builtins__", "__file__", "__killa__", "__name__")


class Kernel:
    """A native function's code, and what its free names meant where it was declared."""

    def __init__(self, definition: FunctionType) -> None:
        code = definition.__code__
        self.definition = definition
        self.name = definition.__name__
        self.parameters = code.co_varnames[: code.co_argcount]
        self.kinds = [_kind(definition, name) for name in self.parameters]
        # A float, a boolean, a Kernel, the module `native`, or one of Python's built-in functions.
        self.names = {name: self._meaning(value) for name, value in _free_names(definition)}
        if self.name in (*code.co_freevars, *_globals_read(definition)):
            self.names[self.name] = self
        self.in_python = self.rebuilt(
            {name: definition.__globals__.get(name) for name in _SCRIPT_NAMES},
            lambda function: function,
            lambda value: value.in_python if type(value) is Kernel else value,
        )

    def _meaning(self, value: Value) -> Value:
        if type(value) is FunctionType and "__kernel__" in value.__dict__:
            return value.__dict__["__kernel__"]
        if type_name(value) == "number":
            return to_float(value)
        if type(value) is bool or isinstance(value, ModuleType | type) or value is len:
            return value
        raise fault(f"native function '{self.name}' cannot use a {type_name(value)} constant")

    def rebuilt(
        self,
        namespace: dict[str, Value],
        finish: Callable[[FunctionType], Value],
        convert: Callable[[Value], Value],
    ) -> Value:
        """A copy, passed through `finish`, whose free names are passed through `convert`."""
        code = self.definition.__code__
        cells = {name: CellType() for name in code.co_freevars}
        copy = finish(FunctionType(code, namespace, self.name, None, tuple(cells.values())))
        for name, value in self.names.items():
            value = copy if value is self else convert(value)
            if name in cells:
                cells[name].cell_contents = value
            else:
                namespace[name] = value
        return copy


def _kind(definition: FunctionType, parameter: str) -> str:
    annotation = definition.__annotations__[parameter]
    if isinstance(annotation, str):  # Under `from __future__ import annotations`.
        annotation = eval(annotation, definition.__globals__)
    return _KINDS[annotation]


def _globals_read(definition: FunctionType) -> list[str]:
    """`co_names` alone would also give attributes, such as the `min` of `native.min`."""
    from opcode import opmap

    code = definition.__code__
    names, operand = [], 0
    for opcode, low_byte in zip(code.co_code[::2], code.co_code[1::2], strict=True):
        operand = operand << 8 | low_byte
        if opcode == opmap["LOAD_GLOBAL"]:
            names.append(code.co_names[operand >> 1])
        if opcode != opmap["EXTENDED_ARG"]:
            operand = 0
    return names


def _free_names(definition: FunctionType) -> list[tuple[str, Value]]:
    own, namespace = definition.__name__, definition.__globals__
    cells = zip(definition.__code__.co_freevars, definition.__closure__ or (), strict=True)
    found = [(name, cell.cell_contents) for name, cell in cells if name != own]
    names = sorted({*_globals_read(definition)} & namespace.keys() - {own})
    return found + [(name, namespace[name]) for name in names]


def function(definition: Value) -> Value:
    """Makes machine code of a function at its first call, or runs it as it is without Numba."""
    kernel = Kernel(definition)
    checks = [_CHECKS[kind] for kind in kernel.kinds]
    native_script = definition.__globals__.get("__killa__")
    run: Value = None
    successor: Value = None

    def call(*arguments: Value, **named: Value) -> Value:
        nonlocal run
        if successor is not None:
            return successor(*arguments, **named)
        if named or len(arguments) < len(checks):
            arguments = _completed(kernel, arguments, named)
        checked = [check(value) for check, value in zip(checks, arguments, strict=False)]
        for value in checked:
            if value is None:
                raise _bad_argument(kernel, arguments, checked)
        if run is None:
            run = _runner(kernel)
        native_script  # noqa: B018  # `math.random` finds it in this frame.
        result = run(*checked)
        return Results(map(_plain, result)) if type(result) is tuple else _plain(result)

    def become(newer: Value) -> None:
        """After a reload, for those that still hold this version."""
        nonlocal successor
        successor, call.__annotations__ = newer, newer.__annotations__

    call.__name__, call.__qualname__ = definition.__name__, definition.__qualname__
    gives_nothing = definition.__annotations__.get("return", "") in (None, "None")
    call.__annotations__ = {"return": None} if gives_nothing else {}
    call.__dict__.update(__kernel__=kernel, __become__=become, __wrapped__=definition)
    return call


def _runner(kernel: Kernel) -> Value:
    if os.environ.get("NUMBA_DISABLE_JIT", "0") not in ("", "0"):
        return kernel.in_python
    # Numba makes many objects and frees few, so collecting would only slow its start.
    was_collecting = gc.isenabled()
    gc.disable()
    try:
        _load_numpy()
        from killa.runtime.kia.native.machine import machine_code
    except ImportError:
        return kernel.in_python
    else:
        return machine_code(kernel)
    finally:
        if not gc.get_freeze_count():
            gc.freeze()
            gc.unfreeze()  # They are now among the oldest, which collections seldom visit.
        if was_collecting:
            gc.enable()


def _load_numpy() -> None:
    """Numba needs it. Left alone, its idle threads each spin for a tenth of a second at the start.

    OpenBLAS reads the variable as it loads, and then waits 2**20 cycles for work, not 2**28.
    """
    name = "OPENBLAS_THREAD_TIMEOUT"
    if "numpy" in sys.modules or name in os.environ or find_spec("numba") is None:
        return
    os.environ[name] = "20"
    try:
        import numpy  # noqa: F401
    finally:
        del os.environ[name]


def _plain(result: Value) -> Value:
    """A whole number is an int again, except for -0, and a view is its buffer."""
    if type(result) is float:
        return tidy(result) if result or copysign(1, result) > 0 else result
    return result.obj if type(result) is memoryview else result


def _completed(kernel: Kernel, given: tuple[Value, ...], named: dict[str, Value]) -> Value:
    rest = [named.pop(name, MISSING) for name in kernel.parameters[len(given) :]]
    for name in named:
        raise fault(f"'{kernel.name}' has no parameter '{name}' left to fill")
    return (*given, *rest)


# Each check gives the value in the form that the code takes, or None.


def _number(value: Value) -> float | None:
    if type(value) is float:
        return value
    is_numpys = type(value).__module__ == "numpy" and hasattr(value, "is_integer")
    return to_float(value) if type_name(value) == "number" or is_numpys else None


def _int(value: Value) -> int | None:
    number = value if type(value) is int else _number(value)
    return (
        int(number) if number is not None and -EXACT < number < EXACT and not number % 1 else None
    )


def _memory(kind: str) -> Callable[[Value], memoryview | None]:
    def check(value: Value) -> memoryview | None:
        try:
            view = memoryview(value)
        except (TypeError, ValueError):
            return None
        is_flat = view.ndim == 1 and view.c_contiguous
        return view if is_flat and view.format in _FORMATS[kind] and not view.readonly else None

    return check


_CHECKS: dict[str, Callable[[Value], Value]] = {
    "number": _number,
    "int": _int,
    "boolean": lambda value: value if type(value) is bool else None,
    "numbers": _memory("numbers"),
    "bytes": _memory("bytes"),
}


def _bad_argument(kernel: Kernel, arguments: tuple[Value, ...], checked: list[Value]) -> Exception:
    position = next(number for number, value in enumerate(checked) if value is None)
    value, expected = arguments[position], kernel.kinds[position]
    found = "no value" if value is MISSING else _KINDS.get(type(value), type_name(value))
    if type_name(value) == "number":
        found = number_text(value) if expected == "int" else "number"
    elif found == "userdata":
        found = f"Python's {type(value).__name__}"
        if expected in _FORMATS:
            found += f"; it must be flat, writable and of the format '{_FORMATS[expected][0]}'"
    problem = f"{expected} expected, got {found}"
    return fault(f"bad argument #{position + 1} to '{kernel.name}' ({problem})")
