"""Adds a game's scripts, their compiled code, and the parts of killa that are loaded by name."""

from typing import Any

from killa.tools.freezing import fill_program

# Only the commands and native functions use these. A game that needs one still gets it.
excludedimports = ["typer", "rich", "pygments", "pygls", "lsprotocol", "numba", "llvmlite", "numpy"]


def hook(api: Any) -> None:
    fill_program(api)
