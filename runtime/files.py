"""Writing a file whole or not at all, and where the user's files go."""

import os
import stat
import sys

from killa.runtime.decoding import as_letters, as_utf8

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import BinaryIO


def system_name(path: str) -> str:
    """A script's bytes as the name that Python gives that file, which depends on the locale."""
    if sys.platform == "win32":  # Its names are letters, so a stray byte must stand for one.
        return as_letters(as_utf8(path))
    return os.fsdecode(path.encode("utf-8", "surrogateescape"))


def path_beside(script: str, name: str) -> str:
    """The path of the file that `script` calls `name`, as short as links allow."""
    path = os.path.join(os.path.dirname(script), system_name(name))
    short = os.path.normpath(path)
    return short if os.path.realpath(short) == os.path.realpath(path) else path


def write_atomically(path: str, data: bytes, mode: int = 0o666) -> None:
    """Readers of `path` see the old bytes or the new, also if the write fails half way."""
    _write(path, data, mode, is_save=False)


def rewrite_file(path: str, data: bytes) -> None:
    """Replaces the bytes of a file that exists, whole or not at all. Its mode and links stay."""
    mode = stat.S_IMODE(os.stat(path).st_mode)
    write_atomically(os.path.realpath(path), data, mode)
    os.chmod(path, mode)  # The umask may have cut it.


def write_save(path: str, data: bytes) -> None:
    """Like `write_atomically`, for what cannot be made again: it also outlasts a power cut."""
    folder = os.path.dirname(os.path.abspath(path))
    remove_leftovers(folder)
    try:
        _write(path, data, 0o666, is_save=True)
    except FileNotFoundError:  # Another run of the game took our file for a leftover.
        _write(path, data, 0o666, is_save=True)
    try:
        descriptor = os.open(folder, os.O_RDONLY)
    except OSError:  # Windows opens no folders.
        return
    try:
        os.fsync(descriptor)
    except OSError:
        pass  # Some file systems sync no folders.
    finally:
        os.close(descriptor)


def remove_leftovers(folder: str) -> None:
    """Removes the temporary files that a killed program left."""
    for name in os.listdir(folder):
        if name.startswith(_TEMPORARY_START) and name.endswith(_TEMPORARY_END):
            _remove(os.path.join(folder, name))


_TEMPORARY_START, _TEMPORARY_END = ".killa-", ".tmp"


def _write(path: str, data: bytes, mode: int, is_save: bool) -> None:
    name = _TEMPORARY_START + os.urandom(8).hex() + _TEMPORARY_END
    temporary = os.path.join(os.path.dirname(path), name)
    try:
        with open(temporary, "xb", opener=lambda name, flags: os.open(name, flags, mode)) as file:
            _fill(file, data, is_save)
        try:
            os.replace(temporary, path)
        except PermissionError:
            if not is_save or sys.platform != "win32" or not os.path.isfile(path):
                raise
            # Windows replaces no file that a reader has open, but lets it be written over.
            with open(path, "r+b") as file:
                _fill(file, data, is_save)
    finally:
        _remove(temporary)


def _fill(file: "BinaryIO", data: bytes, syncs: bool) -> None:
    file.write(data)
    if syncs:
        file.truncate()
        file.flush()
        os.fsync(file.fileno())


def _remove(path: str) -> None:
    try:  # noqa: SIM105, since contextlib is slow to import
        os.unlink(path)
    except OSError:
        pass


def data_folder() -> str:
    """Where programs keep their data for this user."""
    if folder := os.environ.get("XDG_DATA_HOME") or os.environ.get("LOCALAPPDATA"):
        return folder
    is_mac = sys.platform == "darwin"
    return os.path.expanduser("~/Library/Application Support" if is_mac else "~/.local/share")


def listing(folder: str) -> bytes:
    """The paths of the files at any depth of a folder, apart from hidden ones and caches."""
    paths = []
    for place, below, names in os.walk(folder):
        below[:] = [name for name in below if not name.startswith((".", "__"))]
        paths += [os.path.relpath(os.path.join(place, name), folder) for name in names]
    return os.fsencode("\0".join(sorted(paths)))
