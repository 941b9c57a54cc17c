"""Parses a TUDI file into its tree."""

from pathlib import Path

from lark import Token, UnexpectedInput

from killa.transpiler.checks.symbols import Errors
from killa.transpiler.limits import check_depth
from killa.transpiler.source import Source, Span
from killa.transpiler.syntax.lexer import UNREADABLE
from killa.transpiler.syntax.parsing import MAX_ERRORS, Parser
from killa.transpiler.tudi import tree
from killa.transpiler.tudi.structure import Arranger
from killa.transpiler.tudi.syntax_errors import TudiRecovery, stray_character, unclosed_string
from killa.transpiler.tudi.tree_building import TreeBuilder

_builder = TreeBuilder()
_parser = Parser(Path(__file__).with_name("grammar.lark"), _builder, COMMENT=_builder.keep_comment)


def parse(source: Source, errors: Errors) -> tree.Program:
    """The tree of all that is sound in a file. What is wrong with the rest goes to `errors`."""
    doubtful: set[str] = set()
    with _parser.lock:
        _builder.reset(errors)
        tokens = list(_parser.tokens(source))
        # With a comment left open, the rest of the program is missing.
        is_whole = not errors
        try:
            parts = _parser.feed(tokens)
        except UnexpectedInput:
            parts = _sound_parts(source, tokens, errors, doubtful) if is_whole else []
            is_whole = False
        comments = _builder.comments
    check_depth(tree.Declare(Span(1, 0, 1, 0), parts), source)
    line, column = parts[-1].span[2:] if parts else (1, 1)
    # A part that was left out would seem to be missing, and those after it misplaced.
    arranger = Arranger(errors if is_whole else Errors(source), doubtful)
    return arranger.program(parts, comments, Span(line, column - 1, line, column))


def _sound_parts(
    source: Source, tokens: list[Token], errors: Errors, doubtful: set[str]
) -> list[tree.Node]:
    strays = [token for token in tokens if token.type == UNREADABLE]
    ends = {token.end_pos for token in strays}
    # With a lost quote, what is code and what is text is anyone's guess.
    if quote := next((token for token in strays if token == '"'), None):
        errors.include(unclosed_string(quote, tokens, source))
        return []
    # A run of them, such as `&&`, is one mistake.
    for token in [token for token in strays if token.start_pos not in ends][:MAX_ERRORS]:
        errors.include(stray_character(token, source))
    recovery = TudiRecovery(_parser.lark, source, tokens, doubtful)
    parts = recovery.build() or []
    for error in recovery.errors:
        errors.include(error)
    return parts
