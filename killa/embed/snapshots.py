"""What the tables and variables of running scripts hold at one moment."""

from __future__ import annotations

from collections.abc import Iterable
from types import CellType, FunctionType

from killa.runtime.kia.metatables import own_metatable, set_metatable
from killa.runtime.kia.table import BaseTable, IdentityKey, is_dunder, raw_set, stored_key
from killa.runtime.kia.traversal import entries
from killa.runtime.kia.values import MISSING, Box, Results, Value, type_name

# The key under which a table's contents list its metatable.
METATABLE = object()


class Snapshot:
    """Copies the contents of each holder that `roots` and `namespaces` lead to.

    A holder is a table, a script's namespace, a script's class, the fields of an instance, or the
    place of a captured variable. Host objects and the stacks of coroutines are not entered.
    """

    def __init__(self, roots: Iterable[Value], namespaces: Iterable[dict[str, Value]]) -> None:
        self.holders: dict[int, tuple[Value, dict[Value, Value]]] = {}
        self._pending = list(roots)
        for namespace in namespaces:
            self._add(namespace)
        while self._pending:
            value = self._pending.pop()
            if isinstance(value, (BaseTable, Box)):
                self._add(value)
            elif type_name(value) == "object":
                self._add(vars(value))
            elif isinstance(value, type) and getattr(value, "__killa_type__", None) == "object":
                self._add(value)
            elif type(value) is Results:
                self._pending += value
            elif is_script_function(value):
                for holder in (value.__globals__, value.__kwdefaults__, *(value.__closure__ or ())):
                    if holder is not None:
                        self._add(holder)

    def _add(self, holder: Value) -> None:
        if id(holder) not in self.holders:
            held = contents(holder)
            self.holders[id(holder)] = holder, held
            self._pending += held.values()
            self._pending += map(plain_key, held)

    def __contains__(self, holder: Value) -> bool:
        return id(holder) in self.holders

    def restore(self) -> None:
        for holder, held in self.holders.values():
            current = contents(holder)
            for key in current.keys() - held.keys():
                store(holder, key, MISSING)
            for key, value in held.items():
                if current.get(key, MISSING) is not value:
                    store(holder, key, value)


def is_script_function(value: Value) -> bool:
    return type(value) is FunctionType and "__killa__" in value.__globals__


def plain_key(key: Value) -> Value:
    return key.key if type(key) is IdentityKey else key


def contents(holder: Value) -> dict[Value, Value]:
    if isinstance(holder, BaseTable):
        held = {stored_key(key): value for key, value in entries(holder)}
        if holder.__meta__ is not None:
            held[METATABLE] = own_metatable(holder)
        return held
    if isinstance(holder, dict):
        return dict(holder)
    if isinstance(holder, type):
        return {name: value for name, value in vars(holder).items() if not is_dunder(name)}
    name = "cell_contents" if type(holder) is CellType else "value"
    try:
        return {name: getattr(holder, name)}
    except ValueError:  # The variable has no value yet.
        return {}


def store(holder: Value, key: Value, value: Value) -> None:
    """Sets one of a holder's `contents`. MISSING removes it."""
    if isinstance(holder, BaseTable):
        value = None if value is MISSING else value
        if key is METATABLE:
            set_metatable(holder, value)
        else:
            raw_set(holder, plain_key(key), value)
    elif not isinstance(holder, dict):
        setattr(holder, key, None if value is MISSING else value)
    elif value is MISSING:
        holder.pop(key, None)
    else:
        holder[key] = value
