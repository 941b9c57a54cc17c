"""Interfaces. A class names its own in a decorator, so that they never disturb its bases."""

from __future__ import annotations

from types import FunctionType

from killa.runtime.kia.objects import HiddenMro
from killa.runtime.kia.stack import fault
from killa.runtime.kia.table import BaseTable
from killa.runtime.kia.values import Value, type_name

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable


class _InterfaceType(type):
    def mro(cls) -> list[type]:
        """Interfaces may extend others in any order, which Python's own rule would refuse."""
        found = [cls, *(each for base in cls.__bases__ for each in base.__mro__)]
        return list(dict.fromkeys(reversed(found)))[::-1]

    def __subclasscheck__(cls, kind: type) -> bool:
        claimed = (kind, *getattr(kind, "__interfaces__", ()))
        return any(cls in each.__mro__ for each in claimed)

    def __instancecheck__(cls, value: Value) -> bool:
        if isinstance(value, BaseTable):
            return all(value[name] is not None for name in _members(cls))
        return issubclass(type(value), cls)


class Interface(metaclass=_InterfaceType):
    """What every Killa interface extends."""

    __module__ = "killa.kia"
    __is_interface__ = True

    mro = HiddenMro()


def _methods(interface: type) -> list[str]:
    members = (item for each in interface.__mro__[:-2] for item in vars(each).items())
    return [
        name
        for name, member in members
        if type(member) is FunctionType and not name.startswith("__annotate")
    ]


def _own_fields(interface: type) -> list[str]:
    """Those that a table must have. One that may be null has the value None."""
    own = vars(interface)
    return [name for name in (*interface.__annotations__, *own) if own.get(name, ...) is ...]


def _members(interface: type) -> list[str]:
    fields = [name for each in interface.__mro__[:-2] for name in _own_fields(each)]
    return fields + _methods(interface)


def implements(*interfaces: Value) -> Callable[[type], type]:
    """Decorates a class. The compiler has checked it already, if it could see all the parts."""

    def declare(kind: Value) -> Value:
        for interface in interfaces:
            if not isinstance(interface, _InterfaceType):
                what = "a class" if isinstance(interface, type) else f"a {type_name(interface)}"
                raise fault(f"{kind.__name__} can only implement an interface, not {what}")
            for name in _methods(interface):
                if not hasattr(kind, name):
                    raise fault(f"{kind.__name__} lacks '{name}' of {interface.__name__}")
        kind.__interfaces__ = (*getattr(kind, "__interfaces__", ()), *interfaces)
        return kind

    return declare
