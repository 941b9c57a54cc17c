"""Lays Killa scripts out in the one style that docs/reference/formatting.md describes.

It moves tokens and never prints a tree, so every literal and comment stays as it was written.
"""

from collections.abc import Iterator
from dataclasses import fields

from killa.runtime.decoding import decode
from killa.runtime.errors import KillaSyntaxError
from killa.tools.formatting.layout import lay_out, text_of
from killa.tools.formatting.pieces import pieces_of
from killa.tools.formatting.wrapping import wrap
from killa.transpiler.kia import tree
from killa.transpiler.kia.syntax.parsing import parse
from killa.transpiler.languages import KILLA
from killa.transpiler.limits import check_size
from killa.transpiler.source import Source, Span

_CODECS = ("utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be")
# Each round wraps one more level of brackets, and no more than this many fit in a line.
_MOST_ROUNDS = 200


class FormatterError(Exception):
    """A fault of the formatter's own, which its check caught before anything was written."""


def format_bytes(data: bytes, filename: str) -> bytes:
    """The file in the style, in the encoding that it came in."""
    text = decode(data, filename, keeps_bytes=True)
    for codec in _CODECS:
        if text.encode(codec, "surrogateescape") == data:
            return format_text(text, filename).encode(codec, "surrogateescape")
    raise FormatterError("its encoding cannot be written")


def format_text(text: str, filename: str) -> str:
    """Keeps a byte order mark, and the first line's kind of line end. Raises KillaSyntaxError."""
    source = Source(text, filename, language=KILLA)
    check_size(source)
    mark = "\ufeff" if text.startswith("\ufeff") else ""
    line_end = "\r\n" if text.partition("\n")[0].endswith("\r") and "\n" in text else "\n"
    return mark + _settled(source).replace("\n", line_end)


def _settled(source: Source) -> str:
    """Formats its own result until that stands still, so that a second run changes nothing."""
    script = original = parse(source)
    for _ in range(_MOST_ROUNDS):
        text = _one_round(source, script)
        if text == source.text:
            if script is not original and list(_meaning(script)) != list(_meaning(original)):
                raise FormatterError("formatting would change its meaning")
            return text
        source = Source(text, source.filename, language=KILLA)
        try:
            script = parse(source)
        except KillaSyntaxError as error:
            raise FormatterError(f"formatting would break it ({error.msg})") from None
    raise FormatterError("its layout does not settle")


def _one_round(source: Source, script: tree.Script) -> str:
    pieces = pieces_of(source, script)
    lines = lay_out(pieces)
    if wrap(lines):
        lines = lay_out(pieces)
    text = text_of(lines)
    if not source.text.startswith("#"):
        return text
    shebang, second, *_ = *source.lines, ""
    return shebang.rstrip() + ("\n\n" if text and not second.strip() else "\n") + text


def _meaning(script: tree.Script) -> Iterator[object]:
    """All of the tree but its places, and the words of the comments."""
    yield [comment.text.split() for comment in script.comments]
    pending: list[object] = [script.main]
    while pending:
        part = pending.pop()
        if isinstance(part, tree.Node):
            yield type(part)
            pending += [getattr(part, field.name) for field in fields(part) if field.repr]
        elif isinstance(part, list):
            yield len(part)
            pending += part
        elif not isinstance(part, Span):
            yield part
