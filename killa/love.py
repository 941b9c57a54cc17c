"""Runs a LÖVE game on a Surface of a pygame program, which keeps its own loop and events."""

from __future__ import annotations

import os
from collections.abc import Mapping
from math import inf

from killa.embed.state import HostGlobals
from killa.runtime.kia.boundary import call_from_host
from killa.runtime.kia.values import Value
from killa.stdlib.game.assets import Assets, ZipAssets
from killa.stdlib.game.backend import pygame
from killa.stdlib.game.session import Session
from killa.stdlib.kia.searching import transpiled_form
from killa.stdlib.love.engine import MAIN_SCRIPTS, Engine
from killa.stdlib.love.versions import check

__all__ = ["Game"]


class Game:
    """A game with its own globals, input, clock and sounds, that draws on `surface`.

    `path` is its folder, zip or main script. Making it runs its conf script, that script and
    `love.load`. `globals` adds to what the scripts see, `seed` fixes their random numbers, and
    `version`, such as "0.10", overrides the game's version of LÖVE. An error in a script is raised
    as KillaError, by whichever call met it.
    """

    def __init__(
        self,
        path: str | os.PathLike[str],
        surface: pygame.Surface,
        *,
        globals: Mapping[str, Value] | None = None,
        seed: int | None = None,
        base: int = 0,
        version: str | None = None,
    ) -> None:
        if not isinstance(surface, pygame.Surface):
            raise TypeError(f"surface must be a pygame.Surface, not {type(surface).__name__}")
        assets, entry = _locate(os.fspath(path))
        self._session = Session(assets, surface=surface, seed=seed)
        self._engine = Engine(
            self._session, entry, base, None if version is None else check(version)
        )
        self.surface = surface
        self.running = True
        self.globals = HostGlobals(self._engine.environment.globals)
        for name, value in (globals or {}).items():
            self.globals[name] = value
        try:
            call_from_host(self._engine.start)
            call_from_host(self._engine.load)
        except BaseException:
            self.close()
            raise

    def handle(self, event: pygame.event.Event, offset: tuple[int, int] = (0, 0)) -> None:
        """Keeps an event for the next `update`. `offset` is where the host shows the Surface."""
        if self.running:
            self._session.feed(event, offset)

    def update(self, dt: float) -> None:
        """Moves the game's clock on by `dt` seconds, hands out events and calls `love.update`."""
        if not 0 <= dt < inf:
            raise ValueError(f"dt must be a number of seconds from 0 up, not {dt!r}")
        if self.running:
            self._session.end_frame(dt)
            if not call_from_host(self._engine.update):
                self.close()

    def draw(self) -> None:
        """Clears the Surface to the background colour and calls `love.draw`."""
        if self.running:
            clip = self.surface.get_clip()
            try:
                call_from_host(self._engine.draw)
            finally:
                self.surface.set_clip(clip)

    def close(self) -> None:
        """Stops the game and its sounds, without asking `love.quit`."""
        self.running = False
        self._engine.close()


def _locate(path: str) -> tuple[Assets, str]:
    """The game's files, and the name of its main script among them."""
    entries: tuple[str, ...]
    if os.path.isdir(path):
        assets, entries = Assets(path), MAIN_SCRIPTS
    elif path.endswith((".zip", ".love")):
        assets, entries = ZipAssets(path, *MAIN_SCRIPTS), MAIN_SCRIPTS
    else:
        assets, entries = Assets(os.path.dirname(path)), (os.path.basename(path),)
    for entry in entries:
        if assets.is_file(entry):
            return assets, entry
        if transpiled := transpiled_form(assets.path(entry)):
            return assets, os.path.basename(transpiled)
    raise FileNotFoundError(f"there is no {' or '.join(entries)} in {assets.root}")
