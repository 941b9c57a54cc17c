"""`killa fmt`: rewrites Killa scripts in the one style."""

import os
import stat
import sys
from typing import Annotated

import typer

from killa.cli.apps import new_app
from killa.cli.paths import find_scripts
from killa.loader import file_bytes
from killa.report import SCRIPT_ERROR, WRONG_CALL, complain, report_compile_failure
from killa.runtime.files import rewrite_file
from killa.tools.formatting import FormatterError, format_bytes
from killa.transpiler.languages import KILLA, language_by_suffix

app = new_app()


@app.command()
def fmt(
    paths: Annotated[
        list[str],
        typer.Argument(metavar="PATH...", help="Scripts and folders, or - for standard input."),
    ],
    check: Annotated[
        bool, typer.Option("--check", help="Write nothing, and fail if a script would change.")
    ] = False,
) -> None:
    """Format Killa scripts in place, or standard input to standard output."""
    files, status = find_scripts(paths, only=KILLA)
    raise typer.Exit(max([status, *(_format(file, check) for file in files)]))


def _format(path: str, only_checks: bool) -> int:
    """Gives the exit status."""
    name = "stdin" if path == "-" else path
    # A script that is run by its `#!` line may have no suffix.
    if os.path.splitext(path)[1] and language_by_suffix(path) is not KILLA:
        complain(f"cannot format {path}: it is not a Killa script")
        return WRONG_CALL
    try:
        old = sys.stdin.buffer.read() if path == "-" else file_bytes(path)
        new = format_bytes(old, name)
    except FormatterError as error:
        complain(f"{name} is left as it was: {error}. This is a bug in killa fmt.")
        return SCRIPT_ERROR
    except Exception as error:
        return report_compile_failure(name, error)
    if only_checks:
        if new != old:
            _say(f"would format {name}")
        return SCRIPT_ERROR if new != old else 0
    if path == "-":
        sys.stdout.buffer.write(new)
        sys.stdout.flush()
    elif new != old:
        try:
            if not os.stat(path).st_mode & stat.S_IWUSR:
                raise OSError(None, "it is read-only")
            rewrite_file(path, new)
        except OSError as error:
            complain(f"cannot write {path}: {error.strerror}")
            return WRONG_CALL
        _say(f"formatted {path}")
    return 0


def _say(line: str) -> None:
    sys.stdout.buffer.write(os.fsencode(line) + b"\n")
    sys.stdout.flush()
