"""A game's files as it sees them: its save folder, laid over its own folder or zip."""

from __future__ import annotations

import os

from killa.runtime.errors import KillaError
from killa.runtime.kia.environment import Environment
from killa.runtime.kia.stack import fault
from killa.runtime.kia.strings import canonical, from_bytes
from killa.runtime.kia.values import MISSING, Results, Value, take
from killa.stdlib.game.assets import Assets, ZipAssets, inner_name
from killa.stdlib.game.errors import GameError
from killa.stdlib.game.session import Session
from killa.stdlib.kia.arguments import check_string
from killa.stdlib.kia.loading import module_loader
from killa.stdlib.kia.partners import environment_for
from killa.stdlib.kia.searching import LUA_SUFFIX, SUFFIX, transpiled_form


class Files:
    def __init__(self, session: Session) -> None:
        self._session = session

    def home(self, name: str) -> Assets:
        """Where a name is read from."""
        saves = self._session.saves
        return saves if saves.is_file(name) or saves.is_folder(name) else self._session.assets

    def is_file(self, name: str) -> bool:
        return self.home(name).is_file(name)

    def is_folder(self, name: str) -> bool:
        return self.home(name).is_folder(name)

    def names(self, folder: str) -> list[str]:
        """Without the folders in which Killa caches the game's scripts."""
        own = set(self._session.assets.names(folder)) - {"__pycache__"}
        return sorted(own.union(self._session.saves.names(folder)))

    def read(self, name: str) -> bytes:
        try:
            return self.home(name).read(name)
        except GameError as error:
            raise fault(str(error)) from None


class Scripts(Files):
    """Also loads the files as code."""

    def __init__(self, session: Session, environment: Environment) -> None:
        super().__init__(session)
        self._environment = environment
        self.require_path = f"?{environment.suffix};?/init{environment.suffix}"

    def chunk(self, name: str) -> Value:
        """A file's text as a function."""
        load = environment_for(self._environment, name).standard_globals["load"]
        function, problem = take(2, load(from_bytes(self.read(name)), "@" + name, "t"))
        if function is None:
            raise KillaError(problem)
        return function

    def find_script(self, name: str) -> str | None:
        """The name, or that of the file that `transpile` made of it, or None."""
        if self.is_file(name):
            return name
        assets = self._session.assets
        transpiled = inner_name(name) and transpiled_form(assets.path(name))
        return os.path.relpath(transpiled, assets.root) if transpiled else None

    def script(self, module: str, name: str) -> Value:
        """The function that runs a script. One of the game's folder is cached, and can reload."""
        home = self.home(name)
        if home is not self._session.assets or isinstance(home, ZipAssets):
            return self.chunk(name)
        path = home.path(name).removeprefix(os.path.join(os.getcwd(), ""))
        return module_loader(self._environment, module, path)

    def search(self, module: Value = MISSING, *_: Value) -> Value:
        """The searcher through which `require` finds the game's scripts, in either language."""
        module = check_string(module, 1, "searcher")
        stem, own = module.replace(".", "/"), self._environment.suffix
        names = [template.replace("?", stem) for template in self.require_path.split(";")]
        other = SUFFIX if own == LUA_SUFFIX else LUA_SUFFIX
        for name in names + [name.removesuffix(own) + other for name in names]:
            if found := self.find_script(name):
                return Results((self.script(module, found), canonical(found)))
        return "".join(f"\n\tno file '{name}' in the game" for name in names)
