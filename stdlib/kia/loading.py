"""Turns text and files into functions: `load`, `loadstring`, `loadfile` and `dofile`."""

from __future__ import annotations

import os
import sys
from types import CodeType, FunctionType

from killa.loader import assumed_switches, compile_script, file_text, module_code
from killa.loader.hook import TranspiledLoader, share_required
from killa.runtime.errors import KillaError, KillaSyntaxError
from killa.runtime.files import system_name
from killa.runtime.kia.calls import invoke
from killa.runtime.kia.environment import Environment
from killa.runtime.kia.script import Script
from killa.runtime.kia.stack import fault
from killa.runtime.kia.strings import canonical, from_bytes, to_bytes
from killa.runtime.kia.values import MISSING, Results, Value, first, type_name
from killa.runtime.script_size import MAX_BYTES, too_large
from killa.runtime.stored import is_python, open_stored
from killa.stdlib.kia.arguments import check_function, check_string, is_absent
from killa.stdlib.kia.images import IMAGE_MARK, undump
from killa.stdlib.kia.partners import environment_for
from killa.stdlib.kia.searching import (
    SHARED_WITH_PYTHON,
    file_problem,
    transpiled_form,
)
from killa.transpiler.languages import KILLA, LUA, Language

# How many bytes of a chunk's name show in messages.
_NAME_LENGTH = 59
_QUOTED_LENGTH = 45

# Some libraries write the same few programs again and again, and load each one.
_CACHED_CHUNKS = 256
_LONGEST_CACHED = 20_000
# In the order of their last use.
_chunks: dict[tuple[Value, ...], CodeType] = {}


def open_loaders(environment: Environment) -> None:
    """Puts the functions that load code in the globals."""

    def load(
        chunk: Value = MISSING,
        name: Value = MISSING,
        mode: Value = MISSING,
        env: Value = MISSING,
        *_: Value,
    ) -> Value:
        is_text = type_name(chunk) in ("string", "number")
        chunk = check_string(chunk, 1, "load") if is_text else check_function(chunk, 1, "load")
        name = check_string(name, 2, "load", chunk if is_text else "=(load)")
        mode = check_string(mode, 3, "load", "bt")
        try:
            text = chunk if is_text else _read_pieces(chunk)
        except Exception as error:
            from killa.runtime.kia.faults import error_value

            return Results((None, error_value(error)))
        if environment.is_lua and text.startswith("#"):
            text = " " + text  # Only a file may start with a line for the shell.
        return _or_message(_load_text, environment, text, name, mode, env)

    def loadfile(
        path: Value = MISSING, mode: Value = MISSING, env: Value = MISSING, *_: Value
    ) -> Value:
        path = None if is_absent(path) else check_string(path, 1, "loadfile")
        mode = check_string(mode, 2, "loadfile", "bt")
        return _or_message(_load_file, environment, path, mode, env)

    def dofile(path: Value = MISSING, *_: Value) -> Value:
        path = None if is_absent(path) else check_string(path, 1, "dofile")
        return invoke(_load_file(environment, path, "bt", MISSING))

    environment.globals["load"] = environment.globals["loadstring"] = load
    environment.globals["loadfile"] = loadfile
    environment.globals["dofile"] = dofile


def module_loader(environment: Environment, name: str, path: str) -> Value:
    """The function that gives `require` a module. It runs no script that Python has imported."""
    owner = environment_for(environment, path)
    if owner is not environment:
        return _borrowing_loader(environment, owner, name, path)
    instances = SHARED_WITH_PYTHON.get(environment)
    code = _file_code(environment, name, path)

    def run_script(*arguments: Value) -> Value:
        script = instances.for_require(environment, name, path) if instances else None
        if script is None:
            script = Script(environment, {"__name__": name, "__file__": path}, arguments)
            _execute_script(code, script)
            if instances:
                share_required(name, path, script)
        return script.result

    return run_script


def _borrowing_loader(environment: Environment, owner: Environment, name: str, path: str) -> Value:
    """For a script in the other language, whose own `require` must give the same instance."""
    load_anew = module_loader(owner, name, path)

    def run_script(*arguments: Value) -> Value:
        has_run = owner.loaded[name] is not None and os.path.abspath(path) in owner.files
        # A script that asks again has cleared `package.loaded[name]`, and wants a new run.
        if not has_run or name in environment.borrowed:
            result = first(load_anew(*arguments))
            if result is not None or owner.loaded[name] is None:
                owner.loaded[name] = True if result is None else result
        environment.borrowed.add(name)
        return owner.loaded[name]

    return run_script


def language_in(environment: Environment) -> Language:
    return LUA if environment.is_lua else KILLA


def _refusal(error: SyntaxError, environment: Environment) -> KillaError:
    """Lua's message has no column."""
    text = f"{error.filename}:{error.lineno}: {error.msg}" if environment.is_lua else str(error)
    return KillaError(canonical(text))


