"""Keeps the compiled code of scripts in `__pycache__`.

A file there holds a key, a hash of the rest, and, marshalled, the code and the hash of each other
file that the compiler read. The key is a hash of the script's bytes and the compiler's version; the
options are in the file's name.
"""

from __future__ import annotations

import marshal
import os
import sys
from _imp import source_hash  # importlib.util has it too, but is slow to import.
from types import CodeType

from killa import runtime, transpiler
from killa.loader.shipped import shipped_payloads
from killa.runtime.bytecode import rewritten
from killa.runtime.files import listing, path_beside, write_atomically
from killa.runtime.script_size import read_script_file
from killa.transpiler.languages import LANGUAGES, Language, language_by_suffix, language_of

_compiler_versions: dict[Language, bytes] = {}


class CacheEntry:
    """The place in the cache of the script at `path`, whose bytes are `data`.

    A frozen program carries each entry's `payload` under its `shipped_key`, which names no place.
    """

    def __init__(self, path: str, data: bytes, options: str, shipped_options: str = "") -> None:
        self.script_path = path
        self.path = _cache_path(path, options)
        self.key = _hash(compiler_version(language_of(path)) + data) if self.path else b""
        self.shipped_key = os.path.basename(path), shipped_options, _hash(data)
        self.payload = b""

    def load(self) -> CodeType | None:
        """The stored code, unless it is absent, stale or damaged."""
        for payload in shipped_payloads(self.shipped_key) or self._payloads_on_disk():
            code, hashes = marshal.loads(payload)
            if all(self._hash_of(route) == stored for route, stored in hashes.items()):
                self.payload = payload
                return _renamed(code, self.script_path)
        return None

    def _payloads_on_disk(self) -> list[bytes]:
        if self.path is None:
            return []
        try:
            with open(self.path, "rb") as file:
                key, check, payload = file.read(len(self.key)), file.read(_HASH_SIZE), file.read()
        except OSError:
            return []
        return [payload] if key == self.key and check == _hash(payload) else []

    def _hash_of(self, route: str) -> bytes | None:
        path = os.path.join(os.path.dirname(self.script_path), route)
        try:
            return _hash(listing(path) if route.endswith(os.sep) else read_script_file(path))
        except (OSError, SyntaxError):
            return None

    def store(self, code: CodeType, dependencies: dict[str, bytes]) -> None:
        """`dependencies` are the bytes of other files, by their paths from the script's folder.

        For a path that ends in a separator they are the folder's `listing`.
        """
        hashes = {route: _hash(data) for route, data in dependencies.items()}
        try:
            payload = self.payload = marshal.dumps((code, hashes))
            if self.path is None or sys.dont_write_bytecode:
                return
            os.makedirs(os.path.dirname(self.path), exist_ok=True)
            # The code is as private as its source.
            mode = os.stat(self.script_path).st_mode & 0o666 | 0o200
            write_atomically(self.path, self.key + _hash(payload) + payload, mode)
        except (OSError, ValueError):
            pass  # A read-only folder, or code too deep to marshal, only costs time.


def compiler_version(language: Language) -> bytes:
    """Changes with Python, and with any file of a language's transpiler or runtime."""
    if language not in _compiler_versions:
        skipped = {other.folder for other in LANGUAGES.values()} - language.folders
        skipped.add("__pycache__")
        stamps = [_stamps(root, skipped) for root in (*transpiler.__path__, *runtime.__path__)]
        # The compiler reads the bundled libraries that are scripts.
        library = os.path.join(os.path.dirname(runtime.__path__[0]), "stdlib", language.family)
        if os.path.isdir(library):
            stamps.append(_stamps(library, skipped, tuple(LANGUAGES)))
        _compiler_versions[language] = _hash(marshal.dumps((sys.version, stamps), 2))
    return _compiler_versions[language]


def _stamps(
    folder: str, skipped: set[str], endings: tuple[str, ...] = (".py", ".lark")
) -> list[tuple[str, int, int]]:
    stamps = []
    with os.scandir(folder) as entries:
        for entry in entries:
            if entry.name.endswith(endings):
                status = entry.stat()
                stamps.append((entry.name, status.st_size, status.st_mtime_ns))
            elif entry.name not in skipped and entry.is_dir():
                stamps += _stamps(entry.path, skipped, endings)
    return sorted(stamps)


def _hash(data: bytes) -> bytes:
    return source_hash(0, data)


_HASH_SIZE = len(_hash(b""))


def _cache_path(path: str, options: str) -> str | None:
    """None for what is no ordinary script file, such as a pipe."""
    if language_by_suffix(path) is None or not os.path.isfile(path):
        return None
    # A compiler that lies in a zip or a frozen program has no files to tell its version by.
    if getattr(sys, "frozen", False) or not os.path.isdir(transpiler.__path__[0]):
        return None
    folder, name = os.path.split(os.path.abspath(path))
    if sys.pycache_prefix:
        folder = os.path.join(sys.pycache_prefix, os.path.splitdrive(folder)[1].lstrip(os.sep))
    else:
        folder = os.path.join(folder, "__pycache__")
    # The name keeps the script's suffix, so it is never that of a Python file's cache.
    return os.path.join(folder, f"{name}.{sys.implementation.cache_tag}.{options}.pyc")


def _renamed(code: CodeType, new: str) -> CodeType:
    """One script may be reached by many paths, and its errors name the one in use."""
    old = code.co_filename
    if old == new:
        return code

    def rename(code: CodeType) -> CodeType:
        if code.co_filename == old:
            return code.replace(co_filename=new)
        # It comes from a script that this one names.
        route = os.path.relpath(code.co_filename, os.path.dirname(old) or ".")
        return code.replace(co_filename=path_beside(new, route))

    return rewritten(code, rename)
