"""A StopIteration that escapes a host function inside a coroutine is an error, not a quiet end of
the loop.
"""

import killa

killa.install()
import dealer

deck = iter(["ace", "king"])
try:
    hand = list(dealer.deal(lambda: next(deck), 5))
except Exception:
    pass  # a generator gives RuntimeError here
else:
    raise SystemExit(f"the coroutine died at its third card, and the host saw only {hand}")
