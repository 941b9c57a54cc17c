"""The one record of each language. The import hook reads it, so it imports nothing."""

from __future__ import annotations

import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from killa.transpiler.wording import Wording


class Language:
    """What the shared code must know of a language.

    `folder` is its folder in `transpiler/`, whose `frontend.py` has `lower` and `check`.
    `family` is the folder in `runtime/` and `stdlib/` that it runs on, if that is another's.
    `base` is the index of an array's first item, unless the user asks for the other.
    With `has_byte_strings`, bytes of a script that are not UTF-8 stay bytes, not letters.
    `wording` names the module of its messages, and `dialects` one that has `dialect_of(path)`.
    Those modules are imported on first use.
    """

    def __init__(
        self,
        name: str,
        suffix: str,
        folder: str,
        *,
        family: str | None = None,
        base: int = 0,
        has_byte_strings: bool = False,
        wording: str = "killa.transpiler.wording",
        dialects: str | None = None,
    ) -> None:
        self.name = name
        self.suffix = suffix
        self.folder = folder
        self.family = family or folder
        self.base = base
        self.has_byte_strings = has_byte_strings
        self._wording = wording
        self._dialects = dialects

    @property
    def folders(self) -> frozenset[str]:
        """The languages' folders that its generated code depends on."""
        return frozenset((self.folder, self.family))

    @property
    def frontend(self) -> Any:
        return _module(f"killa.transpiler.{self.folder}.frontend")

    @property
    def wording(self) -> Wording:
        wording: Wording = _module(self._wording).WORDING
        return wording

    def dialect_of(self, path: str) -> str:
        """The variant of the language that the script at `path` is written in; "" is the usual."""
        return "" if self._dialects is None else str(_module(self._dialects).dialect_of(path))


def _module(name: str) -> Any:
    __import__(name)
    return sys.modules[name]


KILLA = Language("Killa", ".kia", "kia", has_byte_strings=True)
LUA = Language(
    "Lua",
    ".lua",
    "lua",
    family="kia",
    base=1,
    has_byte_strings=True,
    wording="killa.transpiler.lua.wording",
)

# By suffix, in the order in which `import` prefers them.
LANGUAGES = {
    language.suffix: language
    for language in (
        KILLA,
        Language(
            "microScript", ".ms", "microscript", dialects="killa.runtime.microscript.projects"
        ),
        Language("TUDI", ".tudi", "tudi"),
        Language("ZL", ".zl", "zl", wording="killa.transpiler.zl.wording"),
        Language("CrisolScript", ".cst", "crisol"),
        LUA,
    )
}


def language_by_suffix(filename: str) -> Language | None:
    """None for a file that is no script. The suffix may be in capitals."""
    _, dot, suffix = filename.rpartition(".")
    return LANGUAGES.get(dot + suffix.lower())


def language_of(filename: str) -> Language:
    """The language that a text of this name is compiled as: Killa, if its suffix names none."""
    return language_by_suffix(filename) or KILLA
