"""The limit on a script's size. Cached scripts are read through here, so it imports little."""

from __future__ import annotations

import os

from killa.runtime.errors import KillaSyntaxError
from killa.runtime.stored import open_stored

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import IO

MAX_BYTES = 8 * 2**20
TOO_LARGE = "this script is too large (the limit is {} MiB); split it up"


def read_script(file: IO[bytes], filename: str, message: str = TOO_LARGE) -> bytes:
    """All of an open script. A device or a pipe tells no size, so the reading itself is capped."""
    data = file.read(MAX_BYTES + 1)
    if len(data) > MAX_BYTES:
        raise too_large(filename, message)
    return data


def read_script_file(path: str, message: str = TOO_LARGE) -> bytes:
    """For a file that a script names. Raises OSError for a pipe or a device, which could hang."""
    if not os.path.isfile(path) and os.path.exists(path):
        raise OSError(None, "it is not an ordinary file", path)
    with open_stored(path) as file:
        return read_script(file, path, message)


def too_large(filename: str, message: str = TOO_LARGE) -> KillaSyntaxError:
    error = KillaSyntaxError(message.format(MAX_BYTES >> 20), (filename, 1, 1, ""))
    return error.with_code("too-large")
