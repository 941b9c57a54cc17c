"""Plans what `transpile FOLDER -o OUT` writes: a module for each script, and copies of the rest."""

import sys
from collections.abc import Iterator
from pathlib import Path

from killa.transpiler.languages import LANGUAGES, language_by_suffix

# A program's folder is first on sys.path, so a module there would hide one of these.
TAKEN_NAMES = sys.stdlib_module_names | {"killa", "lark", "greenlet", "pygame"}


class TreeError(Exception):
    """The tree cannot be written as asked."""


def is_script(path: Path) -> bool:
    return language_by_suffix(path.name) is not None


def plan_tree(source: Path, output: Path) -> dict[Path, Path]:
    """For each file or folder to make, the one it comes from. Folders precede their contents."""
    real_source, real_output = source.resolve(), output.resolve()
    is_nested = real_output.is_relative_to(real_source)
    if real_output == real_source:
        raise TreeError(f"cannot write {output}: it is the source folder")
    if is_nested and any(map(is_script, output.rglob("*"))):
        raise TreeError(f"cannot write {output}: it holds scripts of the source folder")
    plan = {output: source, **dict(_entries(source, output, {real_output}, is_top=True))}
    inputs = {origin.resolve() for origin in plan.values()}
    for target, origin in plan.items():
        real = target.resolve()
        is_spare = is_nested and real.is_relative_to(real_output)
        if real in inputs or (real.is_relative_to(real_source) and not is_spare):
            raise TreeError(f"cannot write {target}: it is part of the source")
        if target.exists() and target.is_dir() != origin.is_dir():
            kind = "folder" if target.is_dir() else "file"
            raise TreeError(f"cannot write {target}: a {kind} is in the way")
    return plan


def _entries(
    folder: Path, output: Path, skipped: set[Path], is_top: bool = False, is_exposed: bool = False
) -> Iterator[tuple[Path, Path]]:
    """A folder is exposed if its parent is no package, and so may be on sys.path."""
    skipped = skipped | {folder.resolve()}  # A link may lead back up.
    paths = sorted(folder.iterdir())
    scripts = [path for path in paths if is_script(path) and path.is_file()]
    # Windows and macOS take names that differ only in case for one.
    names = {path.name.casefold() for path in paths}
    is_package = not is_top and any(path.stem == "__init__" for path in paths)
    for path in paths:
        if path.is_dir():
            is_hidden = path.name.startswith(".") or path.name == "__pycache__"
            if not is_hidden and path.resolve() not in skipped:
                yield output / path.name, path
                yield from _entries(path, output / path.name, skipped, is_exposed=not is_package)
        elif path.is_file() and not is_script(path):
            yield output / path.name, path
    # Where scripts share a name, the one that `import` prefers gets it.
    for path in sorted(scripts, key=lambda path: list(LANGUAGES).index(path.suffix.lower())):
        name = path.stem + ".py"
        if path.stem == "__init__":
            hides = is_exposed and folder.name in TAKEN_NAMES
        else:
            hides = not is_package and path.stem in TAKEN_NAMES
        if hides or name.casefold() in names:
            name = path.name + ".py"
        if name.casefold() in names:
            raise TreeError(f"cannot transpile {path}: {folder / name} has its place")
        names.add(name.casefold())
        yield output / name, path
