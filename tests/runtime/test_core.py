import os
import sys
import sysconfig
from pathlib import Path
from shutil import which

import pytest

from killa.runtime import core as loading
from killa.runtime.core import Core, original
from killa.runtime.kia.values import Results, core, first

needs_core = pytest.mark.skipif(not core.is_compiled, reason="the core is not in use")


def can_build():
    compiler = (sysconfig.get_config_var("CC") or "none").split()[0]
    has_headers = Path(sysconfig.get_path("include"), "Python.h").exists()
    return which(compiler) and has_headers and not sysconfig.get_config_var("Py_GIL_DISABLED")


@pytest.mark.skipif(not can_build() or "KILLA_PURE" in os.environ, reason="no core is expected")
def test_the_core_is_in_use_where_it_can_be_built(run):
    """The build is optional, so a mistake in the C would otherwise pass unseen."""
    assert run("killa", "--version").stdout.endswith(b"compiled core\n"), "run `make core`"


@needs_core
def test_a_twin_leaves_other_cases_to_its_python_function():
    assert original(first) is not first
    assert first(Results((1, 2))) == original(first)(Results((1, 2))) == 1
    with pytest.raises(TypeError, match="missing 1 required positional argument"):
        first()


def test_only_a_twin_has_an_original():
    for value in (len, [].append, can_build, None):
        assert original(value) is value


def test_a_second_copy_of_the_runtime_and_a_missing_build_run_python():
    for other in (Core("kia"), Core("absent")):
        assert not other.is_compiled and other.twin(can_build) is can_build


@needs_core
@pytest.mark.parametrize("changed", ["twin.h", "kia/values.c"])
def test_a_build_older_than_a_source_is_stale(tmp_path, monkeypatch, changed):
    built = sys.modules["killa.runtime.kia._core"].__file__
    monkeypatch.setattr(loading, "_SOURCES", str(tmp_path))
    (tmp_path / "kia").mkdir()
    (tmp_path / changed).touch()
    for age, is_stale in ((-1, False), (1, True)):
        os.utime(tmp_path / changed, (0, os.stat(built).st_mtime + age))
        assert loading._is_stale(built, "kia") == is_stale
