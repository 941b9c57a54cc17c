"""`killa lsp`: starts the language server."""

from importlib.util import find_spec
from typing import Annotated

import typer

from killa.cli.apps import new_app
from killa.report import WRONG_CALL, complain

app = new_app()


@app.command()
def lsp(
    stdio: Annotated[bool, typer.Option("--stdio", help="Ignored; some editors pass it.")] = True,
) -> None:
    """Serve an editor through the Language Server Protocol, on standard input and output."""
    if find_spec("pygls") is None:
        complain("the language server needs pygls: pip install '.[editor]' in killa's folder")
        raise typer.Exit(WRONG_CALL)
    from killa.tools.language_server.server import serve

    serve()
