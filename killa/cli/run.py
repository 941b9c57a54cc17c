"""`killa run`, and the original's `killa [options] [script [args]]`."""

from __future__ import annotations

import os
import sys
from types import CodeType, ModuleType

from killa.loader import assume_encoding, compile_script, file_text, module_code
from killa.options import BASE, ENCODING, Arguments, Command, Option
from killa.report import report_compile_failure, report_uncaught_errors
from killa.runtime.script_size import read_script
from killa.transpiler.languages import language_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from killa.runtime.kia.environment import Environment

EXECUTE = Option("-e", "run code", "CODE")
REQUIRE = Option("-l", "require a module, and keep it in the global of that name", "NAME")
PROMPT = Option("-i", "open the prompt after the script")
VERSION = Option("-v, --version", "show the version")
IGNORE_VARIABLES = Option("-E", "ignore KILLA_INIT, KILLA_PATH and KILLA_CPATH")
DEBUG = Option("--debug", "open pdb at each ZL `pausar`")

_INTERPRETER = Command(
    """killa [options] [script [args]]
       killa run [options] script [args]
       killa check [options] path...
       killa play [options] folder|file [args]""",
    "With no script, or with - for one, killa reads standard input; on a terminal, with no\n"
    "script, that is a prompt. -e and -l act in the order given, and -- ends the options.",
    (EXECUTE, REQUIRE, PROMPT, VERSION, IGNORE_VARIABLES, BASE, ENCODING),
)
_RUN = Command(
    "killa run [options] FILE [ARGS]",
    "Run a script. Options go before FILE, and ARGS are passed to the script.",
    (BASE, ENCODING, DEBUG),
)


class _NotCompiled(Exception):
    """The reason has been reported."""

    def __init__(self, status: int) -> None:
        self.status = status


def run_command(words: list[str]) -> int:
    call = _RUN.read(words)
    if not call.words:
        _RUN.refuse("name the script to run")
    if DEBUG in call:
        from killa.debugging import PausingDebugger
        from killa.start.pause import pause_in

        pause_in(PausingDebugger())
    return _run(call, script_is_input=False)


def interpreter_command(words: list[str]) -> int:
    call = _INTERPRETER.read(words)
    return _run(call, script_is_input=call.words[:1] == ["-"] and not call.starts_quoted)


def _run(call: Arguments, script_is_input: bool) -> int:
    """An error that a script does not catch passes through, to the hook that reports it."""
    report_uncaught_errors()
    assume_encoding(call[ENCODING])
    # The code around a script shares its globals, and so its base.
    base = language_of("".join(call.words[:1])).base if call[BASE] is None else call[BASE]
    is_bare = not call.words and not any(option in call for option in (VERSION, PROMPT, EXECUTE))
    prompts = PROMPT in call or (is_bare and sys.stdin is not None and sys.stdin.isatty())
    if VERSION in call or prompts:
        _show_version()
    try:
        _prepare(call, base)
        if call.words:
            _run_main(call.words, base, script_is_input)
        elif is_bare and not prompts:
            _run_aside(_input_code(base), base)
    except _NotCompiled as failure:
        return failure.status
    if prompts:
        from killa.cli.repl import interact

        interact(_environment(base))
    return 0


def _show_version() -> None:
    from killa.stdlib.kia import libraries

    print(f"{libraries.VERSION} on Python {sys.version.split()[0]}")


def _prepare(call: Arguments, base: int) -> None:
    """Everything that comes ahead of the script."""
    if IGNORE_VARIABLES in call:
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
    for option, value in call.given:
        if option is EXECUTE:
            _run_aside(_code("(command line)", base, os.fsencode(value)), base)
        elif option is REQUIRE:
            _require(value, base)


def _run_main(words: list[str], base: int, is_input: bool) -> None:
    """Does for a script what `python FILE` does for its transpiled form."""
    main = ModuleType("__main__")
    if is_input:
        code = _input_code(base)
    else:
        code = _code(words[0], base)
        main.__file__ = words[0]
    sys.modules["__main__"] = main
    sys.argv = list(words)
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
            return module_code(name, base)
        return compile_script(text, name, base)
    except Exception as error:
        raise _NotCompiled(report_compile_failure(name, error)) from None