def _file_code(environment: Environment, name: str, path: str) -> CodeType:
    """The code of the script, or the transpiled file, at `path`."""
    try:
        if is_python(path):
            return TranspiledLoader(name, path).get_code(name)
        return module_code(path, environment.base, language_in(environment))
    except OSError as error:
        raise KillaError(f"cannot open {path}: {file_problem(error)}") from None
    except SyntaxError as error:
        raise _refusal(error, environment) from None


def _load_transpiled(environment: Environment, name: str, path: str) -> Value:
    code = _file_code(environment, name, path)

    def run_script(*arguments: Value) -> Value:
        script = Script(environment, {"__name__": name, "__file__": path}, arguments)
        _execute_script(code, script)
        return script.result

    return run_script


def _or_message(loader: Value, *arguments: Value) -> Value:
    try:
        return loader(*arguments)
    except KillaError as error:
        return Results((None, error.value))


def _read_pieces(reader: Value) -> str:
    pieces = []
    while (piece := first(invoke(reader))) is not None and piece != "":
        if type_name(piece) not in ("string", "number"):
            raise fault("reader function must return a string")
        pieces.append(check_string(piece, 1, "load"))
    return canonical("".join(pieces))


def _load_file(environment: Environment, path: str | None, mode: str, env: Value) -> Value:
    """With no path, reads standard input."""
    if path is None:
        return _load_text(
            environment,
            _decoded(sys.stdin.buffer.read(MAX_BYTES + 1), "stdin"),
            "=stdin",
            mode,
            env,
        )
    environment = environment_for(environment, system_name(path))
    try:
        with open_stored(system_name(path)) as file:
            data = file.read(MAX_BYTES + 1)
    except (OSError, ValueError) as error:
        transpiled = transpiled_form(system_name(path)) if env is MISSING and "t" in mode else None
        if transpiled is not None:
            return _load_transpiled(environment, path, transpiled)
        raise KillaError(f"cannot open {path}: {file_problem(error)}") from None
    text = _decoded(data, path)
    if text.startswith("#") and (rest := text.partition("\n")[2]).startswith(IMAGE_MARK):
        text = rest  # The first line is for the shell.
    path = system_name(path)
    return _load_text(environment, text, "@" + path, mode, env, path)


def _decoded(data: bytes, name: str) -> str:
    try:
        if len(data) > MAX_BYTES:
            raise too_large(name)
        text: str = file_text(data, name)
    except KillaSyntaxError as error:
        raise KillaError(canonical(str(error))) from None
    return text


def _load_text(
    environment: Environment,
    text: str,
    name: str,
    mode: str,
    env: Value,
    path: str | None = None,
) -> Value:
    kind = "binary" if text.startswith(IMAGE_MARK) else "text"
    if kind[0] not in mode:
        raise KillaError(f"attempt to load a {kind} chunk (mode is '{mode}')")
    if kind == "binary":
        return undump(environment, text, env)
    try:
        code = _chunk_code(environment, str(text), str(path or _shown_name(name)))
    except KillaSyntaxError as error:
        raise _refusal(error, environment) from None
    script = Script(environment, {"__name__": "chunk", **({"__file__": path} if path else {})})
    script.chunk_name, script.text = name, text
    if env is not MISSING:
        script.globals = env
    _execute_script(code, script)
    return script.namespace["chunk"]


def _chunk_code(environment: Environment, text: str, name: str) -> CodeType:
    language, switches = language_in(environment), environment.switches or assumed_switches()
    key = text, name, environment.base, language.name, switches
    code = _chunks.pop(key, None)
    if code is None:
        code = compile_script(
            text, name, environment.base, "chunk", language=language, switches=switches
        )
    # An import may bring macros from a file, which may change.
    if len(text) <= _LONGEST_CACHED and "import" not in text:
        _chunks[key] = code
        for oldest in list(_chunks)[:-_CACHED_CHUNKS]:
            _chunks.pop(oldest, None)
    return code


def _execute_script(code: CodeType, script: Script) -> None:
    # Unlike `exec`, a call takes none of the C stack.
    script.namespace["__builtins__"] = __builtins__
    FunctionType(code, script.namespace)()


def _shown_name(name: str) -> str:
    """How messages name a chunk: `=name` and `@file` as they are, and source text in quotes."""
    data = to_bytes(name)
    if data.startswith(b"="):
        return from_bytes(data[1 : 1 + _NAME_LENGTH])
    if data.startswith(b"@"):
        fits = len(data) - 1 <= _NAME_LENGTH
        return from_bytes(data[1:] if fits else b"..." + data[3 - _NAME_LENGTH :])
    line = data.partition(b"\n")[0][:_QUOTED_LENGTH]
    is_whole = line == data and len(data) < _QUOTED_LENGTH
    return from_bytes(b'[string "' + line + (b"" if is_whole else b"...") + b'"]')
