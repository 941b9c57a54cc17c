"""A whole script: its preamble, and its body at the top level or in a function."""

import ast

from killa.runtime.kia.library_facts import linked_name
from killa.transpiler.kia import tree
from killa.transpiler.kia.lowering import functions, type_checks
from killa.transpiler.kia.lowering.context import Frame, Lowering
from killa.transpiler.kia.lowering.rules import RULES
from killa.transpiler.kia.typecheck.context import Typing
from killa.transpiler.python.building import PREAMBLE
from killa.transpiler.python.names import LocalNames
from killa.transpiler.python.nesting import fit_limits
from killa.transpiler.source import Span
from killa.transpiler.unit import Options

_ENGINES = {"love": "love", "CCDirector": "cocos"}


def lower_script(script: tree.Script, options: Options, typing: Typing) -> ast.Module:
    rules = RULES
    if options.switches.check_types:
        rules = {kind: type_checks.checking(rule) for kind, rule in RULES.items()}
    lo = Lowering(script, options, typing, rules)
    main = script.main
    lo.frame = Frame(main, LocalNames(lo.names, ()), is_module=True)
    returns = lo.survey.returns[main]
    if options.mode == "chunk":
        body: list[ast.stmt] = [functions.define(lo, main, "chunk")]
    elif returns and returns != main.body.statements[-1:]:
        body = _in_function(lo, main)
    else:
        lo.top_level = main
        body = functions.function_body(lo, main)
        match body[-1:]:
            case [ast.Expr(value=ast.Call(args=[exports])) as last] if script.exports:
                last.value = exports  # It has no need of `finish`.
    lo.py.span = PREAMBLE
    preamble = _preamble(lo)
    module = ast.Module([*lo.names.import_statements(lo.py), *preamble, *body], [])
    fit_limits(module, lo.names.fresh)
    return module


def _in_function(lo: Lowering, main: tree.Function) -> list[ast.stmt]:
    """Python cannot return early from a module, so a script that does runs in a function."""
    py = lo.py
    definition = functions.define(lo, main, lo.names.fresh("main"))
    py.span = Span(*main.span[2:], *main.span[2:])
    script = py.name(lo.script_name)
    run = py.call(py.name(definition.name), py.starred(py.attribute(script, "arguments")))
    if lo.arity.of_function(main) != 0:
        run = py.call(py.attribute(py.name(lo.script_name), "finish"), run)
    return [definition, py.statement(run)]


def _engine(lo: Lowering) -> str | None:
    """A script that reads an engine's global, and does not define it, is a game of that engine."""
    supplied = lo.survey.globals_read - lo.survey.globals_assigned.keys()
    return next((engine for name, engine in _ENGINES.items() if name in supplied), None)


def _preamble(lo: Lowering) -> list[ast.stmt]:
    py = lo.py

    def of_script(name: str) -> ast.expr:
        return py.attribute(py.name(lo.script_name), name)

    settings: dict[str, ast.expr] = {}
    if lo.options.dialect == "lua":
        settings["language"] = py.constant("lua")
    elif lo.options.base:
        settings["base"] = py.constant(lo.options.base)
    if lo.survey.globals_assigned and lo.options.mode == "module":
        settings["public"] = py.tuple([py.constant(name) for name in lo.survey.globals_assigned])
    if lo.options.mode == "module" and (engine := _engine(lo)):
        settings["engine"] = py.constant(engine)
    statements = [py.assign(py.name(lo.script_name), lo.helper("start", **settings))]
    if lo.uses_globals:
        name = lo.variables[lo.survey.script.globals]
        statements.append(py.assign(py.name(name), of_script("globals")))
    if links := sorted(lo.links):
        names = [py.name(linked_name(name)) for name in links]
        values = py.call(of_script("link"), *map(py.constant, links))
        statements.append(py.assign(names[0] if len(names) == 1 else py.tuple(names), values))
    for (fields, _), name in lo.record_makers.items():
        maker = py.call(of_script("record"), *map(py.constant, fields))
        statements.append(py.assign(py.name(name), maker))
    return statements
