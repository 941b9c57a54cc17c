"""HTML5 exports, projects with no manifest, and what a game lacks."""

import json
import os
import shutil

import pygame
import pytest

MAP = {"width": 1, "height": 1, "block_width": 8, "block_height": 8, "sprites": [0, "a-b"]}


def page(code, script="processor.js", resources=None):
    return (
        f"<title>A &amp; B</title><script>var resources = {resources or '{}'};\n"
        f"var aspect = '2x1' ;</script><script src=\"{script}\"></script>\n"
        f'<script id="code" type="text/x-microscript">\n{code}\n</script></html>'
    )


@pytest.mark.parametrize("game", ["game", "game/index.html", "flat.zip", "nested.zip"])
def test_an_export_with_its_own_font(write, play, game):
    maps = json.dumps({"maps": {"yard": json.dumps(MAP | {"data": [1]})}})
    code = "print([screen.width, maps.yard.get(0, 0), screen.textWidth('mmm', 30) > 90])"
    write("game/index.html", page(code, resources=maps))
    os.mkdir("game/fonts")
    font = os.path.join(os.path.dirname(pygame.__file__), pygame.font.get_default_font())
    shutil.copy(font, "game/fonts/BitCell.ttf")
    shutil.make_archive("flat", "zip", "game")
    shutil.make_archive("nested", "zip", ".", "game")
    result = play(game)
    assert (result.status, result.err, result.lines) == (0, "", ['[400,"a/b",1]'])


def test_the_engines_files_tell_the_version(write, play):
    write("game/index.html", page("print(2 or 3)", "runner_v1_i.js"))
    assert play().lines == ["1"]


@pytest.mark.parametrize(
    ("text", "status", "message"),
    [
        ("<p>Hello", 2, "index.html is not a microStudio export"),
        (page("", "runner.js"), 2, "written in JavaScript"),
        (page("", resources="{oops}"), 2, "index.html:1: the value of 'resources'"),
        (page("", resources='{"maps": {"m": "["}}'), 2, "the map 'm' is damaged"),
        (page("a = 1\nb = )"), 1, "index.html.ms:5:"),
    ],
)
def test_a_bad_export(write, play, text, status, message):
    write("game/index.html", text)
    result = play()
    assert result.status == status and message in result.err


@pytest.mark.parametrize("game", ["game", "game/ms/main.ms", "nested.zip"])
@pytest.mark.parametrize(("ending", "expected"), [("", "2"), ("\nend", "1")])
def test_with_no_manifest_the_sources_tell_the_version(write, play, game, ending, expected):
    write("game/ms/a.ms", "f = function() 2 or 3 end // if" + ending)
    write("game/ms/main.ms", "init = function() print(f()) end")
    shutil.make_archive("nested", "zip", ".", "game")
    assert play(game).lines == [expected]


def test_what_is_lacking_is_reported_once(project, play, write):
    write("game/maps/yard.json", json.dumps(MAP | {"data": [1]}))
    project("""draw = function()
        screen.drawSprite("ghost.2", 0, 0, 9) screen.drawSprite("", 0, 0, 9) x = sprites["ghost"]
        screen.drawMap("moon", 0, 0, 9, 9) screen.drawMap("yard", 0, 0, 9, 9) x = maps.mars
    end""")
    result = play(frames=3)
    lacking = [line.partition("has no ")[2] for line in result.err.splitlines()]
    assert result.status == 0
    assert lacking == ["sprite 'ghost'", "map 'moon'", "sprite 'a/b'", "map 'mars'"]


def test_a_map_copies_another(printed):
    source = """a = new Map(3, 2, 8, 8) a.set(2, 1, "x") b = new Map(1, 1, 4, 4)
        same = b.copyFrom(a) == b  a.clear()
        print([same, b.width, b.block_width, b.get(2, 1), a.get(2, 1)])"""
    assert printed(source) == ['[1,3,8,"x",0]']
