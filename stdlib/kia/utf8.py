"""The `utf8` library of Lua 5.3. Positions are of bytes, and count from the environment's base."""

from __future__ import annotations

from killa.runtime.kia.constructors import new_table
from killa.runtime.kia.environment import Environment
from killa.runtime.kia.stack import fault, nothing
from killa.runtime.kia.strings import from_bytes, to_bytes
from killa.runtime.kia.table import BaseTable
from killa.runtime.kia.values import MISSING, NOTHING, Results, Value
from killa.stdlib.kia.arguments import bad_argument, check_integer, check_string

_PATTERN = b"[\0-\x7f\xc2-\xf4][\x80-\xbf]*"
_LARGEST = 0x10FFFF


def open_library(environment: Environment) -> BaseTable:
    base = environment.base

    def place(data: bytes, value: Value, position: int, function: str, default: int) -> int:
        """A position as an index of `data`. A negative one counts from the end."""
        given = check_integer(value, position, function, default)
        return given - base if given >= 0 else max(len(data) + given, -1)

    def codepoint(text: Value = MISSING, i: Value = None, j: Value = None, *_: Value) -> Value:
        data = to_bytes(check_string(text, 1, "codepoint"))
        index = place(data, i, 2, "codepoint", base)
        last = place(data, j, 3, "codepoint", index + base)
        if index < 0:
            raise bad_argument(2, "codepoint", "out of range")
        if last >= len(data):
            raise bad_argument(3, "codepoint", "out of range")
        codes = []
        while index <= last:
            code, index = _decoded(data, index)
            if code is None:
                raise fault("invalid UTF-8 code")
            codes.append(code)
        if len(codes) == 1:
            return codes[0]
        return Results(codes) if codes else nothing()

    def len_(text: Value = MISSING, i: Value = None, j: Value = None, *_: Value) -> Value:
        data = to_bytes(check_string(text, 1, "len"))
        index, last = place(data, i, 2, "len", base), place(data, j, 3, "len", -1)
        if not 0 <= index <= len(data):
            raise bad_argument(2, "len", "initial position out of string")
        if last >= len(data):
            raise bad_argument(3, "len", "final position out of string")
        if data.isascii():
            return max(last + 1 - index, 0)
        count = 0
        while index <= last:
            code, after = _decoded(data, index)
            if code is None:
                return Results((None, index + base))
            count, index = count + 1, after
        return count

    def offset(text: Value = MISSING, n: Value = MISSING, i: Value = None, *_: Value) -> Value:
        data = to_bytes(check_string(text, 1, "offset"))
        n = check_integer(n, 2, "offset")
        index = place(data, i, 3, "offset", base if n >= 0 else len(data) + base)
        if not 0 <= index <= len(data):
            raise bad_argument(3, "offset", "position out of range")
        if n == 0:
            return _boundary(data, index, -1) + base
        if _continues(data, index):
            raise fault("initial position is a continuation byte")
        step, left = (1, n - 1) if n > 0 else (-1, -n)
        while left and 0 <= index + step <= len(data):
            index, left = _boundary(data, index + step, step), left - 1
        return None if left else index + base

    def codes(text: Value = MISSING, *_: Value) -> Value:
        text = check_string(text, 1, "codes")
        data = to_bytes(text)

        def next_code(_text: Value = None, previous: Value = None, *_: Value) -> Value:
            index = check_integer(previous, 2, "codes", base - 1) - base
            index = 0 if index < 0 else _boundary(data, index + 1, 1)
            if index >= len(data):
                return NOTHING
            code, after = _decoded(data, index)
            if code is None or _continues(data, after):
                raise fault("invalid UTF-8 code")
            return Results((index + base, code))

        return Results((next_code, text, base - 1))

    return new_table(
        base,
        char=char,
        charpattern=from_bytes(_PATTERN),
        codepoint=codepoint,
        codes=codes,
        len=len_,
        offset=offset,
    )


def char(*values: Value) -> Value:
    characters = []
    for position, value in enumerate(values, 1):
        code = check_integer(value, position, "char")
        if not 0 <= code <= _LARGEST:
            raise bad_argument(position, "char", "value out of range")
        characters.append(chr(code))
    return from_bytes("".join(characters).encode(errors="surrogatepass"))


def _decoded(data: bytes, index: int) -> tuple[int | None, int]:
    """The code at `index`, or None if no valid one starts there, and the index after it."""
    lead = data[index]
    end = index + 1 + (lead >= 0xC0) + (lead >= 0xE0) + (lead >= 0xF0)
    try:
        return ord(data[index:end].decode(errors="surrogatepass")), end
    except UnicodeDecodeError:
        return None, end


def _continues(data: bytes, index: int) -> bool:
    return index < len(data) and data[index] & 0xC0 == 0x80


def _boundary(data: bytes, index: int, step: int) -> int:
    """The nearest start of a character, from `index` in that direction."""
    while index > 0 and _continues(data, index):
        index += step
    return index
