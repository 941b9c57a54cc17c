"""A whole program: its variables, its functions, and the call that plays it."""

import ast

from killa.transpiler.python.building import PREAMBLE
from killa.transpiler.python.labelling import label
from killa.transpiler.python.nesting import fit_limits
from killa.transpiler.source import Span, join
from killa.transpiler.tudi import tree
from killa.transpiler.tudi.lowering.context import Frame, Lowering
from killa.transpiler.tudi.lowering.expressions import copy_of
from killa.transpiler.tudi.lowering.statements import block
from killa.transpiler.tudi.lowering.variables import annotation, declaration, declare_locals


def lower_program(program: tree.Program) -> ast.Module:
    lo = Lowering(program)
    py = lo.py
    _name_module_level(lo, program)
    py.span = join(program.title.span, program.canvas.span)
    body = [py.assign(py.name(lo.game_name), _start(lo, program))]
    body += [declaration(lo, variable) for variable in program.variables]
    for function in program.functions:
        with lo.at(function):
            body += _function(lo, function)
    _, _, line, column = program.span
    py.span = Span(line, column, line, column)
    run = lo.game("run", *map(lo.name, program.functions[-2:]))
    body.append(py.if_main(run))
    py.span = PREAMBLE
    module = ast.Module([*lo.names.import_statements(py), *body], [])
    fit_limits(module, lo.names.fresh)
    return module


def _start(lo: Lowering, program: tree.Program) -> ast.expr:
    py, canvas = lo.py, program.canvas
    heading = py.constant(program.title.name), py.constant(canvas.width), py.constant(canvas.height)
    commands = (node for node in tree.within(*program.functions) if isinstance(node, tree.Command))
    has_window = any(command.name == "init_game" for command in commands)
    options = {"window": py.constant(True)} if has_window else {}
    return lo.helper("start", *heading, **options)


def _name_module_level(lo: Lowering, program: tree.Program) -> None:
    """Python has one name space for what TUDI keeps in three. Functions have first choice."""
    taken = set()
    everything: list[tree.Function | tree.Variable] = [*program.functions, *program.variables]
    for named in everything + program.functions[-1].variables:
        name = lo.names.spelling(named.name)
        lo.spellings[named] = lo.names.fresh(f"{name}_") if name in taken else name
        taken.add(name)


def _function(lo: Lowering, function: tree.Function) -> list[ast.stmt]:
    py = lo.py
    frame = lo.frame = Frame(function, lo.effects)
    if frame.repeats:
        outside, inside = [declaration(lo, variable) for variable in function.variables], []
    else:
        outside, inside = [], declare_locals(lo, function)
    assigned = dict.fromkeys(target.variable for target in frame.targets if not target.indexes)
    shared = [
        lo.spellings[variable]
        for variable in assigned
        if (not variable.type.sizes if variable.is_global else frame.repeats)
    ]
    with lo.at(tree.Node(function.name_span)):
        opening: list[ast.stmt] = [py.place(ast.Global(shared))] if shared else []
        opening += [py.assign(lo.name(array), copy_of(lo, array)) for array in frame.copied]
    body = [*opening, *inside, *block(lo, function.body)]
    if function.result != tree.VOID and tree.can_finish(function.body):
        _, _, line, column = function.span
        with lo.at(tree.Node(Span(line, column - 1, line, column))):
            error = lo.helper("missing_return", py.constant(function.name))
            body.append(py.place(ast.Raise(error)))
    parameters = [
        py.place(ast.arg(lo.spellings[parameter], annotation(lo, parameter.type)))
        for parameter in function.parameters
    ]
    signature = ast.arguments([], parameters, None, [], [], None, [])
    definition = py.function(lo.spellings[function], signature, body)
    definition.returns = annotation(lo, function.result)
    label(definition, function.name)
    return [*outside, definition]
