"""Puts a new version of a script in the place of the one that runs.

The compiler fits private functions to their callers, so two versions cannot share a namespace.
The new one runs in its own. Each table that it made is then poured into the old table of the same
name, which keeps its identity, and each old function is made to call its new namesake.
swap_classes.py does the same for classes.
"""

from __future__ import annotations

import dis
from collections import deque
from functools import cache
from inspect import CO_NESTED, CO_VARARGS
from types import CodeType, FunctionType
from weakref import WeakSet

from killa.embed.snapshots import Snapshot, contents, is_script_function, plain_key, store
from killa.embed.swap_classes import Pairs, add_new_fields, are_versions, function_in, pour_classes
from killa.runtime.bytecode import all_codes
from killa.runtime.kia.boundary import call_from_host
from killa.runtime.kia.script import Script
from killa.runtime.kia.stack import FORWARDER
from killa.runtime.kia.table import BaseTable, is_dunder, raw_get, stored_key
from killa.runtime.kia.values import MISSING, Results, Value, first, spread, type_name


def swap(script: Script, code: CodeType) -> None:
    """Runs `code` as the next version of `script`. If it fails, what it changed is put back."""
    old = script.replacement or script
    new = Script(script.environment, {}, script.arguments)
    new.namespace.update(
        (name, script.namespace[name])
        for name in ("__name__", "__file__", "__package__", "__builtins__")
        if name in script.namespace
    )
    kept = dict(script.functions)
    before = _snapshot(old)
    try:
        call_from_host(FunctionType(code, new.namespace))
    except BaseException:
        before.restore()
        raise
    merge = _Merge(old, new, before)
    merge.run(code, kept)
    values = {name: raw_get(new.globals, name) for name in new.public}
    script.functions.clear()
    script.functions.update(item for item in values.items() if _is_from(new, item[1]))
    _update_loaded(script, first(new.result))
    script.replacement, script.result, script.public = new, new.result, new.public
    script.exported = new.exported
    add_new_fields([was for was, _ in merge.classes])


def _snapshot(script: Script) -> Snapshot:
    environment = script.environment
    scripts = [script, *(other.replacement or other for other in environment.files.values())]
    roots = [environment.globals, environment.loaded, *environment.metatables.values()]
    return Snapshot([*roots, *(s.result for s in scripts)], [s.namespace for s in scripts])


def _update_loaded(script: Script, result: Value) -> None:
    """A result that is no table cannot be changed in place, but a later `require` can give it."""
    loaded, name = script.environment.loaded, script.namespace.get("__name__")
    previous = first(script.result)
    if result is not None and raw_get(loaded, name) is (True if previous is None else previous):
        loaded[name] = result


