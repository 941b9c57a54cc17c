"""A whole file. `killa/embed/crisol_modules.py` says what a host looks for in the result."""

import ast

from killa.transpiler.crisol import tree
from killa.transpiler.crisol.lowering.context import Lowering
from killa.transpiler.crisol.lowering.statements import declaration, function
from killa.transpiler.python.building import PREAMBLE
from killa.transpiler.python.nesting import fit_limits
from killa.transpiler.source import Source, join
from killa.transpiler.unit import Unit


def lower_file(file: tree.File, source: Source) -> Unit:
    lo = Lowering(file)
    if isinstance(file, tree.Library):
        body, loads = [function(lo, node) for node in file.functions], []
    elif isinstance(file, tree.Script):
        body = [function(lo, file.main), _main_guard(lo)]
        loads = [entry.path for entry in lo.libraries]
    else:
        assert isinstance(file, tree.GlobalFile)
        body = [_set_up(lo, file), _scripts(lo, file), _main_guard(lo)]
        loads = [entry.path for entry in file.scripts]
    if file.global_path:
        loads.append(file.global_path)
    preamble = _preamble(lo, file)
    module = ast.Module([*lo.names.import_statements(lo.py), *preamble, *body], [])
    fit_limits(module, lo.names.fresh)
    return Unit(source, module, file.comments, file, loads)


def _preamble(lo: Lowering, file: tree.File) -> list[ast.stmt]:
    py = lo.py
    out = [py.assign(lo.own("script"), lo.helper("start"))]
    if lo.has_used("G") or file.global_path:
        path = [py.constant(file.global_path)] if file.global_path else []
        out.append(py.assign(lo.own("G"), lo.helper("global_names", lo.own("script"), *path)))
    for entry in sorted(lo.libraries, key=lambda entry: entry.span):
        library = py.call(py.attribute(lo.own("script"), "load"), py.constant(entry.path))
        out.append(py.assign(py.name(lo.libraries[entry]), library))
    return out


def _set_up(lo: Lowering, file: tree.GlobalFile) -> ast.stmt:
    py = lo.py
    body = [declaration(lo, variable, variable.value) for variable in file.variables]
    py.span = join(file.span, file.variables[-1].span) if body else file.span
    definition = py.function("set_up", ast.arguments([], [], None, [], [], None, []), body)
    definition.returns = py.constant(None)
    py.span = PREAMBLE
    return definition


def _scripts(lo: Lowering, file: tree.GlobalFile) -> ast.stmt:
    py, paths = lo.py, []
    for entry in file.scripts:
        with lo.at(entry):
            paths.append(py.constant(entry.path))
    if paths:
        py.span = join(file.scripts[0].span, file.scripts[-1].span)
    statement = py.assign(py.name("SCRIPTS"), py.place(ast.List(paths, ast.Load())))
    py.span = PREAMBLE
    return statement


def _main_guard(lo: Lowering) -> ast.stmt:
    return lo.py.if_main(lo.helper("run_in_console", lo.own("script")))
