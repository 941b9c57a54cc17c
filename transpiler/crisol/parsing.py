"""Parses a CrisolScript file into its tree."""

from pathlib import Path

from lark import UnexpectedInput

from killa.runtime.errors import KillaSyntaxError
from killa.transpiler.crisol import tree
from killa.transpiler.crisol.mending import Mender
from killa.transpiler.crisol.tokens import read_tokens
from killa.transpiler.crisol.tree_building import TreeBuilder
from killa.transpiler.limits import TooDeepError, check_depth
from killa.transpiler.source import Source
from killa.transpiler.syntax.parsing import Parser

_parser = Parser(Path(__file__).with_name("grammar.lark"), TreeBuilder())


def parse(source: Source, errors: list[KillaSyntaxError]) -> tree.File | None:
    """Adds every syntax error to `errors`. Gives the tree, if enough is sound to check it."""
    try:
        tokens, comments = read_tokens(source, _parser.lexer, errors)
        try:
            file: tree.File = _parser.feed(tokens)
        except UnexpectedInput:
            mender = Mender(_parser.lark, source, tokens, errors)
            if (mended := mender.mend()) is None:
                return None
            file = _parser.feed(mended)
            file.has_gaps = mender.has_gaps
        check_depth(file, source)
    except TooDeepError as error:
        errors.append(error.error_in(source))
    except KillaSyntaxError as error:
        errors.append(error)
    else:
        file.comments = comments
        return file
    return None
