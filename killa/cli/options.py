"""Reads `killa [options] [script [args]]`, whose options act in the order given."""

from __future__ import annotations

from killa.runtime.decoding import encoding_name

USAGE = """\
usage: killa [options] [script [args]]
       killa run [--base 0|1] [--encoding name] [--debug] script [args]
       killa check [options] path...
       killa play [options] folder|file [args]

With no script, killa reads standard input; on a terminal that is a prompt.

  -e code     run code
  -l name     require a module, and keep it in the global of that name
  -i          open the prompt after the script
  -v          show the version
  -E          ignore KILLA_INIT, KILLA_PATH and KILLA_CPATH
  --base 0|1  the index of an array's first item; 1 for code from Lua
  --encoding name
              the encoding of script files, in place of the guess
  -h, --help  show this help
  --          end the options
  -           end the options, and run standard input as the script"""


class UsageError(Exception):
    pass


class Call:
    """What one command line asks for."""

    def __init__(self) -> None:
        self.base = 0
        self.encoding: str | None = None
        # Each -e and -l, with its value.
        self.steps: list[tuple[str, str]] = []
        self.script: str | None = None
        self.script_is_input = False
        self.arguments: list[str] = []
        self.prompts = False
        self.shows_help = False
        self.shows_version = False
        self.ignores_variables = False


def read_call(words: list[str]) -> Call:
    call = Call()
    rest = list(words)
    while rest and rest[0].startswith("-"):
        if rest[0] == "-":
            call.script_is_input = True
            break
        word = rest.pop(0)
        if word == "--":
            break
        _read_option(call, word, rest)
    if rest:
        call.script, *call.arguments = rest
    return call


def _read_option(call: Call, word: str, rest: list[str]) -> None:
    if word.startswith(("-e", "-l")):
        call.steps.append((word[:2], word[2:] or _take_value(word, rest)))
    elif word == "--base" or word.startswith("--base="):
        base = _take_value(word, rest) if word == "--base" else word.partition("=")[2]
        if base not in ("0", "1"):
            raise UsageError(f"'--base' takes 0 or 1, not '{base}'")
        call.base = int(base)
    elif word == "--encoding" or word.startswith("--encoding="):
        name = _take_value(word, rest) if word == "--encoding" else word.partition("=")[2]
        try:
            call.encoding = encoding_name(name)
        except ValueError as error:
            raise UsageError(str(error)) from None
    elif word == "-i":
        call.prompts = call.shows_version = True
    elif word in ("-v", "--version"):
        call.shows_version = True
    elif word == "-E":
        call.ignores_variables = True
    elif word in ("-h", "--help"):
        call.shows_help = True
    else:
        raise UsageError(f"unrecognized option '{word}'")


def _take_value(option: str, rest: list[str]) -> str:
    if not rest:
        raise UsageError(f"'{option}' needs an argument")
    return rest.pop(0)
