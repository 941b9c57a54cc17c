import subprocess
import sys

import pytest

import killa

PROGRAM = """
import sys
sys.dont_write_bytecode = False
before = set(sys.modules)
import killa
killa.install()
import enemy
assert enemy.speed == 2
print(*set(sys.modules) - before)
"""


def test_cached_import_loads_only_what_it_uses(tmp_path):
    (tmp_path / "enemy.kia").write_text("public var speed = math.floor(2.5)")
    command = [sys.executable, "-c", PROGRAM]
    cold, cached = (
        set(subprocess.check_output(command, cwd=tmp_path, text=True).split()) for _ in range(2)
    )
    assert "lark" in cold
    assert not cached & {"lark", "black", "typer", "pygame", "greenlet", "typing", "re"}
    assert "killa.stdlib.kia.math" in cached
    assert not cached & {"killa.embed.state", "killa.stdlib.kia.io", "killa.stdlib.kia.string"}


def test_every_public_name_is_there():
    assert all(getattr(killa, name) for name in killa.__all__)
    assert set(killa.__all__) <= set(dir(killa))
    with pytest.raises(AttributeError, match="no attribute 'absent'"):
        killa.absent  # noqa: B018
