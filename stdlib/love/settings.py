"""The table that `love.conf` edits, and its effect."""

from __future__ import annotations

from math import isfinite

from killa.runtime.errors import KillaError
from killa.runtime.kia.constructors import new_table
from killa.runtime.kia.table import BaseTable
from killa.runtime.kia.values import Value, truthy, type_name
from killa.stdlib.love.binding import Context
from killa.stdlib.love.filesystem import set_identity
from killa.stdlib.love.image import load_pixels
from killa.stdlib.love.window import FLAGS, WindowModule

_MODULES = (
    *("audio", "data", "event", "font", "graphics", "image", "joystick", "keyboard", "math"),
    *("mouse", "physics", "sound", "system", "thread", "timer", "touch", "video", "window"),
)
# LÖVE itself loads these, whatever the game says.
_ALWAYS_THERE = ("data",)
_WINDOW = FLAGS | {"width": 800, "height": 600, "vsync": True, "title": None, "icon": None}


class Settings:
    def __init__(self, context: Context, filename: str) -> None:
        self._context = context
        self._filename = filename
        base = context.base
        # `screen` is LÖVE 0.8's name for it and `window` that of the later versions.
        screen = new_table(base, **_WINDOW | {"x": None, "y": None}, fsaa=0)
        self.table = new_table(
            base,
            title="Untitled",
            author="Unnamed",
            version=context.version.text,
            console=False,
            release=False,
            screen=screen,
            window=screen,
            audio=new_table(base, mic=False, mixwithsystem=True),
            modules=new_table(base, **dict.fromkeys(_MODULES, True)),
        )

    def apply(self, window: WindowModule, love: BaseTable) -> None:
        table = self.table
        if truthy(table["identity"]):
            set_identity(self._context.session, self._setting(table, "identity", "string"))
        window.set_title(self._setting(table, "title", "string"))
        modules = self._setting(table, "modules", "table")
        for name in _MODULES:
            if modules[name] is False and name not in _ALWAYS_THERE:
                love[name] = None
        # A game that turns the window off opens it later, with `setMode`.
        if truthy(table["screen"]) and truthy(table["window"]):
            self._open(window)

    def _open(self, window: WindowModule) -> None:
        # A game may have replaced either table whole.
        tables = [self._setting(self.table, name, "table") for name in ("window", "screen")]
        chosen: Value = {}
        for name, default in _WINDOW.items():
            changed = [each[name] for each in tables if each[name] not in (None, default)]
            chosen[name] = changed[0] if changed else default
        if chosen["title"] is not None:
            window.set_title(self._setting(chosen, "title", "string"))
        width, height = (int(self._setting(chosen, side, "number")) for side in ("width", "height"))
        window.open(width, height, {name: chosen[name] for name in FLAGS})
        if isinstance(chosen["icon"], str) and self._context.files.is_file(chosen["icon"]):
            icon = load_pixels(self._context, chosen["icon"], "conf")
            window.set_icon(self._context.handle_of(icon))

    def _setting(self, table: Value, name: str, kind: str) -> Value:
        value = table[name]
        found = type_name(value)
        if found == "number" and not isfinite(value):
            found = str(value)
        if found != kind:
            raise KillaError(
                f"{self._filename}: the setting '{name}' must be a {kind}, not {found}"
            )
        return value
