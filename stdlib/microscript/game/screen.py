"""A game's graphics: the globals `screen`, `sprites`, `maps`, `Sprite`, `Map` and `Image`."""

from __future__ import annotations

from killa.runtime.microscript.natives import native, native_object
from killa.runtime.microscript.services import Service
from killa.runtime.microscript.values import List, Object, Value
from killa.stdlib.game.backend import pygame
from killa.stdlib.game.draw.images import Image
from killa.stdlib.game.draw.transform import Point
from killa.stdlib.game.session import Session
from killa.stdlib.microscript.game.arguments import number, whole
from killa.stdlib.microscript.game.catalogue import Catalogue
from killa.stdlib.microscript.game.drawing import Drawing
from killa.stdlib.microscript.game.images import blank_image, decoded, picture_of
from killa.stdlib.microscript.game.maps import Grid, Map, read_grid
from killa.stdlib.microscript.game.named_fonts import PROPORTIONS
from killa.stdlib.microscript.game.settings import Artwork
from killa.stdlib.microscript.game.sprites import DEFAULT_FPS, Sprite

_SHORTER_SIDE = 200


class Screen:
    """Draws on `surface`, by default the session's window. The methods that take a file's
    content raise ValueError, with the reason, if it is damaged."""

    def __init__(self, session: Session, surface: pygame.Surface | None = None) -> None:
        surface = session.surface if surface is None else surface
        self._clock = session.clock
        self._artwork = Artwork(
            Catalogue("sprite", session.complain), Catalogue("map", session.complain)
        )
        self._drawing = Drawing(self._artwork, surface, is_centred=True)
        members = native_object(
            **self._drawing.setting_calls(),
            **self._drawing.drawing_calls(),
            setCursorVisible=lambda is_on: session.window.set_mouse_visible(bool(is_on)),
        )
        self._screen = Service("screen", members)
        self.set_surface(surface)

    def globals(self) -> dict[str, Value]:
        return {
            "screen": self._screen,
            "sprites": self._artwork.sprites,
            "maps": self._artwork.maps,
            "fonts": List(PROPORTIONS),
            "Sprite": native(self._new_sprite),
            "Map": native(self._new_map),
            "Image": native(self._new_image),
        }

    def set_surface(self, surface: pygame.Surface) -> None:
        """After the window's size has changed. A subsurface serves for a part of the window."""
        width, height = surface.get_size()
        unit = max(min(width, height), 1) / _SHORTER_SIDE
        self._drawing.attach(surface, unit)
        vars(self._screen).update(width=width / unit, height=height / unit)

    def begin_draw(self) -> None:
        """To be called before each `draw`."""
        self._drawing.painter.begin_frame()
        self._drawing.set_alpha(1)
        self._drawing.set_line_width(1)

    def to_units(self, x: float, y: float) -> Point:
        """A pixel of the surface in the screen's coordinates."""
        width, height = self._drawing.painter.surface.get_size()
        shorter = min(width, height)
        return (x - width / 2) / shorter * _SHORTER_SIDE, (height / 2 - y) / shorter * _SHORTER_SIDE

    def add_sprite(
        self, name: str, data: bytes, frames: Value = 1, fps: Value = DEFAULT_FPS
    ) -> Object:
        """`name` has `/` between its folders, and the frames lie top to bottom in the picture."""
        sheet = decoded(data)
        count = min(max(whole(frames), 1), max(sheet.height, 1))
        height = sheet.height // count
        parts = [(0, index * height, sheet.width, height) for index in range(count)]
        pictures = [picture_of(Image(sheet.cut(part).copy()), self._artwork) for part in parts]
        sprite = Sprite(name, pictures, number(fps) or DEFAULT_FPS, self._clock)
        vars(self._artwork.sprites)[name] = sprite
        return sprite

    def add_map(self, name: str, document: object) -> None:
        """From a map file's parsed JSON."""
        vars(self._artwork.maps)[name] = Map(name, read_grid(document, self._artwork.sprites))

    def add_font(self, name: str, data: bytes) -> None:
        """From a TrueType file, for `setFont(name)`."""
        self._artwork.fonts.add(name, data)

    def load_image(self, data: bytes) -> Object:
        return picture_of(decoded(data), self._artwork)

    def _new_image(self, width: Value, height: Value, is_centred: Value) -> Object:
        return picture_of(blank_image(width, height), self._artwork, bool(is_centred))

    def _new_sprite(self, width: Value, height: Value) -> Object:
        frame = picture_of(blank_image(width, height), self._artwork)
        return Sprite("", [frame], DEFAULT_FPS, self._clock)

    def _new_map(self, width: Value, height: Value, across: Value, down: Value) -> Object:
        sizes = whole(width), whole(height), whole(across) or 16, whole(down) or 16
        return Map("", Grid(*sizes, self._artwork.sprites))
