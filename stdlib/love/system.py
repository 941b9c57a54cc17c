"""`love.system`."""

from __future__ import annotations

import os
import sys

from killa.stdlib.game.session import Session

_SYSTEMS = {"win32": "Windows", "darwin": "OS X"}


class System:
    def __init__(self, session: Session) -> None:
        self._window = session.window
        self._clipboard = ""

    def get_os(self) -> str:
        return _SYSTEMS.get(sys.platform, "Linux")

    def get_processor_count(self) -> int:
        return os.cpu_count() or 1

    def get_power_info(self) -> str:
        return "unknown"

    def get_clipboard_text(self) -> str:
        """The clipboard is the game's own."""
        return self._clipboard

    def set_clipboard_text(self, text: str) -> None:
        self._clipboard = text

    def open_url(self, address: str) -> bool:
        """Only a web page, and only from a window that someone sees."""
        if not self._window.is_shown or not address.startswith(("http://", "https://")):
            return False
        import webbrowser

        return webbrowser.open(address)

    def has_background_music(self) -> bool:
        return False

    def vibrate(self) -> None:
        """Only phones do."""
