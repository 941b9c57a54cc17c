"""Whole games, played headless."""

import zipfile

import pytest

from killa.stdlib.game.assets import ZipAssets


def test_order_of_start_and_frames(play):
    conf = 'function love.conf(t) { print("conf", t.screen.width); t.screen.width = 64 }'
    main = """print("main", love.graphics.getWidth())
        function love.load(arg) { print("load", type(arg)) }
        function love.update(dt) { print("update", dt == 1 / 60) }
        function love.draw() { print("draw") }"""
    lines = play(main, {"conf.kia": conf}, frames=2)
    assert lines == ["conf|800", "main|64", "load|table", *["update|true", "draw"] * 2]


@pytest.mark.parametrize(
    "edit",
    [
        't.window.width = 50; t.window.title = "T"',
        't.window = {width: 50, title: "T"}',
        't.screen = {width: 50}; t.title = "T"',
    ],
)
def test_settings(play, edit):
    conf = f"function love.conf(t) {{ {edit}; t.modules.audio = false }}"
    assert play("print(global.love.audio)", {"conf.kia": conf}) == ["null"]
    assert (play.session.surface.get_size(), play.session.window.title) == ((50, 600), "T")


def test_bad_setting(play):
    lines = play("", {"conf.kia": 'function love.conf(t) { t.screen.width = "wide" }'})
    assert lines == ["conf.kia: the setting 'width' must be a number, not string"]


def test_require(play):
    files = {"a/b.kia": "return 1", "c/init.kia": "return 2"}
    assert play('print(require("a.b"), require("c"))', files) == ["1|2"]


def test_zip(play, tmp_path):
    with zipfile.ZipFile(tmp_path / "g.zip", "w") as archive:
        archive.writestr("main.kia", 'print(require("a.b"))\nerror("no")')
        archive.writestr("a/b.kia", "return 7")
    assert play("", root=ZipAssets(str(tmp_path / "g.zip"))) == ["7", "main.kia:2: no"]


def test_input(play):
    main = """function love.keypressed(k, code) { print(k, code, love.keyboard.isDown("x", " ")) }
        function love.keyreleased(k) { print(k, love.keyboard.isDown("space")) }
        function love.mousepressed(x, y, b) { print(x, y, b, love.mouse.isDown(1)) }"""
    lines = play(main, input="0 press space\n1 release space\n2 down 3 4")
    assert lines == [" |32|true", " |false", "3|4|l|true"]


def test_quit_can_be_refused(play):
    main = """var asked = 0
        function love.quit() { asked += 1; return asked < 3 }
        function love.update() { love.event.push("quit") }"""
    assert play(main, frames=99) == []
    assert play.session.frame == 3


def test_own_run(play):
    main = """function love.keypressed(key) { print(key, love.timer.getTime()) }
        function love.run() {
            while (true) {
                love.event.pump()
                for each (var name, a, b in love.event.poll()) { love.handlers[name](a, b) }
                love.graphics.present()
            }
        }"""
    assert play(main, frames=40, input="30 tap a") == ["a|0.5"]
    assert play.session.frame == 40


def test_run_that_gives_a_frame_function(play):
    main = "var n = 0; function love.run() { return function() { n += 1; print(n); return n > 1 } }"
    assert play(main) == ["1", "2"]


def test_wait_lets_frames_pass(play):
    main = "function love.run() { while (true) { print(love.event.wait()) } }"
    assert play(main, frames=9, input="5 press up") == ["keypressed|up|0"]


def test_error_handlers(play):
    failing = 'function love.draw() { error("no", 0) }\n'
    assert play(failing) == ["no"]
    assert play(failing + 'function love.errhand(m) { print("got", m) }') == ["got|no"]
    assert play.session.has_failed
    passing_on = "var old = global.love.errhand; function love.errhand(m) { old(m) }"
    assert play(failing + passing_on) == ["no"]
    assert play(failing + 'function love.errhand() { error("worse", 0) }') == ["no", "worse"]


