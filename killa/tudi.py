"""Everything that code generated from TUDI imports."""

import sys

from killa.runtime.tudi.arrays import copy_matrix, fill_matrix, in_bounds, new_matrix, nonnegative
from killa.runtime.tudi.errors import WORDING, GameOver, missing_return
from killa.runtime.tudi.text import parse_float, parse_int
from killa.start.typed import start_module
from killa.stdlib.tudi.console import read_bool, read_char, read_float, read_int, write
from killa.stdlib.tudi.game import Game

__all__ = [
    "GameOver",
    "copy_matrix",
    "fill_matrix",
    "in_bounds",
    "missing_return",
    "new_matrix",
    "nonnegative",
    "parse_float",
    "parse_int",
    "read_bool",
    "read_char",
    "read_float",
    "read_int",
    "start",
    "write",
]


def start(title: str, width: int, height: int, *, window: bool = False) -> Game:
    """The first call of every module. `window` says that the program has an `init_game`."""
    # A TUDI program has no arguments of its own, so any that it is given are `killa play`'s.
    start_module(sys._getframe(1), WORDING, window or len(sys.argv) > 1)
    return Game(title, width, height)
