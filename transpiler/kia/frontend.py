"""Killa's stages, in order."""

from killa.transpiler.findings import Findings
from killa.transpiler.kia.analysis.checking import check_script
from killa.transpiler.kia.analysis.scopes import resolve
from killa.transpiler.kia.analysis.session import share_variables
from killa.transpiler.kia.lowering.module import lower_script
from killa.transpiler.kia.syntax.parsing import parse
from killa.transpiler.source import Source
from killa.transpiler.unit import Options, Unit


def check(source: Source, options: Options) -> Findings:
    return check_script(source)


def lower(source: Source, options: Options) -> Unit:
    script = parse(source)
    if options.prompt:
        share_variables(script, source, options.prompt)
    resolve(script, source)
    module = lower_script(script, options)
    return Unit(source, module, script.comments, script)
