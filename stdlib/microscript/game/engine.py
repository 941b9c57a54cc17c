"""One microStudio game: its start, and the steps of its frames."""

from __future__ import annotations

import io
import re
from functools import partial

from killa.runtime.microscript.values import Value
from killa.stdlib.game.backend import pygame
from killa.stdlib.game.errors import GameError, UnplayableError
from killa.stdlib.game.input import Event
from killa.stdlib.game.session import Session
from killa.stdlib.microscript.game.audio import Speakers
from killa.stdlib.microscript.game.gamepad import Gamepads
from killa.stdlib.microscript.game.keyboard import Keyboard
from killa.stdlib.microscript.game.loading import AssetManager, asset_list, load_artwork
from killa.stdlib.microscript.game.opening import open_project
from killa.stdlib.microscript.game.pointers import Pointers
from killa.stdlib.microscript.game.project import Project
from killa.stdlib.microscript.game.screen import Screen
from killa.stdlib.microscript.game.sources import project_code, refuse_javascript
from killa.stdlib.microscript.game.storage import Storage
from killa.stdlib.microscript.game.system import System
from killa.stdlib.microscript.program import Program

_ICON = "sprites/icon.png"
_GAME_FUNCTIONS = ("init", "update", "draw")


class Engine:
    def __init__(self, session: Session, entry_path: str) -> None:
        self._session = session
        try:
            self._project, self._sources = open_project(session, entry_path)
            refuse_javascript(session.assets, self._project, self._sources)
            # Not a part of the window, whose pixels move when it is resized.
            self._picture = pygame.Surface(self._project.first_window_size(), depth=32)
            self._screen = Screen(session, self._picture)
            load_artwork(session.assets, self._project, self._screen)
        except GameError as error:
            raise UnplayableError(str(error)) from None
        session.identity = _save_folder_name(self._project) or session.identity
        self._program = Program(session.seed)
        self._globals = vars(self._program.globals)
        self._scheduler = self._program.scheduler
        self._scheduler.now = lambda: session.clock.now() * 1000
        self._system = System(session, self._scheduler)
        self._speakers = Speakers(session)
        self._storage = Storage(session.saves, session.complain)
        self._keyboard, self._pads = Keyboard(), Gamepads()
        self._pointers = Pointers(self._to_units)
        self._globals.update(
            self._screen.globals() | self._speakers.globals,
            asset_manager=AssetManager(session, self._screen, self._system.callbacks).object,
            assets=asset_list(session.assets),
            gamepad=self._pads.object,
            keyboard=self._keyboard.object,
            mouse=self._pointers.mouse,
            storage=self._storage.object,
            system=self._system.object,
            touch=self._pointers.touch,
        )

    def play(self) -> None:
        """A syntax error in any source is raised before anything runs."""
        session = self._session
        codes = project_code(session.assets, self._project, self._sources)

        def start() -> None:
            for path, code in codes.items():
                self._program.run(code, path)
            _call(self._globals.get("init"))

        self._open_window()
        try:
            self._scheduler.run_on_main(start)
            session.run(self._frame)
        finally:
            self._storage.save()

    def _open_window(self) -> None:
        window, assets = self._session.window, self._session.assets
        window.resizable = True
        window.open(*self._picture.get_size())
        window.set_title(self._project.title or self._session.identity)
        if window.is_shown:
            self._session.pads.listen()
            if assets.is_file(_ICON):
                window.set_icon(pygame.image.load(io.BytesIO(assets.read(_ICON))))

    def _frame(self) -> None:
        events = self._session.poll()
        self._fit_window()
        for event in events:
            self._handle(event)
        self._speakers.update()
        if not self._system.dialogs:
            self._advance()
        self._storage.save()
        self._show()
        if self._is_over():
            self._session.quit()

    def _handle(self, event: Event) -> None:
        dialogs = self._system.dialogs
        if event.kind == "quit":
            self._session.quit()
        # The game still hears of releases, or a key would stay down.
        elif dialogs and event.kind in ("press", "down", "touch"):
            dialogs[0].handle(event)
            if not dialogs[0].is_open:
                dialogs.popleft()
        else:
            for device in (self._keyboard, self._pointers, self._pads):
                device.handle(event)

    def _advance(self) -> None:
        scheduler, callbacks = self._scheduler, self._system.callbacks
        self._system.begin_frame(self._pointers.has_seen_fingers, self._pads.is_connected)
        scheduler.resume_main()
        for _ in range(len(callbacks)):
            if not scheduler.main_is_asleep:
                scheduler.run_on_main(partial(_call, *callbacks.popleft()))
        for _ in range(self._system.updates_due()):
            for device in (self._keyboard, self._pointers, self._pads):
                device.sample()
            scheduler.run_on_main(partial(_call, self._globals.get("update")))
        scheduler.run_on_main(self._draw)
        scheduler.run_threads()

    def _draw(self) -> None:
        self._screen.begin_draw()
        _call(self._globals.get("draw"))

    def _is_over(self) -> bool:
        """A program that is no game ends with its threads."""
        if any(callable(self._globals.get(name)) for name in _GAME_FUNCTIONS):
            return False
        is_waiting = self._system.dialogs or self._system.callbacks
        return not (is_waiting or self._scheduler.main_is_asleep or self._scheduler.can_run())

    def _fit_window(self) -> None:
        size = self._project.screen_size(*self._session.surface.get_size())
        if size != self._picture.get_size():
            # Some games draw over their last frame.
            self._picture = pygame.transform.scale(self._picture, size)
            self._screen.set_surface(self._picture)

    def _place(self) -> pygame.Rect:
        """Of the picture in the window."""
        return self._picture.get_rect(center=self._session.surface.get_rect().center)

    def _to_units(self, x: int, y: int) -> tuple[float, float]:
        place = self._place()
        return self._screen.to_units(x - place.left, y - place.top)

    def _show(self) -> None:
        window = self._session.surface
        if window.get_size() != self._picture.get_size():
            window.fill("black")
        window.blit(self._picture, self._place())
        if self._system.dialogs:
            self._system.dialogs[0].draw(window)


def _call(function: Value, *arguments: Value) -> None:
    if callable(function):
        function(*arguments)


def _save_folder_name(project: Project) -> str:
    """The same for a folder, its zip and its transpiled tree."""
    return "-".join(re.findall(r"\w+", (project.address or project.title)[:60].lower()))
