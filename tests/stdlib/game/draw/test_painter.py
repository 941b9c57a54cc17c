from math import hypot

import pytest

from killa.stdlib.game.backend import pygame
from killa.stdlib.game.draw.painter import Painter, oval

MIDDLE = (1, 0, 0, 1, 150, 150)


@pytest.fixture
def painter():
    painter = Painter(pygame.Surface((300, 300), depth=32))
    painter.colour = (255, 255, 255, 255)
    return painter


def ring(painter):
    """The levels of the pixels that a circle of radius 100 lights, by their distance from it."""
    painter.surface.fill("black")
    painter.figure(MIDDLE, oval, 200, 200, 0, fill=False)
    pixels = ((x, y, painter.surface.get_at((x, y)).r) for x in range(300) for y in range(300))
    return [(abs(hypot(x - 149.5, y - 149.5) - 100), level) for x, y, level in pixels if level]


@pytest.mark.parametrize("others", [0, 20])
@pytest.mark.parametrize("width", [1, 3, 4.5, 10])
def test_a_large_outline_has_its_place_and_its_weight(painter, width, others):
    painter.line_width = width
    for _ in range(others):
        painter.figure(MIDDLE, oval, 200, 200, 0, fill=False)
    lit = ring(painter)
    assert max(distance for distance, _ in lit) < width / 2 + 1
    assert sum(level for _, level in lit) / 255 == pytest.approx(
        628 * width, rel=0.12 if others else 0.02
    )


def test_outlines_are_plain_only_after_a_frame_full_of_them(painter):
    for _ in range(600):
        painter.figure(MIDDLE, oval, 200, 200, 0, fill=False)
    painter.begin_frame()
    lit = ring(painter)
    assert {level for _, level in lit} == {255} and max(distance for distance, _ in lit) < 1.5
    painter.begin_frame()
    assert len({level for _, level in ring(painter)}) > 10
