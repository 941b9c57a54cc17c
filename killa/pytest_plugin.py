"""Lets pytest collect `test_*.kia` and `test_*.lua`. pytest finds this through an entry point.

Every pytest run of an environment that has killa loads this, so it imports the rest only when it
meets such a file.
"""

from pathlib import Path

import pytest


def pytest_collect_file(file_path: Path, parent: pytest.Collector) -> pytest.Collector | None:
    if not file_path.name.startswith("test_") or file_path.suffix.lower() not in (".kia", ".lua"):
        return None
    from killa.tools.script_tests import ScriptFile

    return ScriptFile.from_parent(parent, path=file_path)
