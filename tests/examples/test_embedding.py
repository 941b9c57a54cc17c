import shutil
from pathlib import Path

import pytest

EXAMPLE = Path(__file__).parents[2] / "examples" / "embedding"
HEADLESS = {"SDL_VIDEODRIVER": "dummy"}

SESSION = """
from pathlib import Path
from game import Game, Moth, Vector2, pygame

def moves():
    before = moth.position.copy()
    for _ in range(200):
        game.update(Vector2())
    return moth.position != before

game, script = Game(), Path("enemies.kia")
moth, text = game.enemies.sprites()[0], script.read_text()
assert isinstance(moth, Moth) and isinstance(moth, pygame.sprite.Sprite)
assert moves()
script.write_text(text + "oops(")
assert moves() and "expected" in game.message[0], game.message
script.write_text(text.replace("speed: 120", "speed: 0"))
moves()
assert not moves()
script.write_text(text.replace("this.fly(", "this.wait(1) // "))
moves()
assert not moves() and moth.alive()
script.write_text(text.replace("this.game.random_spot()", "global.nowhere.x"))
moves()
assert not moth.alive() and len(game.enemies) == 9 and "nowhere" in game.message[0], game.message
"""


@pytest.fixture(autouse=True)
def example(tmp_path):
    shutil.copytree(EXAMPLE, tmp_path, dirs_exist_ok=True)


def test_game_runs(run):
    result = run("python", "game.py", "--frames", "20", env=HEADLESS)
    assert (result.returncode, result.stderr) == (0, b"")


def test_living_enemies_follow_the_saved_script(run):
    result = run("python", "-c", SESSION, env=HEADLESS)
    assert result.returncode == 0, result.stderr.decode()
