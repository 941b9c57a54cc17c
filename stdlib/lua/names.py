"""The globals that a Lua script finds ready, for `killa check`."""

from __future__ import annotations

from killa.stdlib.kia import names


def library_names() -> set[str]:
    return names.library_names("lua")
