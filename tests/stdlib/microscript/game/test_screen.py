"""The screen is 400 by 200 pixels unless a test resizes it, so a unit is a pixel."""

import io
import os
import random

import pytest

from killa.runtime.microscript import natives
from killa.runtime.microscript.values import TRUE, List, Object
from killa.stdlib.game.backend import pygame
from killa.stdlib.game.draw.caching import pictures
from killa.stdlib.game.draw.compositing import MODES
from killa.stdlib.game.session import Session
from killa.stdlib.microscript.game.named_fonts import PROPORTIONS
from killa.stdlib.microscript.game.screen import Screen

RED, GREEN, BLUE = (255, 0, 0), (0, 255, 0), (0, 0, 255)
WHITE, BLACK = (255, 255, 255), (0, 0, 0)


def png(*rows):
    picture = pygame.Surface((len(rows[0]), len(rows)), pygame.SRCALPHA)
    for y, row in enumerate(rows):
        for x, colour in enumerate(row):
            picture.set_at((x, y), colour)
    file = io.BytesIO()
    pygame.image.save(picture, file, "a.png")
    return file.getvalue()


class Game:
    def __init__(self):
        self.surface = pygame.Surface((400, 200), 0, 32)
        self.session = Session(surface=self.surface)
        self.graphics = Screen(self.session)
        vars(self).update(self.graphics.globals())
        self.graphics.add_sprite("flag", png([RED, GREEN], [BLUE, WHITE]))
        self.graphics.add_sprite("fx/blink", png([RED], [GREEN], [BLUE]), frames=3, fps=10)
        self.screen.setColor("white")

    def at(self, x, y):
        """The pixel above and to the right of a point."""
        return self.surface.get_at((200 + x, 99 - y))[:3]

    def quarters(self, reach=5):
        return [self.at(x, y) for y in (reach, -reach) for x in (-reach, reach)]

    def lit(self):
        mask = pygame.mask.from_threshold(self.surface, BLACK, (128, 128, 128))
        mask.invert()
        return mask

    def box(self):
        """Left, bottom, right and top of what is drawn."""
        if boxes := self.lit().get_bounding_rects():
            box = boxes[0].unionall(boxes)
            return box.left - 200, 100 - box.bottom, box.right - 200, 100 - box.top
        return None


@pytest.fixture
def game(monkeypatch):
    monkeypatch.setitem(PROPORTIONS, "Unstretched", (1, 1, 0, 0))
    # A script would see 0 for these, which would hide a fault here.
    monkeypatch.setattr(natives, "FAILURES", ())
    return Game()


@pytest.fixture
def screen(game):
    return game.screen


def near(expected, by=1):
    return pytest.approx(expected, abs=by)


# Coordinates and colours


def test_the_shorter_side_is_200_units(game, screen):
    game.graphics.set_surface(surface := pygame.Surface((450, 800), 0, 32))
    assert (screen.width, screen.height) == (200, near(355.56, 0.01))
    assert game.graphics.to_units(450, 175) == (100, 100)
    screen.fillRect(0, 100, 8, 8)
    assert pygame.mask.from_threshold(surface, WHITE, (1, 1, 1)).get_bounding_rects() == [
        (216, 166, 18, 18)
    ]


@pytest.mark.parametrize(
    "colour, expected",
    [(900, RED), ("090", GREEN), (1009.5, BLUE), (0, BLACK), (123, (28, 56, 85)), ("#00f", BLUE)]
    + [(invalid, WHITE) for invalid in ("nonsense", "", List([1]), Object())],
)
def test_a_colour_becomes_the_current_one(game, screen, colour, expected):
    screen.clear("gray")
    screen.fillRect(50, 0, 4, 4, colour)
    screen.fillRect(0, 0, 4, 4)
    assert game.at(50, 0) == game.at(0, 0) == expected


def test_clear_ignores_and_keeps_the_settings(game, screen):
    screen.setAlpha(0.5)
    screen.setTranslation(300, 0)
    screen.clear("red")
    assert game.at(-200, -100) == game.at(199, 99) == RED
    screen.clear("rgba(0,0,0,0.5)")
    assert game.at(0, 0) == near((127, 0, 0))
    screen.clear()
    screen.fillRect(-300, 0, 4, 4)
    assert game.at(0, 0) == near((128, 128, 128))


def test_alpha_and_line_width_return_to_1_before_each_draw(game, screen):
    screen.setAlpha(0.1)
    screen.setLineWidth(9)
    screen.setTranslation(50, 0)
    game.graphics.begin_draw()
    screen.drawRect(0, 0, 9, 9)
    assert game.box() == (45, -5, 55, 5)
    assert game.lit().count() == 36


