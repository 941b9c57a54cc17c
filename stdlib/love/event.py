"""`love.event` and `love.handlers`: the queue of events, and the way from it to the callbacks."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterator

from killa.runtime.kia.calls import invoke
from killa.runtime.kia.constructors import new_table
from killa.runtime.kia.stack import fault
from killa.runtime.kia.strings import canonical
from killa.runtime.kia.table import BaseTable
from killa.runtime.kia.values import NOTHING, Results, Value, truthy
from killa.stdlib.game.input import Event
from killa.stdlib.love.binding import Context
from killa.stdlib.love.input import Keyboard, Touch
from killa.stdlib.love.joystick import Joysticks
from killa.stdlib.love.window import WindowModule

_CALLBACKS = (
    "keypressed keyreleased textinput textedited focus mousefocus visible resize mousepressed "
    "mousereleased mousemoved wheelmoved touchpressed touchmoved touchreleased joystickadded "
    "joystickremoved joystickpressed joystickreleased joystickaxis joystickhat gamepadpressed "
    "gamepadreleased gamepadaxis filedropped directorydropped lowmemory threaderror displayrotated"
)
# Clicks on one spot that come this many seconds apart count up, as in a double click.
_CLICK_SECONDS = 0.5


class Events:
    """Each event is its name, followed by its callback's arguments."""

    def __init__(self, context: Context, window: WindowModule) -> None:
        self._window = window
        self._session = context.session
        self._version = context.version
        self.keyboard, self.touch, self.joysticks = Keyboard(context), Touch(), Joysticks(context)
        self.queue: deque[tuple[Value, ...]] = deque()
        self._last_click: tuple[Event, float] | None = None
        self._clicks = 1

    def pump(self) -> None:
        for event in self._session.poll():
            self.queue.extend(self._translated(event))
        if size := self._window.new_size():
            self.queue.append(("resize", *size))

    def push(self, name: str, *arguments: Value) -> bool:
        self.queue.append((name, *arguments))
        return True

    def quit(self, *status: Value) -> bool:
        return self.push("quit", *status)

    def clear(self) -> None:
        self.queue.clear()

    def poll(self) -> Value:
        return self._next

    def _next(self, *_: Value) -> Value:
        return Results(self.queue.popleft()) if self.queue else None

    def wait(self) -> Value:
        """Frames go by meanwhile, so that replayed input comes and a frame limit is reached."""
        self.pump()
        while not self.queue:
            if self._session.window.is_borrowed:
                raise fault("love.event.wait cannot wait inside another program's loop")
            self._session.end_frame()
            self.pump()
        return self._next()

    def _translated(self, event: Event) -> Iterator[tuple[Value, ...]]:
        version = self._version
        match event.kind:
            case "press":
                if event.place:
                    self.keyboard.places[event.key] = event.place
                yield "keypressed", *self._arguments(event, version.keypressed)
                if event.text and event.text.isprintable() and self.keyboard.takes_text:
                    yield "textinput", canonical(event.text)
            case "release":
                yield "keyreleased", *self._arguments(event, version.keyreleased)
            case "down":
                self._count_click(event)
                yield "mousepressed", *self._arguments(event, version.mousepressed)
            case "up":
                yield "mousereleased", *self._arguments(event, version.mousepressed)
            case "move":
                yield "mousemoved", *self._arguments(event, version.mousemoved)
            case "wheel":
                for _ in range(abs(event.dy) * version.wheel_is_button):
                    for name in ("mousepressed", "mousereleased"):
                        yield name, event.x, event.y, "wu" if event.dy > 0 else "wd"
                yield "wheelmoved", event.dx, event.dy
            case "touch":
                fingers, finger = self.touch.fingers, event.device
                name = "touchmoved" if finger in fingers else "touchpressed"
                x, y = fingers.get(finger, (event.x, event.y))
                fingers[finger] = event.x, event.y
                yield name, finger, event.x, event.y, event.x - x, event.y - y, 1
            case "lift" if event.device in self.touch.fingers:
                yield "touchreleased", event.device, *self.touch.fingers.pop(event.device), 0, 0, 1
            case "plug" | "unplug" | "pad":
                yield from self.joysticks.translate(event)
            case "focus" | "blur":
                yield "focus", event.kind == "focus"
            case "quit":
                yield ("quit",)

    def _arguments(self, event: Event, names: tuple[str, ...]) -> list[Value]:
        key_names = self._version.key_names
        key = canonical(key_names.get(event.key, event.key))
        known = event._asdict() | {
            "key": key,
            "scancode": canonical(event.place) or key,
            "code": ord(event.text[0]) if event.text else 0,
            "button": self._version.button_names.get(event.button),
            "touch": False,
            "presses": self._clicks,
        }
        return [known[name] for name in names]

    def _count_click(self, event: Event) -> None:
        last, now = self._last_click, self._session.clock.now()
        is_again = last is not None and last[0] == event and now - last[1] < _CLICK_SECONDS
        self._clicks = self._clicks + 1 if is_again else 1
        self._last_click = event, now


def call_back(love: BaseTable, name: str, *arguments: Value) -> Value:
    """Every callback is optional, and a game may swap one at any time."""
    callback = love[name]
    return invoke(callback, *arguments) if truthy(callback) else NOTHING


def new_handlers(love: BaseTable, base: int) -> BaseTable:
    def handler(name: str) -> Value:
        return lambda *arguments: call_back(love, name, *arguments)

    # The loop itself asks `love.quit`, since it must act on the answer.
    handlers = {name: handler(name) for name in _CALLBACKS.split()}
    return new_table(base, quit=lambda *_: NOTHING, **handlers)
