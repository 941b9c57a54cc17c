"""LÖVE's objects, such as images and sources: userdata whose methods lie in their metatable."""

from __future__ import annotations

from weakref import ref

from killa.runtime.kia.table import BaseTable
from killa.runtime.kia.userdata import Userdata
from killa.runtime.kia.values import Value
from killa.stdlib.kia.arguments import bad_argument, wrong_type

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import ClassVar, Self


class Handle(Userdata):
    """What a script holds. Each kind of Object has a subclass of this, which bears its name."""

    __slots__ = ("__dict__",)

    def __init__(self, payload: Object, metatable: BaseTable) -> None:
        super().__init__(payload, metatable)
        # Python then finds a method at once, even one that the game has replaced.
        self.__dict__ = metatable.__dict__


class Object:
    """The Python side of an object. Its class has LÖVE's name for its type, as have those that it
    derives from, and `binding` makes its public methods those of the handle."""

    handle_class: ClassVar[type[Handle]]
    # The methods that are errors, by LÖVE's names.
    left_out = ""
    # Weak, so that an image is freed as soon as the game drops it.
    handle: ref[Handle] | None = None

    def __init_subclass__(cls) -> None:
        cls.handle_class = type(cls.__name__, (Handle,), {"__slots__": ()})

    def type(self) -> str:
        return self.__class__.__name__

    def type_of(self, name: str) -> bool:
        return any(kind.__name__ == name for kind in self.__class__.__mro__[:-1])

    def release(self) -> bool:
        return True

    @classmethod
    def inside(cls, value: Value) -> Self | None:
        """The object of this type that a script's value stands for, if it does."""
        if isinstance(value, Handle) and isinstance(value.__payload__, cls):
            return value.__payload__
        return None

    @classmethod
    def check(cls, value: Value, position: int, function: str) -> Self:
        if not isinstance(value, Handle):
            raise wrong_type(value, position, function, cls.__name__)
        found = value.__payload__
        if not isinstance(found, cls):
            raise bad_argument(position, function, f"{cls.__name__} expected, got {found.type()}")
        return found
