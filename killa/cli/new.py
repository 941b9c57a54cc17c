"""`killa new`: makes a small game to start from."""

import shlex
from importlib.util import find_spec
from pathlib import Path
from typing import Annotated

import typer

from killa.cli.apps import new_app
from killa.report import WRONG_CALL, complain
from killa.tools.new_game import make_game

app = new_app()

# What the next steps need, and how to get it.
_NEEDS = {"pygame": "pip install '.[game]' in killa's folder", "pytest": "pip install pytest"}


@app.command()
def new(name: Annotated[str, typer.Argument(metavar="NAME", help="The folder to make.")]) -> None:
    """Make a small game that plays, with tests."""
    folder = Path(name)
    try:
        if not name or (folder.exists() and (not folder.is_dir() or any(folder.iterdir()))):
            complain(f"cannot make a game in '{name}': name a folder that is new or empty")
            raise typer.Exit(WRONG_CALL)
        make_game(folder)
    except OSError as error:
        complain(f"cannot make {name}: {error.strerror}")
        raise typer.Exit(WRONG_CALL) from None
    place = shlex.quote(name)
    print(f"Made {name}. Play it, and test it:\n\n    killa play {place}\n    pytest {place}")
    for module, command in _NEEDS.items():
        if find_spec(module) is None:
            print(f"\nThat needs {module}: {command}")
