"""The library and the engines, from their declared signatures. All goes by dotted names."""

from functools import cache

from killa.transpiler.kia import signatures


def path_of(owner: str, name: str) -> str:
    return f"{owner}.{name}" if owner else name


@cache
def members(owner: str) -> dict[str, list[str]]:
    """The whole name of each member of "love.graphics", of "Image", or of "" for the globals."""
    if owner and not signatures.forms(owner):
        return {}
    return {name: [forms[0].name] for name, forms in signatures.members(owner).items()}


def of_type(name: str) -> list[str]:
    """Where the methods of a value of that type are."""
    name = name.removesuffix("?")
    return [name] if name == "string" or signatures.lineage(name) else []


def of_result(function: str) -> list[str]:
    forms = (form for form in signatures.forms(function) if form.kind in ("function", "method"))
    return [each for form in forms for result in form.results[:1] for each in of_type(result)]


def of_value(name: str) -> list[str]:
    forms = (form for form in signatures.forms(name) if form.kind == "value")
    return [each for form in forms for each in of_type(form.results[0])]
