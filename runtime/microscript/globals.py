"""The global object, which keeps the functions that scripts call by name ready to be called."""

from collections.abc import Callable
from types import MethodType, ModuleType

from killa.runtime.microscript.passing import fitted
from killa.runtime.microscript.values import Object, Value, holder_of


class Globals(Object):
    """A called name is a property, so that a write to it is noticed and others cost nothing."""

    __slots__ = ("_calls", "_most_arguments", "_searches")
    _calls: ModuleType
    _most_arguments: dict[str, int]
    # For each called name, what makes the call when the name holds no function.
    _searches: dict[str, Callable[..., Value]]

    @classmethod
    def _of_one_world(cls, fields: dict[str, Value]) -> "Globals":
        """Each world has a subclass, to hold its properties."""
        made: Globals = type(cls.__name__, (cls,), {"__slots__": ()})(fields)
        # CPython calls a module's attributes quicker than any other object's.
        made._calls = ModuleType("calls")
        made._most_arguments, made._searches = {}, {}
        return made

    def _watch(self, name: str, arguments: int, search: Callable[..., Value]) -> None:
        def read(_: Globals) -> Value:
            holder = holder_of(self, name)
            return 0 if holder is None else holder._fields[name]

        def write(_: Globals, value: Value) -> None:
            self._fields[name] = value
            self._changed(name)

        self._most_arguments[name] = max(arguments, self._most_arguments.get(name, 0))
        self._searches[name] = search
        setattr(type(self), name, property(read, write))
        self._changed(name)

    def _changed(self, name: str) -> None:
        """To be called after a field is written or deleted other than with Python's dot."""
        if name in self._searches:
            found = self._fields.get(name)
            if type(found) is MethodType:
                found = MethodType(fitted(found.__func__, self._most_arguments[name]), self)
            setattr(self._calls, name, found if callable(found) else self._searches[name])
