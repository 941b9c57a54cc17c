"""Finds a project's sources and compiles them."""

from __future__ import annotations

import io
import os
import re
from types import CodeType

from killa.loader import compile_script, file_code, file_text
from killa.runtime.microscript.projects import PAGE, SOURCES, bare_code
from killa.runtime.positions import script_name
from killa.runtime.script_size import read_script
from killa.stdlib.game.assets import Assets, ZipAssets
from killa.stdlib.game.errors import GameError
from killa.stdlib.microscript.game.project import NO_LIBRARIES, Project, dashed, resources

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


def loose_sources(assets: Assets) -> list[str]:
    """Of a folder that has them at its top, and no `ms`."""
    return list(resources(assets, "", ".ms").values())


def refuse_javascript(assets: Assets, project: Project, files: list[str]) -> None:
    """A project may list a library that it never uses."""
    sources = {file: assets.read(file) for file in files}
    if project.code is not None:
        sources[PAGE] = project.code.encode()
    for file, source in sources.items():
        path = shown_path(assets, file)
        if _JAVASCRIPT.match(source):
            raise GameError(f"{path}: this file is JavaScript; only microScript can be played")
        for library, name in project.libraries.items():
            if re.search(rb"(?<![.\w])%b\b" % name.encode(), bare_code(source)):
                raise GameError(f"{path}: the project needs {library!r}; {NO_LIBRARIES}")


def project_code(assets: Assets, project: Project, files: list[str]) -> dict[str, CodeType]:
    """By the paths that errors show, in the order in which they run."""
    if project.code is None:
        return {shown_path(assets, file): _code(assets, file, project.dialect) for file in files}
    path = shown_path(assets, PAGE) + ".ms"  # The suffix picks the language.
    return {path: compile_script(project.code, path, dialect=project.dialect)}


def _code(assets: Assets, file: str, dialect: str) -> CodeType:
    """`dialect` is for a source that is loose or in a zip, whose project the loader cannot see."""
    path = shown_path(assets, file)
    if isinstance(assets, ZipAssets) or (dialect and not file.startswith(f"{SOURCES}/")):
        data = read_script(io.BytesIO(assets.read(file)), path)
        return compile_script(file_text(data, path), path, dialect=dialect)
    return file_code(path)


def shown_path(assets: Assets, file: str) -> str:
    """From the current folder, if it lies below that."""
    return assets.path(file).removeprefix(os.path.join(os.getcwd(), ""))
