import os
import runpy
import shutil
import signal
import subprocess
import sysconfig
from pathlib import Path

import pytest

forking = runpy.run_path(str(Path(__file__).with_name("forking.py")))

# A run that a shell put in the background ignores Ctrl-C, and so would the programs that it tests.
if signal.getsignal(signal.SIGINT) == signal.SIG_IGN:
    signal.signal(signal.SIGINT, signal.default_int_handler)


@pytest.fixture(scope="session")
def forker():
    forker = forking["Forker"]()
    yield forker
    forker.close()


@pytest.fixture
def run(tmp_path, forker):
    """Runs a command, such as this environment's `killa`, in the test's own folder.

    It is a fork of a warm process where that makes no difference. `fresh` insists on a new one.
    """

    def run(command, *arguments, input=b"", env=None, fresh=False, timeout=120):
        program = shutil.which(command, path=sysconfig.get_path("scripts")) or command
        inherited = {
            name: value
            for name, value in os.environ.items()
            if (name == "KILLA_PURE" or not name.startswith(("KILLA_", "LUA_")))
            and name not in ("PYTHONDONTWRITEBYTECODE", "PYTHONPYCACHEPREFIX", "PYTHONUNBUFFERED")
        }
        words, environment = list(map(os.fsdecode, [program, *arguments])), inherited | (env or {})
        if not fresh and forking["can_fork"](words, tmp_path, env or {}):
            return forker.run(words, tmp_path, environment, input, timeout=timeout)
        return subprocess.run(
            words,
            cwd=tmp_path,
            env=environment,
            input=input,
            capture_output=True,
            timeout=timeout,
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
