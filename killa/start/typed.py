"""The first call of a module generated from a language whose code is plain Python.

A language's public module, such as `killa.tudi`, has

    def start(*, game: bool = False) -> TypedScript:
        return start_module(sys._getframe(1), WORDING, game)

with a `FaultWording` from `killa.runtime.faults`. Its generated code then reads

    script = start()
    shapes = script.load("lib/shapes.cst")
    ...
    if __name__ == "__main__":
        main()

`game` says that the program may open a window. As the main module it then takes the options of
`killa play`, and finds its session through `killa.stdlib.game.current`.
"""

from __future__ import annotations

from killa.loader.typed_module import TypedModule, TypedScript
from killa.start import expose, script_of
from killa.stdlib.console import use_utf8

TYPE_CHECKING = False
if TYPE_CHECKING:
    from types import CodeType, FrameType
    from typing import Any

    from killa.play.engines import Engine
    from killa.runtime.faults import FaultWording


def start_module(frame: FrameType, wording: FaultWording, is_game: bool = False) -> TypedScript:
    """The script of the module whose top level is running in `frame`."""
    script = script_of(frame, _new_script, _program_engine if is_game else None)
    script.wording = wording
    return script


def _program_engine(_code: CodeType, _path: str) -> Engine:
    from killa.play.engines import PROGRAM

    return PROGRAM


def _new_script(namespace: dict[str, Any], is_main: bool) -> TypedScript:
    if is_main:
        use_utf8()
    else:
        expose(namespace, TypedModule)
    return TypedScript(namespace)
