"""Tells from a compiled script which engine it is written for, without running it."""

from __future__ import annotations

import os
from types import CodeType

from killa.loader import file_code
from killa.play.engines import BY_NAME, Engine
from killa.runtime.bytecode import all_codes

_BY_GLOBAL = {engine.global_name: engine for engine in BY_NAME.values()}


def engine_of(code: CodeType) -> Engine | None:
    """The engine that a Killa script names to `start`."""
    # The last argument of a call is the constant before the tuple of its keywords.
    for value, keywords in zip(code.co_consts, code.co_consts[1:], strict=False):
        if type(keywords) is tuple and keywords[-1:] == ("engine",) and value in BY_NAME:
            return BY_NAME[value]
    return engine_in_bytecode(code)


def engine_of_modules(code: CodeType, folder: str, base: int | None = None) -> Engine | None:
    """The engine of a script that leaves all its drawing to the modules it requires by name."""
    from killa.stdlib.kia.searching import SUFFIX, is_readable, transpiled_form

    pending = [code]
    seen: set[str] = set()
    while pending:
        codes = all_codes(pending.pop())
        if not any("require" in inner.co_names for inner in codes):
            continue
        names = {name for inner in codes for name in inner.co_consts if isinstance(name, str)}
        for name in sorted(names - seen):
            stem = os.path.join(folder, name.replace(".", "/").lstrip("/"))
            for place in (stem + SUFFIX, os.path.join(stem, "init" + SUFFIX)):
                path = place if is_readable(place) else transpiled_form(place)
                if path is None or (module := _code_if_sound(path, base)) is None:
                    continue
                if engine := engine_of(module):
                    return engine
                pending.append(module)
        seen |= names
    return None


def _code_if_sound(path: str, base: int | None) -> CodeType | None:
    try:
        return file_code(path, base)
    except (OSError, SyntaxError):  # `require` reports it, if it comes to that.
        return None


def engine_in_bytecode(code: CodeType) -> Engine | None:
    """For files transpiled before `start` took an engine. It fits their bytecode, so leave it."""
    codes = all_codes(code)
    if all(_BY_GLOBAL.keys().isdisjoint(inner.co_names) for inner in codes):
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
    uses = {
        (b.opname, b.argval) for a, b in pairs if a.argval in holders and b.argval in _BY_GLOBAL
    }
    for name, engine in _BY_GLOBAL.items():
        if ("LOAD_ATTR", name) in uses and ("STORE_ATTR", name) not in uses:
            return engine
    return None


def is_microstudio_game(code: CodeType, path: str) -> bool:
    """Whether it defines a game's function, and is in a project or uses a `screen` not its own.

    For files transpiled before `start` took an engine. It fits their bytecode, so leave it.
    """
    if {"init", "update", "draw"}.isdisjoint((*code.co_names, *code.co_consts)):
        return False
    from killa.runtime.microscript.projects import project_folder

    if project_folder(path) is not None:
        return True
    if not any("screen" in (*inner.co_names, *inner.co_consts) for inner in all_codes(code)):
        return False
    is_own = "STORE_ATTR" in _uses_of_screen(code)
    return not is_own and any(_uses_of_screen(inner) - {"STORE_ATTR"} for inner in all_codes(code))


def _uses_of_screen(code: CodeType) -> set[str]:
    """The operations on the bare name: `G.screen`, `scope.screen` or `lookup(this, "screen")`."""
    from dis import get_instructions
    from itertools import pairwise

    pairs = pairwise(i for i in get_instructions(code) if i.opname != "EXTENDED_ARG")
    return {
        use.opname
        for owner, use in pairs
        if use.argval == "screen"
        and str(_last_loaded(owner.argval)).rstrip("_0123456789") in ("G", "scope", "this")
    }


def _last_loaded(operand: object) -> object:
    """CPython 3.13 may load two locals at once."""
    return operand[-1] if isinstance(operand, tuple) and operand else operand
