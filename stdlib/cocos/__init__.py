"""The cocos2d-x 1.0 host: a scene tree, touches and timers, on the shared pygame layer."""

from __future__ import annotations

import os

from killa.runtime.kia.boundary import call_from_host
from killa.runtime.kia.environment import Environment
from killa.runtime.kia.strings import canonical
from killa.stdlib.cocos.classes import open_classes
from killa.stdlib.cocos.director import Director
from killa.stdlib.cocos.missing import mark_missing
from killa.stdlib.game.session import Session
from killa.stdlib.kia.libraries import new_environment
from killa.stdlib.kia.loading import module_loader
from killa.stdlib.kia.searching import SUFFIX


def play(session: Session, entry_path: str, base: int = 0) -> None:
    """Runs the script that builds the first scene, and then frames until the session quits."""
    session.window.set_title(session.identity)
    director = Director(session)
    environment = new_environment(base)
    environment.package["path"] = canonical(os.path.join(session.assets.root, "?" + SUFFIX))
    mark_missing(environment.globals, base)
    open_classes(environment, director)
    if session.seed is not None:
        _fix_seed(environment, session.seed)
    call_from_host(module_loader(environment, "boot", entry_path))
    if (reload_scripts := session.reload) is not None:
        session.reload = lambda: director.reload(reload_scripts)
    session.run(director.frame)


def _fix_seed(environment: Environment, seed: int) -> None:
    math = environment.globals["math"]
    math["randomseed"](seed)
    environment.keeps_seed = True
