"""The one way from a script to its code, and the only place that chooses the compiler's options.

Callers pass only what the user overrode; the rest follows from the file's name and place. The
transpiler is imported only when there is something to compile.
"""

from __future__ import annotations

import os
import sys
from _imp import source_hash

from killa.loader.cache import CacheEntry
from killa.runtime.decoding import as_letters, decode, with_plain_line_ends
from killa.runtime.errors import KillaSyntaxError
from killa.runtime.script_size import read_script
from killa.runtime.stored import is_python, open_stored, python_code
from killa.transpiler.languages import Language, language_by_suffix, language_of
from killa.transpiler.switches import NO_SWITCHES, Switches

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence
    from types import CodeType
    from typing import Literal, TypeVar

    from killa.transpiler.source import Source
    from killa.transpiler.unit import Options, PromptNames

    Mode = Literal["module", "chunk"]
    Output = TypeVar("Output")

_ZIP_MARK = b"PK\3\4"

_file_encoding: str | None = None
_switches = NO_SWITCHES
_warned: set[tuple[str | None, str]] = set()


def assume_encoding(encoding: str | None) -> None:
    """Sets the encoding of every script file that this process goes on to run. None guesses."""
    global _file_encoding
    _file_encoding = encoding


def assume_switches(switches: Switches) -> None:
    """Sets them for every script that this process goes on to compile, unless it has its own."""
    global _switches
    _switches = switches


def assumed_switches() -> Switches:
    return _switches


def file_bytes(path: str) -> bytes:
    with open_stored(path) as file:
        return read_script(file, path, language_of(path).wording.too_large)


def file_text(data: bytes, path: str) -> str:
    """The text of a script file that is to be run."""
    return script_text(data, path, _file_encoding)


def script_text(text: str | bytes, filename: str, encoding: str | None = None) -> str:
    """Bytes decoded as the language of `filename` wants them; a str as it is."""
    if isinstance(text, str):
        return text
    filename = os.fspath(filename)
    language = language_of(filename)
    if text.startswith(_ZIP_MARK):
        error = KillaSyntaxError(language.wording.zip_file, (filename, 1, 1, ""))
        raise error.with_code("unreadable-file")
    invalid = language.wording.invalid_byte
    return decode(text, filename, encoding, language.has_byte_strings, invalid)


def file_code(path: str, base: int | None = None, switches: Switches | None = None) -> CodeType:
    """The code of a script file, or of the Python file that it was transpiled to."""
    return python_code(path) if is_python(path) else module_code(path, base, switches=switches)


def module_code(
    path: str,
    base: int | None = None,
    language: Language | None = None,
    switches: Switches | None = None,
) -> CodeType:
    """The code of a script file, from the cache if it is there. The code names the file `path`.

    `language` is that of a file whose suffix names none.
    """
    return compiled_entry(path, base, language, switches)[0]


def compiled_entry(
    path: str,
    base: int | None = None,
    language: Language | None = None,
    switches: Switches | None = None,
) -> tuple[CodeType, CacheEntry]:
    data = file_bytes(path)
    text = file_text(data, path)
    _list_lines(path, data, text)
    base, dialect = _settings(path, base)
    switches = switches or _switches
    stamp = switches.key and source_hash(0, switches.key.encode()).hex()
    labels = (f"base{base}", dialect, _file_encoding, stamp)
    # A host's folders are left out, as they differ on the machine that a game is shipped to.
    portable = (base, dialect, _file_encoding, switches.defines, switches.check_types)
    entry = CacheEntry(path, data, "-".join(filter(None, labels)), ascii(portable))
    code = entry.load()
    if code is None:
        to_code = _compiler(path)
        source = read_source(text, path, _file_encoding, language_by_suffix(path) or language)
        code = _through(
            to_code, source, options_for(path, base, dialect=dialect, switches=switches)
        )
        entry.store(code, source.dependencies)
    return code, entry


def _compiler(filename: str) -> Callable[[Source, Options], CodeType]:
    try:
        from killa.transpiler.pipeline import to_code
    except ModuleNotFoundError:
        if not getattr(sys, "frozen", False):
            raise
        message = "this program was built without the compiler; build it with --compiler"
        raise KillaSyntaxError(message, (filename, 1, 1, "")).with_code("unreadable-file") from None
    return to_code


def _list_lines(path: str, data: bytes, text: str) -> None:
    """Gives tracebacks and pdb the lines of a file that Python would read otherwise, or not."""
    is_utf8 = text.encode(errors="replace") == data
    is_file = os.path.exists(path)
    if is_file and is_utf8 and "coding" not in "".join(text.split("\n", 2)[:2]):
        return
    import linecache

    lines = [line + "\n" for line in as_letters(with_plain_line_ends(text)).split("\n")]
    changed, full_path = os.stat(path).st_mtime if is_file else None, os.path.abspath(path)
    for name in (path, full_path):
        linecache.cache[name] = (len(data), changed, lines, full_path)


def compile_script(
    text: str | bytes,
    filename: str,
    base: int | None = None,
    mode: Mode = "module",
    dialect: str | None = None,
    prompt: PromptNames | None = None,
    language: Language | None = None,
    switches: Switches | None = None,
) -> CodeType:
    to_code = _compiler(filename)
    source = read_source(text, filename, language=language)
    return _through(
        to_code, source, options_for(source.filename, base, mode, dialect, prompt, switches)
    )


def python_module(
    text: str | bytes,
    filename: str,
    base: int | None = None,
    stage: str = "python",
    annotate: bool = False,
    encoding: str | None = None,
    switches: Switches | None = None,
) -> tuple[str, Sequence[str]]:
    """The text of a script's module, and the paths of the scripts that it loads."""
    from functools import partial

    from killa.transpiler.pipeline import to_text_and_loads

    source = read_source(text, filename, encoding)
    to_text = partial(to_text_and_loads, stage=stage, annotate=annotate)
    return _through(to_text, source, options_for(source.filename, base, switches=switches))


def read_source(
    text: str | bytes, filename: str, encoding: str | None = None, language: Language | None = None
) -> Source:
    from killa.transpiler.source import Source

    filename = os.fspath(filename)
    return Source(script_text(text, filename, encoding), filename, encoding, language)


def options_for(
    filename: str,
    base: int | None = None,
    mode: Mode = "module",
    dialect: str | None = None,
    prompt: PromptNames | None = None,
    switches: Switches | None = None,
) -> Options:
    from killa.transpiler.unit import Options

    base, dialect = _settings(filename, base, dialect)
    return Options(
        base=base, mode=mode, prompt=prompt, dialect=dialect, switches=switches or _switches
    )


def _settings(filename: str, base: int | None, dialect: str | None = None) -> tuple[int, str]:
    """Apart from `Options`, which is too slow to import for a script that is in the cache."""
    language = language_of(filename)
    return (
        language.base if base is None else base,
        language.dialect_of(filename) if dialect is None else dialect,
    )


def _through(
    pipeline: Callable[[Source, Options], Output], source: Source, options: Options
) -> Output:
    try:
        output = pipeline(source, options)
    except KillaSyntaxError as error:
        # The transpiler's own frames say nothing about the script.
        raise error.with_traceback(None) from None
    # A chunk that a script has put together may hold any bytes.
    if source.warnings and (options.mode == "module" or os.path.isfile(source.filename)):
        import warnings

        for each in source.warnings:
            if (each.filename, each.msg) not in _warned:
                _warned.add((each.filename, each.msg))
                warnings.warn_explicit(each.msg, UnicodeWarning, source.filename, each.lineno or 1)
    return output
