"""Importing a script does not let the host's own runaway recursion go hundreds of times deeper
than before.
"""

import killa


def depth_reached():
    depth = 0

    def flood():
        nonlocal depth
        depth += 1
        flood()

    try:
        flood()
    except RecursionError:
        return depth


before = depth_reached()
killa.install()
import rules

assert rules.cost(1) == 2
after = depth_reached()
# Every frame may hold a copy of a map, and adds lines to the traceback.
assert after <= 20 * before, f"{before} frames before the import, {after} after"
