"""Runs a main program: `Inicio`, and then `Fotograma` again and again."""

from __future__ import annotations

import sys
from math import inf

from killa.runtime.javascript_numbers import to_text
from killa.runtime.zl.errors import ZLError
from killa.stdlib.game.clock import RealClock
from killa.stdlib.game.current import current_session, started_session
from killa.stdlib.game.errors import GameError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from killa.stdlib.game.clock import Clock
    from killa.stdlib.game.session import Session

# The original fills a browser's window, and its programs draw that far.
WIDTH, HEIGHT = 1280, 720


class State:
    """What the libraries need to know of the program that is running."""

    def __init__(self) -> None:
        self.begin(RealClock(), precision=0)

    def begin(self, clock: Clock, precision: float) -> None:
        self.clock = clock
        self.start = clock.now()
        self.precision = precision
        self.delta = 0.0
        # The keys that went down since the last frame, even if they are up again.
        self.struck_keys: set[str] = set()


state = State()


def run(
    inicio: Callable[[], object] | None,
    fotograma: Callable[[], object] | None,
    precision: float = 0,
    fps: float = 60,
    ancho: float = WIDTH,
    alto: float = HEIGHT,
    lienzo: bool = False,
) -> None:
    """With no canvas and no session from `killa play`, this does not load pygame."""
    if fotograma is not None and not 0.001 <= fps < inf:
        raise ZLError(f"'fps' debe ser mayor que 0, y es {to_text(fps)}")
    session = current_session() if lienzo else started_session()
    if session is not None and lienzo:
        open_window(session, ancho, alto, must_show=fotograma is not None)
    state.begin(RealClock() if session is None else session.clock, precision)
    if session is not None and session.headless and session.seed is None:
        import random

        random.seed(0)
    if inicio is not None:
        inicio()
    if fotograma is not None:
        _repeat(fotograma, 1 / fps, session)
    elif session is not None and session.window.is_shown and sys.stdin and sys.stdin.isatty():
        # The program is over, but the person who started it has yet to see the drawing.
        _repeat(lambda: None, 1 / 30, session)


def open_window(
    session: Session, width: float = WIDTH, height: float = HEIGHT, must_show: bool = True
) -> None:
    """A program with no frames ends by itself, so it can do without a display."""
    from killa.stdlib.game.window import LONGEST_SIDE, Window

    for name, side in (("ancho", width), ("alto", height)):
        if not 1 <= side <= LONGEST_SIDE:
            raise ZLError(f"'{name}' va de 1 a {LONGEST_SIDE} píxeles, y es {to_text(side)}")
    session.reload_hint = "Guarda el programa para seguir."
    session.quit_hint = "Pulsa Escape para salir."
    try:
        session.window.open(int(width), int(height)).fill("white")
    except GameError:
        if must_show:
            raise ZLError("no se puede abrir una ventana; con --headless no hace falta") from None
        session.complain("no se puede abrir una ventana, así que el dibujo no se verá")
        session.window = Window(headless=True)
        open_window(session, width, height)


def _repeat(frame: Callable[[], object], seconds: float, session: Session | None) -> None:
    """Until the window closes, the frames that were asked for are done, or an error is raised."""
    clock = state.clock
    began = clock.now()
    while True:
        if session is not None:
            _read_events(session)
        frame()
        if sys.stdout is not None:
            sys.stdout.flush()
        if session is None:
            clock.finish_frame(seconds)
        else:
            session.end_frame(seconds)
        previous, began = began, clock.now()
        state.delta = began - previous if isinstance(clock, RealClock) else seconds


def _read_events(session: Session) -> None:
    events = session.poll()
    if any(event.kind == "quit" for event in events):
        session.quit()
    state.struck_keys = {event.key for event in events if event.kind == "press"}
