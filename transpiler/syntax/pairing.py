"""Pairs the brackets and blocks of a text that may not balance them."""

from collections import Counter
from collections.abc import Mapping
from typing import Any, ClassVar

from lark import Token

from killa.transpiler.source import Source
from killa.transpiler.syntax.grammar import END_OF_FILE


class Pairing:
    """A language sets the terminals. Places are indexes of `tokens`."""

    # Openers and their closers. Several openers may share a closer, such as `end`.
    blocks: ClassVar[Mapping[str, str]]
    brackets: ClassVar[Mapping[str, str]]
    # Words and signs that go on with a statement, even at the start of a line.
    continuations: frozenset[str] = frozenset()
    # Terminals that part a block, as `else` may, and so stand as deep as its closer.
    dividers: frozenset[str] = frozenset()

    def __init__(self, source: Source, tokens: list[Token]) -> None:
        self.source = source
        self.tokens = tokens
        self.block_ends = {*self.blocks.values(), END_OF_FILE}
        self.closer_of: dict[int, int] = {}
        # Of blocks only.
        self.opener_of: dict[int, int] = {}
        # Lines on which a bracket has no partner.
        self.unbalanced_lines: set[int | None] = set()
        # The openers of blocks that lack a closer, and where `pair` put one among the tokens.
        self.unclosed: list[Token] = []
        self.supplied: set[int] = set()

    def still_open(self, tokens: list[Token]) -> list[Token]:
        """The blocks and brackets that sound tokens leave open, the innermost last."""
        closers = {**self.blocks, **self.brackets}
        openers = []
        for token in tokens:
            if token.type in closers:
                openers.append(token)
            elif openers and token.type == closers[openers[-1].type]:
                openers.pop()
        return openers

    def indent(self, token: Any) -> int:
        return self.source.indent(token.line)

    def starts_line(self, index: int) -> bool:
        return index == 0 or self.tokens[index - 1].end_line != self.tokens[index].line

    def pair(self) -> None:
        """Fill `closer_of`. If blocks do not balance, indentation picks the odd ones."""
        counts = Counter(token.type for token in self.tokens)
        surplus = sum(counts[kind] for kind in self.blocks)
        surplus -= sum(counts[kind] for kind in set(self.blocks.values()))
        paired: list[Token] = []
        # Each open block's place and indentation, and the brackets that were open around it.
        blocks: list[tuple[int, int, list[int]]] = []
        brackets: list[int] = []
        header_indent = 0

        def close_block(closer: Token) -> None:
            nonlocal brackets
            opener, _, brackets = blocks.pop()
            self.closer_of[opener] = len(paired)
            self.opener_of[len(paired)] = opener
            paired.append(closer)

        def supply_closer(place: Token) -> None:
            opener = paired[blocks[-1][0]]
            self.unclosed.append(opener)
            self.supplied.add(len(paired))
            close_block(Token.new_borrow_pos(self.blocks[opener.type], "", place))

        dedented = self._dedented_lines() if surplus > 0 else {}
        for index, token in enumerate(self.tokens):
            indent, is_first = self.indent(token), self.starts_line(index)
            while surplus > 0 and blocks and index in dedented and dedented[index] <= blocks[-1][1]:
                supply_closer(paired[-1])
                surplus -= 1
            # A header that runs over several lines is as deep as its first.
            if is_first and not brackets:
                header_indent = indent
            if token.type in self.block_ends and blocks:
                is_deeper = indent > blocks[-1][1] and paired[blocks[-1][0]].line != token.line
                if not (surplus < 0 and is_deeper):
                    header_indent = blocks[-1][1]
                    close_block(token)
                    continue
                surplus += 1
            elif token.type in self.blocks:
                blocks.append((len(paired), indent if brackets else header_indent, brackets))
                brackets = []
            elif token.type in self.brackets:
                brackets.append(len(paired))
            elif brackets and token.type == self.brackets[paired[brackets[-1]].type]:
                self.closer_of[brackets.pop()] = len(paired)
            elif token.type in self.brackets.values():
                self.unbalanced_lines.add(token.line)
            paired.append(token)
        while blocks:
            supply_closer(paired[-1])
        self.tokens = paired
        self.unbalanced_lines.update(
            token.line
            for index, token in enumerate(paired)
            if token.type in self.brackets and index not in self.closer_of
        )

    def _dedented_lines(self) -> dict[int, int]:
        """For each line's first token, the least indentation of a block that cannot hold it.

        Labels and the like stand at the margin, so the next line must not go back in either.
        """
        if not any(map(self.indent, self.tokens)):
            return {}
        dedented = {}
        firsts = [index for index in range(len(self.tokens)) if self.starts_line(index)]
        for index, following in zip(firsts, [*firsts[1:], len(self.tokens)], strict=True):
            token, indent = self.tokens[index], self.indent(self.tokens[index])
            if token.type in self.block_ends or token.type in self.dividers:
                dedented[index] = indent + 1
            elif token.value not in self.continuations:
                opens = any(
                    other.type in self.blocks or other.type in self.brackets
                    for other in self.tokens[index:following]
                )
                next_indent = self.indent(self.tokens[min(following, len(self.tokens) - 1)])
                dedented[index] = indent if opens else max(indent, next_indent)
        return dedented
