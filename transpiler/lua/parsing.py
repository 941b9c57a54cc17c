"""Parses a Lua script into Killa's plain tree. A global `x` becomes `_ENV.x`."""

from pathlib import Path
from typing import ClassVar, cast

from lark import Token, UnexpectedInput

from killa.runtime.errors import KillaSyntaxError
from killa.transpiler.codes import Code
from killa.transpiler.kia import tree
from killa.transpiler.limits import TooDeepError, check_depth
from killa.transpiler.lua import literals, syntax_errors
from killa.transpiler.lua.statements import ScriptBuilder
from killa.transpiler.source import Source
from killa.transpiler.syntax.lexer import UNREADABLE
from killa.transpiler.syntax.parsing import Parser, one_per_place, place_of
from killa.transpiler.syntax.recovery import Recovery, Refusal

_builder = ScriptBuilder()
_parser = Parser(
    Path(__file__).with_name("grammar.lark"),
    _builder,
    COMMENT=_builder.keep_comment,
    GOTO=_builder.check_goto,
)

_READERS = {
    "NUMBER": literals.number_value,
    "STRING": literals.string_value,
    "LONG_STRING": literals.string_value,
}


def parse(source: Source) -> tree.Script:
    """The script's plain tree. Raises KillaSyntaxError, for the error that Lua would report."""
    with _parser.lock:
        script = _parse_valid(source)
        if script is None:
            raise _first_error(source)
    check_depth(script, source)
    return script


def parse_tolerantly(source: Source) -> tuple[tree.Script | None, list[KillaSyntaxError]]:
    """Every independent syntax error in order, and the tree without its broken statements."""
    errors: list[KillaSyntaxError] = []
    try:
        with _parser.lock:
            script = _parse_valid(source) or _recover(source, errors)
        check_depth(script, source)
    except TooDeepError as error:
        return None, [error.error_in(source)]
    except KillaSyntaxError as error:
        return None, [error]
    return script, one_per_place(errors)


def tokens(source: Source) -> list[Token]:
    """Without comments. A character that starts no token is a token of type UNREADABLE."""
    with _parser.lock:
        _builder.reset(source)
        return list(_parser.tokens(source))


def _parse_valid(source: Source) -> tree.Script | None:
    _builder.reset(source)
    try:
        script = cast(tree.Script, _parser.lark.parse(source.text))
    except UnexpectedInput:
        return None
    return None if _builder.errors else script


def _first_error(source: Source) -> KillaSyntaxError:
    """Call it after `_parse_valid`, whose errors it includes."""
    found = list(_parser.tokens(source))
    errors = _literal_errors(found, source) + _builder.errors
    if refusal := _LuaRecovery(_parser.lark, source, found).first_refusal():
        errors.append(syntax_errors.refused(refusal, source))
    return min(errors, key=place_of)


def _literal_errors(found: list[Token], source: Source) -> list[KillaSyntaxError]:
    """The builder sees only the literals that the parser gets past."""
    errors = []
    for token in found:
        if token.type in _READERS:
            try:
                _READERS[token.type](token, source)
            except KillaSyntaxError as error:
                errors.append(error)
    return errors


def _recover(source: Source, errors: list[KillaSyntaxError]) -> tree.Script | None:
    _builder.reset(source)
    found = list(_parser.tokens(source))
    errors += _literal_errors(found, source) + _builder.errors
    is_cut_short = any(error.code == Code.UNFINISHED_INPUT for error in errors)
    errors += [
        syntax_errors.refused(Refusal(token, [], {"NUMBER"}, None), source)
        for token in found
        if token.type == UNREADABLE
    ]
    recovery = _LuaRecovery(_parser.lark, source, found)
    script: tree.Script | None = recovery.build()
    # What else is wrong in a line, or after a string that never ends, most likely follows from it.
    lines = {error.lineno for error in errors}
    for error in sorted(recovery.errors + _builder.errors, key=place_of):
        if error.lineno not in lines and not (is_cut_short and error.code == Code.UNFINISHED_INPUT):
            lines.add(error.lineno)
            errors.append(error)
    return script


class _LuaRecovery(Recovery):
    blocks: ClassVar = {"FUNCTION": "END", "IF": "END", "DO": "END", "REPEAT": "UNTIL"}
    brackets: ClassVar = {"LPAR": "RPAR", "LSQB": "RSQB", "LBRACE": "RBRACE"}
    statement_keyword = "BREAK"
    separator = "SEMICOLON"
    continuations = frozenset({"then", "elseif", "else"})
    dividers = frozenset({"ELSEIF", "ELSE"})

    def explain(self, refusal: Refusal) -> KillaSyntaxError:
        return syntax_errors.refused(refusal, self.source)

    def never_closed(self, opener: Token, at_end: bool) -> KillaSyntaxError:
        return syntax_errors.never_closed(opener, self.source, at_end)

    def stand_in(self, broken: list[Token]) -> list[Token]:
        """The `local a, b` that a broken declaration starts with."""
        kept = broken[:1]
        if kept[0].type == "LOCAL":
            for token in broken[1:]:
                wanted = "COMMA" if kept[-1].type == "NAME" else "NAME"
                if token.type == wanted:
                    kept.append(token)
                elif token.type != "FUNCTION":
                    break
        if kept[-1].type == "COMMA":
            kept.pop()
        return kept if len(kept) > 1 else [Token.new_borrow_pos("SEMICOLON", ";", broken[0])]

    def bodies_of(self, opener: int, closer: int) -> list[range]:
        """A header may be the broken part, so a body starts on the line after it."""
        bodies, index = [], opener
        while index < closer:
            start = None
            index += 1
            while index < closer and self.tokens[index].type not in self.dividers:
                if self.tokens[index].type == "THEN":
                    start = None
                elif start is None and self.starts_line(index):
                    start = index
                index = self.closer_of.get(index, index) + 1
            if start is not None:
                bodies.append(range(start, min(index, closer)))
        return bodies
