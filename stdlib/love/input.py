"""`love.keyboard`, `love.mouse` and `love.touch`."""

from __future__ import annotations

from killa.runtime.kia.stack import fault
from killa.runtime.kia.values import Value
from killa.stdlib.game.backend import pygame
from killa.stdlib.kia.arguments import check_number, check_string
from killa.stdlib.love.arguments import Finite, check_option, loose_or_array
from killa.stdlib.love.binding import Context, direct
from killa.stdlib.love.image import ImageData, load_pixels
from killa.stdlib.love.objects import Object

# The game layer's names. `isDown` takes the names of every version.
_KEYS = {
    " ": "space",
    "scrollock": "scrolllock",
    "printscreen": "print",
    **dict.fromkeys(("lsuper", "lmeta"), "lgui"),
    **dict.fromkeys(("rsuper", "rmeta"), "rgui"),
}
_BUTTONS: dict[Value, str] = {"l": "left", "m": "middle", "r": "right", "x1": "x1", "x2": "x2"}
_BUTTONS |= {1: "left", 2: "right", 3: "middle", 4: "x1", 5: "x2"}
_CURSORS = "arrow ibeam wait waitarrow crosshair sizenwse sizenesw sizewe sizens sizeall no hand"

_REPEAT_DELAY, _REPEAT_INTERVAL = 0.5, 0.03


class Keyboard:
    def __init__(self, context: Context) -> None:
        self._state = context.session.input
        self.takes_text = True
        # For each key pressed so far, the one that a US keyboard has in its place.
        self.places: dict[str, str] = {}

    @direct
    def is_down(self, *names: Value) -> bool:
        for position, name in enumerate(loose_or_array(names), 1):
            if type(name) is not str:
                name = check_string(name, position, "isDown")
            if _KEYS.get(name, name) in self._state.keys:
                return True
        return False

    def is_scancode_down(self, *names: Value) -> bool:
        held = {self.places.get(key, key) for key in self._state.keys}
        given = (check_string(name, 1, "isScancodeDown") for name in loose_or_array(names))
        return any(_KEYS.get(name, name) in held for name in given)

    def get_scancode_from_key(self, key: str) -> str:
        return self.places.get(key, key)

    def get_key_from_scancode(self, scancode: str) -> str:
        return next((key for key, place in self.places.items() if place == scancode), scancode)

    def set_key_repeat(self, delay: Value, interval: float = _REPEAT_INTERVAL) -> None:
        """A flag, or the seconds until a key first repeats and between repeats."""
        if type(delay) is bool:
            delay = _REPEAT_DELAY if delay else 0
        delay = check_number(delay, 1, "setKeyRepeat", 0)
        self._state.key_repeat = (delay, interval) if delay > 0 else None

    def get_key_repeat(self) -> tuple[float, float]:
        return self._state.key_repeat or (0, 0)

    def has_key_repeat(self) -> bool:
        return self._state.key_repeat is not None

    def set_text_input(self, takes_text: bool) -> None:
        self.takes_text = takes_text

    def has_text_input(self) -> bool:
        return self.takes_text

    def has_screen_keyboard(self) -> bool:
        return False


class Cursor(Object):
    def __init__(self, kind: str, shape: pygame.cursors.Cursor) -> None:
        self._kind = kind
        self.shape = shape

    def get_type(self) -> str:
        return self._kind


class Mouse:
    def __init__(self, context: Context) -> None:
        self._context = context
        self._session = context.session
        self._state, self._window = context.session.input, context.session.window
        self._cursor: Cursor | None = None
        self._is_relative = False

    def get_x(self) -> int:
        return self._state.x

    def get_y(self) -> int:
        return self._state.y

    def get_position(self) -> tuple[int, int]:
        return self._state.x, self._state.y

    def set_position(self, x: Finite, y: Finite) -> None:
        width, height = self._session.surface.get_size()
        self._session.move_mouse(int(max(0, min(x, width - 1))), int(max(0, min(y, height - 1))))

    def set_x(self, x: Finite) -> None:
        self.set_position(x, self._state.y)

    def set_y(self, y: Finite) -> None:
        self.set_position(self._state.x, y)

    def is_down(self, *names: Value) -> bool:
        return any(_BUTTONS.get(name) in self._state.buttons for name in loose_or_array(names))

    def set_visible(self, shows: bool) -> None:
        self._window.set_mouse_visible(shows)

    def is_visible(self) -> bool:
        return self._window.mouse_visible

    def set_grabbed(self, grabs: bool) -> None:
        self._window.set_mouse_grabbed(grabs)

    set_grab = set_grabbed

    def is_grabbed(self) -> bool:
        return self._window.mouse_grabbed

    def set_relative_mode(self, is_relative: bool) -> bool:
        """pygame reports motion without end while the pointer is hidden and grabbed."""
        self._is_relative = is_relative
        self.set_visible(not is_relative)
        self.set_grabbed(is_relative)
        return True

    def get_relative_mode(self) -> bool:
        return self._is_relative

    def is_cursor_supported(self) -> bool:
        return True

    has_cursor = is_cursor_supported

    def get_system_cursor(self, kind: str) -> Cursor:
        check_option(kind, 1, "getSystemCursor", _CURSORS.split())
        return Cursor(kind, pygame.cursors.Cursor(getattr(pygame, f"SYSTEM_CURSOR_{kind.upper()}")))

    def new_cursor(self, source: Value, x: int = 0, y: int = 0) -> Cursor:
        image = (ImageData.inside(source) or load_pixels(self._context, source, "newCursor")).image
        spot = max(0, min(x, image.width - 1)), max(0, min(y, image.height - 1))
        return Cursor("image", pygame.cursors.Cursor(spot, image.surface.copy()))

    def set_cursor(self, cursor: Cursor | None = None) -> None:
        if cursor is not self._cursor:
            self._cursor = cursor
            self._window.set_cursor((cursor or self.get_system_cursor("arrow")).shape)

    def get_cursor(self) -> Cursor | None:
        return self._cursor


class Touch:
    def __init__(self) -> None:
        self.fingers: dict[int, tuple[int, int]] = {}

    def get_touches(self) -> list[int]:
        return list(self.fingers)

    def get_position(self, finger: Value) -> tuple[int, int]:
        if finger not in self.fingers:
            raise fault("that touch has ended")
        return self.fingers[finger]

    def get_pressure(self, finger: Value) -> int:
        return int(finger in self.fingers)
