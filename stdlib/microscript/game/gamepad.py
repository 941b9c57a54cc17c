"""`gamepad`, which merges all pads, and `gamepad[0]` to `gamepad[3]`."""

from __future__ import annotations

from collections import defaultdict
from math import atan2, degrees, hypot

from killa.stdlib.game.input import PAD_BUTTONS, Event
from killa.stdlib.microscript.game.keyboard import Switches

_MOST_PADS = 4
_DIRECTIONS = ("UP", "DOWN", "LEFT", "RIGHT")
_BUTTONS = {
    **{name: name.upper() for name in "abxy"},
    **{name.lower(): f"DPAD_{name}" for name in _DIRECTIONS},
    "leftshoulder": "LB",
    "rightshoulder": "RB",
    "back": "VIEW",
    "start": "MENU",
    "leftstick": "LS",
    "rightstick": "RS",
}
_TRIGGERS = {"lefttrigger": "LT", "righttrigger": "RT"}

# The value of each control, by the game layer's name for it.
Controls = defaultdict[str, float]


class Gamepads:
    def __init__(self) -> None:
        self._merged = Switches("gamepad")
        self.object = self._merged.object
        self._singles: dict[int, Switches] = {}
        self._controls: dict[int, Controls] = {}
        # A tap between two samples still counts for one.
        self._struck: set[tuple[int, str]] = set()

    @property
    def is_connected(self) -> bool:
        return bool(self._controls)

    def handle(self, event: Event) -> None:
        if event.kind == "unplug":
            self._controls.pop(event.device, None)
            self._singles.pop(event.device, None)
            vars(self.object).pop(str(event.device), None)
        elif event.kind in ("plug", "pad") and event.device < _MOST_PADS:
            if event.device not in self._controls:
                self._controls[event.device] = defaultdict(int)
                single = self._singles[event.device] = Switches("gamepad")
                vars(self.object)[str(event.device)] = single.object
            self._controls[event.device][event.button] = event.value
            if event.value and event.button in PAD_BUTTONS:
                self._struck.add((event.device, event.button))

    def sample(self) -> None:
        merged: Controls = defaultdict(int)
        for number, held in self._controls.items():
            controls = held | {button: 1 for device, button in self._struck if device == number}
            _show(self._singles[number], controls)
            for name, value in controls.items():
                merged[name] = max(merged[name], value, key=abs)
        _show(self._merged, merged)
        self._struck.clear()


def _show(switches: Switches, controls: Controls) -> None:
    on = {field for name, field in (_BUTTONS | _TRIGGERS).items() if controls[name]}
    amounts = {field: controls[name] for name, field in _TRIGGERS.items()}
    for side in ("left", "right"):
        stick = f"{side.upper()}_STICK_"
        x, y = controls[side + "x"], 0 - controls[side + "y"]
        tilts = zip(_DIRECTIONS, (y, -y, -x, x), strict=True)
        on |= {stick + direction for direction, tilt in tilts if tilt > 0.5}
        amounts[stick + "ANGLE"] = degrees(atan2(y, x)) % 360
        amounts[stick + "AMOUNT"] = min(1, hypot(x, y))
    on |= {last for field in on if (last := field.rpartition("_")[2]) in _DIRECTIONS}
    switches.show(on)
    vars(switches.object).update(amounts)
