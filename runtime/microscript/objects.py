"""Object and class literals, and `super`."""

from collections.abc import Callable
from types import FunctionType, MethodType

from killa.runtime.microscript.fields import put
from killa.runtime.microscript.functions import function
from killa.runtime.microscript.passing import spread
from killa.runtime.microscript.projects import TRANSPILED_1, VERSIONS_1
from killa.runtime.microscript.values import Object, Value, lineage
from killa.runtime.microscript.world import running_world

# How a Python class statement spells the fields that are operators.
OPERATOR_METHODS = {
    "+": "__add__",
    "-": "__sub__",
    "*": "__mul__",
    "/": "__truediv__",
    "%": "__mod__",
    "&": "__and__",
    "|": "__or__",
}
_SIGNS = {name: sign for sign, name in OPERATOR_METHODS.items()}


def extend(parent: Value, members: Object) -> Object:
    """A literal with a field `class`, or with `extends`."""
    made = Object({"class": parent} if parent else {})
    for key, value in (vars(made) | vars(members)).items():
        put(made, key, value)
    return made


def literal(this: Value, extends: Value = 0) -> Callable[[type], Object]:
    """Turns a class statement into an object. Underscores are dropped from the end of a name."""

    def create(statement: type) -> Object:
        members = {}
        for name, value in vars(statement).items():
            if name in _SIGNS or not name.startswith("__"):
                is_def = type(value) is FunctionType and value.__code__.co_varnames[:1] == ("this",)
                key = _SIGNS.get(name) or name.rstrip("_")
                members[key] = function(this)(value) if is_def else value
        return extend(extends, Object(members))

    return create


def define_class(owner: Value, name: str, members: Object) -> Value:
    """`Name = class ... end`, which adds to the object that the name holds."""
    existing = vars(owner).get(name)
    if not isinstance(existing, Object):
        if (world := running_world()) and world.dialect in VERSIONS_1:
            put(members, "classname", name)
        return put(owner, name, members)
    for key, value in vars(members).items():
        put(existing, key, value)
    return existing


def call_super(this: Value, running: Value, *arguments: Value) -> Value:
    """Call the namesake of `running` above the highest object of the chain that holds it."""
    name, above = "", list[Object]()
    chain = list(lineage(this))
    for index, owner in enumerate(chain):
        for key, value in owner._fields.items():
            if type(value) is MethodType and value.__func__ is running.__func__:
                name, above = key, chain[index + 1 :]
                break
    holders = [holder for holder in above if name in holder._fields]
    if not holders:
        return 0
    if name == "constructor" and holders[0] is not above[0]:
        # Only transpiled version 1 looks past the parent for a constructor.
        world = running_world()
        if world is None or world.dialect != TRANSPILED_1:
            return 0
    found = vars(holders[0])[name]
    if type(found) is MethodType:
        return spread(found.__func__, this, arguments)
    return found(*arguments) if callable(found) else found
