"""What the commands that typer serves have in common."""

from typing import Annotated, Any

import typer

from killa.options import BASE, ENCODING, HELP, Option


def new_app() -> typer.Typer:
    """For one command."""
    return typer.Typer(
        add_completion=False,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
        context_settings={"help_option_names": HELP.names},
    )


def for_typer(option: Option) -> Any:
    def parse(word: str) -> Any:
        try:
            return option.parse(word)
        except ValueError as error:
            raise typer.BadParameter(str(error)) from None

    sentence = f"{option.help[0].upper()}{option.help[1:]}."
    return typer.Option(*option.names, metavar=option.value_name, parser=parse, help=sentence)


Base = Annotated[int | None, for_typer(BASE)]
Encoding = Annotated[str | None, for_typer(ENCODING)]
