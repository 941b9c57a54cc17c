"""Finds every independent syntax error, by mending each one and reading on.

A slip of one token is put right. Otherwise the statement, declaration or heading is left out.
The shared `Recovery` does not fit: it takes a file to be a list of statements.
"""

from collections.abc import Iterable, Iterator

from lark import Lark, Token

from killa.runtime.errors import KillaSyntaxError
from killa.transpiler.crisol.syntax_errors import explain, misspelt_keyword
from killa.transpiler.source import Source
from killa.transpiler.syntax.automaton import Automaton, Stack
from killa.transpiler.syntax.grammar import END_OF_FILE
from killa.transpiler.syntax.lexer import UNREADABLE
from killa.transpiler.syntax.parsing import MAX_ERRORS

# How many tokens must follow soundly for a mend to count.
_PROOF = 4
_SECTIONS = {"BEGIN", "END", "VAR", "CONST", "FUNC"}
_ENDS_A_PART = _SECTIONS | {"SEMICOLON", "THEN", "DO", "ELSE", "GLOBAL"}
_STARTS_A_PART = _SECTIONS | {"IF", "WHILE", "RETURN", END_OF_FILE}
_OFTEN_LEFT_OUT = (";", "then", "do", ")", "void", "function", "func", "var", "begin", "end")
_MEANT_BY = {"=": (":=", "=="), "do": ("then",), "then": ("do",), "{": ("begin",), "}": ("end",)}


class Mender:
    def __init__(
        self, parser: Lark, source: Source, tokens: list[Token], errors: list[KillaSyntaxError]
    ) -> None:
        self.source = source
        self.tokens = [*tokens, Token.new_borrow_pos(END_OF_FILE, "", tokens[-1])]
        self.errors = errors
        self.has_gaps = False
        self._kinds = {terminal.pattern.value: terminal.name for terminal in parser.terminals}
        self._automaton = Automaton(parser)

    def mend(self) -> list[Token] | None:
        """Tokens that the grammar takes, or None if a declaration had to go."""
        state = part_state = self._automaton.start(0)
        kept: list[Token] = []
        index = part_start = 0
        is_whole = True
        while index < len(self.tokens):
            token = self.tokens[index]
            if advanced := self._after(state, [token]):
                state, index = advanced, index + 1
                kept.append(token)
                if token.type in _ENDS_A_PART:
                    part_state, part_start = state, len(kept)
                continue
            accepted = self._accepted(state)
            self.errors.append(explain(token, kept, accepted, self.source))
            if len(self.errors) >= MAX_ERRORS:
                return None
            if self._mend_slip(state, index, accepted):
                continue
            if misspelt := self._respelled(part_state, kept[part_start:], index):
                self.tokens[index:index] = misspelt
            else:
                self.has_gaps = True
                is_whole = is_whole and "RETURN" in self._accepted(part_state)
                if not self._skip_part(part_state, kept[part_start:], index):
                    return None
            state = part_state
            del kept[part_start:]
        return kept[:-1] if is_whole else None

    def _after(self, state: Stack | None, tokens: Iterable[Token]) -> Stack | None:
        """The state after the tokens, or None if one is refused."""
        for token in tokens:
            state = state and self._automaton.advance(state, token.type, 0)
        return state

    def _accepted(self, state: Stack) -> set[str]:
        return self._automaton.accepted(state, 0)

    def _made(self, words: Iterable[str], place: Token) -> list[Token]:
        return [Token.new_borrow_pos(self._kinds.get(word, "NAME"), word, place) for word in words]

    def _mend_slip(self, state: Stack, index: int, accepted: set[str]) -> bool:
        token = self.tokens[index]
        for replacement in self._slips(token, accepted):
            if self._after(state, replacement + self.tokens[index + 1 : index + 1 + _PROOF]):
                self.tokens[index : index + 1] = replacement
                return True
        # At the end of a line a semicolon needs little proof, so the next line may be wrong too.
        semicolon = self._made([";"], token)
        if self.tokens[index - 1].end_line != token.line and self._after(
            state, [*semicolon, token]
        ):
            self.tokens[index:index] = semicolon
            return True
        return False

    def _slips(self, token: Token, accepted: set[str]) -> Iterator[list[Token]]:
        """What may have been meant in place of a token."""
        meant = [*_MEANT_BY.get(token.lower(), ()), misspelt_keyword(token, accepted)]
        for word in filter(None, meant):
            yield self._made([word], token)
        for word in _OFTEN_LEFT_OUT:
            yield [*self._made([word], token), token]
        if token.type in (UNREADABLE, "SEMICOLON", "RPAR", "END", "VAR", "CONST", "FUNC"):
            yield []

    def _respelled(self, state: Stack, part: list[Token], index: int) -> list[Token] | None:
        """The part so far, if it is sound once its first word is taken for a keyword."""
        word = misspelt_keyword(part[0], self._accepted(state)) if part else None
        if word is None:
            return None
        mended = self._made([word], part[0]) + part[1:]
        return mended if self._after(state, mended + self.tokens[index : index + 2]) else None

    def _skip_part(self, state: Stack, part: list[Token], index: int) -> bool:
        """Drops tokens up to where the grammar can go on, with a stand-in where it needs one."""
        tokens = self.tokens
        kinds = {token.type for token in part}
        if "SCRIPT" in kinds:
            stand_ins = ["script _ ( void )"]
        elif "FUNCTION" in kinds:
            stand_ins = ["void function _ ( void )"]
        elif kinds & {"IF", "WHILE"}:
            stand_ins = ["if ( TRUE ) then", ";"]
        else:
            stand_ins = [";", "", "number _ := _ ;"]
        for end in range(index, len(tokens)):
            follows_part = end > index and tokens[end - 1].type in ("SEMICOLON", "THEN", "DO")
            if not (follows_part or tokens[end].type in _STARTS_A_PART):
                continue
            for words in stand_ins:
                stand_in = self._made(words.split(), tokens[index])
                # After a whole statement, the next one is free to be wrong in its own way.
                following = [] if follows_part and words == ";" else [tokens[end]]
                if (part or end > index) and self._after(state, stand_in + following):
                    tokens[index:end] = stand_in
                    return True
        return False
