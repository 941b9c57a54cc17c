"""`killa build` and the PyInstaller hook. The tests that freeze run with `make test-shipping`."""

import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from killa.tools.shipment import Settings, Shipment, game_files

EXAMPLES = Path(__file__).parents[3] / "examples"
freezes = pytest.mark.freezes


@pytest.fixture
def play(tmp_path):
    """Moves a built folder, removes all else, and runs it with no Python in sight."""

    def play(name, *arguments):
        player = tmp_path / "a player"
        if not player.exists():
            shutil.move(tmp_path / "dist" / name, player / "game")
            for other in set(tmp_path.iterdir()) - {player}:
                (shutil.rmtree if other.is_dir() else Path.unlink)(other)
        env = {"HOME": str(player), "SDL_VIDEODRIVER": "dummy", "SDL_AUDIODRIVER": "dummy"}
        command = [player / "game" / name, *arguments]
        return subprocess.run(command, cwd=player, env=env, capture_output=True, text=True)

    return play


def build(run, *arguments):
    result = run("killa", "build", *arguments, timeout=900)
    assert result.returncode == 0, result.stderr.decode()


def modules_in(program):
    from PyInstaller.archive.readers import pkg_archive_contents

    return set(pkg_archive_contents(str(program)))


@freezes
def test_tetris_draws_the_same_picture_without_the_compiler(run, play, tmp_path):
    shutil.copytree(EXAMPLES / "tetris", tmp_path / "tetris")
    options = "--headless", "--frames", "30", "--seed", "1", "--screenshot", "shot.png"
    run("killa", "play", "tetris", *options, env={"XDG_DATA_HOME": str(tmp_path / "saves")})
    expected = (tmp_path / "shot.png").read_bytes()
    build(run, "tetris")
    unwanted = {"lark", "black", "typer", "numpy", "numba", "pytest", "killa.transpiler.pipeline"}
    assert modules_in(tmp_path / "dist/tetris/tetris") & unwanted == set()
    result = play("tetris", *options)
    assert (result.returncode, result.stderr) == (0, "")
    assert (tmp_path / "a player/shot.png").read_bytes() == expected

    with next((tmp_path / "a player").rglob("board.kia")).open("a") as edited:
        edited.write("// edited\n")
    assert "built without the compiler" in play("tetris", *options).stderr


@freezes
def test_a_python_game(run, play, tmp_path):
    shutil.copytree(EXAMPLES / "embedding", tmp_path / "embedding")
    build(run, "embedding")
    assert "lark" not in modules_in(tmp_path / "dist/embedding/embedding")
    result = play("embedding", "--frames", "30")
    assert (result.returncode, result.stderr) == (0, "")


@freezes
def test_a_script_that_loads_text(run, write, play):
    write("tool/main.kia", 'const N = 1; print(load("return 6 * 7")(), require("a.b"), N, ...)')
    write("tool/a/b.lua", 'return require("python:colorsys").rgb_to_hsv(0, 0, 0)[0] + 5')
    build(run, "tool/main.kia", "-D", "N=2")
    result = play("tool", "--word")
    assert (result.stdout, result.stderr) == ("42\t5\t2\t--word\n", "")


@freezes
def test_plain_pyinstaller(run, write, play):
    write("mod/__init__.py", "")
    write("mod/enemy.kia", 'public var hp = require("made").twice(require("rules").hp)')
    write("rules.kia", "return {hp: 4}")
    write("elsewhere/made.kia", "return {twice: function(n) { return n * 2 }}")
    write("counting.ms", "next = function(n) n + 1 end")
    run("transpile", "elsewhere/made.kia", "-o", "made.py")
    write(
        "game.py",
        "import killa; killa.install()\nimport mod.enemy, made, counting\n"
        "print(mod.enemy.hp, made.twice(1), counting.next(2), killa.State().run('return 4'))",
    )
    assert run(sys.executable, "-m", "PyInstaller", "game.py", timeout=900).returncode == 0
    result = play("game")
    assert (result.stdout, result.stderr) == ("8 2 3 4\n", "")


@pytest.mark.parametrize(
    "name, text, compiles",
    [
        ("m.kia", 'load("return 1")()', True),
        ("m.kia", "function f(text) { return global.loadstring(text) }", True),
        ("m.lua", "local compile = loadstring or load", True),
        ("m.lua", 'function f() return love.filesystem.load("save")() end', True),
        ("m.lua", "function love.load() end", False),
        ("m.kia", 'var view = require("view"); view.load()', False),
    ],
)
def test_the_compiler_is_wanted_only_for_load(write, name, text, compiles):
    assert Shipment([write(name, text)], Settings()).compiles_text is compiles


def test_hidden_files_environments_and_builds_are_no_part_of_a_game(write, tmp_path):
    left_out = ".git/x", "__pycache__/x", "env/pyvenv.cfg", "dist/x", "old/.killa-build", "old/x"
    for name in ("main.kia", "art/dist/a.png", *left_out):
        write(name, "")
    assert list(game_files(tmp_path)) == [tmp_path / "main.kia", tmp_path / "art/dist/a.png"]


@pytest.mark.parametrize(
    "arguments, status, message",
    [
        (["absent"], 2, "cannot open absent"),
        (["notes"], 2, "is not a game"),
        (["game", "-o", "notes"], 2, "is not an earlier build"),
        (["game", "-o", "."], 2, "it holds the game"),
        (["game", "--name", "a/b"], 2, "cannot be named"),
        (["game"], 1, "broken.kia:1:"),
    ],
)
def test_a_refused_build_writes_nothing(run, write, tmp_path, arguments, status, message):
    for name, text in (("game/main.kia", ""), ("game/broken.kia", "var"), ("notes/mine", "")):
        write(name, text)
    result = run("killa", "build", *arguments)
    assert result.returncode == status and message in result.stderr.decode()
    assert sorted(path.name for path in tmp_path.iterdir()) == ["game", "notes"]
