"""The `string` library. Lengths and positions count bytes.

An ASCII string is cut and searched as it is, and any other as its bytes.
"""

from __future__ import annotations

from killa.runtime.kia.constructors import new_table
from killa.runtime.kia.stack import fault
from killa.runtime.kia.strings import Numeral, Raw, byte_length, canonical, from_bytes, to_bytes
from killa.runtime.kia.table import BaseTable
from killa.runtime.kia.values import (
    MISSING,
    NOTHING,
    Results,
    Value,
    core,
    truthy,
    type_name,
)
from killa.stdlib.kia.arguments import (
    bad_argument,
    check_integer,
    check_string,
    is_function,
)
from killa.stdlib.kia.formatting import format, plain_formats
from killa.stdlib.kia.images import dump
from killa.stdlib.kia.pattern_cache import compiled, for_text
from killa.stdlib.kia.substitution import substitute

TYPE_CHECKING = False
if TYPE_CHECKING:
    from killa.runtime.kia.environment import Environment

# `find` takes a pattern with none of these as plain text.
_SPECIALS = frozenset("^$*+?.([%-")

# Every numeral sorts before this, so an ASCII string that does not is canonical already.
_PAST_NUMERALS = ":"

_CHARACTERS = [Numeral(code - 48) if 48 <= code < 58 else chr(code) for code in range(128)]
_CHARACTERS += map(Raw, bytes(range(128, 256)).decode("ascii", "surrogateescape"))


def open_library(environment: Environment) -> BaseTable:
    base = environment.base
    return new_table(
        base,
        char=core.twin(char, base, _CHARACTERS),
        dump=dump,
        format=core.twin(format, plain_formats),
        gmatch=gmatch,
        gsub=core.twin(gsub, base, for_text),
        len=core.twin(length, name="len"),
        lower=lower,
        rep=rep,
        reverse=reverse,
        upper=upper,
        **_cutting_functions(base),
        **_searching_functions(base),
    )


def length(text: Value = MISSING, *_: Value) -> int:
    return byte_length(text if type(text) is str else check_string(text, 1, "len"))


def lower(text: Value = MISSING, *_: Value) -> str:
    if type(text) is str and text.isascii() and text >= _PAST_NUMERALS:
        return text.lower()
    return from_bytes(to_bytes(check_string(text, 1, "lower")).lower())


def upper(text: Value = MISSING, *_: Value) -> str:
    if type(text) is str and text.isascii() and text >= _PAST_NUMERALS:
        return text.upper()
    return from_bytes(to_bytes(check_string(text, 1, "upper")).upper())


def reverse(text: Value = MISSING, *_: Value) -> str:
    return from_bytes(to_bytes(check_string(text, 1, "reverse"))[::-1])


def rep(text: Value = MISSING, count: Value = MISSING, separator: Value = None, *_: Value) -> str:
    text = check_string(text, 1, "rep")
    count = check_integer(count, 2, "rep")
    separator = "" if separator is None else check_string(separator, 3, "rep")
    if count <= 0 or not (text or separator):
        return ""
    try:
        return canonical((text + separator) * (count - 1) + text if separator else text * count)
    except OverflowError:
        raise fault("resulting string too large") from None
    except MemoryError:
        raise fault("not enough memory") from None


def char(*codes: Value) -> str:
    if len(codes) == 1 and type(codes[0]) is int and 0 <= codes[0] < 256:
        return _CHARACTERS[codes[0]]
    data = bytearray()
    for position, value in enumerate(codes, 1):
        code = check_integer(value, position, "char")
        if not 0 <= code < 256:
            raise bad_argument(position, "char", "value out of range")
        data.append(code)
    return from_bytes(data)