def test_blending(game, screen):
    screen.clear("red")
    screen.setBlending("additive")
    screen.drawSprite("flag", 0, 0, 20)
    assert game.quarters() == [RED, (255, 255, 0), (255, 0, 255), WHITE]
    screen.setBlending("multiply")
    screen.fillRound(0, 0, 40, 40, "cyan")
    assert game.quarters() == [BLACK, GREEN, BLUE, (0, 255, 255)]
    screen.setBlending("unknown")
    screen.fillRect(0, 0, 40, 40, "blue")
    assert game.quarters() == [BLUE] * 4


def test_gradients(game, screen):
    screen.setLinearGradient(0, -50, 0, 50, "red", "blue")
    screen.fillRect(0, 0, 400, 200)
    assert [game.at(9, y) for y in (-80, 0, 80)] == [RED, near((127, 0, 127), 3), BLUE]
    screen.setRadialGradient(20, 0, 40, "white", "black")
    screen.fillRound(20, 0, 100, 100)
    assert game.at(40, 0) == game.at(40, 0)[:1] * 3 == near((127,) * 3, 12)
    assert game.at(20, 45) == BLACK and game.at(20, 80) == BLUE
    screen.fillRect(0, 0, 400, 200, "lime")
    assert game.at(20, 0) == GREEN


def test_the_cursor(game, screen):
    screen.setCursorVisible(0)
    assert not game.session.window.mouse_visible


# Shapes


@pytest.mark.parametrize(
    "call, arguments, box, lit, dark",
    [
        ("fillRect", (10, 20, 40, 20), (-10, 10, 30, 30), (-10, 10), (0, 0)),
        ("fillRect", ("10", 20, -40, -20), (-10, 10, 30, 30), (-10, 10), (0, 0)),
        ("drawRect", (10, 20, 40, 20), (-12, 8, 32, 32), (-12, 8), (10, 20)),
        ("fillRound", (10, 20, 40, -20), (-10, 10, 30, 30), (10, 20), (-8, 12)),
        ("drawRound", (10, 20, 40, 20), (-12, 8, 32, 32), (10, 30), (10, 20)),
        ("fillRound", (0, -400, 900, 900), (-200, -100, 200, 50), (0, 48), (190, 40)),
        ("drawRound", (0, -400, 900, 900), (-200, 1, 200, 52), (0, 50), (0, 40)),
        ("fillRoundRect", (0, 0, 60, 40), (-30, -20, 30, 20), (25, 15), (28, 18)),
        ("fillRoundRect", (0, 0, 60, 40, 99), (-30, -20, 30, 20), (10, 18), (25, 15)),
        ("drawRoundRect", (0, 0, 60, 40, 10), (-32, -22, 32, 22), (10, 20), (30, 20)),
        ("drawLine", (0, 0, 30, 30), (-2, -2, 32, 32), (15, 15), (15, 25)),
        ("drawLine", (-1e8, -1e8, 1e8, 1e8), (-102, -100, 102, 100), (15, 15), (15, 25)),
        ("fillPolygon", (0, 0, 40, 0, 40, 20, 20, 10, 0, 20), (0, 0, 40, 20), (5, 5), (20, 15)),
        ("fillPolygon", (List([0, 30, 18, -24, -29, 9, 29, 9, -18, -24]),), None, (0, 0), (0, -20)),
        ("drawPolygon", (0, 0, 40, 0, 40, 40, 0, 40), (-2, -2, 42, 42), (0, 20), (20, 20)),
        ("drawPolyline", (0, 0, 40, 0, 40, 40, 0, 40), (-2, -2, 42, 42), (40, 20), (0, 20)),
        ("drawQuadCurve", (0, 0, 20, 40, 40, 0), (-2, -2, 42, 22), (20, 20), (20, 0)),
        ("drawBezierCurve", (0, 0, 0, 40, 40, 40, 40, 0), (-2, -2, 42, 32), (20, 30), (20, 0)),
        ("drawArc", (0, 0, 30, 0, 90, 1), (-2, -2, 32, 32), (21, 21), (15, 15)),
        ("drawArc", (0, 0, 30, 0, 90, 0), (-32, -32, 32, 32), (-21, -21), (21, 21)),
        ("drawArc", (0, 0, 30, 0, 360, 0), (-32, -32, 32, 32), (21, 21), (0, 0)),
        ("fillArc", (0, 0, 30, 0, 90, 1), (0, 0, 30, 30), (18, 18), (10, 10)),
    ],
)
@pytest.mark.parametrize("alpha", [1, 0.8])
def test_shapes(game, screen, call, arguments, box, lit, dark, alpha):
    screen.setLineWidth(4)
    screen.setAlpha(alpha)
    getattr(screen, call)(*arguments)
    assert box is None or game.box() == near(box, 0 if call.endswith("lRect") else 2)
    assert game.at(*lit) == near((255 * alpha,) * 3, 2)
    assert game.at(*dark) == BLACK


