"""Reads, at compile time, a script that another one names.

    library = read_neighbour(source, node.path, node.span)  # A Source, or KillaSyntaxError.
    if identity(library) in being_read: ...                 # Cycles are the language's business.
    inner = read_neighbour(library, ...)                    # Relative to `library`.

Every file read so, at any depth, joins the `dependencies` of the first script's Source, which the
cache watches. If the generated code also loads one when it runs (`TypedScript.load` in
`killa.loader.typed_module`), list it in `Unit.loads`.
"""

import os
from collections.abc import Callable

from killa.runtime.decoding import decode
from killa.runtime.files import listing, path_beside, system_name
from killa.runtime.script_size import read_script_file
from killa.transpiler.codes import Code
from killa.transpiler.languages import language_of
from killa.transpiler.source import Source, Span


def _unreadable_in_english(name: str, error: OSError) -> str:
    return f"cannot open '{name}': {error.strerror}"


def read_neighbour(
    source: Source,
    name: str,
    span: Span,
    unreadable: Callable[[str, OSError], str] = _unreadable_in_english,
) -> Source:
    """The file that `source` calls `name` at `span`. `unreadable` words the error for no file."""
    try:
        path = path_beside(source.filename, name)
        data = read_script_file(path, source.wording.too_large)
    except OSError as error:
        raise source.error(unreadable(name, error), span, Code.UNREADABLE_FILE) from None
    except ValueError:  # A zero byte, or half a surrogate pair.
        reason = FileNotFoundError(None, "no file can have that name")
        raise source.error(unreadable(name, reason), span, Code.UNREADABLE_FILE) from None
    keeps_bytes = language_of(source.filename).has_byte_strings
    text = decode(data, path, source.encoding, keeps_bytes, source.wording.invalid_byte)
    neighbour = Source(text, path, source.encoding)
    neighbour.wording = source.wording  # Its name need not have the language's suffix.
    neighbour.route = os.path.join(os.path.dirname(source.route), system_name(name))
    neighbour.dependencies = source.dependencies
    source.dependencies[neighbour.route] = data
    return neighbour


def watch_folder(source: Source, name: str) -> None:
    """Makes the cache notice a file that appears at any depth of a folder, or goes."""
    route = os.path.join(os.path.dirname(source.route), name, "")
    source.dependencies[route] = listing(os.path.join(os.path.dirname(source.filename), name))


def identity(source: Source) -> str:
    """Equal for one file, by whatever path it was reached."""
    return os.path.realpath(source.filename)
