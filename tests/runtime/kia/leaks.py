"""Runs the cases of every_twin.lua again and again, and shows what that adds to memory.

Usage: leaks.py OPERATIONS [CASES]. An operation is one call from Python, which runs several twins.
CASES is how many sets of arguments each kind of operation gets.
"""

import gc
import sys
from itertools import islice
from pathlib import Path

import killa
from killa.runtime.kia import calls
from killa.runtime.kia.values import NOTHING

SCRIPT = Path(__file__).with_name("every_twin.lua")

# Errors are slow, so the cases that raise one run in only some of the rounds.
ROUNDS_PER_ERROR = 20


def succeeds(case):
    try:
        case()
    except killa.KillaError:
        return False
    return True


def references():
    """Those to all that the collector knows and to what that holds, and to the constants."""
    objects = gc.get_objects()
    held = {id(each): each for each in (*objects, *gc.get_referents(*objects), None, True, False)}
    held[id(NOTHING)] = NOTHING
    del objects
    return sum(count for count in map(sys.getrefcount, held.values()) if count < 10**8)


def measure():
    sys._clear_type_cache()
    gc.collect()
    gc.collect()
    return sys.getallocatedblocks(), references()


def growth(operations, cases_each=40):
    """How many operations ran, and how many blocks of memory and references they left behind."""
    state = killa.State(language="lua")
    state.run(SCRIPT.read_text(encoding="utf-8"))
    cases = list(state.globals.cases(cases_each))
    sound = list(filter(succeeds, cases))

    def run(rounds):
        done = 0
        for number in range(rounds):
            chosen = sound if number % ROUNDS_PER_ERROR else cases
            for case in chosen:
                succeeds(case)
            done += len(chosen)
        return done

    # Caches fill, and tables find their classes.
    sum(islice(calls._unchecked, 20_000))
    run(2 * ROUNDS_PER_ERROR)
    measure()
    before = measure()
    done = run(operations // len(sound) + 1)
    blocks, held = (new - old for new, old in zip(measure(), before, strict=True))
    return done, blocks, held


if __name__ == "__main__":
    found = growth(*map(int, sys.argv[1:]))
    print("{} operations left {} blocks and {} references".format(*found))
