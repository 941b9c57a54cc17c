"""Fast makers of tables whose field names the compiler knows.

Each maker has a class of its own, so that its tables share their keys and take no more room
than Python objects.
"""

from __future__ import annotations

import sys
from types import CodeType, FunctionType

from killa.runtime.kia.constructors import Table
from killa.runtime.kia.layouts import assigned_names
from killa.runtime.kia.table import NO_EXTRAS, NO_ITEMS
from killa.runtime.kia.values import MISSING, Value, core

# As in `collections.namedtuple`, only a function written for the fields is fast enough.
_MAKER = """
def make({parameters}metatable=MISSING):
    if metatable is MISSING:
        __table__ = PLAIN()
        __table__.__meta__ = None
    else:
        try:
            __table__ = metatable.__extras__.instance_class
        except AttributeError:
            __table__ = None
        if __table__ is None:
            return SET_METATABLE(make({parameters}), metatable)
        __table__ = __table__()
        __table__.__meta__ = metatable
    __table__.__items__ = NO_ITEMS
    __table__.__others__ = None
    __table__.__extras__ = NO_EXTRAS
    __table__.__start__ = BASE
{stores}
    return __table__
"""

# On 3.13, an object that has slots gets room for 30 shared keys, and reads them slowly.
_OWN_KEYS = "    __table__.__dict__ = {}\n" if sys.version_info[:2] == (3, 13) else ""

_templates: dict[tuple[bool, ...], CodeType] = {}


def _template(keeps_null: tuple[bool, ...]) -> CodeType:
    """Compiling is slow, so makers of one shape share their code and only rename its fields."""
    if keeps_null not in _templates:
        names = [f"__{number}__" for number in range(len(keeps_null))]
        stores = _OWN_KEYS + "\n".join(
            f"    {'' if keeps else f'if {name} is not None: '}__table__.{name} = {name}"
            for name, keeps in zip(names, keeps_null, strict=True)
        )
        namespace: dict[str, Value] = {"MISSING": MISSING}
        exec(
            _MAKER.format(parameters="".join(f"{name}, " for name in names), stores=stores),
            namespace,
        )
        _templates[keeps_null] = namespace["make"].__code__
    return _templates[keeps_null]


def record_maker(fields: tuple[str, ...], base: int, set_metatable: Value) -> Value:
    """A function that takes the fields by name, and a `metatable` to spare a change of class."""
    # Python is slow to read a field that only some tables have. A None may stand in any field
    # that a script assigns, without hiding an inherited one.
    keeps_null = tuple(name in assigned_names for name in fields)
    code = _template(keeps_null)
    renamed = {f"__{number}__": name for number, name in enumerate(fields)}
    code = code.replace(
        co_varnames=tuple(renamed.get(name, name) for name in code.co_varnames),
        co_names=tuple(renamed.get(name, name) for name in code.co_names),
    )
    namespace = {
        "__name__": __name__,
        "PLAIN": type("Table", (Table,), {"__slots__": (), "__init__": object.__init__}),
        "SET_METATABLE": set_metatable,
        "MISSING": MISSING,
        "NO_ITEMS": NO_ITEMS,
        "NO_EXTRAS": NO_EXTRAS,
        "BASE": base,
    }
    namespace["make"] = FunctionType(code, namespace, "make", (MISSING,))
    return core.twin(namespace["make"], base, namespace["PLAIN"], fields, keeps_null)
