"""Has Numba compile a native function, and keep the machine code in the user's cache folder."""

from __future__ import annotations

import hashlib
import os
import sys
import warnings
from collections.abc import Callable, Iterator
from contextlib import suppress
from types import FunctionType, ModuleType, SimpleNamespace
from typing import Any

import numba
import numpy
from numba.core import errors, types
from platformdirs import user_cache_dir

from killa.runtime.errors import KillaError
from killa.runtime.kia.native import machine_checks, machine_operations
from killa.runtime.kia.native.functions import Kernel
from killa.runtime.kia.native.machine_checks import Compiler
from killa.runtime.kia.native.machine_operations import Fault, TooDeep
from killa.runtime.positions import position

_TYPES = {
    "number": types.float64,
    "int": types.int64,
    "boolean": types.boolean,
    "numbers": types.MemoryView(types.float64, 1, "C"),
    "bytes": types.MemoryView(types.uint8, 1, "C"),
}
# Numba can give an array back to Python, but no memoryview.
_ARRAY_TYPES = {**_TYPES, "numbers": types.float64[::1], "bytes": types.uint8[::1]}


def machine_code(kernel: Kernel) -> Callable[..., Any]:
    """What to call with checked arguments."""
    kernels = list(dict.fromkeys(_with_callees(kernel)))
    try:
        entry = _compiled(kernels)
    except errors.NumbaError as error:
        reason = str(error).strip().split("\n")[0]
        warnings.warn(f"native function '{kernel.name}' runs as Python: {reason}", stacklevel=2)
        return kernel.in_python  # type: ignore[no-any-return]
    if _gives_buffer(kernel):
        entry = _through_arrays(entry)
    # Such a call changes nothing, so it can start again where the stack is deeper.
    is_pure = not {"numbers", "bytes"} & {*kernel.kinds} and not any(
        name.startswith("random") for each in kernels for name in each.definition.__code__.co_names
    )

    def run(*arguments: Any) -> Any:
        try:
            return entry(*arguments)
        except Fault as fault:
            if type(fault) is not TooDeep or not is_pure:
                number, offset = divmod(fault.site, machine_checks.SITES)
                raise KillaError(_place(kernels[number], offset) + fault.message) from None
        return kernel.in_python(*arguments)

    return run


def _gives_buffer(kernel: Kernel) -> bool:
    result = repr(kernel.definition.__annotations__["return"])
    return "Numbers" in result or "Bytes" in result


def _through_arrays(entry: Callable[..., Any]) -> Callable[..., Any]:
    def view(result: Any) -> Any:
        return result.base if isinstance(result, numpy.ndarray) else result

    def run(*arguments: Any) -> Any:
        result = entry(
            *(numpy.asarray(one) if type(one) is memoryview else one for one in arguments)
        )
        return tuple(map(view, result)) if type(result) is tuple else view(result)

    return run


def _with_callees(kernel: Kernel) -> Iterator[Kernel]:
    yield kernel
    for value in kernel.names.values():
        if type(value) is Kernel and value is not kernel:
            yield from dict.fromkeys(_with_callees(value))


def _compiled(kernels: list[Kernel]) -> Any:
    """The machine code of the first, which calls the others."""
    key = _key(kernels)
    dispatchers: dict[Kernel, Any] = {}

    def convert(value: Any) -> Any:
        if isinstance(value, ModuleType):
            return machine_operations
        return dispatcher(value) if type(value) is Kernel else value

    def dispatcher(kernel: Kernel, cache_file: str | None = None) -> Any:
        number = kernels.index(kernel)

        def finish(function: FunctionType) -> Any:
            # Functions that different processes compiled must not share a symbol.
            function.__qualname__ = f"native_{key}_{number}"
            if cache_file:
                function.__code__ = _as_if_in(function, cache_file)
            return numba.njit(
                function, cache=bool(cache_file), error_model="numpy", pipeline_class=Compiler
            )

        if kernel not in dispatchers:
            namespace = {"__name__": __name__, machine_checks.NUMBER: number}
            dispatchers[kernel] = kernel.rebuilt(namespace, finish, convert)
        return dispatchers[kernel]

    kinds = _ARRAY_TYPES if _gives_buffer(kernels[0]) else _TYPES
    signature = tuple(kinds[kind] for kind in kernels[0].kinds)
    # A folder that cannot be written, or a damaged file in it, only costs time.
    with suppress(Exception):
        return dispatcher(kernels[0], _cache_file(key)).compile(signature)
    dispatchers.clear()
    return dispatcher(kernels[0]).compile(signature)


def _as_if_in(function: FunctionType, path: str) -> Any:
    """Numba names its files after a function's file and first line."""
    return function.__code__.replace(co_filename=path, co_firstlineno=1)


def _key(kernels: list[Kernel]) -> str:
    """Numba's own key leaves out constants and callees, so each version gets its own file."""
    parts: list[object] = [sys.version, numba.__version__]
    for module in (machine_checks, machine_operations, sys.modules[__name__]):
        with suppress(OSError):
            parts.append(os.stat(module.__file__ or "").st_mtime_ns)
    for kernel in kernels:
        code = kernel.definition.__code__
        lines = [line and line - code.co_firstlineno for _, _, line in code.co_lines()]
        names = [
            (
                name,
                kernels.index(value)
                if type(value) is Kernel
                else getattr(value, "__name__", value),
            )
            for name, value in kernel.names.items()
        ]
        parts += code.co_code, code.co_consts, code.co_names, lines, names, kernel.kinds
    return hashlib.sha256(repr(parts).encode()).hexdigest()[:24]


def _cache_file(key: str) -> str:
    """An empty file, beside which Numba keeps the code."""
    folder = os.path.join(user_cache_dir("killa", appauthor=False), "native")
    if not os.path.isabs(folder):
        raise FileNotFoundError("the user has no home folder")
    path = os.path.join(folder, f"{key}.py")
    os.makedirs(folder, exist_ok=True)
    with suppress(FileExistsError), open(path, "x"):
        pass
    return path


def _place(kernel: Kernel, offset: int) -> str:
    """`file:line: ` for the line that lies so far below a function's first."""
    code = kernel.definition.__code__
    starts = (start for start, _, line in code.co_lines() if line == code.co_firstlineno + offset)
    frame: Any = SimpleNamespace(f_code=code, f_globals=kernel.definition.__globals__)
    return "{}:{}: ".format(*position(frame, next(starts, 0)))
