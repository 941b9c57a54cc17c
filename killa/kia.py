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
from killa.runtime.kia.constructors import Array, Array1, Table, Table1
from killa.runtime.kia.indexable import indexable
from killa.runtime.kia.loops import counting, each, upto
from killa.runtime.kia.metatables import find_weak_tables, inheriting
from killa.runtime.kia.mixed import Entry, Mixed
from killa.runtime.kia.operators import append, concat, equal, flat, length, length1
from killa.runtime.kia.shared_metatables import callee
from killa.runtime.kia.stack import nothing
from killa.runtime.kia.strings import canonical
from killa.runtime.kia.sweeping import collect_step
from killa.runtime.kia.values import Box, Results, either, first, take, truthy
from killa.start.kia import start

__all__ = [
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
