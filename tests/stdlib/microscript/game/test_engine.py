import sys

import pytest

from killa.stdlib.game.backend import pygame
from killa.stdlib.microscript.game.project import Project

SQUARE = """
update = function() if keyboard.RIGHT then x += 10 end end
draw = function() screen.clear() screen.fillRect(x, 0, 8, 8, "#f00") end
"""
VERSION_1 = "init = function() do = 4 if 1 then local a = do end print(a) end"


def test_sources_run_in_order_of_their_dashed_names_and_then_init(write, printed):
    for name in ("z", "a/b", "a_a", "a-c", ".hidden"):
        write(f"game/ms/{name}.ms", f'print("{name}")')
    lines = printed('init = function() print("init") end print("main")')
    assert lines == ["a/b", "a-c", "a_a", "main", "z", "init"]


def test_a_frame_updates_then_draws_then_runs_threads(printed):
    source = """
    update = function() print("u") do print("t") end end
    draw = function() print("d") draw = function() print("D") end end
    """
    assert printed(source, frames=2) == list("udtuDt")


@pytest.mark.parametrize(("rate", "count"), [(30, 6), (60, 12), (150, 30), (1e9, 120), (0, 12)])
def test_update_rate(printed, rate, count):
    source = f"system.update_rate = {rate} update = function() print(1) end"
    assert len(printed(source, frames=12)) == count


def test_the_game_waits_while_the_main_thread_sleeps(printed):
    source = """
    init = function() start = system.time() while not keyboard.SPACE sleep 1 end end
    draw = function() print(round((system.time() - start) * 0.06)) end
    """
    assert printed(source, frames=6, moves="3 press space") == ["4", "5"]


@pytest.mark.parametrize(
    "source", ["after 100 do print(1) end", "update = function() print(1) system.exit() end"]
)
def test_a_program_ends_by_itself(printed, source):
    assert printed(source, frames=10**9) == ["1"]


def test_waiting_for_the_virtual_clock_ends(printed):
    assert printed("t = system.time() while system.time() < t + 3 end print(1)") == ["1"]


def test_system(printed, monkeypatch):
    monkeypatch.setenv("LC_ALL", "fr_CA.UTF-8")
    source = """
    local thread = every 1000 do end
    draw = function()
      print([system.fps, system.language, system.loading, system.threads[0] == thread])
      system.say("hello")
    end
    """
    assert printed(source) == ['[60,"fr",100,1]', "hello"]


@pytest.mark.parametrize(("key", "answer"), [("return", '[1,"ac"]'), ("escape", '[0,""]')])
def test_a_prompt_holds_the_game_and_takes_its_keys(printed, key, answer):
    source = """
    system.prompt("Name?", function(ok, text) print([ok, text]) end)
    update = function() print(keyboard.C) end
    """
    moves = f"0 tap a; 1 tap b; 2 tap backspace; 3 tap c; 4 tap {key}"
    assert printed(source, frames=5, moves=moves) == [answer, "0"]


def test_a_seed_repeats_a_run(project, play):
    project("print([random.next(), system.time()])")
    one, same, other = (play("game", "--seed", seed).lines for seed in "778")
    assert one == same != other


@pytest.mark.parametrize(
    ("orientation", "aspect", "window", "size"),
    [
        ("any", "free", (300, 700), (300, 700)),
        ("any", "2x1", (300, 700), (300, 600)),
        ("any", "1x1", (700, 300), (300, 300)),
        ("landscape", "2x1", (300, 700), (300, 150)),
        ("landscape", ">4x3", (700, 300), (700, 300)),
        ("landscape", ">4x3", (400, 400), (400, 300)),
        ("portrait", "16x9", (1000, 320), (180, 320)),
        ("portrait", "2x1", (1, 1), (1, 1)),
    ],
)
def test_the_screen_keeps_its_aspect(orientation, aspect, window, size):
    assert Project(orientation=orientation, aspect=aspect).screen_size(*window) == size


def test_resizing_adds_bars_and_moves_the_mouse(project, play):
    source = 'draw = function() screen.clear("#fff") print([screen.width, mouse.x, mouse.y]) end'
    project(source, aspect="2x1", orientation="landscape")
    moves = "1 resize 400 400; 1 move 300 150"
    result = play("game", "--screenshot", "shot.png", frames=2, moves=moves)
    assert result.lines == ["[400,-10000,-10000]", "[400,100,50]"]
    shot = pygame.image.load("shot.png")
    assert [shot.get_at((5, y)).r for y in (99, 100, 299, 300)] == [0, 255, 255, 0]


@pytest.mark.parametrize(
    "command",
    [
        ("killa", "play", "square.ms"),
        ("killa", "run", "square.ms"),
        ("killa", "play", "out.py"),
        (sys.executable, "out.py"),
    ],
)
def test_every_way_to_start_a_lone_script(run, write, tmp_path, command):
    write("square.ms", SQUARE)
    write("keys", "1 press right\n4 release right")
    if "out.py" in command:
        run("transpile", "square.ms", "-o", "out.py")
    result = run(
        *command, "--headless", "--frames", "5", "--input", "keys", "--screenshot", "s.png"
    )
    assert (result.returncode, result.stdout, result.stderr) == (0, b"", b"")
    shot = pygame.image.load(tmp_path / "s.png")
    assert [shot.get_at((480 + x * 27, 270)).r for x in (2, 3, 4)] == [0, 255, 0]


@pytest.mark.parametrize("game", ["game", "game/project.json", "game/ms/main.ms"])
def test_version_1(project, play, game):
    project(VERSION_1, language="microscript_v1_i")
    assert play(game).lines == ["4"]


def test_a_project_that_names_no_language_is_version_1(project, write, play):
    project(VERSION_1)
    write("game/project.json", "{}")
    assert play().lines == ["4"]


@pytest.mark.parametrize("language", ["microscript_v1_t", None])
def test_the_other_commands_know_a_projects_version(project, run, language):
    project(VERSION_1, language=language)
    assert run("killa", "check", "game").returncode == 0
    assert run("transpile", "game", "-o", "out").returncode == 0
    for command in ("killa", "game/ms/main.ms"), (sys.executable, "out/ms/main.py"):
        assert run(*command, "--headless", "--frames", "1").stdout == b"4\n"


def test_a_syntax_error_stops_all_sources(project, write, play):
    project("print(1)")
    write("game/ms/z.ms", "\nx = )")
    result = play()
    assert (result.status, result.lines) == (1, []) and result.err.startswith("game/ms/z.ms:2:5:")


def test_watch_runs_a_saved_source_again(project, write, play, monkeypatch):
    source = """
    Cat = class speak = function() print("%s") end end
    init = function() cat = new Cat() end
    update = function() cat.speak() end
    """
    project(source % "old")

    frames = []

    def save_in_the_second_frame(window):
        frames.append(window)
        if len(frames) == 2:
            write("game/ms/main.ms", source % "newer")

    monkeypatch.setattr("killa.stdlib.game.window.Window.present", save_in_the_second_frame)
    assert play("game", "--watch", frames=3).lines == ["old", "old", "newer"]


def test_a_position_with_a_fraction_is_not_a_cell(printed):
    source = """m = new Map(3, 3, 8, 8) m.set(1, 1, "a") m.set(0.5, 0, "b")
        print([m.get(2 / 2, 1), m.get(1.5, 1), m.get(0, 0), m.get(0.5, 0)])"""
    assert printed(source) == ['["a",0,0,"b"]']
