"""Follows docs/tutorials/first-game.md, which must arrive at examples/first_game."""

import re
from pathlib import Path

import pygame
import pytest

ROOT = Path(__file__).parents[2]
TUTORIAL = (ROOT / "docs/tutorials/first-game.md").read_text(encoding="utf-8")
GAME = (ROOT / "examples" / "first_game" / "main.kia").read_text(encoding="utf-8")
BOWL = (52, 190, 200)


def listings(language):
    return re.findall(rf"```{language}\n(.*?)```", TUTORIAL, re.DOTALL)


def program(steps):
    """The file after some steps: callbacks come last, and a repeated one replaces the earlier."""
    parts = {}
    for listing in listings("js")[:steps]:
        parts |= {part.splitlines()[0]: part for part in re.split(r"\n\n(?=\S)", listing.strip())}
    ordered = sorted(parts.values(), key=lambda part: part.startswith("function love."))
    return "\n\n".join(ordered) + "\n"


def command(word):
    lines = "".join(listings("sh")).splitlines()
    return next(line for line in lines if word in line).split()


def test_the_steps_add_up_to_the_example():
    _heading, code = GAME.split("\n", 1)
    assert program(len(listings("js"))) == code


@pytest.mark.parametrize("steps", range(1, len(listings("js")) + 1))
def test_each_step_runs(run, write, tmp_path, steps):
    write("catcher/main.kia", program(steps))
    write("moves.txt", "1 press left\n")
    options = "--headless --seed 1 --frames 50 --input moves.txt --screenshot end.png"
    result = run("killa", "play", "catcher", *options.split())
    assert (result.returncode, result.stderr) == (0, b"")
    picture = pygame.image.load(tmp_path / "end.png")
    assert picture.get_size() == (640, 480)
    assert (picture.get_at((44, 420))[:3] == BOWL) == (steps > 1)


def test_the_headless_run_prints_what_the_tutorial_says(run, write):
    moves, output = listings("text")
    write("catcher/main.kia", GAME)
    write("moves.txt", moves)
    result = run(*command("--headless"))
    assert (result.returncode, result.stdout.decode()) == (0, output)


def test_the_transpiled_game_runs(run, write):
    ending = 'function love.update() { print(lives) love.keypressed("escape") }'
    write("catcher/main.kia", GAME + ending)
    assert run(*command("transpile")).returncode == 0
    result = run(*command("main.py"), env={"SDL_VIDEODRIVER": "dummy", "SDL_AUDIODRIVER": "dummy"})
    assert (result.returncode, result.stdout) == (0, b"3\n")
