"""A whole script: its preamble, its body, and the call that lets its threads run."""

import ast

from killa.transpiler.microscript import tree
from killa.transpiler.microscript.lowering import functions
from killa.transpiler.microscript.lowering.context import DROP, Frame, Lowering
from killa.transpiler.microscript.lowering.rules import EXPRESSIONS, STATEMENTS
from killa.transpiler.microscript.usage import procedures
from killa.transpiler.python.building import PREAMBLE
from killa.transpiler.python.labelling import TOP_LEVEL, label
from killa.transpiler.python.names import LocalNames
from killa.transpiler.python.nesting import fit_limits
from killa.transpiler.source import Source
from killa.transpiler.unit import Options, Unit


def lower_script(script: tree.Script, source: Source, options: Options) -> Unit:
    lo = Lowering(
        script,
        dialect=options.dialect,
        values=EXPRESSIONS,
        statements=STATEMENTS,
    )
    py, main = lo.py, script.main
    is_game = lo.survey.is_game(is_in_project=bool(options.dialect))
    lo.procedures = procedures(script, source, options.dialect, is_game)
    lo.frame = Frame(main, LocalNames(lo.names, ()), lo.globals_name)
    functions.body(lo, main, DROP)
    body = lo.frame.out
    py.span = PREAMBLE
    if main.body in lo.survey.returning:
        body = _in_function(lo, body)
    body.append(py.statement(lo.world("finish")))
    preamble = _preamble(lo, is_game)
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


def _preamble(lo: Lowering, is_game: bool) -> list[ast.stmt]:
    py = lo.py
    settings = {"engine": py.constant("microstudio" if is_game else None)}
    if lo.is_version_1:
        settings["dialect"] = py.constant(lo.dialect)
    statements = [
        py.assign(py.name(lo.world_name), lo.helper("start", **settings)),
        py.assign(lo.globals(), py.attribute(py.name(lo.world_name), "globals")),
    ]
    for name, python_name in sorted(lo.operations.items()):
        found = py.attribute(py.name(lo.world_name), name)
        statements.append(py.assign(py.name(python_name), found))
    if lo.called:
        called = {name: py.constant(count) for name, count in sorted(lo.called.items())}
        calls = lo.helper("global_calls", py.name(lo.world_name), **called)
        statements.append(py.assign(py.name(lo.shared_name("G_calls")), calls))
    return statements
