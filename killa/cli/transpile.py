"""`transpile`: writes the Python of a script, or of a folder of them."""

import os
import sys
from collections.abc import Callable, Sequence
from enum import StrEnum
from functools import cache
from pathlib import Path
from typing import Annotated, NamedTuple

import typer

from killa.cli.apps import Base, CheckTypes, Defines, Encoding, new_app, use_switches
from killa.cli.progress import working_on
from killa.cli.version import version_line
from killa.loader import file_bytes, python_module
from killa.report import SCRIPT_ERROR, WRONG_CALL, complain, report_compile_failure
from killa.runtime.files import rewrite_file, write_atomically
from killa.runtime.positions import transpiled_form
from killa.tools.companions import companions
from killa.tools.trees import TreeError, is_script, plan_tree


class Module(NamedTuple):
    data: bytes
    loads: Sequence[str]


class Stage(StrEnum):
    TREE = "tree"
    AST = "ast"
    PYTHON = "python"


app = new_app()


def _show_version(is_asked: bool) -> None:
    if is_asked:
        print(version_line())
        raise typer.Exit


@app.command()
def transpile(
    source: Annotated[str, typer.Argument(metavar="SRC", help="A script or a folder.")],
    output: Annotated[
        str | None,
        typer.Option("--output", "-o", metavar="OUT", help="Write here, not to standard output."),
    ] = None,
    base: Base = None,
    encoding: Encoding = None,
    defines: Defines = None,
    check_types: CheckTypes = False,
    annotate: Annotated[
        bool, typer.Option("--annotate", help="Quote each line of the script over its Python.")
    ] = False,
    stubs: Annotated[
        bool, typer.Option("--stubs", help="Write NAME.pyi beside each script, for type checkers.")
    ] = False,
    emit: Annotated[
        Stage, typer.Option(help="The stage to show: the script's tree, Python's, or the module.")
    ] = Stage.PYTHON,
    version: Annotated[
        bool,
        typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    """Transpile a script to a Python module, or a folder to a tree that runs as it is."""

    use_switches(defines, check_types)

    def translate(path: str) -> Module:
        text, loads = python_module(file_bytes(path), path, base, emit, annotate, encoding)
        return Module(text.encode(), loads)

    if emit != Stage.PYTHON and (annotate or os.path.isdir(source)):
        complain(f"--emit {emit} takes one script, and no --annotate")
        raise typer.Exit(WRONG_CALL)
    if stubs:
        from killa.cli.stubs import write_stubs

        if (status := write_stubs(source, encoding)) or not output:
            raise typer.Exit(status)
    if os.path.isdir(source):
        raise typer.Exit(_transpile_folder(source, output, translate))
    try:
        module = translate(source)
    except Exception as error:
        raise typer.Exit(report_compile_failure(source, error)) from None
    try:
        _write(module.data, output, source)
    except BrokenPipeError:
        raise  # typer ends quietly.
    except OSError as error:
        complain(f"cannot write {output or 'the output'}: {error.strerror}")
        raise typer.Exit(WRONG_CALL) from None
    if module.loads and output and emit == Stage.PYTHON and os.path.isfile(output):
        raise typer.Exit(_write_companions(source, output, cache(translate)))


def _write_companions(source: str, output: str, translate: Callable[[str], Module]) -> int:
    """Gives the exit status. A script that is left out is no failure: it may be put there later."""
    for script, place, target in companions(source, output, lambda path: translate(path).loads):
        if target is None:
            if transpiled_form(place) is None:
                complain(f"{output} needs {script} at {place}; copy it, or transpile its folder")
            continue
        try:
            data = translate(script).data
        except Exception as error:
            return report_compile_failure(script, error)
        try:
            os.makedirs(os.path.dirname(target) or os.curdir, exist_ok=True)
            _write(data, target, script)
        except OSError as error:
            complain(f"cannot write {target}: {error.strerror}")
            return WRONG_CALL
    return 0


def _transpile_folder(source: str, output: str | None, translate: Callable[[str], Module]) -> int:
    """Goes on past a file that cannot be read or compiled. Gives the exit status."""
    if not output:
        complain(f"{source} is a folder; say where its tree goes with -o OUT")
        return WRONG_CALL
    try:
        plan = plan_tree(Path(source), Path(output))
    except TreeError as error:
        complain(str(error))
        return WRONG_CALL
    except OSError as error:
        complain(f"cannot open {error.filename}: {error.strerror}")
        return WRONG_CALL
    files = [origin for origin in plan.values() if not origin.is_dir()]
    numbers = {origin: number for number, origin in enumerate(files, 1)}
    failures = 0
    for target, origin in plan.items():
        data = None
        if origin in numbers:
            try:
                with working_on(str(origin), numbers[origin], len(files)):
                    data = translate(str(origin)).data if is_script(origin) else origin.read_bytes()
            except Exception as error:
                report_compile_failure(str(origin), error)
                failures += 1
                continue
        try:
            if data is None:
                target.mkdir(parents=True, exist_ok=True)
            else:
                write_atomically(str(target), data, origin.stat().st_mode & 0o777 | 0o200)
        except OSError as error:
            complain(f"cannot make {target} from {origin}: {error.strerror}")
            return WRONG_CALL
    if failures:
        complain(f"{failures} of {len(files)} files failed, so {output} is not complete")
    return SCRIPT_ERROR if failures else 0


def _wants_colour() -> bool:
    return sys.stdout.isatty() and not os.environ.get("NO_COLOR")


def _print_in_colour(text: str) -> None:
    from rich.console import Console
    from rich.syntax import Syntax

    # The terminal's own palette suits both light and dark backgrounds.
    coloured = Syntax("", "python", theme="ansi_dark").highlight(text)
    Console().print(coloured, soft_wrap=True, end="")


def _write(data: bytes, output: str | None, source: str) -> None:
    if output is None and _wants_colour():
        _print_in_colour(data.decode())
    elif output is None:
        sys.stdout.buffer.write(data)
        sys.stdout.flush()
    elif not os.path.exists(output):
        write_atomically(os.path.realpath(output), data)
    elif os.path.samefile(output, source):
        raise OSError(None, "it is the script itself")
    elif os.path.isfile(output):
        rewrite_file(output, data)
    else:  # A device or a pipe must be written to, not replaced.
        with open(output, "wb") as file:
            file.write(data)
