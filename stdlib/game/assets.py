"""A game's own files, in a folder or a zip, by names that start at its root."""

from __future__ import annotations

import os
import posixpath

from killa.stdlib.game.errors import GameError

# What a zip may unpack to. A few kilobytes can claim terabytes.
_MOST_ENTRIES = 50_000
_MOST_ENTRY_BYTES = 256 << 20
_MOST_BYTES = 1 << 30


def inner_name(name: str) -> str | None:
    """A name with `/` between its parts and no detours, or None if it leads out of the root."""
    inner = posixpath.normpath(name.replace("\\", "/").lstrip("/"))
    if inner.partition("/")[0] == ".." or "\0" in inner or os.path.splitdrive(inner)[0]:
        return None
    return "" if inner == "." else inner


class Assets:
    def __init__(self, root: str) -> None:
        self.root = os.path.abspath(root)

    def path(self, name: str) -> str:
        """Where the file would be."""
        inner = inner_name(name)
        if inner is None:
            raise GameError(f"cannot open '{name}': it is outside the game's folder")
        return os.path.join(self.root, inner)

    def is_file(self, name: str) -> bool:
        return inner_name(name) is not None and os.path.isfile(self.path(name))

    def is_folder(self, name: str) -> bool:
        return inner_name(name) is not None and os.path.isdir(self.path(name))

    def names(self, folder: str = "") -> list[str]:
        """What lies directly in a folder, sorted."""
        return sorted(os.listdir(self.path(folder))) if self.is_folder(folder) else []

    def files(self, folder: str) -> list[str]:
        """The names of the files at any depth of a folder, from that folder, sorted."""
        top = self.path(folder)
        paths = (os.path.join(place, name) for place, _, names in os.walk(top) for name in names)
        files = filter(os.path.isfile, paths)
        return sorted(os.path.relpath(path, top).replace(os.sep, "/") for path in files)

    def read(self, name: str) -> bytes:
        path = self.path(name)
        try:
            with open(path, "rb") as file:
                return file.read()
        except OSError as error:
            raise GameError(f"cannot open '{name}': {error.strerror} ({path})") from None


class ZipAssets(Assets):
    """Nothing is unpacked, and entries whose names lead outside are left out.

    If none of the files `landmarks` is at the top, but one folder there has one, that is the root.
    """

    def __init__(self, root: str, *landmarks: str) -> None:
        import zipfile

        super().__init__(root)
        try:
            self._zip = zipfile.ZipFile(root)
        except OSError as error:
            raise GameError(f"cannot open {root}: {error.strerror or error}") from None
        except Exception:  # A damaged directory fails in many ways.
            raise GameError(f"cannot open {root}: it is damaged, or not a zip file") from None
        if excess := _excess([entry.file_size for entry in self._zip.infolist()]):
            raise GameError(f"cannot open {root}: it is too large, with {excess}")
        self._entries = {
            name: entry
            for entry in self._zip.infolist()
            if (name := inner_name(entry.filename)) and not entry.filename.endswith(("/", "\\"))
        }
        if landmarks and self._entries.keys().isdisjoint(landmarks):
            tops = [
                top
                for top in self.names()
                if any(f"{top}/{name}" in self._entries for name in landmarks)
            ]
            if len(tops) == 1:
                top = tops[0]
                self._entries = {name: self._entries[f"{top}/{name}"] for name in self.files(top)}

    def is_file(self, name: str) -> bool:
        return inner_name(name) in self._entries

    def is_folder(self, name: str) -> bool:
        return bool(self.names(name))

    def names(self, folder: str = "") -> list[str]:
        return sorted({name.partition("/")[0] for name in self.files(folder)})

    def files(self, folder: str) -> list[str]:
        inner = inner_name(folder)
        if inner is None:
            return []
        prefix = inner and inner + "/"
        return sorted(name[len(prefix) :] for name in self._entries if name.startswith(prefix))

    def read(self, name: str) -> bytes:
        from zipfile import ZIP_DEFLATED, ZIP_STORED

        entry = self._entries.get(inner_name(name) or "")
        if entry is None:
            raise GameError(f"cannot open '{name}': it is not in {self.root}")
        problem = f"cannot open '{name}' in {self.root}"
        # Python unpacks the other methods with no bound, whatever size an entry claims.
        if entry.compress_type not in (ZIP_STORED, ZIP_DEFLATED) or entry.flag_bits & 1:
            raise GameError(f"{problem}: it is encrypted, or not packed with Deflate")
        try:
            with self._zip.open(entry) as file:
                return file.read(entry.file_size + 1)
        except Exception as error:  # zipfile and zlib have many.
            raise GameError(f"{problem}: it is damaged ({error})") from None


def _excess(sizes: list[int]) -> str | None:
    if len(sizes) > _MOST_ENTRIES:
        return f"over {_MOST_ENTRIES} entries"
    if max(sizes, default=0) > _MOST_ENTRY_BYTES:
        return f"an entry of over {_MOST_ENTRY_BYTES >> 20} MiB"
    return f"over {_MOST_BYTES >> 20} MiB in all" if sum(sizes) > _MOST_BYTES else None
