"""The calls of `love.graphics` that keep drawing from some pixels, or from some channels."""

from __future__ import annotations

from collections.abc import Callable
from typing import Literal

from killa.runtime.kia.calls import invoke
from killa.runtime.kia.values import Value, truthy
from killa.stdlib.game.draw.blending import WHITE, blank
from killa.stdlib.love.arguments import Function, check_option
from killa.stdlib.love.screen import ALL_CHANNELS, ALWAYS, COMPARISONS, Screen

Action = Literal["replace", "increment", "decrement", "incrementwrap", "decrementwrap", "invert"]

_CHANGES: dict[str, Callable[[int], int]] = {
    "increment": lambda stored: min(stored + 1, 255),
    "decrement": lambda stored: max(stored - 1, 0),
    "incrementwrap": lambda stored: (stored + 1) % 256,
    "decrementwrap": lambda stored: (stored - 1) % 256,
    "invert": lambda stored: 255 - stored,
}


class Stencils:
    def __init__(self, screen: Screen) -> None:
        self._screen = screen

    def stencil(
        self, draw: Function, action: Action = "replace", value: int = 1, keeps: bool = False
    ) -> None:
        screen, canvas = self._screen, self._screen.canvas
        if not keeps:
            screen.clear_stencil()
        drawing = blank(*canvas.surface.get_size())
        colour, mode = canvas.colour, canvas.blend_mode
        target = canvas.image or canvas.surface
        canvas.set_target(drawing)
        canvas.set_colour(WHITE)
        canvas.set_blend_mode("alpha")
        try:
            invoke(draw)
        finally:
            canvas.set_target(target)
            canvas.set_blend_mode(mode)
            if canvas.colour is WHITE:  # Otherwise the function has set one, which stays.
                canvas.set_colour(colour)
        screen.stencil().mark(drawing, _CHANGES.get(action) or (lambda _: value % 256))
        screen.settle()

    def set_stencil_test(self, comparison: str = "always", value: int = 0) -> None:
        check_option(comparison, 1, "setStencilTest", COMPARISONS)
        self._screen.stencil_test = ALWAYS if comparison == "always" else (comparison, value)
        self._screen.settle()

    def get_stencil_test(self) -> tuple[str, int]:
        return self._screen.stencil_test

    def new_stencil(self, draw: Function) -> Value:
        return draw

    def set_stencil(self, draw: Function | None = None) -> None:
        self._set(draw, "equal")

    def set_inverted_stencil(self, draw: Function | None = None) -> None:
        self._set(draw, "notequal")

    def _set(self, draw: Function | None, comparison: str) -> None:
        self.set_stencil_test()
        if draw is not None:
            self.stencil(draw)
            self.set_stencil_test(comparison, 1)

    def set_color_mask(self, *flags: Value) -> None:
        red, green, blue, alpha = map(truthy, (*flags, None, None, None, None)[:4])
        is_unset = all(flag is None for flag in flags)
        self._screen.colour_mask = ALL_CHANNELS if is_unset else (red, green, blue, alpha)
        self._screen.settle()

    def get_color_mask(self) -> tuple[bool, ...]:
        return self._screen.colour_mask
