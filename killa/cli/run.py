"""Runs what a command line asks for, and words what keeps a command from compiling a script."""

from __future__ import annotations

import os
import sys
from types import CodeType, ModuleType

from killa.cli.options import Call
from killa.loader import assume_encoding, compile_script, file_text, module_code
from killa.play.engines import dialect_of
from killa.report import complain, report_uncaught_errors
from killa.runtime.errors import KillaSyntaxError
from killa.runtime.script_size import read_script

TYPE_CHECKING = False
if TYPE_CHECKING:
    from killa.runtime.kia.environment import Environment

SCRIPT_ERROR = 1
WRONG_CALL = 2


class _NotCompiled(Exception):
    """The reason has been reported."""

    def __init__(self, status: int) -> None:
        self.status = status


def run_script(path: str, arguments: list[str], base: int, encoding: str | None = None) -> int:
    call = Call()
    call.script, call.arguments, call.base, call.encoding = path, arguments, base, encoding
    return run_call(call)


def run_call(call: Call) -> int:
    """An error that a script does not catch passes through, to the hook that its language set."""
    report_uncaught_errors(_describe)
    assume_encoding(call.encoding)
    is_bare = call.script is None and not call.shows_version and "-e" not in dict(call.steps)
    prompts = call.prompts or (is_bare and sys.stdin is not None and sys.stdin.isatty())
    if call.shows_version or prompts:
        _show_version()
    try:
        _prepare(call)
        if call.script is not None:
            _run_main(call, call.script)
        elif is_bare and not prompts:
            _run_aside(_input_code(call.base), call.base)
    except _NotCompiled as failure:
        return failure.status
    if prompts:
        from killa.cli.repl import interact

        interact(_environment(call.base))
    return 0


def _show_version() -> None:
    from killa.stdlib.kia.libraries import VERSION

    print(f"{VERSION} on Python {sys.version.split()[0]}")


def _prepare(call: Call) -> None:
    """Everything that comes ahead of the script."""
    base = call.base
    if call.ignores_variables:
        from killa.stdlib.kia.searching import DEFAULT_PATH

        package = _environment(base).globals["package"]
        package["path"], package["cpath"] = DEFAULT_PATH, ""
    else:
        variable = "KILLA_INIT_0_2" if "KILLA_INIT_0_2" in os.environ else "KILLA_INIT"
        text = os.environ.get(variable, "")
        if text.startswith("@"):
            _run_aside(_code(text[1:], base), base, __file__=text[1:])
        elif text:
            _run_aside(_code(variable, base, os.fsencode(text)), base)
    for option, value in call.steps:
        if option == "-e":
            _run_aside(_code("(command line)", base, os.fsencode(value)), base)
        else:
            _require(value, base)


def _run_main(call: Call, path: str) -> None:
    """Does for a script what `python FILE` does for its transpiled form."""
    main = ModuleType("__main__")
    if call.script_is_input:
        code = _input_code(call.base)
    else:
        code = _code(path, call.base)
        main.__file__ = path
    sys.modules["__main__"] = main
    sys.argv = [path, *call.arguments]
    exec(code, vars(main))


def _run_aside(code: CodeType, base: int, **names: str) -> None:
    """Runs code that shares the main script's globals, but gets no arguments."""
    from killa.runtime.kia.script import Script

    exec(code, Script(_environment(base), {"__name__": "chunk", **names}).namespace)


def _require(name: str, base: int) -> None:
    from killa.runtime.kia.calls import invoke
    from killa.runtime.kia.strings import from_bytes
    from killa.runtime.kia.values import first

    name = from_bytes(os.fsencode(name))
    globals_ = _environment(base).globals
    globals_[name] = first(invoke(globals_["require"], name))


def _environment(base: int) -> Environment:
    # A script in another language has no need of Killa's library.
    from killa.start.kia import default_environment

    return default_environment(base)


def _input_code(base: int) -> CodeType:
    try:
        data = b"" if sys.stdin is None else read_script(sys.stdin.buffer, "stdin")
        return compile_script(file_text(data, "stdin"), "stdin", base)
    except Exception as error:
        raise _NotCompiled(report_compile_failure("stdin", error)) from None


def _code(name: str, base: int, text: bytes | None = None) -> CodeType:
    """The code of `text`, or else of the file `name`."""
    try:
        if text is None:
            return module_code(name, base, dialect_of(name))
        return compile_script(text, name, base)
    except Exception as error:
        raise _NotCompiled(report_compile_failure(name, error)) from None


def _describe(error: BaseException) -> str:
    from killa.runtime.kia.tracebacks import report

    return report(error)


def report_compile_failure(path: str, error: Exception) -> int:
    """Says why the script at `path` could not be compiled, and gives the exit status."""
    if isinstance(error, KillaSyntaxError):
        from killa.transpiler.diagnostics import render

        complain(render(error))
        return SCRIPT_ERROR
    if isinstance(error, OSError) and error.filename in (path, None):
        complain(f"cannot open {path}: {error.strerror}")
        return WRONG_CALL
    if sys.flags.dev_mode:
        raise error
    complain(
        f"{path}: internal error in the transpiler: {type(error).__name__}: {error}\n"
        "Set PYTHONDEVMODE=1 for a traceback to put in a bug report."
    )
    return SCRIPT_ERROR
