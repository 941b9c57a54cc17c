"""One LÖVE game: its `love` table, its start, and the steps of its frames."""

from __future__ import annotations

import os
import time
from contextlib import suppress

from killa.runtime.kia.calls import invoke
from killa.runtime.kia.constructors import new_array, new_table
from killa.runtime.kia.faults import error_value
from killa.runtime.kia.stack import fault
from killa.runtime.kia.strings import canonical
from killa.runtime.kia.table import BaseTable
from killa.runtime.kia.values import NOTHING, Value, first, truthy, type_name
from killa.runtime.positions import script_name
from killa.stdlib.game.assets import ZipAssets
from killa.stdlib.game.errors import UnplayableError
from killa.stdlib.game.session import Session
from killa.stdlib.kia.arguments import check_string, is_function
from killa.stdlib.kia.libraries import new_environment
from killa.stdlib.kia.searching import LUA_SUFFIX, SUFFIX
from killa.stdlib.kia.unsupported import unsupported_table
from killa.stdlib.love import versions
from killa.stdlib.love.audio import AudioModule
from killa.stdlib.love.binding import Context
from killa.stdlib.love.data import DataModule
from killa.stdlib.love.event import Events, call_back, new_handlers
from killa.stdlib.love.files import Scripts
from killa.stdlib.love.filesystem import Filesystem
from killa.stdlib.love.graphics import open_graphics
from killa.stdlib.love.guessing import guess_version
from killa.stdlib.love.image import ImageModule
from killa.stdlib.love.input import Mouse
from killa.stdlib.love.luajit import imitate_luajit
from killa.stdlib.love.math import MathModule
from killa.stdlib.love.physics import open_physics
from killa.stdlib.love.screen import Screen
from killa.stdlib.love.settings import Settings
from killa.stdlib.love.sound import SoundModule
from killa.stdlib.love.system import System
from killa.stdlib.love.timer import Timer
from killa.stdlib.love.window import WindowModule

MAIN_SCRIPTS = ("main" + SUFFIX, "main" + LUA_SUFFIX)
_LEFT_OUT = ("font", "thread", "video")


