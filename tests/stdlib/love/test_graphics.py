"""Scripts draw on a 40x40 window, and the tests read its pixels."""

import os

import pytest

import killa
from killa.stdlib.game.backend import pygame
from killa.stdlib.game.session import Session
from killa.stdlib.love.engine import Engine

BLACK, WHITE = (0, 0, 0), (255, 255, 255)
RED, GREEN, BLUE, YELLOW = (255, 0, 0), (0, 255, 0), (0, 0, 255), (255, 255, 0)
PRELUDE = (
    "var g = global.love.graphics; var love = global.love; var tile = g.newImage('tile.png'); "
    "tile::setFilter('nearest'); var green = g.newQuad(4, 0, 4, 4, 8, 8)\n"
)


class Game:
    def __init__(self, folder):
        tile = pygame.Surface((8, 8))
        for index, colour in enumerate((RED, GREEN, BLUE, YELLOW)):
            tile.fill(colour, (index % 2 * 4, index // 2 * 4, 4, 4))
        pygame.image.save(tile, folder / "tile.png")
        (folder / "junk").write_text("neither an image nor a font")
        self.folder = folder
        self.session = Session(str(folder), headless=True)
        self.session.window.open(40, 40)
        self._engine = Engine(self.session, "main.kia")
        self._state = killa.State(globals={"love": self._engine.environment.globals["love"]})

    def run(self, source):
        self._engine.draw()
        return self._state.run(PRELUDE + source)

    def pixel(self, x, y):
        return tuple(self.session.surface.get_at((x, y)))[:3]

    def inked(self):
        """The box around all that is not black."""
        picture = self.session.surface.copy()
        picture.set_colorkey(BLACK)
        return picture.get_bounding_rect()


@pytest.fixture
def game(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path / "data"))
    return Game(tmp_path)


GREY = "g.clear(100, 100, 100); "
ALL = "; g.rectangle('fill', 0, 0, 40, 40)"
PICTURES = [
    ("g.rectangle('fill', 2, 3, 4, 5)", {(2, 3): WHITE, (5, 7): WHITE, (6, 7): BLACK}),
    ("g.rectangle('fill', 6, 8, -4, '-5')", {(2, 3): WHITE, (5, 8): BLACK}),
    ("g.rectangle('line', 2.5, 2.5, 9, 9)", {(2, 6): WHITE, (11, 6): WHITE, (6, 6): BLACK}),
    ("g.rectangle('fill', 0, 0, 20, 20, 8)", {(0, 0): BLACK, (10, 0): WHITE}),
    ("g.triangle('fill', 0, 0, 20, 0, 0, 20)", {(5, 5): WHITE, (15, 15): BLACK}),
    ("g.quad('fill', 10, 0, 20, 10, 10, 20, 0, 10)", {(10, 10): WHITE, (1, 1): BLACK}),
    ("g.polygon('fill', [0, 0, 20, 0, 0, 20])", {(5, 5): WHITE, (15, 15): BLACK}),
    ("g.circle('fill', 20, 20, 15)", {(29, 29): WHITE, (32, 32): BLACK}),
    ("g.circle('fill', 20, 20, 15, 4)", {(29, 29): BLACK, (32, 20): WHITE}),
    ("g.ellipse('fill', 20, 20, 15, 5)", {(32, 20): WHITE, (20, 27): BLACK}),
    ("g.arc('fill', 20, 20, 15, 0, global.math.pi / 2)", {(22, 22): WHITE, (22, 17): BLACK}),
    (
        "g.arc('fill', 'closed', 20, 20, 15, 0, global.math.pi / 2)",
        {(22, 22): BLACK, (29, 29): WHITE},
    ),
    ("g.setLineWidth(4); g.line(5, 10, 30, 10)", {(5, 8): WHITE, (5, 13): BLACK, (4, 9): BLACK}),
    ("g.setLine(2, 'rough'); g.line([5, 5, 20, 5, 20, 20])", {(20, 4): WHITE, (19, 19): WHITE}),
    ("g.point(3.5, 4.5)", {(3, 4): WHITE, (4, 4): BLACK}),
    ("g.setPoint(10, 'rough'); g.points(10, 10)", {(5, 5): WHITE, (15, 15): BLACK}),
    ("g.setPointSize(10); g.points([[10, 10], [30, 30]])", {(5, 5): BLACK, (30, 30): WHITE}),
    ("g.setColor([300, -4, 9.9])" + ALL, {(0, 0): (255, 0, 9)}),
    ("g.setColor(255, 0, 0, 128)" + ALL, {(0, 0): (128, 0, 0)}),
    ("g.setBackgroundColor(0, 0, 255); g.clear()", {(39, 39): BLUE}),
    (GREY + "g.setBlendMode('add'); g.setColor(50, 0, 200)" + ALL, {(0, 0): (150, 100, 255)}),
    (GREY + "g.setBlendMode('subtractive'); g.setColor(50, 0, 200)" + ALL, {(0, 0): (50, 100, 0)}),
    (GREY + "g.setBlendMode('multiply'); g.setColor(255, 0, 0)" + ALL, {(0, 0): (100, 0, 0)}),
    ("g.translate(9, 9); g.setScissor(0, 0, 12, 12)" + ALL, {(11, 11): WHITE, (12, 11): BLACK}),
    ("g.setScissor(0, 0, 2, 2); g.setScissor()" + ALL, {(11, 11): WHITE}),
    ("g.translate(10, 0); g.scale(2); g.draw(tile, 1, 1)", {(12, 2): RED, (27, 17): YELLOW}),
    (
        "g.translate(20, 0); g.rotate(global.math.pi / 2); g.draw(tile)",
        {(19, 0): RED, (19, 7): GREEN},
    ),
    ("g.shear(1, 0); g.draw(tile)", {(7, 6): BLUE, (1, 6): BLACK}),
    ("g.push(); g.scale(3); g.pop(); g.draw(tile, 0, 0)", {(7, 7): YELLOW, (8, 8): BLACK}),
    ("g.scale(3); g.origin(); g.draw(tile, 0, 0)", {(7, 7): YELLOW}),
    (
        "g.push('all'); g.setColor(1, 2, 3); g.setScissor(0, 0, 1, 1); g.pop()" + ALL,
        {(5, 5): WHITE},
    ),
    ("g.setColor(1, 2, 3); g.setScissor(0, 0, 1, 1); g.reset()" + ALL, {(5, 5): WHITE}),
    ("g.draw(tile, 9.6, -0.6)", {(10, 2): RED, (10, 3): BLUE, (9, 0): BLACK}),
    ("g.draw(tile, 8, 0, 0, -1, 1)", {(0, 0): GREEN, (7, 7): BLUE}),
    ("g.draw(tile, 20, 20, global.math.pi, 2, null, 4, 4)", {(12, 12): YELLOW, (27, 27): RED}),
    ("g.setColor(0, 255, 255); g.draw(tile, 0, 0)", {(7, 7): GREEN}),
    ("g.setColor(0, 0, 0); g.setColorMode('replace'); g.draw(tile, 0, 0)", {(7, 7): YELLOW}),
    ("g.draw(tile, 0 / 0, 0); g.draw(tile, 1e300, 0); g.draw(tile, 0, 0, 1 / 0)", {(0, 0): BLACK}),
    ("g.drawq(tile, green, 1, 1)", {(1, 1): GREEN, (4, 4): GREEN, (5, 5): BLACK}),
    ("g.draw(tile, green, 0, 0, 0, 3)", {(11, 11): GREEN, (12, 12): BLACK}),
    ("var q = g.newQuad(0, 0, 8, 4, tile); q::flip(true, false); g.drawq(tile, q)", {(7, 0): RED}),
    ("g.drawq(tile, g.newQuad(8, 8, 8, 8, 16, 16))", {(0, 0): YELLOW, (7, 7): YELLOW}),
    ("green::setViewport(0, 0, 16, 8); g.drawq(tile, green)", {(9, 0): GREEN}),
    (
        "green::setViewport(0, 0, 16, 8); tile::setWrap('repeat'); g.drawq(tile, green)",
        {(9, 0): RED},
    ),
    (
        "var c = g.newCanvas(); g.setCanvas(c); g.draw(tile, 0, 0); g.setCanvas(); g.draw(c, 9, 9)",
        {(0, 0): BLACK, (9, 9): RED},
    ),
    (
        "var c = g.newCanvas(9, 9); c::clear(0, 0, 255); c::renderTo(function() { g.point(1, 1) })"
        "; g.draw(c, 10, 10)",
        {(10, 10): BLUE, (11, 11): WHITE, (1, 1): BLACK},
    ),
    (
        "var b = g.newSpriteBatch(tile); var id = b::add(0, 0); b::addq(green, 10, 0); "
        "b::set(id, 0, 10); b::setColor(0, 255, 0); b::add(20, 20); g.draw(b, 1, 1)",
        {(1, 1): BLACK, (1, 11): RED, (11, 1): GREEN, (28, 28): GREEN},
    ),
    (
        "var d = love.image.newImageData(4, 4); d::mapPixel(function(x, y) { return x * 9, y, 0 })"
        "; d::setPixel(0, 0, 0, 0, 255, 255); g.draw(g.newImage(d), 0, 0)",
        {(0, 0): BLUE, (3, 2): (27, 2, 0)},
    ),
    (
        "var d = love.image.newImageData('tile.png'); d::paste(d, -1, 0, 4, 4, 4, 4); "
        "g.draw(g.newImage(d), 0, 0)",
        {(2, 0): YELLOW, (3, 0): RED},
    ),
    ("g.setFont(g.newImageFont(tile, 'a')); g.print('aa', 0, 0)", {(7, 0): GREEN, (8, 0): BLACK}),
]


@pytest.mark.parametrize(("source", "pixels"), PICTURES)
def test_pixels(game, source, pixels):
    game.run(source)
    for place, colour in pixels.items():
        assert game.pixel(*place) == pytest.approx(colour, abs=1), place


def test_text_is_placed_wrapped_and_aligned(game):
    game.run("g.print(11, 10, 20)")
    assert pygame.Rect(10, 20, 16, 14).contains(game.inked()) and game.inked()
    game.run("g.printf('H', 0, 0, 40, 'right')")
    assert game.inked().left > 28
    game.run("g.printf('HHH HHH', 0, 0, 40)")
    assert game.inked().bottom > 20


def test_font_from_a_file(game):
    source = os.path.join(os.path.dirname(pygame.__file__), pygame.font.get_default_font())
    with open(source, "rb") as file:
        (game.folder / "big.ttf").write_bytes(file.read())
    assert game.run(
        "var font = g.setNewFont('big.ttf', 30); g.print('H'); return g.getFont() == font"
    )
    assert game.inked().height > 18


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("return tile::type(), tile::typeOf('Drawable'), tile::typeOf('Font')", ("Image", 1, 0)),
        ("return type(tile), tostring(green), tile::getDimensions()", ("userdata", "Quad", 8, 8)),
        ("g.setColor(1, 2, 3); return g.getColor()", (1, 2, 3, 255)),
        ("return g.setMode(30, 20), g.getMode()", (True, 30, 20, False, True, 0)),
        ("love.window.setMode(30, 20, {vsync: false}); return g.getDimensions()", (30, 20)),
        ("g.setCaption('A'); return love.window.getTitle()", "A"),
        ("return g.isSupported('canvas', 'npot'), g.isSupported('pixeleffect')", (True, False)),
        ("g.setDefaultFilter('nearest'); return g.newCanvas()::getFilter()", ("nearest",) * 2),
        ("g.draw(tile, 0, 0); return g.newScreenshot()::getPixel(0, 0)", (255, 0, 0, 255)),
        ("var b = g.newSpriteBatch(tile, 1); return b::add(), b::add()", (0, -1)),
        ("return select(2, g.getFont()::getWrap('aaa bbb ccc', 30))", 3),
        ("g.translate(1, 2); g.scale(2); return g.transformPoint(1, 1)", (3, 4)),
    ],
)
def test_results(game, source, expected):
    assert game.run(source) == expected