def test_a_polygon_takes_only_text_as_its_colour(game, screen):
    screen.fillPolygon(0, 0, 40, 0, 0, 40, "red")
    screen.fillPolygon(0, 0, -40, 0, 0, 40, 9)
    screen.fillPolygon(List([0, 0, 40, 0, 0, -40]), "blue")
    assert game.quarters() == [RED, RED, BLACK, BLUE]


def test_dashes(game, screen):
    screen.setLineWidth(2)
    screen.setLineDash(List([10]))
    screen.drawLine(0, 0, 100, 0)
    assert [game.at(x, 0) for x in (5, 15, 25, 35)] == [WHITE, BLACK, WHITE, BLACK]
    screen.setLineDash()
    screen.drawLine(0, 0, 100, 0)
    assert game.at(15, 0) == WHITE


@pytest.mark.parametrize(
    "settings, box",
    [
        ({"setDrawAnchor": (-1, -1)}, (10, 0, 30, 10)),
        ({"setDrawAnchor": (1, 1)}, (-10, -10, 10, 0)),
        ({"setDrawAnchor": (-1, 0), "setDrawRotation": (90,)}, (5, 0, 15, 20)),
        ({"setDrawScale": (2,)}, (-10, -10, 30, 10)),
        ({"setDrawAnchor": (-1, -1), "setDrawScale": (-1, 2)}, (-10, 0, 10, 20)),
        ({"setScale": (2,)}, (0, -5, 40, 5)),
        ({"setRotation": (90,), "setScale": (2, 3), "setTranslation": (7, 1)}, (-3, 1, 17, 61)),
    ],
)
@pytest.mark.parametrize("call", ["fillRect", "fillRound", "drawSprite", "drawMap"])
def test_transforms(game, screen, settings, box, call):
    grid = game.Map(1, 1, 2, 2)
    grid.set(0, 0, "flag")
    for name, arguments in settings.items():
        getattr(screen, name)(*arguments)
    getattr(screen, call)(*{"drawSprite": ["flag"], "drawMap": [grid]}.get(call, []), 10, 0, 20, 10)
    assert game.box() == box


def test_lines_ignore_the_settings_for_shapes(game, screen):
    screen.setDrawRotation(90)
    screen.setDrawScale(3)
    screen.drawLine(0, 0.5, 40, 0.5)
    assert game.box() == near((0, 0, 40, 1))


# Sprites


def test_sprites_scale_without_smoothing(game, screen):
    screen.drawSprite("flag", 0, 0, 20)
    assert game.box() == (-10, -10, 10, 10)
    assert game.quarters(1) == game.quarters(9) == [RED, GREEN, BLUE, WHITE]
    screen.setPixelated(0)
    screen.drawImage("flag", 0, 0, 20)
    assert game.at(1, 1) not in (RED, GREEN, BLUE, WHITE)


def test_sprites_turn_mirror_and_fade(game, screen):
    screen.drawSprite("flag", 0, 0, -20)
    assert game.quarters() == [RED, GREEN, BLUE, WHITE]
    screen.setDrawScale(-1, 1)
    screen.drawSprite("flag", 0, 0, 20)
    assert game.quarters() == [GREEN, RED, WHITE, BLUE]
    screen.setDrawScale(1)
    screen.setDrawRotation(80)
    screen.drawSprite("flag", 0, 0, 20)
    assert game.quarters() == [GREEN, WHITE, RED, BLUE]
    for alpha in (0.5, 1):
        screen.clear()
        screen.setAlpha(alpha)
        screen.drawSprite("flag", 0, 0, 20)
        assert game.at(-5, 5) == near((0, 255 * alpha, 0))


@pytest.mark.parametrize("size", [3000, 1e5, 1e8])
def test_a_huge_sprite_shows_the_part_in_view(game, screen, size):
    screen.drawSprite("flag", size / 4, -size / 4, size)
    assert game.quarters(99) == [RED] * 4


