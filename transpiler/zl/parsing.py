"""Parses a ZL file. A statement that the grammar refuses is reported once and left out."""

from itertools import pairwise
from pathlib import Path

from lark import Token, UnexpectedToken

from killa.transpiler.checks.symbols import Errors
from killa.transpiler.codes import Code
from killa.transpiler.limits import check_depth
from killa.transpiler.python.building import PREAMBLE
from killa.transpiler.syntax.grammar import END_OF_FILE
from killa.transpiler.syntax.lexer import UNREADABLE
from killa.transpiler.syntax.parsing import MAX_ERRORS, Parser
from killa.transpiler.zl import tree
from killa.transpiler.zl.syntax_errors import (
    LAST_OF_VALUE,
    OPENERS,
    Refusal,
    explain,
    statement_start,
)
from killa.transpiler.zl.tokens import classified
from killa.transpiler.zl.tree_building import TreeBuilder

_LINE_STARTERS = {*OPENERS, "NAME", "O_SI", "SI_NO_HACER", "PAUSAR", "IMPORTAR", "INTEGRAR"}

_builder = TreeBuilder()
_parser = Parser(Path(__file__).with_name("grammar.lark"), _builder, COMMENT=_builder.keep_comment)


def parse(errors: Errors) -> tree.Script:
    """The sound parts of the file that `errors` is about. Its faults go there."""
    source = errors.source
    script = tree.Script(PREAMBLE, [], [])
    with _parser.lock:
        _builder.errors, _builder.comments = errors, script.comments
        tokens = classified(_parser.tokens(source), errors)
        starts = [index for index, token in enumerate(tokens) if token.type == "SUBRUTINA"]
        # Each subroutine is parsed alone, so that a missing `Fin` harms no other.
        for start, stop in pairwise([0, *starts, len(tokens)]):
            _add_part(script, tokens[start:stop], errors)
    check_depth(script, source)
    return script


def _add_part(script: tree.Script, tokens: list[Token], errors: Errors) -> None:
    lost_data = False
    while len(errors) < MAX_ERRORS:
        try:
            part: tree.Script = _parser.feed(tokens)
        except UnexpectedToken as error:
            refusal = _refusal(tokens, error)
        else:
            script.configuration += part.configuration
            for subroutine in part.subroutines:
                subroutine.is_partial = lost_data
                script.subroutines.append(subroutine)
            return
        errors.add(*explain(refusal, errors.source), _code_of(refusal.token))
        if refusal.section not in ("CONFIGURACION", "DATOS", "ALGORITMO") or not refusal.token:
            break
        script.is_partial |= refusal.section == "CONFIGURACION"
        lost_data |= refusal.section == "DATOS"
        if not (tokens := _without_statement(refusal)):
            break
    script.is_partial = True


def _code_of(refused: Token | None) -> Code:
    if refused is None:
        return Code.UNFINISHED_INPUT
    return Code.UNEXPECTED_CHARACTER if refused.type == UNREADABLE else Code.UNEXPECTED_TOKEN


def _refusal(tokens: list[Token], error: UnexpectedToken) -> Refusal:
    if error.token.type == END_OF_FILE:
        index = len(tokens)
    else:
        index = next(index for index, token in enumerate(tokens) if token is error.token)
    start, expected = statement_start(tokens, index), frozenset(error.expected)
    if start < index - 1 < len(tokens) - 1 and tokens[index].value.lower() in ("<-", "[", "es"):
        # The name that starts this line was taken for what the line before lacks.
        before, name = tokens[index - 2 : index]
        is_lacking = before.type not in (*LAST_OF_VALUE, "LSQB", "DOT")
        if is_lacking and name.type == "NAME" and name.line != before.end_line:
            return Refusal(tokens, index - 1, start, frozenset({"VERDADERO"}))
    return Refusal(tokens, index, start, expected)


def _without_statement(refusal: Refusal) -> list[Token]:
    """The tokens without the broken statement, but with its blocks. Empty if none can go."""
    tokens, start = refusal.tokens, refusal.start
    if refusal.lacks_section():
        return []
    end = max(refusal.index, start + 1)
    while end < len(tokens) and not _resumes(tokens, start, end):
        end += 1
    kinds = ("SI", "VERDADERO", "HACER") if tokens[start].type in OPENERS else ()
    kept = [Token.new_borrow_pos(kind, kind.lower(), tokens[start]) for kind in kinds]
    mended = [*tokens[:start], *kept, *tokens[end:]]
    if [token.type for token in mended] == [token.type for token in tokens]:
        return []
    # A misspelt opener or `Fin` leaves the blocks uneven, which is no error of its own.
    opened = sum(token.type in (*OPENERS, "SUBRUTINA", "CONFIGURACION") for token in mended)
    surplus = opened - sum(token.type == "FIN" for token in mended)
    return [] if surplus else mended


def _resumes(tokens: list[Token], start: int, index: int) -> bool:
    """Whether the text is likely to be sound again from `index` on."""
    token, previous = tokens[index], tokens[index - 1]
    starts_line = token.line != previous.end_line
    if token.type in ("FIN", "ALGORITMO"):
        return starts_line or tokens[start].line == token.line
    if previous.type in ("HACER", "VECES"):
        return True
    if not starts_line or token.type not in _LINE_STARTERS:
        return False
    # The arguments of a call look like assignments.
    before = [other.type for other in tokens[start:index] if other.type in ("LSQB", "RSQB")]
    after = next((other.type for other in tokens[index:] if other.type in ("LSQB", "RSQB")), None)
    return not (before[-1:] == ["LSQB"] and after == "RSQB")
