"""`killa check`: finds the scripts to check, and prints their problems."""

import json
import sys
from enum import StrEnum
from typing import Annotated

import typer

from killa.cli.apps import Base, CheckTypes, Defines, Encoding, new_app, use_switches
from killa.cli.paths import find_scripts
from killa.loader import file_bytes
from killa.report import SCRIPT_ERROR, report_compile_failure
from killa.runtime.errors import KillaSyntaxError
from killa.tools.check import Checked, Problem, check_text, problems_of
from killa.transpiler.diagnostics import render
from killa.transpiler.findings import Findings
from killa.transpiler.source import Source
from killa.transpiler.wording import WORDING


class Format(StrEnum):
    TEXT = "text"
    JSON = "json"


app = new_app()


@app.command()
def check(
    paths: Annotated[list[str], typer.Argument(metavar="PATH...", help="Scripts and folders.")],
    form: Annotated[Format, typer.Option("--format", help="How to report.")] = Format.TEXT,
    base: Base = None,
    encoding: Encoding = None,
    defines: Defines = None,
    check_types: CheckTypes = False,
    host_globals: Annotated[
        list[str] | None,
        typer.Option("--globals", metavar="NAME,...", help="Globals that the host supplies."),
    ] = None,
) -> None:
    """Report the errors and likely mistakes of scripts, without running them."""
    use_switches(defines, check_types)
    names = ",".join(host_globals or []).replace(",", " ").split()
    raise typer.Exit(check_command(paths, form == Format.JSON, base, encoding, names))


def check_command(
    paths: list[str], as_json: bool, base: int | None, encoding: str | None, host_names: list[str]
) -> int:
    """Prints the problems of the scripts at `paths`, and gives the exit status."""
    files, status = find_scripts(paths)
    checked = []
    for file in files:
        try:
            checked.append(check_text(file_bytes(file), file, base, encoding))
        except KillaSyntaxError as error:  # It is too large to read.
            checked.append(Checked(Source("", file), Findings([error])))
        except Exception as error:
            status = max(status, report_compile_failure(file, error))
    problems = problems_of(checked, host_names)
    report = _as_json(problems) if as_json else _as_text(problems, [one for one, _ in checked])
    if as_json or checked:
        sys.stdout.buffer.write(report.encode("utf-8", "backslashreplace") + b"\n")
        sys.stdout.flush()
    has_errors = any(problem.severity == "error" for problem in problems)
    return max(status, SCRIPT_ERROR if has_errors else 0)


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
        "code": error.code,
        "message": error.msg,
    }
