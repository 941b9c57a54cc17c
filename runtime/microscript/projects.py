"""The microStudio project that a source belongs to, which says its version of microScript."""

from __future__ import annotations

import os
from functools import lru_cache

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable

MANIFEST = "project.json"
SOURCES = "ms"
# An HTML5 export has its code and settings here.
PAGE = "index.html"

# The dialects of a project's sources. A script in no project has "", which is version 2 too.
VERSION_2, INTERPRETED_1, TRANSPILED_1 = "v2", "v1", "v1t"
VERSIONS_1 = (INTERPRETED_1, TRANSPILED_1)
# By the manifest's name for the language.
DIALECTS = {
    "microscript_v2": VERSION_2,
    "microscript_v1_i": INTERPRETED_1,
    "microscript_v1_t": TRANSPILED_1,
}
# Exports from before version 2 name no language.
DEFAULT_LANGUAGE = "microscript_v1_i"

# Without a manifest, one of these tells a project from any other folder that is called `ms`.
_SIGNS = ("sprites", "maps", "sounds", "ms/main.ms", "ms/main.py")

_TEXT_AND_COMMENTS = rb"""(?s)//[^\n]*|/\*.*?\*/|"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'"""
_OPENER = rb"(?<![.\w])(?:function|if|for|while|object|class|do)\b(?!\s*=[^=])"
_END = rb"(?<![.\w])end\b"
_NEWER_KEYWORD_AS_NAME = rb"(?m)^(?:after|every|do|sleep|delete)\s*=[^=]"


def project_folder(script_path: str) -> str | None:
    """The project that a file is a source of, if any."""
    folder, candidates = os.path.dirname(os.path.abspath(script_path)), []
    while (parent := os.path.dirname(folder)) != folder:
        if os.path.basename(folder) == SOURCES:
            candidates.append(parent)
        folder = parent
    for sign in (MANIFEST, *_SIGNS):
        for candidate in candidates:
            if os.path.exists(os.path.join(candidate, sign)):
                return candidate
    return None


def project_entry(folder: str) -> str | None:
    """The page or the `ms` of the project in a folder, or in just one of the folders in it.

    Where the sources lie loose in the folder, there is nothing at the path.
    """
    for name in (SOURCES, PAGE):
        if os.path.exists(entry := os.path.join(folder, name)):
            return entry
    try:
        names = os.listdir(folder)
    except OSError:
        return None
    if any(name.lower().endswith(".ms") for name in names):
        return os.path.join(folder, SOURCES)
    inner = [path for name in names if os.path.isdir(path := os.path.join(folder, name, SOURCES))]
    return inner[0] if len(inner) == 1 else None


def source_paths(folder: str) -> list[str]:
    """Of the project in a folder."""
    return sorted(
        path
        for place, _, names in os.walk(os.path.join(folder, SOURCES))
        for name in names
        if name.lower().endswith(".ms") and not name.startswith(".")
        if os.path.isfile(path := os.path.join(place, name))
    )


def dialect_of(script_path: str) -> str:
    """What a source's project asks for. A damaged manifest is reported when it is played."""
    folder = project_folder(script_path)
    if folder is None:
        return ""
    import json

    try:
        if not os.path.exists(manifest := os.path.join(folder, MANIFEST)):
            return likely_dialect(map(_read, source_paths(folder)))
        return DIALECTS[json.loads(_read(manifest)).get("language") or DEFAULT_LANGUAGE]
    except (OSError, ValueError, RecursionError, AttributeError, KeyError, TypeError):
        return VERSION_2


def likely_dialect(sources: Iterable[bytes]) -> str:
    """For a project with no manifest: version 2, unless a source has what only version 1 takes."""
    return INTERPRETED_1 if any(map(_needs_version_1, sources)) else VERSION_2


def bare_code(source: bytes) -> bytes:
    """Without its strings and comments."""
    import re

    return re.sub(_TEXT_AND_COMMENTS, b" ", source)


@lru_cache(maxsize=256)
def _needs_version_1(source: bytes) -> bool:
    import re

    code = bare_code(source)
    surplus = len(re.findall(_END, code)) - len(re.findall(_OPENER, code))
    has_spare_end = surplus == 1 and source.endswith(b"end")
    return has_spare_end or re.search(_NEWER_KEYWORD_AS_NAME, code) is not None


def _read(path: str) -> bytes:
    with open(path, "rb") as file:
        return file.read()
