"""Making function values, and calling values."""

from collections.abc import Callable
from types import MethodType

from killa.runtime.microscript.values import Value

# As the default of a keyword parameter, this stands for the function that is being defined.
ITSELF: Value = object()


def function(this: Value) -> Callable[[Value], Value]:
    """Decorates a def, whose first parameter is `this`, with the `this` it is created under."""

    def create(definition: Value) -> Value:
        created = MethodType(definition, this)
        if copies := definition.__kwdefaults__:
            copies.update({name: created for name, value in copies.items() if value is ITSELF})
        return created

    return create


def callee(value: Value, this: Value = None) -> Value:
    """Calling what is not a function gives the value itself. Version 1 also chooses `this`."""
    if this is not None and type(value) is MethodType:
        return MethodType(value.__func__, this)
    return value if callable(value) else lambda *_: value
