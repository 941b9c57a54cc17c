"""Finds the game that a path stands for: its engine, its main file and its folder."""

from __future__ import annotations

import os

from killa.loader import file_code
from killa.play.engines import BY_NAME, ENGINES, LOVE, MICROSTUDIO, Engine, engines_of
from killa.play.recognition import engine_of, engine_of_modules
from killa.runtime.microscript.projects import PAGE, project_entry
from killa.runtime.positions import script_name
from killa.stdlib.game.assets import ZipAssets
from killa.stdlib.game.errors import GameError
from killa.stdlib.kia.searching import transpiled_form


def find_game(path: str, base: int | None) -> tuple[Engine, str]:
    if os.path.isdir(path):
        for engine in ENGINES:
            if entry := _entry_in(path, engine):
                return (engine.global_name and _engine_by_code(entry, base)) or engine, entry
        if entry := project_entry(path):
            return MICROSTUDIO, entry
        entries = " or ".join(entry for engine in ENGINES for entry in engine.entries)
        raise GameError(f"{path} is not a game: it has no {entries}")
    try:
        open(path, "rb").close()
    except OSError as error:
        raise GameError(f"cannot open {path}: {error.strerror}") from None
    if os.path.basename(path) == PAGE:
        return MICROSTUDIO, path
    if path.lower().endswith(".zip") and any(
        map(ZipAssets(path, *LOVE.entries).is_file, LOVE.entries)
    ):
        return LOVE, path
    engines = engines_of((script_name(path) or "") if path.endswith(".py") else path)
    engines = engines or [engine for engine in ENGINES if os.path.basename(path) in engine.entries]
    if not engines:
        raise GameError(f"{path} is not a game: give a game's folder or its main script")
    named = next((engine for engine in engines if engine.has_entry_named(path)), engines[0])
    return (len(engines) > 1 and _engine_by_code(path, base)) or named, path


def _entry_in(folder: str, engine: Engine) -> str | None:
    for entry in engine.entries:
        path = os.path.join(folder, entry)
        if found := path if os.path.isfile(path) else transpiled_form(path):
            return found
    return None


def _engine_by_code(path: str, base: int | None) -> Engine | None:
    if path.endswith(".lua"):
        return LOVE
    try:
        code = file_code(path, base)
    except (OSError, SyntaxError):  # The engine shows the error, so its text must do for a guess.
        with open(path, encoding="latin-1") as file:
            text = file.read().replace("\0", "")  # UTF-16 pads ASCII with zeros.
        return next((each for each in BY_NAME.values() if str(each.global_name) in text), None)
    # Where modules are looked for depends on the engine.
    roots = dict.fromkeys(root_of(engine, path) for engine in ENGINES)
    found = (engine_of_modules(code, root, base) for root in roots)
    return engine_of(code) or next(filter(None, found), None)


def root_of(engine: Engine, entry: str) -> str:
    folder = os.path.dirname(os.path.abspath(entry))
    parent = os.path.dirname(folder)
    is_nested = (
        engine.allows_subfolder and not _entry_in(folder, engine) and _entry_in(parent, engine)
    )
    return parent if is_nested else folder
