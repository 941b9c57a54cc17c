from functools import reduce
from inspect import getclosurevars
from operator import getitem
from pathlib import Path
from types import FunctionType
from typing import get_args, get_origin, get_type_hints

from killa.runtime.kia.table import BaseTable
from killa.stdlib.cocos.classes import open_classes
from killa.stdlib.cocos.director import Director
from killa.stdlib.game.session import Session
from killa.stdlib.kia.libraries import new_environment
from killa.stdlib.love.binding import public_methods
from killa.stdlib.love.engine import Engine
from killa.stdlib.love.objects import Object
from killa.transpiler.kia import signatures

GAME = Path(__file__).parents[4] / "examples" / "tetris"


def supported(table):
    """The fields of a table, less the stand-ins for what is left out."""
    return {
        name: value
        for name, value in vars(table).items()
        if value is not None and "unsupported" not in getattr(value, "__qualname__", "")
    }


def names_in(table, prefix=""):
    for name, value in supported(table).items():
        if not isinstance(value, BaseTable):
            yield prefix + name
        elif supported(value) and name not in ("_G", "handlers", "loaded"):
            yield prefix + name
            yield from names_in(value, f"{prefix}{name}.")


def undeclared(names):
    return sorted(name for name in names if not signatures.forms(name))


def test_the_library_and_its_signatures_have_the_same_names():
    environment = new_environment()
    names = {*names_in(environment.globals), *names_in(environment.loaded["utf8"], "utf8.")}
    assert undeclared(names) == []
    functions = [forms[0] for forms in signatures.declared().values()]
    declared = {one.name for one in functions if (one.source, one.kind) == ("library", "function")}
    assert declared - names == set()


def test_every_function_and_method_of_love_is_declared():
    engine = Engine(Session(str(GAME), headless=True), str(GAME / "main.kia"))
    names = list(names_in(engine.environment.globals["love"], "love."))
    kinds = [Object]
    for kind in kinds:
        kinds += kind.__subclasses__()
        if kind.__name__[0] == "_" or kind.__name__ == "Part":
            continue  # These only share code.
        # `File` is what `io.open` gives.
        declared = "GameFile" if kind.__name__ == "File" else kind.__name__
        names += (f"{declared}::{name}" for name in public_methods(kind))
    assert len(names) > 200
    assert undeclared(name for name in names if "._" not in name) == []


def test_every_function_and_method_of_cocos_is_declared():
    environment = new_environment()
    before = set(names_in(environment.globals))
    open_classes(environment, Director(Session(str(GAME), headless=True)))
    names = [name.replace(".", "::") for name in set(names_in(environment.globals)) - before]
    assert len(names) > 100
    assert undeclared(names) == []


def test_a_line_is_read_into_its_parts():
    [find] = signatures.forms("string.find")
    assert (find.owner, find.short_name, find.kind) == ("string", "find", "function")
    assert find.parameters[2] == ("start", "int?")
    assert find.results == ("int?", "int", "any")
    [anchor] = signatures.forms("CCSprite::setAnchorPoint")
    assert anchor.parameters == (("point", "{x: number, y: number}"),)
    assert anchor.results == ()
    assert len(signatures.forms("table.insert")) == 2


def test_a_type_has_the_methods_of_its_parents():
    assert {"renderTo", "getWidth", "typeOf"} <= signatures.members("Canvas").keys()
    assert {"print", "math", "love"} <= signatures.members("").keys()


def love_methods():
    """Each of LÖVE's names, with the Python that implements it."""
    engine = Engine(Session(str(GAME), headless=True), str(GAME / "main.kia"))
    love = engine.environment.globals["love"]
    for name in names_in(love):
        function = reduce(getitem, name.split("."), love)
        if isinstance(function, FunctionType):
            function = getclosurevars(function).nonlocals.get("method", function)
        yield f"love.{name}", function
    kinds = [Object]
    for kind in kinds:
        kinds += kind.__subclasses__()
        declared = "GameFile" if kind.__name__ == "File" else kind.__name__
        yield from ((f"{declared}::{name}", one) for name, one in public_methods(kind).items())


def test_the_results_that_the_compiler_relies_on_are_those_that_love_gives():
    fitting = {"boolean": [bool], "int": [int], "number": [int, float]}
    relied_on = [each for each in love_methods() if signatures.has_fixed_results(each[0])]
    wrong = []
    for name, method in relied_on:
        hint, declared = get_type_hints(method).get("return"), signatures.forms(name)[0].results
        given = get_args(hint) if get_origin(hint) is tuple else (hint,)
        pairs = zip(declared, given, strict=False)
        fits = all(text == "any" or kind in fitting[text] for text, kind in pairs)
        if not fits or len(given) != len(declared) or ... in given:
            wrong.append((name, declared, hint))
    assert len(relied_on) > 200
    assert wrong == []
