"""The declared signatures of the library and the game engines, for the checker and the editor.

library.py, love.py and cocos.py each hold one text, with a line for each form of each name:

    math.floor(x: number): int  // Rounds down.
    math.pi: number  // Half a turn, in radians.
    Image::getWidth(): int  // A method, which is called with `::`.
    type Canvas: Image  // A kind of object, and the kind whose methods it also has.

A parameter of type `T?` may be left out, and `...: T` takes any number more. A result is one type,
or several in parentheses; a function with none gives nothing. Lines with the same name are other
ways to call it.
"""

import re
from functools import cache
from importlib import import_module
from typing import NamedTuple

SOURCES = ("library", "love", "cocos")

_LINE = re.compile(r"(type )?(\w+(?:(?:\.|::)\w+)*)(.*?)  // (.+)")


class Parameter(NamedTuple):
    name: str
    type: str


class Signature(NamedTuple):
    # Whole, as in "math.floor" and "Image::getWidth".
    name: str
    # "function", "method", "value" or "type".
    kind: str
    parameters: tuple[Parameter, ...]
    # The types of a function's results, the one type of a value, or the parent of a type.
    results: tuple[str, ...]
    description: str
    # The line without its description.
    text: str
    # One of SOURCES.
    source: str

    @property
    def owner(self) -> str:
        """The table or the type that has it. Empty for a global."""
        return self.name.replace("::", ".").rpartition(".")[0]

    @property
    def short_name(self) -> str:
        return self.name.replace("::", ".").rpartition(".")[2]


@cache
def declared() -> dict[str, list[Signature]]:
    """The forms of every name, in the order of the texts."""
    found: dict[str, list[Signature]] = {}
    for source in SOURCES:
        text: str = import_module(f"{__name__}.{source}").SIGNATURES
        for line in filter(None, text.split("\n")):
            signature = _read(line, source)
            found.setdefault(signature.name, []).append(signature)
    return found


def forms(name: str) -> list[Signature]:
    """The ways to call "love.graphics.draw" or "Canvas::getWidth". Empty for an unknown name."""
    owner, is_method, method = name.partition("::")
    names = [f"{kind}::{method}" for kind in lineage(owner)] if is_method else [name]
    return next((declared()[each] for each in names if each in declared()), [])


def has_fixed_results(name: str) -> bool:
    """Whether it is one of LÖVE's and always gives the one or two values that it declares.

    The tests hold each such line to the annotation of the Python that implements it.
    """
    found = forms(name)
    if len({form.results for form in found}) != 1 or found[0].source != "love":
        return False
    results = found[0].results
    are_plain = {*results} <= {"boolean", "int", "number"}
    return results == ("any", "any") or (are_plain and len(results) in (1, 2))


def members(owner: str) -> dict[str, list[Signature]]:
    """What "math" or "Canvas" has, inherited methods too, by short name. "" has the globals."""
    found: dict[str, list[Signature]] = {}
    for kind in reversed(lineage(owner) or [owner]):
        found |= {each[0].short_name: each for each in declared().values() if each[0].owner == kind}
    return found


def lineage(name: str) -> list[str]:
    """A type and those that it inherits from, nearest first. Empty for what is no type."""
    signature = declared().get(name, [None])[0]
    if signature is None or signature.kind != "type":
        return []
    return [name, *(kind for parent in signature.results for kind in lineage(parent))]


def _read(line: str, source: str) -> Signature:
    match = _LINE.fullmatch(line)
    if match is None:
        raise ValueError(f"malformed signature in {source}.py: {line}")
    is_type, name, rest, description = match.groups()
    kind, parameters = "type" if is_type else "value", []
    if rest.startswith("("):
        kind = "method" if "::" in name else "function"
        signature, *_ = _split(rest, ": ")
        rest = rest[len(signature) :]
        parameters = [Parameter(*each.split(": ", 1)) for each in _split(signature[1:-1], ", ")]
    result = rest.removeprefix(": ")
    is_list = result.startswith("(") and result.endswith(")")
    results = _split(result[1:-1] if is_list else result, ", ")
    text = line[: match.end(3)]
    return Signature(name, kind, tuple(parameters), tuple(results), description, text, source)


def _split(text: str, separator: str) -> list[str]:
    """The parts between the separators that no bracket holds."""
    parts: list[str] = []
    for piece in text.split(separator) if text else ():
        if parts and sum(map(parts[-1].count, "([{")) > sum(map(parts[-1].count, ")]}")):
            parts[-1] += separator + piece
        else:
            parts.append(piece)
    return parts
