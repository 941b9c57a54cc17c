"""`--watch`: reloads or restarts a game when one of its scripts is saved."""

from __future__ import annotations

import os

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from killa.stdlib.game.session import Session


class Edited(BaseException):
    """Leaves a game's own loop from any depth, so that it can start again."""


def restarter(root: str, suffixes: tuple[str, ...]) -> Callable[[], bool]:
    has_changed = change_detector(root, suffixes)

    def restart_if_edited() -> bool:
        if has_changed():
            raise Edited
        return False

    return restart_if_edited


def reloader(session: Session, suffixes: tuple[str, ...]) -> Callable[[], bool]:
    from killa.embed.reload import Watcher

    errors: list[Exception] = []
    watcher = Watcher(on_error=lambda _, error: errors.append(error))
    # On the error screen any saved script is worth another try, even one that never loaded.
    has_changed: Callable[[], bool] | None = None

    def reload() -> bool:
        nonlocal has_changed
        if session.has_failed and has_changed is None:
            has_changed = change_detector(session.assets.root, suffixes)
        is_edited = has_changed is not None and has_changed()
        errors.clear()
        reloaded = watcher.poll()
        if is_edited or reloaded or errors:
            has_changed = None
        if errors:
            raise errors[0]
        return is_edited or bool(reloaded)

    return reload


def change_detector(root: str, suffixes: tuple[str, ...]) -> Callable[[], bool]:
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
