"""Nodes that show a picture or a text."""

from __future__ import annotations

import io

from killa.stdlib.cocos.nodes import Node, upside_down
from killa.stdlib.game.assets import Assets, inner_name
from killa.stdlib.game.backend import pygame
from killa.stdlib.game.draw.canvas import Canvas
from killa.stdlib.game.draw.fonts import Font, TrueTypeFont
from killa.stdlib.game.draw.images import MAX_SIDE, Image, Part
from killa.stdlib.game.draw.transform import Transform, compose
from killa.stdlib.game.errors import GameError


class Frame:
    """A part of a texture, counted from its top-left. It may overhang."""

    def __init__(self, texture: Image, part: Part | None = None) -> None:
        self.texture = texture
        self.part = part
        self.size = (texture.width, texture.height) if part is None else part[2:]
        if not all(0 <= side <= MAX_SIDE for side in self.size):
            raise GameError(f"a sprite cannot be {self.size[0]} by {self.size[1]} pixels")


class Resources:
    """Loads each texture and font once."""

    def __init__(self, assets: Assets) -> None:
        self._assets = assets
        self._textures: dict[str | None, Image] = {}
        self._fonts: dict[tuple[str, float], Font] = {}

    def texture(self, path: str) -> Image:
        key = inner_name(path)
        if key not in self._textures:
            try:
                surface = pygame.image.load(io.BytesIO(self._assets.read(path)), path)
            except pygame.error as error:
                raise GameError(f"cannot read the image '{path}': {error}") from None
            self._textures[key] = Image(surface)
        return self._textures[key]

    def frame(self, path: str, part: Part | None = None) -> Frame:
        return Frame(self.texture(path), part)

    def font(self, name: str, size: float) -> Font:
        """A file of the game. A family name gives the default font, the same on every machine."""
        if (name, size) not in self._fonts:
            is_file = name.lower().endswith((".ttf", ".otf"))
            try:
                font = TrueTypeFont(self._assets.read(name) if is_file else None, size)
            except ValueError as error:
                raise GameError(f"cannot use the font '{name}': {error}") from None
            self._fonts[name, size] = font
        return self._fonts[name, size]


class Sprite(Node):
    def __init__(self, frame: Frame) -> None:
        super().__init__(frame.size, anchor=(0.5, 0.5))
        self.frame = frame
        self.colour = (255, 255, 255)
        self.opacity = 255
        self.flips_x = self.flips_y = False

    def show_frame(self, frame: Frame) -> None:
        self.frame = frame
        self.size = frame.size

    def draw(self, canvas: Canvas, transform: Transform) -> None:
        width, height = self.frame.size
        if self.flips_x:
            transform = compose(transform, (-1, 0, 0, 1, width, 0))
        if not self.flips_y:
            transform = compose(transform, upside_down(height))
        canvas.set_colour((*self.colour, self.opacity))
        canvas.draw(self.frame.texture, transform, self.frame.part)


class Label(Sprite):
    def __init__(self, text: str, font: Font) -> None:
        super().__init__(_written(text, font))
        self.text = text
        self._font = font

    def set_text(self, text: str) -> None:
        self.show_frame(_written(text, self._font))
        self.text = text


def _written(text: str, font: Font) -> Frame:
    """White lines, centred on each other."""
    width, height = font.width(text), font.height * (text.count("\n") + 1)
    if max(width, height) > MAX_SIDE:
        raise GameError("the label's text is too long")
    image = Image.blank(width, height)
    canvas = Canvas(image)
    canvas.font = font
    canvas.text(text, width=width, align="center")
    return Frame(image)