def test_drawing_follows_a_resized_window(game):
    game.run("g.setMode(60, 60); g.draw(tile, 50, 50)")
    assert game.pixel(50, 50) == RED


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("g.newImage('absent.png')", "cannot open 'absent.png'"),
        ("g.newImage('../tile.png')", "outside the game's folder"),
        ("g.newImage('junk')", "cannot read the image 'junk'"),
        ("g.newFont('junk')", "cannot read the font 'junk'"),
        ("g.newFont(0)", "#1 to 'newFont'"),
        ("g.draw()", "#1 to 'draw' (Drawable expected, got no value)"),
        ("g.draw(tile, true, 0)", "#2 to 'draw' (number expected, got boolean)"),
        ("g.drawq(tile, tile)", "#2 to 'drawq' (Quad expected, got Image)"),
        ("g.rectangle('solid', 0, 0, 1, 1)", "'solid' is not one of 'fill', 'line'"),
        ("g.rectangle('fill', 0, 0, 1)", "#5 to 'rectangle' (number expected, got no value)"),
        ("g.line(1, 2, 3)", "must come in pairs"),
        ("g.setColor(1, 2)", "#3 to 'setColor'"),
        ("g.print(null)", "#1 to 'print' (string expected, got null)"),
        ("g.pop()", "more pops than pushes"),
        ("while (true) { g.push() }", "more pushes than pops"),
        ("g.newCanvas(1e9, 1)", "a size from 1 to 16384"),
        ("g.setMode(-1, 5)", "a window cannot be -1 by 5"),
        ("tile::setFilter('blurry')", "#1 to 'setFilter'"),
        ("tile.getWidth()", "Image expected, got no value"),
        ("love.image.newImageData(2, 2)::getPixel(2, 0)", "outside the 2x2 image"),
        ("g.newSpriteBatch(tile)::set(0)", "no sprite 0"),
    ],
)
def test_errors_name_the_line(game, source, message):
    with pytest.raises(killa.KillaError) as caught:
        game.run(source)
    assert ":2: " in str(caught.value)
    assert message in str(caught.value)
