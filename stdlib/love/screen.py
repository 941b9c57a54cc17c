"""What `love.graphics`, `love.image` and `love.window` share: the canvas and LÖVE's own state."""

from __future__ import annotations

from killa.runtime.kia.values import Value
from killa.stdlib.game.draw.blending import WHITE, Colour, blank
from killa.stdlib.game.draw.canvas import Canvas
from killa.stdlib.game.session import Session
from killa.stdlib.love.files import Files

_SETTINGS = (
    "blend_mode", "clip", "colour", "font", "line_width", "point_size", "round_points",
    "smooth_lines", "tints_images",
)  # fmt: skip


class Screen:
    def __init__(self, session: Session, base: int) -> None:
        self.session = session
        self.base = base
        self.files = Files(session)
        # The window opens only once `conf.kia` has given its size.
        self.canvas = Canvas(session.surface if session.window.is_open else blank(0, 0))
        self.background: Colour = (0, 0, 0, 255)
        self.default_filter = ("linear", "linear")
        # The script's Canvas and Font objects, or None for the window and the default font.
        self.target: Value = None
        self.font: Value = None
        self.vsync = True
        self.samples = 0
        # For each `push`, the state that it saved besides the transform.
        self.saved: list[tuple[Value, ...] | None] = []

    def set_mode(self, width: int, height: int, fullscreen: bool = False) -> None:
        """Opens or resizes the window."""
        self.session.window.open(width, height, fullscreen)
        self.set_target(self.target)

    def begin_frame(self) -> None:
        """Clears to the background colour and resets the transform, as `love.draw` expects."""
        if self.target is None and self.canvas.surface is not self.session.surface:
            self.set_target(None)
        self.saved.clear()
        self.canvas.reset_transform()
        self.canvas.clear(self.background)

    def set_target(self, target: Value) -> None:
        self.target = target
        self.canvas.set_target(self.session.surface if target is None else target.__payload__.image)

    def set_font(self, font: Value) -> None:
        self.font = font
        self.canvas.font = font.__payload__

    def state(self) -> tuple[Value, ...]:
        """All that `push("all")` saves besides the transform."""
        settings = {name: getattr(self.canvas, name) for name in _SETTINGS}
        return self.background, self.default_filter, self.font, self.target, settings

    def restore(self, state: tuple[Value, ...]) -> None:
        self.background, self.default_filter, self.font, target, settings = state
        self.canvas.set_clip(None)
        for name, value in settings.items():
            setattr(self.canvas, name, value)
        # This also brings the clip box and the colours into effect.
        self.set_target(target)

    def reset(self) -> None:
        canvas = self.canvas
        self.background = (0, 0, 0, 255)
        self.set_target(None)
        canvas.set_colour(WHITE)
        canvas.set_tints_images(True)
        canvas.set_blend_mode("alpha")
        canvas.set_clip(None)
        canvas.line_width = canvas.point_size = 1
        canvas.smooth_lines = canvas.round_points = True
