"""What to tell the author of a name that is not declared."""

from killa.runtime.kia.library_facts import GLOBAL_FUNCTIONS, LIBRARIES
from killa.transpiler.kia import signatures
from killa.transpiler.kia.syntax.syntax_errors import FOREIGN_WORDS


def is_library_name(name: str) -> bool:
    """Whether the library or a game engine has this global, which needs no `global.` to read."""
    if name in GLOBAL_FUNCTIONS or name in LIBRARIES:  # Spares reading all the signatures.
        return True
    return any(form.kind != "type" for form in signatures.declared().get(name, ()))


def foreign_advice(name: str) -> str | None:
    """What to write for a word that has a meaning in another language, or in a method."""
    if name == "this":
        return "only a method that is not static, or a function declared with '::', has it"
    if name == "self":
        return "write 'this', in a method or in a function declared with '::'"
    if name == "utf8":
        return "write 'var utf8 = require(\"utf8\")' first"
    if name in ("Error", "Exception"):
        return 'throw a string, or import { Exception } from "python:builtins"'
    return FOREIGN_WORDS.get(name)


def undeclared_advice(name: str, similar: str | None, public_line: int | None) -> str:
    if public_line:
        return f"line {public_line} makes it public, so write 'global.{name}'"
    if advice := foreign_advice(name):
        return advice
    if similar:
        return f"did you mean '{similar}'?"
    return f"declare it with 'var', or write 'global.{name}' for a public name"
