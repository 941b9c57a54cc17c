"""Where a game's picture goes: a window, or a Surface that nobody shows or that a host shows."""

from __future__ import annotations

import os
from contextlib import suppress

from killa.runtime.decoding import as_letters
from killa.stdlib.game.backend import pygame
from killa.stdlib.game.errors import GameError

LONGEST_SIDE = 16384


class Window:
    """Opens on first use. With a host's `surface`, it leaves the display to the host."""

    def __init__(self, headless: bool, surface: pygame.Surface | None = None) -> None:
        self.title = "Untitled"
        self.fullscreen = False
        # Set these before the window opens.
        self.resizable = self.borderless = False
        self.mouse_visible = True
        self.mouse_grabbed = False
        self.is_borrowed = surface is not None
        self._headless = headless
        self._surface = surface

    @property
    def is_open(self) -> bool:
        return self._surface is not None

    @property
    def is_shown(self) -> bool:
        return self.is_open and not self._headless and not self.is_borrowed

    @property
    def surface(self) -> pygame.Surface:
        return self.open(800, 600) if self._surface is None else self._surface

    def open(self, width: int, height: int, fullscreen: bool = False) -> pygame.Surface:
        """Opens or resizes it, and gives the Surface to draw on. A host's keeps its size."""
        if self.is_borrowed:
            return self.surface
        if not (0 <= width <= LONGEST_SIDE and 0 <= height <= LONGEST_SIDE):
            raise GameError(f"a window cannot be {width} by {height} pixels")
        try:
            self._start_display()
            if self._headless and pygame.display.get_driver() != "dummy":
                # The display belongs to a program around this one.
                self._surface = pygame.Surface((width or 800, height or 600), depth=32)
            else:
                fills = fullscreen and not self._headless
                flags = pygame.FULLSCREEN | (pygame.SCALED if width and height else 0)
                if not fills:
                    flags = pygame.RESIZABLE if self.resizable else 0
                    flags |= pygame.NOFRAME if self.borderless else 0
                self._surface = pygame.display.set_mode((width, height), flags, 32)
        except pygame.error as error:
            raise GameError(f"cannot open a window: {error}; --headless needs none") from None
        self.fullscreen = fullscreen
        self._surface.fill("black")
        self._apply_settings()
        return self._surface

    def set_title(self, title: str) -> None:
        self.title = title
        self._apply_settings()

    def set_icon(self, icon: pygame.Surface) -> None:
        if self.is_shown:
            pygame.display.set_icon(icon)

    def desktop_size(self) -> tuple[int, int]:
        """With no display of its own, that of the host's Surface, or a usual one."""
        if self.is_borrowed:
            return self.surface.get_size()
        if not self._headless:
            with suppress(pygame.error):  # Opening the window will report it.
                self._start_display()
                return pygame.display.get_desktop_sizes()[0]
        return 1920, 1080

    def minimize(self) -> None:
        if self.is_shown:
            pygame.display.iconify()

    def set_cursor(self, cursor: pygame.cursors.Cursor) -> None:
        if self.is_shown:
            with suppress(pygame.error):  # Some drivers have no cursors.
                pygame.mouse.set_cursor(cursor)

    def set_mouse_visible(self, visible: bool) -> None:
        self.mouse_visible = visible
        self._apply_settings()

    def set_mouse_grabbed(self, grabbed: bool) -> None:
        self.mouse_grabbed = grabbed
        self._apply_settings()

    def present(self) -> None:
        if self.is_shown:
            pygame.display.flip()

    def _start_display(self) -> None:
        if pygame.display.get_init():
            return
        if self._headless:
            os.environ["SDL_VIDEODRIVER"] = "dummy"
            # SDL would turn SIGTERM into an event, which nothing reads here.
            os.environ["SDL_NO_SIGNAL_HANDLERS"] = "1"
        pygame.display.init()
        # With no screen SDL falls back on a driver that shows nothing, and the game would hang.
        is_blind = pygame.display.get_driver() in ("offscreen", "dummy")
        if is_blind and not os.environ.get("SDL_VIDEODRIVER"):
            pygame.display.quit()
            raise pygame.error("there is no display")

    def _apply_settings(self) -> None:
        if self.is_shown:
            pygame.display.set_caption(printable(self.title))
            pygame.mouse.set_visible(self.mouse_visible)
            pygame.event.set_grab(self.mouse_grabbed)


def printable(text: str) -> str:
    """SDL takes neither zero bytes nor the stray bytes that a script's string may hold."""
    return as_letters(text).replace("\0", " ").encode(errors="replace").decode()
