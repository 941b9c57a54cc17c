import sys

import pytest

from killa.stdlib.game.backend import pygame

SQUARE = """
var x = 0
function love.update(dt) { if (love.keyboard.isDown("right")) { x += 10 } }
function love.draw() { love.graphics.rectangle("fill", x, 0, 10, 10) }
"""
SCENE = """
var director = CCDirector::sharedDirector()
director::runWithScene(CCScene::node())
print(director::getWinSize().width)
"""
HEADLESS = ("--headless", "--frames", "5")
UNSEEN_WINDOW = {"SDL_VIDEODRIVER": "dummy", "SDL_AUDIODRIVER": "dummy"}


@pytest.mark.parametrize(
    "command",
    [
        ("killa", "play", "game"),
        ("killa", "play", "game/main.kia"),
        ("killa", "run", "game/main.kia"),
        ("killa", "play", "out"),
        (sys.executable, "out/main.py"),
    ],
)
def test_every_way_to_start_takes_the_options(run, write, tmp_path, command):
    write("game/main.kia", SQUARE)
    write("keys", "1 press right\n4 release right")
    if "out" in command[-1]:
        run("transpile", "game", "-o", "out")
    result = run(*command, *HEADLESS, "--input", "keys", "--screenshot", "shot.png")
    assert (result.returncode, result.stdout, result.stderr) == (0, b"", b"")
    shot = pygame.image.load(tmp_path / "shot.png")
    assert [shot.get_at((x, 5)).r for x in (25, 35, 45)] == [0, 255, 0]


@pytest.mark.parametrize(
    "command",
    [
        ("killa", "play", "game"),
        ("killa", "play", "game/demo/main.kia"),
        (sys.executable, "out/boot.py"),
    ],
)
def test_the_engine_follows_from_the_script(run, write, command):
    write("game/boot.kia", 'require("demo/main")')
    write("game/demo/main.kia", 'require("demo/scene")')
    write("game/demo/scene.kia", SCENE)
    if "out" in command[-1]:
        run("transpile", "game", "-o", "out")
    result = run(*command, *HEADLESS)
    assert (result.returncode, result.stdout, result.stderr) == (0, b"480\n", b"")


@pytest.mark.parametrize("entry", ["main.kia", "boot.kia"])
def test_a_seed_overrules_the_games_own(run, write, entry):
    def number(own, seed):
        write(entry, f"math.randomseed({own}); print(math.random())")
        return float(run("killa", "play", ".", *HEADLESS, "--seed", seed).stdout)

    assert number(1, "7") == number(2, "7") != number(1, "8")


def test_an_error_has_its_traceback_and_status_1(run, write):
    write("main.kia", 'function love.draw() {\n love.graphics.newImage("absent.png")\n}')
    result = run("killa", "play", ".", "--headless")
    message, _, traceback = result.stderr.decode().partition("\nstack traceback:")
    assert result.returncode == 1
    assert "main.kia:2:" in message and "absent.png" in message and "GameError" not in message
    assert "main.kia:2:" in traceback


SAVE = 'var file = io.open("main.kia", "w"); file::write(\'%s\'); file::close()'


def test_watch_reloads_a_saved_script(run, write):
    edited = 'function love.update() { print("new"); love.event.quit() }'
    save = SAVE % edited
    write("main.kia", f"var n = 0; function love.update() {{ n += 1; if (n == 2) {{ {save} }} }}")
    result = run("killa", "play", ".", "--watch", *HEADLESS)
    assert (result.returncode, result.stdout, result.stderr) == (0, b"new\n", b"")


def test_watch_recovers_from_an_error(run, write):
    edited = 'function love.update() { print("new"); love.event.quit() }'
    body = f'n += 1; if (n == 2) {{ {SAVE % edited}; error("boom") }}'
    write("main.kia", f"var n = 0; function love.update() {{ {body} }}")
    result = run("killa", "play", ".", "--watch", "--frames", "300", env=UNSEEN_WINDOW)
    assert (result.returncode, result.stdout) == (0, b"new\n")
    assert b"boom" in result.stderr


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["absent"], "cannot open absent"),
        (["empty"], "empty is not a game: it has no main.kia"),
        (["keys"], "keys is not a game"),
        ([".", "--frames", "0"], "a whole number from 1 up"),
        ([".", "--input", "keys"], "keys:1: there is no key 'lfet'"),
        ([".", "--screenshot", "main.kia"], "ends in .png"),
        ([".", "--screenshot", "absent/a.png"], "its folder does not exist"),
    ],
)
def test_a_wrong_call(run, write, words, message):
    write("main.kia", SQUARE)
    write("empty/notes", "")
    write("keys", "1 press lfet")
    result = run("killa", "play", *words, "--headless")
    assert result.returncode == 2 and message in result.stderr.decode()


def test_without_pygame_only_games_fail(run, write):
    write("hidden/pygame.py", "raise ModuleNotFoundError(name='pygame')")
    write("game/main.kia", SQUARE)
    write("main.kia", "var t = {}; t.love = 1; print(t.love)")
    env = {"PYTHONPATH": "hidden"}
    assert run("killa", "main.kia", env=env).stdout == b"1\n"
    result = run("killa", "play", "game", env=env)
    assert result.returncode == 2 and b"pip install pygame" in result.stderr
