"""Checks a resolved script against its annotations, and against those of the files it imports."""

from __future__ import annotations

import os
import re

from killa.transpiler.kia import tree
from killa.transpiler.kia.analysis.imports import read_module
from killa.transpiler.kia.typecheck import calls, classes, expressions, model, statements
from killa.transpiler.kia.typecheck.context import Checker, Rules, Typing, path_of
from killa.transpiler.kia.typecheck.model import ANY
from killa.transpiler.neighbours import identity
from killa.transpiler.source import Source
from killa.transpiler.switches import NO_SWITCHES, Switches
from killa.transpiler.walking import walk

_TYPE_SIGNS = re.compile(r":|import|native")


def check_types(
    script: tree.Script,
    source: Source,
    switches: Switches = NO_SWITCHES,
    open_files: tuple[str, ...] = (),
) -> Typing:
    """The script must have resolved cleanly. `open_files` are those whose imports led here."""
    ch = Checker(script, source, _RULES)
    if not _TYPE_SIGNS.search(source.text) or source.language.folder != "kia":
        return ch.found
    is_annotated = False
    for node, _ in walk(script.main, tree.Node):
        is_annotated |= isinstance(node, tree.Annotation) or getattr(node, "is_native", False)
        if isinstance(node, tree.Class | tree.Interface):
            ch.class_nodes[node.name.variable] = node
        elif isinstance(node, tree.Assign):
            for position, path in enumerate(map(path_of, node.targets)):
                value = node.values[position] if position < len(node.values) else None
                ch.assigned.setdefault(path or (), []).append(value)
    # A module is checked in any case, for what it exports.
    is_typed = is_annotated or bool(open_files)
    for node in script.main.body.statements:
        if isinstance(node, tree.Import):
            module = _imported_module(source, node, switches, open_files)
            is_typed |= module is not None
            _bind_import(ch, node, module, is_annotated)
    if not is_typed:
        return Typing()
    ch.run(script.main.body.statements)
    found = ch.found
    for name in script.exports:
        found.exports[name.name] = found.variables.get(name.variable, ANY)
        if name.variable in ch.derived:
            found.declared_exports.add(name.name)
    places = {(error.lineno or 0, error.offset or 0): error for error in reversed(found.errors)}
    found.errors = [places[place] for place in sorted(places)]
    return found


def _bind_import(
    ch: Checker, node: tree.Import, module: model.Module | None, is_annotated: bool
) -> None:
    if module is None:
        return
    if node.name is not None:
        statements.bind(ch, node.name, None, module, False)
    for member in node.members:
        key = str(member.key.value)
        statements.bind(ch, member.name, None, module.exports.get(key, ANY), key in module.declared)
        # A file with no annotations of its own makes no use of what another's constants hold.
        if key in module.literals and is_annotated:
            ch.found.literals[member.name.variable] = module.literals[key]
        elif key in module.annotated:
            ch.found.annotated.add(member.name.variable)


def _imported_module(
    source: Source, node: tree.Import, switches: Switches, open_files: tuple[str, ...]
) -> model.Module | None:
    """None unless the import surely leads to a Killa file that compiles and has exports."""
    open_files = (*open_files, identity(source))
    module = read_module(node, source, switches, open_files)
    if module is None or module.script is None or not module.script.exports:
        return None
    if module.types is None:
        module.types = _exported_types(module.script, module.source, switches, open_files)
    found: model.Module = module.types
    return found


def _exported_types(
    script: tree.Script, source: Source, switches: Switches, open_files: tuple[str, ...]
) -> model.Module:
    found = check_types(script, source, switches, open_files)
    name = os.path.splitext(os.path.basename(source.filename))[0]
    variables = {each.name: each.variable for each in script.exports}
    annotated = {key for key, one in variables.items() if one in found.annotated}
    literals = {key: found.literals[one] for key, one in variables.items() if one in found.literals}
    return model.Module(name, found.exports, found.declared_exports, annotated, literals)


_RULES: Rules = {
    # An expression's rule gives its type.
    tree.Constant: expressions.constant,
    tree.Varargs: lambda ch, node: ANY,
    tree.Name: expressions.name,
    tree.Index: expressions.index,
    tree.Call: calls.call,
    tree.MethodCall: calls.call,
    tree.Super: classes.super_reference,
    tree.Function: statements.function,
    tree.Unary: expressions.unary,
    tree.Binary: expressions.binary,
    tree.Logical: expressions.logical,
    tree.Concat: expressions.concat,
    tree.Template: expressions.template,
    tree.Ternary: expressions.ternary,
    tree.Truncated: lambda ch, node: ch.type_of(node.inner),
    tree.Record: expressions.record,
    tree.Array: expressions.array,
    tree.Block: lambda ch, node: ch.run(node.statements),
    tree.Declare: statements.declare,
    tree.DeclareFunction: statements.declare_function,
    tree.Assign: statements.assign,
    tree.CompoundAssign: statements.compound_assign,
    tree.CallStatement: lambda ch, node: ch.type_of(node.call),
    tree.If: statements.if_statement,
    tree.While: statements.while_loop,
    tree.DoWhile: statements.do_while,
    tree.For: statements.while_loop,
    tree.NumericFor: statements.numeric_for,
    tree.GenericFor: statements.generic_for,
    tree.Switch: statements.switch,
    tree.Try: statements.try_statement,
    tree.Return: statements.return_statement,
    tree.Break: statements.jump,
    tree.Continue: statements.jump,
    tree.Goto: statements.jump,
    tree.Throw: statements.jump,
    tree.Label: statements.label,
    tree.Import: lambda ch, node: None,
    tree.Class: classes.declare_class,
    tree.Interface: classes.declare_class,
}
