"""What a script declares, in terms that fit every language."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

from lsprotocol.types import SymbolKind

from killa.tools.language_server.places import EVERYWHERE, Place, holds
from killa.transpiler.languages import Language
from killa.transpiler.source import Span


@dataclass(eq=False)
class Symbol:
    name: str
    kind: SymbolKind
    # Its name where it is declared, and the whole declaration. The library's have neither.
    span: Span = EVERYWHERE
    extent: Span = EVERYWHERE
    # Where the bare name means it.
    scope: Span = EVERYWHERE
    # How it reads in a hover, if that says more than its name.
    signature: str = ""
    description: str = ""
    is_outlined: bool = False


@dataclass
class Vocabulary:
    """The names that one script declares, and those that it gets from elsewhere."""

    declared: list[Symbol] = field(default_factory=list)
    supplied: list[Symbol] = field(default_factory=list)

    def visible_at(self, place: Place) -> dict[str, Symbol]:
        """Where names clash, the innermost wins."""
        near = [symbol for symbol in self.declared if holds(symbol.scope, place)]
        near.sort(key=lambda symbol: symbol.scope)
        return {symbol.name: symbol for symbol in (*self.supplied, *near)}


@cache
def keywords_of(language: Language) -> list[Symbol]:
    """The words of its grammar."""
    folder = Path(language.frontend.__file__).parent
    grammar = next(folder.rglob("grammar.lark")).read_text(encoding="utf-8")
    rules = re.sub(r"(?m)^\s*//.*", "", grammar)
    return [Symbol(word, SymbolKind.Key) for word in set(re.findall(r'"([A-Za-z_]{2,})"', rules))]
