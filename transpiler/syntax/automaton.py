"""Steps through a parser's LALR tables without building anything, so a step can be taken back."""

from __future__ import annotations

from collections.abc import Set
from typing import Any, NamedTuple

from lark import Lark
from lark.parsers.lalr_analysis import Shift

from killa.transpiler.syntax.grammar import END_OF_FILE


class Stack(NamedTuple):
    """The top of a parser's stack. It never changes, so trying a token costs no copy."""

    state: int
    first_token: int
    below: Stack | None


class Automaton:
    def __init__(self, parser: Lark) -> None:
        self._conf: Any = parser.parse_interactive("").parser_state.parse_conf
        self._states = self._conf.states

    def start(self, index: int) -> Stack:
        return Stack(self._conf.start_state, index, None)

    def advance(self, stack: Any, kind: str, index: int) -> Any:
        """The stack after a token, or None if it is refused."""
        while step := self._states[stack.state].get(kind):
            action, target = step
            if action is Shift:
                return Stack(target, index, stack)
            first = index
            for _ in target.expansion:
                first, stack = stack.first_token, stack.below
            stack = Stack(self._states[stack.state][target.origin.name][1], first, stack)
            if kind == END_OF_FILE and stack.state == self._conf.end_state:
                return stack
        return None

    def accepted(self, stack: Stack, index: int) -> set[str]:
        kinds = filter(str.isupper, self._states[stack.state])
        return {kind for kind in kinds if self.advance(stack, kind, index)}

    def shifts_or_ends(self, stack: Stack, kind: str, ends: Set[str]) -> bool:
        """Whether `kind` would be taken as things stand, while one of `ends` may come instead."""
        actions = self._states[stack.state]
        action, _ = actions.get(kind, (None, None))
        return action is Shift and not ends.isdisjoint(actions)
