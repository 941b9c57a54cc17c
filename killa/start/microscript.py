"""The first call of every module generated from microScript, which joins it to a program."""

from __future__ import annotations

import sys
from types import CodeType

from killa.runtime.microscript.values import Value
from killa.start import expose, script_of
from killa.stdlib.microscript.program import Program, Script

TYPE_CHECKING = False
if TYPE_CHECKING:
    from killa.play.engines import Engine


def start(*, engine: str | None = "", dialect: str = "") -> Program:
    """A game's sources share the program that runs them. Any other file is a program itself.

    `engine` is "microstudio" in a game's main source, and else None. Older files leave it out.
    """
    frame = sys._getframe(1)
    find_engine = None if engine is None else lambda *main: _engine_of_main(engine, *main)
    program = script_of(frame, _new_script, find_engine).program
    program.dialect = dialect
    program.join(frame)
    return program


def _engine_of_main(name: str, code: CodeType, path: str) -> Engine | None:
    from killa.play.engines import MICROSTUDIO
    from killa.play.recognition import is_microstudio_game

    return MICROSTUDIO if name or is_microstudio_game(code, path) else None


def _new_script(namespace: dict[str, Value], is_main: bool) -> Script:
    script = Script(Program(), namespace)
    if is_main:
        script.program.waits_at_end = True
    else:
        from killa.start.microscript_module import GlobalsModule

        expose(namespace, GlobalsModule)
    return script
