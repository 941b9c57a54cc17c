"""`love.joystick`. Every joystick is a gamepad with the controls of an Xbox pad."""

from __future__ import annotations

from collections.abc import Iterator

from killa.runtime.kia.values import Value
from killa.stdlib.game.input import PAD_AXES, PAD_BUTTONS, Event
from killa.stdlib.love.arguments import check_option, loose_or_array
from killa.stdlib.love.binding import Context, internal
from killa.stdlib.love.objects import Object

_DIRECTIONS = ("left", "right", "up", "down")
# The game layer's controls, by LÖVE's names.
_BUTTONS = {"dp" + name if name in _DIRECTIONS else name: name for name in PAD_BUTTONS}
_AXES = dict(zip((*PAD_AXES[:4], "triggerleft", "triggerright"), PAD_AXES, strict=True))
_NAMES = {control: name for name, control in (_BUTTONS | _AXES).items()}


class Joystick(Object):
    left_out = "getGamepadMapping getGamepadMappingString"

    def __init__(self, number: int) -> None:
        self.number = number
        self.controls = dict.fromkeys(_NAMES, 0.0)
        self.is_plugged_in = True

    def is_connected(self) -> bool:
        return self.is_plugged_in

    def is_gamepad(self) -> bool:
        return True

    def get_id(self) -> tuple[int, int]:
        return self.number, self.number

    def get_name(self) -> str:
        return f"Gamepad {self.number}"

    def get_guid(self) -> str:
        return f"{self.number:032x}"

    def get_device_info(self) -> tuple[int, int, int]:
        return 0, 0, 0

    def get_axis_count(self) -> int:
        return len(PAD_AXES)

    def get_button_count(self) -> int:
        return len(PAD_BUTTONS)

    def get_hat_count(self) -> int:
        return 1

    def get_axes(self) -> tuple[float, ...]:
        return tuple(self.controls[axis] for axis in PAD_AXES)

    def get_axis(self, axis: int) -> float:
        return self.controls[PAD_AXES[axis - 1]] if 1 <= axis <= len(PAD_AXES) else 0

    def get_hat(self) -> str:
        return "".join(way[0] for way in _DIRECTIONS if self.controls[way]) or "c"

    def is_down(self, *buttons: Value) -> bool:
        held = [number for number, name in enumerate(PAD_BUTTONS, 1) if self.controls[name]]
        return any(button in held for button in loose_or_array(buttons))

    def get_gamepad_axis(self, axis: str) -> float:
        return self.controls[_AXES[check_option(axis, 2, "getGamepadAxis", _AXES)]]

    def is_gamepad_down(self, *buttons: Value) -> bool:
        names = [
            check_option(each, 2, "isGamepadDown", _BUTTONS) for each in loose_or_array(buttons)
        ]
        return any(self.controls[_BUTTONS[name]] for name in names)

    def is_vibration_supported(self) -> bool:
        return False

    set_vibration = is_vibration_supported

    def get_vibration(self) -> tuple[int, int]:
        return 0, 0


class Joysticks:
    left_out = "getGamepadMappingString saveGamepadMappings"

    def __init__(self, context: Context) -> None:
        self._context = context
        self._plugged: dict[int, Joystick] = {}

    @internal
    def translate(self, event: Event) -> Iterator[tuple[Value, ...]]:
        """LÖVE's events for one of a gamepad."""
        is_new = event.device not in self._plugged
        stick = self._plugged.setdefault(event.device, Joystick(event.device + 1))
        is_number = self._context.version.joysticks_are_numbers
        who = stick.number if is_number else self._context.handle_of(stick)
        if is_new:
            yield "joystickadded", who
        if event.kind == "unplug":
            self._plugged.pop(event.device).is_plugged_in = False
            yield "joystickremoved", who
        elif event.kind == "pad":
            control = event.button
            stick.controls[control] = event.value
            if control in PAD_AXES:
                yield "joystickaxis", who, PAD_AXES.index(control) + 1, event.value
                yield "gamepadaxis", who, _NAMES[control], event.value
                return
            action = "pressed" if event.value else "released"
            if control in _DIRECTIONS:
                yield "joystickhat", who, 1, stick.get_hat()
            else:
                yield "joystick" + action, who, PAD_BUTTONS.index(control) + 1
            yield "gamepad" + action, who, _NAMES[control]

    def get_joysticks(self) -> list[Joystick]:
        return [self._plugged[device] for device in sorted(self._plugged)]

    def get_joystick_count(self) -> int:
        return len(self._plugged)

    def load_gamepad_mappings(self) -> None:
        """SDL's own mappings are used."""

    set_gamepad_mapping = load_gamepad_mappings

    # LÖVE 0.8 names a joystick by its number.

    get_num_joysticks = get_joystick_count

    def _numbered(self, number: int) -> Joystick:
        return self._plugged.get(number - 1) or Joystick(number)

    def is_open(self, number: int = 0) -> bool:
        return number - 1 in self._plugged

    open = is_open

    def close(self) -> None:
        """Joysticks are always read."""

    def get_name(self, number: int = 0) -> str | None:
        return self._numbered(number).get_name() if self.is_open(number) else None

    def get_num_axes(self, number: int = 0) -> int:
        return len(PAD_AXES) * self.is_open(number)

    def get_num_buttons(self, number: int = 0) -> int:
        return len(PAD_BUTTONS) * self.is_open(number)

    def get_num_hats(self, number: int = 0) -> int:
        return int(self.is_open(number))

    def get_num_balls(self) -> int:
        return 0

    def get_ball(self) -> None:
        """A gamepad has none."""

    def get_axes(self, number: int = 0) -> tuple[float, ...]:
        return self._numbered(number).get_axes() if self.is_open(number) else ()

    def get_axis(self, number: int = 0, axis: int = 0) -> float:
        return self._numbered(number).get_axis(axis)

    def get_hat(self, number: int = 0) -> str:
        return self._numbered(number).get_hat() if self.is_open(number) else ""

    def is_down(self, number: int = 0, *buttons: Value) -> bool:
        return self._numbered(number).is_down(*buttons)
