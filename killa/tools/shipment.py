"""What a game needs in order to run elsewhere: its files, their code, and the modules they use."""

import dis
import marshal
import os
from collections.abc import Iterable, Iterator
from importlib.util import find_spec
from itertools import takewhile
from pathlib import Path
from typing import NamedTuple

from killa.loader import assume_encoding, assume_switches, compiled_entry, file_code
from killa.runtime.bytecode import all_codes
from killa.runtime.positions import script_name
from killa.transpiler.languages import language_by_suffix
from killa.transpiler.switches import Switches

# A folder that holds one of these is an environment or a built program, and no part of a game.
BUILD_MARK = ".killa-build"
_FOREIGN_MARKS = ("pyvenv.cfg", "conda-meta", BUILD_MARK, "base_library.zip")
_OUTPUT_FOLDERS = ("build", "dist")

_LOADERS = frozenset(("load", "loadstring", "loadfile", "dofile"))


def game_files(root: Path) -> Iterator[Path]:
    """Every file at any depth, but for hidden ones, caches, environments and earlier builds."""
    seen = set()
    for place, folders, names in os.walk(root, followlinks=True):
        folder = Path(place)
        is_foreign = folder != root and any((folder / mark).exists() for mark in _FOREIGN_MARKS)
        if is_foreign or folder.resolve() in seen:  # A link may lead back up.
            folders.clear()
            continue
        seen.add(folder.resolve())
        skipped = ("__pycache__", *(_OUTPUT_FOLDERS if folder == root else ()))
        folders[:] = sorted(name for name in folders if name[0] != "." and name not in skipped)
        paths = (folder / name for name in sorted(names) if name[0] != ".")
        yield from filter(Path.is_file, paths)


def is_script(path: Path) -> bool:
    """As source or transpiled."""
    is_transpiled = path.suffix == ".py" and script_name(str(path)) is not None
    return is_transpiled or language_by_suffix(path.name) is not None


class Settings(NamedTuple):
    """The options that a game's scripts are compiled with, and that it is later run with."""

    base: int | None = None
    encoding: str | None = None
    defines: dict[str, str] | None = None
    check_types: bool = False

    def as_options(self) -> list[str]:
        words = [] if self.base is None else [f"--base={self.base}"]
        words += [f"--encoding={self.encoding}"] if self.encoding else []
        words += [f"-D{name}={value}" for name, value in (self.defines or {}).items()]
        return words + ["--check-types"] * self.check_types


class Shipment:
    def __init__(self, scripts: Iterable[Path], settings: Settings) -> None:
        assume_encoding(settings.encoding)
        assume_switches(Switches(settings.defines, settings.check_types))
        self.errors: dict[Path, Exception] = {}
        # What the scripts import, and require as `python:NAME`.
        self.python_modules: set[str] = set()
        self.compiles_text = False
        self._payloads: dict[object, list[bytes]] = {}
        for path in scripts:
            try:
                self._add(str(path), settings.base)
            except (OSError, SyntaxError) as error:
                self.errors[path] = error

    def _add(self, path: str, base: int | None) -> None:
        language = language_by_suffix(path)
        if language is None:
            code = file_code(path)
        else:
            code, entry = compiled_entry(path, None if language.suffix == ".lua" else base)
            self._payloads.setdefault(entry.shipped_key, []).append(entry.payload)
        for inner in all_codes(code):
            steps = [step for step in dis.get_instructions(inner) if step.opname != "EXTENDED_ARG"]
            self.compiles_text = self.compiles_text or _uses_a_loader(steps)
            self.python_modules.update(_modules_in(steps))

    def compiled(self) -> bytes:
        """The contents of the file that `killa.loader.shipped` reads."""
        return marshal.dumps(self._payloads)


def _uses_a_loader(steps: list[dis.Instruction]) -> bool:
    """`load` and its kin, as a global or in `love.filesystem`. A table's own `load` is not one."""
    for number, step in enumerate(steps, 1):
        if not step.opname.startswith(("LOAD_ATTR", "LOAD_METHOD")):
            continue
        if step.argval == "link":
            linked = takewhile(lambda each: "CALL" not in each.opname, steps[number:])
            if any(each.argval in _LOADERS for each in linked if isinstance(each.argval, str)):
                return True
        elif step.argval in _LOADERS and _may_hold_loaders(steps[max(number - 5, 0) : number - 1]):
            return True
    return False


def _may_hold_loaders(steps: list[dis.Instruction]) -> bool:
    """Whether these last steps load the globals or a file system, perhaps through a helper."""
    names = [str(step.argval) for step in steps if step.opname.startswith("LOAD_")][-1:]
    return any(name.rstrip("_0123456789") in ("G", "_G", "filesystem", "fs") for name in names)


def _modules_in(steps: list[dis.Instruction]) -> Iterator[str]:
    module = None
    for step in steps:
        if step.opname == "IMPORT_NAME":
            yield (module := step.argval)
        elif step.opname == "IMPORT_FROM":
            if module == "killa" and find_spec(f"killa.{step.argval}"):
                yield f"killa.{step.argval}"
        elif isinstance(step.argval, str) and step.argval.startswith("python:"):
            name = step.argval.removeprefix("python:")
            if all(part.isidentifier() for part in name.split(".")):
                yield name
