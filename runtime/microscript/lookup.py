"""The operations that search a world: bare names, calls by name, and `new`.

They are closures over the world, so that generated code need not pass it.
"""

from operator import attrgetter
from types import FrameType, MethodType

from killa.runtime.microscript.access import fields, holder, itself, link
from killa.runtime.microscript.conversion import to_text
from killa.runtime.microscript.fields import own, put
from killa.runtime.microscript.functions import function
from killa.runtime.microscript.inheritance import LENT, remember
from killa.runtime.microscript.instances import make_create, make_new
from killa.runtime.microscript.objects import define_class, literal
from killa.runtime.microscript.passing import (
    ABSENT,
    MOST_PLAIN_ARGUMENTS,
    More,
    call_with,
    passed,
    variadic,
)
from killa.runtime.microscript.scopes import Scopes, View
from killa.runtime.microscript.values import (
    Instance,
    List,
    Object,
    Value,
    core,
    holder_of,
    kind_of,
)
from killa.runtime.microscript.world import World

_PLAIN = (Instance, Object)


class Operations(World):
    """A world with each operation as an attribute, and the decorators of a script's top level."""

    def __init__(self) -> None:
        super().__init__()
        self.scopes = Scopes(vars(self.globals), _lookup(self), _invoke(self))
        global_fields = vars(self.globals)
        self.calls_of, self.scope_of = _calls_of(self), _scope_of(self)
        self.scope_for = core.twin(_scope_for(self), self.scopes.kind)
        self.lookup = core.twin(_lookup(self), global_fields)
        self.root = core.twin(_root(self), global_fields)
        self.own_root = _own_root(self)
        self.invoke, self.invoke_many = _both(_invoke(self), self.methods["list"])
        self.call, self.call_many = _both(
            _call(self), self.globals, vars(self.prototypes["object"])
        )
        self.create, self.create_many = _both(make_create(self, _lookup(self)), global_fields)
        self.new, self.new_many = _both(make_new(self))

    def join(self, script: FrameType) -> None:
        super().join(script)
        if "scope_for" in script.f_code.co_names:
            self.scopes.declare(script.f_code)

    def define(self, statement: Value) -> Value:
        """`name = function ... end` from a def, or `name = object ... end` from a class."""
        make = literal if isinstance(statement, type) else function
        return put(self.globals, statement.__name__, make(self.globals)(statement))

    def define_class(self, statement: type) -> Value:
        """`Name = class ... end`"""
        return define_class(self.globals, statement.__name__, literal(self.globals)(statement))


def _both(call: Value, *context: object) -> tuple[Value, Value]:
    """A kind of call for up to two arguments, and for more."""
    return core.twin(call, *context), core.twin(variadic(call), *context)


def operations(world: World, *names: str) -> Value:
    """How older transpiled files fetch one operation, or several in a tuple."""
    return attrgetter(*names)(world)


def _lookup(world: World) -> Value:
    global_fields = vars(world.globals)

    def lookup(this: Value, name: str) -> Value:
        """A bare name: in `this`, its classes, and then the globals."""
        if name in this._fields:
            return this._fields[name]
        if name in LENT:
            if name == "length" and type(this) is List:
                return len(this)
            if owner := holder_of(this, name):
                return owner._fields[name]
        return global_fields[name] if name in global_fields else 0  # noqa: SIM401  (quicker)

    return lookup


def _root(world: World) -> Value:
    def root(this: Value, name: str) -> Value:
        """The first name in the target of an assignment, replaced unless it can take fields."""
        owner = this if name in this._fields else holder_of(this, name)
        if owner is None:
            owner = world.globals if name in world.globals._fields else this
        found = owner._fields.get(name)
        return found if type(found) in _PLAIN else put(owner, name, holder(found))

    return root


def _own_root(world: World) -> Value:
    def own_root(this: Value, name: str) -> Value:
        """As `root`, for version 1, where an object gets a field of its own over its class's."""
        is_global = name not in this._fields and name in world.globals._fields
        return link(world.globals if is_global else this, name)

    return own_root


