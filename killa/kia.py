"""Everything that Python generated from Killa imports. Transpiled files rely on these for good."""

from killa.runtime.kia.access import fields, index, member, methods, whole
from killa.runtime.kia.arithmetic import (
    bit_and,
    bit_not,
    bit_or,
    bit_xor,
    div,
    idiv,
    imod,
    imul,
    mod,
    mul,
    num,
    power,
    shift_left,
    shift_right,
)
from killa.runtime.kia.calls import script_apply as apply
from killa.runtime.kia.calls import script_results as results
from killa.runtime.kia.calls import tail
from killa.runtime.kia.constructors import Array1, Table1, nested
from killa.runtime.kia.indexable import indexable
from killa.runtime.kia.loops import counting, each, upto
from killa.runtime.kia.metatables import find_weak_tables, inheriting
from killa.runtime.kia.operators import append, concat, equal, flat, length, length1
from killa.runtime.kia.shared_metatables import callee
from killa.runtime.kia.stack import nothing
from killa.runtime.kia.strings import canonical
from killa.runtime.kia.sweeping import collect_step
from killa.runtime.kia.values import Box, Results, either, first, spread, take, truthy
from killa.start.kia import start

TYPE_CHECKING = False
if TYPE_CHECKING:
    from killa.runtime.kia.interfaces import Interface, implements
    from killa.runtime.kia.keywords import call_named
    from killa.runtime.kia.mixed import Entry, Mixed
    from killa.runtime.kia.objects import Object
    from killa.runtime.kia.templates import as_text
    from killa.runtime.kia.throwing import caught, fits, leave_finally, thrown
    from killa.runtime.kia.type_checks import checked

# Most scripts use none of these, so their modules load on first use.
_ON_DEMAND = {
    **dict.fromkeys(("Interface", "implements"), "interfaces"),
    **dict.fromkeys(("caught", "fits", "leave_finally", "thrown"), "throwing"),
    **dict.fromkeys(("Entry", "Mixed"), "mixed"),
    "Object": "objects",
    "as_text": "templates",
    "call_named": "keywords",
    "checked": "type_checks",
}


def __getattr__(name: str) -> object:
    if name not in _ON_DEMAND:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(__import__(f"killa.runtime.kia.{_ON_DEMAND[name]}", fromlist=[name]), name)


TYPE_CHECKING = False
if TYPE_CHECKING:
    from killa.runtime.kia.table_types import Array, Table
else:
    from killa.runtime.kia.constructors import Array, Table

__all__ = [
    "Interface",
    "implements",
    "call_named",
    "Object",
    "as_text",
    "caught",
    "fits",
    "leave_finally",
    "thrown",
    "spread",
    "Array",
    "Array1",
    "Box",
    "Entry",
    "Mixed",
    "Results",
    "Table",
    "Table1",
    "append",
    "apply",
    "bit_and",
    "bit_not",
    "bit_or",
    "bit_xor",
    "callee",
    "canonical",
    "checked",
    "collect_step",
    "concat",
    "counting",
    "div",
    "each",
    "either",
    "equal",
    "fields",
    "find_weak_tables",
    "first",
    "flat",
    "idiv",
    "imod",
    "imul",
    "index",
    "indexable",
    "inheriting",
    "length",
    "length1",
    "member",
    "methods",
    "mod",
    "mul",
    "nested",
    "nothing",
    "num",
    "power",
    "results",
    "shift_left",
    "shift_right",
    "start",
    "tail",
    "take",
    "truthy",
    "upto",
    "whole",
]
