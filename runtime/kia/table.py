"""Tables: how they store their keys, and how they are read and written.

A string key is a Python attribute, so `t.x` in generated code is as fast as on any object.
Everything else of ours has a `__dunder__` name, which generated code never writes after a dot.
"""

from __future__ import annotations

import sys
from itertools import islice
from types import FunctionType

from killa.runtime.kia.boundary import to_host
from killa.runtime.kia.calls import invoke
from killa.runtime.kia.metamethods import Operand, is_host_object, metamethod
from killa.runtime.kia.numbers import tidy
from killa.runtime.kia.numpy_values import plain
from killa.runtime.kia.stack import fault, starts_loop
from killa.runtime.kia.values import Value, core, first, type_name

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterator

MAX_CHAIN = 100

# Shared by the tables that have no array part, which get a list with their first item.
NO_ITEMS: Value = ()


# Holds `each`, whose module imports this one.
script_loop: list[Value] = []


class Extras:
    """What only a few tables need."""

    __slots__ = (
        "cursor",
        "finalizer_rank",
        "heat",
        "heirs",
        "instance_class",
        "layout",
        "loosened",
        "stand_in",
        "watchers",
    )

    def __init__(self) -> None:
        # Called with each string key that is written.
        self.watchers: list[Callable[[str], None]] = []
        # Where `next` stands.
        self.cursor: Value = None
        # For a parent: how much it is used, its heirs' layout, and a metatable that they may share.
        self.heat = 0
        self.heirs: Value = None
        self.stand_in: Value = None
        # For a metatable: the layout of its tables, and that layout's class.
        self.layout: Value = None
        self.instance_class: Value = None
        # Its place among the tables marked for `__gc`, or 0.
        self.finalizer_rank = 0
        # The weak entries, while a collection is under way.
        self.loosened: Value = None


NO_EXTRAS = Extras()


class _Keys:
    """Lets `dict(t)` work. A field of that name, own or inherited, comes first."""

    def __get__(self, table: BaseTable | None, _kind: type | None = None) -> Value:
        if table is None:
            raise AttributeError("keys")
        from killa.runtime.kia.mapping import keys_method

        return keys_method(table, sys._getframe(1))


@core.twin_class
class _Subscripts:
    __slots__ = ()

    def __getitem__(self: Value, key: Value) -> Value:
        if type(key) is int and key >= 0:
            try:
                value = self.__items__[key]
            except IndexError:
                others = self.__others__
                value = others.get(key) if others else None
        elif type(key) is str:
            value = self.__dict__.get(key)
        else:
            value = raw_get(self, key)
        if value is not None or self.__meta__ is None:
            return value
        return inherited(self, key)

    def __setitem__(self: Value, key: Value, value: Value) -> None:
        metatable = self.__meta__
        if metatable is not None and metatable.__dict__.get("__newindex") is not None:
            assign(self, key, value)
            return
        if type(key) is int and value is not None:
            items = self.__items__
            if key < len(items):
                if key >= 0:
                    items[key] = value
                    return
            # `raw_set` looks for a queue at some multiples of 32.
            elif key == len(items) and key & 31 and not self.__others__:
                items.append(value)
                return
            elif key == 1 and items is NO_ITEMS and self.__others__ is None:
                self.__items__ = [None, value]
                return
        raw_set(self, key, value)

    def __delitem__(self: Value, key: Value) -> None:
        self[key] = None


