"""An editable install is found by an import hook, which PyInstaller does not ask."""

import os
from typing import Any

import killa


def pre_find_module_path(api: Any) -> None:
    api.search_dirs = [*api.search_dirs, os.path.dirname(killa.__path__[0])]
