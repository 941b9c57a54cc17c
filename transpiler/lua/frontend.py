"""Lua's stages: its own parser, and then Killa's stages from resolving on."""

import re
from dataclasses import replace

from killa.transpiler.findings import Findings
from killa.transpiler.kia.analysis.checking import check_plain
from killa.transpiler.kia.frontend import lower_plain
from killa.transpiler.lua.parsing import parse, parse_tolerantly
from killa.transpiler.source import Source
from killa.transpiler.unit import Options, Unit

_DEFINITION = re.compile(r"^\s*(?:function\s+(\w+)\s*\(|(?:_G\.)?(\w+)\s*=(?!=))", re.MULTILINE)
_ADVICE = {
    "self": "only a function declared with ':' has it",
    "this": "write 'self', in a function declared with ':'",
    "null": "write 'nil'",
}


def check(source: Source, options: Options) -> Findings:
    script, errors = parse_tolerantly(source)
    findings = Findings(errors)
    if errors:
        # One broken file should not bring a warning to every file that calls it.
        findings.defines = {"".join(names) for names in _DEFINITION.findall(source.text)}
    if script is not None:
        check_plain(script, source, findings, _ADVICE.get)
    # Code for several versions of Lua looks whether a function is there before it calls it.
    tested = {use.name for use in findings.reads}
    findings.reads += [use for use in findings.calls if use.name in tested]
    findings.calls = [use for use in findings.calls if use.name not in tested]
    return findings


def lower(source: Source, options: Options) -> Unit:
    return lower_plain(parse(source), source, replace(options, base=1, dialect="lua"))