def test_default_sizes_and_parts(game, screen):
    screen.drawSprite("unknown", 0, 0, 20)
    assert game.box() is None
    screen.drawSprite(game.sprites.flag, 0, 0)
    assert game.box() == (-1, -1, 1, 1)
    screen.drawSpritePart("flag", 0, 1, 2, 1, 0, 0, 40)
    assert game.box() == (-20, -10, 20, 10) and game.quarters() == [BLUE, WHITE] * 2
    screen.clear()
    screen.drawImagePart("flag", 1, 0, 2, 2, 0, 0, 20, 20)
    assert game.quarters() == [GREEN, BLACK, WHITE, BLACK]


def test_animation_follows_the_clock(game, screen):
    def shown(name="fx/blink"):
        screen.drawSprite(name, 0, 0, 20)
        return game.at(0, 0)

    sprite = vars(game.sprites)["fx/blink"]
    assert (sprite.name, sprite.width, sprite.height, len(sprite.frames)) == ("fx/blink", 1, 1, 3)
    assert [shown(), shown("fx/blink.2"), shown("fx/blink.7")] == [RED, BLUE, RED]
    game.session.clock.sleep(0.1)
    assert (shown(), sprite.getFrame()) == (GREEN, 1)
    sprite.setFPS(1)
    game.session.clock.sleep(0.9)
    assert shown() == GREEN
    sprite.setFrame(2)
    assert shown() == BLUE
    game.session.clock.sleep(1)
    assert shown() == RED


@pytest.mark.parametrize("size", [7.3, 5, 2.5])
@pytest.mark.parametrize("call", ["fillRect", "drawSprite", "drawMap"])
def test_neighbours_leave_no_seams(game, screen, size, call):
    grid = game.Map(40, 1, 1, 1)
    for x in range(40):
        grid.set(x, 0, "fx/blink")
    source = {"drawSprite": ["fx/blink"], "drawMap": [grid]}.get(call, [])
    screen.setScale(2.7, 1)
    for index in range(-35, 35):
        getattr(screen, call)(*source, index * size, 0, size, 10)
    assert game.lit().count() == 400 * 10


# Maps


def test_a_map_has_row_0_at_the_bottom_and_animates(game, screen):
    items = [0, "flag:1,0", "flag:0,1", "fx-blink"]
    sizes = {"width": 2, "height": 2, "block_width": 1, "block_height": 1}
    game.graphics.add_map("level", {**sizes, "sprites": items, "data": [1, 2, 3, 0]})
    level = game.maps.level
    assert [level.get(*at) for at in ((0, 1), (1, 1), (2, 0), (0, -1))] == ["fx/blink", 0, 0, 0]
    screen.drawMap("level", 0, 0, 20, 20)
    assert game.quarters() == [RED, BLACK, GREEN, BLUE]
    copy = level.clone()
    level.set(1, 1, "flag:1,1")
    level.set(0, 0, "")
    game.session.clock.sleep(0.1)
    screen.clear()
    screen.drawMap(level, 0, 0, 20, 20)
    assert game.quarters() == [GREEN, WHITE, BLACK, BLUE]
    level.clear()
    assert (level.get(1, 0), copy.get(1, 0), copy.get(1, 1)) == (0, "flag:0,1", 0)


