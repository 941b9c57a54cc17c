"""Finds, at compile time, the Killa file that an `import` will run."""

import os
from typing import NamedTuple

from killa.runtime.errors import KillaSyntaxError
from killa.transpiler.kia import tree
from killa.transpiler.kia.syntax import written
from killa.transpiler.neighbours import read_neighbour
from killa.transpiler.source import Source
from killa.transpiler.switches import Switches

# `require` starts from the main script's folder, which may lie this far above a module.
_MOST_LEVELS = 4


class Imported(NamedTuple):
    source: Source
    # False if another file has that name too. Which one runs then depends on the main script.
    is_certain: bool


def read_import(source: Source, node: tree.Import, switches: Switches) -> Imported | None:
    """None for a module of Python's or Lua's, or one that is missing. The cache watches it."""
    name = node.module.value if isinstance(node.module, tree.Constant | written.Literal) else None
    if not isinstance(name, str) or name.startswith(("python:", "/")) or "\0" in name:
        return None
    stem = os.path.join(*name.replace(".", "/").split("/"))
    files = (stem + ".kia", os.path.join(stem, "init.kia"), os.path.join(stem, "__init__.kia"))
    found: dict[str, str] = {}
    for folder in _folders(source, switches):
        paths = (os.path.join(folder, file) for file in files)
        if path := next(filter(os.path.isfile, paths), None):
            found.setdefault(os.path.realpath(path), path)
    if not found:
        return None
    try:
        route = os.path.relpath(next(iter(found.values())), os.path.dirname(source.filename) or ".")
        return Imported(read_neighbour(source, route, node.span), len(found) == 1)
    except (KillaSyntaxError, ValueError):  # It is unreadable, or on another drive.
        return None


def _folders(source: Source, switches: Switches) -> list[str]:
    """Nearest first."""
    own, current = os.path.dirname(os.path.abspath(source.filename)), os.getcwd()
    if switches.folders is not None:
        is_inside = os.path.join(own, "").startswith(switches.folders)
        return [*switches.folders, *([own] if is_inside else [])]
    folders = [own]
    while len(folders) <= _MOST_LEVELS and folders[-1] != current:
        folders.append(os.path.dirname(folders[-1]))
    return [*folders, current]
