"""Finds a project's sources and compiles them."""

from __future__ import annotations

import io
import os
import re
from types import CodeType

from killa.loader import compile_script, file_code, file_text
from killa.runtime.microscript.projects import PAGE, SOURCES
from killa.runtime.positions import script_name
from killa.runtime.script_size import read_script
from killa.stdlib.game.assets import Assets, ZipAssets
from killa.stdlib.game.errors import GameError
from killa.stdlib.microscript.game.project import Project, dashed, resources

_JAVASCRIPT = re.compile(rb"(\xef\xbb\xbf)?\s*//[ \t]*javascript[ \t]*(\r|\n|$)")


def project_sources(assets: Assets) -> list[str]:
    """Their file names, in the order in which they run."""
    files = resources(assets, SOURCES, ".ms")
    # Python is not confined as microScript is, so a zip's is never run.
    if not isinstance(assets, ZipAssets):
        for name, file in resources(assets, SOURCES, ".py").items():
            if (script_name(assets.path(f"{SOURCES}/{file}")) or "").lower().endswith(".ms"):
                files.setdefault(name.removesuffix(".ms"), file)
    if not files:
        raise GameError(f"{assets.root} has no microScript sources in {SOURCES}/")
    return [f"{SOURCES}/{files[name]}" for name in sorted(files, key=dashed)]


def refuse_javascript(assets: Assets, file: str) -> None:
    if _JAVASCRIPT.match(assets.read(file)):
        path = shown_path(assets, file)
        raise GameError(f"{path}: this file is JavaScript; only microScript can be played")


def project_code(assets: Assets, project: Project, files: list[str]) -> dict[str, CodeType]:
    """By the paths that errors show, in the order in which they run."""
    if project.code is None:
        return {shown_path(assets, file): _code(assets, file, project.dialect) for file in files}
    path = shown_path(assets, PAGE) + ".ms"  # The suffix picks the language.
    return {path: compile_script(project.code, path, dialect=project.dialect)}


def _code(assets: Assets, file: str, dialect: str) -> CodeType:
    """`dialect` is for a source in a zip, whose project the loader cannot see."""
    path = shown_path(assets, file)
    if isinstance(assets, ZipAssets):
        data = read_script(io.BytesIO(assets.read(file)), path)
        return compile_script(file_text(data, path), path, dialect=dialect)
    return file_code(path)


def shown_path(assets: Assets, file: str) -> str:
    """From the current folder, if it lies below that."""
    return assets.path(file).removeprefix(os.path.join(os.getcwd(), ""))