@pytest.mark.parametrize("angle, size", [(0, 777.7), (30, 777.7), (0, 50_000)])
def test_a_large_map_covers_the_screen(game, screen, angle, size):
    grid = game.Map(40, 40, 2, 2)
    for cell in range(1600):
        grid.set(cell % 40, cell // 40, "flag")
    screen.setRotation(angle)
    screen.drawMap(grid, 3.3, -7.1, size, size)
    assert game.lit().count() == 400 * 200


def test_damaged_files_are_refused(game):
    with pytest.raises(ValueError, match="cannot read the image"):
        game.graphics.add_sprite("a", b"no picture")
    with pytest.raises(ValueError, match="needs a number 'height'"):
        game.graphics.add_map("a", {"width": 1})
    with pytest.raises(ValueError, match="cannot read the font"):
        game.graphics.add_font("a", b"no font")


# Text


def test_text_is_centred_and_as_wide_as_measured(game, screen):
    screen.setFont("Unstretched")
    assert screen.textWidth("HUH", 24) == screen.textWidth(123, 24) == 30
    screen.drawText("HUH", 10, 20, 24, "red")
    assert game.box() == (-5, 13, 23, 27) and game.at(-5, 20) == RED
    screen.clear()
    screen.setDrawAnchor(-1, 1)
    screen.drawText("HUH", 0, 0, 24)
    assert game.box() == (0, -19, 28, -5)


def test_outlined_text_is_hollow(game, screen):
    screen.setFont("Unstretched")
    screen.setLineWidth(2)
    screen.drawTextOutline("!", 0, 0, 120, "red")
    assert [game.at(x, 20) for x in (-12, -10, -5, 0, 2)] == [BLACK, RED, BLACK, RED, BLACK]


def test_a_long_line_shows_its_visible_part(game, screen):
    screen.setFont("Unstretched")
    screen.setDrawAnchor(1, 0)
    screen.drawText("H" * 3000, 0, 0, 24)
    assert game.box() == (-200, -7, -2, 7)


def test_a_bold_font_has_wider_strokes(game, screen):
    screen.drawText("!", 0, 0, 120)
    bold = game.lit().count()
    screen.clear()
    screen.setFont("Unstretched")
    screen.drawText("!", 0, 0, 120)
    assert bold == pytest.approx(game.lit().count() * 1.5, rel=0.05)


def test_fonts(game, screen):
    narrow = screen.textWidth("Hello é Ж", 20)
    screen.setFont("Unstretched")
    assert screen.textWidth("Hello é Ж", 20) == pytest.approx(narrow / 1.1)
    screen.setFont("Impact")
    assert screen.textWidth("Hello é Ж", 20) > 1.5 * narrow
    folder = os.path.dirname(pygame.__file__)
    with open(os.path.join(folder, pygame.font.get_default_font()), "rb") as file:
        game.graphics.add_font("Mine", file.read())
    screen.setFont("Mine")
    assert screen.loadFont("Mine") == screen.isFontReady("Mine") == 1
    width = screen.textWidth("Hello é Ж", 20)
    screen.drawText("Hello é Ж", 0, 0, 20)
    assert width > narrow * 1.1 and game.box()[::2] == near((-width / 2, width / 2), 4)


# Images


def test_an_image_is_drawn_on_from_its_top_left(game, screen):
    image = game.Image(20, 20)
    screen.drawImage(image, 0, 0)
    image.fillRect(0, 0, 10, 10, "red")
    image.drawSprite("fx/blink.2", 10, 10, 10)
    screen.drawImage(image, 0, 0)
    assert game.quarters() == [RED, BLACK, BLACK, BLUE]


def test_a_centred_image_is_like_the_screen(game, screen):
    image = game.Image(20, 20, 1)
    image.drawSprite("flag", 0, 0, 20)
    image.fillRect(5, 5, 10, 10, "red")
    screen.drawImage(image, 0, 0)
    assert game.quarters() == [RED, RED, BLUE, WHITE]


def test_pixels(game, screen):
    sprite = game.Sprite(2, 1)
    image = sprite.frames[0]
    image.setRGBA(0, 0, 300, 2, -5, 128)
    image.setRGB(1, 0, image.getRGB(0, 0))
    assert vars(image.getRGBA(0, 0)) == {"R": 255, "G": 2, "B": 0, "A": 128}
    assert vars(image.getRGB(-1, 9)) == {"R": 0, "G": 0, "B": 0}
    screen.drawSprite(sprite, 0, 0, 20)
    assert game.at(5, 0) == (255, 2, 0)
    assert vars(game.graphics.load_image(png([BLUE])).getRGB(0, 0)) == {"R": 0, "G": 0, "B": 255}


@pytest.mark.parametrize("seed", range(3))
def test_no_call_fails_or_outgrows_the_cache(game, seed):
    choose = random.Random(seed).choice
    image, grid = game.Image(9, 7), game.Map(1e300, 1e300, 2, 2)
    grid.set(0, 0, "flag")
    owners = [game.screen] * 4 + [image, game.Image(1e9, -1), grid, game.sprites.flag]
    numbers = [0, 1, -1, 2.5, 30, -90, 1e-300, 1e-7, 3000, 1e8, -1e300]
    others = ["", "red", "flag", "flag.-1", "\0\ud800\n😀", List([1, 2]), Object(), TRUE, len]
    others += [image, grid, game.Sprite(3, 0)]
    for _ in range(600):
        name, call = choose([item for item in vars(choose(owners)).items() if callable(item[1])])
        first = choose(sorted(MODES) if name == "setBlending" else numbers + others)
        rest = [choose(numbers * 6 + others) for _ in range(choose([0, 1, 4, 6, 9]))]
        assert call(first, *rest) is not None
    assert pictures.used <= pictures.budget
