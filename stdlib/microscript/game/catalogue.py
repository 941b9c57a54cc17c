"""`sprites` and `maps`, which tell the player of each name that a game asks for in vain."""

from __future__ import annotations

from collections.abc import Callable

from killa.runtime.microscript.values import Object, Value


class Catalogue(Object):
    __slots__ = ("_complain", "_kind", "_reported")

    def __init__(self, kind: str, complain: Callable[[str], object]) -> None:
        super().__init__()
        self._kind, self._complain = kind, complain
        self._reported: set[str] = set()

    def __getattribute__(self, name: str) -> Value:
        if name.startswith("_"):
            return super().__getattribute__(name)
        return self._fields[name] if name in self._fields else self._absent(name)

    def _find(self, name: str) -> Value:
        """A dash may stand for a slash. Gives None, and reports nothing, for an unknown name."""
        fields = self._fields
        return fields[name] if name in fields else fields.get(name.replace("-", "/"))

    def _absent(self, key: Value) -> Value:
        # 0 and "" are how scripts say "none".
        if not isinstance(key, str) or not key:
            return 0
        if (found := self._find(key)) is not None:
            return found
        if key not in self._reported:
            self._reported.add(key)
            self._complain(f"the game has no {self._kind} {key!r}")
        return 0