class BaseTable(_Subscripts, Operand):
    """What every table is. Its subclasses differ only in how they find an absent field."""

    __slots__ = ("__dict__", "__extras__", "__items__", "__others__", "__start__", "__weakref__")
    __killa_type__ = "table"

    # The keys 0 to n - 1. It may have holes, but never ends with one.
    __items__: list[Value]
    # The keys that are neither strings nor in the array part.
    __others__: dict[Value, Value] | None
    # The array base of the code that made it, for Python's `len` and `for`.
    __start__: int
    __extras__: Extras

    # These methods are for hosts.

    keys = _Keys()

    def __contains__(self, key: Value) -> bool:
        return self[key] is not None

    def __len__(self) -> int:
        return raw_length(self, self.__start__)

    def __iter__(self) -> Iterator[Value]:
        if starts_loop(sys._getframe().f_back):  # A script's `for each`, which has its own rules.
            rounds: Iterator[Value] = iter(script_loop[0](self, 1))
            return rounds
        return map(to_host, islice(self.__items__, self.__start__, self.__start__ + len(self)))

    def __reversed__(self) -> Iterator[Value]:
        return iter(list(self)[::-1])

    def __bool__(self) -> bool:
        return True

    def __repr__(self) -> str:
        from killa.runtime.kia.display import table_repr

        return table_repr(self)

    def __reduce__(self) -> Value:
        from killa.runtime.kia.pickling import reduce_table

        return reduce_table(self)

    def __setstate__(self, steps: Value) -> None:
        """Unpickling the steps has filled the table already."""

    def __copy__(self) -> BaseTable:
        from killa.runtime.kia.pickling import copy_table

        return copy_table(self)

    def __deepcopy__(self, memo: dict[int, Value]) -> BaseTable:
        from killa.runtime.kia.pickling import deepcopy_table

        return deepcopy_table(self, memo)


def extras_of(table: BaseTable) -> Extras:
    if table.__extras__ is NO_EXTRAS:
        table.__extras__ = Extras()
    return table.__extras__


class IdentityKey:
    """Stands for a key that a dict would refuse or confuse: an unhashable object, or a boolean."""

    __slots__ = ("key",)

    def __init__(self, key: Value) -> None:
        self.key = key

    def __hash__(self) -> int:
        return id(self.key)

    def __eq__(self, other: object) -> bool:
        return type(other) is IdentityKey and other.key is self.key


def stored_key(key: Value) -> Value:
    """The form in which a key is kept."""
    if isinstance(key, Operand):
        return key
    if type(key) is not float:
        key = plain(key)
    if type(key) is bool or type(key).__hash__ is None:
        return IdentityKey(key)
    if isinstance(key, float):
        return tidy(key)
    return int(key) if isinstance(key, int) else key


def raw_length(table: BaseTable, base: int) -> int:
    items = table.__items__
    # A table that is filled from 1 has a hole at 0, which does not make it an array of base 0.
    return len(items) - base if items and (base or items[0] is not None) else 0


def raw_get(table: BaseTable, key: Value) -> Value:
    if type(key) is not int:
        if isinstance(key, str):
            return table.__dict__.get(key)
        if type(key) is slice:  # Only a host makes one.
            return list(table)[key]
        key = stored_key(key)
    if type(key) is int and 0 <= key < len(table.__items__):
        return table.__items__[key]
    return table.__others__.get(key) if table.__others__ else None


def raw_set(table: BaseTable, key: Value, value: Value) -> None:
    if type(key) is not int:
        if isinstance(key, str):
            if value is None:
                table.__dict__.pop(key, None)
            else:
                table.__dict__[key] = value
            for watcher in table.__extras__.watchers:
                watcher(key)
            return
        if type(key) is slice:
            raise TypeError("cannot assign to a slice of a table")
        key = stored_key(key)
        if key is None or (isinstance(key, float) and key != key):
            raise fault(f"table index is {'null' if key is None else 'NaN'}")
    items, others = table.__items__, table.__others__
    if type(key) is int and 0 <= key < len(items):
        items[key] = value
        while items and items[-1] is None:
            items.pop()
    elif value is None:
        if others:
            others.pop(key, None)
    elif others and key in others:
        others[key] = value
    elif type(key) is int and (key == len(items) or (key == 1 and not items)):
        if items is NO_ITEMS:
            items = table.__items__ = []
        elif key >= 32 and items[1] is None and _spill_queue(table):
            raw_set(table, key, value)
            return
        if key > len(items):
            items.append(others.pop(0, None) if others else None)
        items.append(value)
        if others:
            _take_following(items, others)
    elif type(key) is int and key > len(items) and _reaches_over_holes(table, key):
        if items is NO_ITEMS:
            items = table.__items__ = []
        others = others or {}
        items += [others.pop(skipped, None) for skipped in range(len(items), key)]
        items.append(value)
        _take_following(items, others)
    elif others is None:
        table.__others__ = {key: value}
    else:
        others[key] = value