def _cutting_functions(base: int) -> dict[str, Value]:
    def bounds(size: int, first: int, last: int) -> slice:
        """The slice for a range that includes its end. Negative positions count from the end."""
        start = first - base if first >= 0 else size + first
        stop = last - base + 1 if last >= 0 else size + last + 1
        return slice(start if start > 0 else 0, stop if stop > 0 else 0)

    def sub(text: Value = MISSING, first: Value = MISSING, last: Value = -1, *_: Value) -> str:
        if type(text) is not str:
            text = check_string(text, 1, "sub")
        if type(first) is not int or type(last) is not int:
            first, last = check_integer(first, 2, "sub"), check_integer(last, 3, "sub", -1)
        if text.isascii():
            if first == last and 0 <= first - base < len(text):
                return _CHARACTERS[ord(text[first - base])]
            if base <= first <= last:
                piece = text[first - base : last - base + 1]
            elif base <= first and last == -1:
                piece = text[first - base :]
            else:
                piece = text[bounds(len(text), first, last)]
            return piece if piece >= _PAST_NUMERALS else canonical(piece)
        data = to_bytes(text)
        if first == last and 0 <= first - base < len(data):
            code: int = data[first - base]
            return _CHARACTERS[code]
        return from_bytes(data[bounds(len(data), first, last)])

    def byte(text: Value = MISSING, first: Value = base, last: Value = None, *_: Value) -> Value:
        if type(text) is not str:
            text = check_string(text, 1, "byte")
        if type(first) is not int:
            first = check_integer(first, 2, "byte", base)
        if last is None and 0 <= first - base < len(text):
            return ord(text[first - base]) if text.isascii() else to_bytes(text)[first - base]
        last = first if last is None else check_integer(last, 3, "byte")
        if text.isascii():
            codes = text[bounds(len(text), first, last)].encode()
        else:
            data = to_bytes(text)
            codes = data[bounds(len(data), first, last)]
        return codes[0] if len(codes) == 1 else Results(codes)

    return {"byte": core.twin(byte, base), "sub": core.twin(sub, base, _CHARACTERS)}


def _searching_functions(base: int) -> dict[str, Value]:
    def offset(size: int, start: Value, function: str) -> int:
        if type(start) is not int:
            start = check_integer(start, 3, function, base)
        at: int = start - base if start >= 0 else size + start
        return at if at > 0 else 0

    def find(
        text: Value = MISSING,
        source: Value = MISSING,
        start: Value = None,
        plain: Value = None,
        *_: Value,
    ) -> Value:
        if type(text) is not str or type(source) is not str:
            text, source = check_string(text, 1, "find"), check_string(source, 2, "find")
        subject = text if text.isascii() else to_bytes(text)
        at = 0 if start is None else offset(len(subject), start, "find")
        if at > len(subject):
            return None
        if (plain is not None and truthy(plain)) or _SPECIALS.isdisjoint(source):
            needle = source if subject is text else to_bytes(source)
            at = subject.find(needle, at)
            return None if at < 0 else Results((at + base, at + base + len(needle) - 1))
        pattern = compiled(source, subject)
        found = pattern.search(subject, at)
        return None if found is None else pattern.place(found, base)

    def match(
        text: Value = MISSING, source: Value = MISSING, start: Value = None, *_: Value
    ) -> Value:
        if type(text) is not str or type(source) is not str:
            text, source = check_string(text, 1, "match"), check_string(source, 2, "match")
        subject = text if text.isascii() else to_bytes(text)
        at = 0 if start is None else offset(len(subject), start, "match")
        if at > len(subject):
            return None
        pattern = compiled(source, subject)
        found = pattern.search(subject, at)
        return None if found is None else pattern.read(found)

    return {"find": core.twin(find, base, for_text), "match": core.twin(match, base, for_text)}


def gmatch(text: Value = MISSING, source: Value = MISSING, *_: Value) -> Value:
    text, source = check_string(text, 1, "gmatch"), check_string(source, 2, "gmatch")
    subject = text if text.isascii() else to_bytes(text)
    # A leading caret is an ordinary character here.
    pattern = compiled("%" + source if source.startswith("^") else source, subject)
    matches = pattern.engine.finditer(subject)

    def step(*_: Value) -> Value:
        found = next(matches, None)
        return NOTHING if found is None else pattern.read(found)

    def walk(state: Value, control: Value, count: int) -> Value:
        # An unfinished capture raises even when the loop has no variable for it.
        return None if pattern.syntax.unfinished else pattern.rounds(matches, count)

    step.__walk__ = walk  # type: ignore[attr-defined]
    return step


def gsub(
    text: Value = MISSING,
    source: Value = MISSING,
    replacement: Value = MISSING,
    limit: Value = None,
    *_: Value,
) -> Results:
    if type(text) is not str or type(source) is not str:
        text, source = check_string(text, 1, "gsub"), check_string(source, 2, "gsub")
    subject = text if text.isascii() else to_bytes(text)
    most = len(subject) + 1
    if limit is not None:
        limit = check_integer(limit, 4, "gsub")
        # The original reads the limit as unsigned, so a negative one is no limit.
        most = min(limit, most) if limit >= 0 else most
    if not isinstance(replacement, (str, BaseTable)) and not is_function(replacement):
        if type_name(replacement) != "number":
            raise bad_argument(3, "gsub", "string/function/table expected")
        replacement = check_string(replacement, 3, "gsub")
    if most == 0:
        return Results((canonical(text), 0))
    return substitute(compiled(source, subject), subject, replacement, most)
