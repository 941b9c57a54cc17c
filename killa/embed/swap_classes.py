"""Reloading classes. Instances and other scripts hold the old class, so it takes the new code."""

from __future__ import annotations

import gc
from collections.abc import Callable, Iterator
from types import FunctionType

from killa.runtime.kia.boundary import call_from_host
from killa.runtime.kia.operator_names import initialised_field
from killa.runtime.kia.values import Value

# An old class and its new version.
Pairs = list[tuple[type, type]]

# What Python keeps in a class for itself.
_PYTHONS_OWN = ("__dict__", "__weakref__", "_abc_impl")
# The flag of a class that is written in C.
_IMMUTABLE_TYPE = 1 << 8


def are_versions(was: Value, now: Value) -> bool:
    """Whether they are two versions of one class or interface of a script."""
    if not (isinstance(was, type) and isinstance(now, type)) or was is now:
        return False
    is_ours = hasattr(now, "__killa_type__") or hasattr(now, "__is_interface__")
    is_namesake = (was.__module__, was.__name__) == (now.__module__, now.__name__)
    return is_ours and is_namesake and _has_same_layout(was, now)


def _has_same_layout(was: type, now: type) -> bool:
    """An instance cannot turn into an exception, for one."""
    return type(was) is type(now) and _built_in_bases(was) == _built_in_bases(now)


def _built_in_bases(kind: type) -> list[type]:
    return [base for base in kind.__mro__ if base.__flags__ & _IMMUTABLE_TYPE]


def function_in(member: Value) -> FunctionType | None:
    """The script's own function behind a static method or an operator."""
    function = getattr(member, "__wrapped__", member)
    return function if type(function) is FunctionType else None


def pour_classes(pairs: Pairs, lasting: Callable[[Value], Value]) -> None:
    """`lasting` gives the old version of any new value that has one."""
    for was, now in pairs:
        bases = tuple(map(lasting, now.__bases__))
        if bases != was.__bases__:
            was.__bases__ = bases
        for name, member in list(vars(was).items()):
            is_code = function_in(member) or name in ("__interfaces__", "__hash__", "__iter__")
            if is_code and name not in vars(now):
                delattr(was, name)
        for name, member in vars(now).items():
            if name not in _PYTHONS_OWN:
                setattr(was, name, member)
                _redirect_cells(member, lasting)
    for was, now in pairs:
        for added in _subclasses(now):
            if lasting(added) is added:
                added.__bases__ = tuple(map(lasting, added.__bases__))
                for member in vars(added).values():
                    _redirect_cells(member, lasting)
        if "__interfaces__" in vars(was):
            was.__interfaces__ = tuple(map(lasting, vars(was)["__interfaces__"]))  # type: ignore[attr-defined]
    for instance in _instances([now for _, now in pairs]):
        instance.__class__ = lasting(type(instance))


def _redirect_cells(member: Value, lasting: Callable[[Value], Value]) -> None:
    """`super` finds its class in such a cell."""
    for function in (member, function_in(member)):
        for cell in getattr(function, "__closure__", None) or ():
            try:
                held = cell.cell_contents
            except ValueError:  # The variable has no value yet.
                continue
            cell.cell_contents = lasting(held)


def _subclasses(kind: type) -> list[type]:
    return type.__subclasses__(kind)


def _instances(kinds: list[type]) -> Iterator[Value]:
    """Those of exactly these classes."""
    wanted = set(map(id, kinds))
    return (each for each in gc.get_objects() if id(type(each)) in wanted) if kinds else iter(())


def add_new_fields(kinds: list[type]) -> None:
    """Gives live instances the fields that they lack, with those of a base first."""
    family = list(kinds)
    for kind in family:
        family += (each for each in _subclasses(kind) if each not in family)
    for instance in list(_instances(family)):
        for kind in reversed(type(instance).__mro__):
            for name, initialiser in vars(kind).items():
                field = initialised_field(name)
                if field and not _has(instance, field):
                    setattr(instance, field, None)
                    call_from_host(_initialise, instance, field, initialiser)


def _initialise(instance: Value, field: str, initialiser: Value) -> None:
    setattr(instance, field, initialiser(instance))


def _has(instance: Value, field: str) -> bool:
    try:
        object.__getattribute__(instance, field)  # Unlike `hasattr`, it asks no `__index`.
    except AttributeError:
        return False
    return True
