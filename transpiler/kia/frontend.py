"""Killa's stages, in order.

1. parse: text to the written tree, which keeps what the author typed (syntax/written.py).
2. expand: replaces its macros and `static if`. Desugar: that to the plain tree of tree.py.
3. resolve: links each name to its variable and each goto to its label.
4. check the members of classes, and types, in a script that has annotations or imports.
5. simplify, and the passes: rewrite the resolved tree.
6. lower: that to Python's tree.
"""

from collections.abc import Callable

from killa.runtime.errors import KillaSyntaxError
from killa.transpiler.findings import Findings
from killa.transpiler.kia import tree
from killa.transpiler.kia.analysis.checking import check_script
from killa.transpiler.kia.analysis.members import check_members
from killa.transpiler.kia.analysis.scopes import resolve
from killa.transpiler.kia.analysis.session import share_variables
from killa.transpiler.kia.lowering.module import lower_script
from killa.transpiler.kia.simplifying import simplify
from killa.transpiler.kia.syntax.desugaring import desugar
from killa.transpiler.kia.syntax.desugaring_classes import add_initialisers
from killa.transpiler.kia.syntax.expanding import expand
from killa.transpiler.kia.syntax.parsing import parse
from killa.transpiler.kia.typecheck.checking import check_types
from killa.transpiler.source import Source
from killa.transpiler.unit import Options, Unit

# They run in this order. Each rewrites a resolved script in place, and leaves it resolved.
PASSES: tuple[Callable[[tree.Script, Options], None], ...] = ()


def check(source: Source, options: Options) -> Findings:
    def type_errors(script: tree.Script) -> list[KillaSyntaxError]:
        return check_types(script, source, options.switches).errors

    return check_script(source, options.switches, type_errors)


def lower(source: Source, options: Options) -> Unit:
    script = parse(source)
    expand(script, source, options.switches)
    if options.switches.is_reload:
        add_initialisers(script)
    desugar(script, source)
    return lower_plain(script, source, options)


def lower_plain(script: tree.Script, source: Source, options: Options) -> Unit:
    """The stages after desugaring, which do not depend on the syntax."""
    if options.prompt:
        share_variables(script, source, options.prompt)
    resolve(script, source)
    for error in check_members(script, source, options.switches):
        raise error
    typing = check_types(script, source, options.switches)
    if typing.errors:
        raise typing.errors[0]
    simplify(script)
    for rewrite in PASSES:
        rewrite(script, options)
    module = lower_script(script, options, typing)
    return Unit(source, module, script.comments, script)
