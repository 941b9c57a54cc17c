"""A coverage.py plugin for scripts of any language. Turn it on with `plugins = killa.coverage`."""

import os
from collections.abc import Iterable, Iterator
from functools import cached_property
from types import CodeType, FrameType
from typing import Any

from coverage import CoverageException, CoveragePlugin, FileReporter, FileTracer

from killa.loader import file_text, module_code
from killa.runtime.bytecode import all_codes, inner_codes
from killa.runtime.decoding import as_letters, with_plain_line_ends
from killa.runtime.errors import KillaSyntaxError
from killa.transpiler.languages import language_by_suffix
from killa.transpiler.python.labelling import TOP_LEVEL


def coverage_init(registry: Any, options: dict[str, Any]) -> None:
    registry.add_file_tracer(ScriptPlugin())


class ScriptPlugin(CoveragePlugin):
    def file_tracer(self, filename: str) -> FileTracer | None:
        # A host may give a script that it holds as text a name like a file's.
        return ScriptTracer(filename) if _is_script_file(filename) else None

    def file_reporter(self, filename: str) -> FileReporter:
        return ScriptReporter(filename)

    def find_executable_files(self, src_dir: str) -> Iterator[str]:
        for folder, subfolders, names in os.walk(src_dir):
            subfolders[:] = [name for name in subfolders if not name.startswith(".")]
            yield from filter(_is_script_file, (os.path.join(folder, name) for name in names))


class ScriptTracer(FileTracer):
    def __init__(self, path: str) -> None:
        self._path = path

    def source_filename(self) -> str:
        return self._path

    def line_number_range(self, frame: FrameType) -> tuple[int, int]:
        return (-1, -1) if _is_launcher(frame.f_code) else (frame.f_lineno, frame.f_lineno)


class ScriptReporter(FileReporter):
    def source(self) -> str:
        return b"\n".join(self._source_lines).decode(errors="replace")

    def lines(self) -> set[int]:
        return self._code_lines

    def translate_lines(self, lines: Iterable[int]) -> set[int]:
        return self._code_lines.intersection(lines)

    @cached_property
    def _source_lines(self) -> list[bytes]:
        try:
            with open(self.filename, "rb") as file:
                text = with_plain_line_ends(file_text(file.read(), self.filename))
        except OSError as error:
            raise CoverageException(f"cannot read {self.filename}: {error.strerror}") from None
        except KillaSyntaxError as error:
            raise CoverageException(str(error)) from None
        return as_letters(text).encode().split(b"\n")

    @cached_property
    def _code_lines(self) -> set[int]:
        """Where instructions stand for words: not the preamble, nor a closing brace's return."""
        text = self._source_lines
        try:
            module = module_code(self.filename)
        except KillaSyntaxError as error:
            raise CoverageException(str(error)) from None
        return {
            line
            for code in all_codes(module)
            # From Python 3.14, a function's annotations are a function too.
            if not _is_launcher(code) and code.co_name != "__annotate__"
            for line, end_line, column, end_column in set(code.co_positions())
            if line and _has_word(text[line - 1][column : end_column if line == end_line else None])
        }


def _is_script_file(path: str) -> bool:
    return language_by_suffix(path) is not None and os.path.isfile(path)


def _has_word(text: bytes) -> bool:
    return any(map(str.isalnum, text.decode(errors="replace")))


def _is_launcher(code: CodeType) -> bool:
    """Whether it is a module that only defines or calls the function that holds the script."""
    return code.co_name == TOP_LEVEL and any(
        each.co_name == TOP_LEVEL for each in inner_codes(code)
    )
