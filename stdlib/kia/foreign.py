"""How `require` reaches a script in another language: as the module that Python would import."""

from __future__ import annotations

from killa.runtime.errors import KillaError
from killa.runtime.kia.environment import Environment
from killa.runtime.kia.strings import canonical
from killa.runtime.kia.values import Value
from killa.stdlib.kia.searching import SHARED_WITH_PYTHON, SUFFIX, file_problem, is_readable


def _importer() -> Value:
    """It has the table of languages, which the library does not."""
    from killa.loader import hook as importing

    return importing


def find_foreign(places: list[str]) -> str | None:
    """The first script that lies where a Killa one was looked for."""
    stems = [place.removesuffix(SUFFIX) for place in places if place.endswith(SUFFIX)]
    endings = [ending for ending in _importer().SCRIPT_ENDINGS if not ending.startswith(SUFFIX)]
    return next(filter(is_readable, (stem + ending for stem in stems for ending in endings)), None)


def is_foreign(path: str) -> bool:
    return _importer().script_suffix(path) not in (SUFFIX, None)


def foreign_loader(environment: Environment, name: str, path: str) -> Value:
    """The function that gives `require` the module."""
    importer = _importer()
    try:
        code = importer.loader_of(name, path).get_code(name)
    except OSError as error:
        raise KillaError(f"cannot open {path}: {file_problem(error)}") from None
    except SyntaxError as error:
        raise KillaError(canonical(str(error))) from None
    return lambda *_: importer.import_file(name, path, code, environment in SHARED_WITH_PYTHON)
