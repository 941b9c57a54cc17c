"""Scopes, whose attributes are the bare names as one `this` sees them.

An object's scope shares its dict, so a field is read at Python's own speed. Any other name falls
to a `BareName` on the scope's class. A scope does not refer to its object, which keeps it.
"""

from collections.abc import Callable
from types import CodeType

from killa.runtime.bytecode import all_codes
from killa.runtime.microscript.access import fields
from killa.runtime.microscript.inheritance import LENT
from killa.runtime.microscript.passing import ABSENT
from killa.runtime.microscript.services import PARTS, SERVICES, Service
from killa.runtime.microscript.values import Object, Value, core, holder_of


@core.twin
def read_bare_name(bare: "BareName", scope: object, _: type | None = None) -> Value:
    name, global_fields = bare
    if name in LENT and (holder := holder_of(scope.__dict__.get("class"), name)):
        return holder._fields[name]
    return global_fields.get(name, 0)


class BareName(tuple[str, dict[str, Value]]):
    """A name, and the globals' fields. It is found in the classes of `this`, and then there."""

    __slots__ = ()
    __get__ = read_bare_name


class Scopes:
    """Those of one world."""

    def __init__(
        self, global_fields: dict[str, Value], lookup: Value, invoke: Callable[..., Value]
    ) -> None:
        self._globals, self._lookup, self._invoke = global_fields, lookup, invoke
        self.kind = type("Scope", (), {role: self._service(role) for role in SERVICES})

    def declare(self, code: CodeType) -> None:
        """Prepare for each name that the code may read."""
        for name in (name for inner in all_codes(code) for name in inner.co_names):
            if not name.startswith("_") and name not in vars(self.kind):
                setattr(self.kind, name, BareName((name, self._globals)))

    def new(self, this: Value) -> Value:
        if not (isinstance(this, Object) and type(this._fields) is dict):
            return View(lambda name: self._seen(name, self._lookup(this, name)))
        scope = self.kind()
        scope.__dict__ = this._fields
        object.__setattr__(this, "_scope", scope)
        return scope

    def _service(self, role: str) -> property:
        outside = BareName((role, self._globals))

        def read_service(scope: object) -> Value:
            members = scope.__dict__
            found = members[role] if role in members else read_bare_name(outside, scope)
            is_intact = type(found) is Service and found._role == role
            return found if is_intact else self._seen(role, found)

        return property(core.twin(read_service, outside))

    def _seen(self, name: str, value: Value) -> Value:
        if name not in SERVICES:
            return value
        if not SERVICES[name] and name not in PARTS:
            return fields(value)
        return View(lambda member: self._member(name, value, member))

    def _member(self, role: str, value: Value, name: str) -> Value:
        """What generated code expects of a service, from any other value."""
        if name in SERVICES[role]:
            return lambda a=ABSENT, b=ABSENT, *more: self._invoke(value, name, a, b, more)
        found = getattr(fields(value), name)
        return fields(found) if name in PARTS.get(role, ()) else found


class View:
    """Works out each attribute as it is read, for a `this` that has no quicker way."""

    __slots__ = ("find",)

    def __init__(self, find: Callable[[str], Value]) -> None:
        self.find = find

    def __getattribute__(self, name: str) -> Value:
        return object.__getattribute__(self, "find")(name)
