"""Runs every case folder of every language. README.md describes the files.

`killa run` uses the compiled core, if it is built, and the transpiled files use pure Python.
"""

import shlex
import shutil
import sys
from contextlib import chdir
from functools import cache
from itertools import pairwise
from pathlib import Path
from subprocess import CompletedProcess

import pytest

import killa
from killa.loader import python_module
from killa.transpiler.diagnostics import render
from killa.transpiler.languages import LANGUAGES
from killa.transpiler.switches import Switches, read_define

ROOT = Path(__file__).parent


def scripts_in(folder):
    return sorted(path for path in folder.rglob("*") if path.suffix in LANGUAGES)


def is_case(script):
    return script.with_suffix(".out").exists() or script.with_suffix(".err").exists()


def beside(case, suffix):
    path = case.with_suffix(suffix)
    return path.read_bytes() if path.exists() else b""


def flags_of(case):
    return shlex.split(beside(case, ".flags").decode())


def name_of(case):
    return case.relative_to(ROOT).with_suffix("").as_posix()


CASES = [script for script in scripts_in(ROOT) if is_case(script)]
# These print the names of their own source files, which a transpiled tree does not have.
NAME_THEIR_FILES = {
    "killa/base1/arguments_and_searchers",
    "killa/library/package_path_searchers",
    "killa/library/package_require",
    "killa/library/script_arguments",
}
RUNNABLE_CASES = [
    case for case in CASES if case.parent.name != "errors" and name_of(case) not in NAME_THEIR_FILES
]


@cache
def transpiled(script, name, flags):
    with chdir(script.parents[len(name.parts) - 1]):  # A script may name its neighbours.
        base = int(flags[flags.index("--base") + 1]) if "--base" in flags else 0
        defines = dict(read_define(word) for flag, word in pairwise(flags) if flag == "-D")
        switches = Switches(defines, "--check-types" in flags)
        text, _ = python_module(script.read_bytes(), name.as_posix(), base, switches=switches)
        return text.encode()


def check(case, result):
    errors = result.stderr.decode(errors="replace")
    assert result.returncode == (1 if case.with_suffix(".err").exists() else 0), errors
    for phrase in beside(case, ".err").decode().splitlines():
        assert phrase in errors
    assert "Traceback (most recent call last)" not in errors
    assert result.stdout.split(b"\n") == beside(case, ".out").split(b"\n")


@pytest.mark.parametrize("case", CASES, ids=name_of)
def test_killa_run(case, tmp_path, run):
    shutil.copytree(case.parent, tmp_path, dirs_exist_ok=True)
    check(case, run("killa", "run", *flags_of(case), case.name, input=beside(case, ".in")))


@pytest.mark.parametrize("case", RUNNABLE_CASES, ids=name_of)
def test_transpiled(case, tmp_path, run):
    flags = tuple(flags_of(case))
    try:
        transpiled(case, Path(case.name), flags)
    except killa.KillaSyntaxError as error:
        check(case, CompletedProcess([], 1, b"", render(error).encode()))
        return
    shutil.copytree(case.parent, tmp_path, dirs_exist_ok=True)
    for script in scripts_in(case.parent):
        name = script.relative_to(case.parent)
        (tmp_path / name).unlink()
        if script == case or not is_case(script):
            (tmp_path / name).with_suffix(".py").write_bytes(transpiled(script, name, flags))
    pure = {"KILLA_PURE": "1"}
    check(case, run(sys.executable, case.stem + ".py", input=beside(case, ".in"), env=pure))


@pytest.mark.parametrize("is_transpiled", [False, True])
def test_native_functions_without_numba(is_transpiled, tmp_path, run, write):
    case = ROOT / "killa-next" / "compile-time" / "native_functions.kia"
    write("absent/numba.py", "raise ImportError")
    write("case.py", transpiled(case, Path(case.name), ()).decode())
    command = (sys.executable, "case.py") if is_transpiled else ("killa", "run", case)
    check(case, run(*command, env={"PYTHONPATH": str(tmp_path / "absent")}, fresh=True))


def test_every_expected_error_pins_a_phrase():
    assert [path for path in ROOT.rglob("*.err") if not path.read_bytes().strip()] == []
