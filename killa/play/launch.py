"""`killa play`: finds a game and its host, and runs it."""

from __future__ import annotations

import gc
import os
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from importlib import import_module

from killa.cli.run import SCRIPT_ERROR, WRONG_CALL
from killa.loader import assume_encoding
from killa.play.engines import HOSTS, Host, file_code, host_used_by, host_used_by_modules, hosts_of
from killa.report import complain, report_uncaught_errors
from killa.runtime.decoding import encoding_name
from killa.runtime.errors import KillaSyntaxError
from killa.runtime.positions import script_name
from killa.stdlib.game.errors import GameError, UnplayableError
from killa.stdlib.kia.searching import transpiled_form

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from killa.stdlib.game.session import Session


def play_command(words: list[str]) -> int:
    parser = _parser("killa play")
    parser.add_argument("game", metavar="FOLDER|FILE", help="the game")
    parser.add_argument("--base", type=int, choices=(0, 1), default=0, help="1 for code from Lua")
    parser.add_argument("--encoding", metavar="NAME", type=_encoding, help="of the scripts")
    options = _read_options(parser, words)
    assume_encoding(options.encoding)
    try:
        host, entry = _find_game(options.game, options.base)
    except GameError as error:
        complain(str(error))
        return WRONG_CALL
    return _play(host, entry, options)


def play_main(host: Host, entry: str, base: int, words: list[str]) -> int:
    """For a game that was started as a plain script, whose arguments are `words`."""
    parser = _parser(os.path.basename(entry))
    parser.set_defaults(base=base)
    return _play(host, entry, _read_options(parser, words))


def _parser(command: str) -> ArgumentParser:
    parser = ArgumentParser(command, description="Play a game.", allow_abbrev=False)
    add = parser.add_argument
    add("--headless", action="store_true", help="no window or sound, and a virtual clock")
    add("--frames", metavar="N", type=_frame_count, help="end after N frames")
    add("--screenshot", metavar="PNG", help="save the last frame")
    add("--input", metavar="FILE", help="replay lines such as '30 press left'")
    add("--seed", metavar="N", type=int, help="fix the random numbers")
    add("--watch", action="store_true", help="reload each script when it is saved")
    return parser


def _read_options(parser: ArgumentParser, words: list[str]) -> Namespace:
    parser.add_argument("arguments", metavar="ARGS", nargs="*", default=[], help="for the game")
    end = words.index("--") if "--" in words else len(words)
    options = parser.parse_intermixed_args(words[:end])
    options.arguments = (*options.arguments, *words[end + 1 :])
    if options.screenshot is not None:
        path = os.path.realpath(options.screenshot)
        if not os.path.isdir(os.path.dirname(path)):
            parser.error(f"cannot write {options.screenshot}: its folder does not exist")
        # A forgotten name would make the next word, perhaps a script, the picture.
        if not options.screenshot.lower().endswith(".png"):
            parser.error(f"a screenshot's name ends in .png, unlike '{options.screenshot}'")
    return options


def _frame_count(word: str) -> int:
    if not word.isdecimal() or int(word) < 1:
        raise ArgumentTypeError(f"expected a whole number from 1 up, not '{word}'")
    return int(word)


def _encoding(word: str) -> str:
    try:
        return encoding_name(word)
    except ValueError as error:
        raise ArgumentTypeError(str(error)) from None


def _find_game(path: str, base: int) -> tuple[Host, str]:
    if os.path.isdir(path):
        for host in HOSTS:
            if entry := _entry_in(path, host):
                return (host.sign and _host_by_signs(entry, base)) or host, entry
        entries = " or ".join(host.entry for host in HOSTS if host.entry)
        raise GameError(f"{path} is not a game: it has no {entries}")
    try:
        open(path, "rb").close()
    except OSError as error:
        raise GameError(f"cannot open {path}: {error.strerror}") from None
    hosts = hosts_of((script_name(path) or "") if path.endswith(".py") else path)
    hosts = hosts or [host for host in HOSTS if host.entry == os.path.basename(path)]
    if not hosts:
        raise GameError(f"{path} is not a game: give a game's folder or its main script")
    named = next((host for host in hosts if host.has_entry_named(path)), hosts[0])
    return (len(hosts) > 1 and _host_by_signs(path, base)) or named, path


def _entry_in(folder: str, host: Host) -> str | None:
    if host.entry is None:
        return None
    path = os.path.join(folder, host.entry)
    return path if os.path.isfile(path) else transpiled_form(path)


def _host_by_signs(path: str, base: int) -> Host | None:
    try:
        code = file_code(path, base)
    except (OSError, SyntaxError):  # The host shows the error, so its text must do for a guess.
        with open(path, encoding="latin-1") as file:
            text = file.read().replace("\0", "")  # UTF-16 pads ASCII with zeros.
        return next((host for host in HOSTS if host.sign and host.sign in text), None)
    # Where modules are looked for depends on the host.
    roots = dict.fromkeys(_root(host, path) for host in HOSTS)
    found = (host_used_by_modules(code, root, base) for root in roots)
    return host_used_by(code) or next(filter(None, found), None)


