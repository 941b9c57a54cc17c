"""An HTML5 export, whose page holds the code, the maps and the settings. No JavaScript is run."""

from __future__ import annotations

import html
import json
import re
from typing import Any

from killa.runtime.microscript.projects import PAGE
from killa.stdlib.game.assets import Assets
from killa.stdlib.game.errors import GameError
from killa.stdlib.microscript.game.project import Project, dashed, project_from

_CODE = re.compile(r"""<script[^<>]*\btype=["']text/x-microscript["'][^<>]*>""")
_SCRIPT_FILE = re.compile(r"""<script[^<>]*\bsrc=["'](?:[^"'<>]*/)?([^"'/<>]*)["']""")
# How an export wraps a source that is JavaScript.
_JAVASCRIPT = re.compile(r'^system\.javascript\("""\s*//\s*javascript\s', re.MULTILINE)

# A page tells its language only by the engine's files that it loads. The first match decides.
_LANGUAGE_FILES = {
    "processor.js": "microscript_v2",
    "jstranspiler.js": "microscript_v1_t",
    "brython.js": "python",
    "fengari-web.js": "lua",
    "runner.js": "javascript",
}


def read_export(assets: Assets) -> Project:
    path = assets.path(PAGE)
    page = assets.read(PAGE).decode("utf-8-sig", "replace")
    tag = _CODE.search(page)
    if tag is None:
        raise GameError(f"{path} is not a microStudio export: it has no microScript code")
    head, code = page[: tag.start()], page[tag.end() :].partition("</script")[0]
    if _JAVASCRIPT.search(code):
        raise GameError(f"{path}: one of its sources is JavaScript; only microScript can be played")
    listed = _variable(head, "resources", path)
    listed = listed if isinstance(listed, dict) else {}
    scripts = _SCRIPT_FILE.findall(head)
    title = re.search(r"<title>([^<]*)</title>", head)
    manifest = {
        "title": title and html.unescape(title[1]),
        "language": next((name for file, name in _LANGUAGE_FILES.items() if file in scripts), None),
        "libs": _variable(head, "ms_libs", path),
        "files": _sprite_entries(listed.get("images")),
        **{name: _variable(head, name, path) for name in ("orientation", "aspect", "graphics")},
    }
    project = project_from(manifest, path)
    # An error then has the line number that it has in the page.
    project.code = "\n" * page.count("\n", 0, tag.end()) + code
    if isinstance(maps := listed.get("maps"), dict):
        project.maps = maps
    return project


def _variable(head: str, name: str, path: str) -> Any:
    """The value after `var name =`, which is JSON or text in single quotes, or else None."""
    found = re.search(rf"\bvar\s+{name}\s*=\s*(?:'([^']*)')?", head)
    if found is None or found[1] is not None:
        return found and (found[1] or None)
    try:
        return json.JSONDecoder().raw_decode(head, found.end())[0]
    except (ValueError, RecursionError):
        line = head.count("\n", 0, found.start()) + 1
        raise GameError(f"{path}:{line}: the value of '{name}' is not JSON") from None


def _sprite_entries(images: Any) -> dict[str, Any]:
    """As `files` in a manifest."""
    entries = images if isinstance(images, list) else []
    return {
        f"sprites/{dashed(entry['file'])}": entry
        for entry in entries
        if isinstance(entry, dict) and isinstance(entry.get("file"), str)
    }
