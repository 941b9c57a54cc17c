"""The entry points of the `killa`, `killa-lua` and `transpile` commands.

A command is imported only when it is called, and one that runs a script never imports typer.
"""

from __future__ import annotations

import sys

_TYPER_COMMANDS = ("build", "check", "fmt", "lsp", "new")


def killa_command() -> int:
    words = sys.argv[1:]
    if words == ["--version"]:
        from killa.cli.version import version_line

        print(version_line())
        return 0
    name = words[0] if words else None
    if name == "play":
        from killa.play.launch import play_command

        return play_command(words[1:])
    if name in _TYPER_COMMANDS:
        from importlib import import_module

        return int(import_module(f"killa.cli.{name}").app(words[1:], prog_name=f"killa {name}"))
    from killa.cli.run import interpreter_command, run_command

    return run_command(words[1:]) if name == "run" else interpreter_command(words)


def lua_command() -> int:
    from killa.cli.run import interpreter_command

    return interpreter_command(["--lua", *sys.argv[1:]])


def transpile_command() -> int:
    from killa.cli.transpile import app

    return int(app(prog_name="transpile"))
