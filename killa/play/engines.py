"""The table of game engines."""

from __future__ import annotations

import os


class Engine:
    """`module` has `play(session, entry_path)`, with the keywords in `settings` too.

    Any of the files `entries` makes a folder this engine's game. `suffixes` are those of
    the files that it plays, as they are or transpiled. Where engines share a suffix,
    `global_name` is a global that only this one's games read. With `allows_subfolder`, a game may
    lie in a folder just below the one that holds an entry. With `restarts`, `--watch` starts the
    game again where another engine would swap its code.
    """

    def __init__(
        self,
        module: str,
        entries: tuple[str, ...],
        suffixes: tuple[str, ...],
        global_name: str | None = None,
        allows_subfolder: bool = False,
        settings: tuple[str, ...] = (),
        restarts: bool = False,
    ) -> None:
        self.module = module
        self.entries = entries
        self.suffixes = suffixes
        self.global_name = global_name
        self.allows_subfolder = allows_subfolder
        self.settings = settings
        self.restarts = restarts

    def has_entry_named(self, path: str) -> bool:
        """Whether a file has the name of an entry, as a script or transpiled."""
        stem = os.path.basename(path).partition(".")[0]
        return any(entry.partition(".")[0] == stem for entry in self.entries)


LOVE = Engine(
    "killa.stdlib.love",
    ("main.kia", "main.lua"),
    (".kia", ".lua", ".love"),
    "love",
    settings=("base", "version"),
)
COCOS = Engine("killa.stdlib.cocos", ("boot.kia",), (".kia",), "CCDirector", allows_subfolder=True)
MICROSTUDIO = Engine("killa.stdlib.microscript.game", ("project.json",), (".ms", ".zip"))
PROGRAM = Engine("killa.play.program", ("main.tudi",), (".tudi", ".zl"), restarts=True)

ENGINES = (LOVE, COCOS, MICROSTUDIO, PROGRAM)

# As code generated from Killa names them to `start`.
BY_NAME = {"love": LOVE, "cocos": COCOS}


def engines_of(filename: str) -> list[Engine]:
    """Those that play files with this one's suffix."""
    return [engine for engine in ENGINES if filename.lower().endswith(engine.suffixes)]


def is_entry(path: str) -> bool:
    """Whether a file has the name of a Killa game's main script."""
    return any(engine.has_entry_named(path) for engine in BY_NAME.values())
