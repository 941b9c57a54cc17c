"""`killa play`, and a game that is started as a plain script: their options and their loop."""

from __future__ import annotations

import gc
import os
from importlib import import_module

from killa.loader import assume_encoding, assume_switches
from killa.options import BASE, CHECK_TYPES, DEFINE, ENCODING, Arguments, Command, Option
from killa.play.engines import Engine
from killa.play.finding import find_game, root_of
from killa.play.watch import Edited, change_detector, reloader, restarter
from killa.report import SCRIPT_ERROR, WRONG_CALL, complain, describe, report_uncaught_errors
from killa.runtime.recursion import own_process
from killa.stdlib.game.errors import GameError, UnplayableError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Mapping

    from killa.stdlib.game.session import Session


def _frame_count(word: str) -> int:
    if not word.isdecimal() or int(word) < 1:
        raise ValueError(f"expected a whole number from 1 up, not '{word}'")
    return int(word)


def _seed(word: str) -> int:
    try:
        return int(word)
    except ValueError:
        raise ValueError(f"expected a whole number, not '{word}'") from None


def _picture_path(word: str) -> str:
    if not os.path.isdir(os.path.dirname(os.path.realpath(word))):
        raise ValueError(f"cannot write {word}: its folder does not exist")
    # A forgotten name would make the next word, perhaps a script, the picture.
    if not word.lower().endswith(".png"):
        raise ValueError(f"a screenshot's name ends in .png, unlike '{word}'")
    return word


def _love_version(word: str) -> tuple[int, int, int]:
    from killa.stdlib.love.versions import check

    return check(word)


HEADLESS = Option("--headless", "no window or sound, and a virtual clock")
FRAMES = Option("--frames", "end after N frames", "N", _frame_count)
SCREENSHOT = Option("--screenshot", "save the last frame", "PNG", _picture_path)
INPUT = Option("--input", "replay lines such as '30 press left'", "FILE")
SEED = Option("--seed", "fix the random numbers", "N", _seed)
WATCH = Option("--watch", "reload each script when it is saved")
LOVE_VERSION = Option("--love", "play as this version of LÖVE, 0.8 to 11", "VERSION", _love_version)
_GAME_OPTIONS = (HEADLESS, FRAMES, SCREENSHOT, INPUT, SEED, WATCH, LOVE_VERSION)

_ABOUT = "Play a game. ARGS are for the game; put -- before any that looks like an option."


def play_command(words: list[str]) -> int:
    usage = "killa play [options] FOLDER|FILE [ARGS]"
    command = Command(
        usage, _ABOUT, (*_GAME_OPTIONS, BASE, ENCODING, DEFINE, CHECK_TYPES), mixes=True
    )
    options = command.read(words)
    if not options.words:
        command.refuse("name the game's folder or file")
    assume_encoding(options[ENCODING])
    assume_switches(options.switches())
    try:
        engine, entry = find_game(options.words.pop(0), options[BASE])
    except GameError as error:
        complain(str(error))
        return WRONG_CALL
    return _play(engine, entry, options[BASE], options)


def play_main(engine: Engine, entry: str, base: int | None, words: list[str]) -> int:
    """For a game that was started as a plain script, whose arguments are `words`."""
    usage = f"{os.path.basename(entry)} [options] [ARGS]"
    return _play(engine, entry, base, Command(usage, _ABOUT, _GAME_OPTIONS, mixes=True).read(words))


def _play(engine: Engine, entry: str, base: int | None, options: Arguments) -> int:
    report_uncaught_errors()
    own_process()
    settings = {"base": base, "version": options[LOVE_VERSION]}
    for name, option in (("base", f"--base {base}"), ("version", "--love")):
        if settings[name] and name not in engine.settings:
            complain(f"the engine of {entry} does not take {option}")
            return WRONG_CALL
    settings = {name: value for name, value in settings.items() if value}
    try:
        session = _new_session(engine, entry, options)
    except GameError as error:
        complain(str(error))
        return WRONG_CALL
    from killa.stdlib.game.session import Quit

    try:
        while not _runs_through(engine, entry, settings, session):
            session.audio.stop()
            session = _new_session(engine, entry, options)
            gc.collect()  # Or the scripts of the last try would be reloaded too.
    except Quit:
        pass
    except UnplayableError as error:
        complain(str(error))
        return WRONG_CALL
    except SystemExit:
        if not _save_screenshot(session, options[SCREENSHOT]):
            return WRONG_CALL
        raise
    is_saved = _save_screenshot(session, options[SCREENSHOT])
    return SCRIPT_ERROR if session.has_failed else 0 if is_saved else WRONG_CALL


def _new_session(engine: Engine, entry: str, options: Arguments) -> Session:
    from killa.stdlib.game.assets import ZipAssets
    from killa.stdlib.game.replay import read_replay
    from killa.stdlib.game.session import Session

    is_zip = entry.lower().endswith((".zip", ".love"))
    session = Session(
        ZipAssets(entry, *engine.entries) if is_zip else root_of(engine, entry),
        headless=HEADLESS in options,
        frames=options[FRAMES],
        replay=None if options[INPUT] is None else read_replay(options[INPUT]),
        seed=options[SEED],
        arguments=tuple(options.words),
    )
    session.describe, session.complain = describe, complain
    if options[WATCH] and engine.restarts:
        session.reload = restarter(session.assets.root, engine.suffixes)
    elif options[WATCH]:
        session.reload = reloader(session, engine.suffixes)
    return session


def _runs_through(
    engine: Engine, entry: str, settings: Mapping[str, object], session: Session
) -> bool:
    """False if the game failed where it cannot go on, and should start again now it is edited."""
    try:
        import_module(engine.module).play(session, entry, **settings)
    except Edited:
        return False
    except (BrokenPipeError, UnplayableError):
        raise
    except Exception as error:
        if session.reload is not None:
            session.reload = change_detector(session.assets.root, engine.suffixes)
        session.fail(error)
        return False
    return True


def _save_screenshot(session: Session, path: str | None) -> bool:
    try:
        if path is not None and (session.window.is_open or not session.has_failed):
            session.screenshot(path)
    except GameError as error:
        complain(str(error))
        return False
    return True
