"""Runs a program in Lua 5.2 and here, and compares what each passes to `emit`."""

import re
from pathlib import Path
from typing import NamedTuple

from lupa import lua52
from plain_forms import plain
from printers import oracle_text, program_text

import killa
from killa.runtime.kia.boundary import call_from_host
from killa.runtime.kia.script import Script
from killa.runtime.kia.values import type_name
from killa.stdlib.kia.libraries import new_environment

_run_lua = lua52.LuaRuntime(encoding="latin-1").execute(
    Path(__file__).with_name("oracle.lua").read_text()
)

_LIBRARIES = ["math", "string", "table"]

# Only these words of a message are fixed.
_MESSAGE = re.compile(
    r"\"[^\t]*?(attempt to \w+|bad argument|wrong number|'for'|index is|loop in)[^\t]*"
    r"|\"(?:program|<script>|script.kia|script.lua|program.py|\[string \"<python>\"\]):\d+(: )"
)


class Outcome(NamedTuple):
    # "same", "different", "skipped", "refused", or the excuse for a difference.
    verdict: str
    detail: str = ""
    lines: int = 0
    ran_to_end: bool = False


class _Diverged(BaseException):
    """Stops a program that has gone wrong, through any pcall."""


def compare(program, through_text=False, language="killa"):
    """A program with extended forms must agree with Lua both as it is and in its plain form."""
    rewritten = plain(program)
    answer = _run_lua(oracle_text(rewritten).encode(), language == "lua")
    outcome = _compare_with(answer, program, through_text, language)
    if outcome.verdict == "same" and rewritten != program:
        return _compare_with(answer, rewritten, False, language)
    return outcome


def _compare_with(answer, program, through_text, language):
    if answer is None:
        return Outcome("skipped")
    expected = [_MESSAGE.sub(r"\1\2", line) for line in answer[0].split("\n")]
    try:
        actual = trace_of(program_text(program, language), through_text, expected, language)
    except killa.KillaSyntaxError as error:
        return Outcome("refused", str(error))
    if actual == expected:
        return Outcome("same", "", len(actual), expected[-1].startswith("true"))
    place = min(len(actual), len(expected)) - 1
    excuses = [(line, reason) for reason, line in answer[1].items() if line <= place]
    detail = f"line {place + 1}: Lua gives {expected[place]!r}, Killa {actual[place]!r}"
    return Outcome(max(excuses)[1] if excuses else "different", detail, place)


def trace_of(source, through_text=False, expected=None, language="killa"):
    """A line for each `emit` and one for how the script ended, up to the first unexpected one."""
    trace = []

    def note(*values):
        trace.append(_MESSAGE.sub(r"\1\2", "\t".join(map(_describe, values))))

    def emit(*values) -> None:
        note(*values)
        if expected is not None and trace[-1:] != expected[len(trace) - 1 : len(trace)]:
            raise _Diverged

    try:
        (_run_text if through_text else _run)(source, emit, language)
        note(True)
    except _Diverged:
        pass
    except killa.KillaSyntaxError:
        raise
    except killa.KillaError as error:
        note(False, error.value)
    except Exception as error:
        trace.append(f"crash: {error!r}")
    return trace


def _run(source, emit, language):
    state = killa.State({"emit": emit}, libraries=_LIBRARIES, base=1, language=language)
    with state.limit(seconds=10):
        state.run(source)


def _run_text(source, emit, language):
    environment = new_environment(1, _LIBRARIES, language)
    text = killa.transpile(source, "script" + environment.suffix, base=1)
    code = compile(text, "program.py", "exec")
    environment.globals["emit"] = emit
    call_from_host(exec, code, Script(environment, {"__name__": "program"}).namespace)


def _describe(value):
    if isinstance(value, str):
        data = value.encode("utf-8", "surrogateescape")
        return '"' + "".join(chr(byte) if 32 <= byte < 127 else f"\\x{byte:02x}" for byte in data)
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int | float):
        return f"{value:.17g}" if value else "0"
    # The plain form of an instance is a table.
    return "table" if type_name(value) == "object" else type_name(value)
