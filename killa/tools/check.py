"""Finds the errors of scripts, and likely mistakes, without running them."""

import os
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from importlib import import_module
from typing import NamedTuple

from killa.loader import options_for, read_source
from killa.runtime.errors import KillaSyntaxError
from killa.transpiler.checks.suggestions import closest
from killa.transpiler.codes import Code
from killa.transpiler.findings import Findings
from killa.transpiler.pipeline import to_code, within_limits
from killa.transpiler.source import Source
from killa.transpiler.unit import Options


class Problem(NamedTuple):
    severity: str
    error: KillaSyntaxError


class Checked(NamedTuple):
    source: Source
    findings: Findings


def check_text(
    text: str | bytes, filename: str, base: int | None = None, encoding: str | None = None
) -> Checked:
    """What can be said of one script alone."""
    try:
        source = read_source(text, filename, encoding)
    except KillaSyntaxError as error:
        return Checked(Source("", filename), Findings([error]))
    return check_source(source, base)


def check_source(source: Source, base: int | None = None) -> Checked:
    findings = _findings(source, base)
    if not findings.errors:
        try:
            to_code(source, options_for(source.filename, base))  # Later stages have limits too.
            findings.warnings += source.warnings
        except KillaSyntaxError as error:
            findings.errors.append(error)
    return Checked(source, findings)


def globals_defined(source: Source) -> set[str]:
    """The names that a script gives to the others of its program."""
    return _findings(source).defines


def _findings(source: Source, base: int | None = None) -> Findings:
    check: Callable[[Source, Options], Findings] = source.language.frontend.check
    options = options_for(source.filename, base)
    try:
        return within_limits(source, lambda: check(source, options))
    except KillaSyntaxError as error:
        return Findings([error])


def problems_of(checked: list[Checked], host_names: Iterable[str] = ()) -> list[Problem]:
    """Of scripts that run together, in order. `host_names` are the globals that Python supplies."""
    return _once_each(_problems(checked, set(host_names)))


def _problems(checked: list[Checked], host_names: set[str]) -> Iterator[Problem]:
    # Languages of one family share their globals.
    defined: dict[str, set[str]] = {}
    for source, findings in checked:
        defined.setdefault(source.language.family, set(host_names)).update(findings.defines)
    languages = {source.language for source, _ in checked}
    known = {each: _Names(library_names(each.folder), defined[each.family]) for each in languages}
    for source, findings in checked:
        undefined = known[source.language].warnings(source, findings)
        problems = [Problem("error", error) for error in findings.errors]
        problems += [Problem("warning", error) for error in (*findings.warnings, *undefined)]
        yield from sorted(problems, key=lambda one: (one.error.lineno or 0, one.error.offset or 0))


def _once_each(problems: Iterable[Problem]) -> list[Problem]:
    """Every script that reads a faulty file finds its errors too."""
    found: dict[tuple[object, ...], Problem] = {}
    for problem in problems:
        error = problem.error
        file = os.path.realpath(error.filename or "")
        found.setdefault((file, error.lineno, error.offset, error.msg), problem)
    return list(found.values())


@cache
def library_names(folder: str) -> frozenset[str]:
    """The globals of the language that has this folder, and their members as `math.floor`."""
    module = f"killa.stdlib.{folder}.names"
    try:
        return frozenset(import_module(module).library_names())
    except ModuleNotFoundError as error:
        if error.name not in (module, module.rpartition(".")[0]):
            raise
        return frozenset()


class _Names:
    """All that the library, the host and the checked files of one language define."""

    def __init__(self, library: frozenset[str], defined: set[str]) -> None:
        # By the dotted name of their owner, which is empty for the globals.
        self._members: dict[str, set[str]] = {"": set()}
        for name in library:
            owner, _, member = name.rpartition(".")
            self._members.setdefault(owner, set()).add(member)
        # Only a library's members are all known, and only while no script replaces it.
        for name in defined:
            self._members.pop(name or ".", None)
        for name in defined:
            owner, _, member = name.rpartition(".")
            self._members.get(owner, set()).add(member)

    def warnings(self, source: Source, findings: Findings) -> Iterator[KillaSyntaxError]:
        @cache
        def missing(name: str, is_call: bool) -> tuple[str, str | None] | None:
            return self._missing(name, findings.variables if is_call else ())

        for uses, is_call in ((findings.calls, True), (findings.reads, False)):
            for use in uses:
                if fault := missing(use.name, is_call):
                    name, similar = fault
                    if is_call or similar:
                        advice = None if "." in name else use.advice
                        message = findings.describe_undefined(name, similar, advice)
                        error = source.error(message, use.span, Code.UNDEFINED_GLOBAL)
                        meant = None if advice else similar and similar.rpartition(".")[2]
                        yield error.suggesting(name.rpartition(".")[2], meant)

    def _missing(self, name: str, variables: Iterable[str]) -> tuple[str, str | None] | None:
        """`name` up to its first part that is surely undefined, and what that may have meant."""
        prefix = ""
        for part in name.split("."):
            members = self._members.get(prefix[:-1])
            if members is None:
                break
            if part not in members:
                similar = closest(part, members if prefix else members.union(variables))
                return prefix + part, similar and prefix + similar
            prefix += part + "."
        return None
