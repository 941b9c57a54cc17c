"""A game's saved files, in a folder of its own in the user's data folder."""

from __future__ import annotations

import os
from itertools import count

from killa.runtime.files import data_folder, write_save
from killa.stdlib.game.assets import Assets, inner_name
from killa.stdlib.game.errors import GameError


class Saves(Assets):
    """Reads as assets do. The folder is made by the first write."""

    def __init__(self, identity: str) -> None:
        if not identity or inner_name(identity) != identity or "/" in identity:
            raise GameError(f"'{identity}' cannot be the name of a save folder")
        super().__init__(os.path.join(data_folder(), "killa", "games", identity))

    def write(self, name: str, data: bytes) -> None:
        """Whole or not at all. Makes the folders on the way."""
        path = self._own_path(name)
        try:
            os.makedirs(os.path.dirname(path), exist_ok=True)
            write_save(path, data)
        except OSError as error:
            raise GameError(f"cannot save '{name}': {error.strerror} ({path})") from None

    def set_aside(self, name: str) -> str:
        """Moves a damaged file to a name that is free, and gives its new path."""
        path = self._own_path(name)
        places = (f"{path}.damaged-{number}" for number in count(1))
        place = next(place for place in places if not os.path.lexists(place))
        try:
            os.rename(path, place)
        except OSError as error:
            raise GameError(f"cannot move '{name}': {error.strerror} ({path})") from None
        return place

    def make_folder(self, name: str) -> None:
        path = self._own_path(name)
        try:
            os.makedirs(path, exist_ok=True)
        except OSError as error:
            raise GameError(f"cannot make '{name}': {error.strerror} ({path})") from None

    def remove(self, name: str) -> None:
        """A file, or an empty folder."""
        path = self._own_path(name)
        try:
            (os.rmdir if os.path.isdir(path) else os.remove)(path)
        except OSError as error:
            raise GameError(f"cannot remove '{name}': {error.strerror} ({path})") from None

    def _own_path(self, name: str) -> str:
        """Not even a symbolic link leads out."""
        if inner := inner_name(name):
            path = os.path.join(self.root, inner)
            if os.path.realpath(path).startswith(os.path.realpath(self.root) + os.sep):
                return path
        raise GameError(f"'{name}' is not inside the save folder")
