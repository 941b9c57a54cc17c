"""Where `require` looks for a module's file."""

from __future__ import annotations

import os
import sys

from killa.runtime import positions
from killa.runtime.files import system_name
from killa.runtime.kia.environment import Environment
from killa.runtime.stored import find_frozen, is_stored

TYPE_CHECKING = False
if TYPE_CHECKING:
    from types import FrameType

    from killa.runtime.kia.values import Value

SUFFIX = ".kia"
LUA_SUFFIX = ".lua"
_DEFAULT_PATHS = {SUFFIX: "./?.kia", LUA_SUFFIX: "./?.lua;./?/init.lua"}
# The script that makes a folder a module.
_PACKAGE_FILES = {SUFFIX: "__init__.kia", LUA_SUFFIX: "init.lua"}

# No file's name has a zero byte.
_SEMICOLON, _QUESTION_MARK = "\0s", "\0q"

# The environments in which Python's `import` runs scripts, each with its record of instances.
SHARED_WITH_PYTHON: dict[Environment, Value] = {}


def default_path(environment: Environment) -> str:
    return _DEFAULT_PATHS[environment.suffix]


def search_path(folders: list[str], suffix: str) -> str:
    """The `package.path` for some folders, whose names may hold the marks of a template."""
    escaped = (folder.replace(";", _SEMICOLON).replace("?", _QUESTION_MARK) for folder in folders)
    return ";".join(f"{folder}?{suffix}" for folder in escaped)


def candidates(name: str, path: str, separator: str = ".", replacement: str = os.sep) -> list[str]:
    """The file names that the templates in `path` give for a module."""
    if separator:
        name = name.replace(separator, replacement)
    templates = (template.split("?") for template in path.split(";") if template)
    return [system_name(name.join(map(_unescaped, parts))) for parts in templates]


def _unescaped(text: str) -> str:
    return text.replace(_SEMICOLON, ";").replace(_QUESTION_MARK, "?")


def module_places(environment: Environment, name: str, path: str) -> list[str]:
    """The files to try, in order.

    A relative template starts from the main script's folder, then from the current folder, and
    then from the folders of the scripts that led to this call. In Lua the current folder is first,
    and only the main script's follows: a `lib/bit.lua` that tries `require("bit")` must not find
    itself.
    """
    path = ";".join([path, *_templates_of_partner(environment)])
    files = candidates(name, path)
    if all(os.path.isabs(template) for template in path.split(";") if template):
        files_in_folder = candidates(name, default_path(environment))
    else:
        files_in_folder = files
    places = {os.path.abspath(file): file for file in files} if environment.is_lua else {}
    folders = _script_folders(environment)
    for index, folder in enumerate(folders[:1] if environment.is_lua else folders):
        beside = [os.path.join(folder, file.removeprefix("./")) for file in files_in_folder]
        for place in (beside if folder else files_in_folder) + ([] if index else files):
            places.setdefault(os.path.abspath(place), place)
    allowed = environment.allowed_folders
    return [place for full, place in places.items() if allowed is None or full.startswith(allowed)]


def _templates_of_partner(environment: Environment) -> list[str]:
    """A folder that one language is told to search is searched by the other too."""
    partner = environment.partner
    if partner is None or not isinstance(path := partner.package["path"], str):
        return []
    return [
        template.removesuffix(partner.suffix).removesuffix(environment.suffix) + environment.suffix
        for template in path.split(";")
        if template.endswith((SUFFIX, LUA_SUFFIX))
    ]


def find_module(environment: Environment, name: str, places: list[str]) -> str | None:
    """The first of `places` that exists, or else the script that Python's `import` would find.

    Failing those, it is a script in the other of Killa and Lua that lies in one of their places.
    """
    own, elsewhere = environment.suffix, places_of_python(environment, name)
    other = SUFFIX if environment.is_lua else LUA_SUFFIX
    groups = [places, _as_packages(places, own), elsewhere, _as_packages(elsewhere, own)]
    for group in (places, elsewhere):
        others = [place.removesuffix(own) + other for place in group if place.endswith(own)]
        groups += [others, _as_packages(others, other)]
    for group in groups:
        for place in group:
            found = place if is_readable(place) else transpiled_form(place)
            if found is not None:
                return found
    is_shared = environment in SHARED_WITH_PYTHON
    return find_frozen(name) if is_shared and getattr(sys, "frozen", False) else None


def places_of_python(environment: Environment, name: str) -> list[str]:
    instances = SHARED_WITH_PYTHON.get(environment)
    folders = instances.folders() if instances else []
    [file] = candidates(name, "?" + environment.suffix)
    return [os.path.join(folder, file) for folder in folders]


def _as_packages(places: list[str], suffix: str) -> list[str]:
    stems = [place.removesuffix(suffix) for place in places if place.endswith(suffix)]
    return [os.path.join(stem, _PACKAGE_FILES[suffix]) for stem in stems]


def _script_folders(environment: Environment) -> list[str]:
    """Outermost first. The empty name stands for the current folder."""
    namespaces = []
    frame: FrameType | None = sys._getframe()
    while frame is not None:
        namespaces.append(frame.f_globals)
        frame = frame.f_back
    # The stack of a coroutine does not reach the main script.
    namespaces.append(getattr(sys.modules.get("__main__"), "__dict__", {}))
    own = (environment, environment.partner)
    files = {
        namespace["__file__"]: None
        for namespace in reversed(namespaces)
        if "__file__" in namespace
        and getattr(namespace.get("__killa__"), "environment", False) in own
    }
    return [os.path.dirname(file) for file in files] or [""]


def is_readable(path: str) -> bool:
    return os.access(path, os.R_OK) if os.path.isfile(path) else is_stored(path)


def transpiled_form(path: str) -> str | None:
    """Only a Killa or Lua script's place has one: `require` may be given any template."""
    found = positions.transpiled_form(path) if path.endswith((SUFFIX, LUA_SUFFIX)) else None
    # x.py may have come from x.kia or from x.lua, and the caller's language must win.
    other = SUFFIX if path.endswith(LUA_SUFFIX) else LUA_SUFFIX
    return None if found is None or (positions.script_name(found) or "").endswith(other) else found


def file_problem(error: Exception) -> str:
    """Why a file could not be opened. A name with a zero byte gives no OSError."""
    return getattr(error, "strerror", None) or str(error)
