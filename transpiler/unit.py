"""What a language's front end is given, and what it gives back."""

import ast
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from killa.transpiler.source import Comment, Source
from killa.transpiler.switches import NO_SWITCHES, Switches


@dataclass(frozen=True)
class PromptNames:
    """The names that an entry at the prompt may use without declaring them."""

    variables: frozenset[str]
    globals: frozenset[str]
    # The variables that cannot be assigned.
    constants: frozenset[str] = frozenset()


@dataclass(frozen=True)
class Options:
    base: int = 0
    # A "module" runs once, at the top level of a Python module. A "chunk" is what `load` makes:
    # a module whose only work is to define the function `chunk`, which may run many times.
    mode: Literal["module", "chunk"] = "module"
    # For a chunk typed at the prompt, which takes the table of the prompt's variables.
    prompt: PromptNames | None = None
    # A variant of the language, by its front end's name for it. microScript has "v1".
    dialect: str = ""
    switches: Switches = NO_SWITCHES


@dataclass
class Unit:
    """One lowered script. Every node of `module` carries its position in `source`."""

    source: Source
    module: ast.Module
    comments: list[Comment]
    # The front end's own tree of dataclasses, for `transpile --emit tree`.
    tree: object = None
    # The scripts that `module` loads when it runs, by their paths from this script's folder.
    # `transpile -o` writes their modules too.
    loads: Sequence[str] = ()
