"""A whole program: a class for each imported module, then the globals and the subroutines."""

import ast

from killa.transpiler.limits import TooDeepError
from killa.transpiler.python.building import PREAMBLE
from killa.transpiler.python.nesting import fit_limits
from killa.transpiler.source import Span, join
from killa.transpiler.unit import Unit
from killa.transpiler.zl.lowering.context import Lowering, signature
from killa.transpiler.zl.lowering.functions import lower_routine
from killa.transpiler.zl.lowering.naming import SELF, maker_name
from killa.transpiler.zl.model import Module, Type


def lower_program(main: Module) -> Unit:
    lo = Lowering(main)
    py = lo.py
    functions = _routines(lo, main, None)
    names = lo.names.globals_of(None)
    globals_ = [
        lo.declaration(py.name(names[key]), datum.type) for key, datum in main.all_globals().items()
    ]
    ending = _ending(lo)
    for module in main.visible:
        if not module.library:
            lo.class_of(module)
    classes: list[ast.stmt] = []
    while len(classes) < len(lo.classes):
        classes.append(_class(lo, list(lo.classes)[len(classes)]))
    preamble = [_start(lo), *_type_variables(lo)]
    imports = lo.names.import_statements(py)
    if classes:
        imports.insert(
            0, py.place(ast.ImportFrom("__future__", [py.place(ast.alias("annotations"))], 0))
        )
    python = ast.Module([*imports, *preamble, *classes, *globals_, *functions, *ending], [])
    source = lo.joined_source()
    try:
        fit_limits(python, lo.names.fresh)
    except TooDeepError as error:
        raise error.error_in(source) from None
    return Unit(source, python, lo.comments, main.script)


def _routines(lo: Lowering, module: Module, owner: Module | None) -> list[ast.stmt]:
    functions: list[ast.stmt] = []
    for part in module.parts:
        if not part.library:
            lo.enter(part)
            functions += [lower_routine(lo, routine, owner) for routine in part.routines]
    return functions


def _class(lo: Lowering, module: Module) -> ast.stmt:
    py, offset, lo.owner = lo.py, len(lo.lines), module
    members = [*_attributes(lo, module), *(methods := _routines(lo, module, module))]
    definition = py.class_(lo.classes[module], members, [])
    if module.generics:
        generic = lo.imported("Generic", "typing")
        definition.bases = [lo.subscripted(generic, list(module.type.arguments))]
    if methods:
        # It starts after the comments that open its file, which therefore go above it.
        script, last = module.script, methods[-1]
        line, column, *_ = [*script.configuration, *script.subroutines][0].span
        py.span = Span(line + offset, column, last.end_lineno or 0, last.end_col_offset or 0)
        py.place(definition)
        py.span = PREAMBLE
    return definition


def _attributes(lo: Lowering, module: Module) -> list[ast.stmt]:
    """An instance that would hold others of its kind without end makes each when first used."""
    py, names = lo.py, lo.names.globals_of(module)
    parameters = [py.parameter(SELF)]
    eager: list[ast.stmt] = []
    for kind in module.type.arguments:
        name = maker_name(kind)
        takes_and_gives = py.tuple([py.place(ast.List([], ast.Load())), lo.annotation(kind)])
        annotation = py.subscript(lo.imported("Callable", "collections.abc"), takes_and_gives)
        parameters.append(py.place(ast.arg(name, annotation)))
        eager.append(py.assign(lo.maker(kind), py.name(name)))
    lazy: list[ast.stmt] = []
    for key, datum in module.all_globals().items():
        if _leads_to(datum.type, module):
            body = [py.returning(lo.initial(datum.type))]
            getter = py.function(names[key], signature([py.parameter(SELF)]), body)
            getter.returns = lo.annotation(datum.type)
            getter.decorator_list = [lo.imported("cached_property", "functools")]
            lazy.append(getter)
        else:
            eager.append(lo.declaration(py.attribute(py.name(SELF), names[key]), datum.type))
    if not eager:
        return lazy
    constructor = py.function("__init__", signature(parameters), eager)
    constructor.returns = py.constant(None)
    return [constructor, *lazy]


def _leads_to(start: Type | None, module: Module) -> bool:
    kinds, seen = [start], set()
    for kind in kinds:
        if kind and kind.module and not kind.module.library:
            kinds += kind.arguments
            if kind.module not in seen:
                seen.add(kind.module)
                kinds += [datum.type for datum in kind.module.all_globals().values()]
    return module in seen


def _type_variables(lo: Lowering) -> list[ast.stmt]:
    py = lo.py
    return [
        py.assign(py.name(name), py.call(lo.imported("TypeVar", "typing"), py.constant(name)))
        for _, name in sorted(lo.type_variables.items())
    ]


def _uses_canvas(lo: Lowering) -> bool:
    return any(module.library == "canvas" for module in lo.modules)


def _start(lo: Lowering) -> ast.stmt:
    """It stands for the configuration, so that the comments around that stay at the top."""
    py, configuration = lo.py, lo.main.script.configuration
    if configuration:
        py.span = join(configuration[0].span, configuration[-1].span)
    options = {"lienzo": py.constant(True)} if _uses_canvas(lo) else {}
    statement = py.statement(py.call(lo.imported("start"), **options))
    py.span = PREAMBLE
    return statement


def _ending(lo: Lowering) -> list[ast.stmt]:
    py = lo.py
    entries = {key: entry for key in ("inicio", "fotograma") if (entry := _entry(lo, key))}
    if not entries:
        return []
    settings = {key: py.constant(value) for key, value in lo.main.settings.items()}
    if _uses_canvas(lo):
        settings["lienzo"] = py.constant(True)
    return [py.if_main(py.call(lo.imported("run"), **entries, **settings))]


def _entry(lo: Lowering, key: str) -> ast.expr | None:
    """`Inicio` or `Fotograma`, as something to call with no arguments."""
    py, routine = lo.py, lo.main.by_name.get(key)
    if routine is None:
        return None
    function = py.name(lo.names.function(routine))
    if not routine.inputs:
        return function
    omitted = {lo.names.local(routine, datum): lo.initial(datum.type) for datum in routine.inputs}
    return py.place(ast.Lambda(signature([]), py.call(function, **omitted)))
