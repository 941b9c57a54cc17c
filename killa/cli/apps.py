"""What the commands that typer serves have in common."""

from typing import Annotated, Any

import typer

from killa.loader import assume_switches
from killa.options import BASE, CHECK_TYPES, DEFINE, ENCODING, HELP, Option
from killa.transpiler.switches import Switches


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
    if option.value_name is None:
        return typer.Option(*option.names, help=sentence)
    return typer.Option(*option.names, metavar=option.value_name, parser=parse, help=sentence)


Base = Annotated[int | None, for_typer(BASE)]
Encoding = Annotated[str | None, for_typer(ENCODING)]
# Each is a name and a value, which typer would take for two words.
Defines = Annotated[list[Any] | None, for_typer(DEFINE)]
CheckTypes = Annotated[bool, for_typer(CHECK_TYPES)]


def use_switches(defines: list[tuple[str, str]] | None, check_types: bool) -> None:
    assume_switches(Switches(dict(defines or ()), check_types))
