"""A whole script: its preamble, its body, and the call that lets its threads run."""

import ast

from killa.transpiler.microscript import tree
from killa.transpiler.microscript.lowering import functions
from killa.transpiler.microscript.lowering.context import DROP, Frame, Lowering
from killa.transpiler.microscript.lowering.rules import EXPRESSIONS, STATEMENTS
from killa.transpiler.microscript.tokens import VERSION_1
from killa.transpiler.python.building import PREAMBLE
from killa.transpiler.python.labelling import TOP_LEVEL, label
from killa.transpiler.python.names import LocalNames
from killa.transpiler.python.nesting import fit_limits
from killa.transpiler.source import Source
from killa.transpiler.unit import Options, Unit


def lower_script(script: tree.Script, source: Source, options: Options) -> Unit:
    lo = Lowering(
        script,
        has_block_scope=options.dialect != VERSION_1,
        values=EXPRESSIONS,
        statements=STATEMENTS,
    )
    py, main = lo.py, script.main
    lo.frame = Frame(main, LocalNames(lo.names, ()), lo.globals_name)
    functions.body(lo, main, DROP)
    body = lo.frame.out
    py.span = PREAMBLE
    if main.body in lo.survey.returning:
        body = _in_function(lo, body)
    body.append(py.statement(lo.world("finish")))
    preamble = _preamble(lo)
    module = ast.Module([*lo.names.import_statements(py), *preamble, *body], [])
    fit_limits(module, lo.names.fresh)
    return Unit(source, module, script.comments, script)


def _in_function(lo: Lowering, body: list[ast.stmt]) -> list[ast.stmt]:
    """Python cannot return early from a module, so a script that does runs in a function."""
    py, name = lo.py, lo.names.fresh("main")
    with lo.at(lo.main):
        definition = py.function(name, ast.arguments([], [], None, [], [], None, []), body)
    label(definition, TOP_LEVEL)
    return [definition, py.statement(py.call(py.name(name)))]


def _preamble(lo: Lowering) -> list[ast.stmt]:
    py = lo.py
    statements = [
        py.assign(py.name(lo.world_name), lo.helper("start")),
        py.assign(lo.globals(), py.attribute(py.name(lo.world_name), "globals")),
    ]
    if wanted := sorted(lo.operations):
        names = [py.name(lo.operations[name]) for name in wanted]
        found = lo.helper("operations", py.name(lo.world_name), *map(py.constant, wanted))
        statements.append(py.assign(py.tuple(names) if names[1:] else names[0], found))
    if lo.called:
        called = map(py.constant, sorted(lo.called))
        found = lo.helper("global_calls", py.name(lo.world_name), *called)
        statements.append(py.assign(py.name(lo.shared_name("G_calls")), found))
    return statements
