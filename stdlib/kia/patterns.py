"""Compiled patterns, and the values that a script gets from their matches.

A pattern is compiled for one kind of subject: an ASCII str, or the bytes of any other string.
"""

from __future__ import annotations

from _operator import itemgetter
from itertools import repeat, tee

from killa.runtime.kia.stack import fault
from killa.runtime.kia.strings import Numeral, canonical, from_bytes, to_bytes
from killa.runtime.kia.values import Results, Value, spread
from killa.stdlib.kia.pattern_matcher import Matcher
from killa.stdlib.kia.pattern_syntax import (
    BALANCE,
    DIGITS,
    REFERENCE,
    SINGLE,
    Syntax,
    can_be_empty,
    compile_regex,
    is_regular,
)

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterator

    Reader = Callable[[Value], Value]


class Pattern:
    def __init__(self, source: str, binary: bool) -> None:
        self.syntax = syntax = Syntax(to_bytes(source).decode("latin-1"))
        self.binary = binary
        self.regular = all(map(is_regular, syntax.items))
        self.engine: Value
        if self.regular:
            # After an empty match `re` would try for a longer one in the same place.
            self.engine = compile_regex(syntax.items, binary, atomic=can_be_empty(syntax.items))
        else:
            self.engine = Matcher(syntax, binary)
        self.search = self.engine.match if syntax.anchored else self.engine.search
        # The same, if neither it nor the reading of its match can fail. The core calls it.
        self.sure_search = self.search if self.regular and not syntax.unfinished else None
        # The captures that a match gives. When there are none, it gives the whole, number 0.
        self.numbers = range(1, syntax.capture_count + 1) or range(1)
        self._converters = [self._converter(number) for number in self.numbers]
        self.readers = [self._reader(number) for number in self.numbers]
        self.read = _all_of(self.readers)
        # What `gsub` has made of the templates used with this pattern.
        self.templates: dict[str, Value] = {}

    def is_text(self, number: int) -> bool:
        return number not in self.syntax.positions and number not in self.syntax.unfinished

    def place(self, found: Value, base: int) -> Results:
        """What `find` gives: the first and the last position of a match, and its captures."""
        span = found.start() + base, found.end() + base - 1
        return Results(span + spread(self.read(found)) if self.syntax.capture_count else span)

    def rounds(self, matches: Iterator[Value], count: int) -> Iterator[Value]:
        """What a loop with `count` variables gets. Each round takes exactly one match."""
        if count == 1:
            return self._column(0, matches)
        sources = tee(matches, min(count, len(self.numbers)))
        columns = [self._column(index, source) for index, source in enumerate(sources)]
        return zip(*columns, *[repeat(None)] * (count - len(columns)), strict=False)

    def _column(self, index: int, matches: Iterator[Value]) -> Iterator[Value]:
        """Mapping a reader would do the same, at the cost of a Python call for each match."""
        number = self.numbers[index]
        if not self.is_text(number):
            return map(self.readers[index], matches)
        texts = map(itemgetter(number), matches)
        convert = self._converters[index]
        return texts if convert is None else map(convert, texts)

    def _reader(self, number: int) -> Reader:
        if number in self.syntax.unfinished:
            return _unfinished
        if number in self.syntax.positions:
            return lambda found: found.start(number) + 1
        convert = self._converters[max(number - 1, 0)]
        if convert is None:
            return itemgetter(number)
        return lambda found: convert(found[number])

    def _converter(self, number: int) -> Reader | None:
        """The least that makes a capture's text canonical, judged by what it can hold."""
        if self.binary:
            return from_bytes
        if not self.is_text(number):
            return None
        items = self.syntax.inside(number)
        if any(kind in (BALANCE, REFERENCE) for kind, _, _ in items):
            return canonical
        sets = [members for kind, members, _ in items if kind == SINGLE]
        if all(map(DIGITS.isdisjoint, sets)):
            return None
        if all(map(DIGITS.issuperset, sets)) and not can_be_empty(items):
            return Numeral
        return canonical


def _unfinished(found: Value) -> Value:
    raise fault("unfinished capture")


def _all_of(readers: list[Reader]) -> Reader:
    if len(readers) == 1:
        return readers[0]
    if len(readers) == 2:
        left, right = readers
        return lambda found: Results((left(found), right(found)))
    return lambda found: Results([read(found) for read in readers])
