"""The patterns in recent use. A script that uses none never imports what compiles them."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from killa.stdlib.kia.patterns import Pattern

_MAX_CACHED = 512

for_text: dict[str, Pattern] = {}
_for_bytes: dict[str, Pattern] = {}


def compiled(source: str, subject: str | bytes) -> Pattern:
    cache = _for_bytes if type(subject) is bytes else for_text
    pattern = cache.get(source)
    if pattern is None:
        from killa.stdlib.kia.patterns import Pattern

        if len(cache) >= _MAX_CACHED:
            cache.clear()
        pattern = cache[source] = Pattern(source, cache is _for_bytes)
    return pattern
