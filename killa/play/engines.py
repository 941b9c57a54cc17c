"""The table of game engines."""

from __future__ import annotations

import os


class Engine:
    """`module` has `play(session, entry_path)`, with a keyword `base` too if `takes_base`.

    `entry` is the file, if any, that makes a folder this engine's game. `suffixes` are those of
    the files that it plays, as they are or transpiled. Where engines share a suffix,
    `global_name` is a global that only this one's games read. With `allows_subfolder`, a game may
    lie in a folder just below the one that holds `entry`. With `restarts`, `--watch` starts the
    game again where another engine would swap its code.
    """

    def __init__(
        self,
        module: str,
        entry: str | None,
        suffixes: tuple[str, ...],
        global_name: str | None = None,
        allows_subfolder: bool = False,
        takes_base: bool = False,
        restarts: bool = False,
    ) -> None:
        self.module = module
        self.entry = entry
        self.suffixes = suffixes
        self.global_name = global_name
        self.allows_subfolder = allows_subfolder
        self.takes_base = takes_base
        self.restarts = restarts

    def has_entry_named(self, path: str) -> bool:
        """Whether a file has the name of the entry, as a script or transpiled."""
        stem = os.path.basename(path).partition(".")[0]
        return self.entry is not None and self.entry.partition(".")[0] == stem


LOVE = Engine("killa.stdlib.love", "main.kia", (".kia",), "love", takes_base=True)
COCOS = Engine("killa.stdlib.cocos", "boot.kia", (".kia",), "CCDirector", allows_subfolder=True)
MICROSTUDIO = Engine("killa.stdlib.microscript.game", "project.json", (".ms", ".zip"))
PROGRAM = Engine("killa.play.program", "main.tudi", (".tudi", ".zl"), restarts=True)

ENGINES = (LOVE, COCOS, MICROSTUDIO, PROGRAM)

# As code generated from Killa names them to `start`.
BY_NAME = {"love": LOVE, "cocos": COCOS}


def engines_of(filename: str) -> list[Engine]:
    """Those that play files with this one's suffix."""
    return [engine for engine in ENGINES if filename.lower().endswith(engine.suffixes)]


def is_entry(path: str) -> bool:
    """Whether a file has the name of a Killa game's main script."""
    return any(engine.has_entry_named(path) for engine in BY_NAME.values())
