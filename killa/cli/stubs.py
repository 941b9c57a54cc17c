"""`transpile --stubs`: writes NAME.pyi beside each script."""

import os

from killa.cli.paths import find_scripts
from killa.loader import file_bytes, read_source
from killa.report import WRONG_CALL, complain, report_compile_failure
from killa.runtime.decoding import as_letters
from killa.runtime.files import write_atomically
from killa.tools.stubs import MARK, stub_of
from killa.transpiler.languages import LANGUAGES, language_of


def write_stubs(path: str, encoding: str | None) -> int:
    """Goes on past a script that cannot be compiled. Gives the exit status."""
    scripts, status = find_scripts([path])
    # Where scripts share a name, the stub is that of the one which `import` takes.
    scripts.sort(key=lambda script: -list(LANGUAGES).index(language_of(script).suffix))
    by_stub = {os.path.splitext(script)[0] + ".pyi": script for script in scripts}
    return max([status, *(_write(by_stub[stub], stub, encoding) for stub in sorted(by_stub))])


def _write(script: str, stub: str, encoding: str | None) -> int:
    try:
        source = read_source(file_bytes(script), script, encoding)
        text = stub_of(source, os.path.basename(script))
    except Exception as error:
        return report_compile_failure(script, error)
    try:
        if _is_by_hand(stub):
            complain(f"{stub} is left as it is, since killa did not write it")
            return WRONG_CALL
        if _is_by_hand(stub[:-1]):
            complain(f"{script} gets no stub, since `import` takes {stub[:-1]}")
            return 0
        write_atomically(stub, as_letters(text).encode())
    except OSError as error:
        complain(f"cannot write {stub}: {error.strerror}")
        return WRONG_CALL
    return 0


def _is_by_hand(path: str) -> bool:
    if not os.path.exists(path):
        return False
    with open(path, "rb") as file:
        return MARK.encode() not in file.read(1000)
