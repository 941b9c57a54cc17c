"""How `require` reaches a script in another language: as the module that Python would import."""

from __future__ import annotations

from killa.loader import file_code, hook
from killa.runtime.errors import KillaError
from killa.runtime.kia.environment import Environment
from killa.runtime.kia.strings import canonical
from killa.runtime.kia.values import Value
from killa.stdlib.kia.searching import SHARED_WITH_PYTHON, file_problem, is_readable
from killa.transpiler.languages import KILLA


def find_foreign(places: list[str], suffix: str) -> str | None:
    """The first script that lies where one with that suffix was looked for."""
    stems = [place.removesuffix(suffix) for place in places if place.endswith(suffix)]
    endings = [ending for ending in hook.SCRIPT_ENDINGS if not ending.startswith(suffix)]
    return next(filter(is_readable, (stem + ending for stem in stems for ending in endings)), None)


def is_foreign(path: str) -> bool:
    language = hook.script_language(path)
    return language is not None and language.family != KILLA.family


def foreign_loader(environment: Environment, name: str, path: str) -> Value:
    """The function that gives `require` the module."""
    try:
        code = file_code(path)
    except OSError as error:
        raise KillaError(f"cannot open {path}: {file_problem(error)}") from None
    except SyntaxError as error:
        raise KillaError(canonical(str(error))) from None
    return lambda *_: hook.import_file(name, path, code, environment in SHARED_WITH_PYTHON)
