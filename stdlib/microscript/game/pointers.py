"""`mouse` and `touch`. A held mouse button counts as a touch."""

from __future__ import annotations

from collections.abc import Callable

from killa.runtime.microscript.values import List, Object
from killa.stdlib.game.input import Event

_BUTTONS = ("left", "middle", "right")
_NOWHERE = -10000

Point = tuple[float, float]


class Pointers:
    """`to_units` gives the place on the screen of a pixel of the window."""

    def __init__(self, to_units: Callable[[int, int], Point]) -> None:
        self.mouse = Object()
        self.touch = Object(x=0, y=0)
        self.has_seen_fingers = False
        self._to_units = to_units
        self._place: Point = (_NOWHERE, _NOWHERE)
        self._wheel = 0
        self._buttons: set[str] = set()
        self._fingers: dict[int, Point] = {}
        # A tap between two samples still counts for one.
        self._struck_buttons: set[str] = set()
        self._struck_fingers: dict[int, Point] = {}
        self._shown: dict[str, float] = {}
        self._was_pressed = self._was_touching = False
        self.sample()

    def handle(self, event: Event) -> None:
        if event.kind in ("move", "down", "up"):
            self._place = self._to_units(event.x, event.y)
        if event.kind == "down" and event.button in _BUTTONS:
            self._buttons.add(event.button)
            self._struck_buttons.add(event.button)
        elif event.kind == "up":
            self._buttons.discard(event.button)
        elif event.kind == "wheel" and event.dy:
            self._wheel = 1 if event.dy > 0 else -1
        elif event.kind == "touch":
            self.has_seen_fingers = True
            place = self._to_units(event.x, event.y)
            self._fingers[event.device] = self._struck_fingers[event.device] = place
        elif event.kind == "lift":
            self._fingers.pop(event.device, None)

    def sample(self) -> None:
        buttons = self._buttons | self._struck_buttons
        self._show_mouse(buttons)
        # SDL also reports a finger as the mouse, so the two must not be added up.
        fingers = self._fingers | self._struck_fingers
        touches = [Object(x=x, y=y, id=number) for number, (x, y) in fingers.items()]
        if buttons and not touches:
            touches = [Object(x=self._place[0], y=self._place[1], id="mouse")]
        self._show_touches(touches)
        self._wheel = 0
        self._struck_buttons.clear()
        self._struck_fingers.clear()

    def _show_mouse(self, buttons: set[str]) -> None:
        fields = vars(self.mouse)
        state: dict[str, float] = {"x": self._place[0], "y": self._place[1]}
        state.update({name: int(name in buttons) for name in _BUTTONS}, pressed=int(bool(buttons)))
        # What a script writes, as to use up a click, stays until the mouse itself changes.
        renewed = {*self._struck_buttons, "pressed"} if self._struck_buttons else ()
        for name, value in state.items():
            if value != self._shown.get(name) or name in renewed:
                fields[name] = value
        self._shown = state
        fields.update(_changes(self._was_pressed, bool(buttons)), wheel=self._wheel)
        self._was_pressed = bool(buttons)

    def _show_touches(self, touches: list[Object]) -> None:
        fields = vars(self.touch)
        if touches:
            fields["x"], fields["y"] = vars(touches[0])["x"], vars(touches[0])["y"]
        fields.update(_changes(self._was_touching, bool(touches)), touching=int(bool(touches)))
        fields["touches"] = List(touches)
        self._was_touching = bool(touches)


def _changes(was_on: bool, is_on: bool) -> dict[str, int]:
    return {"press": int(is_on and not was_on), "release": int(was_on and not is_on)}
