"""A running program: its globals with the built-ins, its threads, and its source files."""

from __future__ import annotations

import sys
import time
from types import CodeType, MethodType

from killa.runtime.loaded import LoadedScript
from killa.runtime.microscript.access import fields
from killa.runtime.microscript.conversion import to_number, to_text
from killa.runtime.microscript.fields import put
from killa.runtime.microscript.lookup import Operations
from killa.runtime.microscript.natives import native, native_object
from killa.runtime.microscript.services import Service
from killa.runtime.microscript.values import Object, Value, finite
from killa.stdlib.microscript import list_callbacks, lists, numbers, strings
from killa.stdlib.microscript.printing import print_
from killa.stdlib.microscript.randomness import new_random
from killa.stdlib.microscript.scheduler import Scheduler
from killa.stdlib.microscript.threads import handle_of


class Program(Operations):
    """A game makes one, adds its API to `globals`, calls `run` for each source, and drives
    `scheduler`. `seed` makes the random numbers repeatable.
    """

    def __init__(self, seed: int | None = None) -> None:
        super().__init__()
        self.scheduler = Scheduler()
        # Keeps them alive for reloading.
        self.scripts: list[Script] = []
        # A plain main script waits for its threads. A game or a host runs them itself.
        self.waits_at_end = False
        self.methods["list"].update(lists.METHODS | list_callbacks.METHODS)
        self.methods["string"].update(strings.METHODS)
        self.methods["number"].update(numbers.METHODS)
        self.methods["function"]["bind"] = native(_bind)
        self.methods["boolean"]["toString"] = native(to_text)
        for name, function in numbers.FUNCTIONS.items():
            put(self.prototypes["number"], name, function)
        put(self.prototypes["string"], "fromCharCode", native(strings.from_char_code))
        put(self.globals, "print", print_)
        put(self.globals, "random", Service("random", new_random(seed)))
        system = native_object(time=_time, exit=lambda: sys.exit(), threads=self.scheduler.handles)
        put(self.globals, "system", Service("system", system))
        self.built_in_names = frozenset(vars(self.globals))

    def run(self, code: CodeType, path: str) -> None:
        """Runs the top level of a source."""
        exec(code, Script(self, {"__name__": "source", "__file__": path}).namespace)

    def sleep(self, milliseconds: Value) -> int:
        self.scheduler.sleep(_duration(milliseconds))
        return 0

    def do(self, body: Value) -> Object:
        return self._start(body)

    def after(self, milliseconds: Value, body: Value) -> Object:
        return self._start(body, _duration(milliseconds))

    def every(self, milliseconds: Value, body: Value) -> Object:
        return self._start(body, _duration(milliseconds), repeats=True)

    def finish(self) -> None:
        if self.waits_at_end:
            self.scheduler.run_to_end()

    def _start(self, body: Value, delay: float = 0, repeats: bool = False) -> Object:
        handle = handle_of(self.scheduler.start(body, delay, repeats))
        self.scheduler.handles.append(handle)
        return handle


class Script(LoadedScript):
    """One source of a program. Running it again keeps the program's globals, as in microStudio."""

    def __init__(self, program: Program, namespace: dict[str, Value]) -> None:
        super().__init__(namespace)
        self.program = program
        program.scripts.append(self)

    def run_threads(self, seconds: float) -> bool:
        self.program.scheduler.advance(seconds * 1000)
        return self.program.scheduler.can_run()


def _bind(function: Value, this: Value) -> Value:
    return MethodType(function.__func__, fields(this)) if type(function) is MethodType else function


def _duration(milliseconds: Value) -> float:
    return max(0, finite(to_number(milliseconds)))


def _time() -> int:
    return time.time_ns() // 1_000_000
