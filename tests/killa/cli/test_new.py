import sys


def test_the_new_game_is_tidy_passes_its_tests_and_plays(run, write, tmp_path):
    assert run("killa", "new", "games/my coins!").returncode == 0
    game = tmp_path / "games" / "my coins!"
    assert 'title = "my coins"' in (game / "conf.kia").read_text()
    assert run("killa", "fmt", "--check", game).returncode == 0
    assert run("killa", "check", game).stdout.endswith(b"0 errors, 0 warnings\n")
    assert b"2 passed" in run(sys.executable, "-m", "pytest", game).stdout
    with (game / "main.kia").open("a") as main:
        main.write("function love.keyreleased() { print(field.score) }")
    write("moves.txt", "1 press right\n33 release right")
    played = run(
        "killa", "play", game, "--headless", "--frames", "35", "--seed", "1", "--input", "moves.txt"
    )
    assert (played.returncode, played.stdout.split(), played.stderr) == (0, [b"1"], b"")


def test_a_folder_in_use_is_left_alone(run, write):
    mine = write("game/main.kia", "mine")
    result = run("killa", "new", "game")
    assert result.returncode == 2
    assert b"new or empty" in result.stderr
    assert (list(mine.parent.iterdir()), mine.read_text()) == ([mine], "mine")
