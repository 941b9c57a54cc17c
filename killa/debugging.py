"""pdb for a program with scripts: `python -m killa.debugging game.py`, or `set_trace()`."""

import os
import pdb
import sys
from collections import ChainMap
from types import FrameType, TracebackType
from typing import Any

from killa.runtime.kia.culprits import script_name
from killa.runtime.kia.table import BaseTable
from killa.runtime.kia.values import Box
from killa.runtime.positions import is_script
from killa.runtime.tracebacks import is_machinery
from killa.transpiler.languages import language_by_suffix


class Debugger(pdb.Pdb):
    """Finds script files, knows their variables, and neither stops in nor shows the runtime."""

    def stop_here(self, frame: FrameType) -> bool:
        return super().stop_here(frame) and not _works_for_runtime(frame)

    def get_stack(
        self, f: FrameType | None, t: TracebackType | None
    ) -> tuple[list[tuple[FrameType, int]], int]:
        stack, current = super().get_stack(f, t)
        # A breakpoint that was set in the runtime still shows where it is.
        kept = [
            number
            for number, (frame, _) in enumerate(stack)
            if frame is f or not is_machinery(frame)
        ]
        if not kept:
            return stack, current
        return [stack[number] for number in kept], max(sum(n <= current for n in kept) - 1, 0)

    def lookupmodule(self, filename: str) -> str | None:
        """Python 3.13 takes `enemy.kia` for the module `kia` of a package `enemy`."""
        if language_by_suffix(filename):
            running = [os.path.dirname(frame.f_code.co_filename) for frame, _ in self.stack]
            for folder in ("", *sys.path, *running):
                if os.path.isfile(path := os.path.join(folder, filename)):
                    return os.path.abspath(path)
        return super().lookupmodule(filename)

    def _getval(self, arg: str) -> Any:
        """Evaluates the argument of `p` and `pp`."""
        frame = self.curframe
        if frame is None or not is_script(frame):
            return super()._getval(arg)
        try:
            variables = _variables(frame)
            # A script's name may be a keyword of Python's.
            return variables[arg] if arg in variables else eval(arg, frame.f_globals, variables)
        except Exception as error:
            self.error(f"{type(error).__name__}: {error}")
            raise


class PausingDebugger(Debugger):
    """That of `killa run --debug`, which no other debugger stands around to catch a quit."""

    def set_quit(self) -> None:
        super().set_quit()
        raise SystemExit


def set_trace() -> None:
    """Stops in the caller, which may be a script."""
    frame = sys._getframe(1)
    while frame.f_back is not None and is_machinery(frame):
        frame = frame.f_back
    Debugger().set_trace(frame)


def _works_for_runtime(frame: FrameType | None) -> bool:
    """Whether it is the runtime's own, or a library's that the runtime called."""
    only_libraries = True
    while frame is not None and not is_script(frame):
        # The runtime imports lazily, and every import asks the finders that packages installed.
        if frame.f_code.co_name == "find_spec" or (only_libraries and is_machinery(frame)):
            return True
        package = str(frame.f_globals.get("__name__")).partition(".")[0]
        only_libraries &= package in sys.stdlib_module_names or package in ("lark", "greenlet")
        frame = frame.f_back
    return False


def _variables(frame: FrameType) -> ChainMap[str, Any]:
    """What a script's frame can see, innermost first, under the script's names too."""
    scopes = []
    for namespace in (frame.f_locals, frame.f_globals):
        values = {
            name: value.value if type(value) is Box else value for name, value in namespace.items()
        }
        respelled = {script_name(name, frame) or name: value for name, value in values.items()}
        this = {"this": values["self"]} if "self" in values else {}  # As a method spells it.
        scopes.append(this | respelled | values)
    public = getattr(frame.f_globals["__killa__"], "globals", None)
    if isinstance(public, BaseTable):
        scopes.append(dict(vars(public)))
    return ChainMap(*scopes)


def _for_pdb(arguments: list[str]) -> list[str]:
    """pdb starts only Python, so a script is started through `killa run`."""
    target = 0
    while target < len(arguments) and arguments[target] in ("-c", "--command"):
        target += 2
    if target < len(arguments) and language_by_suffix(arguments[target]):
        return [*arguments[:target], "-m", "killa", "run", *arguments[target:]]
    return arguments


if __name__ == "__main__":
    # pdb empties `__main__` to run the program in it, so the class must come from elsewhere.
    from killa import debugging

    sys.argv[1:] = _for_pdb(sys.argv[1:])
    pdb.Pdb = debugging.Debugger  # type: ignore[misc]
    pdb.main()  # type: ignore[attr-defined, unused-ignore]
