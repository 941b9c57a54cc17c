"""microStudio's 2D game API, on the game layer. Importing this does not load pygame."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from killa.stdlib.game.session import Session


def play(session: Session, entry_path: str) -> None:
    """Plays a project or a lone script, until it ends or the session raises Quit."""
    from killa.stdlib.microscript.game.engine import Engine

    Engine(session, entry_path).play()
