"""Compares random programs with and without their annotations, and prints each difference.

With --native, it compares native functions as machine code, as Python and as plain functions.
"""

import argparse
import os
import struct
from unittest import mock

from typed_programs import annotated, native_program, plain, typed_program

import killa

_LIBRARIES = ["math", "string", "table", "buffer"]


def trace_of(source, **switches):
    """The values of each `emit`, and the error if there is one."""
    trace = []

    def emit(*values) -> None:
        trace.append([_described(value) for value in values])

    state = killa.State({"emit": emit}, libraries=_LIBRARIES, **switches)
    try:
        state.run(source)
    except (killa.KillaError, killa.KillaSyntaxError) as error:
        trace.append(f"error: {error}")
    return trace


def _described(value):
    if isinstance(value, int | float) and not isinstance(value, bool):
        return struct.pack(">d", value + 0.0).hex() if value == value else "nan"
    return value if value is None or isinstance(value, str | bool) else "object"


def typed_traces(seed):
    text = typed_program(seed)
    traces = {"plain": trace_of(plain(text)), "annotated": trace_of(annotated(text))}
    if seed % 4 == 0:
        traces["checked"] = trace_of(annotated(text), check_types=True)
    return traces


def native_traces(seed, uses_numba=True):
    text = native_program(seed)
    traces = {"plain": trace_of(plain(text))}
    with mock.patch.dict(os.environ, NUMBA_DISABLE_JIT="1"):
        traces["python"] = trace_of(annotated(text))
    if uses_numba:
        traces["machine"] = trace_of(annotated(text))
    return traces


def difference(traces):
    """Empty if all are the same, and none ends in an error."""
    expected = traces["plain"]
    for name, trace in traces.items():
        if isinstance(trace[-1], str):
            return f"{name} gives the {trace[-1]}"
        for number, (line, wanted) in enumerate(zip([*trace, 0], [*expected, 0], strict=False), 1):
            if line != wanted:
                return f"emit #{number}: plain gives {wanted}, {name} {line}"
    return ""


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("count", type=int, help="how many programs to run")
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--native", action="store_true")
    parser.add_argument("--no-numba", action="store_true", help="leave out the machine code")
    parser.add_argument("--show", action="store_true", help="print the programs that differ")
    options = parser.parse_args()
    faults = lines = 0
    for seed in range(options.first, options.first + options.count):
        traces = native_traces(seed, not options.no_numba) if options.native else typed_traces(seed)
        lines += len(traces["plain"])
        if problem := difference(traces):
            faults += 1
            print(f"// seed {seed}, {problem}", flush=True)
            if options.show:
                print(annotated((native_program if options.native else typed_program)(seed)))
    print(f"{options.count} programs, {lines} lines compared, {faults} differences")
    return 1 if faults else 0


if __name__ == "__main__":
    raise SystemExit(main())
