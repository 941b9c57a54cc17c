"""What may be typed at a place: names, members, and the parameters of an open call."""

import re
from collections.abc import Callable
from typing import NamedTuple

from lsprotocol.types import SymbolKind

from killa.tools.check import library_names
from killa.tools.language_server import describing
from killa.tools.language_server.cursor import Tokens, expression_at
from killa.tools.language_server.describing import Form
from killa.tools.language_server.modules import AnyCall, Module
from killa.tools.language_server.places import Place
from killa.tools.language_server.project import Project
from killa.tools.language_server.reuse import values_at
from killa.tools.language_server.symbols import Symbol, keywords_of
from killa.tools.language_server.values import GLOBALS, Definition, Origins, Values
from killa.transpiler.kia import signatures, tree
from killa.transpiler.languages import LUA
from killa.transpiler.source import Source

# How long the first request may spend on the globals of other files. Checking reads the rest.
SECONDS_FOR_NEIGHBOURS = 0.03
# The grammar has these only as names.
_KILLA_WORDS = ("global", "export", "macro", "native")
_FUNCTIONS = (SymbolKind.Function, SymbolKind.Method)


class Help(NamedTuple):
    forms: list[Form]
    # Of each form, the parameter that is being given.
    parameters: list[int]


def completions(project: Project, source: Source, place: Place) -> list[Symbol]:
    # A letter at the cursor makes a word there, unless that is in a string or a comment.
    tokens = Tokens(_with(source, place, "_"))
    index = tokens.index_at(place)
    if not tokens.is_word(index) or tokens.span(index)[2:] <= place:
        return []
    if tokens.follows_open_quote(index):
        return []
    # With this the text is most often sound, and a sound text is parsed three times as fast.
    word = tokens.span(index)
    is_finished = tokens.text(index + 1) in ("(", "=", ".", "[", tokens.method_mark)
    ending = "" if is_finished else "_()" + tokens.missing_closers(index)
    mended = _with(source, (word.line, word.end_column - 1), ending)
    values, module, place = values_at(project, source, place, mended)
    if tokens.is_member(index):
        owner = expression_at(tokens.chain_ending_at(index - 2), module, place)
        members = _members(lambda: values.of(owner), values, module, place)
        if tokens.text(index - 1) == tokens.method_mark:
            return [symbol for symbol in members if symbol.kind in _FUNCTIONS]
        if values.of(owner) >= GLOBALS:
            return list((_other_globals(project, source) | _by_name(members)).values())
        return members
    if (imported := _import_around(tokens, index)) is not None:
        name = expression_at(imported, module, place)
        return _members(lambda: values.of_module(name), values, module, place) if name else []
    names = _by_name(keywords_of(source.language))
    if source.language is not LUA:
        names |= {word: Symbol(word, SymbolKind.Key) for word in _KILLA_WORDS}
    names |= _other_globals(project, source)
    names |= _by_name(_members(lambda: GLOBALS, values, module, place))
    declared = module.visible_at(place).values()
    return list((names | _by_name([describing.symbol_of(n, module) for n in declared])).values())


def signature_help(project: Project, source: Source, place: Place) -> Help | None:
    open_call = Tokens(source).open_call(place)
    if open_call is None:
        return None
    values, module, place = values_at(project, source, place, source)
    call = expression_at(open_call.callee + "()", module, place)
    if not isinstance(call, AnyCall):
        return None
    forms: list[Form] = []
    for callee in values.settled(lambda: values.callees(call)):
        if isinstance(callee, tree.Function):
            form = describing.form_of(callee, values.holder_of(callee), values.home_of(callee))
            unwritten = len(callee.parameters) + callee.has_varargs - len(form.parameters)
            parameters = [name.name for name in callee.parameters[:unwritten]] + form.parameters
            hidden = values.hidden_parameters(callee, call)
            forms.append(form._replace(parameters=parameters[hidden:]))
        elif isinstance(callee, str):
            hidden = isinstance(call, tree.MethodCall) and "::" not in callee
            for form in describing.library_forms(callee, source.language):
                forms.append(form._replace(parameters=form.parameters[hidden:]))
    forms.sort(key=lambda form: (len(form.parameters) <= open_call.argument, form.name))
    given = [_given(form, open_call.argument, open_call.keyword) for form in forms]
    return Help(forms, given) if forms else None


def _given(form: Form, position: int, keyword: str | None) -> int:
    names = [re.split("[: =]", parameter)[0] for parameter in form.parameters]
    if keyword in names:
        return names.index(keyword)
    return min(position, len(names) - 1) if names[-1:] == ["..."] else position


def _with(source: Source, place: Place, text: str) -> Source:
    lines, (number, column) = list(source.lines), place
    lines[number - 1] = lines[number - 1][:column] + text + lines[number - 1][column:]
    return Source("\n".join(lines), source.filename, language=source.language)


def _members(
    owners: Callable[[], Origins], values: Values, module: Module, place: Place
) -> list[Symbol]:
    language, symbols = module.source.language, []
    for name, definitions in values.settled(lambda: values.members(owners())).items():
        best = describing.best_of(definitions, values)
        if name.isidentifier() and _is_offered(best, values, module, place):
            symbol = describing.describe(best, values, language)
            if symbol.kind == SymbolKind.Field and _holds_function(definitions, values):
                symbol.kind = SymbolKind.Function
            symbols.append(symbol)
    return symbols


def _holds_function(definitions: list[Definition], values: Values) -> bool:
    return any(isinstance(each, tree.Function) for each in values.of_definitions(definitions))


def _is_offered(definition: Definition, values: Values, module: Module, place: Place) -> bool:
    if isinstance(definition, str):
        known = library_names(module.source.language.folder)
        is_standard = signatures.forms(definition)[0].source == "library"
        if "::" in definition or (not is_standard and "." in definition):
            return True
        return definition in known or definition.count(".") > 1
    if not isinstance(definition, tree.Member):
        return True
    home, inside = values.home_of(definition), module.class_at(place)
    if definition.name == "new" or home.source.text_at(definition.key.span) != definition.name:
        return False
    if definition.visibility == "private":
        return inside is home.parents[definition]
    return definition.visibility == "public" or inside is not None


def _other_globals(project: Project, source: Source) -> dict[str, Symbol]:
    around = project.globals_around(source, SECONDS_FOR_NEIGHBOURS).values()
    names = library_names(source.language.folder).union(*around)
    return {name: Symbol(name, SymbolKind.Variable) for name in names if name.isidentifier()}


def _import_around(tokens: Tokens, index: int) -> str | None:
    """The module's quoted name, for a word between the braces of an `import`."""
    first = last = index
    while tokens.is_word(first) or tokens.text(first) == ",":
        first -= 1
    while last < len(tokens.all) and (tokens.is_word(last) or tokens.text(last) == ","):
        last += 1
    is_import = (tokens.text(first - 1), tokens.text(first)) == ("import", "{")
    return tokens.text(last + 2) if is_import else None


def _by_name(symbols: list[Symbol]) -> dict[str, Symbol]:
    return {symbol.name: symbol for symbol in symbols}
