"""`killa run`, and the original's `killa [options] [script [args]]`."""

from __future__ import annotations

import atexit
import gc
import os
import sys
from types import CodeType, ModuleType

from killa.loader import assume_encoding, assume_switches, compile_script, file_text, module_code
from killa.options import BASE, CHECK_TYPES, DEFINE, ENCODING, Arguments, Command, Option
from killa.report import report_compile_failure, report_uncaught_errors
from killa.runtime.recursion import own_process
from killa.runtime.script_size import read_script
from killa.transpiler.languages import KILLA, LUA, Language, language_by_suffix

TYPE_CHECKING = False
if TYPE_CHECKING:
    from killa.runtime.kia.environment import Environment

EXECUTE = Option("-e", "run code", "CODE")
REQUIRE = Option("-l", "require a module, and keep it in the global of that name", "NAME")
PROMPT = Option("-i", "open the prompt after the script")
VERSION = Option("-v, --version", "show the version")
IGNORE_VARIABLES = Option("-E", "ignore KILLA_INIT, KILLA_PATH and KILLA_CPATH, or those of Lua")
AS_LUA = Option("--lua", "take the prompt, -e, and a script with no suffix as Lua")
DEBUG = Option("--debug", "open pdb at each ZL `pausar`")

_INTERPRETER = Command(
    """killa [options] [script [args]]
       killa run [options] script [args]
       killa check [options] path...
       killa build [options] game
       killa fmt [--check] path...
       killa lsp
       killa new name
       killa play [options] folder|file [args]""",
    "With no script, or with - for one, killa reads standard input; on a terminal, with no\n"
    "script, that is a prompt. -e and -l act in the order given, and -- ends the options.",
    (
        EXECUTE,
        REQUIRE,
        PROMPT,
        VERSION,
        IGNORE_VARIABLES,
        AS_LUA,
        BASE,
        ENCODING,
        DEFINE,
        CHECK_TYPES,
    ),
)
_RUN = Command(
    "killa run [options] FILE [ARGS]",
    "Run a script. Options go before FILE, and ARGS are passed to the script.",
    (AS_LUA, BASE, ENCODING, DEFINE, CHECK_TYPES, DEBUG),
)


class _World:
    """The code around a script shares its globals, and so its base, and Lua's syntax too."""

    def __init__(self, language: Language, base: int | None) -> None:
        self.is_lua = language is LUA
        self.language = LUA if self.is_lua else KILLA
        self.base = language.base if base is None or self.is_lua else base

    @property
    def environment(self) -> Environment:
        # A script in another language has no need of Killa's library.
        from killa.start.kia import default_environment

        return default_environment(self.base, self.language.name.lower())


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
    own_process()
    assume_encoding(call[ENCODING])
    assume_switches(call.switches())
    language = language_by_suffix("".join(call.words[:1])) or (LUA if AS_LUA in call else KILLA)
    # Python's collector no longer lists what is frozen, so no table may exist yet.
    if language.family == KILLA.family and "killa.kia" not in sys.modules:
        _load_runtime()
    world = _World(language, call[BASE])
    is_bare = not call.words and not any(option in call for option in (VERSION, PROMPT, EXECUTE))
    prompts = PROMPT in call or (is_bare and sys.stdin is not None and sys.stdin.isatty())
    if VERSION in call or prompts:
        _show_version(world)
    try:
        _prepare(call, world)
        if call.words:
            _run_main(call.words, world, script_is_input)
        elif is_bare and not prompts:
            _run_aside(_input_code(world), world)
    except _NotCompiled as failure:
        return failure.status
    if prompts:
        from killa.cli.repl import interact

        interact(world.environment)
    return 0


def _load_runtime() -> None:
    """Its modules stay for good, so the collector is spared them, now and at each later pass."""
    is_collecting = gc.isenabled()
    gc.disable()
    try:
        for module in ("killa.kia", "killa.stdlib.kia.base", "killa.stdlib.kia.package"):
            __import__(module)
        gc.freeze()
        # They hold the script's values, whose files would otherwise never be closed.
        atexit.register(gc.unfreeze)
    finally:
        if is_collecting:
            gc.enable()


def _show_version(world: _World) -> None:
    from killa.stdlib.kia import libraries

    version = libraries.LUA_VERSION if world.is_lua else libraries.VERSION
    print(f"{version} on Python {sys.version.split()[0]}")


def _prepare(call: Arguments, world: _World) -> None:
    """Everything that comes ahead of the script."""
    if IGNORE_VARIABLES in call:
        from killa.stdlib.kia.searching import default_path

        package = world.environment.globals["package"]
        package["path"], package["cpath"] = default_path(world.environment), ""
    else:
        plain, version = ("LUA_INIT", "_5_2") if world.is_lua else ("KILLA_INIT", "_0_2")
        variable = plain + version if plain + version in os.environ else plain
        text = os.environ.get(variable, "")
        if text.startswith("@"):
            _run_aside(_code(text[1:], world), world, __file__=text[1:])
        elif text:
            _run_aside(_code(variable, world, os.fsencode(text)), world)
    for option, value in call.given:
        if option is EXECUTE:
            _run_aside(_code("(command line)", world, os.fsencode(value)), world)
        elif option is REQUIRE:
            _require(value, world)


def _run_main(words: list[str], world: _World, is_input: bool) -> None:
    """Does for a script what `python FILE` does for its transpiled form."""
    main = ModuleType("__main__")
    if is_input:
        code = _input_code(world)
    else:
        code = _code(words[0], world)
        main.__file__ = words[0]
    sys.modules["__main__"] = main
    sys.argv = list(words)
    exec(code, vars(main))


def _run_aside(code: CodeType, world: _World, **names: str) -> None:
    """Runs code that shares the main script's globals, but gets no arguments."""
    from killa.runtime.kia.script import Script

    exec(code, Script(world.environment, {"__name__": "chunk", **names}).namespace)


def _require(name: str, world: _World) -> None:
    from killa.runtime.kia.calls import invoke
    from killa.runtime.kia.strings import from_bytes
    from killa.runtime.kia.values import first

    name = from_bytes(os.fsencode(name))
    globals_ = world.environment.globals
    globals_[name] = first(invoke(globals_["require"], name))


def _input_code(world: _World) -> CodeType:
    try:
        data = b"" if sys.stdin is None else read_script(sys.stdin.buffer, "stdin")
        return compile_script(
            file_text(data, "stdin"), "stdin", world.base, language=world.language
        )
    except Exception as error:
        raise _NotCompiled(report_compile_failure("stdin", error)) from None


def _code(name: str, world: _World, text: bytes | None = None) -> CodeType:
    """The code of `text`, or else of the file `name`."""
    try:
        if text is None:
            return module_code(name, world.base, world.language)
        return compile_script(text, name, world.base, language=world.language)
    except Exception as error:
        raise _NotCompiled(report_compile_failure(name, error)) from None
