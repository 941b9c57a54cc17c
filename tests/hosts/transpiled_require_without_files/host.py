"""Transpiled scripts that require each other work from a zip on sys.path, as plain Python modules
do.
"""

import os
import sys
import tempfile
import zipfile
from pathlib import Path

import killa

here = Path(__file__).resolve().parent
with tempfile.TemporaryDirectory() as folder:
    bundle = os.path.join(folder, "game.zip")
    with zipfile.ZipFile(bundle, "w") as archive:
        for name in ("enemy", "doubling"):
            text = (here / f"{name}.kia").read_text()
            archive.writestr(f"{name}.py", killa.transpile(text, filename=f"{name}.kia"))
    os.chdir(folder)
    sys.path[0] = bundle
    try:
        import enemy

        assert enemy.damage(4) == 8
    finally:
        os.chdir(here)
