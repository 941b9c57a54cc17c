"""Makes Python methods into LÖVE's functions, which check their arguments by the annotations.

    def set_line_style(self, style: Literal["smooth", "rough"] = "smooth") -> None: ...

is `setLineStyle`. A parameter may be a float, int, str, bool, table, Literal or Object, an
`Annotated` with its own check, or a `Value`, which is not checked. Null stands for its default.
A result that is a tuple is several results, a list or a dict is a table, and an Object is its
handle. A `Value` is given as it is.
"""

from __future__ import annotations

from collections.abc import Callable
from random import Random
from types import FunctionType, MethodType, NoneType, UnionType
from typing import Annotated, Literal, TypeVar, Union, get_args, get_origin, get_type_hints
from weakref import ref

from killa.runtime.kia.constructors import new_array, new_table
from killa.runtime.kia.stack import fault
from killa.runtime.kia.strings import canonical
from killa.runtime.kia.table import BaseTable
from killa.runtime.kia.values import MISSING, NOTHING, Results, Value, truthy
from killa.stdlib.game.errors import GameError
from killa.stdlib.game.session import Session
from killa.stdlib.kia.arguments import check_number, check_string, check_table
from killa.stdlib.kia.unsupported import unsupported
from killa.stdlib.love.arguments import check_option, check_whole
from killa.stdlib.love.files import Files
from killa.stdlib.love.objects import Handle, Object
from killa.stdlib.love.versions import Version

Check = Callable[[Value, int, str], Value]
Method = TypeVar("Method", bound=Callable[..., Value])

_CAPITALS = {
    word.lower(): word
    for word in ("AABB", "DPI", "EOF", "FPS", "GUID", "ID", "MSAA", "OS", "URL", "VSync", "2D")
}
_CHECKS: dict[object, Check] = {
    float: check_number,
    int: check_whole,
    str: check_string,
    bool: lambda value, *_: value is not MISSING and truthy(value),
    BaseTable: check_table,
    Value: lambda value, *_: None if value is MISSING else value,
}
_AS_THEY_ARE = frozenset((int, float, bool, NoneType))
_internal: set[object] = set()
_direct: set[object] = set()


def internal(method: Method) -> Method:
    """Marks a method that scripts do not see."""
    _internal.add(method)
    return method


def direct(method: Method) -> Method:
    """Marks a module's function that games call so often that it does its own checking."""
    _direct.add(method)
    return method


