"""Writes a script's strings to Python's text streams, as UTF-8 whatever the locale."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def write_text(stream: Any, text: str) -> None:
    """Goes under the stream's encoding where that would change the bytes or refuse them."""
    if stream is None:  # A windowed program has no standard streams.
        return
    buffer = None if text.isascii() else getattr(stream, "buffer", None)
    if buffer is None or _encodes_faithfully(stream, text):
        stream.write(text)
        return
    # Only the stream knows how it ends a line.
    for number, line in enumerate(text.split("\n")):
        if number:
            stream.write("\n")
        if line:
            stream.flush()
            buffer.write(_utf8(line))
    if getattr(stream, "line_buffering", False):
        buffer.flush()


def _encodes_faithfully(stream: Any, text: str) -> bool:
    try:
        return text.encode(stream.encoding, stream.errors or "strict") == _utf8(text)
    except UnicodeEncodeError:
        return False


def _utf8(text: str) -> bytes:
    return text.encode("utf-8", "surrogateescape")
