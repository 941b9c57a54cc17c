"""A function's upvalues and a frame's locals, found in the Python that holds them.

A captured variable lies in a closure's cell, a keyword-only default, or the module, and may be in
a Box there. A file that names `debug.getlocal` or its kin boxes them all as defaults, and deletes
each local when its block has ended. transpiler/kia/analysis/inspection.py decides that.
"""

from __future__ import annotations

import dis
import re
import sys
from collections.abc import Callable, Iterator, Mapping
from functools import lru_cache
from inspect import CO_VARARGS
from itertools import filterfalse, takewhile
from keyword import iskeyword
from types import CellType, CodeType, FrameType, FunctionType
from weakref import WeakKeyDictionary

from killa.runtime.bytecode import inner_codes, is_annotating
from killa.runtime.frame_contents import function_of
from killa.runtime.kia.culprits import holds_globals, words_of
from killa.runtime.kia.function_globals import (
    globals_of,
    set_globals,
    set_globals_of_frame,
    set_shared_globals,
)
from killa.runtime.kia.indexable import indexable
from killa.runtime.kia.library_facts import linked_name
from killa.runtime.kia.operators import flat
from killa.runtime.kia.stack import fault, is_main_chunk
from killa.runtime.kia.table import BaseTable, raw_get
from killa.runtime.kia.values import Box, Value
from killa.runtime.positions import extent

Namespace = dict[str, Value]


class Variable:
    """One variable of a script. Like a Box, it has a `value`."""

    def __init__(self, name: str, read: Callable[[], Value], write: Callable[[Value], None]):
        self.name = name
        self._read, self._write = read, write

    @property
    def box(self) -> Value:
        held = self._read()
        return held if isinstance(held, Box | Variable) else None

    @property
    def value(self) -> Value:
        return flat(self.box.value if self.box else self._read())

    @value.setter
    def value(self, value: Value) -> None:
        if self.box:
            self.box.value = indexable(value)
        else:
            self._write(indexable(value))


class Upvalue(Variable):
    def __init__(self, function: FunctionType, python_name: str) -> None:
        self.function, self.python_name = function, python_name
        code, namespace = function.__code__, function.__globals__
        self.cell: CellType | None = None
        self.is_default = python_name in (function.__kwdefaults__ or ())
        self.is_globals = False
        name = _script_name(python_name, code, namespace)
        if self.is_default:
            super().__init__(name, *_item_of(function.__kwdefaults__, python_name))
        elif python_name in code.co_freevars:
            cell = self.cell = (function.__closure__ or ())[code.co_freevars.index(python_name)]
            super().__init__(name, lambda: _contents(cell), _setter(cell, "cell_contents"))
        elif python_name:
            super().__init__(name, *_item_of(namespace, python_name))
        else:
            self.is_globals = True
            name = "_ENV" if namespace["__killa__"].environment.is_lua else "global"
            super().__init__(name, lambda: globals_of(function), self._set_globals)

    def _set_globals(self, table: Value) -> None:
        set_shared_globals(self.function, table)
        frame = _running_frame(self.function)
        if frame and frame.f_code is not self.function.__code__:  # It was joined as it ran.
            set_globals_of_frame(frame, table)

    def identity(self) -> tuple[int, str]:
        """Equal for the upvalues that are one variable."""
        if self.box:
            return self.box.identity() if isinstance(self.box, Upvalue) else (id(self.box), "")
        if self.is_default:  # Each closure has a copy, which cannot change.
            return id(self._read()), self.python_name
        if self.is_globals:
            return id(self.function.__globals__), str(id(self.value))
        return (id(self.cell), "") if self.cell else (id(self.function.__globals__), self.name)

    def join(self, other: Upvalue) -> None:
        """Makes this function alone use the other's variable."""
        if self.is_globals:
            if frame := _running_frame(self.function):
                set_globals_of_frame(frame, other.value)
            if self.value is not other.value or frame is None:
                set_globals(self.function, other.value)
        elif self.is_default and self.box:
            self._write(other.box or other)
        elif self.cell and other.cell and not self.box and not other.box:
            _replace_cell(self.function, self.cell, other.cell)
        else:
            raise fault(
                f"cannot join the upvalue '{self.name}': its file must name 'debug.upvaluejoin'"
            )

    def unshare(self) -> None:
        """Gives the function a variable of its own, which is null."""
        self._write(Box() if self.box else None)


