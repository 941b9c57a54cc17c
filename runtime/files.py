"""Writing a file whole or not at all, and where the user's files go."""

import os
import sys


def system_name(path: str) -> str:
    """A script's bytes as the name that Python gives that file, which depends on the locale."""
    return os.fsdecode(path.encode("utf-8", "surrogateescape"))


def path_beside(script: str, name: str) -> str:
    """The path of the file that `script` calls `name`, as short as links allow."""
    path = os.path.join(os.path.dirname(script), system_name(name))
    short = os.path.normpath(path)
    return short if os.path.realpath(short) == os.path.realpath(path) else path


def write_atomically(path: str, data: bytes, mode: int = 0o666) -> None:
    """Readers of `path` see the old bytes or the new, also if the write fails half way."""
    temporary = os.path.join(os.path.dirname(path), f".killa-{os.urandom(8).hex()}.tmp")
    with open(temporary, "xb", opener=lambda name, flags: os.open(name, flags, mode)) as file:
        try:
            file.write(data)
            file.close()
            os.replace(temporary, path)
        except BaseException:
            os.unlink(temporary)
            raise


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
