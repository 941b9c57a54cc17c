import pytest

from killa.stdlib.game.backend import pygame
from killa.stdlib.game.draw.canvas import Canvas
from killa.stdlib.game.draw.fonts import ImageFont, TrueTypeFont
from killa.stdlib.game.draw.images import Image


@pytest.fixture
def font():
    """`a` is two pixels wide, `b` three, and the space one."""
    colours = {"|": (255, 0, 255, 255), "#": (255, 255, 255, 255), ".": (0, 0, 0, 0)}
    row = "|##|###||.|"
    image = Image.blank(len(row), 1)
    for x, mark in enumerate(row):
        image.set_pixel(x, 0, colours[mark])
    return ImageFont(image, "ab ")


def test_the_default_font_measures_like_vera_sans():
    font = TrueTypeFont()
    assert (font.height, font.ascent) == (14, 12)
    assert font.width("Hello, World! The quick brown fox 0123456789") == pytest.approx(288, rel=0.1)


def test_wrapping(font):
    assert font.wrap("a b a\n\nbbb a", 6) == ["a b", "a", "", "bbb", "a"]
    assert font.width("a\nab?") == 5


@pytest.mark.parametrize(
    "align, expected",
    [
        ("left", ["##....", "###..."]),
        ("center", ["..##..", ".###.."]),
        ("right", ["....##", "...###"]),
    ],
)
def test_alignment(font, align, expected):
    canvas = Canvas(Image.blank(6, 2))
    canvas.font = font
    canvas.text("a\nb", width=6, align=align)
    rows = [[canvas.surface.get_at((x, y)).a for x in range(6)] for y in range(2)]
    assert ["".join("#" if alpha else "." for alpha in row) for row in rows] == expected


def test_text_takes_the_colour_and_survives_odd_characters():
    canvas = Canvas(pygame.Surface((60, 40), 0, 32))
    canvas.set_colour((0, 255, 0, 255))
    canvas.text("H\0\t\udc80\n\n\u200b")
    red, green, *_ = pygame.transform.average_color(canvas.surface, (0, 0, 10, 14))
    assert red == 0 < green


@pytest.mark.parametrize("arguments", [(b"not a font", 12), (None, 0), (None, 1e9)])
def test_bad_fonts_are_refused(arguments):
    with pytest.raises(ValueError, match="font"):
        TrueTypeFont(*arguments)


def test_bytes_that_are_not_utf8_are_drawn_as_windows_1252():
    font, raw = TrueTypeFont(), "año €".encode("cp1252").decode(errors="surrogateescape")
    drawn = [pygame.image.tobytes(font.render(text).surface, "RGBA") for text in (raw, "año €")]
    assert drawn[0] == drawn[1] and font.width(raw) == font.width("año €")
