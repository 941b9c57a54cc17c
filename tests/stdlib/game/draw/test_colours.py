import pytest

from killa.stdlib.game.draw.colours import css_colour


@pytest.mark.parametrize(
    "text, expected",
    [
        ("#f80", (255, 136, 0, 255)),
        ("#F808", (255, 136, 0, 136)),
        ("#ff8800", (255, 136, 0, 255)),
        (" #ff880080 ", (255, 136, 0, 128)),
        ("rgb(255, 127.6, -3)", (255, 128, 0, 255)),
        ("rgb(100% 50% 0% / 25%)", (255, 128, 0, 64)),
        ("RGBA(0,0,300,.5)", (0, 0, 255, 128)),
        ("rgb(1,2,3", (1, 2, 3, 255)),
        ("rgba(1,2,3,1e-7)", (1, 2, 3, 0)),
        ("hsl(30,100%,50%)", (255, 128, 0, 255)),
        ("hsla(-120deg,100%,50%,0.2)", (0, 0, 255, 51)),
        ("Orange", (255, 165, 0, 255)),
        ("green", (0, 128, 0, 255)),
        ("grey", (128, 128, 128, 255)),
        ("teal", (0, 128, 128, 255)),
        ("transparent", (0, 0, 0, 0)),
    ],
)
def test_colours(text, expected):
    assert css_colour(text) == expected


@pytest.mark.parametrize(
    "text", ["", "#12", "#12345", "#ggg", "f80", "rgb(1,2)", "rgb(a,b,c)", "red3", "navyblue"]
)
def test_what_is_no_colour(text):
    assert css_colour(text) is None
