"""Names for what a script leaves unnamed: makers of tables, temporaries and function values."""

import re

from killa.transpiler.kia import tree
from killa.transpiler.kia.analysis.survey import field_name
from killa.transpiler.kia.lowering.context import Lowering
from killa.transpiler.python.names import is_plain

# Variables whose names say nothing of what they hold.
_VAGUE = frozenset(("self", "this", "obj", "object", "instance", "inst", "new", "tbl", "ret"))
_CONSTRUCTORS = ("new", "create", "make", "init")
_MOST_FIELDS_IN_NAME = 3
_LONGEST_NAME = 24
_LONGEST_HINT = 14


def maker_name(lo: Lowering, record: tree.Record, fields: list[str], kind: str) -> str:
    """After the table's class, its variable, the constructor that it is in, or its fields."""
    variable = lo.survey.dotted_names.get(record, "").rpartition(".")[2]
    function = lo.survey.dotted_names.get(lo.frame.function, "")
    shown = fields[:_MOST_FIELDS_IN_NAME]
    while len(shown) > 1 and len("_".join(shown)) > _LONGEST_NAME:
        shown.pop()
    is_metatable = bool(fields) and all(field.startswith("__") for field in fields)
    choices = [
        kind,
        variable if len(variable) > 1 and variable not in _VAGUE else "",
        _made_by(function),
        fields[0].strip("_") + "_metatable" if is_metatable else "",
        "_".join(field.strip("_") for field in shown),
    ]
    names = ["new_" + choice for choice in choices if choice and is_plain("new_" + choice)]
    unused = [name for name in names if name not in lo.record_makers.values()]
    return lo.names.fresh(next(iter(unused + names), "new_table"))


def _made_by(function: str) -> str:
    """`Point` for `Point.new`, and `disk` for `create_disk` or `createDisk`."""
    owner, _, name = function.rpartition(".")
    for verb in _CONSTRUCTORS:
        rest = name.removeprefix(verb)
        if not rest and name:
            return owner.rpartition(".")[2]
        if rest != name and (rest[0] == "_" or rest[0].isupper()):
            return rest.lstrip("_")
    return ""


def value_hint(node: tree.Expression) -> str:
    """For a temporary: `target` for `enemy.target`, and `keys` for `t::get_keys()`."""
    match node:
        case tree.Index():
            name = field_name(node) or ""
        case tree.MethodCall(name=name) | tree.Call(function=tree.Name(name=name)):
            name = re.sub(r"^get_?", "", name)
        case _:
            return ""
    name = name.strip("_")
    return name if name.isascii() and name.isidentifier() and len(name) <= _LONGEST_HINT else ""


# These names start with an underscore, by which a traceback knows that the function has none.


def name_arguments(lo: Lowering, call: tree.Call | tree.MethodCall) -> None:
    """A function that is passed to `sort` is `_sort_callback`."""
    match call:
        case tree.MethodCall(name=name) | tree.Call(function=tree.Name(name=name)):
            pass
        case tree.Call(function=tree.Index() as function):
            name = field_name(function) or ""
        case _:
            name = ""
    library = lo.library.function(call.function) if isinstance(call, tree.Call) else None
    if library in ("coroutine.create", "coroutine.wrap"):
        _name_functions(lo, call.arguments, "coroutine", "body")
    else:
        _name_functions(lo, call.arguments, name, "callback")


def name_results(lo: Lowering, values: list[tree.Expression]) -> None:
    """A function that `counter` returns is `_counter_closure`."""
    outer = lo.survey.dotted_names.get(lo.frame.function, "")
    _name_functions(lo, values, outer.rpartition(".")[2], "closure")


def _name_functions(lo: Lowering, values: list[tree.Expression], owner: str, role: str) -> None:
    for value in values:
        if isinstance(value, tree.Function):
            lo.survey.hints.setdefault(value, "_" + f"{owner}_{role}".lstrip("_"))
