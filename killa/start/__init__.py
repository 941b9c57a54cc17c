"""What happens first in a generated module of any language.

Each language's `start` calls `script_of`, which asks in turn: has `require`, a game or a State
prepared this module? Is it the main module, and a game? Is it the main module? Or is it imported?
"""

from __future__ import annotations

import sys
from types import ModuleType

from killa.report import report_uncaught_errors
from killa.runtime.recursion import give_room_to_import, own_process

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from types import CodeType, FrameType
    from typing import Any, TypeVar

    from killa.play.engines import Engine
    from killa.runtime.loaded import LoadedScript

    Script = TypeVar("Script", bound=LoadedScript)


def script_of(
    frame: FrameType,
    new_script: Callable[[dict[str, Any], bool], Script],
    find_engine: Callable[[CodeType, str], Engine | None] | None,
    base: int | None = None,
) -> Script:
    """The record of the module whose top level is running in `frame`.

    `new_script(namespace, is_main)` makes one for a module that Python itself runs.
    `find_engine(code, path)` tells whether a main module is a game. Then this does not return.
    """
    namespace = frame.f_globals
    script: Script | None = namespace.get("__killa__")
    give_room_to_import(namespace.get("__spec__"))
    # A module that shows what `require` ran gets a record of its own when it is reloaded.
    if script is not None and script.namespace is namespace:
        return script
    is_main, path = namespace.get("__name__") == "__main__", namespace.get("__file__")
    if is_main and path and find_engine and (engine := find_engine(frame.f_code, path)):
        from killa.play.launch import play_main

        # The engine runs the file anew, after its own set-up.
        sys.exit(play_main(engine, path, base, sys.argv[1:]))
    if is_main:
        report_uncaught_errors()
        own_process()
    return new_script(namespace, is_main)


def expose(namespace: dict[str, Any], kind: type[ModuleType]) -> None:
    """Gives the module that owns `namespace`, if one does, its language's class."""
    owners = [sys.modules.get(namespace.get("__name__", ""))]
    if owners[0] is None or getattr(owners[0], "__dict__", None) is not namespace:
        if namespace.get("__spec__") is None:
            return
        import gc

        # A host may run a module from its spec without registering it.
        owners = gc.get_referrers(namespace)
    for owner in owners:
        if type(owner) is ModuleType and vars(owner) is namespace:
            owner.__class__ = kind
