"""ZL's stages, in order."""

from killa.transpiler.findings import Findings
from killa.transpiler.source import Source
from killa.transpiler.unit import Options, Unit
from killa.transpiler.zl.checking import check_program
from killa.transpiler.zl.lowering.module import lower_program
from killa.transpiler.zl.warnings import likely_mistakes


def check(source: Source, options: Options) -> Findings:
    main = check_program(source)
    if main.errors:
        return Findings(main.errors.in_order())
    return Findings(warnings=likely_mistakes(main))


def lower(source: Source, options: Options) -> Unit:
    main = check_program(source)
    main.errors.raise_first()
    return lower_program(main)
