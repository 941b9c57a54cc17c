"""What an exported microStudio project says of itself, and the names of its files."""

from __future__ import annotations

import json
import posixpath
from dataclasses import dataclass, field
from typing import Any

from killa.runtime.microscript.projects import DEFAULT_LANGUAGE, DIALECTS, MANIFEST
from killa.stdlib.game.assets import Assets
from killa.stdlib.game.errors import GameError

NO_LIBRARIES = "JavaScript libraries, for 3D or physics, are not supported"

_LIBRARY_GLOBALS = {"matterjs": "Matter", "cannonjs": "CANNON"}
_LANGUAGES = {"javascript": "JavaScript", "python": "Python", "lua": "Lua"}
_ORIENTATIONS = ("any", "portrait", "landscape")
_RATIOS = {"1x1": 1.0, "4x3": 4 / 3, "16x9": 16 / 9, "2x1": 2.0}
_ASPECTS = ("free", *_RATIOS, *(">" + name for name in _RATIOS))
_KIND_NAMES: dict[type, str] = {str: "text", list: "a list", dict: "an object"}


@dataclass
class Project:
    """The defaults are those of a lone script."""

    title: str = ""
    # What tells it from other games, if anything does better than the title.
    address: str = ""
    orientation: str = "any"
    aspect: str = "free"
    dialect: str = ""
    files: dict[str, Any] = field(default_factory=dict)
    # The JavaScript libraries that it lists, each with the global that it would give scripts.
    libraries: dict[str, str] = field(default_factory=dict)
    # What an HTML5 export has in its page: all the code, and each map's JSON by its name.
    code: str | None = None
    maps: dict[str, Any] = field(default_factory=dict)

    def first_window_size(self) -> tuple[int, int]:
        ratio = _RATIOS.get(self.aspect.lstrip(">"), 16 / 9)
        if self.orientation == "portrait":
            return round(720 / ratio), 720
        return round(540 * ratio), 540

    def screen_size(self, width: int, height: int) -> tuple[int, int]:
        """The largest picture of the project's shape that fits in a window."""
        if self.aspect == "free":
            return max(1, width), max(1, height)
        is_upright = height > width if self.orientation == "any" else self.orientation == "portrait"
        long, short = (height, width) if is_upright else (width, height)
        ratio = _RATIOS[self.aspect.lstrip(">")]
        short = max(1, min(short, round(long / ratio)))
        long = max(1, long if self.aspect.startswith(">") else min(long, round(short * ratio)))
        return (short, long) if is_upright else (long, short)

    def properties(self, folder: str, file: str) -> dict[str, Any]:
        """Such as the `frames` and `fps` of a sprite."""
        entry = self.files.get(f"{folder}/{dashed(file)}") or self.files.get(f"{folder}/{file}")
        properties = entry.get("properties") if isinstance(entry, dict) else None
        return properties if isinstance(properties, dict) else {}


def read_project(assets: Assets) -> Project:
    return project_from(read_json(assets, MANIFEST), assets.path(MANIFEST))


def project_from(manifest: Any, path: str) -> Project:
    """Raises GameError for a project that is damaged, or that needs what only a browser has."""
    if not isinstance(manifest, dict):
        raise GameError(f"{path}: expected a JSON object")

    def setting(name: str, default: Any, choices: tuple[str, ...] = ()) -> Any:
        value = default if manifest.get(name) is None else manifest[name]
        if type(value) is not type(default):
            raise GameError(f"{path}: '{name}' must be {_KIND_NAMES[type(default)]}")
        if choices and value not in choices:
            raise GameError(f"{path}: '{name}' is {value!r}; choose from {', '.join(choices)}")
        return value

    language = setting("language", DEFAULT_LANGUAGE)
    if language not in DIALECTS:
        name = _LANGUAGES.get(language, repr(language))
        raise GameError(f"{path}: the project is written in {name}; only microScript can be played")
    if (graphics := setting("graphics", "M1")).partition(":")[0] != "M1":
        raise GameError(
            f"{path}: the project needs the graphics library {graphics!r};"
            " only the basic 2D API (M1) is supported"
        )
    libraries = {}
    for library in setting("libs", []):
        family = str(library).partition("_")[0]  # A version may follow.
        if family not in _LIBRARY_GLOBALS:
            raise GameError(f"{path}: the project needs {library!r}; {NO_LIBRARIES}")
        libraries[family] = _LIBRARY_GLOBALS[family]
    parts = [manifest.get("owner"), manifest.get("slug")]
    return Project(
        title=setting("title", ""),
        address="-".join(part for part in parts if isinstance(part, str) and parts[1]),
        orientation=setting("orientation", "any", _ORIENTATIONS),
        aspect=setting("aspect", "free", _ASPECTS),
        dialect=DIALECTS[language],
        files=setting("files", {}),
        libraries=libraries,
    )


def read_json(assets: Assets, name: str) -> Any:
    try:
        return json.loads(assets.read(name))
    except json.JSONDecodeError as error:
        place = f"{assets.path(name)}:{error.lineno}:{error.colno}"
        raise GameError(f"{place}: this is not JSON: {error.msg}") from None
    except (ValueError, RecursionError):
        raise GameError(f"{assets.path(name)}: this is not JSON") from None


def resources(assets: Assets, folder: str, *suffixes: str) -> dict[str, str]:
    """The files below a folder by their names, such as `foes/bat`, in microStudio's order."""
    found = {}
    for file in assets.files(folder):
        name, suffix = posixpath.splitext(file)
        is_hidden = any(part.startswith(".") for part in file.split("/"))
        if suffix.lower() in suffixes and not is_hidden:
            found[name] = file
    return dict(sorted(found.items(), key=lambda item: dashed(item[0])))


def dashed(name: str) -> str:
    return name.replace("/", "-")


def slashed(name: str) -> str:
    """A dash in the name of a file stands for a folder."""
    return name.replace("-", "/")
