"""The first call of a module generated from a language whose code is plain Python.

A language's public module, such as `killa.tudi`, has

    def start(*, game: bool = False) -> Script:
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

import os
import sys
from types import FunctionType, ModuleType

from killa.report import report_uncaught_errors
from killa.runtime.errors import KillaSyntaxError
from killa.runtime.faults import Fault, FaultWording, located, report
from killa.runtime.files import path_beside
from killa.runtime.loaded import LoadedScript
from killa.runtime.positions import transpiled_form
from killa.runtime.recursion import allow_deep_recursion
from killa.stdlib.console import use_utf8

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from types import FrameType
    from typing import Any

    from killa.stdlib.game.session import Session


class Script(LoadedScript):
    """`modules` are those that the program has loaded, by file. All its scripts share them."""

    wording: FaultWording

    def __init__(
        self, namespace: dict[str, Any], modules: dict[str, ModuleType] | None = None
    ) -> None:
        super().__init__(namespace)
        self.modules = {} if modules is None else modules
        # As it was named, for messages, while that still leads to the file.
        self._file: str = namespace.get("__file__") or ""

    def load(self, name: str) -> ModuleType:
        """The module of the script at the path `name` from this one. It runs once a program.

        Where that script is absent, the module that `transpile` made of it stands in.
        """
        from killa.play.engines import file_code

        is_in_place = self.path in (None, os.path.abspath(self._file))
        script = path_beside(self._file if is_in_place else str(self.path), name)
        key = os.path.realpath(script)
        if key not in self.modules:
            path = script if os.path.isfile(script) else transpiled_form(script)
            if path is None:
                raise Fault(self.wording.missing_script.format(script))
            code = file_code(path, 0)
            # Known before it runs, so that scripts may load each other.
            module = self.modules[key] = ModuleType(os.path.basename(script))
            module.__file__ = path
            Script(vars(module), self.modules)
            try:
                exec(code, vars(module))
            except BaseException:
                del self.modules[key]
                raise
        return self.modules[key]


class ProgramModule(ModuleType):
    """What Python and `require` see: functions that raise KillaError for the script's faults."""

    def __getattribute__(self, name: str) -> Any:
        value = super().__getattribute__(name)
        if type(value) is not FunctionType or "__killa__" not in value.__globals__:
            return value
        if "__guarded__" not in vars(value):
            vars(value)["__guarded__"] = _guarded(value)
        return vars(value)["__guarded__"]


def _guarded(function: Callable[..., Any]) -> Callable[..., Any]:
    from functools import wraps

    @wraps(function)
    def call(*arguments: Any, **named: Any) -> Any:
        try:
            return function(*arguments, **named)
        except Exception as error:
            found = located(error)
            if found is error:
                raise
            raise found from None

    return call


def start_module(frame: FrameType, wording: FaultWording, is_game: bool = False) -> Script:
    """The Script of the module whose top level is running in `frame`."""
    namespace = frame.f_globals
    script: Script = namespace.get("__killa__") or _new_script(namespace, is_game)
    script.wording = wording
    allow_deep_recursion()
    return script


def _new_script(namespace: dict[str, Any], is_game: bool) -> Script:
    """For a module that Python runs, and not `load` or `play`."""
    if namespace.get("__name__") != "__main__":
        from killa.start import expose

        expose(namespace, ProgramModule)
    elif is_game and namespace.get("__file__"):
        from killa.play.engines import PROGRAM_HOST
        from killa.play.launch import play_main

        # The host runs the file anew, after its own set-up.
        sys.exit(play_main(PROGRAM_HOST, namespace["__file__"], 0, sys.argv[1:]))
    else:
        use_utf8()
        report_uncaught_errors(describe)
    return Script(namespace)


def play(session: Session, entry: str) -> None:
    """The host of a game that is one such program, and runs its own loop."""
    import random

    from killa.play.engines import file_code
    from killa.stdlib.game.current import use_session

    use_utf8()
    use_session(session)
    session.describe = describe
    session.window.title = os.path.basename(entry).partition(".")[0]
    if session.seed is not None:
        random.seed(session.seed)
    try:
        exec(file_code(entry, 0), Script({"__name__": "__main__", "__file__": entry}).namespace)
    except Exception as error:
        # A program with no window yet is a console program, and its error opens none.
        if session.window.is_open or session.reload or isinstance(error, BrokenPipeError):
            raise
        session.report(error)


def describe(error: BaseException) -> str:
    if isinstance(error, KillaSyntaxError):
        from killa.transpiler.diagnostics import render

        return render(error)
    return report(error).replace(": GameError: ", ": ", 1)
