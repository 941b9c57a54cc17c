"""From a name in Killa or Lua to what it means, to where that is defined, and to its uses."""

from typing import NamedTuple

from killa.tools.language_server import describing
from killa.tools.language_server.modules import Module, short_name
from killa.tools.language_server.places import Place, holds
from killa.tools.language_server.project import Project
from killa.tools.language_server.symbols import Symbol
from killa.tools.language_server.values import Definition, Values
from killa.tools.language_server.words import (
    Word,
    definitions_of,
    owners_of,
    place_of_name,
    word_at,
    words_named,
)
from killa.transpiler.kia import tree
from killa.transpiler.kia.typecheck import model
from killa.transpiler.kia.typecheck.checking import check_types
from killa.transpiler.languages import KILLA
from killa.transpiler.source import Source, Span


class Uses(NamedTuple):
    values: Values
    definitions: set[Definition]
    words: list[Word]
    # Fields of the same name, whose owners are not known; and all words that mean something else.
    unknown: list[Word]
    others: list[Word]


def hover(project: Project, source: Source, place: Place) -> tuple[Symbol, Span] | None:
    module = project.module(source)
    word, values = word_at(module, place), Values(project, module)
    definitions = values.settled(lambda: definitions_of(word, values)) if word else []
    if word is None or not definitions:
        return None
    best = describing.best_of(definitions, values)
    symbol = describing.describe(best, values, source.language)
    if isinstance(best, tree.Name) and not best.annotation and values.home_of(best) is module:
        name, is_given, value = symbol.signature.partition(" = ")
        if name.endswith(word.text) and (kind := _checked_type(best, module)):
            symbol.signature = f"{name}: {kind}{is_given}{value}"
    return symbol, word.span


def _checked_type(name: tree.Name, module: Module) -> model.Type | None:
    if module.reading.has_errors or module.source.language is not KILLA:
        return None
    kind = check_types(module.script, module.source).variables.get(name.variable)
    return None if kind in (model.ANY, model.NULL) or isinstance(kind, model.Class) else kind


def definition(project: Project, source: Source, place: Place) -> tuple[Source, Span] | None:
    module = project.module(source)
    values = Values(project, module)
    for node, parent in module.parents.items():
        is_path = isinstance(parent, tree.Import) or short_name(parent) == "require"
        if is_path and holds(node.span, place) and (required := values.required(node)):
            return required.source, Span(1, 0, 1, 0)
    word = word_at(module, place)
    definitions = values.settled(lambda: definitions_of(word, values)) if word else []
    written: list[Definition] = [each for each in definitions if not isinstance(each, str)]
    if not written:
        return None
    best = describing.best_of(written, values)
    assert not isinstance(best, str)
    return values.home_of(best).source, place_of_name(best) or best.span


def uses_of(word: Word, project: Project) -> Uses:
    """Words mean the same if they share a definition, so an override goes with what it replaces."""
    values = Values(project, word.module, trusts_types=False)
    if not _is_private(word, values):
        for source in project.mentioning(word.module.source, word.text):
            values.include(source)
    words = [each for module in values.modules for each in words_named(module, word.text)]
    meanings = values.settled(
        lambda: {each: set(definitions_of(each, values, inherited=True)) for each in [word, *words]}
    )
    definitions, count = set(meanings[word]), -1
    while count != len(definitions):
        count = len(definitions)
        for meaning in meanings.values():
            if meaning & definitions:
                definitions |= meaning
    same = [each for each in words if meanings[each] & definitions or each[:3] == word[:3]]
    rest = [each for each in words if each not in same]
    unknown = [each for each in rest if not meanings[each] and _is_field(each)]
    return Uses(values, definitions, same, unknown, [each for each in rest if meanings[each]])


def declarations_of(uses: Uses) -> set[Definition]:
    """Of the assignments to a field, only the first declares it."""
    declared = {each for each in uses.definitions if not isinstance(each, tree.Index)}
    if declared or not uses.definitions:
        return declared
    return {describing.best_of(list(uses.definitions), uses.values)}


def _is_field(word: Word) -> bool:
    node = word.node
    return isinstance(node, tree.MethodCall | tree.Index) and node.span != word.span


def _is_private(word: Word, values: Values) -> bool:
    """Whether no other file can name it. A parameter can be named in a call."""
    if isinstance(word.node, tree.Label | tree.Goto):
        return True
    if not isinstance(word.node, tree.Name) or owners_of(word, values) is not None:
        return False
    parents = map(word.module.parents.get, word.module.declarations[word.node.variable])
    return not any(
        isinstance(parent, tree.ImportedName)
        or (isinstance(parent, tree.Function) and word.module.source.language is KILLA)
        or getattr(parent, "is_exported", False)
        for parent in parents
    )