class _Merge:
    def __init__(self, old: Script, new: Script, before: Snapshot) -> None:
        self.old, self.new, self.before = old, new, before
        self.candidates: deque[tuple[Value, Value]] = deque()
        # Each pair is an old value and its new version, under the new one's id.
        self.tables: dict[int, tuple[BaseTable, BaseTable]] = {}
        self.functions: dict[int, tuple[FunctionType, FunctionType]] = {}
        self.classes: Pairs = []
        # The old version of each new table, class and instance that has one, by the new one's id.
        self.lasting: dict[int, Value] = {}
        # The new instances among those, held so that no other value takes their ids.
        self.dropped: list[Value] = []
        # The fields that the script's functions assign, in any table, instance or class.
        self.changing_fields: set[str] = set()
        # Old tables that are paired, or that are some other module.
        self.taken = {id(module) for module in contents(old.environment.loaded).values()}
        self.taken.discard(id(first(old.result)))

    def run(self, code: CodeType, kept: dict[str, Value]) -> None:
        old, new = self.old, self.new
        private, public = _changing_variables(code, new)
        self.changing_fields = {
            step.argval
            for inner in all_codes(code)[1:]
            for step in dis.get_instructions(inner)
            if step.opname == "STORE_ATTR"
        }
        for name, value in list(new.namespace.items()):
            if name in old.namespace and not is_dunder(name):
                self._offer(new.namespace, name, old.namespace[name], value, name in private)
        self.candidates += zip(spread(old.result), spread(new.result), strict=False)
        self.candidates += ((kept[name], raw_get(new.globals, name)) for name in kept)
        self._offer_overwritten(public)
        while self.candidates:
            self._pair(*self.candidates.popleft())
        self._redirect_references()
        for old_table, new_table in self.tables.values():
            self._pour(old_table, new_table)
        pour_classes(self.classes, self._lasting)
        self._forward_functions()

    def _offer(self, holder: Value, key: Value, was: Value, now: Value, changes: bool) -> None:
        if changes and was is not None and (now is None or type_name(was) == type_name(now)):
            store(holder, key, was)
        else:
            self.candidates.append((was, now))

    def _offer_overwritten(self, changing_globals: set[str]) -> None:
        """Finds the globals, and the functions in older tables, that the new version replaced."""
        for holder, held in self.before.holders.values():
            if isinstance(holder, BaseTable):
                is_global = holder is self.new.globals
                current = contents(holder)
                for key, was in held.items():
                    now = current.get(key)
                    if now is not was and (is_global or type(was) is FunctionType):
                        self._offer(holder, key, was, now, is_global and key in changing_globals)

    def _pair(self, was: Value, now: Value) -> None:
        if _is_from(self.old, was) and _is_from(self.new, now):
            # A function without `*_` is fitted to the calls in its own file.
            if now.__code__.co_flags & CO_VARARGS:
                self.functions.setdefault(id(was), (was, now))
        elif _is_native_of(self.old, was) and _is_native_of(self.new, now):
            was.__become__(now)
        elif are_versions(was, now):
            self._pair_classes(was, now)
        elif type_name(now) == "object" and self._lasting(type(now)) is type(was):
            if vars(now) not in self.before and id(was) not in self.taken:
                self.taken.add(id(was))
                self.lasting.setdefault(id(now), was)
                self.dropped.append(now)
        elif isinstance(was, BaseTable) and isinstance(now, BaseTable):
            if now in self.before or id(now) in self.tables or id(was) in self.taken:
                return
            self.taken.add(id(was))
            self.tables[id(now)] = was, now
            self.lasting[id(now)] = was
            held, is_object = contents(was), self._is_object(now)
            for key, value in contents(now).items():
                # A place in an array says nothing of what stands there, nor does an object's field.
                if key in held and type(key) is not int and not is_object:
                    self.candidates.append((held[key], value))

    def _pair_classes(self, was: type, now: type) -> None:
        if id(now) in self.lasting:
            return
        self.lasting[id(now)] = was
        self.classes.append((was, now))
        for name, member in list(vars(now).items()):
            held = vars(was).get(name)
            elder, newer = function_in(held), function_in(member)
            if elder and newer and _is_from(self.old, elder) and _is_from(self.new, newer):
                self.functions.setdefault(id(elder), (elder, newer))
            elif not is_dunder(name):
                self._offer(now, name, held, member, name in self.changing_fields)

    def _is_object(self, table: BaseTable) -> bool:
        """Whether it is an instance of a class, and no class itself."""
        return (
            table.__meta__ is not None
            and raw_get(table, "__index") is None
            and not any(_is_definition(self.new, value) for value in contents(table).values())
        )

    def _lasting(self, value: Value) -> Value:
        return self.lasting.get(id(value), value)

    def _redirect_references(self) -> None:
        for holder, held in _snapshot(self.new).holders.values():
            for key, value in held.items():
                if id(plain_key(key)) in self.lasting:
                    store(holder, key, MISSING)
                    store(holder, stored_key(self._lasting(plain_key(key))), self._lasting(value))
                elif id(value) in self.lasting:
                    store(holder, key, self._lasting(value))
        values = [self._lasting(value) for value in spread(self.new.result)]
        self.new.result = values[0] if len(values) == 1 else Results(values)

    def _pour(self, old_table: BaseTable, new_table: BaseTable) -> None:
        held, fresh = contents(old_table), contents(new_table)
        if self._is_object(new_table):
            fresh = {key: value for key, value in fresh.items() if key not in held}
        else:
            for key, value in held.items():
                is_surplus_item = type(key) is int and key >= 0 and bool(new_table.__items__)
                is_method = _is_definition(self.old, value) and value.__name__.endswith(str(key))
                if key not in fresh and (is_surplus_item or is_method):
                    store(old_table, key, MISSING)
        for key, value in fresh.items():
            if held.get(key) is not value:
                store(old_table, key, value)

    def _forward_functions(self) -> None:
        # Old code that calls a function by name relies on what the old one returns.
        for name, value in list(self.old.namespace.items()):
            if id(value) in self.functions:
                self.old.namespace[name] = _copy(value)
        for was, now in self.functions.values():
            # Functions of all earlier versions skip to the newest, so calls do not get slower.
            elders = now.__dict__.setdefault("__killa_elders__", WeakSet())
            for elder in (was, *was.__dict__.pop("__killa_elders__", ())):
                elder.__code__ = _forwarding_code(len(elder.__closure__ or ()))
                elder.__defaults__, elder.__kwdefaults__ = None, {"__newest__": now}
                elders.add(elder)


