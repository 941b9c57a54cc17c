"""The names that are written in a Killa or Lua script, and what defines each."""

from collections.abc import Iterator
from typing import NamedTuple

from killa.tools.language_server.cursor import Tokens, expression_at
from killa.tools.language_server.modules import AnyCall, Module, key_of
from killa.tools.language_server.places import Place, holds, start_of
from killa.tools.language_server.values import GLOBALS, Definition, Instance, Origins, Values
from killa.transpiler.kia import annotations, signatures, tree
from killa.transpiler.source import Span


class Word(NamedTuple):
    text: str
    module: Module
    span: Span
    node: tree.Node


def place_of_name(node: tree.Node) -> Span | None:
    """Where the name that a node declares or uses is written, with any quotes."""
    match node:
        case tree.Name() | tree.Label() | tree.Goto():
            return node.span
        case tree.MethodCall() | annotations.NamedType():
            return node.name_span
        case tree.Index() | tree.Entry():
            return node.key.span if key_of(node) else None
        case tree.Member() | tree.NamedArgument() | tree.ImportedName() | annotations.Slot():
            return node.key.span if node.key else None
    return None


def word_at(module: Module, place: Place) -> Word | None:
    line, column = module.source.lines[place[0] - 1], place[1]
    start = end = column
    while start and _is_letter(line[start - 1]):
        start -= 1
    while end < len(line) and _is_letter(line[end]):
        end += 1
    words = words_named(module, line[start:end]) if start < end else []
    return next((word for word in words if holds(word.span, place)), None)


def _is_letter(character: str) -> bool:
    return character.isalnum() or character == "_"


def words_named(module: Module, text: str) -> list[Word]:
    """In the order of the text."""
    found: dict[Span, Word] = {}
    for node in _naming_nodes(module):
        span = place_of_name(node)
        if span is None or span.line != span.end_line:
            continue
        # Names that the compiler adds, such as `this`, stand where other text does.
        written = module.source.lines[span.line - 1][span.column : span.end_column]
        if text in written and _name_in(node) == text:
            column = span.column + written.rindex(text)
            if written.strip("\"': ").split()[-1] == text:
                span = Span(span.line, column, span.line, column + len(text))
                found[span] = Word(text, module, span, node)
    if module.reading.has_errors:
        found = {word.span: word for word in _loose_words(module, text)} | found
    return [found[span] for span in sorted(found)]


def _name_in(node: tree.Node) -> object:
    key = getattr(node, "key", None)
    return key.value if isinstance(key, tree.Constant) else getattr(node, "name", None)


def _naming_nodes(module: Module) -> Iterator[tree.Node]:
    for node in module.parents:
        yield node
        if isinstance(node, annotations.NamedType) and node.variable is not None:
            owner: tree.Expression = tree.Name(node.name_span, node.name)
            assert isinstance(owner, tree.Name)
            owner.variable = node.variable
            for key in node.fields:
                yield (owner := tree.Index(key.span, owner, key))
    # Of nodes in one place the last counts: a declaration, not the test for its default value.
    yield from (name for names in module.declarations.values() for name in names)


def _loose_words(module: Module, text: str) -> Iterator[Word]:
    """Statements with errors are not in the tree, so their names are read from the tokens."""
    tokens = Tokens(module.source)
    for index, token in enumerate(tokens.all):
        is_key = tokens.text(index - 1) in ("{", ",") and tokens.text(index + 1) == tokens.key_mark
        if token == text and tokens.is_word(index) and not is_key:
            chain, span = tokens.chain_ending_at(index), tokens.span(index)
            is_method = tokens.text(index - 1) == tokens.method_mark
            if node := expression_at(chain + "()" * is_method, module, start_of(span)):
                yield Word(text, module, span, node)


def owners_of(word: Word, values: Values) -> Origins | None:
    """What a field or a global belongs to. None for any other word."""
    node, parent = word.node, word.module.parents.get(word.node)
    match node:
        case tree.Index():
            return values.of(node.table)
        case tree.MethodCall():
            return values.of(node.receiver)
        case tree.Name() if node.variable not in word.module.declarations:
            return GLOBALS
        case tree.Member(is_static=False) if isinstance(parent, tree.Class | tree.Interface):
            return frozenset({Instance(parent)})
        case tree.Member() | tree.Entry() | annotations.Slot() if parent:
            return frozenset({parent})
    return None


def definitions_of(word: Word, values: Values, inherited: bool = False) -> list[Definition]:
    """For an imported name, what the other file defines comes first."""
    node, module = word.node, word.module
    if (owners := owners_of(word, values)) is not None:
        return values.definitions(owners, word.text, inherited)
    match node:
        case tree.Name() | annotations.NamedType():
            if node.variable is None:
                return [word.text] if signatures.lineage(word.text) else []
            names = module.declarations.get(node.variable, [])
            imports = [module.parents[name] for name in names]
            exported = [
                definition
                for each in imports
                if isinstance(each, tree.ImportedName)
                and (each.key.value == word.text or not inherited)
                for definition in values.imported(each)
            ]
            return [*exported, *names]
        case tree.ImportedName():
            return values.imported(node)
        case tree.NamedArgument() if isinstance(call := module.parents[node], AnyCall):
            functions = (each for each in values.callees(call) if isinstance(each, tree.Function))
            return [
                name for each in functions for name in each.parameters if name.name == word.text
            ]
        case tree.Goto():
            return [node.label] if hasattr(node, "label") else []
    return [node]
