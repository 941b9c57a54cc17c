"""Reads lines for the prompt, with editing and history on a terminal."""

import sys
from contextlib import suppress
from pathlib import Path

from killa.runtime.files import data_folder
from killa.runtime.kia.strings import to_bytes
from killa.stdlib.output import write_text

_HISTORY_LINES = 1000


class LineReader:
    def __init__(self) -> None:
        self._is_terminal = sys.stdin is not None and sys.stdin.isatty() and sys.stdout.isatty()
        self._history = _open_history() if self._is_terminal else None

    def read(self, prompt: str) -> bytes:
        """One line without its end. Raises EOFError."""
        if self._is_terminal:
            return self._edit(prompt)
        write_text(sys.stdout, prompt)
        sys.stdout.flush()
        # Reading text would take input ahead of time that a script's own reads should get.
        line = b"" if sys.stdin is None else sys.stdin.buffer.readline()
        if not line:
            raise EOFError
        return line.rstrip(b"\r\n")

    def _edit(self, prompt: str) -> bytes:
        shown = to_bytes(prompt).replace(b"\0", b"").decode(sys.stdout.encoding, "ignore")
        line = input(shown)
        if line and self._history:
            _save_last_line(self._history)
        return line.encode(sys.stdin.encoding, "surrogateescape")


def _open_history() -> Path | None:
    try:
        import readline
    except ImportError:
        return None
    path = Path(data_folder(), "killa", "history")
    readline.set_history_length(_HISTORY_LINES)
    with suppress(OSError):
        readline.read_history_file(path)
    return path


def _save_last_line(path: Path) -> None:
    """Appends, so that two prompts open at once keep each other's lines."""
    import readline

    with suppress(OSError):
        if path.exists() and hasattr(readline, "append_history_file"):
            readline.append_history_file(1, path)
        else:
            path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
            readline.write_history_file(path)