def _method(world: World, owner: Value, key: Value) -> Value:
    """What `owner[key](...)` calls, bound if it is a built-in method, or None."""
    kind = kind_of(owner)
    if kind == "object":
        name = to_text(key)
        holding = holder_of(owner, name)
        found = None if holding is None else holding._fields[name]
    elif type(key) is str and key in world.methods[kind]:
        found = owner._fields.get(key) if kind == "list" else None
    else:
        found = own(owner, key)
    if found is not None:
        return found
    name = to_text(key)
    if built_in := world.methods[kind].get(name):
        return lambda *arguments: built_in(owner, *arguments)
    return vars(world.prototypes[kind]).get(name) if kind in world.prototypes else None


def _invoke(world: World) -> Value:
    list_methods = world.methods["list"]

    def invoke(
        owner: Value, key: Value, a: Value = ABSENT, b: Value = ABSENT, more: More = ()
    ) -> Value:
        """`owner.key(...)`"""
        if type(owner) is Instance and key not in owner._fields:
            try:
                code = owner._methods[key]
            except KeyError:
                code = _inherited_code(owner, key)
        elif type(owner) is List and key in list_methods and key not in owner.__dict__:
            return list_methods[key](owner, *passed(a, b, more))
        else:
            code = None
        if code is None:
            is_own = isinstance(owner, Object) and type(key) is str and key in owner._fields
            found = owner._fields[key] if is_own else _method(world, owner, key)
            if type(found) is not MethodType:
                if callable(found):
                    return found(*passed(a, b, more))
                return 0 if found is None else found
            code = found.__func__
            owner = owner if is_own else fields(owner)
        if b is ABSENT:
            return code(owner) if a is ABSENT else code(owner, a)
        return call_with(code, owner, a, b, more) if more else code(owner, a, b)

    return invoke


def _inherited_code(owner: Object, key: Value) -> Value:
    """The def of a script function that the object inherits, or None."""
    class_ = owner._fields.get("class")
    holding = holder_of(class_, key) if type(key) is str else None
    if holding is None or type(found := holding._fields[key]) is not MethodType:
        return None
    remember(class_, key, found.__func__)
    return found.__func__


def _call(world: World) -> Value:
    global_fields, object_fields = vars(world.globals), vars(world.prototypes["object"])

    def call(
        this: Value, name: str, a: Value = ABSENT, b: Value = ABSENT, more: More = ()
    ) -> Value:
        """`name(...)`, which keeps `this` unless the function is a global."""
        if type(this) is Instance and name in LENT and name not in this._fields:
            try:
                code = this._methods[name]
            except KeyError:
                code = _inherited_code(this, name)
        else:
            code = None
        if code is None:
            members = this._fields
            if name in members:
                found = members[name]
            elif type(this) in _PLAIN and name not in LENT:
                found = None
            else:
                found = _method(world, itself(this), name)
            if found is None and name in object_fields:
                found = object_fields[name]
            elif found is None:
                this, found = world.globals, global_fields.get(name, 0)
            if type(found) is not MethodType:
                return found(*passed(a, b, more)) if callable(found) else found
            code = found.__func__
        if b is ABSENT:
            return code(this) if a is ABSENT else code(this, a)
        return call_with(code, this, a, b, more) if more else code(this, a, b)

    return call


def _scope_for(world: Operations) -> Value:
    kind, new = world.scopes.kind, world.scopes.new

    def scope_for(this: Value) -> Value:
        try:
            scope = this._scope
        except AttributeError:
            scope = None
        return scope if type(scope) is kind else new(this)

    return scope_for


def _scope_of(world: World) -> Value:
    """Only older transpiled files ask for this."""
    lookup = _lookup(world)
    return lambda this: View(lambda name: lookup(this, name))


def _calls_of(world: World) -> Value:
    call = _call(world)
    return lambda this: View(lambda name: _caller(call, this, name))


def global_calls(world: World, /, *names: str, **most_arguments: int) -> Value:
    """What has an attribute to make each call `name(...)`, where `this` is the global object.

    Older files give only the names, and not the most arguments that they pass to each.
    """
    call = _call(world)
    for name, count in (dict.fromkeys(names, MOST_PLAIN_ARGUMENTS) | most_arguments).items():
        world.globals._watch(name, count, _caller(call, world.globals, name))
    return world.globals._calls


def _caller(call: Value, this: Value, name: str) -> Value:
    return lambda a=ABSENT, b=ABSENT, *more: call(this, name, a, b, more)
