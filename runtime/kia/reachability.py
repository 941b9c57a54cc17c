"""Finds the waiting coroutines that are garbage, in the way that Python's collector would.

Among some objects, one with more references than the others account for is held from outside, and
so is all that it reaches. The rest is garbage. Looking at too few objects, or missing a reference,
can only keep something alive. Each generator here yields where the work may pause.
"""

from __future__ import annotations

import gc
import sys
from collections import Counter
from itertools import chain, islice
from types import FrameType, ModuleType

from greenlet import greenlet  # type: ignore[import-untyped]

from killa.runtime.frame_contents import IS_READABLE, owned_by
from killa.runtime.kia.abandoned import IDLE, Sweeper

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Generator, Iterator

    from killa.runtime.kia.coroutines import Routine
    from killa.runtime.kia.values import Value

    # By the id of an object, the ids of those that it holds.
    Edges = dict[int, list[int]]

__all__ = ["IS_READABLE", "close_unreachable"]

# How many objects are handled between two pauses, and how many are counted in one go.
_STEP, _GROUP = 200, 2000
# How many coroutines share a quick look.
_BATCH = 24

_OPAQUE = (ModuleType, FrameType, greenlet, Sweeper)


def close_unreachable(roots: list[Routine]) -> Generator[None, None, int]:
    """Closes the idle ones that are garbage, and gives the number of live objects that it met."""
    # Most cycles are short, and pass through no class and no script's top level.
    for start in range(0, len(roots), _BATCH):
        graph = _Graph(is_quick=True)
        yield from graph.explore(roots[start : start + _BATCH])
        yield from graph.close_dead(list(graph.objects))
    # Others take in a whole level or State, and may lie beside all of a game's live objects.
    graph = _Graph(is_quick=False)
    yield from graph.explore([routine for routine in roots if not routine.is_dead])
    # Counts that are taken bit by bit may be out of date, so they only name the suspects.
    suspects = yield from graph.unreachable(list(graph.objects), _STEP)
    alive = len(graph.objects) - len(suspects)
    for group in _groups(suspects, list(graph.stacks)):
        yield from graph.close_dead(group)
    while graph.objects:
        for _ in range(min(len(graph.objects), _STEP)):
            graph.objects.popitem()
        yield
    return alive


def _groups(edges: Edges, starts: list[int]) -> Iterator[list[int]]:
    """What the starts lead to, in small groups that split no cycle."""
    group: list[int] = []
    for start in starts:
        waiting = [start]
        while waiting:
            if (key := waiting.pop()) in edges:
                group.append(key)
                waiting += edges.pop(key)
        if len(group) >= _GROUP:
            yield group
            group = []
    yield group


class _Graph:
    def __init__(self, is_quick: bool) -> None:
        self._is_quick = is_quick
        self.objects: dict[int, Value] = {}
        # By the id of a `Coroutine`: its state, and the ids of what its frames own.
        self.stacks: dict[int, tuple[Routine, list[int]]] = {}
        # A module is alive, and leads to everything.
        modules = [] if is_quick else sys.modules.copy().values()
        self._seen = {
            id(held)
            for module in modules
            if issubclass(type(module), ModuleType)
            for held in gc.get_referents(module)
        }

    def explore(self, roots: list[Routine]) -> Iterator[None]:
        fresh: list[Value] = []
        for number, routine in enumerate(roots, 1):
            fresh += self._admit(self._stack_of(routine))
            if number % 8 == 0:
                yield
        while fresh and not (self._is_quick and len(self.objects) > _GROUP):
            found = gc.get_referents(*fresh[:_STEP])
            del fresh[:_STEP]
            while found:
                fresh += self._admit(found[-4 * _STEP :])
                del found[-4 * _STEP :]
                if self._is_quick and len(self.objects) > _GROUP:
                    return
                yield

    def _stack_of(self, routine: Routine) -> list[Value]:
        handle = routine.handle()
        if handle is None or not self._has_stood_still(routine) or routine.greenlet is None:
            return []
        owned: list[Value] = []
        frame = routine.greenlet.gr_frame
        while frame is not None:
            owned += owned_by(frame)
            frame = frame.f_back
        self.stacks[id(handle)] = routine, list(map(id, owned))
        return [handle, *owned]

    def _has_stood_still(self, routine: Routine) -> bool:
        """What a coroutine's frames owned is out of date once it has run."""
        return routine.waits == IDLE and not routine.is_dead

    def _admit(self, found: list[Value]) -> list[Value]:
        seen, admitted = self._seen, []
        for item in filter(gc.is_tracked, found):
            key = id(item)
            if key in seen:
                continue
            seen.add(key)
            kind = type(item)  # `isinstance` would ask a proxy for its `__class__`.
            if issubclass(kind, _OPAQUE):
                continue
            if self._is_quick and (issubclass(kind, type) or (kind is dict and "__name__" in item)):
                continue
            self.objects[key] = item
            admitted.append(item)
        return admitted

    def close_dead(self, keys: list[int]) -> Iterator[None]:
        dead = yield from self.unreachable(keys, max(len(keys), 1))
        for key in filter(self.stacks.__contains__, dead):
            if self._has_stood_still(routine := self.stacks[key][0]):
                routine.abandon()
                yield

    def unreachable(self, keys: list[int], at_once: int) -> Generator[None, None, Edges]:
        """Those of the objects that nothing outside them leads to."""
        counts: dict[int, int] = {}
        edges: Edges = {}
        inside: Counter[int] = Counter()
        for start in range(0, len(keys), at_once):
            part = keys[start : start + at_once]
            rows = self._snapshot(part)
            for key in filter(self.stacks.__contains__, part):
                routine, owned = self.stacks[key]
                if self._has_stood_still(routine):
                    edges[key] = owned.copy()
            while step := list(islice(rows, _STEP)):
                for key, count, held in step:
                    counts[key] = count
                    edges[key] = [*map(id, held), *edges.get(key, ())]
                inside.update(chain.from_iterable(edges[row[0]] for row in step))
                del step, held
                yield
        living: list[int] = []
        for start in range(0, len(keys), 8 * _STEP):
            living += [key for key in keys[start : start + 8 * _STEP] if counts[key] != inside[key]]
            yield
        while living:
            for _ in range(min(len(living), 4 * _STEP)):
                living += edges.pop(living.pop(), ())
            yield
        return edges

    def _snapshot(self, keys: list[int]) -> Iterator[tuple[int, int, list[Value]]]:
        """Each key, the count of references to its object without ours, and what that holds."""
        # This one is held as often as we hold the others, and by nothing else.
        yardstick: list[Value] = [[]]
        objects = [*map(self.objects.__getitem__, keys), *yardstick]
        collecting = gc.isenabled()
        gc.disable()
        try:
            # One call into C, so no other thread and no finalizer changes anything half way.
            found: list[Value] = [
                *chain(map(sys.getrefcount, objects), map(gc.get_referents, objects))
            ]
        finally:
            if collecting:
                gc.enable()
        ours = found[len(keys)]
        counts = [count - ours for count in found[: len(keys)]]
        return zip(keys, counts, found[len(objects) : -1], strict=True)
