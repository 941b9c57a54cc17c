"""The engine of a game that is one program in a typed language, and runs its own loop."""

import os
import random

from killa.loader import file_code
from killa.loader.typed_module import TypedScript
from killa.stdlib.console import use_utf8
from killa.stdlib.game.current import use_session
from killa.stdlib.game.session import Session


def play(session: Session, entry: str) -> None:
    use_utf8()
    use_session(session)
    session.window.title = os.path.basename(entry).partition(".")[0]
    if session.seed is not None:
        random.seed(session.seed)
    try:
        exec(file_code(entry), TypedScript({"__name__": "__main__", "__file__": entry}).namespace)
    except Exception as error:
        # A program with no window yet is a console program, and its error opens none.
        if session.window.is_open or session.reload or isinstance(error, BrokenPipeError):
            raise
        session.report(error)
