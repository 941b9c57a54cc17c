"""A store of prepared pictures that stays within a memory budget."""

from __future__ import annotations

from killa.stdlib.game.backend import pygame

_ENTRY_BYTES = 1024  # A key and a surface's header, so that tiny pictures count too.


class SurfaceCache:
    """Forgets the pictures used longest ago once they outgrow `budget` bytes."""

    def __init__(self, budget: int) -> None:
        self.budget = budget
        self.used = 0
        self._entries: dict[object, tuple[pygame.Surface, int]] = {}

    def get(self, key: object) -> pygame.Surface | None:
        entry = self._entries.pop(key, None)
        if entry is None:
            return None
        self._entries[key] = entry
        return entry[0]

    def keep(self, key: object, surface: pygame.Surface, key_bytes: int = 0) -> pygame.Surface:
        """Store a picture under a key that `get` did not find, and give it back."""
        cost = surface.get_width() * surface.get_height() * 4 + key_bytes + _ENTRY_BYTES
        if cost <= self.budget // 2:
            self._entries[key] = surface, cost
            self.used += cost
        if self.used > self.budget:
            for oldest in list(self._entries):
                self.used -= self._entries.pop(oldest)[1]
                if self.used <= self.budget * 3 // 4:
                    break
        return surface


pictures = SurfaceCache(64 << 20)
