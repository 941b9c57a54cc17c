"""`keyboard`, whose fields are named after a browser's key codes and key labels."""

from __future__ import annotations

from killa.runtime.microscript.services import Service
from killa.runtime.microscript.values import Object
from killa.stdlib.game.input import Event

_SIDES = {"l": "LEFT", "r": "RIGHT"}
_MODIFIERS = {"shift": "SHIFT", "ctrl": "CONTROL", "alt": "ALT", "gui": "META"}
_PAD_SIGNS = {".": "DECIMAL", "/": "DIVIDE", "*": "MULTIPLY", "-": "SUBTRACT", "+": "ADD"}
_WORDS = {
    **{name: name.upper() for name in ("escape", "backspace", "tab", "delete", "insert")},
    **{name: name.upper() for name in ("home", "end", "pause")},
    **{name: f"ARROW_{name.upper()}" for name in ("up", "down", "left", "right")},
    **{f"f{number}": f"F_{number}" for number in range(1, 16)},
    "return": "ENTER",
    "pageup": "PAGE_UP",
    "pagedown": "PAGE_DOWN",
    "print": "PRINT_SCREEN",
    "menu": "CONTEXT_MENU",
    "capslock": "CAPS_LOCK",
    "numlock": "NUM_LOCK",
    "scrolllock": "SCROLL_LOCK",
}
_CODES = {
    **_WORDS,
    **{letter: f"KEY_{letter.upper()}" for letter in "abcdefghijklmnopqrstuvwxyz"},
    **{digit: f"DIGIT_{digit}" for digit in "0123456789"},
    **{f"kp{key}": f"NUMPAD_{_PAD_SIGNS.get(key, key)}" for key in "0123456789./*-+"},
    **{s + m: f"{word}_{side}" for s, side in _SIDES.items() for m, word in _MODIFIERS.items()},
    "kp=": "NUMPAD_EQUAL",
    "kpenter": "NUMPAD_ENTER",
    "space": "SPACE",
    "-": "MINUS",
    "=": "EQUAL",
    "[": "BRACKET_LEFT",
    "]": "BRACKET_RIGHT",
    "\\": "BACKSLASH",
    ";": "SEMICOLON",
    "'": "QUOTE",
    "`": "BACKQUOTE",
    ",": "COMMA",
    ".": "PERIOD",
    "/": "SLASH",
}
# For the keys whose label is not the character that they type.
_LABELS = {
    **{name: code.replace("_", "") for name, code in _WORDS.items()},
    **{side + name: word for side in _SIDES for name, word in _MODIFIERS.items()},
    "kpenter": "ENTER",
    "space": " ",
}
_DIRECTIONS = {
    **{name: name.upper() for name in ("up", "down", "left", "right")},
    **{"w": "UP", "a": "LEFT", "s": "DOWN", "d": "RIGHT"},
}


class Switches:
    """Shows a script which controls are on, and which have changed since the last sample."""

    def __init__(self, role: str) -> None:
        self._press, self._release = Object(), Object()
        self.object = Service(role, Object(press=self._press, release=self._release))
        self._on: set[str] = set()
        self._changed: set[str] = set()

    def show(self, on: set[str]) -> None:
        for name in self._changed:
            vars(self._press)[name] = vars(self._release)[name] = 0
        self._changed, self._on = on ^ self._on, on
        for name in sorted(self._changed):
            vars(self.object)[name] = int(name in on)
            vars(self._press if name in on else self._release)[name] = 1


class Keyboard:
    def __init__(self) -> None:
        self._switches = Switches("keyboard")
        self.object = self._switches.object
        # The fields that each held key has set. Its label may be another when it is released.
        self._held: dict[str, set[str]] = {}
        # A tap between two samples still counts for one.
        self._struck: set[str] = set()

    def handle(self, event: Event) -> None:
        if event.kind == "press":
            fields = self._held[event.place or event.key] = _fields(event)
            self._struck |= fields
        elif event.kind == "release":
            self._held.pop(event.place or event.key, None)

    def sample(self) -> None:
        self._switches.show(self._struck.union(*self._held.values()))
        self._struck = set()


def _fields(press: Event) -> set[str]:
    place = press.place or press.key
    typed = press.text if press.text and press.text.isprintable() else press.key.removeprefix("kp")
    names = _CODES.get(place), _DIRECTIONS.get(place), _LABELS.get(press.key, typed.upper())
    return set(filter(None, names))
