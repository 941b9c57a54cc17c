"""Sprites and images as scripts hold them, and which pixels a name or a value stands for."""

from __future__ import annotations

from math import floor

from killa.runtime.microscript.natives import native
from killa.runtime.microscript.values import List, Object, Value
from killa.stdlib.game.clock import Clock
from killa.stdlib.game.draw.images import Image
from killa.stdlib.microscript.game.arguments import number, whole
from killa.stdlib.microscript.game.catalogue import Catalogue

DEFAULT_FPS = 5


class Picture(Object):
    """A script's image."""

    __slots__ = ("_image",)

    def __init__(self, image: Image, calls: dict[str, Value]) -> None:
        super().__init__({"width": image.width, "height": image.height}, **calls)
        self._image = image


class Sprite(Object):
    """A script may write `fps` and change `frames`, so both are read at each use."""

    __slots__ = ("_clock", "_start")

    def __init__(self, name: str, frames: list[Picture], fps: float, clock: Clock) -> None:
        super().__init__(
            name=name,
            width=frames[0]._image.width,
            height=frames[0]._image.height,
            fps=fps,
            frames=List(frames),
            ready=1,
            setFPS=native(self._set_fps),
            setFrame=native(self._set_frame),
            getFrame=native(self._get_frame),
        )
        self._clock = clock
        # A time, and how many frames had gone by then.
        self._start = (0.0, 0.0)

    def _frames(self) -> list[Value]:
        frames = vars(self).get("frames")
        return frames if isinstance(frames, List) else []

    def _progress(self) -> float:
        time, frame = self._start
        return frame + (self._clock.now() - time) * number(vars(self).get("fps", 0))

    def _set_fps(self, fps: Value) -> float:
        self._start = (self._clock.now(), self._progress())
        vars(self)["fps"] = number(fps)
        return number(fps)

    def _set_frame(self, index: Value) -> None:
        self._start = (self._clock.now(), number(index))

    def _get_frame(self) -> int:
        count = len(self._frames())
        # A frame that is due exactly now must not be lost to rounding.
        return floor(self._progress() + 1e-6) % count if count > 1 else 0


def image_of(source: Value, sprites: Catalogue) -> Image | None:
    """What a name, a name with a frame such as "bat.2", a sprite or an image shows now."""
    index = None
    if isinstance(source, str):
        name = source
        source = sprites._find(name)
        if source is None:
            name, _, frame = name.partition(".")
            source, index = sprites._absent(name), whole(frame.partition(".")[0])
    if isinstance(source, Sprite) and (frames := source._frames()):
        if index is None:
            index = source._get_frame()
        source = frames[index if 0 <= index < len(frames) else 0]
    return source._image if isinstance(source, Picture) else None
