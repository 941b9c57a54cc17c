"""The microStudio project that a source belongs to, which says its version of microScript."""

import os

MANIFEST = "project.json"
SOURCES = "ms"

# By the manifest's name for the language.
DIALECTS = {"microscript_v2": "", "microscript_v1_i": "v1", "microscript_v1_t": "v1"}
# Exports from before version 2 name no language.
DEFAULT_LANGUAGE = "microscript_v1_i"


def project_folder(script_path: str) -> str | None:
    """The project that a file is a source of, if any."""
    folder = os.path.dirname(os.path.abspath(script_path))
    while (parent := os.path.dirname(folder)) != folder:
        if os.path.basename(folder) == SOURCES and os.path.isfile(os.path.join(parent, MANIFEST)):
            return parent
        folder = parent
    return None


def dialect_of(script_path: str) -> str:
    """What a source's project asks for. A damaged manifest is reported when it is played."""
    folder = project_folder(script_path)
    if folder is None:
        return ""
    import json

    try:
        with open(os.path.join(folder, MANIFEST), "rb") as file:
            return DIALECTS[json.load(file).get("language") or DEFAULT_LANGUAGE]
    except (OSError, ValueError, RecursionError, AttributeError, KeyError, TypeError):
        return ""