def _root(host: Host, entry: str) -> str:
    folder = os.path.dirname(os.path.abspath(entry))
    parent = os.path.dirname(folder)
    is_nested = host.nests and not _entry_in(folder, host) and _entry_in(parent, host)
    return parent if is_nested else folder


def _play(host: Host, entry: str, options: Namespace) -> int:
    report_uncaught_errors(_describe)
    if options.base and not host.takes_base:
        complain(f"the engine of {entry} does not take --base {options.base}")
        return WRONG_CALL
    try:
        session = _new_session(host, entry, options)
    except GameError as error:
        complain(str(error))
        return WRONG_CALL
    from killa.stdlib.game.session import Quit

    try:
        while not _runs_through(host, entry, options.base, session):
            session.audio.stop()
            session = _new_session(host, entry, options)
            gc.collect()  # Or the scripts of the last try would be reloaded too.
    except Quit:
        pass
    except UnplayableError as error:
        complain(str(error))
        return WRONG_CALL
    except SystemExit:
        if not _save_screenshot(session, options.screenshot):
            return WRONG_CALL
        raise
    is_saved = _save_screenshot(session, options.screenshot)
    return SCRIPT_ERROR if session.has_failed else 0 if is_saved else WRONG_CALL


def _new_session(host: Host, entry: str, options: Namespace) -> Session:
    from killa.stdlib.game.assets import ZipAssets
    from killa.stdlib.game.replay import read_replay
    from killa.stdlib.game.session import Session

    is_zip = entry.lower().endswith(".zip")
    session = Session(
        ZipAssets(entry, host.entry) if is_zip else _root(host, entry),
        headless=options.headless,
        frames=options.frames,
        replay=None if options.input is None else read_replay(options.input),
        seed=options.seed,
        arguments=options.arguments,
    )
    session.describe, session.complain = _describe, complain
    if options.watch and host.restarts:
        session.reload = _restarter(session.assets.root, host.suffixes)
    elif options.watch:
        session.reload = _reloader(session, host.suffixes)
    return session


def _runs_through(host: Host, entry: str, base: int, session: Session) -> bool:
    """False if the game failed where it cannot go on, and should start again now it is edited."""
    try:
        settings = {"base": base} if host.takes_base else {}
        import_module(host.module).play(session, entry, **settings)
    except _Edited:
        return False
    except (BrokenPipeError, UnplayableError):
        raise
    except Exception as error:
        if session.reload is not None:
            session.reload = _change_detector(session.assets.root, host.suffixes)
        session.fail(error)
        return False
    return True


class _Edited(BaseException):
    """Leaves a game's own loop from any depth, so that it can start again."""


def _restarter(root: str, suffixes: tuple[str, ...]) -> Callable[[], bool]:
    has_changed = _change_detector(root, suffixes)

    def restart_if_edited() -> bool:
        if has_changed():
            raise _Edited
        return False

    return restart_if_edited


def _reloader(session: Session, suffixes: tuple[str, ...]) -> Callable[[], bool]:
    from killa.embed.reload import Watcher

    errors: list[Exception] = []
    watcher = Watcher(on_error=lambda _, error: errors.append(error))
    # On the error screen any saved script is worth another try, even one that never loaded.
    has_changed: Callable[[], bool] | None = None

    def reload() -> bool:
        nonlocal has_changed
        if session.has_failed and has_changed is None:
            has_changed = _change_detector(session.assets.root, suffixes)
        is_edited = has_changed is not None and has_changed()
        errors.clear()
        reloaded = watcher.poll()
        if is_edited or reloaded or errors:
            has_changed = None
        if errors:
            raise errors[0]
        return is_edited or bool(reloaded)

    return reload


def _change_detector(root: str, suffixes: tuple[str, ...]) -> Callable[[], bool]:
    """Looks at all the game's scripts, since the one at fault may never have been loaded."""
    suffixes = (*suffixes, ".py")

    def stamps() -> dict[str, tuple[int, int]]:
        found = {}
        for folder, below, names in os.walk(root):
            below[:] = [name for name in below if not name.startswith((".", "__"))]
            for path in (os.path.join(folder, name) for name in names if name.endswith(suffixes)):
                try:
                    status = os.stat(path)
                except OSError:
                    continue
                # An editor may empty a file while it saves.
                if status.st_size:
                    found[path] = status.st_mtime_ns, status.st_size
        return found

    before = stamps()
    return lambda: not stamps().items() <= before.items()


def _save_screenshot(session: Session, path: str | None) -> bool:
    try:
        if path is not None and (session.window.is_open or not session.has_failed):
            session.screenshot(path)
    except GameError as error:
        complain(str(error))
        return False
    return True


def _describe(error: BaseException) -> str:
    if isinstance(error, KillaSyntaxError):
        from killa.transpiler.diagnostics import render

        return render(error)
    from killa.runtime.kia.tracebacks import report

    text = report(error)
    return text.replace("GameError: ", "", 1) if isinstance(error, GameError) else text
