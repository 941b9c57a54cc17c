"""Reads a script wherever Python would read a module: in a folder, a zip or a frozen program.

A file inside a zip has a path such as `game.zip/ai/bat.kia`, as modules there do.
"""

from __future__ import annotations

import os
import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from types import CodeType
    from typing import IO

# The code of modules that have no file, by the path that their finder gave.
_frozen: dict[str, CodeType] = {}


def is_python(path: str) -> bool:
    return path.endswith((".py", ".pyc"))


def is_stored(path: str) -> bool:
    return os.path.isfile(path) or _zipped(path) is not None


def open_stored(path: str) -> IO[bytes]:
    try:
        return open(path, "rb")
    except (NotADirectoryError, FileNotFoundError):
        if (data := _zipped(path)) is None:
            raise
    from io import BytesIO

    return BytesIO(data)


def archive_of(folder: str) -> str | None:
    """The file that a folder's path runs through, which may be a zip."""
    while folder and not os.path.exists(folder) and folder != os.path.dirname(folder):
        folder = os.path.dirname(folder)
    return folder if os.path.isfile(folder) else None


def _zipped(path: str) -> bytes | None:
    if (archive := archive_of(os.path.dirname(path))) is None:
        return None
    from zipimport import zipimporter

    try:
        return zipimporter(archive).get_data(os.path.relpath(path, archive))
    except (ImportError, OSError, EOFError, ValueError):
        return None


def python_code(path: str) -> CodeType:
    """The code of a `.py` or `.pyc` file. Raises OSError for bytecode of another Python."""
    if path in _frozen:
        return _frozen[path]
    with open_stored(path) as file:
        data = file.read()
    if path.endswith(".py"):
        return compile(data, path, "exec", dont_inherit=True)
    import marshal
    from importlib.util import MAGIC_NUMBER

    if not data.startswith(MAGIC_NUMBER):
        raise OSError(None, "it was compiled by another version of Python", path)
    try:
        code: CodeType = marshal.loads(data[16:])
    except (EOFError, TypeError, ValueError):
        raise OSError(None, "it is damaged", path) from None
    return code


def suffix_of_generated(code: CodeType) -> str | None:
    """The suffix of the script that a module was generated from. Its first import tells."""
    module = next((name for name in code.co_names if name.startswith("killa.")), None)
    if module not in _SUFFIXES or "start" not in code.co_names:
        return None
    keywords = (each for each in code.co_consts if type(each) is tuple)
    is_lua = "lua" in code.co_consts and any("language" in names for names in keywords)
    return ".lua" if is_lua else _SUFFIXES[module]


_SUFFIXES = {
    "killa.kia": ".kia",
    "killa.microscript": ".ms",
    "killa.tudi": ".tudi",
    "killa.zl": ".zl",
    "killa.crisol": ".cst",
}


def find_frozen(name: str) -> str | None:
    """A path for `python_code`, if a frozen program holds a transpiled module of that name.

    Nothing is imported, so a name that is not a script's runs no Python.
    """
    spec = None
    parts = name.split(".")
    for count in range(1, len(parts) + 1):
        folders = spec and spec.submodule_search_locations
        if not parts[count - 1].isidentifier() or (spec and not folders):
            return None
        dotted = ".".join(parts[:count])
        try:
            specs = (finder.find_spec(dotted, folders) for finder in sys.meta_path)
            spec = next(filter(None, specs), None)
        except (ImportError, KeyError):  # A namespace package asks for its parent's module.
            return None
        if spec is None:
            return None
    if spec is None or is_stored(spec.origin or "") or not hasattr(spec.loader, "get_code"):
        return None
    code = spec.loader.get_code(name)  # type: ignore[union-attr]
    if code is None or suffix_of_generated(code) is None:
        return None
    path = spec.origin if spec.origin and is_python(spec.origin) else f"{name}.pyc"
    _frozen[path] = code
    return path


def is_frozen(path: str) -> bool:
    return path in _frozen
