"""Compiles the text that a host runs, once, and keeps its lines for tracebacks."""

from __future__ import annotations

import linecache
import os
from functools import lru_cache
from types import CodeType
from typing import Any

from killa.loader import compile_script, read_source
from killa.runtime.bytecode import rewritten
from killa.transpiler.languages import Language, language_by_suffix
from killa.transpiler.switches import Switches


class _Label(str):
    """A name like `<script>`, which many texts go by. Each is a key of its own in `linecache`."""

    __slots__ = ()
    __hash__ = object.__hash__


_KEPT = 256
# The names that have lines in `linecache`, oldest first.
_listed: list[str] = []


def snippet_code(source: str | bytes, *settings: Any) -> CodeType:
    """A text with imports is compiled each time, as the files that it names may have changed."""
    has_imports = "import" in source if isinstance(source, str) else b"import" in source
    return (_code.__wrapped__ if has_imports else _code)(source, *settings)


@lru_cache(_KEPT)
def _code(
    source: str | bytes, filename: str, base: int, language: Language, switches: Switches
) -> CodeType:
    """`language` is that of a file name whose suffix names none."""
    language = language_by_suffix(filename) or language
    code = compile_script(source, filename, base, language=language, switches=switches)
    if os.path.isfile(filename):
        return code
    label = _Label(filename)
    lines = [line + "\n" for line in read_source(source, filename).text.split("\n")]
    linecache.cache[label] = (len(source), None, lines, label)
    _listed.append(label)
    if len(_listed) > _KEPT:
        linecache.cache.pop(_listed.pop(0), None)
    return rewritten(code, lambda inner: inner.replace(co_filename=label))
