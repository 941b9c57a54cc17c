"""Everything that Python generated from microScript imports. Transpiled files rely on it for good.

They also rely on `globals`, `sleep`, `do`, `after`, `every` and `finish` of what `start` returns,
and on what that has from `Operations`.
"""

from killa.runtime.microscript.access import field_type, fields, holder, itself, link, type_of
from killa.runtime.microscript.comparison import at_least, at_most, greater, less, operand
from killa.runtime.microscript.conversion import to_number, to_text
from killa.runtime.microscript.fields import delete, each, get, put
from killa.runtime.microscript.functions import ITSELF, callee, function
from killa.runtime.microscript.lookup import global_calls, operations
from killa.runtime.microscript.loops import counting, from_to
from killa.runtime.microscript.nesting import counted
from killa.runtime.microscript.objects import call_super, define_class, extend, literal
from killa.runtime.microscript.operators import (
    add,
    bit_and,
    bit_or,
    div,
    iadd,
    iadd_product,
    isub,
    join,
    mod,
    mul,
    neg,
    power,
    shift_left,
    shift_right,
    sub,
)
from killa.runtime.microscript.values import List, Object
from killa.runtime.microscript.version_1 import changed_by, each_counted, equal, own_field
from killa.start.microscript import start
from killa.stdlib.microscript import maths

__all__ = [
    "ITSELF",
    "List",
    "Object",
    "add",
    "at_least",
    "at_most",
    "bit_and",
    "bit_or",
    "call_super",
    "callee",
    "changed_by",
    "counted",
    "counting",
    "define_class",
    "delete",
    "div",
    "each",
    "each_counted",
    "equal",
    "extend",
    "field_type",
    "fields",
    "from_to",
    "function",
    "get",
    "global_calls",
    "greater",
    "holder",
    "iadd",
    "iadd_product",
    "isub",
    "itself",
    "join",
    "less",
    "link",
    "literal",
    "maths",
    "mod",
    "mul",
    "neg",
    "operand",
    "operations",
    "own_field",
    "power",
    "put",
    "shift_left",
    "shift_right",
    "start",
    "sub",
    "to_number",
    "to_text",
    "type_of",
]
