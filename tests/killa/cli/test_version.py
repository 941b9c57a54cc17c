import platform

import pytest

import killa


@pytest.mark.parametrize("command", [["killa"], ["transpile"], ["python", "-m", "killa"]])
def test_version_names_the_package_the_language_and_python(run, command):
    done = run(*command, "--version", env={"KILLA_PURE": "1"})
    line = f"killa {killa.__version__} (Killa 0.2 on Python {platform.python_version()})"
    assert (done.returncode, done.stdout.decode()) == (0, line + ", pure Python\n")
