"""The base of a script's classes, which gives their instances Killa's rules.

Methods are plain functions and fields plain attributes, so neither a script nor Python pays for a
call. There is no metaclass, so a class can extend any of Python's.
"""

from __future__ import annotations

import sys
from _weakref import ref
from types import FunctionType

from killa.runtime.errors import KillaError
from killa.runtime.kia.metamethods import Checked
from killa.runtime.kia.operator_names import PYTHON_NAMES, REFLECTED, UNARY, initialised_field
from killa.runtime.kia.stack import fault, nearest_environment
from killa.runtime.kia.table import is_dunder
from killa.runtime.kia.values import Value

TYPE_CHECKING = False
if TYPE_CHECKING:
    from types import FrameType

# The newest class of each name, for unpickling. Python could import only the exported ones.
CLASSES: dict[str, ref[type]] = {}

_HARMLESS = frozenset(("__init__", "__annotate__", "__annotate_func__", *PYTHON_NAMES.values()))


def is_confined(frame: FrameType | None) -> bool:
    """Whether the nearest script on the stack is in a state without the python library."""
    return not getattr(nearest_environment(frame), "reaches_python", True)


class HiddenMro:
    """`mro` is the one way from a class to Python's own whose name has no underscores."""

    def __get__(self, instance: object, owner: type) -> Value:
        if instance is not None or is_confined(sys._getframe(1)):
            message = f"{owner.__name__!r} has no attribute 'mro'"
            raise AttributeError(message, name="mro", obj=owner)
        return lambda: list(owner.__mro__)


class Object:
    """What every Killa class extends."""

    __slots__ = ()
    __module__ = "killa.kia"
    __killa_type__ = "object"

    mro = HiddenMro()

    def __init__(self, *_: Value) -> None:
        super().__init__()

    def __init_subclass__(cls, **keywords: Value) -> None:
        super().__init_subclass__(**keywords)
        frame: Value = sys._getframe(1)
        while frame.f_code.co_name in ("__new__", "__init_subclass__"):  # Of a Python base.
            frame = frame.f_back
        if "__killa__" in frame.f_globals:
            if any(getattr(base, "__is_interface__", False) for base in cls.__bases__):
                raise fault(f"{cls.__name__} cannot extend an interface; write 'implements'")
            _restore_names(cls, is_confined(frame))
            _add_operators(cls)
            CLASSES[class_key(cls)] = ref(cls)
        else:
            _add_metamethods(cls)

    def __str__(self) -> str:
        if type(self).__repr__ is not Object.__repr__:
            return repr(self)
        return f"{type(self).__name__}: 0x{id(self):08x}"

    def __repr__(self) -> str:
        from killa.runtime.kia.object_details import object_repr

        return object_repr(self)

    def __reduce_ex__(self, protocol: Value) -> Value:
        from killa.runtime.kia.object_details import reduce_object

        return reduce_object(self, super().__reduce_ex__(max(protocol, 2)))

    @staticmethod
    def __restore__(key: str, *arguments: Value) -> Value:
        """Pickles name this function."""
        from killa.runtime.kia.object_details import find_class

        kind = find_class(key)
        return kind.__new__(kind, *arguments)


Object.__restore__.__module__ = "killa.kia"


def class_key(kind: type) -> str:
    return f"{kind.__module__.replace('/', '.')}:{kind.__name__}"


def _restore_names(kind: type, confined: bool) -> None:
    """Undoes Python's mangling of `__name`, and names each method as `help` should show it."""
    mangled = f"_{kind.__name__.lstrip('_')}__"
    for name, member in list(vars(kind).items()):
        function = member.__func__ if type(member) is staticmethod else member
        if type(function) is FunctionType and "__killa__" in function.__globals__:
            # Python would hand such a method its own objects, as `__exit__` a traceback.
            is_ours = name in _HARMLESS or initialised_field(name)
            if confined and is_dunder(name) and not is_ours:
                raise fault(f"attempt to define Python's '{name}' without the python library")
            function.__name__ = name
        if name.startswith(mangled):
            delattr(kind, name)
            setattr(kind, name[len(mangled) - 2 :], member)


def _add_metamethods(kind: type) -> None:
    """The runtime, and a script's `super.__add(x)`, know an operator by its Killa name."""
    for event, name in PYTHON_NAMES.items():
        if name in vars(kind):
            method = vars(kind)[name]
            setattr(kind, event, _unary(method) if event in UNARY else method)


def _unary(method: Value) -> Value:
    """The runtime gives a unary metamethod its operand twice."""
    return lambda self, *_: method(self)


def _add_operators(kind: Value) -> None:
    """Adds the Python methods that make a class's own follow the rules of metamethods."""
    _add_metamethods(kind)
    own = dict(vars(kind))
    added: dict[str, Value] = {}
    for event, name in REFLECTED.items():
        if event in own:
            added["__r" + name[2:]] = _swapped(event)
    if "__lt" in own:
        added["__gt__"] = _swapped("__lt")
        if not hasattr(kind, "__le"):
            added["__le__"] = lambda self, other: not getattr(self, "__lt").__func__(other, self)
            added["__ge__"] = lambda self, other: not self < other
    if "__le" in own:
        added["__ge__"] = _swapped("__le")
    if "__len" in own:
        added["__bool__"] = lambda self: True
    if "__index" in own:
        added.update(__getattr__=_absent_member, __iter__=getattr(kind, "__iter__", None))
    for name, method in added.items():
        if name not in own:
            setattr(kind, name, method)
    for name in {"__add__", "__iadd__"} & own.keys():
        setattr(kind, name, _unguarded(own[name]))
    if "__eq" in own:
        family = next(base for base in reversed(kind.__mro__) if "__eq" in vars(base))
        kind.__eq__ = _equality(own["__eq"], family)
        kind.__hash__ = own.get("__hash__") or object.__hash__


def _swapped(event: str) -> Value:
    """A metamethod gets its operands in the order written, whichever of them has it."""
    return lambda self, other: getattr(type(self), event)(other, self)


def _unguarded(method: FunctionType) -> Value:
    """Generated code wraps a string on the right of `+`, lest Python join two."""

    def add(self: Value, other: Value) -> Value:
        return method(self, other.value if type(other) is Checked else other)

    return _named_as(method, add)


def _equality(method: FunctionType, family: type) -> Value:
    def equal(self: Value, other: Value) -> Value:
        try:
            return self is other or (isinstance(other, family) and method(self, other))
        except (TypeError, ValueError) as error:  # `==` takes these for "cannot be compared".
            from killa.runtime.kia.faults import error_value

            raise KillaError(error_value(error)).with_traceback(error.__traceback__) from None

    return _named_as(method, equal)


def _named_as(method: FunctionType, wrapper: Value) -> Value:
    wrapper.__name__, wrapper.__doc__, wrapper.__wrapped__ = method.__name__, method.__doc__, method
    return wrapper


def _absent_member(self: Value, name: str) -> Value:
    if is_dunder(name):
        raise AttributeError(name)
    return self[name]
