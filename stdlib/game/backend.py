"""The one import of pygame or pygame-ce: `from killa.stdlib.game.backend import pygame`."""

import os
import sys
import warnings

from killa.stdlib.game.errors import GameError

__all__ = ["pygame"]

os.environ.setdefault("PYGAME_HIDE_SUPPORT_PROMPT", "1")
try:
    # Some releases warn about pkg_resources or the processor as they load.
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        import pygame
except ModuleNotFoundError as error:
    if error.name != "pygame":
        raise
    name = "pygame" if sys.version_info < (3, 14) else "pygame-ce"  # The one that has a wheel.
    raise GameError(f"games need pygame or pygame-ce; install one: pip install {name}") from None
