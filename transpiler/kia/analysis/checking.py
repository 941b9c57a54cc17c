"""Checks one Killa script, and lists the globals that it defines and uses."""

import re
from collections.abc import Callable

from killa.runtime.errors import KillaSyntaxError
from killa.transpiler.findings import Findings, OutsideName
from killa.transpiler.kia import tree
from killa.transpiler.kia.analysis.members import check_members
from killa.transpiler.kia.analysis.name_advice import foreign_advice
from killa.transpiler.kia.analysis.scopes import resolve_tolerantly
from killa.transpiler.kia.analysis.warnings import (
    Parents,
    unreachable_code,
    unused_variables,
    written_receivers,
)
from killa.transpiler.kia.syntax.desugaring import desugar
from killa.transpiler.kia.syntax.expanding import expand
from killa.transpiler.kia.syntax.parsing import parse_tolerantly
from killa.transpiler.source import Source
from killa.transpiler.switches import NO_SWITCHES, Switches
from killa.transpiler.walking import walk

# The names from the table of globals down to a value; empty for that table itself.
Path = tuple[str, ...]
# What to say of a global that nothing defines, in place of a guess at its spelling.
Advice = Callable[[str], str | None]

_DEFINITION = re.compile(r"\bpublic\s+(?:var|function)\s+(\w+)|\bglobal\.(\w+)\s*=(?!=)")


def check_script(
    source: Source,
    switches: Switches = NO_SWITCHES,
    type_errors: Callable[[tree.Script], list[KillaSyntaxError]] = lambda script: [],
) -> Findings:
    script, errors = parse_tolerantly(source)
    if script:
        try:
            expand(script, source, switches)
            desugar(script, source)
        except KillaSyntaxError as error:
            script, errors = None, [error]
    findings = Findings(errors)
    if errors:
        # One broken file should not bring a warning to every file that calls it.
        findings.defines = {"".join(names) for names in _DEFINITION.findall(source.text)}
    if script is not None:
        check_plain(script, source, findings, foreign_advice)
        findings.errors += check_members(script, source, switches)
        findings.errors += [] if findings.errors else type_errors(script)
    return findings


def check_plain(script: tree.Script, source: Source, findings: Findings, advise: Advice) -> None:
    """Resolves a plain tree, and adds what that shows to `findings`."""
    findings.errors += resolve_tolerantly(script, source)
    parents = dict(walk(script.main, tree.Node))
    # After an error, a variable's only use may be the misspelt or the unreadable part.
    if not findings.errors:
        findings.warnings += unused_variables(parents, source)
        findings.warnings += unreachable_code(parents, source)
        findings.warnings += written_receivers(parents, source)
    if not script.globals.reassigned:
        _list_globals(findings, parents, _global_paths(script, parents), advise)


def _global_paths(script: tree.Script, parents: Parents) -> dict[tree.Node, Path]:
    """The expressions that stand for globals, also through `var math = global.math`."""
    aliases = {
        name.variable: value
        for node in parents
        if isinstance(node, tree.Declare)
        for name, value in zip(node.names, node.values, strict=False)
        if not name.variable.reassigned
    }
    known: dict[tree.Node, Path | None] = {}

    def path_of(node: tree.Node) -> Path | None:
        if isinstance(node, tree.Name):
            if node.variable is script.globals:
                return ()
            return known.get(aliases[node.variable]) if node.variable in aliases else None
        if isinstance(node, tree.Index) and (key := _text(node.key)):
            table = known.get(node.table)
            if table is not None:
                # No library is deeper than this, so the rest of a chain tells nothing.
                return () if (*table, key) == ("_G",) else (*table, key)[:3]
        return None

    # In this order a table comes before its field, and a variable's value before its uses.
    for node in sorted(parents, key=lambda node: (node.span[2:], isinstance(node, tree.Index))):
        known[node] = path_of(node)
    return {node: path for node, path in known.items() if path is not None}


def _list_globals(
    findings: Findings, parents: Parents, paths: dict[tree.Node, Path], advise: Advice
) -> None:
    targets = {name for node in parents if isinstance(node, tree.Assign) for name in node.targets}
    lines = {
        node.name: node.variable.span.line
        for node in parents
        if isinstance(node, tree.Name) and node not in paths
    }
    findings.variables = set(lines)
    methods = {
        node.name: node for node in parents if isinstance(node, tree.Method) and not node.is_static
    }
    for node, path in paths.items():
        parent = parents[node]
        if not path or (isinstance(parent, tree.Index) and parent in paths):
            continue
        name = ".".join(path)
        if node in targets:
            findings.defines.add(name)
            continue
        advice = advise(path[0])
        if method := methods.get(path[0]):
            advice = f"write 'this.{path[0]}' for the method of line {method.span.line}"
        if path[0] in lines:
            advice = f"the '{path[0]}' of line {lines[path[0]]} is not in scope here"
        use = OutsideName(name, node.span, advice)
        if isinstance(parent, tree.Call) and parent.function is node:
            findings.calls.append(use)
            findings.defines.update(_defined_by_call(name, parent.arguments, paths))
        elif isinstance(parent, tree.MethodCall) and parent.receiver is node:
            findings.calls.append(use)
        elif isinstance(node, tree.Index):
            findings.reads.append(use)


def _defined_by_call(
    function: str, arguments: list[tree.Expression], paths: dict[tree.Node, Path]
) -> list[str]:
    if function == "module" and arguments and (name := _text(arguments[0])):
        return [name.partition(".")[0]]
    if function == "rawset" and len(arguments) > 1 and arguments[0] in paths:
        key = _text(arguments[1])
        return [".".join((*paths[arguments[0]], key))] if key else []
    return []


def _text(node: tree.Expression) -> str | None:
    return node.value if isinstance(node, tree.Constant) and isinstance(node.value, str) else None
