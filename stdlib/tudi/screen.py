"""A TUDI game's window, keys and pace, on the shared game layer."""

from functools import cached_property

from killa.runtime.faults import Fault
from killa.runtime.tudi.errors import GameOver
from killa.stdlib.game.backend import pygame
from killa.stdlib.game.clock import RealClock
from killa.stdlib.game.draw.fonts import Font, system_font
from killa.stdlib.game.session import Session

_ARROWS = {"right": 0, "down": 1, "left": 2, "up": 3}
_NO_ARROW = -1


class Screen:
    def __init__(self, session: Session, title: str, size: tuple[int, int]) -> None:
        self._session = session
        session.window.set_title(title)
        # Drawing goes here, since nothing may show until the program says so.
        self._canvas = session.window.open(*size).copy()
        # The session's clock would count from the end of a frame, and not from the last tick.
        self._clock = RealClock() if session.window.is_shown else session.clock
        self._arrow = _NO_ARROW

    def poll(self) -> None:
        for event in self._session.poll():
            if event.kind == "quit":
                raise GameOver
            if event.kind == "press":
                self._arrow = _ARROWS.get(event.key, self._arrow)

    def take_arrow(self) -> int:
        self.poll()
        arrow, self._arrow = self._arrow, _NO_ARROW
        return arrow

    def fill(self, colour: str) -> None:
        self._canvas.fill(_colour(colour))

    def draw_rectangle(self, colour: str, x: int, y: int, width: int, height: int) -> None:
        ink = _colour(colour)
        # It is clipped here because pygame takes only 32-bit numbers.
        left, right = max(x, 0), min(x + width, self._canvas.get_width())
        top, bottom = max(y, 0), min(y + height, self._canvas.get_height())
        if left < right and top < bottom:
            self._canvas.fill(ink, (left, top, right - left, bottom - top))

    def draw_text(self, text: str) -> None:
        # No digit is narrower than ten pixels, and SDL refuses a very long line.
        visible = text[: self._canvas.get_width() // 10 + 10]
        self._canvas.blit(self._font.render(visible).surface, (0, 0))

    def show(self) -> None:
        self._session.surface.blit(self._canvas, (0, 0))
        self._session.window.present()

    def wait(self, seconds: float) -> None:
        self._clock.finish_frame(seconds)

    @cached_property
    def _font(self) -> Font:
        return system_font("Times New Roman", 50)


def _colour(name: str) -> pygame.Color:
    try:
        return pygame.Color(name)
    except ValueError:
        raise Fault(f"there is no colour named {name!r}") from None
