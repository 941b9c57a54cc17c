"""Runs each folder's host.py: a Python program that exits with 0 if its docstring is true."""

import shutil
import sys
from pathlib import Path

import pytest

HOSTS = sorted(path.parent for path in Path(__file__).parent.glob("*/host.py"))


@pytest.mark.parametrize("host", HOSTS, ids=lambda path: path.name)
def test_host(host, tmp_path, run):
    shutil.copytree(host, tmp_path, dirs_exist_ok=True)
    result = run(sys.executable, "host.py")
    assert result.returncode == 0, result.stderr.decode(errors="replace")
