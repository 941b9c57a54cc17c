"""The first call of every module generated from microScript, which joins it to a program."""

from __future__ import annotations

import sys
from types import CodeType

from killa.report import report_uncaught_errors
from killa.runtime.microscript.values import Value
from killa.stdlib.microscript.program import Program, Script


def start() -> Program:
    """A game's sources share the program that runs them. Any other file is a program itself."""
    frame = sys._getframe(1)
    namespace = frame.f_globals
    script: Script = namespace.get("__killa__") or _new_script(namespace, frame.f_code)
    script.program.join(frame)
    return script.program


def _new_script(namespace: dict[str, Value], code: CodeType) -> Script:
    is_main = namespace.get("__name__") == "__main__"
    if is_main and namespace.get("__file__") and _is_game(code, namespace["__file__"]):
        from killa.play.engines import hosts_of
        from killa.play.launch import play_main

        # The host runs the file anew, after its own set-up.
        sys.exit(play_main(hosts_of(".ms")[0], namespace["__file__"], 0, sys.argv[1:]))
    script = Script(Program(), namespace)
    if is_main:
        script.program.waits_at_end = True
        report_uncaught_errors(_report)
    else:
        from killa.start import expose
        from killa.start.microscript_module import GlobalsModule

        expose(namespace, GlobalsModule)
    return script


def _is_game(code: CodeType, path: str) -> bool:
    """Whether it defines a game's function, and is in a project or uses a `screen` not its own."""
    if {"init", "update", "draw"}.isdisjoint((*code.co_names, *code.co_consts)):
        return False
    from killa.play.engines import nested
    from killa.stdlib.microscript.game import project_folder

    if project_folder(path) is not None:
        return True
    if not any("screen" in (*inner.co_names, *inner.co_consts) for inner in nested(code)):
        return False
    is_own = "STORE_ATTR" in _uses_of_screen(code)
    return not is_own and any(_uses_of_screen(inner) - {"STORE_ATTR"} for inner in nested(code))


def _uses_of_screen(code: CodeType) -> set[str]:
    """The operations on the bare name: `G.screen`, `scope.screen` or `lookup(this, "screen")`."""
    from dis import get_instructions
    from itertools import pairwise

    pairs = pairwise(i for i in get_instructions(code) if i.opname != "EXTENDED_ARG")
    return {
        use.opname
        for owner, use in pairs
        if use.argval == "screen"
        and str(_last_loaded(owner.argval)).rstrip("_0123456789") in ("G", "scope", "this")
    }


def _last_loaded(operand: object) -> object:
    """CPython 3.13 may load two locals at once."""
    return operand[-1] if isinstance(operand, tuple) and operand else operand


def _report(error: BaseException) -> str:
    from killa.runtime.kia.tracebacks import report

    return report(error)