class Engine:
    """`play` owns the loop. A host with its own calls `start`, `load`, `update` and `draw`.

    `version` overrides the one that the game declares.
    """

    def __init__(
        self, session: Session, entry_path: str, base: int = 0,
        version: versions.Number | None = None,
    ) -> None:  # fmt: skip
        self.session = session
        self.wants_restart = False
        self._entry = _main_script(session, entry_path)
        source = (
            script_name(session.assets.path(self._entry)) if self._entry.endswith(".py") else None
        )
        is_lua = (source or self._entry).endswith(LUA_SUFFIX)
        self.environment = new_environment(base, language="lua" if is_lua else "killa")
        self._context = context = Context(session, self.environment.base)
        self._forced_version = version
        self._files = Scripts(session, self.environment)
        self._filesystem = Filesystem(context, self._files)
        self._timer = Timer(session)
        self._screen = Screen(context)
        self._window = WindowModule(self._screen)
        self._events = Events(context, self._window)
        self._has_loaded = False
        self._love = self._new_love()
        self._become(version or (guess_version(session.assets) if is_lua else versions.OLDEST))
        self.environment.globals["love"] = self.environment.loaded["love"] = self._love
        self.environment.globals["arg"] = new_array(context.base, map(canonical, session.arguments))
        if is_lua:
            imitate_luajit(self.environment)
        self._search_the_game_first()
        if session.seed is not None:
            self._fix_seed(session.seed)

    def play(self) -> None:
        """Raises an error of the start. After a later one, a reload lets the game go on."""
        try:
            self.start()
        except Exception as error:
            raise self._unhandled(error) from None
        while True:
            try:
                return self._run_game()
            except BrokenPipeError:
                raise
            except Exception as error:
                self.session.fail(self._unhandled(error))

    def start(self) -> None:
        """Runs the conf script, opens the window and runs the main script."""
        conf = "conf" + self.environment.suffix
        settings = Settings(self._context, conf)
        if found := self._files.find_script(conf):
            self._run_script(found)
        call_back(self._love, "conf", settings.table)
        declared = settings.table["version"]
        if self._forced_version is None and type_name(declared) in ("string", "number"):
            with suppress(ValueError):  # Some games put their own version there.
                self._become(versions.parse(check_string(declared, 1, "conf")))
        settings.apply(self._window, self._love)
        if self.session.window.is_shown and self._love["joystick"] is not None:
            self.session.pads.listen()
            self._events.pump()
        self._run_script(self._entry)

    def load(self) -> None:
        if self._context.version.run_seeds_random:
            invoke(self.environment.loaded["math"]["randomseed"], _clock_seed())
        arguments = self.environment.globals["arg"]
        call_back(self._love, "load", *[arguments] * self._context.version.load_arguments)
        self._has_loaded = True

    def update(self) -> bool:
        """Hands out the events and updates the game. False once it has quit."""
        self._events.pump()
        while self._events.queue:
            name, *arguments = self._events.queue.popleft()
            if name == "quit" and not truthy(call_back(self._love, "quit")):
                self.wants_restart = arguments[:1] == ["restart"]
                return False
            handler = self._love["handlers"][name]
            if handler is None:
                raise fault(f"unknown event '{name}': love.handlers has no function for it")
            invoke(handler, *arguments)
        call_back(self._love, "update", self._timer.step())
        return True

    def draw(self) -> None:
        self._screen.begin_frame()
        call_back(self._love, "draw")
        self._screen.end_frame()
        self._filesystem.flush()

    def close(self) -> None:
        """Saves what the game has written to open files, and stops its sounds."""
        self._filesystem.flush()
        self.session.audio.stop()

    def _new_love(self) -> BaseTable:
        session, context, base = self.session, self._context, self._context.base
        parts = {
            "audio": AudioModule(context),
            "data": DataModule(),
            "event": self._events,
            "filesystem": self._filesystem,
            "image": ImageModule(context),
            "joystick": self._events.joysticks,
            "keyboard": self._events.keyboard,
            "math": MathModule(context, _clock_seed() if session.seed is None else session.seed),
            "mouse": Mouse(context),
            "sound": SoundModule(context),
            "system": System(session),
            "timer": self._timer,
            "touch": self._events.touch,
            "window": self._window,
        }
        modules = {name: context.module(name, part) for name, part in parts.items()}
        modules |= {name: unsupported_table(f"love.{name}.", base) for name in _LEFT_OUT}
        modules["physics"] = open_physics(context)
        modules["graphics"] = open_graphics(self._screen, self._window)
        modules["graphics"]["present"] = self._present
        love = context.module("", _Love(context))
        for name, module in modules.items():
            love[name] = self.environment.loaded[f"love.{name}"] = module
        love["arg"] = new_table(base, parseGameArguments=lambda given=None, *_: given)
        love["errhand"] = love["errorhandler"] = _default_errhand
        love["handlers"] = new_handlers(love, base)
        love["run"] = self._default_run
        love["_os"] = System(session).get_os()
        return love

    def _become(self, number: versions.Number) -> None:
        version, love = self._context.version, self._love
        version.become(number)
        love["_version"] = canonical(version.text)
        love["_version_major"], love["_version_minor"], love["_version_revision"] = number
        love["_version_codename"] = version.codename
        self._screen.set_defaults()

    def _search_the_game_first(self) -> None:
        """After `package.preload`, and before `package.path`."""
        package, base = self.environment.package, self.environment.base
        preload, *others = package["searchers"].__items__[base:]
        searchers = new_array(base, (preload, self._files.search, *others))
        package["searchers"] = package["loaders"] = searchers

    def _fix_seed(self, seed: int) -> None:
        """A game that seeds from the time would spoil a run that is meant to be repeated."""
        invoke(self.environment.loaded["math"]["randomseed"], seed)
        self.environment.keeps_seed = True
        self._love["math"]["setRandomSeed"] = lambda *_: NOTHING

    def _run_script(self, name: str) -> None:
        module = name.removesuffix(".py").removesuffix(self.environment.suffix)
        result = first(invoke(self._files.script(module, name), module))
        self.environment.loaded[module] = True if result is None else result

    def _run_game(self) -> None:
        """LÖVE 11's `love.run` gives a function for one frame, which gives a value to quit."""
        self.wants_restart |= _loop(first(call_back(self._love, "run"))) == "restart"

    def _default_run(self, *_: Value) -> None:
        # After an error and a reload, the game goes on from where it was.
        if not self._has_loaded:
            self.load()
        while self.update():
            self.draw()
            self.session.end_frame()

    def _present(self, *_: Value) -> None:
        """Ends a frame of a game's own loop. A host ends its frames itself."""
        if not self.session.window.is_borrowed:
            self._screen.end_frame()
            self._filesystem.flush()
            self._screen.saved.clear()
            self._screen.canvas.reset_transform()
            self.session.end_frame()

    def _unhandled(self, error: Exception) -> Exception:
        """Ends the game if its own handler takes the error. Otherwise gives the one to show."""
        handlers = (self._love["errorhandler"], self._love["errhand"])
        handler = next((each for each in handlers if each not in (None, _default_errhand)), None)
        if is_function(handler):
            self.session.has_failed = True
            try:
                _loop(first(invoke(handler, error_value(error))))
            except _Unhandled:
                pass
            except Exception as second:
                self.session.complain(self.session.describe(error))
                error = second
            else:
                self.session.quit()
        return error


class _Love:
    """The functions of `love` itself."""

    def __init__(self, context: Context) -> None:
        self._version = context.version

    def get_version(self) -> tuple[int, int, int, str]:
        return *self._version.number, self._version.codename

    def is_version_compatible(self, major: str, minor: int = 0) -> bool:
        """Versions are alike within a series: 0.10.1 and 0.10.2, or 11.1 and 11.4."""
        try:
            asked = versions.parse(major if "." in major else f"{major}.{minor}")
        except ValueError:
            return False
        length = 1 if asked[0] else 2
        return asked[:length] == self._version.number[:length]

    def has_deprecation_output(self) -> bool:
        return False

    def set_deprecation_output(self) -> None:
        """There is never any."""


def _main_script(session: Session, entry_path: str) -> str:
    if not isinstance(session.assets, ZipAssets):
        return os.path.basename(entry_path)
    for name in filter(session.assets.is_file, MAIN_SCRIPTS):
        return name
    raise UnplayableError(f"{entry_path} is not a game: it has no {' or '.join(MAIN_SCRIPTS)}")


def _loop(frame: Value) -> Value:
    """Calls a function until it gives a value, and gives that."""
    while is_function(frame):
        if truthy(status := first(invoke(frame))):
            return status
    return None


class _Unhandled(Exception):
    """A game's error handler has passed the error on to the default one."""


def _default_errhand(*_: Value) -> None:
    raise _Unhandled("love.errhand was called with no error to show")


def _clock_seed() -> int:
    return time.time_ns() // 1000 % 2**32
