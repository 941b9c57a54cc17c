"""Gives the screen a project's sprites, maps and fonts, and the script its `asset_manager`."""

from __future__ import annotations

import json
import struct
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial

from killa.runtime.microscript.conversion import to_text
from killa.runtime.microscript.natives import native_object
from killa.runtime.microscript.projects import PAGE
from killa.runtime.microscript.values import Object, Value
from killa.stdlib.game.assets import Assets
from killa.stdlib.game.errors import GameError
from killa.stdlib.game.session import Session
from killa.stdlib.microscript.game.project import Project, dashed, read_json, resources, slashed
from killa.stdlib.microscript.game.screen import Screen
from killa.stdlib.microscript.game.storage import from_json

_PICTURES = (".png", ".jpg", ".jpeg", ".webp")
_MOST_PIXELS = 1 << 26


def load_artwork(assets: Assets, project: Project, screen: Screen) -> None:
    for name, file in resources(assets, "sprites", *_PICTURES).items():
        properties = project.properties("sprites", file)
        frames, fps = (from_json(properties.get(key)) for key in ("frames", "fps"))
        with _naming(assets, f"sprites/{file}") as path:
            screen.add_sprite(slashed(name), _picture_data(assets, path), frames, fps)
    for name, file in resources(assets, "maps", ".json").items():
        with _naming(assets, f"maps/{file}") as path:
            screen.add_map(slashed(name), read_json(assets, path))
    for name, text in project.maps.items():
        try:
            screen.add_map(slashed(name), json.loads(text) if isinstance(text, str) else text)
        except (ValueError, RecursionError) as error:
            raise GameError(f"{assets.path(PAGE)}: the map {name!r} is damaged: {error}") from None
    for name, file in resources(assets, "fonts", ".ttf").items():
        with _naming(assets, f"fonts/{file}") as path:
            screen.add_font(name, assets.read(path))


def asset_list(assets: Assets) -> Object:
    """The global `assets`."""
    files = {
        slashed(file.partition(".")[0]): dashed(file)
        for file in assets.files("assets")
        if not file.rpartition("/")[2].startswith(".")
    }
    return Object({name: Object(file=file, name=name) for name, file in files.items()})


class AssetManager:
    """A file that is missing or damaged is reported, and its loader never gets ready."""

    def __init__(
        self, session: Session, screen: Screen, callbacks: deque[tuple[Value, ...]]
    ) -> None:
        self._session = session
        self._assets = session.assets
        self._screen = screen
        self._callbacks = callbacks
        self._reported: set[str] = set()
        self.object = native_object(
            loadImage=self._loader(_PICTURES, "image", self._image),
            loadJSON=self._loader((".json",), "data", self._data),
            loadText=self._loader((".txt",), "text", self._text),
            loadCSV=self._loader((".csv",), "text", self._text),
            loadMarkdown=self._loader((".md",), "text", self._text),
            loadFont=self._load_font,
        )

    def _loader(
        self, suffixes: tuple[str, ...], field: str, read: Callable[[str], Value]
    ) -> Callable[..., Object]:
        def load(name: Value, callback: Value) -> Object:
            content = self._read(to_text(name), suffixes, read)
            if content is None:
                return Object(ready=0)
            # The caller may not yet have set up what its callback uses.
            self._callbacks.append((callback, content))
            return Object({"ready": 1, field: content})

        return load

    def _load_font(self, name: Value) -> None:
        name = dashed(to_text(name))
        self._read(name, (".ttf",), partial(self._add_font, name.rpartition("-")[2]))

    def _read(self, name: str, suffixes: tuple[str, ...], read: Callable[[str], Value]) -> Value:
        found = resources(self._assets, "assets", *suffixes)
        files = {dashed(known): file for known, file in found.items()}
        try:
            if dashed(name) not in files:
                raise GameError(f"there is no assets/{name}{suffixes[0]} in {self._assets.root}")
            with _naming(self._assets, f"assets/{files[dashed(name)]}") as path:
                return read(path)
        except GameError as error:
            if str(error) not in self._reported:
                self._reported.add(str(error))
                self._session.complain(str(error))
            return None

    def _image(self, file: str) -> Value:
        return self._screen.load_image(_picture_data(self._assets, file))

    def _data(self, file: str) -> Value:
        return from_json(read_json(self._assets, file))

    def _text(self, file: str) -> str:
        return self._assets.read(file).decode("utf-8-sig", "replace")

    def _add_font(self, name: str, file: str) -> None:
        self._screen.add_font(name, self._assets.read(file))


@contextmanager
def _naming(assets: Assets, file: str) -> Iterator[str]:
    """Says which file is damaged."""
    try:
        yield file
    except ValueError as error:
        raise GameError(f"{assets.path(file)}: {error}") from None


def _picture_data(assets: Assets, file: str) -> bytes:
    """A small PNG file can hold a picture that fills all memory."""
    data = assets.read(file)
    if data[12:16] == b"IHDR" and len(data) >= 24:
        width, height = struct.unpack(">II", data[16:24])
        if width * height > _MOST_PIXELS:
            raise ValueError(f"a picture of {width} by {height} pixels is too large")
    return data
