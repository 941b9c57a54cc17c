"""Finds the project that a path stands for: an archive, an HTML5 export, sources or one script."""

from __future__ import annotations

import os

from killa.runtime.microscript.projects import (
    MANIFEST,
    PAGE,
    SOURCES,
    likely_dialect,
    project_folder,
)
from killa.stdlib.game.assets import Assets, ZipAssets
from killa.stdlib.game.errors import GameError
from killa.stdlib.game.session import Session
from killa.stdlib.microscript.game.export import read_export
from killa.stdlib.microscript.game.project import Project, read_project
from killa.stdlib.microscript.game.sources import loose_sources, project_sources


def open_project(session: Session, entry_path: str) -> tuple[Project, list[str]]:
    """The project and its source files. One source of a project stands for all of it."""
    name = os.path.basename(entry_path)
    if isinstance(session.assets, ZipAssets):
        session.assets = _from_project_root(session.assets)
    elif name not in (MANIFEST, PAGE, SOURCES):
        folder = project_folder(entry_path)
        if folder is None:
            title = name.partition(".")[0]
            return Project(title, address=f"{session.identity[:30]}-{title}"), [name]
        session.assets = Assets(folder)
    elif name == SOURCES and not os.path.exists(entry_path):
        # The folder may be a project's own `ms`, or one inside that.
        session.assets = Assets(project_folder(entry_path) or session.assets.root)
    assets = session.assets
    has_sources = assets.is_file(MANIFEST) or assets.is_folder(SOURCES)
    if name == PAGE or (assets.is_file(PAGE) and not has_sources):
        return read_export(assets), []
    if assets.is_file(MANIFEST):
        return read_project(assets), project_sources(assets)
    sources = project_sources(assets) if has_sources else loose_sources(assets)
    title = os.path.basename(assets.root).removesuffix(".zip")
    return Project(title, dialect=likely_dialect(map(assets.read, sources))), sources


def _from_project_root(archive: ZipAssets) -> ZipAssets:
    """The project may lie in one folder at the top of the zip."""
    if archive.is_file(MANIFEST) or archive.is_folder(SOURCES) or archive.is_file(PAGE):
        return archive
    inner_names = [file.partition("/")[2] for file in archive.files("")]
    landmarks = [name for name in inner_names if name.startswith(f"{SOURCES}/")][:1]
    for landmark in (*landmarks, PAGE):
        if (inner := ZipAssets(archive.root, landmark)).is_file(landmark):
            return inner
    raise GameError(
        f"{archive.root} is not a microStudio project: it has no {MANIFEST}, {SOURCES}/ or {PAGE}"
    )
