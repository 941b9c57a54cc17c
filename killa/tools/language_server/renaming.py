"""Renames a name of Killa or Lua wherever it is used, or says why that is not safe."""

import os
import re

from killa.tools.language_server.modules import Module
from killa.tools.language_server.navigation import Uses, uses_of
from killa.tools.language_server.places import start_of
from killa.tools.language_server.project import Project
from killa.tools.language_server.symbols import keywords_of
from killa.tools.language_server.words import Word, owners_of, words_named
from killa.transpiler.kia import signatures, tree
from killa.transpiler.source import Source, Span

# The text that each place is to get.
Edits = dict[Source, dict[Span, str]]


class RenameError(Exception):
    """Its message is for the user."""


def rename(word: Word, name: str, project: Project) -> Edits:
    language = word.module.source.language
    keywords = {symbol.name for symbol in keywords_of(language)}
    if not re.fullmatch(r"[A-Za-z_][A-Za-z0-9_]*", name):
        raise RenameError(f"'{name}' is not a name")
    if name in keywords:
        raise RenameError(f"'{name}' is a word of {language.name} itself")
    uses = uses_of(word, project)
    _check_is_ours(word, uses)
    words = uses.words + _adopted(word, uses)
    edits: Edits = {}
    for each in words if name != word.text else ():
        edits.setdefault(each.module.source, {})[each.span] = _new_text(each, name, uses)
        owners = owners_of(each, uses.values)
        if owners and uses.values.definitions(owners, name):
            raise RenameError(f"'{name}' is already taken, as seen from {_where(each)}")
    for module in {each.module for each in words} if edits else ():
        _check_scopes(module, edits[module.source], word.text, name)
    return edits


def _check_is_ours(word: Word, uses: Uses) -> None:
    if any(isinstance(each, str) for each in uses.definitions):
        raise RenameError(f"'{word.text}' belongs to the library")
    written = {each.node for each in uses.words}
    is_special = word.text.startswith("__") or any(
        isinstance(each, tree.Method) and each.name == "new" for each in uses.definitions
    )
    if is_special or not uses.definitions & written:
        raise RenameError(f"'{word.text}' is not a name that these scripts choose")


def _adopted(word: Word, uses: Uses) -> list[Word]:
    """A field of an unknown table can only be this one if nothing else has a field so named."""
    if not uses.unknown or not any(_can_be_field(each, uses) for each in uses.words):
        return []
    has_rivals = any(_can_be_field(each, uses) for each in uses.others) or any(
        forms[0].owner and forms[0].short_name == word.text
        for forms in signatures.declared().values()
    )
    if has_rivals:
        raise RenameError(
            f"cannot tell whether '{word.text}' at {_where(uses.unknown[0])} is this one"
        )
    return uses.unknown


def _can_be_field(word: Word, uses: Uses) -> bool:
    owners = owners_of(word, uses.values)
    return owners is not None and "" not in owners


def _new_text(word: Word, name: str, uses: Uses) -> str:
    parent = word.module.parents.get(word.node)
    if not isinstance(parent, tree.ImportedName) or parent.key.span != word.span:
        return name
    # A module that is not among the scripts keeps its own name for it.
    return name if uses.values.imported(parent) else f"{word.text} as {name}"


def _check_scopes(module: Module, edits: dict[Span, str], old: str, new: str) -> None:
    """The new name must neither hide a variable that is in use, nor be hidden by one."""
    renamed = {word.span: word for word in words_named(module, old) if word.span in edits}
    variables = {
        word.node.variable for word in renamed.values() if isinstance(word.node, tree.Name)
    }
    for word in (*renamed.values(), *words_named(module, new)):
        node = word.node
        is_bare = isinstance(node, tree.Name | tree.Index) and node.span == word.span
        declared = module.declarations.get(node.variable, []) if isinstance(node, tree.Name) else []
        if not is_bare or node in declared:
            continue
        visible = module.visible_at(start_of(word.span))
        rival = visible.get(new if word.span in renamed else old)
        if rival is None or (word.span not in renamed and rival.variable not in variables):
            continue
        own = visible.get(word.text)
        if own is None or rival.span > own.span:
            raise RenameError(f"'{new}' would then mean another variable at {_where(word)}")


def _where(word: Word) -> str:
    return f"{os.path.basename(word.module.source.filename)}:{word.span.line}"