def _running_frame(function: FunctionType) -> FrameType | None:
    frame: FrameType | None = sys._getframe()
    while frame is not None:
        if frame.f_globals is function.__globals__ and function_of(frame) is function:
            break
        frame = frame.f_back
    return frame


def upvalues(function: FunctionType) -> list[Upvalue]:
    return [Upvalue(function, name) for name in captured(function.__code__, function.__globals__)]


def captured(code: CodeType, namespace: Namespace) -> list[str]:
    """The Python names of the upvalues in the order of first use, with "" for the globals."""
    if is_main_chunk(code, namespace):
        return [""]
    linked = set(map(linked_name, namespace["__killa__"].linked))
    names: dict[str, None] = {}
    for _, name, is_in_module in sorted(_outer_uses(code), key=lambda use: use[0]):
        if is_in_module and (name.partition("@")[0] in linked or holds_globals(name, namespace)):
            names[""] = None
        elif not is_in_module or _is_scripts_own(name, namespace):
            names[name] = None
    return list(names)


def blank_copy(function: FunctionType) -> FunctionType:
    """One that shares no variable with the original. All but its globals are null."""
    cells = tuple(CellType(_contents(cell)) for cell in function.__closure__ or ())
    namespace = dict(function.__globals__)
    copy = FunctionType(function.__code__, namespace, None, function.__defaults__, cells)
    copy.__annotations__ = function.__annotations__
    copy.__kwdefaults__ = function.__kwdefaults__ and dict(function.__kwdefaults__)
    for upvalue in upvalues(copy):
        if not upvalue.is_globals:
            upvalue.unshare()
    return copy


def parameters(code: CodeType, namespace: Namespace) -> list[str]:
    return [_script_name(name, code, namespace) for name in code.co_varnames[: code.co_argcount]]


def varargs_name(code: CodeType) -> str | None:
    """A function without `...` drops its extra arguments into `*_`."""
    if not code.co_flags & CO_VARARGS:
        return None
    name = code.co_varnames[code.co_argcount + code.co_kwonlyargcount]
    return None if name.startswith("_") else name


def local(frame: FrameType, number: int) -> Variable | None:
    """The variables in scope count from 1, and the values of `...` from -1."""
    if number < 0:
        return _vararg(frame, -number - 1)
    code, namespace = frame.f_code, frame.f_globals
    names = [name for name in _declared(frame) if _is_local(name, frame)]
    if not 0 < number <= len(names):
        return None
    name = names[number - 1]
    return Variable(
        _script_name(name, code, namespace),
        lambda: frame.f_locals.get(name),
        lambda value: _store(frame, name, value),
    )


def _vararg(frame: FrameType, position: int) -> Variable | None:
    name = varargs_name(frame.f_code)
    values = frame.f_locals[name] if name else ()
    if name is None or position >= len(values):
        return None
    return Variable(
        "(*vararg)",
        lambda: values[position],
        lambda value: _store(frame, name, (*values[:position], value, *values[position + 1 :])),
    )


def _declared(frame: FrameType) -> list[str]:
    """What the code up to here has assigned and not deleted, in order."""
    code = frame.f_code
    order = {name: place for place, name in enumerate((*code.co_varnames, *code.co_names))}
    places = dict.fromkeys(code.co_varnames[: code.co_argcount], (0, 0))
    is_module = frame.f_locals is frame.f_globals
    for instruction in _instructions(code):
        if instruction.offset >= frame.f_lasti:
            break
        action, _, kind = instruction.opname.partition("_")
        if kind.startswith(("FAST", "DEREF", "NAME")) or (kind == "GLOBAL" and is_module):
            for name in _names_in(instruction)[: 1 if "LOAD" in kind else 2]:
                if action == "STORE":
                    places.setdefault(name, _place_of(instruction))
                elif action == "DELETE":
                    places.pop(name, None)
    # Python may store `a, b` from the right.
    return sorted(places, key=lambda name: (places[name], order.get(name, 0)))


def _is_local(name: str, frame: FrameType) -> bool:
    code, namespace = frame.f_code, frame.f_globals
    if name not in frame.f_locals or name in _captured_by_name(code) or name == varargs_name(code):
        return False
    if frame.f_locals is namespace and not _is_scripts_own(name, namespace):
        return False
    if name in code.co_varnames[: code.co_argcount]:
        return True
    spelling = _script_name(name, code, namespace)
    if words := _source_words(code, namespace):
        return spelling in words
    if spelling.startswith("_"):  # As the compiler's temporaries do.
        return spelling in ("_", "_ENV")
    return not _is_member_def(name, frame.f_locals)


