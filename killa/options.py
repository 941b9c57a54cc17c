"""Options of the command line, and a small reader for the commands that must start fast.

Importing typer takes several times as long as starting Python, so whatever runs a script or a game
reads its options here. The other commands give the same declarations to typer.
"""

from __future__ import annotations

import sys

from killa.report import WRONG_CALL, complain
from killa.runtime.decoding import encoding_name
from killa.transpiler.switches import Switches, read_define

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any, NoReturn


class Option:
    """`names` are parted by commas. An option with a `value_name` takes a value, which `parse`
    converts, or refuses with ValueError.
    """

    def __init__(
        self,
        names: str,
        help: str,
        value_name: str | None = None,
        parse: Callable[[str], Any] = str,
    ) -> None:
        self.names = names.split(", ")
        self.help = help
        self.value_name = value_name
        self.parse = parse

    def help_line(self) -> str:
        form = f"{', '.join(self.names)} {self.value_name or ''}"
        return f"  {form:18} {self.help}"


def _base(word: str) -> int:
    if word not in ("0", "1"):
        raise ValueError(f"expected 0 or 1, not '{word}'")
    return int(word)


HELP = Option("-h, --help", "show this help")
BASE = Option("--base", "the index of an array's first item; 1 for code from Lua", "0|1", _base)
ENCODING = Option("--encoding", "that of the scripts, in place of the guess", "NAME", encoding_name)
DEFINE = Option("-D", "replace the value of each top-level const NAME", "NAME=VALUE", read_define)
CHECK_TYPES = Option("--check-types", "check annotations as the script runs, too")


class Arguments:
    """What one command line says: its options with their values, in order, and its other words."""

    def __init__(self) -> None:
        self.given: list[tuple[Option, Any]] = []
        self.words: list[str] = []
        # Whether `--` came before the first word, which is then a name whatever it looks like.
        self.starts_quoted = False

    def __getitem__(self, option: Option) -> Any:
        """Its last value: True if it takes none, and None if it was not given."""
        return dict(self.given).get(option)

    def __contains__(self, option: Option) -> bool:
        return option in dict(self.given)

    def switches(self) -> Switches:
        defines = dict(value for option, value in self.given if option is DEFINE)
        return Switches(defines, CHECK_TYPES in self)


class Command:
    """Options end at the first other word, unless the command `mixes` them."""

    def __init__(
        self, usage: str, about: str, options: tuple[Option, ...], mixes: bool = False
    ) -> None:
        self._usage = usage
        self._about = about
        self._options = (*options, HELP)
        self._mixes = mixes

    def read(self, words: list[str]) -> Arguments:
        """Ends the process after a wrong call, or one for help."""
        arguments, rest = Arguments(), list(words)
        while rest and (self._mixes or not arguments.words):
            word = rest.pop(0)
            if word == "--":
                arguments.starts_quoted = not arguments.words
                break
            if self._is_option(word):
                arguments.given.append(self._read_option(word, rest))
            else:
                arguments.words.append(word)
        arguments.words += rest
        if HELP in arguments:
            print(self._help())
            sys.exit(0)
        return arguments

    def refuse(self, reason: str) -> NoReturn:
        complain(f"killa: {reason}\n{self._help()}")
        sys.exit(WRONG_CALL)

    def _help(self) -> str:
        lines = "\n".join(option.help_line() for option in self._options)
        return f"usage: {self._usage}\n\n{self._about}\n\n{lines}"

    def _is_option(self, word: str) -> bool:
        if self._mixes and (word[1:].replace(".", "", 1).isdecimal() or " " in word.split("=")[0]):
            return False  # A negative number or a phrase, for the game.
        return word.startswith("-") and word != "-"

    def _read_option(self, word: str, rest: list[str]) -> tuple[Option, Any]:
        # The value may be joined to the name, as in `--base=1` and `-lmodule`.
        if word.startswith("--"):
            name, is_joined, value = word.partition("=")
        else:
            name, is_joined, value = word[:2], word[2:], word[2:]
        option = next((option for option in self._options if name in option.names), None)
        if option is None or (is_joined and option.value_name is None):
            self.refuse(f"unrecognized option '{word}'")
        if option.value_name is None:
            return option, True
        if not is_joined:
            if not rest:
                self.refuse(f"'{name}' needs an argument")
            value = rest.pop(0)
        try:
            return option, option.parse(value)
        except ValueError as error:
            self.refuse(f"{name}: {error}")
