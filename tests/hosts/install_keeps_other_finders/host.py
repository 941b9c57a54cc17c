"""killa.install() does not hide modules that an earlier path hook serves, as a frozen game's
archive does.
"""

import os
import sys
import tempfile
from importlib import machinery, util

import killa

ARCHIVE = {"mygame": "", "mygame.levels": "COUNT = 3"}

with tempfile.TemporaryDirectory() as bundle:
    # The code is in the archive. The package's folder is on disk too, since it holds the art.
    os.makedirs(os.path.join(bundle, "mygame", "art"))

    class ArchiveFinder:
        def __init__(self, folder):
            if not folder.startswith(bundle):
                raise ImportError("not in the bundle")

        def find_spec(self, name, target=None):
            if name not in ARCHIVE:
                return None
            spec = machinery.ModuleSpec(name, self)
            if name == "mygame":
                spec.submodule_search_locations = [os.path.join(bundle, name)]
            return spec

        def create_module(self, spec):
            return None

        def exec_module(self, module):
            exec(ARCHIVE[module.__name__], vars(module))

    sys.path_hooks.insert(0, ArchiveFinder)
    sys.path.append(bundle)
    assert util.find_spec("mygame") is not None

    killa.install()
    import enemy
    import mygame.levels

    assert (enemy.damage(3), mygame.levels.COUNT) == (2, 3)
