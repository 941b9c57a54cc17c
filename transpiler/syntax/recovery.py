"""Finding every independent syntax error of a text, for any LALR grammar.

A statement that the grammar refuses is reported once and left out. Brackets and indentation say
where it ends, and the bodies inside it are searched in their turn.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterator
from typing import Any, NamedTuple

from lark import Lark, Token

from killa.runtime.errors import KillaSyntaxError
from killa.transpiler.codes import Code
from killa.transpiler.source import Source
from killa.transpiler.syntax.automaton import Automaton, Stack
from killa.transpiler.syntax.grammar import END_OF_FILE, feed, token_span
from killa.transpiler.syntax.lexer import UNREADABLE
from killa.transpiler.syntax.pairing import Pairing
from killa.transpiler.syntax.parsing import MAX_ERRORS


class Refusal(NamedTuple):
    """The grammar cannot take `token`, which follows `before` in its statement."""

    token: Token
    before: list[Token]
    accepted: set[str]
    # The innermost bracket of the statement that is still open.
    bracket: Token | None


class Recovery(Pairing, ABC):
    """One pass over one text. A language sets the terminals and words the errors.

    It reports the UNREADABLE tokens itself. Here they only break their statements.
    """

    # A terminal that can only begin a statement.
    statement_keyword: str
    separator: str | None = None
    # Whether a body can be built as a text of its own, for the errors that building finds.
    builds_bodies = False

    def __init__(self, parser: Lark, source: Source, tokens: list[Token]) -> None:
        super().__init__(source, tokens)
        self.errors: list[KillaSyntaxError] = []
        self._parser = parser
        self._automaton = Automaton(parser)
        self._unclosed_lines: set[int | None] = set()

    @abstractmethod
    def explain(self, refusal: Refusal) -> KillaSyntaxError:
        """The error to report."""

    @abstractmethod
    def stand_in(self, broken: list[Token]) -> list[Token]:
        """Valid statements that declare what a broken one would have."""

    @abstractmethod
    def bodies_of(self, opener: int, closer: int) -> list[range]:
        """The stretches of a block that are lists of statements."""

    def first_refusal(self) -> Refusal | None:
        """Where a parser that mends nothing stops. All the text before counts as its statement."""
        if not self.tokens:
            return None
        stack = self._automaton.start(0)
        end_of_file = Token.new_borrow_pos(END_OF_FILE, "", self.tokens[-1])
        for index, token in enumerate([*self.tokens, end_of_file]):
            advanced = self._automaton.advance(stack, token.type, index)
            if advanced is None:
                before = self.tokens[:index]
                bracket = next(reversed(self.still_open(before)), None)
                return Refusal(token, before, self._automaton.accepted(stack, index), bracket)
            stack = advanced
        return None

    def build(self) -> Any:
        """Fill `errors`, and give what the parser makes of the sound statements.

        Gives None after MAX_ERRORS. Raises TooDeepError.
        """
        if not self.tokens:
            return feed(self._parser, [])
        self.pair()
        self.errors += [self.never_closed(one, at_end=True) for one in self.unclosed[:MAX_ERRORS]]
        self._unclosed_lines = {opener.line for opener in self.unclosed}
        bodies: list[range] = []
        sound = self._sift(range(len(self.tokens)), bodies)
        sound_bodies = []
        while bodies and len(self.errors) < MAX_ERRORS:
            sound_bodies.append(self._sift(bodies.pop(), bodies))
        if len(self.errors) >= MAX_ERRORS:
            return None
        if self.builds_bodies:
            # Inner ones first, as in a sound text.
            for body in reversed(sound_bodies):
                feed(self._parser, body)
        return feed(self._parser, sound)

    def unclosed_blocks(self) -> list[Token]:
        """The openers that lack a closer, going by indentation. Call it in place of `build`."""
        self.pair()
        return self.unclosed

    def never_closed(self, opener: Token, at_end: bool) -> KillaSyntaxError:
        wording = self.source.wording
        message = wording.never_closed.format(opener)
        code = Code.UNCLOSED_BRACKET
        if at_end:
            message, code = wording.at_end_of_file.format(message), Code.UNFINISHED_INPUT
        return self.source.error(message, token_span(opener), code)

    def _awaits_statement(self, stack: Stack) -> bool:
        return self._automaton.shifts_or_ends(stack, self.statement_keyword, self.block_ends)

    def _sift(self, stretch: range, bodies: list[range]) -> list[Token]:
        """The tokens of a stretch without its broken statements, whose bodies go to `bodies`."""
        tokens, index, stop = self.tokens, stretch.start, stretch.stop
        stack = self._automaton.start(index)
        end_of_file = Token.new_borrow_pos(END_OF_FILE, "", tokens[stop - 1])
        kept: list[tuple[int, Token]] = []
        end = index
        while True:
            token = tokens[index] if index < stop else end_of_file
            if advanced := self._automaton.advance(stack, token.type, index):
                if index == stop:
                    return [token for _, token in kept]
                kept.append((index, token))
                stack, index = advanced, index + 1
                continue
            outside, start = self._statement_start(stack, index, index == end)
            self._report(stack, token, start, index)
            end = self._statement_end(outside, start, index, stop)
            if end == start or len(self.errors) >= MAX_ERRORS:
                return []
            bodies += self._bodies_after(index, range(start, end))
            while kept and kept[-1][0] >= start:
                kept.pop()
            stack, index = outside, end
            for token in self.stand_in(tokens[start:end]):
                stack = self._automaton.advance(stack, token.type, start) or stack
                kept.append((start, token))

    def _statement_start(self, stack: Any, index: int, resumed: bool) -> tuple[Stack, int]:
        """The stack before the statement that breaks at `index`, and where that starts.

        If a broken statement ended just here, going back into it would never get past `index`.
        """
        complete = self._automaton.advance(stack, self.statement_keyword, index)
        is_first = resumed or (index < len(self.tokens) and self.starts_line(index))
        if is_first and complete and self._awaits_statement(complete.below):
            return complete.below, index
        # A block that has just closed is still on the stack, but the error is outside it.
        opener = self.opener_of.get(stack.first_token, index)
        while stack.below and stack.first_token >= opener:
            index, stack = stack.first_token, stack.below
        while stack.below and not self._awaits_statement(stack):
            index, stack = stack.first_token, stack.below
        return stack, index

    def _report(self, stack: Stack, token: Token, start: int, index: int) -> None:
        if index in self.supplied or token.type == UNREADABLE:
            return
        # One unclosed block explains the rest of its line.
        if token.line in self._unclosed_lines:
            return
        opener = None
        for place in range(start, index):
            kind = self.tokens[place].type
            is_opener = kind in self.brackets or kind in self.blocks
            if is_opener and self.closer_of.get(place, index) >= index:
                opener = place
        bracket = None if opener is None else self.tokens[opener]
        at_end = token.type == END_OF_FILE
        accepted = self._automaton.accepted(stack, index)
        if bracket and opener not in self.closer_of and (at_end or bracket.line != token.line):
            self.errors.append(self.never_closed(bracket, at_end))
        else:
            self.errors.append(
                self.explain(Refusal(token, self.tokens[start:index], accepted, bracket))
            )

    def _statement_end(self, outside: Stack, start: int, refused: int, stop: int) -> int:
        if start == stop:
            return stop
        tokens, index = self.tokens, start
        indent = self.indent(tokens[start])
        while True:
            index = self.closer_of.get(index, index) + 1
            if index >= stop:
                return stop
            token = tokens[index]
            if index < refused:
                continue
            if token.type in self.block_ends:
                # A stray closer is taken to end a body whose opener was left out.
                if self._closes_enclosing_block(outside, index):
                    return index
                previous = tokens[index - 1]
                if previous.type in self.block_ends and self.indent(previous) <= indent:
                    return index
            elif token.value in self.continuations:
                continue
            elif self._automaton.advance(outside, token.type, index):
                if self.starts_line(index):
                    if self.indent(token) <= indent:
                        return index
                elif (
                    index > refused
                    and tokens[index - 1].type == self.separator
                    and token.line not in self.unbalanced_lines
                ):
                    return index

    def _closes_enclosing_block(self, stack: Stack | None, index: int) -> bool:
        while stack and stack.below:
            if self.closer_of.get(stack.first_token) == index:
                return True
            stack = stack.below
        return False

    def _bodies_after(self, refused: int, statement: range) -> Iterator[range]:
        """The outermost bodies of a broken statement that the parser did not get to."""
        index = statement.start
        while index < statement.stop:
            if self.tokens[index].type in self.blocks and self.closer_of[index] > refused:
                bodies = self.bodies_of(index, self.closer_of[index])
                if unread := [body for body in bodies if body and body.start >= refused]:
                    yield from unread
                    index = self.closer_of[index]
            index += 1
