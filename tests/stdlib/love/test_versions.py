"""The API follows the game's version."""

import zipfile

import pytest

REPORT = """
print(love._version, love.graphics.getColor())
function love.keypressed(...) print(...) end
function love.mousepressed(...) print(...) end
"""


def conf(version):
    return {"conf.lua": f'function love.conf(t) t.version = "{version}" end'}


@pytest.mark.parametrize(
    ("version", "expected"),
    [
        ("0.8.0", ["0.8.0|255|255|255|255", " |32", "3|4|l"]),
        ("0.9.2", ["0.9.2|255|255|255|255", " |false", "3|4|l"]),
        ("0.10.2", ["0.10.2|255|255|255|255", "space|space|false", "3|4|1|false"]),
        ("11.3", ["11.3|1|1|1|1", "space|space|false", "3|4|1|false|1"]),
    ],
)
def test_the_declared_version_decides(play, version, expected):
    replay = "0 tap space\n1 click 3 4"
    assert play(REPORT, conf(version), entry="main.lua", input=replay) == expected


@pytest.mark.parametrize(
    ("source", "version"),
    [
        ("", "11.4"),
        ("-- love.graphics.drawq(a, b)", "11.4"),
        ("function f() love.graphics.drawq(a, b) end", "0.8.0"),
        ("function f() if love.graphics.drawq then love.graphics.drawq(a, b) end end", "11.4"),
        ("love.graphics.setColor(200, 40, 0)", "0.10.2"),
        ("love.graphics.setColor(255, 255, 255) love.graphics.clear(40 / 255, 0, 0)", "11.4"),
        ("function f() love.window.getWidth() end", "0.9.2"),
        ("function f() love.audio.rewind(a) end", "0.10.2"),
        ("function f() love.audio.rewind(a) love.filesystem.getInfo(a) end", "11.4"),
    ],
)
def test_a_lua_game_that_declares_none_is_told_by_its_calls(play, source, version):
    assert play("print(love._version)", {"lib/other.lua": source}, entry="main.lua") == [version]


def test_a_killa_game_stays_with_the_oldest(play):
    assert play("print(global.love._version)") == ["0.8.0"]


def test_a_love_file_plays_in_the_version_that_is_asked_for(tmp_path, run):
    with zipfile.ZipFile(tmp_path / "game.love", "w") as archive:
        archive.writestr("main.lua", "print(love._version, require('lib.name'))")
        archive.writestr("lib/name.lua", "return bit.bor(1, 2)")
        archive.writestr("conf.lua", conf("11.1")["conf.lua"])
    command = "killa", "play", "game.love", "--headless", "--frames", "1"
    assert run(*command).stdout.split() == [b"11.1", b"3"]
    assert run(*command, "--love", "0.9").stdout.split() == [b"0.9.0", b"3"]
    refused = run(*command, "--love", "12")
    assert refused.returncode == 2
    assert b"from 0.8 to 11" in refused.stderr


def test_a_shader_is_warned_of_once(play):
    main = """local shader = love.graphics.newShader("extern float t; vec4 effect() {}")
        function love.draw() shader:send("t", 1) love.graphics.setShader(shader) end"""
    [warning] = play(main, entry="main.lua")
    assert "without the shader's effect" in warning


def test_a_lua_script_that_looks_for_love_is_a_game_only_as_main(tmp_path, run):
    for name in ("library.lua", "main.lua"):
        (tmp_path / name).write_text("print(love and love._version)")
    assert run("killa", "run", "library.lua").stdout.split() == [b"nil"]
    played = run("killa", "run", "main.lua", "--headless", "--frames", "1")
    assert played.stdout.split() == [b"11.4"]


def test_the_game_hears_of_each_new_size(play):
    main = """love.window.setMode(64, 48, {resizable = true})
        function love.resize(...) print(...) end
        function love.keypressed() love.window.setFullscreen(not love.window.getFullscreen()) end"""
    replay = "1 resize 80 60\n2 tap f\n4 tap f"
    assert play(main, entry="main.lua", input=replay, frames=7) == ["80|60", "1920|1080", "80|60"]
