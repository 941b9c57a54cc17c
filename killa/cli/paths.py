"""The scripts that the PATH arguments of a command stand for."""

import os
from collections.abc import Iterator

from killa.report import WRONG_CALL, complain, report_compile_failure
from killa.transpiler.languages import Language, language_by_suffix


def find_scripts(paths: list[str], only: Language | None = None) -> tuple[list[str], int]:
    """Each script once, and the exit status so far. `only` says which to take from a folder."""
    files: dict[str, str] = {}
    failures: list[OSError] = []
    status = 0
    for path in paths:
        found = list(_scripts_under(path, only, failures)) if os.path.isdir(path) else [path]
        if not found:
            complain(f"{path} holds no {only.name + ' ' if only else ''}scripts")
            status = WRONG_CALL
        for file in found:
            files.setdefault(os.path.realpath(file), file)
    for failure in failures:
        status = report_compile_failure(failure.filename, failure)
    return list(files.values()), status


def _scripts_under(top: str, only: Language | None, failures: list[OSError]) -> Iterator[str]:
    for folder, folders, names in os.walk(top, onerror=failures.append):
        # `killa build` keeps its copies of the scripts in `_internal`.
        folders[:] = sorted(name for name in folders if name[0] != "." and name != "_internal")
        for name in sorted(names):
            language = language_by_suffix(name)
            if language and only in (None, language) and not name.startswith("."):
                yield os.path.join(folder, name)