def _is_native_of(script: Script, value: Value) -> bool:
    kernel = vars(value).get("__kernel__") if type(value) is FunctionType else None
    return kernel is not None and _is_from(script, kernel.definition)


def _is_from(script: Script, value: Value) -> bool:
    return is_script_function(value) and value.__globals__ is script.namespace


def _is_definition(script: Script, value: Value) -> bool:
    """Whether it is a function that the top level of `script` defines."""
    return _is_from(script, value) and not value.__code__.co_flags & CO_NESTED


def _changing_variables(module_code: CodeType, script: Script) -> tuple[set[str], set[str]]:
    """The top-level variables, and the public ones, that the script's functions assign."""
    private, public = set(), set()
    names_of_globals = {name for name, held in script.namespace.items() if held is script.globals}
    for code in all_codes(module_code)[1:]:
        steps = [step for step in dis.get_instructions(code) if step.opname != "EXTENDED_ARG"]
        for position, step in enumerate(steps):
            if step.opname == "STORE_GLOBAL":
                private.add(step.argval)
            elif step.opname == "LOAD_GLOBAL" and step.argval in names_of_globals:
                public.update(_assigned_field(steps[position + 1 : position + 3]))
    return private, public & set(script.public)


def _assigned_field(steps: list[dis.Instruction]) -> list[str]:
    """The `x` of `G.x = ...` or `G.x += ...`, from the two steps after `G`."""
    if steps[0].opname == "STORE_ATTR":
        return [steps[0].argval]
    return [steps[1].argval] if [step.opname for step in steps] == ["COPY", "LOAD_ATTR"] else []


def _copy(function: FunctionType) -> FunctionType:
    copy = FunctionType(
        function.__code__, function.__globals__, None, function.__defaults__, function.__closure__
    )
    copy.__kwdefaults__, copy.__annotations__ = function.__kwdefaults__, function.__annotations__
    return copy


@cache
def _forwarding_code(captured: int) -> CodeType:
    """A function can only be given code that captures as many variables as it does."""
    names = ", ".join(f"__{number}__" for number in range(captured))
    text = f"""
def outer({names}):
    def forward(*arguments, __newest__, **keywords):
        {f"nonlocal {names}" if names else ""}
        return __newest__(*arguments, **keywords)
    return forward.__code__
"""
    namespace: dict[str, Value] = {}
    exec(compile(text, FORWARDER, "exec"), namespace)
    code: CodeType = namespace["outer"](*[None] * captured)
    return code
