"""The table of game hosts, and which of them a script is written for."""

from __future__ import annotations

import os
from types import CodeType

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator


class Host:
    """`module` has `play(session, entry_path)`, with a keyword `base` too if `takes_base`.

    `entry` is the file, if any, that makes a folder this host's game. `suffixes` are those of the
    files that it plays, as they are or transpiled. Where hosts share a suffix, `sign` is a global
    that only this one's games read. `nests` says that a game may lie in a folder just below the
    root that holds `entry`. With `has_dialects`, `module` has `dialect_of(script_path)` too.
    With `restarts`, `--watch` starts the game again where another host would swap its code.
    """

    def __init__(
        self,
        module: str,
        entry: str | None,
        suffixes: tuple[str, ...],
        sign: str | None = None,
        nests: bool = False,
        takes_base: bool = False,
        has_dialects: bool = False,
        restarts: bool = False,
    ) -> None:
        self.module = module
        self.entry = entry
        self.suffixes = suffixes
        self.sign = sign
        self.nests = nests
        self.takes_base = takes_base
        self.has_dialects = has_dialects
        self.restarts = restarts

    def has_entry_named(self, path: str) -> bool:
        """Whether a file has the name of the entry, as a script or transpiled."""
        stem = os.path.basename(path).partition(".")[0]
        return self.entry is not None and self.entry.partition(".")[0] == stem


PROGRAM_HOST = Host("killa.start.typed", "main.tudi", (".tudi", ".zl"), restarts=True)

HOSTS = (
    Host("killa.stdlib.love", "main.kia", (".kia",), sign="love", takes_base=True),
    Host("killa.stdlib.cocos", "boot.kia", (".kia",), sign="CCDirector", nests=True),
    Host("killa.stdlib.microscript.game", "project.json", (".ms", ".zip"), has_dialects=True),
    PROGRAM_HOST,
)

_SIGNS = {host.sign: host for host in HOSTS if host.sign}


def hosts_of(filename: str) -> list[Host]:
    """Those that play files with this one's suffix."""
    return [host for host in HOSTS if filename.lower().endswith(host.suffixes)]


def dialect_of(script_path: str) -> str:
    """The variant of its language that a script is written in, if it is part of a game."""
    for host in hosts_of(script_path):
        if host.has_dialects:
            from importlib import import_module

            return str(import_module(host.module).dialect_of(script_path))
    return ""


def host_used_by(code: CodeType) -> Host | None:
    """The host whose sign a compiled script reads from the globals, and does not assign."""
    codes = list(nested(code))
    if all(_SIGNS.keys().isdisjoint(inner.co_names) for inner in codes):
        return None
    from dis import get_instructions
    from itertools import pairwise

    pairs = [
        pair
        for inner in codes
        for pair in pairwise(i for i in get_instructions(inner) if i.opname != "EXTENDED_ARG")
    ]
    # Generated code starts with `G = script.globals`, under whatever name is free.
    holders = [b.argval for a, b in pairs if (a.opname, a.argval) == ("LOAD_ATTR", "globals")][:1]
    uses = {(b.opname, b.argval) for a, b in pairs if a.argval in holders and b.argval in _SIGNS}
    for sign, host in _SIGNS.items():
        if ("LOAD_ATTR", sign) in uses and ("STORE_ATTR", sign) not in uses:
            return host
    return None


def host_used_by_modules(code: CodeType, folder: str, base: int = 0) -> Host | None:
    """The host of a script that leaves all its drawing to the modules it requires by name."""
    from killa.stdlib.kia.searching import SUFFIX, is_readable, transpiled_form

    pending = [code]
    seen: set[str] = set()
    while pending:
        codes = list(nested(pending.pop()))
        if not any("require" in inner.co_names for inner in codes):
            continue
        names = {name for inner in codes for name in inner.co_consts if isinstance(name, str)}
        for name in sorted(names - seen):
            stem = os.path.join(folder, name.replace(".", "/").lstrip("/"))
            for place in (stem + SUFFIX, os.path.join(stem, "init" + SUFFIX)):
                path = place if is_readable(place) else transpiled_form(place)
                if path is None or (module := _code_if_sound(path, base)) is None:
                    continue
                if host := host_used_by(module):
                    return host
                pending.append(module)
        seen |= names
    return None


def is_entry(path: str) -> bool:
    """Whether a file has the name of the entry of a host that has a sign."""
    return any(host.has_entry_named(path) for host in _SIGNS.values())


def file_code(path: str, base: int) -> CodeType:
    """Of a script, or of its transpiled form."""
    from killa.loader import module_code

    if not path.endswith(".py"):
        return module_code(path, base)
    with open(path, "rb") as file:
        return compile(file.read(), path, "exec", dont_inherit=True)


def _code_if_sound(path: str, base: int) -> CodeType | None:
    try:
        return file_code(path, base)
    except (OSError, SyntaxError):  # `require` reports it, if it comes to that.
        return None


def nested(code: CodeType) -> Iterator[CodeType]:
    pending = [code]
    while pending:
        code = pending.pop()
        pending += [constant for constant in code.co_consts if type(constant) is CodeType]
        yield code
