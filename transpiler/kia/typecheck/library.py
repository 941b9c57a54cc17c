"""The declared signatures of the library and the engines, as types."""

from functools import cache

from killa.transpiler.kia import signatures
from killa.transpiler.kia.syntax import written
from killa.transpiler.kia.syntax.parsing import parse
from killa.transpiler.kia.typecheck import model
from killa.transpiler.kia.typecheck.context import Checker
from killa.transpiler.kia.typecheck.declared import of_annotation
from killa.transpiler.kia.typecheck.model import ANY, Type
from killa.transpiler.source import Source


def of_name(name: str) -> Type:
    """Of a global or of what lies below one, such as "math.pi"."""
    forms = signatures.forms(name)
    if not forms or forms[0].description.startswith("Callback") or name in ("_G", "arg"):
        return ANY
    if forms[0].kind == "type":
        return model.EngineObject(name) if forms[0].source == "cocos" else ANY
    if forms[0].kind == "function" or forms[0].results == ("table",):
        return model.Library(name, forms[0].kind == "function")
    return _type(forms[0].results[0])


@cache
def forms_of(name: str) -> list[model.Function]:
    return [_function(signature) for signature in signatures.forms(name)]


def _function(signature: signatures.Signature) -> model.Function:
    parameters = [model.Parameter(name, _type(text)) for name, text in signature.parameters]
    rest = parameters.pop().type if parameters and parameters[-1].name == "..." else None
    results = tuple(
        model.Optional(kind.inner, is_soft=True) if isinstance(kind, model.Optional) else kind
        for kind in map(_type, signature.results)
    )
    return model.Function(tuple(parameters), rest, results, signature.name)


@cache
def _type(text: str) -> Type:
    if text in model.BY_NAME:
        return model.BY_NAME[text]
    source = Source(f"var x: {text}", "signature.kia")
    script = parse(source)
    declaration = script.main.body.statements[0]
    assert isinstance(declaration, written.VarDeclaration)
    return of_annotation(Checker(script, source, {}), declaration.names[0].annotation)