def _take_following(items: list[Value], others: dict[Value, Value]) -> None:
    while len(items) in others:
        items.append(others.pop(len(items)))
    if not others:
        others.clear()  # Popping alone leaves a dict at its largest size.


def _reaches_over_holes(table: BaseTable, key: int) -> bool:
    """Whether a new key past the end becomes the end, as it does for Lua's length operator.

    Lua keeps the largest power of two of slots that is over half full, and finds their end by
    halving. So the last step of its search goes to a count from that count less its lowest bit.
    """
    items, others, base = table.__items__, table.__others__ or (), table.__start__
    count = key + 1 - base
    if step_from := count & (count - 1):
        return step_from <= len(items) - base
    if 2 * (len(items) + len(others) + 1) <= count:
        return False
    filled = sum(item is not None for item in islice(items, base, None))
    filled += sum(skipped in others for skipped in range(len(items), key))
    return 2 * (filled + 1) > count


def _spill_queue(table: BaseTable) -> bool:
    """Moves the array part to the dict if its front half is holes, as a queue leaves it.

    That frees what was deleted. It waits for a new key, so that no traversal is under way.
    """
    items = table.__items__
    half = len(items) >> 1
    if len(items).bit_count() > 1 or any(item is not None for item in islice(items, half)):
        return False
    if table.__others__ is None:
        table.__others__ = {}
    table.__others__.update(entry for entry in enumerate(items) if entry[1] is not None)
    items.clear()
    return True


def inherited(owner: Value, key: Value) -> Value:
    """What `__index` gives for a key that a table or a userdata does not hold."""
    for _ in range(MAX_CHAIN):
        handler = metamethod(owner, "__index")
        if type(handler) is FunctionType:
            return first(invoke(handler, owner, key))
        if isinstance(handler, BaseTable):
            value = raw_get(handler, key)
            if value is not None:
                return value
        elif handler is None:
            if isinstance(owner, BaseTable):
                return None
            raise fault(f"attempt to index a {type_name(owner)} value")
        elif type_name(handler) == "function":
            return first(invoke(handler, owner, key))
        elif is_host_object(handler):
            return getattr(handler, key, None) if _names_attribute(handler, key) else handler[key]
        elif isinstance(handler, str):
            return None
        owner = handler
    raise fault("loop in gettable")


def assign(owner: Value, key: Value, value: Value) -> None:
    """`owner[key] = value`, with `__newindex`."""
    for _ in range(MAX_CHAIN):
        handler = metamethod(owner, "__newindex")
        if isinstance(owner, BaseTable) and (handler is None or raw_get(owner, key) is not None):
            return raw_set(owner, key, value)
        if handler is None:
            raise fault(f"attempt to index a {type_name(owner)} value")
        if type_name(handler) == "function":
            invoke(handler, owner, key, value)
            return None
        if is_host_object(handler):
            if _names_attribute(handler, key):
                return setattr(handler, key, value)
            handler[key] = value
            return None
        owner = handler
    raise fault("loop in settable")


def is_dunder(name: str) -> bool:
    return name[:2] == "__" == name[-2:]


def _names_attribute(host: Value, key: Value) -> bool:
    return isinstance(key, str) and not is_dunder(key) and not hasattr(host, "keys")


@core.twin
def _find_slots(table_class: type, extras_class: type) -> None:
    """Lets the core read the slots of these classes."""


_find_slots(BaseTable, Extras)
core.share(NO_ITEMS=NO_ITEMS, NO_EXTRAS=NO_EXTRAS, assign=assign, inherited=inherited)
core.share(raw_get=raw_get, raw_set=raw_set)
