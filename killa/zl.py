"""Everything that Python generated from ZL imports. Transpiled files rely on it for good.

They also rely on what the bundled libraries declare in `stdlib/zl/*.zl`.
"""

from __future__ import annotations

import sys

from killa.runtime.zl.errors import WORDING
from killa.runtime.zl.numbers import dividir, resto, veces
from killa.start.pause import pause as pausar
from killa.start.typed import start_module
from killa.stdlib.zl import program

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from killa.stdlib.zl import basico, canvas, teclado
    from killa.stdlib.zl.color import Color
    from killa.stdlib.zl.error import Error
    from killa.stdlib.zl.lista import Lista
    from killa.stdlib.zl.punto import Punto
    from killa.stdlib.zl.relacion import Relacion

__all__ = [
    "Color",
    "Error",
    "Lista",
    "Punto",
    "Relacion",
    "basico",
    "canvas",
    "dividir",
    "pausar",
    "resto",
    "run",
    "start",
    "teclado",
    "veces",
]


def start(*, lienzo: bool = False) -> None:
    """The first call of every module. `lienzo` says that the program uses canvas."""
    # A ZL program has no arguments of its own, so any that it is given are `killa play`'s.
    start_module(sys._getframe(1), WORDING, lienzo or len(sys.argv) > 1)


def run(
    inicio: Callable[[], object] | None = None,
    fotograma: Callable[[], object] | None = None,
    **settings: Any,
) -> None:
    """The last call of a main program. The settings are precision, fps, ancho, alto and lienzo."""
    program.run(inicio, fotograma, **settings)


def __getattr__(name: str) -> object:
    """A bundled library is imported only by a program that uses it."""
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from importlib import import_module

    library = import_module(f"killa.stdlib.zl.{name.lower()}")
    return library if name.islower() else getattr(library, name)
