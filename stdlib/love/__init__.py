"""A stand-in for the LÖVE engine, on the game layer. Importing this does not load pygame."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from killa.stdlib.game.session import Session
    from killa.stdlib.love.versions import Number


def play(session: Session, entry_path: str, base: int = 0, version: Number | None = None) -> None:
    """Runs the game whose main script is `entry_path`, until it ends or the session raises Quit."""
    from killa.stdlib.love.engine import Engine

    while True:
        engine = Engine(session, entry_path, base, version)
        try:
            engine.play()
        finally:
            engine.close()
        if not engine.wants_restart:
            return
