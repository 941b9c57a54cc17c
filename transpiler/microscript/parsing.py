"""Parses a microScript file into its typed tree."""

import re
from collections.abc import Iterable
from pathlib import Path

from lark import Token, UnexpectedInput

from killa.runtime.errors import KillaSyntaxError
from killa.runtime.microscript.projects import VERSIONS_1
from killa.transpiler.codes import Code
from killa.transpiler.limits import TooDeepError, check_depth
from killa.transpiler.microscript import tree
from killa.transpiler.microscript.habits import MicroScriptRecovery, translate
from killa.transpiler.microscript.tokens import (
    KEYWORDS_OF_VERSION_2,
    classified,
    without_spare_end,
)
from killa.transpiler.microscript.tree_building import TreeBuilder
from killa.transpiler.source import Source, Span
from killa.transpiler.syntax.grammar import token_span
from killa.transpiler.syntax.parsing import Parser, one_per_place, place_of

_JAVASCRIPT = re.compile(r"\s*//[ \t]*javascript[ \t]*$", re.MULTILINE)

_builder = TreeBuilder()
_parser = Parser(Path(__file__).with_name("grammar.lark"), _builder, COMMENT=_builder.keep_comment)


def parse(source: Source, dialect: str = "") -> tree.Script:
    """The script's tree, with names not yet resolved. Raises its first KillaSyntaxError."""
    if mark := _JAVASCRIPT.match(source.text):
        line = mark[0].count("\n") + 1
        message = (
            "this line marks the file as JavaScript, which cannot be run; only microScript can"
        )
        raise source.error(
            message, Span(line, 0, line, len(source.lines[line - 1])), Code.FOREIGN_SYNTAX
        )
    with _parser.lock:
        _builder.reset(source, dialect)
        try:
            script: tree.Script = _parser.feed(_tokens(source, dialect))
        except TooDeepError as error:
            raise error.error_in(source) from None
        except UnexpectedInput:
            first = _first_error(source, dialect)
            raise _newer_keyword(source, dialect) or first from None
        if _builder.errors:
            raise min(_builder.errors, key=place_of)
    check_depth(script, source)
    return script


def all_errors(source: Source, dialect: str = "") -> list[KillaSyntaxError]:
    """Every independent error that the grammar finds, in order."""
    if _JAVASCRIPT.match(source.text):
        return []
    errors: list[KillaSyntaxError] = []
    with _parser.lock:
        if newer := _newer_keyword(source, dialect):
            return [newer]
        _builder.reset(source, dialect)
        tokens = list(translate(list(_tokens(source, dialect)), source, errors))
        recovery = MicroScriptRecovery(_parser.lark, source, tokens)
        if any(token.value in ("{", "}", '"', "'") for token in tokens):
            # With braces or a lost quote, where the blocks end is anyone's guess.
            errors += filter(None, [recovery.first_error()])
        else:
            try:
                recovery.build()
            except TooDeepError as error:
                errors.append(error.error_in(source))
            errors += recovery.errors + _builder.errors
    return one_per_place(errors)


def _tokens(source: Source, dialect: str) -> Iterable[Token]:
    tokens = classified(_parser.tokens(source), dialect)
    if dialect in VERSIONS_1 and source.text.endswith("end"):
        return without_spare_end(list(tokens), len(source.text))
    return tokens


def _newer_keyword(source: Source, dialect: str) -> KillaSyntaxError | None:
    """The real fault of a file that fails as version 1, if it is sound as version 2."""
    if dialect not in VERSIONS_1 or _fits_grammar(source, dialect) or not _fits_grammar(source, ""):
        return None
    for token in _tokens(source, ""):
        if token.value in KEYWORDS_OF_VERSION_2 and token.type not in ("NAME", "KEY"):
            advice = 'for version 2, set "language": "microscript_v2" in project.json'
            message = f"version 1 of microScript has no '{token}'; {advice}"
            return source.error(message, token_span(token), Code.NEEDS_NEWER_VERSION)
    return None


def _fits_grammar(source: Source, dialect: str) -> bool:
    _builder.reset(source, dialect)
    try:
        _parser.feed(_tokens(source, dialect))
    except (UnexpectedInput, TooDeepError):
        return False
    return True


def _first_error(source: Source, dialect: str) -> KillaSyntaxError:
    errors = list(_builder.errors)
    tokens = list(translate(list(_tokens(source, dialect)), source, errors))
    refused = MicroScriptRecovery(_parser.lark, source, tokens).first_error()
    # An early end is met last, though it is reported at the block that it leaves open.
    if refused and not (errors and refused.code == Code.UNFINISHED_INPUT):
        errors.append(refused)
    return min(errors, key=place_of)