def _is_member_def(name: str, variables: Mapping[str, Value]) -> bool:
    """`function Shop.buy() {}` leaves a variable `Shop_buy` behind."""
    owner, _, field = name.partition("_")
    table = variables.get(owner)
    table = table.value if isinstance(table, Box) else table
    is_def = type(variables[name]) is FunctionType
    return is_def and isinstance(table, BaseTable) and raw_get(table, field) is variables[name]


def _store(frame: FrameType, name: str, value: Value) -> None:
    frame.f_locals[name] = value
    if sys.version_info < (3, 13):  # Until then `f_locals` is a copy.
        import ctypes

        ctypes.pythonapi.PyFrame_LocalsToFast(ctypes.py_object(frame), 0)


def _replace_cell(function: FunctionType, old: CellType, new: CellType) -> None:
    import ctypes

    cells = tuple(new if cell is old else cell for cell in function.__closure__ or ())
    ctypes.pythonapi.PyFunction_SetClosure(ctypes.py_object(function), ctypes.py_object(cells))


def _item_of(holder: Value, key: str) -> tuple[Callable[[], Value], Callable[[Value], None]]:
    return lambda: holder.get(key), lambda value: holder.__setitem__(key, value)


def _setter(holder: object, name: str) -> Callable[[Value], None]:
    return lambda value: setattr(holder, name, value)


def _contents(cell: CellType) -> Value:
    try:
        return cell.cell_contents
    except ValueError:  # Its declaration has not run yet.
        return None


def _captured_by_name(code: CodeType) -> tuple[str, ...]:
    return code.co_freevars + code.co_varnames[code.co_argcount :][: code.co_kwonlyargcount]


def _outer_uses(code: CodeType) -> Iterator[tuple[tuple[int, int], str, bool]]:
    """The place and name of each use of an outer variable, and whether that is the module's."""
    outer = _captured_by_name(code)
    for instruction in _instructions(code):
        if instruction.opname in ("LOAD_GLOBAL", "STORE_GLOBAL"):
            yield _place_of(instruction), instruction.argval, True
        elif "FAST" in instruction.opname or instruction.opname.endswith("_DEREF"):
            names = (name for name in _names_in(instruction) if name in outer)
            yield from ((_place_of(instruction), name, False) for name in names)
    for inner in filterfalse(is_annotating, inner_codes(code)):
        for place, name, is_in_module in _outer_uses(inner):
            if is_in_module or (name in outer and name in inner.co_freevars):
                yield place, name, is_in_module


@lru_cache(maxsize=64)
def _instructions(code: CodeType) -> list[dis.Instruction]:
    return list(dis.get_instructions(code))


def _names_in(instruction: dis.Instruction) -> tuple[str, ...]:
    names = instruction.argval
    return names if isinstance(names, tuple) else (names,)


def _place_of(instruction: dis.Instruction) -> tuple[int, int]:
    place = instruction.positions
    return (place.lineno or 0, place.col_offset or 0) if place else (0, 0)


def _is_scripts_own(name: str, namespace: Namespace) -> bool:
    """Whether a module's variable is neither a helper nor made by the module's first lines."""
    script = namespace["__killa__"]
    imported = takewhile(
        lambda each: each == "__killa__" or namespace[each] is not script, namespace
    )
    if name not in namespace or name in imported or holds_globals(name, namespace):
        return False
    value = namespace[name]
    is_maker = name.startswith("new_") and callable(value)
    is_maker = is_maker and "__killa__" not in getattr(value, "__globals__", ())
    return not (value is script or is_maker or name in map(linked_name, script.linked))


def _script_name(name: str, code: CodeType, namespace: Namespace) -> str:
    """`x_2` and `pass_` may be the author's spelling, or the compiler's for `x` and `pass`."""
    stem = re.sub(r"(?<=.)_+\d*$", "", name)
    if stem == name:
        return name
    if words := _source_words(code, namespace):
        return name if name in words else stem
    others = (*code.co_varnames, *code.co_cellvars, *code.co_freevars, *namespace)
    return stem if iskeyword(stem) or stem in others or stem in ("global", "_ENV") else name


_words: WeakKeyDictionary[Value, set[str]] = WeakKeyDictionary()


def _source_words(code: CodeType, namespace: Namespace) -> set[str]:
    """Empty if the script's text is not at hand."""
    script = namespace["__killa__"]
    if script not in _words:
        text = script.text
        _words[script] = set(re.findall(r"\w+", text)) if text else words_of(extent(code).filename)
    return _words[script]
