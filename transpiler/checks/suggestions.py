"""Finds the name that a misspelt one was meant to be. The wording is left to each language."""

from collections.abc import Iterable
from difflib import get_close_matches

_LONGEST_SWAPPED = 100


def closest(name: str, candidates: Iterable[str]) -> str | None:
    """The other name most like `name`, if any is close enough to be a slip of the hand."""
    by_folded = {other.casefold(): other for other in sorted(candidates) if other != name}
    folded = name.casefold()
    # A swap of two neighbours is one slip, though it leaves little of a short name in order.
    swaps = (
        folded[:i] + folded[i + 1] + folded[i] + folded[i + 2 :] for i in range(len(folded) - 1)
    )
    for spelling in (folded, *swaps) if len(name) <= _LONGEST_SWAPPED else (folded,):
        if spelling in by_folded:
            return by_folded[spelling]
    matches = get_close_matches(folded, by_folded, n=1, cutoff=0.75)
    return by_folded[matches[0]] if matches else None
