"""`killa build`: makes a folder that plays a game on a machine with no Python."""

from pathlib import Path
from typing import Annotated

import typer

from killa.cli.apps import Base, CheckTypes, Defines, Encoding, new_app, use_switches
from killa.loader import assume_encoding
from killa.report import SCRIPT_ERROR, WRONG_CALL, complain, report_compile_failure
from killa.tools import building
from killa.tools.shipment import Settings

app = new_app()


@app.command()
def build(
    game: Annotated[
        str, typer.Argument(metavar="GAME", help="A game's folder, or its main script or .py file.")
    ],
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="OUT", help="The folder to make, not dist/NAME."),
    ] = None,
    name: Annotated[
        str | None, typer.Option(metavar="NAME", help="The program's name, not the folder's.")
    ] = None,
    base: Base = None,
    encoding: Encoding = None,
    defines: Defines = None,
    check_types: CheckTypes = False,
    compiler: Annotated[
        bool, typer.Option("--compiler", help="Include the compiler even if nothing uses `load`.")
    ] = False,
    windowed: Annotated[
        bool, typer.Option("--windowed", help="On Windows, open no console beside the game.")
    ] = False,
) -> None:
    """Make a folder that plays a game on a machine with no Python."""
    assume_encoding(encoding)
    use_switches(defines, check_types)
    settings = Settings(base, encoding, dict(defines or ()), check_types)
    try:
        found = building.game_at(game, base)
        found.name = found.name if name is None else name
        folder = output or Path("dist", found.name)
        program = building.build(found, folder, settings, compiler, windowed)
    except building.ScriptErrors as failure:
        for path, error in failure.errors.items():
            report_compile_failure(str(path), error)
        raise typer.Exit(SCRIPT_ERROR) from None
    except building.BuildError as error:
        complain(str(error))
        raise typer.Exit(WRONG_CALL) from None
    except OSError as error:
        complain(f"cannot build {game}: {error.strerror} ({error.filename})")
        raise typer.Exit(WRONG_CALL) from None
    print(f"Built {program}. Ship the whole of {folder}.")
