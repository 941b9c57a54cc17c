"""Lua's constructors that have both items and entries."""

import ast

from killa.transpiler.kia import tree
from killa.transpiler.kia.analysis.survey import is_item
from killa.transpiler.kia.lowering import calls, imports, tables
from killa.transpiler.kia.lowering.context import Lowering


def record(lo: Lowering, node: tree.Record) -> ast.expr:
    """`Mixed(item, Entry(key, value), name=value)`, which keeps the order of evaluation."""
    if node.is_exports:
        return imports.exports(lo, node)
    if not any(map(is_item, node.entries)):
        return tables.record(lo, node)
    names = tables.keyword_names(node)
    arguments: list[ast.expr] = []
    for entry in node.entries[: len(node.entries) - len(names)]:
        if not is_item(entry):
            arguments.append(lo.helper("Entry", lo.value(entry.key), lo.value(entry.value)))
        elif entry is node.entries[-1]:
            arguments += calls.starred_list(lo, [entry.value])
        else:
            arguments.append(lo.value(entry.value))
    return lo.helper("Mixed", *arguments, **tables.keywords(lo, node, names))
