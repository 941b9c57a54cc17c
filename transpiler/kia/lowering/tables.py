"""Indexing and table constructors."""

import ast

from killa.runtime.kia.library_facts import KEYWORD_NAMES, RESULTS, STRING_FUNCTIONS, linked_name
from killa.transpiler.kia import tree
from killa.transpiler.kia.analysis.survey import field_name
from killa.transpiler.kia.analysis.types import (
    BOOLEAN,
    FLOAT,
    FUNCTION,
    INSTANCE,
    NULL,
    NUMBER,
    OBJECT,
    STRING,
    TABLE,
    Type,
)
from killa.transpiler.kia.lowering import literals, naming
from killa.transpiler.kia.lowering.context import Lowering
from killa.transpiler.python.names import is_plain

# Python objects share their keys up to this many, and it checks keywords in quadratic time.
_MOST_SHARED_FIELDS = 28
_MOST_KEYWORDS = 200


def index(lo: Lowering, node: tree.Index) -> ast.expr:
    if node in lo.library.aliased:
        return library_function(lo, node)
    library = lo.library.table(node.table)
    name = field_name(node)
    if library and name and f"{library}.{name}" not in RESULTS:
        return linked(lo, f"{library}.{name}")
    owner, kind = lo.value(node.table), lo.type_of(node.table)
    if node in lo.string_reads.lone and not _is_no_table(lo, kind):
        owner = lo.helper("indexable", owner)
    if node.is_dotted:
        assert name is not None
        may_be_string = name in STRING_FUNCTIONS and not kind.only(TABLE | INSTANCE | OBJECT | NULL)
        return field(lo, owner, kind, name, is_suspect=may_be_string)
    key = lo.value(node.key)
    if _is_no_table(lo, kind):
        return lo.helper("index", owner, key)
    return subscript(lo, node, owner, key)


def subscript(lo: Lowering, node: tree.Index, owner: ast.expr, key: ast.expr) -> ast.expr:
    """`owner[key]`, to read or to assign. A host's list takes no float for an index."""
    if is_likely_float(lo, node.key) and not lo.type_of(node.table).only(TABLE | NULL):
        key = lo.helper("whole", key)
    return lo.py.subscript(owner, key)


def is_likely_float(lo: Lowering, node: tree.Expression) -> bool:
    """Whether it is a float, or comes of a division."""
    pending = [node]
    while pending:
        part = pending.pop()
        if lo.type_of(part).kinds == FLOAT:
            return True
        match part:
            case tree.Binary(operator="/"):
                return True
            case tree.Binary(operator="+" | "-" | "*"):
                pending += part.left, part.right
            case tree.Truncated():
                pending.append(part.inner)
            case tree.Name() if part.variable in lo.quotients:
                return True
    return False


def field(
    lo: Lowering, owner: ast.expr, kind: Type, name: str, is_suspect: bool = False
) -> ast.expr:
    """`owner.name`, to read or to assign."""
    if is_plain(name) and not is_suspect and not _is_no_table(lo, kind):
        return lo.py.attribute(owner, name)
    holder = owner if kind.only(TABLE) else lo.helper("fields", owner)
    return lo.py.subscript(holder, lo.py.constant(name))


def _is_no_table(lo: Lowering, kind: Type) -> bool:
    """Whether there is evidence of a value that Python would index in its own way."""
    if lo.survey.may_share("__index", "__newindex") and "debug" in lo.survey.shares_through:
        return not kind.only(TABLE)
    return kind.may(STRING | FUNCTION) or kind.only(NUMBER | BOOLEAN)


def library_function(lo: Lowering, node: tree.Expression) -> ast.expr:
    """A function that `Library.function` knows: a variable that holds it, or its linked name."""
    if isinstance(node, tree.Name):
        return lo.value(node)
    return linked(lo, lo.library.function(node) or "")


def linked(lo: Lowering, dotted_name: str) -> ast.expr:
    """A library function or field, under the name that the module links."""
    if dotted_name in KEYWORD_NAMES or _has_short_name(lo, dotted_name):
        lo.links.add(dotted_name)
        return lo.py.name(linked_name(dotted_name))
    head, dot, name = dotted_name.partition(".")
    lo.links.add(head)
    return field(lo, lo.py.name(head), Type(TABLE), name) if dot else lo.py.name(head)


def _has_short_name(lo: Lowering, dotted_name: str) -> bool:
    """Annotated code calls `sqrt(x)`, quicker than `math.sqrt(x)`, if that name is free."""
    if not (lo.promises.is_typed and dotted_name.startswith("math.") and dotted_name in RESULTS):
        return False
    return dotted_name in lo.links or lo.names.take(linked_name(dotted_name))


def record(lo: Lowering, node: tree.Record) -> ast.expr:
    """`Table((key, value), name=value)`, or `new_point(x=x, y=y)` where many may be made."""
    if whole := literals.nested(lo, node):
        return whole
    is_filled_later = lo.survey.dotted_names.get(node) in lo.survey.filled
    if (node.entries or is_filled_later) and has_maker(lo, node):
        return made(lo, node)
    names = keyword_names(node)
    pairs = node.entries[: len(node.entries) - len(names)]
    entries = [lo.py.tuple([lo.value(entry.key), lo.value(entry.value)]) for entry in pairs]
    return lo.helper("Table", *entries, **keywords(lo, node, names))


def has_maker(lo: Lowering, node: tree.Record) -> bool:
    if lo.frame.function is lo.survey.script.main and not lo.frame.loop_depth:
        return False
    names = keyword_names(node)
    return len(names) == len(node.entries) <= _MOST_SHARED_FIELDS and "metatable" not in names


def made(lo: Lowering, node: tree.Record, kind: str = "") -> ast.Call:
    """A call of the maker for its fields. `kind` is the name of its class, if it has one."""
    names = keyword_names(node)
    # Only their names tell apart the kinds of table that start empty.
    shape = tuple(names), kind or ("" if names else lo.survey.hints.get(node, ""))
    if shape not in lo.record_makers:
        lo.record_makers[shape] = naming.maker_name(lo, node, names, kind)
    return lo.py.call(lo.py.name(lo.record_makers[shape]), **keywords(lo, node, names))


def keyword_names(node: tree.Record) -> list[str]:
    """The names of the last entries, as many as can be Python keywords."""
    names: dict[str, None] = {}
    for entry in reversed(node.entries[-_MOST_KEYWORDS:]):
        name = entry.key.value if isinstance(entry.key, tree.Constant) else None
        if not isinstance(name, str) or not is_plain(name) or name in names:
            break
        names[name] = None
    return list(reversed(names))


def keywords(lo: Lowering, node: tree.Record, names: list[str]) -> dict[str, ast.expr]:
    entries = node.entries[len(node.entries) - len(names) :]
    return {name: lo.value(entry.value) for name, entry in zip(names, entries, strict=True)}
