"""TUDI's stages, in order."""

from killa.transpiler.checks.symbols import Errors
from killa.transpiler.findings import Findings
from killa.transpiler.source import Source
from killa.transpiler.syntax.parsing import MAX_ERRORS
from killa.transpiler.tudi import tree
from killa.transpiler.tudi.checking import check_program
from killa.transpiler.tudi.lowering.module import lower_program
from killa.transpiler.tudi.parsing import parse
from killa.transpiler.unit import Options, Unit


def check(source: Source, options: Options) -> Findings:
    _, errors = _checked(source)
    return Findings(errors.in_order()[:MAX_ERRORS])


def lower(source: Source, options: Options) -> Unit:
    program, errors = _checked(source)
    errors.raise_first()
    return Unit(source, lower_program(program), program.comments, program)


def _checked(source: Source) -> tuple[tree.Program, Errors]:
    errors = Errors(source)
    program = parse(source, errors)
    check_program(program, errors)
    return program, errors
