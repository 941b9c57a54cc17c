"""`new`, as closures over a world."""

from functools import lru_cache
from types import CodeType, MethodType

from killa.runtime.microscript.access import holder
from killa.runtime.microscript.fields import put
from killa.runtime.microscript.inheritance import LENT, make_parent, methods_of, remember
from killa.runtime.microscript.passing import ABSENT, More, call_with, passed
from killa.runtime.microscript.projects import TRANSPILED_1
from killa.runtime.microscript.values import (
    Instance,
    Object,
    Value,
    holder_of,
    lineage,
)
from killa.runtime.microscript.world import World

_HARMLESS = ("RESUME", "LOAD_CONST", "LOAD_FAST", "LOAD_FAST_LOAD_FAST")


def make_new(world: World) -> Value:
    def new(class_: Value, a: Value = ABSENT, b: Value = ABSENT, more: More = ()) -> Value:
        try:
            code, blank, methods = class_._recipe
        except (AttributeError, TypeError):
            code = None
        if code is None:
            if callable(class_) and type(class_) is not MethodType:
                return holder(class_(*passed(a, b, more)))
            code, blank, methods = _recipe(world, class_)
        made = Instance()
        made._fields = made.__dict__ = blank.copy()
        made._methods = methods
        if more:
            call_with(code, made, a, b, more)
        elif b is not ABSENT:
            code(made, a, b)
        elif a is not ABSENT:
            code(made, a)
        else:
            code(made)
        return made

    return new


def make_create(world: World, lookup: Value) -> Value:
    global_fields, new = vars(world.globals), make_new(world)

    def create(
        this: Value, name: str, a: Value = ABSENT, b: Value = ABSENT, more: More = ()
    ) -> Value:
        """`new name(...)`. It is `new(lookup(this, name), ...)` with the usual case written out."""
        if name in LENT or name in this._fields:
            return new(lookup(this, name), a, b, more)
        try:
            code, blank, methods = global_fields[name]._recipe
        except (AttributeError, KeyError, TypeError):
            code = None
        if code is None:
            return new(lookup(this, name), a, b, more)
        made = Instance()
        made._fields = made.__dict__ = blank.copy()
        made._methods = methods
        if more:
            call_with(code, made, a, b, more)
        elif b is not ABSENT:
            code(made, a, b)
        elif a is not ABSENT:
            code(made, a)
        else:
            code(made)
        return made

    return create


def _recipe(world: World, class_: Value) -> Value:
    """Makes a class ready for `new`. Gives the def to run, and the object's fields and methods."""
    if not isinstance(class_, Object):
        return _no_constructor, {"class": class_}, {}
    make_parent(class_)
    _find_parents(world, class_)
    giver = holder_of(class_, "constructor") if world.dialect == TRANSPILED_1 else None
    found = (giver or class_)._fields.get("constructor")
    code = found.__func__ if type(found) is MethodType else _no_constructor
    blank = {"class": class_} | dict.fromkeys(_first_fields(code.__code__), 0)
    recipe = code, blank, methods_of(class_)
    if all(type(owner._fields.get("class")) is not str for owner in lineage(class_)):
        remember(class_, "constructor", recipe, is_recipe=True)
    return recipe


@lru_cache(maxsize=1024)
def _first_fields(constructor: CodeType) -> tuple[str, ...]:
    """The fields that a constructor sets to variables or constants before it does anything else.

    Nothing can tell that they were there already, and CPython is far quicker to replace a field.
    """
    from dis import get_instructions

    names, loaded = [], None
    for step in get_instructions(constructor):
        if step.opname == "STORE_ATTR" and loaded == "this":
            names.append(step.argval)
        elif step.opname not in _HARMLESS:
            break
        loaded = step.argrepr.split(", ")[-1] if step.opname.startswith("LOAD_FAST") else None
    return tuple(names)


def _no_constructor(*_: Value) -> None:
    pass


def _find_parents(world: World, class_: Value) -> None:
    """Replace the names that `extends` stored, for classes that were not yet defined."""
    for owner in lineage(class_):
        name = owner._fields.get("class")
        if type(name) is str and name in vars(world.globals):
            parent = vars(world.globals)[name]
            if owner not in lineage(parent):
                put(owner, "class", parent)
