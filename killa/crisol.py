"""CrisolScript for Python: what a game uses to run scripts, and what generated code imports.

    host = crisol.Host(game, world)
    host.load("scripts/global.cst")
    run = host.fire(crisol.OnGetItem, "idol.cst", idol, hero)
    run.when_done(lambda run: run.default_action and hero.take(idol))
    host.update(seconds)  # Each frame.

The built-in constants, such as `KEY_A` and `OnGetItem`, are attributes of this module.
Transpiled files rely on these names for good, and on `load` of what `start` returns.
"""

from killa.embed.crisol import Host
from killa.runtime.crisol.entities import NULL, Entity
from killa.runtime.crisol.runs import Run, ScriptError, current_run, suspend
from killa.runtime.crisol.values import Ref, number, remainder, text
from killa.runtime.crisol.vocabulary import CONSTANTS as _CONSTANTS
from killa.start.crisol import global_names, run_in_console, start
from killa.stdlib.crisol.api import (
    APIDisableCrisolScriptWarnings,
    APIEnableCrisolScriptWarnings,
    APIGetBlueComponent,
    APIGetDecimalValue,
    APIGetGreenComponent,
    APIGetIntegerValue,
    APIGetRedComponent,
    APIGetStringSize,
    APIPassToRGBColor,
    APIRand,
    APIShowFPS,
    APIWait,
    APIWriteToLogger,
)
from killa.stdlib.crisol.objects import Game, GlobalRef, World

# For a game.
__all__ = ["Host", "Run", "ScriptError", "current_run", "suspend"]
# For generated code.
__all__ += [
    "NULL",
    "APIDisableCrisolScriptWarnings",
    "APIEnableCrisolScriptWarnings",
    "APIGetBlueComponent",
    "APIGetDecimalValue",
    "APIGetGreenComponent",
    "APIGetIntegerValue",
    "APIGetRedComponent",
    "APIGetStringSize",
    "APIPassToRGBColor",
    "APIRand",
    "APIShowFPS",
    "APIWait",
    "APIWriteToLogger",
    "Entity",
    "Game",
    "GlobalRef",
    "Ref",
    "World",
    "global_names",
    "number",
    "remainder",
    "run_in_console",
    "start",
    "text",
]


def __getattr__(name: str) -> int:
    if name not in _CONSTANTS:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}", name=name)
    return _CONSTANTS[name]


def __dir__() -> list[str]:
    return [*__all__, *_CONSTANTS]
