"""The code that a frozen program carries for its scripts, so that it needs no compiler."""

from __future__ import annotations

import marshal
import os
import sys

# It lies in the frozen program's `killa` folder, and holds cache entries by their `shipped_key`.
FILE_NAME = "shipped-scripts.bin"

_payloads: dict[object, list[bytes]] | None = None


def shipped_payloads(key: object) -> list[bytes]:
    """There may be several: equal scripts in two folders can take in different neighbours."""
    global _payloads
    if not getattr(sys, "frozen", False):
        return []
    if _payloads is None:
        folder = os.path.dirname(os.path.dirname(__file__))
        try:
            with open(os.path.join(folder, FILE_NAME), "rb") as file:
                _payloads = marshal.load(file)
        except OSError:  # Another tool froze this program.
            _payloads = {}
    return (_payloads or {}).get(key, [])
