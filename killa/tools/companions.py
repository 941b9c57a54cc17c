"""The modules that `transpile FILE -o OUT` adds, so that OUT finds the scripts that it loads."""

import os
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from killa.runtime.files import path_beside
from killa.runtime.positions import script_name
from killa.tools.trees import TAKEN_NAMES


class Companion(NamedTuple):
    script: str
    # Where the output will look for the script, and where its module may go, if anywhere.
    place: str
    target: str | None


def companions(
    script: str, output: str, loads_of: Callable[[str], Sequence[str]]
) -> Iterator[Companion]:
    """Each script that `script` leads to, and that will not lie where `output` looks for it.

    A module is never put outside the folder of `output`, nor over a file of another origin.
    """
    folder = Path(output).parent.resolve()
    pending, seen = [(script, output)], set()
    for origin, place in pending:
        for name in loads_of(origin):
            other, wanted = path_beside(origin, name), path_beside(place, name)
            if os.path.realpath(other) in seen or os.path.isfile(wanted):
                continue
            seen.add(os.path.realpath(other))
            target = _target(wanted) if Path(wanted).resolve().is_relative_to(folder) else None
            if target is not None and os.path.realpath(target) == os.path.realpath(output):
                if os.path.samefile(other, script):
                    continue
                target = _free(wanted + ".py", wanted)
            yield Companion(other, wanted, target)
            if target is not None:
                pending.append((other, wanted))


def _target(place: str) -> str | None:
    """Named as in a transpiled folder. The long name is tried first when the program runs."""
    long, short = place + ".py", os.path.splitext(place)[0] + ".py"
    if os.path.lexists(long) or Path(place).stem in TAKEN_NAMES:
        return _free(long, place)
    return _free(short, place) or long


def _free(target: str, place: str) -> str | None:
    """`target`, unless it holds anything but an earlier module of the same script."""
    if not os.path.lexists(target):
        return target
    origin = script_name(target) if os.path.isfile(target) else None
    return target if origin and os.path.basename(origin) == os.path.basename(place) else None
