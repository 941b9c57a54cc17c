"""The work of the PyInstaller hook. `killa build` steers it through `hooksconfig["killa"]`."""

import logging
import re
from collections.abc import Iterator
from importlib import import_module, machinery
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from killa.loader.shipped import FILE_NAME
from killa.tools.shipment import Settings, Shipment, game_files, is_script

# Of `killa.transpiler`, what loading a compiled script and wording its errors need.
_LIGHT_MODULES = re.compile(r"killa\.transpiler(\.languages|(\.\w+)?\.wording)?")
_PUBLIC = [f"killa.{name}" for name in ("kia", "microscript", "tudi", "zl", "crisol", "love")]
_PUBLIC += "killa.native", "killa.play.program"


def fill_program(api: Any) -> None:
    from PyInstaller.config import CONF  # type: ignore[import-untyped]

    settings = api.analysis.hooksconfig.get("killa", {})
    # The folders of the main scripts, and those of --paths, which are the top of `sys.path`.
    folders = [Path(folder) for folder in settings.get("folders", api.analysis.pathex)]
    files = {path: folder for folder in folders for path in game_files(folder)}
    scripts = [path for path in files if is_script(path)]
    shipment = Shipment(
        scripts, Settings(**{key: settings[key] for key in Settings._fields if key in settings})
    )
    for path, error in shipment.errors.items():
        logging.getLogger(__name__).warning("killa: %s does not compile: %s", path, error)
    if "folders" not in settings:
        api.add_datas([(str(path), str(path.parent.relative_to(files[path]))) for path in scripts])
    compiled = Path(CONF["workpath"], FILE_NAME)
    compiled.write_bytes(shipment.compiled())
    api.add_datas([(str(compiled), "killa")])

    has_compiler = settings.get("compiler", True)
    modules = [*_modules_of("killa.runtime"), *_modules_of("killa.stdlib")]
    modules += filter(
        None if has_compiler else _LIGHT_MODULES.fullmatch, _modules_of("killa.transpiler")
    )
    if find_spec("pygame"):
        modules.append("pygame.freetype")
    if "killa.native" in shipment.python_modules and find_spec("numba"):
        modules += "numba", "numba.extending"
    api.add_imports(*modules, *shipment.python_modules, *_PUBLIC)
    if has_compiler:
        api.add_datas(_data_of("killa.transpiler", ".lark"))
        api.add_datas(_data_of("killa.stdlib", ".zl"))


def _files_of(package: str) -> Iterator[tuple[Path, tuple[str, ...]]]:
    """Each file, and the packages that it lies in."""
    root = Path(import_module(package).__path__[0])
    for path in root.rglob("*"):
        if "__pycache__" not in path.parts:
            yield path, (*package.split("."), *path.parent.relative_to(root).parts)


def _modules_of(package: str) -> Iterator[str]:
    """Those in C too. None is imported, as some need an extra."""
    for path, packages in _files_of(package):
        stem, dot, suffix = path.name.partition(".")
        if dot + suffix in (".py", *machinery.EXTENSION_SUFFIXES):
            yield ".".join(packages if stem == "__init__" else (*packages, stem))


def _data_of(package: str, suffix: str) -> list[tuple[str, str]]:
    found = _files_of(package)
    return [(str(path), "/".join(packages)) for path, packages in found if path.suffix == suffix]