@pytest.mark.parametrize(
    ("call", "message"),
    [
        ("love.thread.newThread()", "love.thread.newThread is not supported"),
        ("love.graphics.newVideo()", "love.graphics.newVideo is not supported"),
        ('love.audio.newSource("no.ogg")', "cannot open 'no.ogg'"),
        ('love.audio.newSource("main.kia")', "cannot read the sound 'main.kia'"),
        ("love.audio.play(1)", "bad argument #1 to 'play' (Source expected, got number)"),
        ('love.filesystem.read("../x")', "cannot open '../x': it is outside"),
        ('love.filesystem.setIdentity("../x")', "'../x' cannot be the name of a save folder"),
        ("love.math.random(2, 1)", "bad argument #2 to 'random' (interval is empty)"),
    ],
)
def test_located_errors(play, call, message):
    [line] = play(call)
    assert line.startswith(f"main.kia:1: {message}")


def test_source_ends_on_the_game_clock(play):
    main = """var s = love.audio.newSource("beep.wav", "static")
        print(s::isStopped(), s::isStatic())
        s::play(); love.audio.pause()
        print(s::isStopped(), s::isPaused())
        s::resume()
        function love.update() { if (s::isStopped()) { love.event.quit() } }"""
    assert play(main, frames=99) == ["true|true", "false|true"]
    assert play.session.frame == 7


def test_saves_lie_over_the_game(play, tmp_path):
    main = r"""var fs = global.love.filesystem
        print(fs.read("a.txt"))
        print(fs.write("a.txt", "é\r\n"), fs.append("a.txt", "b\n"), (fs.write("../out", "")))
        for each (var line in fs.lines("a.txt")) { print(line) }
        print(fs.getInfo("a.txt").size, fs.enumerate("")[0], fs.getInfo("none"))
        print(fs.remove("a.txt"), (fs.remove("a.txt")), fs.read("a.txt", 2))
        fs.write("s.kia", "return 5"); print(fs.load("s.kia")())"""
    lines = play(main, {"a.txt": "old"})
    assert lines == ["old|3", "true|true|false", "é", "b", "6|a.txt|null", "true|false|ol|2", "5"]
    assert (tmp_path / "game/a.txt").read_text() == "old"


def test_seed_overrides_the_games_own(play):
    main = """function love.load() {{
        math.randomseed({0}); love.math.setRandomSeed({0}); print(math.random(), love.math.random())
    }}"""
    assert play(main.format(1), seed=4) == play(main.format(22), seed=4)
    assert play(main.format(1), seed=4) != play(main.format(1), seed=5)
    assert play(main.format(1)) == play(main.format(1)) != play(main.format(22))


def test_frame_rate_and_joysticks(play):
    main = "function love.quit() { print(love.timer.getFPS(), love.joystick.getNumJoysticks()) }"
    assert play(main, frames=99, input="70 quit") == ["60|0"]


def test_a_gamepad_reaches_the_callbacks_and_the_queries(play):
    main = """function love.joystickadded(pad) print("added", pad:isGamepad()) end
        function love.gamepadpressed(pad, button) print(button, pad:isGamepadDown(button)) end
        function love.gamepadaxis(pad, axis, value) print(axis, value, pad:getAxis(1)) end"""
    replay = "0 pad a 1\n1 pad leftx -0.5\n2 pad up 1"
    lines = play(main, entry="main.lua", input=replay)
    assert lines == ["added|true", "a|true", "leftx|-0.5|-0.5", "dpup|true"]


def test_a_file_that_is_never_closed_is_saved(play):
    main = """local file = love.filesystem.newFile("log.txt", "a")
        print(file:getSize())
        file:write("abc")"""
    assert play(main, entry="main.lua") + play(main, entry="main.lua") == ["0", "3"]


def test_listings_leave_out_the_cache_of_scripts(play):
    main = 'print(unpack(love.filesystem.getDirectoryItems("lib")))'
    files = {"lib/a.lua": "", "lib/__pycache__/a.pyc": ""}
    assert play(main, files, entry="main.lua") == ["a.lua"]
