"""The window, the running scene, and what happens in a frame."""

from __future__ import annotations

from killa.runtime.kia.boundary import call_from_host
from killa.runtime.kia.values import Value
from killa.stdlib.cocos.actions import advance_actions
from killa.stdlib.cocos.nodes import Node, upside_down
from killa.stdlib.cocos.scheduler import Scheduler
from killa.stdlib.cocos.touches import BEGAN, CANCELLED, ENDED, MOVED, Dispatcher
from killa.stdlib.game.draw.blending import WHITE
from killa.stdlib.game.draw.canvas import Canvas
from killa.stdlib.game.input import Event
from killa.stdlib.game.session import Session

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

WINDOW_SIZE = (480, 320)


class Director:
    def __init__(self, session: Session) -> None:
        self.session = session
        self.scheduler = Scheduler()
        self.dispatcher = Dispatcher()
        self._screen = Canvas(session.window.open(*WINDOW_SIZE))
        self.size = session.surface.get_size()
        # Drawing goes to the last of these.
        self.targets = [self._screen]
        self.scene: Node | None = None
        self.next_scene: Node | None = None
        self.shows_fps = False
        self._is_finished = False
        self._is_touching = False

    def finish(self) -> None:
        self._is_finished = True

    def call(self, function: Value, *arguments: Value) -> Value:
        """Calls a script's callback. The game outlives an error in it."""
        depth = len(self.targets)
        try:
            return call_from_host(function, *arguments)
        except BrokenPipeError:
            raise
        except Exception as error:
            del self.targets[depth:]
            self.session.report(error)
            return None

    def reload(self, reload_scripts: Callable[[], bool]) -> bool:
        """A reloaded script that starts its scene again also schedules its functions again."""
        earlier = self.scheduler.entry_ids()
        has_reloaded = reload_scripts()
        if has_reloaded and self.next_scene is not None:
            for entry_id in earlier:
                self.scheduler.unschedule(entry_id)
        return has_reloaded

    def visit(self, node: Node) -> None:
        canvas = self.targets[-1]
        node.visit(canvas, upside_down(canvas.surface.get_height()))

    def frame(self) -> None:
        if self._is_finished:
            self.session.quit()
        for event in self.session.poll():
            self._handle(event)
        if self.scene is not None:
            advance_actions(self.scene, self.session.delta)
        self.scheduler.advance(self.session.delta)
        self._enter_next_scene()
        self._draw()

    def _handle(self, event: Event) -> None:
        if event.kind == "quit":
            self.session.quit()
        elif event.kind == "down" and event.button == "left":
            self._touch(BEGAN, event.x, event.y)
        elif self._is_touching:
            if event.kind == "move" and (event.dx or event.dy):
                self._touch(MOVED, event.x, event.y)
            elif event.kind == "up" and event.button == "left":
                self._touch(ENDED, event.x, event.y)
            elif event.kind == "blur":
                self._touch(CANCELLED, self.session.input.x, self.session.input.y)

    def _touch(self, phase: int, x: int, y: int) -> None:
        self._is_touching = phase in (BEGAN, MOVED)
        self.dispatcher.dispatch(phase, x, self.size[1] - y)

    def _enter_next_scene(self) -> None:
        scene, self.next_scene = self.next_scene, None
        if scene is None or scene is self.scene:
            return
        if self.scene is not None:
            self.scene.set_running(False)
            self.scene.clean_up()
        self.scene = scene
        scene.set_running(True)

    def _draw(self) -> None:
        screen = self._screen
        self.targets = [screen]
        screen.clear((0, 0, 0, 255))
        if self.scene is not None:
            self.visit(self.scene)
        if self.shows_fps and self.session.delta > 0:
            screen.set_colour(WHITE)
            corner = (1, 0, 0, 1, 2, self.size[1] - screen.font.height)
            screen.text(f"{1 / self.session.delta:.1f}", corner)
