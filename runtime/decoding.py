"""Turns the bytes of a script file into text, whichever way an editor saved it."""

from __future__ import annotations

import codecs

from killa.runtime.errors import KillaSyntaxError

INVALID_BYTE = (
    "byte 0x{:02x} is not valid {} here; "
    "save the file as UTF-8, or name its encoding with --encoding"
)

# UTF-32 comes first, because its little-endian mark starts with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_SAMPLE_SIZE = 4096
_letters: dict[int, str] = {}


def encoding_name(name: str) -> str:
    """Python's own name for an encoding. Raises ValueError if it is no encoding of text."""
    try:
        "a".encode(name)
    except (LookupError, ValueError):
        advice = "try utf-8, utf-16, windows-1252 or latin-1"
        raise ValueError(f"unknown encoding '{name}'; {advice}") from None
    return codecs.lookup(name).name


def decode(
    data: bytes,
    filename: str,
    encoding: str | None = None,
    keeps_bytes: bool = False,
    invalid: str = INVALID_BYTE,
) -> str:
    """The text of a script. A byte order mark decides, then `encoding`, then a guess.

    Where the guess meets bytes that are not UTF-8, they are Windows-1252, or with `keeps_bytes`
    stay bytes, as surrogates. Raises KillaSyntaxError for bytes that the encoding does not have.
    """
    if data.startswith(codecs.BOM_UTF8):
        encoding = None
    elif marked := next((name for mark, name in _MARKS if data.startswith(mark)), None):
        encoding = marked
    elif encoding in (None, "utf-16"):
        encoding = _unmarked_utf16(data) or encoding
    if encoding is not None:
        return _decode_strictly(data, filename, encoding, invalid)
    try:
        return data.decode()
    except UnicodeDecodeError:
        text = data.decode("utf-8", "surrogateescape")
    if keeps_bytes:
        return text
    # A few pairs of Windows-1252 letters happen to be UTF-8, so the majority says which it is.
    stray = sum("\udc80" <= character <= "\udcff" for character in text)
    sound = len(text) - len(text.encode("ascii", "ignore")) - stray
    if stray > sound and not data.startswith(codecs.BOM_UTF8):
        text = data.decode("ascii", "surrogateescape")
    return as_letters(text)


def as_letters(text: str) -> str:
    """`text` with each byte that is not UTF-8 as the one character it is in Windows-1252."""
    if not _letters:
        # The five bytes that Windows-1252 leaves out are as in Latin-1.
        _letters.update(
            (0xDC00 + byte, bytes([byte]).decode("cp1252", "ignore") or chr(byte))
            for byte in range(0x80, 0x100)
        )
    return text.translate(_letters)


def as_utf8(name: str) -> str:
    """A file name as a UTF-8 locale gives it. The C locale gives a surrogate for every byte."""
    try:
        return name.encode("utf-8", "surrogateescape").decode("utf-8", "surrogateescape")
    except UnicodeEncodeError:
        return name


def with_plain_line_ends(text: str) -> str:
    """`text` without its byte order mark, and with `\\n` for CR LF and CR."""
    return text.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n")


def _unmarked_utf16(data: bytes) -> str | None:
    """In UTF-16 an ASCII character has one zero byte, always on the same side."""
    if len(data) % 2 or not data:
        return None
    even, odd = data[:_SAMPLE_SIZE:2], data[1:_SAMPLE_SIZE:2]
    for name, low, high in (("utf-16-le", even, odd), ("utf-16-be", odd, even)):
        starts_with_ascii = high[0] == 0 and low[0] != 0
        if starts_with_ascii or high.count(0) - low.count(0) > len(high) // 3:
            return name
    return None


def _decode_strictly(data: bytes, filename: str, encoding: str, invalid: str) -> str:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        before = with_plain_line_ends(data[: error.start].decode(encoding, "replace")).split("\n")
        lines = with_plain_line_ends(data.decode(encoding, "replace")).split("\n")
        line, column = len(before), len(before[-1]) + 1
        message = invalid.format(data[error.start], encoding)
        place = (filename, line, column, lines[line - 1], line, column + 1)
        raise KillaSyntaxError(message, place).with_code("bad-encoding") from None
