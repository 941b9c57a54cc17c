import math

import pytest

from killa.stdlib.game.backend import pygame
from killa.stdlib.game.draw.blending import solid
from killa.stdlib.game.draw.canvas import Canvas
from killa.stdlib.game.draw.images import Image

RED = (255, 0, 0, 255)
BLACK = (0, 0, 0, 255)


@pytest.fixture
def canvas():
    canvas = Canvas(pygame.Surface((20, 20), 0, 32))
    canvas.smooth_lines = False
    return canvas


def lit(canvas):
    return {(x, y) for x in range(20) for y in range(20) if any(canvas.surface.get_at((x, y))[:3])}


def block(left, top, right, bottom):
    return {(x, y) for x in range(left, right) for y in range(top, bottom)}


@pytest.mark.parametrize("as_polygon", [False, True])
@pytest.mark.parametrize(
    "box, expected",
    [
        ((2, 3, 4, 5), (2, 3, 6, 8)),
        ((6, 8, -4, -5), (2, 3, 6, 8)),
        ((1.6, 1.4, 2, 2), (2, 1, 4, 3)),
        ((1.6, 1, 0.8, 5), (0, 0, 0, 0)),
        ((-3, -3, 5, 5), (0, 0, 2, 2)),
        ((-1e12, -1e12, 2e12, 2e12), (0, 0, 20, 20)),
        ((math.nan, 0, 5, math.inf), (0, 0, 0, 0)),
    ],
)
def test_a_fill_covers_the_pixels_whose_centres_it_contains(canvas, box, expected, as_polygon):
    if as_polygon:
        x, y, width, height = box
        canvas.polygon([x, y, x + width, y, x + width, y + height, x, y + height])
    else:
        canvas.rectangle(*box)
    assert lit(canvas) == block(*expected)


def test_translucent_neighbours_neither_overlap_nor_leave_a_gap(canvas):
    canvas.set_colour((255, 255, 255, 100))
    canvas.polygon([0, 0, 20, 0, 20, 20])
    canvas.polygon([0, 0, 20, 20, 0, 20])
    assert len({canvas.surface.get_at(pixel).r for pixel in block(0, 0, 20, 20)}) == 1


def test_circle_and_pie_slice(canvas):
    disc = {(x, y) for x, y in block(0, 0, 20, 20) if math.hypot(x - 9.5, y - 9.5) < 6}
    canvas.arc(10, 10, 6, 0, math.pi / 2)
    assert lit(canvas) == disc & block(10, 10, 20, 20)
    canvas.ellipse(10, 10, 6, 6)
    assert lit(canvas) == disc


def test_an_outline_is_centred_mitred_and_blended_once(canvas):
    canvas.line_width = 2
    canvas.set_colour((255, 0, 0, 100))
    canvas.rectangle(4, 4, 10, 10, fill=False)
    assert lit(canvas) == block(3, 3, 15, 15) - block(5, 5, 13, 13)
    assert len({canvas.surface.get_at(pixel).r for pixel in lit(canvas)}) == 1


def test_line_width_scales_and_ends_are_flat(canvas):
    canvas.scale(2, 2)
    canvas.line([1, 3, 1, 3, 6, 3])
    assert lit(canvas) == block(2, 5, 12, 7)


def test_a_smooth_line_between_rows_shades_both(canvas):
    canvas.smooth_lines = True
    canvas.line([2, 5, 12, 5])
    assert lit(canvas) == block(2, 4, 12, 6)
    assert canvas.surface.get_at((6, 4)).r == pytest.approx(178, abs=2)


def test_a_smooth_diagonal_passes_through_pixel_centres(canvas):
    canvas.smooth_lines = True
    canvas.line([0.5, 0.5, 19.5, 19.5])
    assert canvas.surface.get_at((9, 9)).r > 200
    assert all(abs(x - y) <= 1 for x, y in lit(canvas))


def test_points(canvas):
    canvas.point(3, 4.9)
    canvas.point_size, canvas.round_points = 3, False
    canvas.point(10.5, 10.5)
    assert lit(canvas) == {(3, 4)} | block(9, 9, 12, 12)


def test_the_last_transform_acts_first_and_pop_undoes_it(canvas):
    canvas.push()
    canvas.translate(10, 0)
    canvas.rotate(math.pi / 2)
    canvas.rectangle(0, 0, 4, 2)
    canvas.pop()
    canvas.rectangle(0, 0, 1, 1)
    assert lit(canvas) == block(8, 0, 10, 4) | {(0, 0)}
    with pytest.raises(ValueError, match="more pops"):
        canvas.pop()


def test_the_clip_box_ignores_the_transform_and_limits_clear(canvas):
    canvas.translate(5, 5)
    canvas.set_clip((1, 2, 3, 4))
    canvas.clear(RED)
    assert lit(canvas) == block(1, 2, 4, 6)


@pytest.mark.parametrize("shape", ["rectangle", "ellipse", "image"])
@pytest.mark.parametrize(
    "mode, expected",
    [
        ("alpha", 100),
        ("additive", 150),
        ("subtractive", 50),
        ("multiplicative", 89),
        ("premultiplied", 150),
    ],
)
def test_blend_modes(canvas, mode, expected, shape):
    canvas.clear((100, 100, 100, 255))
    canvas.set_blend_mode(mode)
    canvas.set_colour((100, 100, 100, 128))
    if shape == "image":
        canvas.draw_at(Image(solid(8, 8, (255, 255, 255, 255))), 5, 5)
    else:
        getattr(canvas, shape)(8, 8, 6, 6)
    assert canvas.surface.get_at((9, 9)).r == pytest.approx(expected, abs=2)
    assert canvas.surface.get_at((2, 2)).r == 100


def test_an_offscreen_image_keeps_transparency_and_shows_later_changes(canvas):
    screen, layer = canvas.surface, Image.blank(4, 4, smooth=False)
    canvas.set_colour(RED)
    for side in (1, 2):
        canvas.set_target(layer)
        canvas.reset_transform()
        canvas.rectangle(0, 0, side, side)
        canvas.set_target(screen)
        canvas.clear((0, 0, 9, 255))
        canvas.scale(2, 2)
        canvas.draw(layer)
        assert screen.get_at((2 * side - 1, 0)) == RED
        assert screen.get_at((2 * side, 0)) == (0, 0, 9, 255)


@pytest.mark.parametrize("x", [-1.6, -1.5, -0.4, 0.5, 0.6, 3, math.nan, 1e30])
def test_the_short_path_places_an_image_as_the_general_one_does(canvas, x):
    image = Image(solid(4, 4, RED))
    canvas.draw_at(image, x, x)
    short = lit(canvas)
    canvas.clear(BLACK)
    canvas.set_colour((200, 200, 200, 255))
    canvas.draw_at(image, x, x)
    assert lit(canvas) == short
