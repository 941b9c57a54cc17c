"""The scripts that the editor has open, and those on disk around them."""

import os
import time
from collections.abc import Iterator
from itertools import islice
from math import inf

from killa.loader import file_bytes, read_source
from killa.runtime.errors import KillaSyntaxError
from killa.tools.check import globals_defined
from killa.tools.language_server.modules import Module
from killa.transpiler.languages import KILLA, LUA, Language, language_by_suffix, language_of
from killa.transpiler.source import Source

# A folder with one of these holds a whole program, whose files share their globals.
_PROGRAM_FILES = ("main.kia", "main.lua", "boot.kia", "project.json")
# The last is where `killa build` keeps its copies of the scripts.
_SKIPPED_FOLDERS = (".", "__", "node_modules", "_internal")
# The editor may be opened on a home folder, so there are limits to what is looked at.
_MOST_FOLDERS, _MOST_NEIGHBOURS, _MOST_MODULES = 2_000, 300, 300


class Project:
    def __init__(self) -> None:
        self.folders: list[str] = []
        self.open: dict[str, Source] = {}
        self._read: dict[str, tuple[tuple[int, int], Source]] = {}
        self._modules: dict[str, Module] = {}
        self._defined: dict[str, tuple[str, set[str]]] = {}

    def source(self, path: str) -> Source | None:
        """The editor's text, or else that on disk."""
        if source := self.open.get(path):
            return source
        try:
            status = os.stat(path)
            stamp = status.st_mtime_ns, status.st_size
            if path not in self._read or self._read[path][0] != stamp:
                self._read[path] = stamp, read_source(file_bytes(path), path)
        except (OSError, ValueError, KillaSyntaxError):
            return None
        return self._read[path][1]

    def module(self, source: Source) -> Module:
        module = self.last_module(source.filename)
        if module is None or module.source.text != source.text:
            if len(self._modules) > _MOST_MODULES:
                self._modules.clear()
            module = self._modules[source.filename] = Module(source)
        return module

    def last_module(self, path: str) -> Module | None:
        """It may be of an earlier text."""
        return self._modules.get(path)

    def required(self, source: Source, name: str) -> Source | None:
        """The file that `require(name)` most likely runs. The caller's language wins."""
        stem = os.path.join(*name.replace(".", "/").split("/"))
        languages = (LUA, KILLA) if source.language is LUA else (KILLA, LUA)
        for folder in self._folders_above(source.filename):
            for language in languages:
                for file in (stem, os.path.join(stem, "init"), os.path.join(stem, "__init__")):
                    if found := self.source(os.path.join(folder, file + language.suffix)):
                        return found
        return None

    def globals_around(self, source: Source, seconds: float = inf) -> dict[Source, set[str]]:
        """What each other file of its program defines. After `seconds`, only what is known."""
        found, deadline = {}, time.monotonic() + seconds
        folders = self._folders_above(source.filename)
        programs = [folder for folder in folders if _is_program(folder)]
        paths = self._scripts_under((programs or folders[-1:])[0], source.language)
        for path in islice((path for path in paths if path != source.filename), _MOST_NEIGHBOURS):
            if other := self.source(path):
                text, names = self._defined.get(path, (None, set()))
                if text != other.text and time.monotonic() < deadline:
                    names = globals_defined(Source(other.text, path, language=other.language))
                    self._defined[path] = other.text, names
                found[other] = names
        return found

    def read_ahead(self, source: Source) -> None:
        """Parses what completion in this file is likely to need."""
        for other, names in self.globals_around(source).items():
            if names or os.path.splitext(os.path.basename(other.filename))[0] in source.text:
                self.module(other)

    def mentioning(self, source: Source, word: str) -> list[Source]:
        """The files of its workspace folder that have the word anywhere."""
        paths = self._scripts_under(self._folders_above(source.filename)[-1], source.language)
        return [other for other in map(self.source, paths) if other and word in other.text]

    def _folders_above(self, path: str) -> list[str]:
        """Nearest first, up to the workspace's, or without one up to that of the program."""
        folders = [os.path.dirname(path)]
        while (parent := os.path.dirname(folders[-1])) != folders[-1]:
            folders.append(parent)
        tops = [f for f in folders if f in self.folders] or list(filter(_is_program, folders))
        return folders[: folders.index(tops[0]) + 1] if tops else folders[:1]

    def _scripts_under(self, top: str, language: Language) -> Iterator[str]:
        """Of its family. Open ones come first, since they may not be saved yet."""
        opened = [path for path in list(self.open) if path.startswith(os.path.join(top, ""))]
        yield from (path for path in opened if language_of(path).family == language.family)
        for folder, below, names in islice(os.walk(top), _MOST_FOLDERS):
            below[:] = sorted(name for name in below if not name.startswith(_SKIPPED_FOLDERS))
            if "pyvenv.cfg" in names:
                below.clear()
            for name in sorted(names):
                other, path = language_by_suffix(name), os.path.join(folder, name)
                if other and other.family == language.family and path not in opened:
                    yield path


def _is_program(folder: str) -> bool:
    return any(os.path.isfile(os.path.join(folder, name)) for name in _PROGRAM_FILES)
