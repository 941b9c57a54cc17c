"""`killa check`: finds the errors of scripts, and likely mistakes, without running them."""

import json
import os
import sys
from collections.abc import Iterable, Iterator
from functools import cache
from importlib import import_module
from typing import NamedTuple

from killa.cli.run import SCRIPT_ERROR, WRONG_CALL, report_compile_failure
from killa.loader import file_bytes, read_source
from killa.play.engines import dialect_of
from killa.report import complain
from killa.runtime.errors import KillaSyntaxError
from killa.transpiler.checks.suggestions import closest
from killa.transpiler.diagnostics import render
from killa.transpiler.findings import Findings
from killa.transpiler.languages import LANGUAGES, Language, language_of
from killa.transpiler.pipeline import to_code, within_limits
from killa.transpiler.source import Source
from killa.transpiler.unit import Options
from killa.transpiler.wording import WORDING


class Problem(NamedTuple):
    severity: str
    error: KillaSyntaxError


def check_command(
    paths: list[str], as_json: bool, base: int, encoding: str | None, host_names: list[str]
) -> int:
    """Prints the problems of the scripts at `paths`, and gives the exit status."""
    files, status = _find_scripts(paths)
    checked = []
    for file in files:
        try:
            options = Options(base=base, dialect=dialect_of(file))
            checked.append(_check_file(file, options, encoding))
        except Exception as error:
            status = max(status, report_compile_failure(file, error))
    problems = _once_each(_problems(checked, host_names))
    report = _as_json(problems) if as_json else _as_text(problems, [one for one, _ in checked])
    if as_json or checked:
        sys.stdout.buffer.write(report.encode("utf-8", "backslashreplace") + b"\n")
        sys.stdout.flush()
    has_errors = any(problem.severity == "error" for problem in problems)
    return max(status, SCRIPT_ERROR if has_errors else 0)


def _find_scripts(paths: list[str]) -> tuple[list[str], int]:
    """Each script once, and the exit status so far."""
    files: dict[str, str] = {}
    failures: list[OSError] = []
    status = 0
    for path in paths:
        found = list(_scripts_under(path, failures)) if os.path.isdir(path) else [path]
        if not found:
            complain(f"{path} holds no scripts")
            status = WRONG_CALL
        for file in found:
            files.setdefault(os.path.realpath(file), file)
    for failure in failures:
        status = report_compile_failure(failure.filename, failure)
    return list(files.values()), status


def _scripts_under(top: str, failures: list[OSError]) -> Iterator[str]:
    for folder, folders, names in os.walk(top, onerror=failures.append):
        folders[:] = sorted(name for name in folders if not name.startswith("."))
        for name in sorted(names):
            if not name.startswith(".") and os.path.splitext(name)[1].lower() in LANGUAGES:
                yield os.path.join(folder, name)


def _check_file(path: str, options: Options, encoding: str | None) -> tuple[Source, Findings]:
    source, findings = Source("", path), Findings()
    try:
        source = read_source(file_bytes(path), path, encoding)
        findings = within_limits(source, lambda: language_of(path).check(source, options))
        if not findings.errors:
            to_code(source, options)  # The later stages have limits of their own.
    except KillaSyntaxError as error:
        findings.errors.append(error)
    return source, findings


def _problems(checked: list[tuple[Source, Findings]], host_names: list[str]) -> Iterator[Problem]:
    defined: dict[Language, set[str]] = {}
    for source, findings in checked:
        defined.setdefault(language_of(source.filename), set(host_names)).update(findings.defines)
    known = {language: _Names(_library(language), names) for language, names in defined.items()}
    for source, findings in checked:
        undefined = known[language_of(source.filename)].warnings(source, findings)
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


def _library(language: Language) -> set[str]:
    module = f"killa.stdlib.{language.folder}.names"
    try:
        names: set[str] = import_module(module).library_names()
    except ModuleNotFoundError as error:
        if error.name not in (module, module.rpartition(".")[0]):
            raise
        return set()
    return names


class _Names:
    """All that the library, the host and the checked files of one language define."""

    def __init__(self, library: set[str], defined: set[str]) -> None:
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
                        yield source.error(message, use.span)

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


def _as_text(problems: list[Problem], sources: list[Source]) -> str:
    lines = [render(error, is_warning=severity == "warning") for severity, error in problems]
    errors = sum(problem.severity == "error" for problem in problems)
    wordings = {source.wording for source in sources}
    wording = wordings.pop() if len(wordings) == 1 else WORDING
    counts = (len(sources), errors, len(problems) - errors)
    nouns = (wording.files, wording.errors, wording.warnings)
    words = [f"{count} {noun[count != 1]}" for count, noun in zip(counts, nouns, strict=True)]
    return "\n".join([*lines, wording.summary.format(*words)])


def _as_json(problems: list[Problem]) -> str:
    return json.dumps([_record(*problem) for problem in problems], indent=2)


def _record(severity: str, error: KillaSyntaxError) -> dict[str, object]:
    line, column = error.lineno or 1, error.offset or 1
    return {
        "file": error.filename,
        "line": line,
        "column": column,
        "end": {"line": error.end_lineno or line, "column": error.end_offset or column},
        "severity": severity,
        "message": error.msg,
    }
