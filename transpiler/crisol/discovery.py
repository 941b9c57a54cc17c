"""Finds the global files that compile a script, or a script that imports a library.

Nothing in a script names its global file, yet its globals' types decide what the script means.
"""

import os
import stat
from collections.abc import Iterator
from functools import lru_cache
from pathlib import PurePath
from typing import NamedTuple

from killa.runtime.errors import KillaSyntaxError
from killa.runtime.files import path_beside
from killa.runtime.script_size import MAX_BYTES
from killa.transpiler.crisol import tree
from killa.transpiler.crisol.parsing import parse
from killa.transpiler.neighbours import identity, read_neighbour
from killa.transpiler.python.building import PREAMBLE
from killa.transpiler.source import Source

_LEVELS_UP = 4


class Found(NamedTuple):
    # From the folder of the file that asked.
    path: str
    variables: list[tree.Variable]


def global_files(source: Source, is_library: bool) -> Iterator[Found]:
    """Nearest first. Each one given becomes a dependency of `source`, unlike other files."""
    for path in _candidates(source.filename):
        try:
            found = _global_file_at(path, source, is_library)
        except KillaSyntaxError:
            continue
        if found:
            yield found


def _global_file_at(path: str, source: Source, is_library: bool) -> Found | None:
    candidate = read_neighbour(Source("", source.filename, source.encoding), path, PREAMBLE)
    if not is_library and os.path.basename(source.filename) not in candidate.text:
        return None
    file = _parsed(candidate.text)
    if not isinstance(file, tree.GlobalFile):
        return None
    for script in file.scripts:
        if _leads_to(source, candidate, script, is_library):
            recorded = read_neighbour(source, path, PREAMBLE)
            if is_library:
                read_neighbour(recorded, script.path, PREAMBLE)
            return Found(path, file.variables)
    return None


def _leads_to(source: Source, global_file: Source, entry: tree.Path, is_library: bool) -> bool:
    if not is_library:
        return _names(global_file, entry, source)
    try:
        script = read_neighbour(global_file, entry.path, entry.path_span)
    except KillaSyntaxError:
        return False
    file = _parsed(script.text) if os.path.basename(source.filename) in script.text else None
    return isinstance(file, tree.Script) and any(_names(script, i, source) for i in file.imports)


def _names(holder: Source, entry: tree.Path, source: Source) -> bool:
    if not source.filename.endswith(entry.path.rpartition("/")[2]) or "\0" in entry.path:
        return False
    return os.path.realpath(path_beside(holder.filename, entry.path)) == identity(source)


@lru_cache(maxsize=16)
def _parsed(text: str) -> tree.File | None:
    """Every script of a game asks for the same file. Its errors are its own to report."""
    return parse(Source(text, ""), [])


def _candidates(filename: str) -> Iterator[str]:
    """The paths from a file of what may be global files around it, nearest first."""
    start, seen = os.path.dirname(filename), set()
    for folder in _folders(start):
        real = os.path.realpath(os.path.join(start, folder))
        if real not in seen:
            seen.add(real)
            for entry in _entries(start, folder):
                if entry.name.endswith(".cst") and _may_be_global(entry, filename):
                    yield (folder / entry.name).as_posix()


def _folders(start: str) -> Iterator[PurePath]:
    for level in range(_LEVELS_UP + 1):
        top = PurePath(*[os.pardir] * level)
        yield top
        if _holds_unrelated_things(os.path.join(start, top)):
            return
        yield from (top / entry.name for entry in _entries(start, top) if os.path.isdir(entry))


def _holds_unrelated_things(folder: str) -> bool:
    """A home folder, the root, or one like /tmp: no game goes on in its subfolders or above it."""
    real = os.path.realpath(folder)
    home = os.path.realpath(os.path.expanduser("~"))
    return real in (home, os.path.dirname(real)) or _is_public(real)


def _is_public(folder: str) -> bool:
    try:
        return bool(os.stat(folder).st_mode & stat.S_ISVTX)
    except (OSError, ValueError):
        return False


def _may_be_global(entry: os.DirEntry[str], filename: str) -> bool:
    try:
        status = entry.stat()
        stamp = status.st_ino, status.st_size, status.st_mtime_ns, status.st_ctime_ns
        if not (entry.is_file() and _has_keywords(entry.path, stamp)):
            return False
        # Its initialisers would run, and anyone may leave a file in a public folder.
        is_public = _is_public(os.path.dirname(entry.path))
        return not is_public or status.st_uid == os.stat(filename).st_uid
    except OSError:
        return False


@lru_cache(maxsize=10_000)
def _has_keywords(path: str, _stamp: tuple[int, ...]) -> bool:
    """Each script of a game looks at all the others, so a file is read again only if it changed."""
    with open(path, "rb") as file:
        data = file.read(MAX_BYTES).replace(b"\0", b"").lower()  # UTF-16 has zeros.
    return b"global" in data and b"compile" in data


def _entries(start: str, folder: PurePath) -> list[os.DirEntry[str]]:
    try:
        with os.scandir(os.path.join(start, folder)) as entries:
            shown = [entry for entry in entries if not entry.name.startswith(".")]
    except (OSError, ValueError):
        return []
    return sorted(shown, key=lambda entry: entry.name)
