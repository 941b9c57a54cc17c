import os
import shutil
import subprocess
import sysconfig

import pytest


@pytest.fixture
def run(tmp_path):
    """Runs a command, such as this environment's `killa`, in the test's own folder."""

    def run(command, *arguments, input=b"", env=None):
        program = shutil.which(command, path=sysconfig.get_path("scripts")) or command
        inherited = {
            name: value
            for name, value in os.environ.items()
            if (name == "KILLA_PURE" or not name.startswith("KILLA_"))
            and name not in ("PYTHONDONTWRITEBYTECODE", "PYTHONPYCACHEPREFIX", "PYTHONUNBUFFERED")
        }
        return subprocess.run(
            [program, *arguments],
            cwd=tmp_path,
            env=inherited | (env or {}),
            input=input,
            capture_output=True,
            timeout=120,
        )

    return run


@pytest.fixture
def write(tmp_path):
    """Writes a text file in the test's own folder."""

    def write(name, text):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8")
        return path

    return write
