"""What the parts of `love.graphics` and `love.window` share: the canvas and LÖVE's own state."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from killa.runtime.kia.values import Value
from killa.stdlib.game.draw.blending import WHITE, blank, paste, solid
from killa.stdlib.game.draw.canvas import Canvas
from killa.stdlib.game.draw.images import Image
from killa.stdlib.game.draw.stencil import Shield, Stencil
from killa.stdlib.love.arguments import to_colour
from killa.stdlib.love.binding import Context

_CANVAS_STATE = (
    "blend_mode", "clip", "colour", "line_width", "point_size", "round_points", "smooth_lines",
    "tints_images",
)  # fmt: skip
_OWN_STATE = (
    "background", "blending", "channels", "colour_mask", "default_filter", "font", "line_join",
    "shader", "stencil_test",
)  # fmt: skip
ALL_CHANNELS = (True, True, True, True)
ALWAYS = ("always", 0)
COMPARISONS: dict[str, Callable[[int, int], bool]] = {
    "always": lambda stored, value: True,
    "never": lambda stored, value: False,
    "equal": int.__eq__,
    "notequal": int.__ne__,
    "less": int.__lt__,
    "lequal": int.__le__,
    "greater": int.__gt__,
    "gequal": int.__ge__,
}


class Screen:
    def __init__(self, context: Context) -> None:
        self.context = context
        self.session = session = context.session
        # The window opens only once `love.conf` has given its size.
        self.canvas = Canvas(session.surface if session.window.is_open else blank(0, 0))
        self.default_filter = ("linear", "linear")
        # A Font, a Canvas and a Shader, or None for the default font, the window and no shader.
        self.font: Value = None
        self.target: Value = None
        self.shader: Value = None
        # For each `push`, the state that it saved besides the transform.
        self.saved: list[tuple[Value, ...] | None] = []
        # What `captureScreenshot` has asked for, to be done once the frame is drawn.
        self.captures: list[Callable[[Image], object]] = []
        self._window_stencil: Stencil | None = None
        self._shield: Shield | None = None
        self.set_defaults()

    def set_defaults(self) -> None:
        """All but the font, the filter and the transform."""
        canvas, version = self.canvas, self.context.version
        # These two are as the game gave them, in its version's range.
        self.channels: Sequence[float] = (version.full_channel,) * 4
        self.background: Sequence[float] = (0, 0, 0, version.full_channel)
        self.blending = ("alpha", "alphamultiply")
        self.colour_mask = ALL_CHANNELS
        self.stencil_test = ALWAYS
        self.line_join = "miter"
        self.shader = None
        canvas.set_colour(WHITE)
        canvas.set_tints_images(True)
        canvas.set_blend_mode("alpha")
        canvas.set_clip(None)
        canvas.line_width = canvas.point_size = 1
        canvas.smooth_lines, canvas.round_points = True, version.round_points

    def begin_frame(self) -> None:
        """Clears to the background colour and resets the transform, as `love.draw` expects."""
        self.saved.clear()
        self.canvas.reset_transform()
        self.set_target(self.target)
        self.clear(self.background)

    def end_frame(self) -> None:
        self.settle()
        while self.captures:
            self.captures.pop(0)(Image(self.session.surface.copy()))

    def clear(self, channels: Sequence[float]) -> None:
        """Also clears the stencil, and takes no notice of its test."""
        test, self.stencil_test = self.stencil_test, ALWAYS
        self.settle()
        self.canvas.clear(to_colour(channels, self.context.version.full_channel))
        self.stencil_test = test
        self.clear_stencil()

    def set_target(self, target: Value) -> None:
        self._lift_shield()
        if self.canvas.image is not None:
            self.canvas.image.changed()
        self.target = target
        self.canvas.set_target(self.session.surface if target is None else target.image)
        self.settle()

    def stencil(self) -> Stencil:
        """That of the target."""
        size = self.canvas.surface.get_size()
        if self.target is not None:
            self.target.stencil = self.target.stencil or Stencil(size)
            stencil: Stencil = self.target.stencil
            return stencil
        if self._window_stencil is None or self._window_stencil.size != size:
            self._window_stencil = Stencil(size)
        return self._window_stencil

    def clear_stencil(self) -> None:
        if self.target is None:
            self._window_stencil = None
        else:
            self.target.stencil = None
        self.settle()

    def settle(self) -> None:
        """Makes the target's pixels final. Call it after a change to the stencil, its test or the
        colour mask, which then apply to what is drawn next."""
        self._lift_shield()
        if self.stencil_test == ALWAYS and self.colour_mask == ALL_CHANNELS:
            return
        red, green, blue, alpha = (0 if is_drawn else 255 for is_drawn in self.colour_mask)
        mask = solid(*self.canvas.surface.get_size(), (red, green, blue, alpha))
        if self.stencil_test != ALWAYS:
            name, value = self.stencil_test
            failing = self.stencil().mask(lambda stored: COMPARISONS[name](stored, value))
            paste(mask, failing, 0, 0)
        self._shield = Shield(self.canvas.surface, mask)

    def _lift_shield(self) -> None:
        if self._shield is not None:
            self._shield.lift()
            self._shield = None

    def state(self) -> tuple[Value, ...]:
        """All that `push("all")` saves besides the transform."""
        own = [getattr(self, name) for name in _OWN_STATE]
        return self.target, own, [getattr(self.canvas, name) for name in _CANVAS_STATE]

    def restore(self, state: tuple[Value, ...]) -> None:
        target, own, of_canvas = state
        self.canvas.set_clip(None)
        for name, value in zip(_OWN_STATE, own, strict=True):
            setattr(self, name, value)
        for name, value in zip(_CANVAS_STATE, of_canvas, strict=True):
            setattr(self.canvas, name, value)
        # This also brings the clip box, the colours and the masks into effect.
        self.set_target(target)
