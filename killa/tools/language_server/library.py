"""The library and the engines, from their declared signatures. All goes by dotted names."""

from functools import cache

from killa.transpiler.kia import signatures


def path_of(owner: str, name: str) -> str:
    return f"{owner}.{name}" if owner else name


@cache
def members(owner: str) -> dict[str, list[str]]:
    """The whole name of each member of "love.graphics", of "Image::", or of "" for the globals."""
    if owner and (_is_only_a_type(owner) or not signatures.forms(owner.removesuffix("::"))):
        return {}
    found = signatures.members(owner.removesuffix("::")).items()
    return {name: [each[0].name] for name, each in found if not _is_only_a_type(each[0].name)}


def _is_only_a_type(name: str) -> bool:
    """LÖVE's types are no globals, so a script may have a `World` of its own."""
    return any(form.kind == "type" and form.source != "cocos" for form in signatures.forms(name))


def of_type(name: str) -> list[str]:
    """Where the methods of a value of that type are."""
    name = name.removesuffix("?")
    if signatures.lineage(name):
        return [f"{name}::"]
    return [name] if name == "string" else []


def of_result(function: str) -> list[str]:
    forms = (form for form in signatures.forms(function) if form.kind in ("function", "method"))
    return [each for form in forms for result in form.results[:1] for each in of_type(result)]


def of_value(name: str) -> list[str]:
    forms = (form for form in signatures.forms(name) if form.kind == "value")
    return [each for form in forms for each in of_type(form.results[0])]
