"""`storage`, and values to and from JSON.

A game's values are in one file in its save folder. People keep such files, so a version of the
format never changes once released. Version 1 is `{"version": 1, "values": {NAME: VALUE, ...}}`.
"""

from __future__ import annotations

import json
import os
from collections.abc import Callable
from typing import Any

from killa.runtime.microscript import fields
from killa.runtime.microscript.conversion import to_text
from killa.runtime.microscript.natives import native_object
from killa.runtime.microscript.services import Service
from killa.runtime.microscript.values import Boolean, List, Object, Value, finite
from killa.stdlib.game.errors import GameError
from killa.stdlib.game.saves import Saves

_FILE = "storage.json"
_VERSION = 1


class Storage:
    """Where the file cannot be used, the player is told once and the values last for this run."""

    def __init__(self, saves: Saves, warn: Callable[[str], object]) -> None:
        self.object = Service("storage", native_object(get=self._get, set=self._set))
        self._saves = saves
        self._warn = warn
        self._values: dict[str, Any] | None = None
        self._unsaved: dict[str, Any] = {}
        self._is_usable = True

    def save(self) -> None:
        """Once a frame, and at the end."""
        if not self._unsaved or not self._is_usable:
            return
        try:
            # Another run of the game may have saved other names meanwhile.
            content = {"version": _VERSION, "values": self._read() | self._unsaved}
            self._saves.write(_FILE, json.dumps(content).encode())
        except GameError as error:
            self._give_up(error)
        self._unsaved.clear()

    def _get(self, name: Value) -> Value:
        return from_json(self._loaded().get(to_text(name)))

    def _set(self, name: Value, value: Value) -> None:
        name, data = to_text(name), _to_json(value, set())
        if self._loaded().get(name) != data:
            self._loaded()[name] = self._unsaved[name] = data

    def _loaded(self) -> dict[str, Any]:
        if self._values is None:
            try:
                self._values = self._read()
            except GameError as error:
                self._values = {}
                self._give_up(error)
        return self._values

    def _read(self) -> dict[str, Any]:
        path = self._saves.path(_FILE)
        if not os.path.lexists(path):
            return {}
        try:
            content = json.loads(self._saves.read(_FILE))
        except (ValueError, RecursionError):
            content = None
        match content:
            case {"version": int(version)} if version > _VERSION:
                raise GameError(f"{path} was written by a newer Killa")
            case {"version": int(), "values": dict(values)}:
                return values
        self._warn(f"{path} is damaged; it is kept as {self._saves.set_aside(_FILE)}")
        return {}

    def _give_up(self, error: GameError) -> None:
        self._is_usable = False
        self._warn(f"{error}; the game goes on without saving")


def from_json(data: Any) -> Value:
    if isinstance(data, list):
        return List(map(from_json, data))
    if isinstance(data, dict):
        result = Object()
        for key, item in data.items():
            fields.put(result, key, from_json(item))
        return result
    if data is None or isinstance(data, bool):
        return int(bool(data))
    return data if isinstance(data, str) else finite(data)


def _to_json(value: Value, enclosing: set[int]) -> Any:
    """None for what cannot be kept: a function, or a value inside itself."""
    if isinstance(value, Boolean | bool):
        return int(bool(value))
    if not isinstance(value, List | Object):
        return value if isinstance(value, int | float | str) else None
    if id(value) in enclosing:
        return None
    enclosing.add(id(value))
    data: Any
    if isinstance(value, List):
        data = [_to_json(item, enclosing) for item in value]
    else:
        own = ((key, item) for key, item in vars(value).items() if key != "class")
        data = {key: kept for key, item in own if (kept := _to_json(item, enclosing)) is not None}
    enclosing.remove(id(value))
    return data
