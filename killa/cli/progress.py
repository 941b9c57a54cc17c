"""A line on the terminal that says how far a long job has come."""

import shutil
import sys
from collections.abc import Iterator
from contextlib import contextmanager

from killa.transpiler.diagnostics import visible


@contextmanager
def working_on(name: str, number: int, total: int) -> Iterator[None]:
    """Shows `[number/total] name` while the block runs, if standard error is a terminal."""
    if not sys.stderr.isatty():
        yield
        return
    # A line that wrapped could not be wiped.
    line = f"[{number}/{total}] {visible(name)}"[: shutil.get_terminal_size().columns - 1]
    print(line, end="", file=sys.stderr, flush=True)
    try:
        yield
    finally:
        print("\r\x1b[K", end="", file=sys.stderr, flush=True)
