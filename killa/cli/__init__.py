"""The entry points of the `killa` and `transpile` commands.

Importing typer takes several times as long as starting Python, so the interpreter's options and a
plain `killa run` are read without it. Other calls of named commands go to `killa.cli.commands`,
but for `killa play`, which shares its options with transpiled games.
"""

from __future__ import annotations

import sys

from killa.cli.options import USAGE, UsageError, read_call
from killa.cli.run import WRONG_CALL, run_call, run_script
from killa.report import complain

_COMMANDS = ("run", "check")


def killa_command() -> int:
    words = sys.argv[1:]
    if words == ["--version"]:
        from killa.cli.version import version_line

        print(version_line())
        return 0
    if words[:1] == ["play"]:
        from killa.play.launch import play_command

        return play_command(words[1:])
    if not words or words[0] not in _COMMANDS:
        return _interpret(words)
    call = _plain_run(words[1:]) if words[0] == "run" else None
    if call is not None:
        return run_script(*call)
    from killa.cli.commands import killa_app

    status: int = killa_app(words, prog_name="killa")
    return status


def transpile_command() -> int:
    from killa.cli.commands import transpile_app

    status: int = transpile_app(prog_name="transpile")
    return status


def _interpret(words: list[str]) -> int:
    try:
        call = read_call(words)
    except UsageError as error:
        complain(f"killa: {error}\n{USAGE}")
        return WRONG_CALL
    if call.shows_help:
        print(USAGE)
        return 0
    return run_call(call)


def _plain_run(words: list[str]) -> tuple[str, list[str], int] | None:
    """The file, arguments and base of `[--base 0|1] FILE [ARGS...]`; None for any other form."""
    base = 0
    if words[:2] in (["--base", "0"], ["--base", "1"]):
        base, words = int(words[1]), words[2:]
    if not words or words[0].startswith("-"):
        return None
    return words[0], words[1:], base
