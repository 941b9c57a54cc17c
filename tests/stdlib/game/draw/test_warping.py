import math

import pytest

from killa.stdlib.game.backend import pygame
from killa.stdlib.game.draw.canvas import Canvas
from killa.stdlib.game.draw.images import Image
from killa.stdlib.game.draw.transform import apply, placement

RED, GREEN, BLUE = (255, 0, 0, 255), (0, 255, 0, 255), (0, 0, 255, 255)
WHITE, BLACK = (255, 255, 255, 255), (0, 0, 0, 255)


def quarters(side, smooth=False):
    image = Image.blank(2 * side, 2 * side, smooth)
    for index, colour in enumerate((RED, GREEN, BLUE, WHITE)):
        image.surface.fill(colour, (index % 2 * side, index // 2 * side, side, side))
    return image


def drawn(image, place, part=None):
    canvas = Canvas(pygame.Surface((100, 100), 0, 32))
    canvas.draw(image, place, part)
    return canvas.surface


@pytest.mark.parametrize("smooth", [False, True])
@pytest.mark.parametrize("angle", [0, 0.5, math.pi / 2, math.pi, 4])
@pytest.mark.parametrize("scale", [(1, 1), (2, 1.5), (-1, 2), (1, -1)])
@pytest.mark.parametrize("shear", [(0, 0), (0.5, 0), (0.2, -0.4)])
def test_each_quarter_lands_where_the_transform_says(smooth, angle, scale, shear):
    image = quarters(10, smooth)
    place = placement(50, 50, angle, *scale, 10, 10, *shear)
    surface = drawn(image, place)
    for x, y in ((5, 5), (15, 5), (5, 15), (15, 15), (-4, 10), (10, 24)):
        expected = image.get_pixel(x, y) if x > 0 and y < 20 else BLACK
        found = surface.get_at([int(value) for value in apply(place, x, y)])
        assert tuple(found) == pytest.approx(expected, abs=6)


@pytest.mark.parametrize("angle", [0.8, 1.5, 3.1, 3.9])
def test_a_smoothly_turned_image_stays_on_its_pivot(angle):
    image = Image.blank(16, 12)
    image.surface.fill(WHITE)
    mask = pygame.mask.from_threshold(
        drawn(image, placement(50, 50, angle, 1, 1, 8, 6)), WHITE, (128, 128, 128, 255)
    )
    pixels = [(x, y) for x in range(100) for y in range(100) if mask.get_at((x, y))]
    middle = [sum(axis) / len(pixels) + 0.5 for axis in zip(*pixels, strict=True)]
    assert middle == pytest.approx([50, 50], abs=0.65)


def test_linear_filtering_mixes_evenly_about_the_seam():
    surface = drawn(quarters(1, smooth=True), placement(0, 0, 0, 21, 21))
    assert surface.get_at((2, 2)).r > 250
    assert surface.get_at((20, 2)).r == pytest.approx(surface.get_at((21, 2)).g, abs=4)


@pytest.mark.parametrize(
    "wrap, expected",
    [
        ("transparent", [BLACK, RED, GREEN, BLACK, BLACK]),
        ("clamp", [RED, RED, GREEN, GREEN, GREEN]),
        ("repeat", [GREEN, RED, GREEN, RED, GREEN]),
    ],
)
def test_a_part_that_overhangs(wrap, expected):
    image = quarters(1)
    image.wrap_x = wrap
    surface = drawn(image, placement(), (-1, 0, 5, 1))
    assert [surface.get_at((x, 0)) for x in range(5)] == expected


def test_a_deep_zoom_prepares_only_what_shows():
    surface = drawn(quarters(500), placement(50, 50, 0, 200, 200, 500, 500))
    assert [surface.get_at((48, 48)), surface.get_at((51, 51))] == [RED, WHITE]


def test_setting_a_pixel_discards_prepared_pictures():
    image, place = quarters(1), placement(0, 0, 0, 2, 2)
    assert drawn(image, place).get_at((1, 1)) == RED
    image.set_pixel(0, 0, BLUE)
    assert drawn(image, place).get_at((1, 1)) == BLUE


def test_a_colour_key_becomes_transparency():
    surface = pygame.Surface((2, 1), 0, 24)
    surface.set_at((1, 0), RED)
    surface.set_colorkey(BLACK)
    image = Image(surface)
    assert (image.get_pixel(0, 0)[3], image.get_pixel(1, 0)) == (0, RED)