class Context:
    """What the modules of one game share."""

    def __init__(self, session: Session, base: int) -> None:
        self.session = session
        self.base = base
        self.version = Version()
        self.files = Files(session)
        # For what LÖVE itself leaves to chance.
        self.random = Random(session.seed)
        # A game may change its metatables, so no other game shares them.
        self._metatables: dict[type[Object], BaseTable] = {}

    def module(self, name: str, *parts: object) -> BaseTable:
        """A table of the public methods of `parts`, and errors for their `left_out` names."""
        fields = {}
        for part in parts:
            for field in getattr(part, "left_out", "").split():
                fields[field] = unsupported(f"love.{name}.{field}")
            for field, method in public_methods(type(part)).items():
                is_direct = method in _direct
                fields[field] = (
                    MethodType(method, part) if is_direct else self._bound(method, field, part)
                )
        return new_table(self.base, **fields)

    def to_script(self, value: Value) -> Value:
        kind = type(value)
        if kind in _AS_THEY_ARE:
            return value
        if kind is tuple:
            return Results(map(self.to_script, value))
        if kind is str:
            return canonical(value)
        if kind is list:
            return new_array(self.base, map(self.to_script, value))
        if kind is dict:
            return new_table(self.base, **{key: self.to_script(value[key]) for key in value})
        return self.handle_of(value) if isinstance(value, Object) else value

    def handle_of(self, payload: Object) -> Handle:
        handle = None if payload.handle is None else payload.handle()
        if handle is None:
            kind = type(payload)
            handle = kind.handle_class(payload, self._metatables.get(kind) or self._metatable(kind))
            payload.handle = ref(handle)
        return handle

    def _metatable(self, kind: type[Object]) -> BaseTable:
        def describe(this: Value = None, *_: Value) -> str:
            address = f": 0x{id(this):08x}" if self.version.objects_show_address else ""
            return kind.__name__ + address

        metatable = self._metatables[kind] = new_table(self.base, __tostring=describe)
        metatable["__index"] = metatable
        for name in kind.left_out.split():
            metatable[name] = unsupported(f"{kind.__name__}::{name}")
        for name, method in public_methods(kind).items():
            metatable[name] = self._bound(method, name, kind)
        if "__mul__" in vars(kind):
            metatable["__mul"] = self._bound(vars(kind)["__mul__"], "__mul", kind)
        return metatable

    def _bound(self, method: FunctionType, name: str, owner: Value) -> Value:
        """`owner` is a module's part, or the kind of Object that is the first argument."""
        is_method = isinstance(owner, type)
        handle_class = owner.handle_class if is_method else None
        # Few of the functions are ever called, so each reads its annotations when it first is.
        plan: _Plan | None = None

        def call(*values: Value) -> Value:
            nonlocal plan
            if plan is None:
                plan = _Plan(method, first=2 if is_method else 1)
            count = len(values)
            if not is_method:
                arguments = [owner]
            elif count and type(values[0]) is handle_class:
                arguments = [values[0].__payload__]
            else:
                arguments = [owner.check(values[0] if count else MISSING, 1, name)]
            for position, check, default in plan.parameters:
                value = values[position - 1] if position <= count else MISSING
                if default is not MISSING and (value is MISSING or value is None):
                    arguments.append(default)
                elif check is check_number and (type(value) is float or type(value) is int):
                    arguments.append(value)
                else:
                    arguments.append(check(value, position, name))
            if plan.takes_more:
                more = values[plan.count :]
                if plan.check_more is not None:
                    check = plan.check_more
                    more = tuple(check(v, at, name) for at, v in enumerate(more, plan.count + 1))
                arguments += more
            try:
                result = method(*arguments)
            except GameError as error:
                raise fault(str(error)) from None
            if plan.gives is NoneType:
                return NOTHING
            return result if plan.gives is Value else self.to_script(result)

        return call


class _Plan:
    """A method's parameters. `first` is the position of the one after `self`."""

    def __init__(self, method: FunctionType, first: int) -> None:
        hints, code = get_type_hints(method, include_extras=True), method.__code__
        names = code.co_varnames[1 : code.co_argcount]
        defaults = method.__defaults__ or ()
        defaults = (MISSING,) * (len(names) - len(defaults)) + defaults
        self.parameters = [
            (position, _check_for(hints[name]), default)
            for position, (name, default) in enumerate(zip(names, defaults, strict=True), first)
        ]
        self.count = first - 1 + len(names)
        self.gives = hints["return"]
        more = [hint for name, hint in hints.items() if name not in (*names, "self", "return")]
        self.takes_more = bool(more)
        self.check_more = _check_for(more[0]) if more and more[0] is not Value else None


def _check_for(hint: Value) -> Check:
    origin: object = get_origin(hint)
    parts = get_args(hint)
    if origin is Annotated:
        check: Check = parts[1]
        return check
    if origin is Literal:
        return lambda value, position, function: check_option(value, position, function, parts)
    if origin is Union or origin is UnionType:
        return _check_for(parts[0])
    return _CHECKS.get(hint) or hint.check


def public_methods(kind: type) -> dict[str, FunctionType]:
    """By LÖVE's names: `set_line_width` is `setLineWidth`."""
    methods, hidden = {}, set()
    for owner in reversed(kind.__mro__):
        for name, method in vars(owner).items():
            if type(method) is FunctionType and method in _internal:
                hidden.add(name)
            elif type(method) is FunctionType and name[0] != "_" and name not in hidden:
                verb, *words = name.split("_")
                methods[verb + "".join(_CAPITALS.get(word, word.title()) for word in words)] = (
                    method
                )
    return methods
