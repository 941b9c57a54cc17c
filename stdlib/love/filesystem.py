"""`love.filesystem`. Reads look in the save folder first, and writes go only there."""

from __future__ import annotations

import os
from collections.abc import Callable
from typing import Literal

from killa.runtime.files import data_folder
from killa.runtime.kia.stack import fault
from killa.runtime.kia.strings import from_bytes
from killa.runtime.kia.table import BaseTable
from killa.runtime.kia.values import Results, Value
from killa.stdlib.game.errors import GameError
from killa.stdlib.game.saves import Saves
from killa.stdlib.game.session import Session
from killa.stdlib.love.arguments import check_whole
from killa.stdlib.love.binding import Context, internal
from killa.stdlib.love.data import Bytes, FileData, check_bytes, read_source
from killa.stdlib.love.files import Scripts
from killa.stdlib.love.objects import Object

Mode = Literal["r", "w", "a", "c"]
# True, or false and the reason.
Outcome = bool | tuple[bool, str]


class File(Object):
    """What is written is saved whole when the file is flushed or closed, or the frame ends."""

    def __init__(self, system: Filesystem, name: str) -> None:
        self._system = system
        self._name = name
        self._mode = "c"
        self._data = bytearray()
        self._position = 0

    def open(self, mode: Mode) -> Outcome:
        self.close()
        context = self._system.context
        try:
            if mode == "r":
                self._data = bytearray(context.files.home(self._name).read(self._name))
            elif mode != "c":
                saves = context.session.saves
                is_there = saves.is_file(self._name)
                self._data = bytearray(saves.read(self._name) if is_there and mode == "a" else b"")
                # An old file stays whole until the new contents replace it.
                if not is_there:
                    saves.write(self._name, b"")
                self._system.unsaved[self] = None
        except GameError as error:
            if mode == "r" and context.version.failed_read_raises:
                raise
            return False, str(error)
        self._mode, self._position = mode, 0 if mode == "r" else len(self._data)
        return True

    def close(self) -> Outcome:
        outcome = self.is_open() and self.flush()
        self._mode = "c"
        return outcome

    def flush(self) -> Outcome:
        if self._system.unsaved.pop(self, False) is False:
            return True
        return _attempt(self._system.context.session.saves.write, self._name, bytes(self._data))

    def read(self, first: Value = None, second: Value = None) -> tuple[Value, Value]:
        """Perhaps "string" or "data", and perhaps a size."""
        container, size = (first, second) if type(first) is str else ("string", first)
        if self._mode == "c":
            return self._system.read(container, self._name, size)
        if self._mode != "r":
            return None, "the file is not open for reading"
        data = _cut(memoryview(self._data)[self._position :], size, "read")
        self._position += len(data)
        return _contents(container, data, self._name)

    def lines(self) -> Value:
        is_open = self._mode == "r"
        return _lines(bytes(self._data)) if is_open else self._system.lines(self._name)

    def write(self, data: Bytes, size: Value = None) -> Outcome:
        if self._mode not in ("w", "a"):
            return False, "the file is not open for writing"
        data = _cut(data, size, "write")
        self._data[self._position : self._position + len(data)] = data
        self._position += len(data)
        self._system.unsaved[self] = None
        return True

    def seek(self, position: int) -> bool:
        is_inside = self.is_open() and 0 <= position <= len(self._data)
        if is_inside:
            self._position = position
        return is_inside

    def tell(self) -> int:
        return self._position

    def is_eof(self) -> bool:
        return not self.is_open() or self._position >= len(self._data)

    eof = is_eof

    def is_open(self) -> bool:
        return self._mode != "c"

    def get_mode(self) -> str:
        return self._mode

    def get_filename(self) -> str:
        return self._name

    def get_size(self) -> int:
        return len(self._data if self.is_open() else self._system.context.files.read(self._name))

    def get_buffer(self) -> tuple[str, int]:
        return "full", len(self._data)

    def set_buffer(self) -> bool:
        """The whole file is always the buffer."""
        return False


