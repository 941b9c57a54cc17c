"""`crisol.Host`: a game's scripts, their globals and their clock."""

from __future__ import annotations

import os
from types import ModuleType

from killa.embed.crisol_modules import WORDING, compiled_by, event_of, file_of, set_up_globals
from killa.loader.typed_module import TypedScript
from killa.runtime.crisol.entities import to_script
from killa.runtime.crisol.globals import GlobalsView
from killa.runtime.crisol.runs import Run, ScriptError, start_run
from killa.runtime.crisol.stage import Stage
from killa.runtime.crisol.vocabulary import EVENTS
from killa.runtime.positions import transpiled_form
from killa.runtime.stored import is_stored
from killa.stdlib.crisol import console
from killa.stdlib.crisol.objects import ensure_globals

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, MutableMapping, Sequence
    from typing import Any

    File = str | os.PathLike[str] | ModuleType

# By number, and by name in lower case.
_EVENTS: dict[object, str] = {
    key: name for value, name in enumerate(EVENTS) for key in (value, name.lower())
}


class Host:
    """Runs scripts against a game's own objects. Use each host from one thread.

    `game` and `world` need only the methods that the scripts call; with no `game`, scripts have
    `Game.WriteToConsole`. `on_error` hears of each script that fails and `log` of each
    `APIWriteToLogger`; both write to standard error by default. `seed` fixes `APIRand`.
    """

    def __init__(
        self,
        game: object = None,
        world: object = None,
        *,
        on_error: Callable[[ScriptError], object] = console.log_error,
        log: Callable[[str], object] = console.log,
        seed: int | None = None,
    ) -> None:
        game = console.ConsoleGame() if game is None else game
        self._stage = Stage(game, world, log, on_error, seed)
        self._loader = TypedScript({})
        self._loader.wording = WORDING
        self._scripts: dict[str, TypedScript] = {}

    @property
    def globals(self) -> MutableMapping[str, Any]:
        """The global file's constants and variables, to read and to assign."""
        return GlobalsView(self._stage.globals)

    @property
    def runs(self) -> list[Run]:
        """The runs that are not done, oldest first."""
        return list(self._stage.runs)

    def load(self, file: File) -> ModuleType:
        """Loads a script, or a global file and its scripts, from a path or an imported module.

        Where a `.cst` file is absent, its transpiled form stands in. Loading the global file
        again starts its globals afresh.
        """
        module = file if isinstance(file, ModuleType) else self._module_at(os.fspath(file))
        script = _script_of(module)
        self._adopt(script)
        if not isinstance(file, ModuleType) and event_of(script):
            self._scripts[_key(file)] = script
        return module

    def fire(self, event: int | str, script: File | None, /, *arguments: object) -> Run:
        """Runs the script of an event until it is done or suspended.

        `script` is its name in the global file, the path that it was loaded by, or its module.
        With None, the run is done at once and asks for the default action.
        """
        name = _EVENTS.get(event.lower() if isinstance(event, str) else event)
        if name is None:
            raise ValueError(f"{event!r} is not an event")
        if script is None:
            return self._fire(name, None, arguments)
        found = _script_of(script) if isinstance(script, ModuleType) else self._named(script)
        return self._fire(name, found, arguments)

    def update(self, seconds: float) -> None:
        """Lets time pass, and runs on the scripts whose wait is over. Call it once a frame."""
        if not 0 <= seconds < float("inf"):
            raise ValueError(f"seconds must be finite and not negative, not {seconds!r}")
        self._stage.advance(seconds)

    def _module_at(self, path: str) -> ModuleType:
        if not path.endswith((".cst", ".py")):
            raise ValueError(f"{path} is neither a .cst file nor a transpiled one")
        if not is_stored(path) and transpiled_form(path) is None:
            raise FileNotFoundError(WORDING.missing_script.format(path))
        return self._loader.load(path)

    def _adopt(self, script: TypedScript) -> None:
        names = compiled_by(script)
        if names is None:
            return
        earlier = self._stage.globals.file
        if earlier and script.path and os.path.realpath(earlier) != os.path.realpath(script.path):
            raise ValueError(f"a host has one global file, and this one has {earlier}")
        scripts = {_key(name): _script_of(script.load(name)) for name in names}
        run = start_run(self._stage, lambda: set_up_globals(script), is_reported=False)
        if not run.done:
            run.cancel()
            raise ScriptError(f"{file_of(script)}: the initialiser of a global cannot wait")
        if run.error:
            raise run.error
        self._scripts.update(scripts)

    def _named(self, name: str | os.PathLike[str]) -> TypedScript:
        if _key(name) not in self._scripts:
            raise LookupError(f"this host has loaded no script named {os.fspath(name)!r}")
        return self._scripts[_key(name)]

    def _fire(self, event: str, script: TypedScript | None, arguments: Sequence[object]) -> Run:
        types = EVENTS[event]
        values = list(map(to_script, arguments, types))
        if len(arguments) != len(types) or any(value is None for value in values):
            raise TypeError(f"{event} takes ({', '.join(types)}), not {tuple(arguments)!r}")
        if script is None:
            return start_run(self._stage, lambda: 1)
        body: Any = script.namespace.get(event)
        if not callable(body):
            raise ValueError(f"{file_of(script)} is not a script for {event}")

        def answer() -> Any:
            if self._stage.globals.file is None:
                ensure_globals(script.namespace)
            return body(*values)

        return start_run(self._stage, answer)


def _script_of(module: ModuleType) -> TypedScript:
    script = vars(module).get("__killa__")
    if not isinstance(script, TypedScript) or script.wording is not WORDING:
        raise ValueError(f"{module.__name__} is not CrisolScript")
    return script


def _key(name: str | os.PathLike[str]) -> str:
    return os.path.normpath(os.fspath(name).replace("\\", "/"))