class Filesystem:
    left_out = "init setSource"

    def __init__(self, context: Context, files: Scripts) -> None:
        self.context = context
        self._session = context.session
        self._files = files
        # The Files with writes that are not yet saved.
        self.unsaved: dict[File, None] = {}

    @internal
    def flush(self) -> None:
        for file in list(self.unsaved):
            if isinstance(outcome := file.flush(), tuple):
                self._session.complain(f"warning: {outcome[1]}")

    def exists(self, name: str) -> bool:
        return self._files.is_file(name) or self._files.is_folder(name)

    def is_file(self, name: str) -> bool:
        return self._files.is_file(name)

    def is_directory(self, name: str) -> bool:
        return self._files.is_folder(name)

    def is_symlink(self, name: str) -> bool:
        return self.exists(name) and os.path.islink(self._files.home(name).path(name))

    def get_directory_items(self, folder: str) -> list[str]:
        return self._files.names(folder)

    def get_last_modified(self, name: str) -> int | None:
        if not self.exists(name):
            return None
        home = self._files.home(name)
        # What lies in a zip is as old as the zip.
        return int(os.path.getmtime(home.path(name) if os.path.isdir(home.root) else home.root))

    def get_size(self, name: str) -> int | None:
        if not self.is_file(name):
            return None
        home = self._files.home(name)
        return (
            os.path.getsize(home.path(name)) if os.path.isdir(home.root) else len(home.read(name))
        )

    def get_info(self, name: str, *options: Value) -> Value:
        """The options are the kind that is wanted, and a table to fill."""
        kind = "file" if self.is_file(name) else "directory"
        if not self.exists(name) or any(type(each) is str and each != kind for each in options):
            return None
        tables = [each for each in options if isinstance(each, BaseTable)]
        info = tables[0] if tables else self.context.to_script({})
        info["type"], info["size"] = kind, self.get_size(name)
        info["modtime"] = self.get_last_modified(name)
        return info

    def read(self, first: str, second: Value = None, third: Value = None) -> tuple[Value, Value]:
        """Perhaps "string" or "data", then the name, and perhaps a size."""
        has_container = type(second) is str and first in ("string", "data")
        container, name, size = (
            (first, second, third) if has_container else ("string", first, second)
        )
        if problem := self._absence(name):
            return None, problem
        return _contents(container, _cut(self._files.read(name), size, "read"), name)

    def _absence(self, name: str) -> str | None:
        """Why a file cannot be read, in the versions where that is no error."""
        self.flush()
        if self.context.version.failed_read_raises or self.is_file(name):
            return None
        return f"Could not open file {name}. Does not exist."

    def lines(self, name: str) -> Value:
        self.flush()
        return _lines(self._files.read(name))

    def load(self, name: str) -> Value:
        if problem := self._absence(name):
            return Results((None, problem))
        return self._files.chunk(name)

    def write(self, name: str, data: Bytes, size: Value = None) -> Outcome:
        self.flush()
        return _attempt(self._session.saves.write, name, _cut(data, size, "write"))

    def append(self, name: str, data: Bytes, size: Value = None) -> Outcome:
        self.flush()
        saves, more = self._session.saves, _cut(data, size, "append")
        return _attempt(
            lambda: saves.write(name, saves.read(name) + more if saves.is_file(name) else more)
        )

    def create_directory(self, name: str) -> Outcome:
        return _attempt(self._session.saves.make_folder, name)

    def remove(self, name: str) -> Outcome:
        self.flush()
        return _attempt(self._session.saves.remove, name)

    enumerate, mkdir = get_directory_items, create_directory

    def new_file(self, name: str, mode: Mode = "c") -> File | tuple[None, str]:
        file = File(self, name)
        outcome = file.open(mode)
        return (None, outcome[1]) if isinstance(outcome, tuple) else file

    def new_file_data(self, source: Value, name: str | None = None) -> FileData | tuple[None, str]:
        """A file, or contents and a name for them."""
        if name is not None:
            return FileData(check_bytes(source, 1, "newFileData"), name)
        if isinstance(source, str) and (problem := self._absence(source)):
            return None, problem
        return FileData(*read_source(self.context, source, "newFileData"))

    def set_identity(self, identity: str) -> None:
        self.flush()
        set_identity(self._session, identity)

    def get_identity(self) -> str:
        return self._session.identity

    def get_save_directory(self) -> str:
        return self._session.saves.root

    def get_real_directory(self, name: str) -> str | None:
        return self._files.home(name).root if self.exists(name) else None

    def get_source(self) -> str:
        return self._session.assets.root

    def get_source_base_directory(self) -> str:
        return os.path.dirname(self._session.assets.root)

    def get_working_directory(self) -> str:
        return os.getcwd()

    def get_user_directory(self) -> str:
        return os.path.join(os.path.expanduser("~"), "")

    def get_appdata_directory(self) -> str:
        return data_folder()

    def get_require_path(self) -> str:
        return self._files.require_path

    def set_require_path(self, templates: str) -> None:
        self._files.require_path = templates

    def get_c_require_path(self) -> str:
        return ""

    def set_c_require_path(self, templates: str) -> None:
        """Libraries in C cannot be loaded from anywhere."""

    def mount(self, archive: Value) -> bool:
        """Games try to mount what may be there, such as a folder of mods."""
        if isinstance(archive, str) and not self._session.saves.is_file(archive):
            return False
        raise fault("love.filesystem.mount is not supported")

    def unmount(self) -> bool:
        return False

    def set_symlinks_enabled(self) -> None:
        """Links are always followed."""

    def is_fused(self) -> bool:
        return False

    def are_symlinks_enabled(self) -> bool:
        return True


def set_identity(session: Session, identity: str) -> None:
    try:
        Saves(identity)
    except GameError as error:
        raise fault(str(error)) from None
    session.identity = str(identity)


def _contents(container: str, data: bytes, name: str) -> tuple[Value, int]:
    return FileData(data, name) if container == "data" else from_bytes(data), len(data)


def _lines(data: bytes) -> Value:
    pieces = data.split(b"\n")
    if not pieces[-1]:
        pieces.pop()
    texts = (from_bytes(piece.removesuffix(b"\r")) for piece in pieces)
    return lambda *_: next(texts, None)


def _cut(data: bytes | memoryview, size: Value, function: str) -> bytes:
    """No size, or a negative one, means all of it."""
    count = -1 if size is None else check_whole(size, 2 if function == "read" else 3, function)
    return bytes(data if count < 0 else data[:count])


def _attempt(change: Callable[..., None], *arguments: Value) -> Outcome:
    try:
        change(*arguments)
    except GameError as error:
        return False, str(error)
    return True
